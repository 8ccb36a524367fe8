// Writes check's report, as text or as JSON.

import { excerpt, type SourceReader } from '../excerpt.js';
import { listed, type ReportedFinding } from './findings.js';
import type { Report } from './index.js';
import type { Blocker, Summary } from './summary.js';

const MAX_BLOCKERS = 20;
const MAX_PAGES_OF_BLOCKER = 3;

export function reportAsJson({ findings }: Report): string {
  const rows = findings.map((finding) => {
    const { code, severity, file = null, line = null, column = null, reason, hint } = finding;
    const position = file === null ? '' : ` (${positionOf(finding)})`;
    const message = `${reason}${position}${hint ? `. ${hint}` : ''}`;
    return { code, severity, file, line, column, message };
  });
  return `${JSON.stringify(rows, null, 2)}\n`;
}

/** Warnings come first, so that the errors and the summary are what is left on the screen. */
export function reportAsText({ findings, summary }: Report, sources: SourceReader): string {
  const texts = new Map<string, string | undefined>();
  const readOnce: SourceReader = (file) => {
    if (!texts.has(file)) texts.set(file, sources(file));
    return texts.get(file);
  };
  const errors = findings.filter(({ severity }) => severity === 'error');
  const warnings = findings.filter(({ severity }) => severity === 'warning');
  const paragraphs = [...warnings, ...errors].map((finding) => describe(finding, readOnce));
  const total = `${count(errors.length, 'error')}, ${count(warnings.length, 'warning')}.`;
  const ending = summary ? [total, ...readinessLines(summary), ...blockerLines(summary.blockers)] : [total];
  return `${[...paragraphs, ending.join('\n')].join('\n\n')}\n`;
}

function describe(finding: ReportedFinding, sources: SourceReader): string {
  const { severity, code, reason, file, hint } = finding;
  const lines = [`${severity} ${code}: ${reason}`];
  if (file) lines.push(`at ${positionOf(finding)}`);
  lines.push(...excerpt(finding, sources));
  if (hint) lines.push(hint);
  return lines.join('\n  ');
}

function positionOf({ file, line, column }: ReportedFinding): string {
  return [file, line, column].filter((part) => part !== undefined).join(':');
}

function readinessLines({ ready, blocked, atRisk, starts }: Summary): string[] {
  const total = ready.length + blocked.length + atRisk.length;
  const verb = total === 1 || ready.length === 1 ? 'is' : 'are';
  const clauses = [`${ready.length} of ${count(total, 'page')} ${verb} ready`];
  if (blocked.length > 0) clauses.push(`${blocked.length} ${blocked.length === 1 ? 'is' : 'are'} blocked`);
  if (atRisk.length > 0) clauses.push(`${atRisk.length} may fail, depending on roles, data or preparers`);
  const sentence = `${clauses.join('; ')}.`;
  if (starts) return [sentence];
  return ['No page is served until the errors in the definitions files are fixed. Apart from those:', sentence];
}

function blockerLines(blockers: readonly Blocker[]): string[] {
  const [commonest] = blockers;
  if (!commonest) return [];
  const lines = ['', 'What blocks them, most common first:'];
  const width = count(commonest.pages.length, 'page').length;
  for (const { cause, pages } of blockers.slice(0, MAX_BLOCKERS)) {
    // A space in place of the plural's "s" keeps the numbers in one column.
    const padding = pages.length === 1 && commonest.pages.length > 1 ? ' ' : '';
    const number = `${count(pages.length, 'page')}${padding}`.padStart(width);
    lines.push(`  ${number}  ${cause}`, `  ${' '.repeat(width)}    ${listed(pages, MAX_PAGES_OF_BLOCKER)}`);
  }
  const rest = blockers.slice(MAX_BLOCKERS);
  for (const code of new Set(rest.map((blocker) => blocker.code))) {
    const alike = rest.filter((blocker) => blocker.code === code);
    const pages = new Set(alike.flatMap((blocker) => blocker.pages));
    lines.push(`  and ${alike.length} more of the kind ${code}, in ${count(pages.size, 'page')}`);
  }
  return lines;
}

function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? '' : 's'}`;
}
