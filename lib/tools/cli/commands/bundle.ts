import { InvalidArgumentError, type Command } from 'commander';
import { writeAtomically } from '../../output.js';
import { loadOptions, withProjectFlags, type ProjectFlags } from '../project.js';
import { print, printError } from '../report.js';

interface Flags extends ProjectFlags {
  readonly out: string;
  readonly inline: boolean;
  readonly full?: boolean;
  readonly keepGoing?: boolean;
}

const MODULE_EXTENSION = /\.(m?)js$/;
const CONFIG_FILE = /(?:^|[\\/])tilework\.config\.\w+$/;

export function register(program: Command): void {
  withProjectFlags(program.command('bundle'))
    .description('write all pages as one precompiled ES module, and its types')
    .requiredOption('--out <file>', 'the module to write, such as pages.js', parseOut)
    .option('--no-inline', 'make it smaller, and its pages slower')
    .option('--full', 'keep the features and ready-made layouts that no page seems to use')
    .option('--keep-going', 'write it despite errors, which then fail the pages that reach them')
    .action(writeBundle);
}

async function writeBundle(flags: Flags): Promise<void> {
  const { bundle } = await import('../../bundle/index.js');
  const options = await loadOptions(flags);
  const inline = flags.inline && options.inline;
  const result = await bundle({ ...options, inline }, { full: flags.full });
  const { code, errors, templateCount, textFiles, neededOptions } = result;
  for (const error of errors) await printError(error, flags);
  if (errors.length > 0 && !flags.keepGoing) {
    console.error('Nothing was written. See --keep-going.');
    return;
  }

  writeAtomically(flags.out, code);
  writeAtomically(flags.out.replace(MODULE_EXTENSION, '.d.$1ts'), result.declarations);
  const templates = templateCount === 1 ? '1 template' : `${templateCount} templates`;
  print(`Wrote ${flags.out}: ${templates}, ${Math.ceil(Buffer.byteLength(code) / 1024)} KiB.`);
  if (textFiles.length > 0) console.error(`It holds the text of ${textFiles.join(', ')}.`);
  if (neededOptions.length > 0) {
    console.error(`Pass these options to its createContainer(): ${neededOptions.join(', ')}.`);
  }
}

/** Any other name would not load as a module, and may be one of the application's own files. */
function parseOut(file: string): string {
  if (MODULE_EXTENSION.test(file) && !CONFIG_FILE.test(file)) return file;
  throw new InvalidArgumentError('It must end in .js or .mjs, and not be the config file.');
}
