// The built-ins of a loop variable. They are given the loop's items and index, and not the variable's value.

import { hasNext } from '../runtime/operators.js';

type LoopBuiltIn = (items: { length: number }, index: number, args: unknown[]) => unknown;

export const LOOP_BUILT_INS: Readonly<Record<string, LoopBuiltIn>> = {
  index: (_, index) => index,
  counter: (_, index) => index + 1,
  has_next: hasNext,
  is_first: (_, index) => index === 0,
  is_last: (items, index) => !hasNext(items, index),
  is_odd_item: (_, index) => index % 2 === 0,
  is_even_item: (_, index) => index % 2 === 1,
  item_parity: (_, index) => (index % 2 ? 'even' : 'odd'),
  item_parity_cap: (_, index) => (index % 2 ? 'Even' : 'Odd'),
  item_cycle: (_, index, values) => values[index % values.length],
};
