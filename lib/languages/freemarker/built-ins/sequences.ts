// The built-ins of sequences and hashes.

import { asPart, failExpression, Markup, templateList } from '../../../engine/plugin.js';
import { getMember } from '../../../java/methods/members.js';
import { holdsMarkup } from '../../../java/tags/authored.js';
import { printed, type Formats } from '../runtime/formats.js';
import { Joined } from '../runtime/joined.js';
import { Matches } from '../runtime/matches.js';
import { compare, orderOf, sameValue } from '../runtime/operators.js';
import {
  asArray,
  asBoolean,
  asInteger,
  asSequence,
  asString,
  entriesOf,
  isHash,
  isSequence,
  required,
  scalar,
  unwrapItem,
} from '../runtime/values.js';
import { checkSize, COST, spend } from '../runtime/work.js';
import { ofValue, takes, type BuiltIn, type BuiltIns } from './built-in.js';
import { collationOf, type Collation } from './collation.js';

function ofItems(
  least: number,
  most: number,
  apply: (items: readonly unknown[], formats: Formats, ...args: unknown[]) => unknown,
): BuiltIn {
  return takes(least, most, (formats, value, ...args) => {
    const items = asArray(value);
    spend(formats.render, items.length * 2, 'The work on sequences');
    return apply(items, formats, ...args);
  });
}

/** Lowering has made the argument a function. */
function withLambda(apply: (items: readonly unknown[], lambda: (item: unknown) => unknown) => unknown[]): BuiltIn {
  return ofItems(1, 1, (items, { render }, lambda) => {
    spend(render, items.length * COST.item, 'The work on sequences');
    return templateList(apply(items, lambda as (item: unknown) => unknown));
  });
}

function firstFailing(items: readonly unknown[], test: (item: unknown) => unknown): number {
  const index = items.findIndex((item) => !asBoolean(test(item)));
  return index < 0 ? items.length : index;
}

function join(
  items: readonly unknown[],
  formats: Formats,
  separator: unknown,
  empty: unknown = '',
  suffix: unknown = '',
): unknown {
  const texts = items.filter((item) => item != null).map((item) => asPart(printed(formats, item)));
  if (texts.length === 0) return empty;
  const between = asString(separator);
  let size = texts.length * between.length;
  for (const text of texts) size += typeof text === 'string' ? text.length : 1;
  checkSize(formats.render, size, 'A string');
  const isMarkup = holdsMarkup(between + asString(suffix)) || texts.some((text) => text instanceof Markup);
  if (!isMarkup) return texts.join(between) + asString(suffix);
  const parts = [...texts.flatMap((text, index) => (index > 0 ? [separator, text] : [text])), suffix];
  const written = parts.filter((part) => part !== '');
  return new Joined(formats.render, written);
}

function order(collate: Collation, left: unknown, right: unknown): number {
  if (typeof left === 'string') return collate(left, asString(right));
  return typeof left === 'boolean' ? Number(left) - Number(asBoolean(right)) : orderOf(left, right);
}

function sortBy(items: readonly unknown[], formats: Formats, key: unknown = []): unknown[] {
  const path = isSequence(key) ? asArray(key).map(asString) : [asString(key)];
  const keyName = path.length > 0 ? `The key "${path.join('.')}" of an item` : 'An item';
  const keyed = items.map((item) => ({
    item,
    key: scalar(required(path.reduce(getMember, unwrapItem(item)), keyName)),
  }));
  const collate = collationOf(formats.locale);
  return templateList(keyed.sort((a, b) => order(collate, a.key, b.key)).map(({ item }) => item));
}

function extreme(operator: '<' | '>'): BuiltIn {
  return ofItems(0, 0, (items) => {
    let best: unknown;
    for (const item of items) if (item != null && (best == null || compare(operator, item, best))) best = item;
    return best;
  });
}

function chunk(items: readonly unknown[], { render }: Formats, given: unknown, filler?: unknown): unknown[][] {
  const size = asInteger(given);
  if (size < 1) failExpression('A chunk must have at least one item');
  if (filler !== undefined) spend(render, size * COST.number, 'A sequence');
  const rows = Array.from({ length: Math.ceil(items.length / size) }, (_, index) => {
    const row = items.slice(index * size, (index + 1) * size);
    return templateList(filler === undefined ? row : row.concat(new Array(size - row.length).fill(filler)));
  });
  return templateList(rows);
}

function itemAt(value: unknown, isLast: boolean): unknown {
  const items = asSequence(value);
  return items.length === 0 ? undefined : items.at(isLast ? items.length - 1 : 0);
}

export const SEQUENCES: BuiltIns = {
  size: ofValue((value) => (isHash(unwrapItem(value)) ? entriesOf(value) : asSequence(value)).length),
  first: ofValue((value) => itemAt(value, false)),
  last: ofValue((value) => itemAt(value, true)),
  keys: ofValue((value) => templateList(entriesOf(value).map(([key]) => key))),
  values: ofValue((value) => templateList(entriesOf(value).map(([, item]) => item))),
  sequence: ofValue((value) => (value instanceof Matches ? templateList([...value]) : asSequence(value))),
  reverse: ofItems(0, 0, (items) => templateList(items.toReversed())),
  join: ofItems(1, 3, join),
  sort: ofItems(0, 0, sortBy),
  sort_by: ofItems(1, 1, sortBy),
  chunk: ofItems(1, 2, chunk),
  min: extreme('<'),
  max: extreme('>'),
  seq_contains: ofItems(1, 1, (items, _, wanted) => items.some((item) => sameValue(item, wanted))),
  seq_index_of: ofItems(1, 2, (items, _, wanted, from = 0) =>
    items.findIndex((item, index) => index >= asInteger(from) && sameValue(item, wanted)),
  ),
  seq_last_index_of: ofItems(1, 2, (items, _, wanted, from = items.length) =>
    items.findLastIndex((item, index) => index <= asInteger(from) && sameValue(item, wanted)),
  ),
};

export const WITH_LAMBDA: BuiltIns = {
  filter: withLambda((items, test) => items.filter((item) => asBoolean(test(item)))),
  map: withLambda((items, change) => items.map((item) => change(item))),
  take_while: withLambda((items, test) => items.slice(0, firstFailing(items, test))),
  drop_while: withLambda((items, test) => items.slice(firstFailing(items, test))),
};
