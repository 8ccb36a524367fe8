// Decimals, dates and ids in an engine's operators and filters, by the rules that expressions have. Each function gives
// undefined for the values that it leaves to the engine.

import { compareScalars, isNumber, mayBeValueObject, orderOf, scalarOf } from '../../engine/plugin.js';
import { add } from '../../java/expressions/operators.js';

/** What each operator makes of an order, which is negative, zero or positive. */
export const ORDERINGS = {
  '<': (order: number) => order < 0,
  '<=': (order: number) => order <= 0,
  '>': (order: number) => order > 0,
  '>=': (order: number) => order >= 0,
};

const COMPARISONS: Readonly<Record<string, (order: number) => boolean>> = {
  '==': (order) => order === 0,
  '!=': (order) => order !== 0,
  ...ORDERINGS,
};

export const COMPARATORS = Object.keys(COMPARISONS);

/** An engine's safe string is a text, even if it spells a number. */
function scalarOrText(value: unknown): unknown {
  return value instanceof String ? String(value) : scalarOf(value);
}

function orderOfScalars(a: unknown, b: unknown): number | undefined {
  const areTexts = typeof a === 'string' && typeof b === 'string';
  return areTexts ? orderOf(a, b) : compareScalars(a, b);
}

export function compareValueObjects(operator: string, left: unknown, right: unknown): boolean | undefined {
  if (typeof left !== 'object' && typeof right !== 'object') return undefined;
  const order = orderOfScalars(scalarOrText(left), scalarOrText(right));
  return order === undefined ? undefined : COMPARISONS[operator]?.(order);
}

/** Whether a list has an item of the same value. If this finds none, the engine may yet. */
export function hasValueObject(list: unknown, wanted: unknown): boolean {
  return Array.isArray(list) && list.some((item) => compareValueObjects('==', item, wanted));
}

/** A sorted copy of `items`, if their `keys` are numbers or dates and some are objects. Absent keys come last. */
export function sortByValue(items: unknown[], keys: unknown[], isReversed = false): unknown[] | undefined {
  if (!keys.some(mayBeValueObject)) return undefined;
  const entries = items.map((item, index) => ({ item, key: scalarOrText(keys[index]) }));
  const present = entries.filter(({ key }) => key != null);
  if (present.some(({ key }) => compareScalars(key, present[0]?.key) === undefined)) return undefined;
  present.sort((a, b) => (compareScalars(a.key, b.key) ?? 0) * (isReversed ? -1 : 1));
  return [...present, ...entries.filter(({ key }) => key == null)].map(({ item }) => item);
}

/** The exact sum, where JavaScript's `+` would join the texts of decimals. It is a plain number if one can hold it. */
export function addValueObjects(left: unknown, right: unknown): unknown {
  if (typeof left !== 'object' && typeof right !== 'object') return undefined;
  if (!isNumber(scalarOrText(left)) || !isNumber(scalarOrText(right))) return undefined;
  const sum = add(left, right);
  return compareScalars(sum, Number(sum)) === 0 ? Number(sum) : sum;
}
