import type { Command } from 'commander';
import { print } from '../report.js';

export function register(program: Command): void {
  program
    .command('init')
    .description('write a layout, a component, a page and a config file')
    .argument('[dir]', 'the folder for the templates', 'views')
    .option('--root <dir>', 'the same as [dir]')
    .action(async (folder: string, { root = folder }: { root?: string }) => {
      const { writeStarter } = await import('../../starter.js');
      const { files, nextSteps } = writeStarter(root);
      for (const file of files) print(file);
      console.error(`\n${nextSteps}`);
    });
}
