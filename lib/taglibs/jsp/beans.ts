// `jsp:useBean` and `jsp:getProperty`.

import { isPresent, TileworkError, toText, type CompiledTag, type RenderState } from '../../engine/plugin.js';
import { requiredLiteral } from '../../java/tags/attributes.js';
import { beanNamed, beanValue } from '../../java/tags/beans.js';
import { newPageMap } from '../../java/tags/page-maps.js';
import { firstPresent } from '../../java/tags/value-or-body.js';

/** Finds a variable, or else makes it. Pages use it for today's date, and for a map to fill with `c:set`. */
export const useBean: CompiledTag = {
  required: ['id'],
  optional: ['class', 'type', 'scope', 'beanName'],
  compile(tag, code) {
    const id = requiredLiteral(tag, 'id');
    const scope = tag.literal('scope') ?? 'page';
    const found = beanNamed(code, code.constant(id), scope);
    const made = code.call(newBean, code.context, code.constant(id), tag.data('class'));
    return [
      code.set(tag.variable, found),
      code.when(code.call(isPresent, code.variable(tag.variable)), [], [code.set(id, made, scope), ...tag.body()]),
    ];
  },
};

export function newBean(render: RenderState, id: string, className: unknown): Date | Map<string, unknown> {
  if (className === 'java.util.Date') return new Date();
  if (className === 'java.util.HashMap' || className === 'java.util.LinkedHashMap') return newPageMap(render);
  const reason = `<jsp:useBean> finds no "${id}" in its scope, and cannot make ${toText(className) || 'one'}`;
  throw new TileworkError('UNSUPPORTED', reason, { hint: 'Put it in the model, and write scope="request".' });
}

export const getProperty: CompiledTag = {
  required: ['name', 'property'],
  empty: true,
  // Unlike EL, it prints a property that is null as Java does.
  compile: (tag, code) => code.write(code.call(firstPresent, beanValue(tag, code), code.constant('null'))),
};
