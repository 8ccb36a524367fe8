import { TileworkError } from '../../index.js';
import { formatError, sourceReaderFor } from '../excerpt.js';
import { loadOptions, type ProjectFlags } from './project.js';

/** Prints a line of the command's result. */
export function print(line: string): void {
  process.stdout.write(`${line}\n`);
}

/** Prints an error with its source line, and sets the exit status. */
export async function printError(error: unknown, flags: ProjectFlags): Promise<void> {
  process.exitCode = 1;
  if (!(error instanceof TileworkError)) return console.error(error);
  // The error may be in the options themselves.
  const options = await loadOptions(flags).catch(() => ({}));
  console.error(formatError(error, sourceReaderFor(options)));
}
