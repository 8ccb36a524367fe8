// The `bean:` tags that set the variable which their `id` names.

import type { CompiledTag } from '../../engine/plugin.js';
import { requiredData, requiredLiteral } from '../../java/tags/attributes.js';
import { BEAN_ATTRIBUTES, beanValue } from '../../java/tags/beans.js';
import { lengthOf } from '../../java/tags/items.js';
import { firstPresent, valueOrBody } from '../../java/tags/value-or-body.js';

export const define: CompiledTag = {
  required: ['id'],
  optional: [...BEAN_ATTRIBUTES, 'value', 'toScope', 'type'],
  compile(tag, code) {
    const sources = [tag.has('name'), tag.has('value'), tag.hasBody].filter(Boolean);
    if (sources.length !== 1) tag.fail('needs exactly one of "name", "value" and a body');
    const { before, value } = valueOrBody(tag, code);
    const defined = value ? code.call(firstPresent, value, code.constant('')) : beanValue(tag, code);
    return [...before, code.set(requiredLiteral(tag, 'id'), defined, tag.literal('toScope'))];
  },
};

export const size: CompiledTag = {
  required: ['id'],
  optional: [...BEAN_ATTRIBUTES, 'collection'],
  empty: true,
  compile: (tag, code) => [
    code.set(requiredLiteral(tag, 'id'), code.call(lengthOf, tag.data('collection') ?? beanValue(tag, code))),
  ],
};

/** A tag that reads a header or a parameter: from `allValues` if it has `multiple`, and otherwise from `firstValues`. */
export function requestTag(firstValues: string, allValues: string): CompiledTag {
  return {
    required: ['id', 'name'],
    optional: ['value', 'multiple'],
    empty: true,
    compile(tag, code) {
      const isMultiple = tag.has('multiple');
      const found = code.member(code.variable(isMultiple ? allValues : firstValues), requiredData(tag, 'name'));
      const value = tag.data('value');
      const fallback = value && isMultiple ? code.list([value]) : value;
      return [code.set(requiredLiteral(tag, 'id'), code.call(firstPresent, found, fallback))];
    },
  };
}
