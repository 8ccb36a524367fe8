import { InvalidArgumentError, type Command } from 'commander';
import { writeWhole } from '../../output.js';
import { loadOptions, withProjectFlags, type ProjectFlags } from '../project.js';
import { print, printError } from '../report.js';

interface Flags extends ProjectFlags {
  readonly out: string;
  readonly inline: boolean;
  readonly keepGoing?: boolean;
}

export function register(program: Command): void {
  withProjectFlags(program.command('bundle'))
    .description('write all pages as one precompiled ES module, and its types')
    .requiredOption('--out <file>', 'the module to write, such as pages.js', parseOut)
    .option('--no-inline', 'make it smaller, and its pages slower')
    .option('--keep-going', 'write it despite faults, which then fail the pages that reach them')
    .action(async (flags: Flags) => {
      const { bundle } = await import('../../bundle/index.js');
      const options = await loadOptions(flags);
      const { code, types, faults, wanted, templates, contents } = await bundle({
        ...options,
        inline: flags.inline && options.inline,
      });
      for (const fault of faults) await printError(fault, flags);
      if (faults.length > 0 && !flags.keepGoing) return console.error('Nothing was written. See --keep-going.');
      writeWhole(flags.out, code);
      writeWhole(flags.out.replace(/\.(m?)js$/, '.d.$1ts'), types);
      print(`Wrote ${flags.out}: ${templates} templates, ${Math.ceil(Buffer.byteLength(code) / 1024)} KiB.`);
      if (contents.length > 0) console.error(`It holds the text of ${contents.join(', ')}.`);
      if (wanted.length > 0) console.error(`Pass these options to its createContainer(): ${wanted.join(', ')}.`);
    });
}

/** Any other name would not load as a module, and may be one of the application's own files. */
function parseOut(file: string): string {
  if (/\.m?js$/.test(file) && !/(^|[\\/])tilework\.config\.\w+$/.test(file)) return file;
  throw new InvalidArgumentError('It must end in .js or .mjs, and not be the config file.');
}
