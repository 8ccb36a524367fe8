import type { ScopeName } from '../../engine/model/scopes.js';
import { importAttributes } from '../../engine/render/attributes.js';
import { writeScope } from '../../engine/render/scopes.js';
import type { Frame, RenderState } from '../../engine/render/state.js';
import { noSteps, type Steps } from '../../engine/render/steps.js';
import type { CompiledTag } from '../../engine/tree/tag.js';
import { toText } from '../../engine/values/text.js';

/** `target` is the attribute that names the variable. */
function importTag(target: string): CompiledTag['compile'] {
  return (tag, code) => {
    const [name, to, scope = 'page', ignore] = [
      tag.data('name'),
      tag.literal(target),
      tag.literal('scope'),
      tag.flag('ignore'),
    ];
    if (scope === 'page') return [code.import(name, name && to, ignore)];
    // Setting nothing is what checks the scope's name.
    code.set('', ignore, scope);
    return [
      code.action(importToScope, [name, code.constant(name && to), code.constant(scope), ignore], { writes: false }),
    ];
  };
}

export function importToScope(
  render: RenderState,
  frame: Frame,
  name: unknown,
  to: string | undefined,
  scope: ScopeName,
  ignore: boolean,
): Steps {
  const values = importAttributes(render, frame, name == null ? undefined : toText(name), ignore);
  for (const [key, value] of Object.entries(values)) writeScope(render, scope, to ?? key, value);
  return noSteps();
}

export const importAttribute: CompiledTag = {
  optional: ['name', 'toName', 'scope', 'ignore'],
  empty: true,
  compile: importTag('toName'),
};
export const useAttribute: CompiledTag = {
  required: ['name'],
  optional: ['id', 'classname', 'scope', 'ignore'],
  empty: true,
  compile: importTag('id'),
};
