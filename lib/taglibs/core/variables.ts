import {
  toText,
  writeScope,
  type Code,
  type CodeBuilder,
  type CompiledTag,
  type RenderState,
  type TagUse,
  type Value,
} from '../../engine/plugin.js';
import { setProperty } from '../jsp/use-bean.js';
import { firstPresent, valueOrBody } from '../tiles/arguments.js';

export const set: CompiledTag = {
  optional: ['var', 'value', 'scope', 'target', 'property'],
  compile(tag, code) {
    const store = tag.has('target') ? setInTarget : setVariable;
    if (tag.has('value')) return [store(tag, code, tag.value('value')!)];
    const { before, value } = valueOrBody(tag, code);
    return [...before, store(tag, code, code.call(firstPresent, value, code.constant('')))];
  },
};

function setVariable(tag: TagUse, code: CodeBuilder, value: Value): Code {
  const [name = tag.fail('needs the attribute "var"'), scope] = [tag.literal('var'), tag.literal('scope')];
  const mayRemove = !scope && tag.has('value');
  return code.set(name, mayRemove ? code.call(removeIfAbsent, code.context, code.constant(name), value) : value, scope);
}

function setInTarget(tag: TagUse, code: CodeBuilder, value: Value): Code {
  if (tag.has('var')) tag.fail('takes "var" or "target", and not both');
  const [target, property = tag.fail('needs the attribute "property"')] = [tag.data('target')!, tag.data('property')];
  const scope = target.kind === 'variable' && /^(request|session|application)Scope$/.exec(target.name)?.[1];
  if (!scope) return code.run(code.call(setProperty, code.context, target, property, value));
  return code.run(code.call(writeScope, code.context, code.constant(scope), code.call(toText, property), value));
}

export const remove: CompiledTag = {
  required: ['var'],
  optional: ['scope'],
  empty: true,
  compile(tag, code) {
    const [name, scope] = [tag.literal('var')!, tag.literal('scope')];
    return [
      code.set(
        name,
        scope ? code.constant(undefined) : code.call(removeIfAbsent, code.context, code.constant(name)),
        scope,
      ),
    ];
  },
};

/** With no scope named, a null removes the name from every scope. */
export function removeIfAbsent(render: RenderState, name: string, value?: unknown): unknown {
  if (value == null)
    for (const scope of ['request', 'session', 'application'] as const) writeScope(render, scope, name, undefined);
  return value;
}
