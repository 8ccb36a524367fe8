// Liquid's operators, `case` and `sort`, made to compare escaped strings and value objects by their value.

import { mayBeValueObject } from '../../../engine/plugin.js';
import { COMPARATORS, compareValueObjects, hasValueObject, sortByValue } from '../value-objects.js';
import { textOf } from './escaped-strings.js';
import type { Coroutine, Handler, Liquid, LiquidContext, Operator } from './types.js';

/** A Drop, such as `empty`, which compares itself or has a value that Liquid asks for. */
function isComparable(value: unknown): boolean {
  return typeof value === 'object' && value !== null && ('geq' in value || 'liquidMethodMissing' in value);
}

/** Liquid's operators, for which an escaped string is its text, and a value object its value. */
export function adaptOperators(operators: Readonly<Record<string, Operator>>): Record<string, Operator> {
  const adapt = (name: string, operator: Operator): Operator => {
    const compares = COMPARATORS.includes(name);
    return (...args) => {
      if (typeof args[0] !== 'object' && typeof args[1] !== 'object') return operator(...args);
      const operands = args.map(textOf);
      const [left, right] = operands;
      if (isComparable(left) || isComparable(right)) return operator(...operands);
      if (name === 'contains' && hasValueObject(left, right)) return true;
      return (compares ? compareValueObjects(name, left, right) : undefined) ?? operator(...operands);
    };
  };
  return Object.fromEntries(Object.entries(operators).map(([name, operator]) => [name, adapt(name, operator)]));
}

/** The tag `case`, which compares a value object as `==` does. */
export function caseTag(liquid: Liquid): Liquid['tags']['case'] {
  const { operators } = liquid.options;

  /** Liquid asks an object that has all these methods, and calls no operator itself. */
  function comparable(subject: unknown, context: LiquidContext): object {
    const method = (name: string) => (other: unknown) => operators[name]?.(subject, other, context);
    return { equals: method('=='), gt: method('>'), geq: method('>='), lt: method('<'), leq: method('<=') };
  }

  return class extends liquid.tags.case {
    constructor(...args: unknown[]) {
      super(...args);
      const evaluate = this.value.value.bind(this.value);
      this.value.value = function* (context, lenient): Coroutine {
        const subject = yield evaluate(context, lenient);
        const isOurs = mayBeValueObject(subject) && !isComparable(subject);
        return isOurs ? comparable(subject, context) : subject;
      };
    }
  };
}

/** The filter `sort`, which would compare decimals as text. `map` is Liquid's filter of that name. */
export function sortingByValue(sort: Handler, map: Handler): Handler {
  return function* (items, property): Coroutine {
    if (!Array.isArray(items)) return yield sort.call(this, items, property);
    const keys = property ? yield map.call(this, items, property) : items;
    return sortByValue(items, keys as unknown[]) ?? (yield sort.call(this, items, property));
  };
}
