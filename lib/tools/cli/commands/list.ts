import type { Command } from 'commander';
import type { DefinitionInfo } from '../../../index.js';
import { parseLocale, withContainer, withProjectFlags, type ProjectFlags } from '../project.js';
import { print } from '../report.js';

interface Flags extends ProjectFlags {
  readonly locale?: string;
  readonly json?: boolean;
}

/** A longer cell pushes the rest of its own row to the right. */
const MAX_COLUMN_WIDTH = 48;

export function register(program: Command): void {
  withProjectFlags(program.command('list'))
    .description('list the definitions and the pages that are found by file, one to a line')
    .option('--locale <locale>', 'list those of this locale', parseLocale)
    .option('--json', 'print an array of { name, pattern, extends, template, description, file, line }')
    .action(async (flags: Flags) => {
      const definitions = await withContainer(flags, (tiles) => tiles.list({ locale: flags.locale }));
      if (definitions.length === 0)
        console.error('No pages and no definitions were found. See --root and --definitions.');
      if (flags.json) print(JSON.stringify(definitions, null, 2));
      else process.stdout.write(process.stdout.isTTY ? table(definitions) : names(definitions));
    });
}

/** A pipe gets the names alone. */
function names(definitions: readonly DefinitionInfo[]): string {
  return definitions.map(({ name }) => `${name}\n`).join('');
}

function table(definitions: readonly DefinitionInfo[]): string {
  const rows = definitions.map(({ name, extends: parent, template = '', file = '', line }) => ({
    name,
    base: parent === undefined ? template : `extends ${parent}`,
    position: line === undefined ? file : `${file}:${line}`,
  }));
  const nameWidth = columnWidth(rows.map(({ name }) => name));
  const baseWidth = columnWidth(rows.map(({ base }) => base));
  return rows.map((row) => `${row.name.padEnd(nameWidth)}  ${row.base.padEnd(baseWidth)}  ${row.position}\n`).join('');
}

function columnWidth(cells: readonly string[]): number {
  const longest = cells.reduce((most, cell) => Math.max(most, cell.length), 0);
  return Math.min(longest, MAX_COLUMN_WIDTH);
}
