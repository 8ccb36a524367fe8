// The ways in which a directive, an operator or a built-in uses the value of a term.

import { call, constant, lazy, withPlainItems, type Expression } from '../../../engine/plugin.js';
import { fixedMemberOf, type Term, type TermKind } from '../parse/terms.js';
import { asDecimal } from '../runtime/number-formats.js';
import { asBoolean, required, unlessMissing } from '../runtime/values.js';
import type { Scope } from './scope.js';

const NEVER_MISSING: readonly TermKind[] = [
  'string',
  'number',
  'boolean',
  'join',
  'numeral',
  'list',
  'hash',
  'exists',
  'unary',
  'binary',
  'range',
];

/** A term's value, or nothing if its last step is missing. Strings that the author wrote are markup in it. */
export function optionalValueOf(term: Term, scope: Scope): Expression {
  return scope.unit.lowerTerm(term, scope);
}

/** The value of a path such as `a.b.c`, or nothing if any step is missing. */
export function lenientValueOf(term: Term, scope: Scope): Expression {
  return scope.unit.lowerTerm(term, scope, true);
}

/** A term's value, which must not be missing. */
export function valueOf(term: Term, scope: Scope): Expression {
  const value = optionalValueOf(term, scope);
  return NEVER_MISSING.includes(term.kind) ? value : call(required, value, constant(term.written));
}

/** The same, where it makes no difference who wrote a string. */
export function dataOf(term: Term, scope: Scope): Expression {
  return term.kind === 'string' ? constant(term.text) : valueOf(term, scope);
}

/** The value of a term that a format is about to round. A literal or a sum is a decimal then. */
export function valueToRound(term: Term, scope: Scope): Expression {
  if (term.kind === 'group') return valueToRound(term.args[0], scope);
  const value = valueOf(term, scope);
  return term.kind === 'number' || term.kind === 'unary' || term.kind === 'binary' ? call(asDecimal, value) : value;
}

export function testOf(term: Term, scope: Scope): Expression {
  return call(asBoolean, valueOf(term, scope));
}

/** What stands before `!` or `??`. Only its last step may be missing, unless it is in parentheses. */
export function guardedValueOf(term: Term, scope: Scope): Expression {
  if (term.kind !== 'group') return optionalValueOf(term, scope);
  const [inner] = term.args;
  return isPath(inner) ? lenientValueOf(inner, scope) : call(unlessMissing, lazy(optionalValueOf(inner, scope)));
}

function isPath(term: Term): boolean {
  const member = fixedMemberOf(term);
  return member ? isPath(member.owner) : term.kind === 'name';
}

/** An argument of the application's function or tag, which is given plain strings in place of markup. */
export function forApplication(value: Expression): Expression {
  return value.kind === 'constant' ? value : call(withPlainItems, value);
}
