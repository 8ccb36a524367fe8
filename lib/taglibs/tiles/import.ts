import {
  emptyTask,
  importAttributes,
  toText,
  writeScope,
  type CompiledTag,
  type Frame,
  type RenderState,
  type ScopeName,
  type Task,
} from '../../engine/plugin.js';

/** `variableAttribute` is the tag's attribute that names the variable. */
function importTag(variableAttribute: string): CompiledTag['compile'] {
  return (tag, code) => {
    const name = tag.data('name');
    const variable = tag.literal(variableAttribute);
    const to = name ? variable : undefined;
    const scope = tag.literal('scope') ?? 'page';
    const ignore = tag.flag('ignore');
    if (scope === 'page') return [code.import(name, to, ignore)];
    // The result is not needed: `set` throws if there is no such scope.
    code.set('', ignore, scope);
    const args = [name, code.constant(to), code.constant(scope), ignore];
    return [code.action(importToScope, args, { writes: false, effect: { kind: 'import', name, to, ignore } })];
  };
}

export function importToScope(
  render: RenderState,
  frame: Frame,
  name: unknown,
  to: string | undefined,
  scope: ScopeName,
  ignore: boolean,
): Task {
  const values = importAttributes(render, frame, name == null ? undefined : toText(name), ignore);
  for (const [key, value] of Object.entries(values)) writeScope(render, scope, to ?? key, value);
  return emptyTask();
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
