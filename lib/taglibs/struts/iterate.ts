import { toText, type CompiledTag, type Value } from '../../engine/plugin.js';
import { toNumeric } from '../../java/formats/numbers.js';
import { itemsOf } from '../core/loops.js';
import { BEAN, beanNamed, beanValue } from './beans.js';

export const iterate: CompiledTag = {
  required: ['id'],
  optional: [...BEAN, 'collection', 'indexId', 'offset', 'length', 'type'],
  compile(tag, code) {
    const [item, index] = [tag.literal('id')!, tag.literal('indexId')];
    // A bound is a number, or the name of a variable that holds one.
    const bound = (attribute: string): Value => {
      const value = tag.data(attribute);
      const isName = value?.kind === 'constant' && /^\s*[^\d\s-]/.test(toText(value.value));
      return code.call(boundOf, isName ? beanNamed(code, value, undefined) : value);
    };
    const [offset, round] = [code.variable(tag.variable), code.temporary()];
    const items = code.call(itemsBetween, tag.data('collection') ?? beanValue(tag, code), offset, bound('length'));
    const count = index === undefined ? [] : [code.set(index, code.call(sum, offset, code.variable(round)))];
    return [
      code.set(tag.variable, bound('offset')),
      code.each(items, { item, index: round }, [...count, ...tag.body()]),
    ];
  },
};

export function boundOf(value: unknown): number {
  return toText(value) === '' ? 0 : Math.max(0, Math.trunc(Number(toNumeric(value))));
}

/** A length of zero is no limit. */
export function itemsBetween(collection: unknown, offset: number, length: number): readonly unknown[] {
  const items = itemsOf(collection);
  return offset || length ? items.slice(offset, length ? offset + length : undefined) : items;
}

export function sum(first: number, second: number): number {
  return first + second;
}
