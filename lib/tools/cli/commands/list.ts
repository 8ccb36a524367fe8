import type { Command } from 'commander';
import type { DefinitionInfo } from '../../../index.js';
import { parseLocale, withContainer, withProjectFlags, type ProjectFlags } from '../project.js';
import { print } from '../report.js';

interface Flags extends ProjectFlags {
  readonly locale?: string;
  readonly json?: boolean;
}

export function register(program: Command): void {
  withProjectFlags(program.command('list'))
    .description('list the definitions, one to a line')
    .option('--locale <locale>', 'list those of this locale', parseLocale)
    .option('--json', 'print an array of { name, pattern, extends, template, description, file, line }')
    .action(async (flags: Flags) => {
      const definitions = await withContainer(flags, (tiles) => tiles.list({ locale: flags.locale }));
      if (definitions.length === 0) console.error('No definitions were found. See --root and --definitions.');
      if (flags.json) print(JSON.stringify(definitions, null, 2));
      else process.stdout.write(process.stdout.isTTY ? table(definitions) : names(definitions));
    });
}

/** A pipe gets the names alone. */
function names(definitions: readonly DefinitionInfo[]): string {
  return definitions.map(({ name }) => `${name}\n`).join('');
}

function table(definitions: readonly DefinitionInfo[]): string {
  const rows = definitions.map(({ name, extends: parent, template, file, line }) => [
    name,
    parent === undefined ? (template ?? '') : `extends ${parent}`,
    line === undefined ? (file ?? '') : `${file}:${line}`,
  ]);
  const widths = [0, 1].map((at) => rows.reduce((most, row) => Math.min(48, Math.max(most, row[at]!.length)), 0));
  return rows.map((row) => `${row.map((cell, at) => cell.padEnd(widths[at] ?? 0)).join('  ')}\n`).join('');
}
