// Nunjucks' `+`, tests and filters, made to take decimals, dates and ids.

import { isMapObject, isSetObject, mayBeValueObject } from '../../../engine/plugin.js';
import type { NamedValues } from '../engine.js';
import { addValueObjects, compareValueObjects, sortByValue } from '../value-objects.js';
import { splitArguments } from './arguments.js';
import type { Filter } from './types.js';

/** The operator `+`. */
export function add(left: unknown, right: unknown): unknown {
  return addValueObjects(left, right) ?? (left as number) + (right as number);
}

/** The operator that each of Nunjucks' tests stands for. */
const TESTS = new Map([
  ['eq', '=='],
  ['equalto', '=='],
  ['ne', '!='],
  ['lt', '<'],
  ['lessthan', '<'],
  ['le', '<='],
  ['gt', '>'],
  ['greaterthan', '>'],
  ['ge', '>='],
]);

/** A built-in test, as in `price is gt(limit)`, that compares value objects by their value. */
export function testingByValue(name: string, test: Filter): Filter {
  const operator = TESTS.get(name);
  if (!operator) return test;
  return function (left, right) {
    return compareValueObjects(operator, left, right) ?? test.call(this, left, right);
  };
}

function sortOptions(args: unknown[]): NamedValues {
  const { positional, named } = splitArguments(args);
  const [reverse, , attribute] = positional;
  return { reverse, attribute, ...named };
}

function sorted(items: unknown[], args: unknown[]): unknown {
  const { reverse, attribute } = sortOptions(args);
  const path = attribute ? String(attribute).split('.') : [];
  const keys = items.map((item) => path.reduce((owner, name) => (owner as NamedValues | null)?.[name], item));
  return sortByValue(items, keys, Boolean(reverse));
}

function summed(items: unknown[], [attribute, start = 0]: unknown[]): unknown {
  const terms = attribute ? items.map((item) => (item as NamedValues)[String(attribute)]) : items;
  return [start, ...terms].some(mayBeValueObject) ? terms.reduce(add, start) : undefined;
}

/** Undefined where the filter of Nunjucks will do. */
function ownResult(name: string, subject: unknown, args: unknown[]): unknown {
  if (name === 'length') return isMapObject(subject) || isSetObject(subject) ? subject.size : undefined;
  if (!Array.isArray(subject)) return undefined;
  return name === 'sort' ? sorted(subject, args) : summed(subject, args);
}

/** A built-in filter that takes value objects, and the collections of another realm. */
export function withValueObjectSupport(name: string, filter: Filter): Filter {
  if (!['length', 'sort', 'sum'].includes(name)) return filter;
  return function (subject, ...args) {
    return ownResult(name, subject, args) ?? filter.call(this, subject, ...args);
  };
}
