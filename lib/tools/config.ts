import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { checkOptions } from '../engine/container/check-options.js';
import { isModulePath } from '../engine/container/modules.js';
import type { ContainerOptions } from '../engine/container/options.js';
import { absolutePathOf } from '../engine/files/disk.js';
import { isJson } from '../engine/files/paths.js';
import { locate, messageOf, TileworkError } from '../engine/model/errors.js';
import { isRecord, readJsonFile } from './data.js';

const CONFIG_NAMES = ['tilework.config.js', 'tilework.config.mjs', 'tilework.config.cjs', 'tilework.config.json'];
const TYPESCRIPT_NAMES = ['tilework.config.ts', 'tilework.config.mts'];

/** The file that is named, or else the one in the working directory, or else the one in the root. */
export function findConfig(named: string | undefined, root: string | undefined): string | undefined {
  if (named !== undefined) return path.resolve(named);
  return findFile(CONFIG_NAMES, root);
}

/** A config file in TypeScript, if there is no other. Not every Node can import it, so it is read only if named. */
export function findUnreadConfig(named: string | undefined, root: string | undefined): string | undefined {
  return findConfig(named, root) === undefined ? findFile(TYPESCRIPT_NAMES, root) : undefined;
}

function findFile(names: readonly string[], root: string | undefined): string | undefined {
  return ['.', root ?? '.'].flatMap((folder) => names.map((name) => path.resolve(folder, name))).find(fs.existsSync);
}

/** The container's options that a config file holds. Its relative paths start at its own folder. */
export async function loadConfig(named: string | undefined, root: string | undefined): Promise<ContainerOptions> {
  const file = findConfig(named, root);
  if (file === undefined) return {};
  if (!fs.existsSync(file)) throw new TileworkError('FILE_UNREADABLE', `The config file ${file} does not exist`);
  const options = isJson(file) ? await readOptions(file) : await importOptions(file);
  try {
    checkOptions(options);
  } catch (error) {
    throw locate(error, { file });
  }
  const folder = path.dirname(file);
  return {
    ...options,
    root: options.loader ? undefined : [options.root ?? '.'].flat().map((each) => absolutePathOf(each, folder)),
    modules: options.modules?.map((name) => (isModulePath(name) ? absolutePathOf(name, folder) : name)),
  };
}

async function readOptions(file: string): Promise<ContainerOptions> {
  const options = await readJsonFile(file);
  if (isRecord(options)) return options;
  const hint = 'Write { "root": "views" }.';
  throw new TileworkError('INVALID_OPTION', 'The config file must be a JSON object', { at: { file }, hint });
}

async function importOptions(file: string): Promise<ContainerOptions> {
  let options: unknown;
  try {
    options = await ((await import(pathToFileURL(file).href)) as { default?: unknown }).default;
  } catch (cause) {
    const reason = `The config file failed to load: ${messageOf(cause)}`;
    throw new TileworkError('INVALID_OPTION', reason, { at: { file }, cause });
  }
  if (isRecord(options)) return options;
  const hint = "Write export default { root: 'views' };";
  throw new TileworkError('INVALID_OPTION', 'The config file exports no options', { at: { file }, hint });
}
