import {
  importAttributes,
  noSteps,
  toText,
  writeScope,
  type CompiledTag,
  type Frame,
  type RenderState,
  type ScopeName,
  type Steps,
} from '../../engine/plugin.js';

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
