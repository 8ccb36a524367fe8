// The errors of looking up a definition and its ancestors.

import { capturedIn } from '../model/captures.js';
import type { Definition, NamedDefinition } from '../model/definition.js';
import { TileworkError } from '../model/errors.js';
import { limitExceeded, type Limits } from '../model/limits.js';
import type { Position } from '../model/position.js';

/** Of a longer cycle, only the first and the last names are shown. */
const CYCLE_NAMES = { most: 20, first: 10, last: 5 };

export function nameTooLong(name: string, limits: Limits, at?: Position): TileworkError {
  return limitExceeded(limits, 'nameLength', `The definition name "${name.slice(0, 40)}…"`, at);
}

/** A name that nothing matches may have been meant for a pattern that could not be compiled. */
export function unmatchedName(name: string, invalidPattern: TileworkError): TileworkError {
  const { code, reason, file, line, column, hint, cause } = invalidPattern;
  const at = { file, line, column };
  return new TileworkError(code, `No definition is named "${name}". ${reason}`, { at, hint, cause });
}

/** `start` is the definition that was looked up: `child` itself, or one that descends from it. */
export function missingParent(
  name: string,
  child: Definition,
  start: Definition,
  hint: string | undefined,
): TileworkError {
  const captured = child.capturedParent ? capturedIn(child.capturedParent, start.captures ?? {}) : [];
  const subject = child.name === undefined ? 'An anonymous definition' : describe(child);
  return new TileworkError('PARENT_NOT_FOUND', `${subject} extends "${name}", which is not defined`, {
    at: child.position,
    hint,
    missing: { name, captured },
  });
}

/** Looking up the parent of `child` has thrown `error`. */
export function refusedParent(error: TileworkError, child: Definition, start: Definition): TileworkError {
  const { code, reason, hint, cause } = error;
  return new TileworkError(code, `${reason}, as the parent of ${describe(start)}`, { at: child.position, hint, cause });
}

/** The text begins with the name that sorts first, so that a cycle reads the same wherever it is entered. */
export function inheritanceCycle(cycle: readonly NamedDefinition[]): TileworkError {
  const first = cycle.reduce((least, each) => (each.name < least.name ? each : least));
  const names = cycleFrom(first, cycle).map(describe);
  if (names.length > CYCLE_NAMES.most) {
    const hidden = names.length - CYCLE_NAMES.first - CYCLE_NAMES.last;
    names.splice(CYCLE_NAMES.first, hidden, `${hidden} more`);
  }
  const reason = `Inheritance runs in a cycle: ${names.join(' extends ')}`;
  return new TileworkError('INHERITANCE_CYCLE', reason, { at: first.position });
}

/** The members of a cycle, from `first` round to `first` again. */
export function cycleFrom<Member>(first: Member, cycle: readonly Member[]): Member[] {
  const index = cycle.indexOf(first);
  return [...cycle.slice(index), ...cycle.slice(0, index + 1)];
}

/** Such as `a.*` extending `a.{1}x`, where no name ever comes twice. */
export function endlessPattern(match: Definition, start: Definition, { nesting }: Limits): TileworkError {
  const reason =
    `The pattern "${match.pattern}" extends itself without end: ` +
    `${describe(start)} passes through it more often than the nesting limit of ${nesting}`;
  return new TileworkError('INHERITANCE_CYCLE', reason, { at: match.position });
}

function describe({ name, pattern }: Definition): string {
  if (name === undefined) return 'an anonymous definition';
  return pattern === undefined ? `"${name}"` : `"${name}" (matched by "${pattern}")`;
}
