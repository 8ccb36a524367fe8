// The end of check's report: which pages are ready, and what blocks the others.

import type { App } from '../graph/app.js';
import { withStars } from '../graph/computed.js';
import type { Finding } from './findings.js';
import type { Page } from './pages.js';

export interface Summary {
  readonly ready: readonly string[];
  /** The pages that fail, in at least one locale, whatever they are given. */
  readonly blocked: readonly string[];
  /** Those that fail for some roles or data. */
  readonly atRisk: readonly string[];
  /** The causes, beginning with the one that blocks most pages. */
  readonly blockers: readonly Blocker[];
  /** False if an error in the definitions keeps even the ready pages from being served. */
  readonly starts: boolean;
}

export interface Blocker {
  readonly code: Finding['code'];
  readonly cause: string;
  readonly pages: readonly string[];
}

/** Errors whose reason says little without the file. */
const CODES_OF_ONE_FILE = ['DEFINITIONS_SYNTAX', 'TEMPLATE_SYNTAX', 'EXPRESSION_SYNTAX', 'TAG_INVALID'];

export function summarize(pages: readonly Page[], app: App): Summary {
  const ready: string[] = [];
  const blocked: string[] = [];
  const atRisk: string[] = [];
  const causes = new Map<string, { code: Finding['code']; pages: Set<string> }>();
  for (const { name, errors } of pages) {
    if (errors.length === 0) ready.push(name);
    else if (errors.some(({ certainty }) => certainty === 'certain')) blocked.push(name);
    else atRisk.push(name);
    for (const { finding } of errors) {
      const cause = causeOf(finding, app);
      const blocker = causes.get(cause) ?? { code: finding.code, pages: new Set() };
      blocker.pages.add(name);
      causes.set(cause, blocker);
    }
  }
  const blockers = Array.from(causes, ([cause, { code, pages }]) => ({ code, cause, pages: [...pages] }));
  blockers.sort((a, b) => b.pages.length - a.pages.length);
  return { ready, blocked, atRisk, starts: app.starts, blockers };
}

/** Errors that one piece of work puts right have one cause, as the tags of one unknown library do. */
function causeOf({ code, reason, file, detail }: Finding, app: App): string {
  if (detail?.kind === 'unknownLibrary') return `Tags of the library "${detail.uri}"`;
  const ofPlugin = detail && app.services.contributions.checks.map((checks) => checks.causeOf?.(detail)).find(Boolean);
  return ofPlugin ?? withStars(CODES_OF_ONE_FILE.includes(code) ? `${reason} (${file})` : reason);
}
