import {
  Authored,
  call,
  conditional,
  constant,
  list,
  newSequence,
  withPlainItems,
  type Expression,
} from '../../../engine/plugin.js';
import { javaMember } from '../../../java/methods/calls.js';
import { unsupported } from '../parse/parts.js';
import type { Term } from '../parse/terms.js';
import { apply, applyMember, calculate, compare, equals } from '../runtime/operators.js';
import { rangeOf } from '../runtime/ranges.js';
import { asBoolean, asInteger, EMPTY, exists, hashOf, need, orElse, unlessMissing } from '../runtime/values.js';
import { builtIn } from './built-in-terms.js';
import { asDecimal } from './number-formats.js';
import { add, embedded, interpolated, item } from './operators.js';
import { not, numeral } from './scalars.js';
import { FORMATS, hashOfLibrary, HERE, libraryOf, read, readIn, RENDER, type Scope } from './scope.js';
import { special, specialEntry } from './special.js';

/** The kinds of term that are never missing. */
const PRESENT = /^(string|number|boolean|join|numeral|list|hash|exists|unary|binary|range)$/;

/** The built-ins whose format may follow as a key, as in `?string.short`. */
const FORMATTED = /^(string|date|time|datetime)$/;

export const thunk = (body: Expression): Expression => ({ kind: 'lambda', params: [], body });

/** A term's value, which must not be missing. Strings that the author wrote are markup in it. */
export function valueOf(term: Term, scope: Scope): Expression {
  const value = maybe(term, scope);
  return PRESENT.test(term.kind) ? value : call(need, value, constant(term.written));
}

/** The same, where it makes no difference who wrote a string. */
export function dataOf(term: Term, scope: Scope): Expression {
  return term.kind === 'string' ? constant(term.text) : valueOf(term, scope);
}

/** The value of a term that is about to be rounded by a format. */
export function numberIn(term: Term, scope: Scope): Expression {
  if (term.kind === 'group') return numberIn(term.args[0]!, scope);
  const value = valueOf(term, scope);
  return /^(number|unary|binary)$/.test(term.kind) ? call(asDecimal, value) : value;
}

/** An argument of the application's function or tag. */
export function forApplication(value: Expression): Expression {
  return value.kind === 'constant' ? value : call(withPlainItems, value);
}

export function testOf(term: Term, scope: Scope): Expression {
  return call(asBoolean, valueOf(term, scope));
}

/** What stands before `!` or `??`. Only its last step may be missing, unless it is in parentheses. */
export function guarded(term: Term, scope: Scope): Expression {
  if (term.kind !== 'group') return maybe(term, scope);
  const inner = term.args[0]!;
  return isPath(inner) ? maybe(inner, scope, true) : call(unlessMissing, thunk(maybe(inner, scope)));
}

function isPath({ kind, args }: Term): boolean {
  return kind === 'name' || (kind === 'index' && args[1]!.kind === 'string' && isPath(args[0]!));
}

/** A term's value, or nothing if its last step is missing. If `lenient`, so may any step of a path be. */
export function maybe(term: Term, scope: Scope, lenient = false): Expression {
  const { kind, text, args, at } = term;
  const [first, second] = args as [Term, Term];
  const values = (): Expression[] => args.map((arg) => valueOf(arg, scope));
  switch (kind) {
    case 'string':
      return constant(new Authored(text));
    case 'number':
      return constant(/^\d{16,400}$/.test(text) && !Number.isSafeInteger(Number(text)) ? BigInt(text) : Number(text));
    case 'boolean':
      return constant(text === 'true');
    case 'name':
      return read(text, scope);
    case 'special':
      return special(term, scope);
    case 'group':
      return maybe(first, scope);
    case 'list':
      return call(newSequence, list(values()));
    case 'hash':
      return call(hashOf, list(values()));
    case 'join':
      return call(interpolated, FORMATS, list(args.map((arg) => pieceOf(arg, scope))));
    case 'numeral':
      return call(numeral, FORMATS, numberIn(first, scope), constant(text));
    case 'index':
      return index(term, scope, lenient);
    case 'call':
      return invocation(term, scope);
    case 'builtIn':
      return builtIn(term, scope);
    case 'exists':
      return call(exists, guarded(first, scope));
    case 'default':
      return call(orElse, guarded(first, scope), thunk(second ? valueOf(second, scope) : constant(EMPTY)));
    case 'unary':
      return text === '!' ? call(not, ...values()) : call(calculate, constant(text), constant(0), ...values());
    case 'range':
      return call(rangeOf, RENDER, constant(text), ...values().map((value) => call(asInteger, value)));
    case 'binary':
      return binary(term, scope);
    case 'lambda':
      throw unsupported('"->" anywhere but in ?filter, ?map, ?take_while and ?drop_while', at);
  }
}

function pieceOf(term: Term, scope: Scope): Expression {
  return term.kind === 'string' ? valueOf(term, scope) : call(embedded, FORMATS, valueOf(term, scope));
}

function binary(term: Term, scope: Scope): Expression {
  const { text } = term;
  const [left, right] = term.args as [Term, Term];
  if (text === '&&') return conditional(testOf(left, scope), testOf(right, scope), constant(false));
  if (text === '||') return conditional(testOf(left, scope), constant(true), testOf(right, scope));
  if (text === '+') return call(add, FORMATS, ...addends(term).map((addend) => valueOf(addend, scope)));
  const operands = [dataOf(left, scope), dataOf(right, scope)];
  if (text === '==') return call(equals, ...operands);
  if (text === '!=') return call(not, call(equals, ...operands));
  return call(/[<>]/.test(text) ? compare : calculate, constant(text), ...operands);
}

function addends(term: Term): Term[] {
  return term.kind === 'binary' && term.text === '+' ? [...addends(term.args[0]!), term.args[1]!] : [term];
}

function index(term: Term, scope: Scope, lenient: boolean): Expression {
  const [object, key] = term.args as [Term, Term];
  if (object.kind === 'builtIn' && FORMATTED.test(object.text) && object.args.length === 1 && key.kind !== 'range')
    return builtIn({ ...object, args: [...object.args, key] }, scope);
  if (object.kind === 'special' && /^(vars|globals)$/.test(object.text))
    return specialEntry(object, dataOf(key, scope), scope);
  const library = key.kind === 'string' && libraryOf(object, scope);
  if (library)
    return library.imports.has(key.text) ? hashOfLibrary(library.imports.get(key.text)!) : readIn(library, key.text);
  const holder = lenient ? maybe(object, scope, true) : valueOf(object, scope);
  return key.kind === 'string' && key.text !== 'size'
    ? javaMember(holder, constant(key.text))
    : call(item, FORMATS, holder, valueOf(key, scope));
}

function invocation({ args: [callee, ...given] }: Term, scope: Scope): Expression {
  const args = given.map((arg) => maybe(arg, scope));
  const [object, key] = callee!.kind === 'index' ? callee!.args : [];
  if (!object || key!.kind !== 'string' || object.kind === 'special' || libraryOf(object, scope))
    return call(apply, RENDER, HERE, maybe(callee!, scope), constant(callee!.written), list(args));
  const { taglibs, prefixes } = scope.unit;
  const declared =
    object.kind === 'name' && taglibs.has(object.text) && prefixes.functions.functions!(object.text, key!.text);
  return declared
    ? declared(args.map(forApplication))
    : call(applyMember, RENDER, HERE, valueOf(object, scope), constant(key!.text), list(args));
}
