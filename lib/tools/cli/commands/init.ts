import type { Command } from 'commander';
import { print } from '../report.js';

export function register(program: Command): void {
  program
    .command('init')
    .description('write a starter of three files')
    .argument('[dir]', 'the folder to write them in', 'views')
    .option('--root <dir>', 'the same as [dir]')
    .action(async (folder: string, { root = folder }: { root?: string }) => {
      const { writeStarter } = await import('../../starter.js');
      for (const file of writeStarter(root)) print(file);
      const needsQuotes = !/^[\w./-]+$/.test(root);
      const flag = `--root ${needsQuotes ? JSON.stringify(root) : root}`;
      console.error(`\nNow try:\n  npx tilework render home ${flag}\n  npx tilework serve ${flag}`);
    });
}
