import type { Command } from 'commander';
import { collect, parseLocale, withContainer, withProjectFlags, type ProjectFlags } from '../project.js';
import { print, printError } from '../report.js';

interface Flags extends ProjectFlags {
  readonly pages?: string;
  readonly data?: string;
  readonly locale?: string[];
  readonly role?: string[];
  readonly out: string;
  readonly keepGoing?: boolean;
}

const CLEAR_LINE = '\r\x1b[K';
const DEFAULT_COLUMNS = 80;

export function register(program: Command): void {
  withProjectFlags(program.command('build'))
    .description('render many pages to a folder')
    .argument('[names...]', 'the pages (default: each page that no other extends or inserts)')
    .requiredOption('--out <dir>', 'the folder to write')
    .option('--pages <file>', 'a JSON array of names, or of { name, data, out, locale, roles, params }')
    .option('--data <file>', "JSON that every page gets, under the page's own data")
    .option('--locale <locale>', 'build into a folder of this name; repeatable', (value, earlier?: string[]) =>
      collect(parseLocale(value), earlier),
    )
    .option('--role <role>', "one of the visitor's roles; repeatable", collect)
    .option('--keep-going', 'write the pages that render, even if others fail')
    .action(async (names: string[], flags: Flags) => {
      const { planBuild } = await import('../../build/plan.js');
      const { buildPages } = await import('../../build/write.js');
      const { leftOutNotes } = await import('../../build/left-out.js');
      const { written, failures } = await withContainer(flags, async (tiles, options) => {
        const pages = await planBuild(tiles, { ...flags, names, locales: flags.locale, roles: flags.role });
        const buildsAll = names.length === 0 && flags.pages === undefined;
        if (buildsAll) for (const note of leftOutNotes(tiles, pages)) console.error(note);
        return buildPages(tiles, pages, {
          ...flags,
          options,
          onProgress: process.stderr.isTTY ? showProgress : undefined,
        });
      }).finally(clearProgress);
      for (const { file, error } of failures) {
        console.error(`${file}:`);
        await printError(error, flags);
      }
      const failed = failures.length > 0 ? `; ${pageCount(failures.length)} failed` : '';
      print(`Wrote ${pageCount(written)} to ${flags.out}${failed}.`);
    });
}

function showProgress(done: number, total: number, file: string): void {
  // A line that wraps could not be cleared.
  const width = (process.stderr.columns || DEFAULT_COLUMNS) - 1;
  process.stderr.write(CLEAR_LINE + `[${done}/${total}] ${file}`.slice(0, width));
}

function clearProgress(): void {
  if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE);
}

function pageCount(count: number): string {
  return count === 1 ? '1 page' : `${count} pages`;
}
