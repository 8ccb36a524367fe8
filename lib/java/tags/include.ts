// What `jsp:include` and `c:import` share.

import type { Code, CodeBuilder, TagUse, Value } from '../../engine/plugin.js';
import { requiredData, requiredValue } from './attributes.js';
import { urlText } from './escaped.js';
import { collectParams } from './params.js';

/**
 * The path in one of the tag's attributes. A literal path stays a constant, so that its template can be inlined. It
 * also stays Markup, so that a missing file that the author named is never taken for one that a request named.
 */
export function includePath(tag: TagUse, code: CodeBuilder, attribute: string): Value {
  const data = requiredData(tag, attribute);
  const hasQuery =
    data.kind === 'join' && data.parts.some((part) => part.kind === 'constant' && String(part.value).includes('?'));
  const path = requiredValue(tag, attribute);
  return hasQuery ? code.call(urlText, code.context, path) : path;
}

/** Includes a template, with the parameters in the tag's body. `before` collects them. */
export function includeWithParams(tag: TagUse, code: CodeBuilder, template: Value): { before: Code[]; include: Code } {
  const { before, params } = collectParams(tag, code);
  return { before, include: code.insert('include', params ? { template, params } : { template }) };
}
