import type { ErrorCode } from '../../engine/model/errors.js';
import type { Position } from '../../engine/model/position.js';
import { shown } from './known.js';

export type WarningCode =
  | 'DUPLICATE_NAME'
  | 'PATTERN_SHADOWED'
  | 'ATTRIBUTE_UNUSED'
  | 'LIKELY_TYPO'
  | 'PREFIX_UNDECLARED'
  | 'NO_DEFINITIONS'
  | 'TEXT_AS_CONDITION'
  | 'SCRIPT_VALUE'
  | 'BOOLEAN_ATTRIBUTE'
  | 'FORMAT_DOUBTFUL'
  | 'CACHE_KEY_CONSTANT'
  | 'SLOT_UNKNOWN';
export type Severity = 'error' | 'warning';

/** A TileworkError is one. */
export interface Fault extends Partial<Position> {
  readonly code: ErrorCode | WarningCode;
  readonly reason: string;
  readonly hint?: string | undefined;
  /** For a missing attribute: the definition that lacks it, and what tells this lack from others at the same tag. */
  readonly lack?: { readonly name: string; readonly owner: string; readonly kind: string };
  /** The page that meets it, where the fault is one only in some. */
  readonly page?: string;
}

export interface Finding extends Omit<Fault, 'lack' | 'page'> {
  readonly severity: Severity;
}

/** Gives the fault that is the cause of one, or else the fault itself. */
export type Blame = (fault: Fault) => Fault;

interface Entry {
  readonly fault: Fault;
  readonly severity: Severity;
  readonly owners: Set<string>;
  readonly locales: Set<string>;
  readonly places: Set<string>;
}

const MAX_NAMES = 20;

/** A fault with the position that it lacks. */
export function placed(fault: Fault, at: Partial<Position> | undefined): Fault {
  if (fault.file !== undefined || !at) return fault;
  return { code: fault.code, reason: fault.reason, hint: fault.hint, lack: fault.lack, ...at };
}

/** One thing that is missing is one fault, in however many places it is named. */
const MISSING = ['TEMPLATE_NOT_FOUND', 'DEFINITION_NOT_FOUND', 'PREPARER_NOT_FOUND', 'RENDERER_NOT_FOUND'];

function keyOf({ code, reason, file, line, column, lack }: Fault): string {
  if (MISSING.includes(code)) return reason;
  return [code, reason, file, line, column, lack?.kind].join('\0');
}

/** Keeps each fault once, however many pages and locales meet it, at the worst severity that it was given. */
export class Findings {
  readonly #entries = new Map<string, Entry>();

  add(fault: Fault, severity: Severity, locale = ''): void {
    const key = keyOf(fault);
    let entry = this.#entries.get(key);
    if (entry?.severity === 'error' && severity === 'warning') return;
    if (entry?.severity !== severity)
      this.#entries.set(key, (entry = { fault, severity, owners: new Set(), locales: new Set(), places: new Set() }));
    const owner = fault.lack?.owner ?? fault.page;
    if (owner !== undefined) entry.owners.add(owner);
    entry.locales.add(locale);
    entry.places.add(`${fault.file}:${fault.line}`);
  }

  /** Errors first, and then in the order of the files. */
  list(): Finding[] {
    const findings = Array.from(this.#entries.values(), ({ fault, severity, owners, locales, places }): Finding => {
      const { code, file, line, column } = fault;
      const also = places.size > 1 && `It is also named at ${listed([...places].slice(1))}.`;
      const hint = [fault.hint, also].filter(Boolean).join(' ') || undefined;
      const where = owners.size > 0 ? ` in ${listed([...owners].map((name) => `"${name}"`))}` : '';
      const when = locales.has('') ? '' : `, for the locale${locales.size > 1 ? 's' : ''} ${listed([...locales])}`;
      return { code, severity, file, line, column, reason: shown(fault.reason + where + when), hint };
    });
    const order = (a = '', b = ''): number => Number(a > b) - Number(a < b);
    return findings.sort(
      (a, b) =>
        order(a.severity, b.severity) ||
        order(a.file, b.file) ||
        (a.line ?? 0) - (b.line ?? 0) ||
        (a.column ?? 0) - (b.column ?? 0),
    );
  }
}

export function listed(names: readonly string[], most = MAX_NAMES): string {
  const parts = names.length > most + 1 ? [...names.slice(0, most), `${names.length - most} more`] : [...names];
  const last = parts.pop()!;
  return parts.length > 0 ? `${parts.join(', ')} and ${last}` : last;
}
