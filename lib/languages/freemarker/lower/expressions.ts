// Lowers a term to one of the engine's expressions.

import {
  Authored,
  call,
  conditional,
  constant,
  lazy,
  list,
  SKIPPED_VALUE,
  templateList,
  type Expression,
} from '../../../engine/plugin.js';
import { javaMember } from '../../../java/methods/members.js';
import { unsupported } from '../parse/errors.js';
import { fixedMemberOf, type Term } from '../parse/terms.js';
import { invokeFunction, invokeMember } from '../runtime/calls.js';
import { numeral } from '../runtime/formats.js';
import { calculate, compare, equals, not } from '../runtime/operators.js';
import { rangeOf } from '../runtime/ranges.js';
import { add, indexed, interpolated, interpolatedPiece } from '../runtime/text-operators.js';
import { asInteger, EMPTY, exists, hashOf, orElse } from '../runtime/values.js';
import { lowerBuiltIn } from './built-in-calls.js';
import { FORMATS, FRAME, RENDER } from './code.js';
import {
  dataOf,
  forApplication,
  guardedValueOf,
  lenientValueOf,
  optionalValueOf,
  testOf,
  valueOf,
  valueToRound,
} from './operands.js';
import type { Scope } from './scope.js';
import { isVariableHash, lowerSpecialVariable, lowerVariableHashEntry } from './special-variables.js';
import { hashOfLibrary, libraryOf, readIn, readVariable } from './variables.js';

/** The built-ins whose format may follow as a key, as in `?string.short`. */
const TAKE_FORMAT_AS_KEY = ['string', 'date', 'time', 'datetime'];

/** A whole number that may be too large for a double. The bound keeps reading it cheap. */
const LONG_INTEGER = /^\d{16,400}$/;

export function lowerTerm(term: Term, scope: Scope, isLenient: boolean): Expression {
  const { text } = term;
  const operands = (): Expression[] => term.args.map((operand) => valueOf(operand, scope));
  switch (term.kind) {
    case 'string':
      return constant(new Authored(text));
    case 'number':
      return constant(LONG_INTEGER.test(text) && !Number.isSafeInteger(Number(text)) ? BigInt(text) : Number(text));
    case 'boolean':
      return constant(text === 'true');
    case 'name':
      return readVariable(text, scope);
    case 'special':
      return lowerSpecialVariable(term, scope);
    case 'broken':
      return SKIPPED_VALUE;
    case 'group':
      return optionalValueOf(term.args[0], scope);
    case 'list':
      return call(templateList, list(operands()));
    case 'hash':
      return call(hashOf, list(operands()));
    case 'join':
      return call(interpolated, FORMATS, list(term.args.map((piece) => lowerPiece(piece, scope))));
    case 'numeral':
      return call(numeral, FORMATS, valueToRound(term.args[0], scope), constant(text));
    case 'index':
      return lowerIndex(term, scope, isLenient);
    case 'call':
      return lowerCall(term, scope);
    case 'builtIn':
      return lowerBuiltIn(term, scope);
    case 'exists':
      return call(exists, guardedValueOf(term.args[0], scope));
    case 'default': {
      const [value, fallback] = term.args;
      return call(orElse, guardedValueOf(value, scope), lazy(fallback ? valueOf(fallback, scope) : constant(EMPTY)));
    }
    case 'unary':
      return text === '!' ? call(not, ...operands()) : call(calculate, constant(text), constant(0), ...operands());
    case 'range':
      return call(rangeOf, RENDER, constant(text), ...operands().map((bound) => call(asInteger, bound)));
    case 'binary':
      return lowerBinary(term, scope);
    case 'lambda':
      throw unsupported('"->" anywhere but in ?filter, ?map, ?take_while and ?drop_while', term.at);
  }
}

/** A piece of a string with interpolations. */
function lowerPiece(piece: Term, scope: Scope): Expression {
  const value = valueOf(piece, scope);
  return piece.kind === 'string' ? value : call(interpolatedPiece, FORMATS, value);
}

function lowerBinary(term: Term<'binary'>, scope: Scope): Expression {
  const operator = term.text;
  const [left, right] = term.args;
  if (operator === '&&') return conditional(testOf(left, scope), testOf(right, scope), constant(false));
  if (operator === '||') return conditional(testOf(left, scope), constant(true), testOf(right, scope));
  if (operator === '+') return call(add, FORMATS, ...addendsOf(term).map((addend) => valueOf(addend, scope)));
  const operands = [dataOf(left, scope), dataOf(right, scope)];
  if (operator === '==') return call(equals, ...operands);
  if (operator === '!=') return call(not, call(equals, ...operands));
  return call(/[<>]/.test(operator) ? compare : calculate, constant(operator), ...operands);
}

function addendsOf(term: Term): Term[] {
  if (term.kind !== 'binary' || term.text !== '+') return [term];
  const [left, right] = term.args;
  return [...addendsOf(left), right];
}

function lowerIndex({ args: [owner, key] }: Term<'index'>, scope: Scope, isLenient: boolean): Expression {
  const mayTakeFormat = owner.kind === 'builtIn' && owner.args.length === 1 && TAKE_FORMAT_AS_KEY.includes(owner.text);
  if (mayTakeFormat && key.kind !== 'range') return lowerBuiltIn({ ...owner, args: [owner.args[0], key] }, scope);
  if (isVariableHash(owner)) return lowerVariableHashEntry(owner, dataOf(key, scope), scope);
  const library = key.kind === 'string' && libraryOf(owner, scope);
  if (library) {
    const imported = library.imports.get(key.text);
    return imported ? hashOfLibrary(imported) : readIn(library, key.text);
  }
  const value = isLenient ? lenientValueOf(owner, scope) : valueOf(owner, scope);
  // Only `indexed` knows that `size` is an entry of a hash, and not the Map's own property.
  if (key.kind === 'string' && key.text !== 'size') return javaMember(value, constant(key.text));
  return call(indexed, FORMATS, value, valueOf(key, scope));
}

function lowerCall({ args: [callee, ...given] }: Term<'call'>, scope: Scope): Expression {
  const args = given.map((argument) => optionalValueOf(argument, scope));
  const member = fixedMemberOf(callee);
  if (!member || member.owner.kind === 'special' || libraryOf(member.owner, scope))
    return call(invokeFunction, RENDER, FRAME, optionalValueOf(callee, scope), constant(callee.written), list(args));
  const { owner, key } = member;
  const { taglibs, prefixes } = scope.unit;
  const libraryFunction =
    owner.kind === 'name' && taglibs.has(owner.text) && prefixes.functionLookup.functions(owner.text, key);
  if (libraryFunction) return libraryFunction(args.map(forApplication));
  return call(invokeMember, RENDER, FRAME, valueOf(owner, scope), constant(key), list(args));
}
