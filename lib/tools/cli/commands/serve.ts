import { once } from 'node:events';
import { InvalidArgumentError, type Command } from 'commander';
import type { ServeSettings } from '../../serve/index.js';
import { collect, loadOptions, withProjectFlags, type ProjectFlags } from '../project.js';
import { print } from '../report.js';

const DEFAULT_PORT = 4000;
const MAX_PORT = 65535;

export function register(program: Command): void {
  withProjectFlags(program.command('serve'))
    .description('preview the pages in a browser, on this machine only')
    .option('--port <number>', '0 takes any that is free', parsePort, DEFAULT_PORT)
    .option('--data <path>', 'a JSON file, or a folder of NAME.json and default.json (default: samples)')
    .option('--static <dir>', 'more static files than those under the root; repeatable (default: public)', collect)
    .action(async (flags: ProjectFlags & ServeSettings) => {
      const { serve } = await import('../../serve/index.js');
      const server = await serve(await loadOptions(flags), flags);
      print(server.url);
      await Promise.race(['SIGINT', 'SIGTERM'].map((signal) => once(process, signal)));
      await server.close();
    });
}

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > MAX_PORT)
    throw new InvalidArgumentError(`It must be from 0 to ${MAX_PORT}.`);
  return Number(text);
}
