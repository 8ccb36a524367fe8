#!/usr/bin/env node
import { run } from './program.js';

// A reader such as `head` may close the pipe early, which is not an error.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

// Standard output is for the command's result, so what a config file or a preparer logs goes to standard error.
for (const method of ['log', 'info', 'debug'] as const) console[method] = console.error;

// A command that finishes ends the process itself. So if Node runs out of work, the command is stuck.
process.once('beforeExit', () => {
  console.error(
    'error: The command waits for a promise that can never settle. Check the preparers and the config file.',
  );
  process.exitCode = 1;
});

void run(process.argv.slice(2));
