import { Option, type Command } from 'commander';
import type { ConvertOptions } from '../../convert.js';
import { writeAtomically } from '../../output.js';

export function register(program: Command): void {
  program
    .command('convert')
    .description('turn a definitions file from XML into JSON, or back')
    .argument('<file>', 'XML of any Tiles version, or JSON')
    .addOption(
      new Option('--to <format>', 'default: the extension of --out, or else the other format').choices(['json', 'xml']),
    )
    .option('--out <file>', 'write the result here')
    .action(async (file: string, { to, out = '-' }: ConvertOptions, command: Command) => {
      const { convert, wouldOverwrite } = await import('../../convert.js');
      if (out !== '-' && wouldOverwrite(out, file)) command.error('error: --out would overwrite the input');
      const { text, notes } = convert(file, { to, out });
      if (out === '-') process.stdout.write(text);
      else writeAtomically(out, text);
      for (const note of notes) console.error(`note: ${note}`);
    });
}
