import { Option, type Command } from 'commander';
import { loadOptions, parseLocale, withProjectFlags, type ProjectFlags } from '../project.js';

interface Flags extends ProjectFlags {
  readonly locale?: string;
  readonly json?: boolean;
  readonly format: 'text' | 'mermaid' | 'json';
}

export function register(program: Command): void {
  withProjectFlags(program.command('explain'))
    .description("print a page's tree, and where each part of it comes from")
    .argument(
      '[name]',
      'the name of a page or a definition; without one, --format mermaid draws the inheritance of them all',
    )
    .option('--locale <locale>', 'such as fr-CA', parseLocale)
    .addOption(new Option('--format <format>', 'how to print it').choices(['text', 'mermaid', 'json']).default('text'))
    .addOption(new Option('--json', 'the same as --format json').conflicts('format'))
    .action(async (name: string | undefined, flags: Flags, command: Command) => {
      const format = flags.json ? 'json' : flags.format;
      if (name === undefined && format !== 'mermaid') command.error('error: give a name, or --format mermaid');
      const { explainAs } = await import('../../explain/index.js');
      const { text, errors } = await explainAs(format, await loadOptions(flags), name, flags.locale);
      process.stdout.write(text);
      for (const { code, message } of errors) console.error(`error ${code}: ${message}`);
      if (errors.length > 0) process.exitCode = 1;
    });
}
