import { toText, type CodeBuilder, type CompiledTag, type TagUse, type Value } from '../../engine/plugin.js';
import { requireNumber } from '../../java/formats/numbers.js';
import { requiredLiteral } from '../../java/tags/attributes.js';
import { BEAN_ATTRIBUTES, beanNamed, beanValue } from '../../java/tags/beans.js';
import { itemsOf } from '../../java/tags/items.js';

const NOT_A_NUMBER = /^\s*[^\d\s-]/;

export const iterate: CompiledTag = {
  required: ['id'],
  optional: [...BEAN_ATTRIBUTES, 'collection', 'indexId', 'offset', 'length', 'type'],
  compile(tag, code) {
    const item = requiredLiteral(tag, 'id');
    const indexId = tag.literal('indexId');
    const offset = code.variable(tag.variable);
    const round = code.temporary();
    const collection = tag.data('collection') ?? beanValue(tag, code);
    const items = code.call(itemsBetween, collection, offset, countIn(tag, code, 'length'));
    const setIndex = indexId === undefined ? [] : [code.set(indexId, code.call(sum, offset, code.variable(round)))];
    return [
      code.set(tag.variable, countIn(tag, code, 'offset')),
      code.each(items, { item, index: round }, [...setIndex, ...tag.body()]),
    ];
  },
};

/** The attribute is a number, or the name of a variable that holds one. */
function countIn(tag: TagUse, code: CodeBuilder, attribute: string): Value {
  const value = tag.data(attribute);
  const isName = value?.kind === 'constant' && NOT_A_NUMBER.test(toText(value.value));
  return code.call(toCount, isName ? beanNamed(code, value, undefined) : value);
}

export function toCount(value: unknown): number {
  return toText(value) === '' ? 0 : Math.max(0, Math.trunc(Number(requireNumber(value))));
}

/** A length of zero is no limit. */
export function itemsBetween(collection: unknown, offset: number, length: number): readonly unknown[] {
  const items = itemsOf(collection);
  if (length) return items.slice(offset, offset + length);
  return offset ? items.slice(offset) : items;
}

export function sum(first: number, second: number): number {
  return first + second;
}
