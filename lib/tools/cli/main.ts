#!/usr/bin/env node
import { run } from './program.js';

// A reader such as `head` may leave early, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

// What a config file or a preparer logs is not the result.
console.log = console.info = console.debug = console.error;

// A command that finishes ends the process itself.
process.once('beforeExit', () => {
  console.error(
    'error: The command waits for a promise that can never settle. Check the preparers and the config file.',
  );
  process.exitCode = 1;
});

void run(process.argv.slice(2));
