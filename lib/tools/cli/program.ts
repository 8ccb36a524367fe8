import { Command, CommanderError } from 'commander';
import { packageFile } from '../package.js';
import { register as build } from './commands/build.js';
import { register as bundle } from './commands/bundle.js';
import { register as check } from './commands/check.js';
import { register as convert } from './commands/convert.js';
import { register as explain } from './commands/explain.js';
import { register as init } from './commands/init.js';
import { register as list } from './commands/list.js';
import { register as render } from './commands/render.js';
import { register as serve } from './commands/serve.js';
import { printError } from './report.js';

const COMMANDS = [init, render, list, check, explain, serve, build, bundle, convert];

/** Runs a command and exits: with 0 if it is done, 1 for an error in the user's files, and 2 for a wrong call. */
export async function run(args: readonly string[]): Promise<void> {
  const { version } = JSON.parse(packageFile('package.json')) as { version: string };
  let running: Command | undefined;
  const program = new Command('tilework')
    .description('Composes pages from definitions and templates.')
    .version(version)
    .exitOverride()
    .showHelpAfterError('Add --help for the usage.')
    .hook('preAction', (_, command) => {
      running = command;
    });
  for (const register of COMMANDS) register(program);
  try {
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
    else await printError(error, running?.opts() ?? {});
  }
  // A config file may have opened a database, which would keep the process alive. So it exits once its output is
  // flushed.
  process.stdout.write('', () => process.stderr.write('', () => process.exit()));
}
