// FreeMarker's types. It converts between them far less than EL does.

import {
  AttributeValue,
  DateValue,
  Decimal,
  describeValue,
  failExpression,
  isIterable,
  isMap,
  isMapObject,
  isText,
  listOf,
  Markup,
  Mixed,
  numberOf,
  refusePromise,
  scalarOf,
  TileworkError,
  toText,
  visibleContentOf,
  type Numeric,
  type RenderState,
} from '../../../engine/plugin.js';
import { getMember } from '../../../java/methods/members.js';
import { newHash, writtenEntries } from './hashes.js';
import { Macro } from './macros.js';
import { Matches } from './matches.js';
import { Range } from './ranges.js';
import { COST, spend } from './work.js';

/** What `x!` gives for a missing value: an empty string, sequence and hash at once. */
export const EMPTY = /* @__PURE__ */ new Mixed([]);

export type Text = string | Markup;
type Sequence = readonly unknown[] | Range;

/** An object of ours whose methods are given the author's strings as markup. The application's get plain strings. */
export class TakesMarkup {}

class MissingValue extends TileworkError {}

export function required(value: unknown, written: string): NonNullable<unknown> {
  if (value != null) return value;
  const hint = 'If it may be absent, give it a default, as in name!"none" or (a.b)!"none", or test it with ??.';
  throw new MissingValue('EXPRESSION_FAILED', `${written} is null or missing`, { hint });
}

/** The value in parentheses before `!` or `??`, where any step may be missing. */
export function unlessMissing(evaluate: () => unknown): unknown {
  try {
    return evaluate();
  } catch (error) {
    if (error instanceof MissingValue) return undefined;
    throw error;
  }
}

export function orElse(value: unknown, fallback: () => unknown): unknown {
  return refusePromise(value) ?? fallback();
}

export function exists(value: unknown): boolean {
  return refusePromise(value) != null;
}

/** An item of an imported list stands for its value. */
export function unwrapItem(value: unknown): unknown {
  return value instanceof AttributeValue ? value.value : value;
}

/** A value as a primitive, a `Decimal` or a `DateValue`, if it stands for one. */
export function scalar(value: unknown): unknown {
  if (typeof value !== 'object') return value;
  return value instanceof Matches ? value.valueOf() : scalarOf(unwrapItem(value));
}

export function failType(expected: string, value: unknown, hint?: string): never {
  return failExpression(
    `Expected ${expected}, but found ${value instanceof Range ? 'a range' : describeValue(value)}`,
    hint,
  );
}

export function isSequence(value: unknown): value is Iterable<unknown> & object {
  return isIterable(value) && !isMapObject(value);
}

export function isHash(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false;
  if (isSequence(value) || value instanceof Macro || value instanceof Decimal || value instanceof DateValue)
    return false;
  return scalarOf(value) === value;
}

export function asString(value: unknown): string {
  if (isText(value)) return value.toString();
  const text = scalar(value);
  return typeof text === 'string' ? text : failType('a string', value);
}

export function asBoolean(value: unknown): boolean {
  if (typeof value === 'boolean') return value;
  const truth = scalar(value);
  if (typeof truth === 'boolean') return truth;
  return failType('true or false', value, 'To ask whether it is there, write x?? or x?has_content.');
}

export function asNumeric(value: unknown): Numeric {
  if (typeof value === 'number') return value;
  return (
    numberOf(unwrapItem(value)) ?? failType('a number', value, isText(value) ? 'Convert it with ?number.' : undefined)
  );
}

export function asInteger(value: unknown): number {
  const number = Math.trunc(Number(asNumeric(value)));
  return Number.isFinite(number) ? number + 0 : failType('a finite number', value);
}

export function asSequence(value: unknown): Sequence {
  const plain = unwrapItem(value);
  if (plain instanceof Range) return plain;
  if (plain === EMPTY) return [];
  return isSequence(plain) ? listOf(plain) : failType('a sequence', value);
}

export function asArray(value: unknown): readonly unknown[] {
  const items = asSequence(value);
  return items instanceof Range ? [...items] : items;
}

export function entriesOf(value: unknown): [unknown, unknown][] {
  const plain = unwrapItem(value);
  if (isMapObject(plain)) return writtenEntries(plain);
  // The leftover arguments of a macro are a sequence where there are none.
  if (plain === EMPTY || (Array.isArray(plain) && plain.length === 0)) return [];
  if (!isHash(plain)) return failType('a hash', value);
  // An ORM's document keeps its fields out of sight, and shows them in its `toJSON`.
  const content = visibleContentOf(plain);
  const fields = content !== plain && isHash(content) ? content : plain;
  const entries = Object.keys(fields).map((key): [string, unknown] => [
    key,
    getMember(plain, key) ?? getMember(fields, key),
  ]);
  // A field that has a value and yet reads as nothing is one that templates may not see.
  return entries.filter(([key, found]) => found !== undefined || Reflect.get(fields, key) === undefined);
}

export function hashOf(keysAndValues: readonly unknown[]): Map<string, unknown> {
  return newHash(keysAndValues, asString);
}

/** What `<#list>` visits: the items for one loop variable, and the entries for two. */
export function itemsToList(render: RenderState, value: unknown, variableCount: number): Sequence {
  if (variableCount === 1 && isHash(unwrapItem(value)))
    failType('a sequence', value, 'List a hash with "as key, value".');
  const items = variableCount === 2 ? entriesOf(value) : asSequence(value);
  if (!(items instanceof Range)) spend(render, items.length * COST.item, 'The number of loop rounds');
  return items;
}

export function hasContent(value: unknown): boolean {
  const plain = refusePromise(unwrapItem(value));
  if (plain == null) return false;
  if (isText(plain)) return toText(plain) !== '';
  if (isSequence(plain)) return asSequence(plain).length > 0;
  return !isMap(plain) || entriesOf(plain).length > 0;
}
