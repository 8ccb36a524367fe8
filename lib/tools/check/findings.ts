import type { Warning } from '../../engine/container/checks.js';
import type { ErrorDetail } from '../../engine/model/error-details.js';
import type { Missing, TileworkError } from '../../engine/model/errors.js';
import type { Position } from '../../engine/model/position.js';
import { withStars } from '../graph/computed.js';

export type Severity = 'error' | 'warning';

/** Something that is wrong, before its severity is decided. A TileworkError is one. */
export interface Finding extends Warning {
  readonly detail?: ErrorDetail | undefined;
  readonly missing?: Missing | undefined;
  /** The definition in which it was found, if that matters. The report names them all in one finding. */
  readonly page?: string | undefined;
}

/** A finding as the report has it. */
export interface ReportedFinding extends Warning {
  readonly severity: Severity;
}

/** Gives the finding that is the cause of another, or else that other one. */
export type Blame = (finding: Finding) => Finding;

/** The findings that are reported as one. */
interface Group {
  readonly first: Finding;
  readonly severity: Severity;
  readonly pages: Set<string>;
  readonly locales: Set<string>;
  /** Each as `file:line`. */
  readonly positions: Set<string>;
}

const MAX_NAMES = 20;

/** A tag that names no component is an error even where no page needs it, since nothing that it is given can mend it. */
export function isAlwaysError({ detail }: Finding): boolean {
  return detail?.kind === 'missingComponent';
}

/** A finding that has no position gets `at`. */
export function withPosition(finding: Finding, at: Partial<Position> | undefined): Finding {
  if (finding.file !== undefined || !at) return finding;
  const { code, reason, hint, detail, missing, page } = finding;
  return { code, reason, hint, detail, missing, page, ...at };
}

/** Words the error of a missing attribute so that it holds for all the definitions that lack it at one tag. */
export function attributeFinding(error: TileworkError, page: string): Finding {
  const { code, detail, file, line, column } = error;
  if (detail?.kind !== 'missingAttribute') return error;
  const { name, owner = page, similar } = detail;
  const hint = similar === undefined ? error.hint : `It has "${similar}": one of the two may be misspelt.`;
  return { code, reason: `No attribute "${name}"`, hint, detail, page: owner, file, line, column };
}

/** Something that is missing is one finding, in however many places it is named. */
const MISSING_CODES = ['TEMPLATE_NOT_FOUND', 'DEFINITION_NOT_FOUND', 'PREPARER_NOT_FOUND', 'RENDERER_NOT_FOUND'];

/** Findings that would read the same have the same key. */
function keyOf({ code, reason, file, line, column, detail }: Finding): string {
  if (MISSING_CODES.includes(code)) return reason;
  const remedy = detail?.kind === 'missingAttribute' ? [Boolean(detail.uncascaded), detail.similar] : [];
  return [code, reason, file, line, column, ...remedy].join('\0');
}

/** Keeps each finding once, however many pages and locales have it, at the worst severity that it was given. */
export class Findings {
  readonly #groups = new Map<string, Group>();

  add(finding: Finding, severity: Severity, locale = ''): void {
    const key = keyOf(finding);
    let group = this.#groups.get(key);
    if (group?.severity === 'error' && severity === 'warning') return;
    if (group?.severity !== severity) {
      group = { first: finding, severity, pages: new Set(), locales: new Set(), positions: new Set() };
      this.#groups.set(key, group);
    }
    if (finding.page !== undefined) group.pages.add(finding.page);
    group.locales.add(locale);
    group.positions.add(`${finding.file}:${finding.line}`);
  }

  /** Errors come first, and each severity is in the order of the files. */
  list(): ReportedFinding[] {
    return Array.from(this.#groups.values(), asOneFinding).sort(
      (a, b) =>
        compareTexts(a.severity, b.severity) ||
        compareTexts(a.file, b.file) ||
        (a.line ?? 0) - (b.line ?? 0) ||
        (a.column ?? 0) - (b.column ?? 0),
    );
  }
}

function asOneFinding({ first, severity, pages, locales, positions }: Group): ReportedFinding {
  const { code, file, line, column } = first;
  const elsewhere = positions.size > 1 && `It is also named at ${listed([...positions].slice(1))}.`;
  const hint = [first.hint, elsewhere].filter(Boolean).join(' ') || undefined;
  const inPages = pages.size > 0 ? ` in ${listed([...pages].map((name) => `"${name}"`))}` : '';
  const forLocales = locales.has('') ? '' : `, for ${listedLocales([...locales])}`;
  return { code, severity, file, line, column, reason: withStars(first.reason + inPages + forLocales), hint };
}

function compareTexts(a = '', b = ''): number {
  return Number(a > b) - Number(a < b);
}

/** As in "a, b and c", or in "a, b and 7 more". */
export function listed(names: readonly string[], most = MAX_NAMES): string {
  const parts = names.length > most + 1 ? [...names.slice(0, most), `${names.length - most} more`] : names;
  return parts.length > 1 ? `${parts.slice(0, -1).join(', ')} and ${parts.at(-1)}` : parts.join('');
}

export function listedLocales(locales: readonly string[]): string {
  return `the locale${locales.length > 1 ? 's' : ''} ${listed(locales)}`;
}
