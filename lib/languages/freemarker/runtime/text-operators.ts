// The operators that may turn a value into text, and so need the formats: `+`, `[…]` and `"${…}"`.

import {
  asPart,
  failExpression,
  isMapObject,
  isNumber,
  isText,
  Markup,
  numberOf,
  templateList,
  toText,
} from '../../../engine/plugin.js';
import { getMember } from '../../../java/methods/members.js';
import { sliceOf } from '../../../java/tags/cut.js';
import { printed, type Formats } from './formats.js';
import { hashOfEntries } from './hashes.js';
import { Joined } from './joined.js';
import { calculate } from './operators.js';
import { Range, spanOf } from './ranges.js';
import { asArray, asSequence, EMPTY, entriesOf, isHash, isSequence, unwrapItem } from './values.js';
import { checkSize, COST, spend } from './work.js';

/** A string literal with interpolations. */
export function interpolated({ render }: Formats, parts: readonly unknown[]): Joined {
  return new Joined(render, parts);
}

export function interpolatedPiece(formats: Formats, value: unknown): unknown {
  return asPart(printed(formats, value));
}

/** `a + b + …`, of numbers, strings, sequences or hashes. */
export function add(formats: Formats, first: unknown, ...others: unknown[]): unknown {
  let sum = unwrapItem(first);
  for (const [index, other] of others.entries()) {
    const next = unwrapItem(other);
    if (numberOf(sum) !== undefined && numberOf(next) !== undefined) sum = calculate('+', sum, next);
    else if (areBoth(isSequence, sum, next)) sum = templateList(joinSequences(formats, asArray(sum), asArray(next)));
    else if (areBoth(isHash, sum, next)) sum = hashOfEntries(joinSequences(formats, entriesOf(sum), entriesOf(next)));
    else return joinTexts(formats, [sum, ...others.slice(index)]);
  }
  return sum;
}

/** `EMPTY` goes with either type, but does not decide for one. */
function areBoth(isOfType: (value: unknown) => boolean, a: unknown, b: unknown): boolean {
  return isOfType(a) ? b === EMPTY || isOfType(b) : a === EMPTY && isOfType(b);
}

function joinSequences<T>({ render }: Formats, first: readonly T[], second: readonly T[]): T[] {
  checkSize(render, (first.length + second.length) * COST.number, 'A sequence');
  spend(render, first.length + second.length, 'The joining of sequences');
  return first.concat(second);
}

function joinTexts(formats: Formats, values: unknown[]): unknown {
  const parts = values.map((value) => printed(formats, value));
  if (parts.some((part) => part instanceof Markup)) return new Joined(formats.render, parts);
  const texts = parts.map(toText);
  const size = texts.reduce((sum, text) => sum + text.length, 0);
  checkSize(formats.render, size, 'A string');
  // Unlike `join`, `+` does not copy a long string that a loop appends to.
  return texts.reduce((sum, text) => sum + text);
}

/** `object[key]`, where the key may be a range. */
export function indexed(formats: Formats, object: unknown, key: unknown): unknown {
  // A hash has only its entries, where a Map would give its size.
  if (isMapObject(object) && isText(key) && toText(key) === 'size') return object.get('size');
  if (object == null || !(key instanceof Range || isNumber(key))) return getMember(object, key);
  const whole = isNumber(object) ? formats.number(object) : unwrapItem(object);
  if (key instanceof Range) return slice(whole, key);
  const index = Math.trunc(Number(key));
  if (whole instanceof Range) return index >= 0 && index < whole.length ? whole.at(index) : undefined;
  if (!isText(whole) || whole === EMPTY) return getMember(whole, key);
  const { length } = toText(whole);
  if (index >= 0 && index < length) return sliceOf(whole, index, index + 1);
  return failExpression(`There is no index ${index} in a string of length ${length}`);
}

function slice(whole: unknown, range: Range): unknown {
  const items = isText(whole) ? toText(whole) : asSequence(whole);
  const { from, to, reversed } = spanOf(range, items.length);
  if (typeof items === 'string') {
    if (!reversed) return sliceOf(whole, from, to);
    // FreeMarker allows s[0..s?length-2] for a string of one character.
    return to - from === 2 ? '' : failExpression('A string cannot be sliced by a decreasing range');
  }
  const part = asArray(items).slice(from, to);
  return templateList(reversed ? part.reverse() : part);
}
