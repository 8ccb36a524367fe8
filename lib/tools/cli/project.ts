// The flags that several commands share, and the container that they describe.

import path from 'node:path';
import { InvalidArgumentError, type Command } from 'commander';
import { createContainer, type Container, type ContainerOptions } from '../../index.js';
import { findUnreadConfig, loadConfig } from '../config.js';
import { isLocale } from '../pages.js';

export interface ProjectFlags {
  readonly root?: string;
  readonly definitions?: string[];
  readonly config?: string;
  readonly compat?: boolean;
  readonly contextPath?: string;
  readonly encoding?: string;
}

/** For a flag that may be repeated. */
export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function parseLocale(value: string): string {
  if (!isLocale(value)) throw new InvalidArgumentError('Write it as fr or fr-CA.');
  return value;
}

/** Adds the flags that say where the application is. */
export function withProjectFlags(command: Command): Command {
  return command
    .option('--root <dir>', 'the folder of definitions and templates (default: the working directory)')
    .option('--definitions <glob>', 'definition files under the root; repeatable (default: tiles*.{xml,json})', collect)
    .option('--config <file>', 'the options, as a module or JSON (default: tilework.config.js)')
    .option('--compat', 'behave as Apache Tiles does, without escaping')
    .option('--context-path <path>', "the prefix of the application's URLs")
    .option('--encoding <name>', 'of the templates that declare none and are not UTF-8')
    .hook('preAction', () => warnOfUnreadConfig(command.opts()));
}

function warnOfUnreadConfig({ config, root }: ProjectFlags): void {
  const unread = findUnreadConfig(config, root);
  if (unread !== undefined) console.error(`${path.relative('.', unread)} is not read unless --config names it.`);
}

/** The container's options: the flags over the config file. */
export async function loadOptions(flags: ProjectFlags): Promise<ContainerOptions> {
  const config = await loadConfig(flags.config, flags.root);
  return {
    ...config,
    ...(flags.root !== undefined && { root: flags.root, loader: undefined }),
    definitions: flags.definitions ?? config.definitions,
    compat: flags.compat ?? config.compat,
    contextPath: flags.contextPath ?? config.contextPath,
    encoding: flags.encoding ?? config.encoding,
    watch: false,
  };
}

export async function withContainer<Result>(
  flags: ProjectFlags,
  use: (tiles: Container, options: ContainerOptions) => Result | Promise<Result>,
): Promise<Result> {
  const options = await loadOptions(flags);
  const tiles = createContainer(options);
  try {
    await tiles.ready();
    return await use(tiles, options);
  } finally {
    await tiles.close();
  }
}
