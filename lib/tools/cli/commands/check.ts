import type { Command } from 'commander';
import { sourceReaderFor } from '../../excerpt.js';
import { loadOptions, withProjectFlags, type ProjectFlags } from '../project.js';

interface Flags extends ProjectFlags {
  readonly json?: boolean;
}

export function register(program: Command): void {
  withProjectFlags(program.command('check'))
    .description('find the faults of all pages, in all locales, without rendering')
    .option('--json', 'print an array of { code, severity, file, line, column, message }')
    .action(async (flags: Flags) => {
      const { check } = await import('../../check/index.js');
      const { reportAsJson, reportAsText } = await import('../../check/format.js');
      // It is not awaited here, so that an error in the config file becomes a finding.
      const options = loadOptions(flags);
      const report = await check(options);
      if (flags.json) process.stdout.write(reportAsJson(report));
      else process.stdout.write(reportAsText(report, sourceReaderFor(await options.catch(() => ({})))));
      if (report.findings.some(({ severity }) => severity === 'error')) process.exitCode = 1;
    });
}
