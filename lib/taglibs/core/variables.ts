// `c:set` and `c:remove`.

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
import { requiredData, requiredLiteral } from '../../java/tags/attributes.js';
import { setProperty } from '../../java/tags/page-maps.js';
import { firstPresent, valueOrBody } from '../../java/tags/value-or-body.js';

const SCOPE_VARIABLE = /^(request|session|application)Scope$/;

export const set: CompiledTag = {
  optional: ['var', 'value', 'scope', 'target', 'property'],
  compile(tag, code) {
    const store = tag.has('target') ? setInTarget : setVariable;
    const given = tag.value('value');
    if (given) return [store(tag, code, given)];
    const { before, value } = valueOrBody(tag, code);
    return [...before, store(tag, code, code.call(firstPresent, value, code.constant('')))];
  },
};

function setVariable(tag: TagUse, code: CodeBuilder, value: Value): Code {
  const name = requiredLiteral(tag, 'var');
  const scope = tag.literal('scope');
  const mayRemove = !scope && tag.has('value');
  return code.set(name, mayRemove ? code.call(removeIfAbsent, code.context, code.constant(name), value) : value, scope);
}

function setInTarget(tag: TagUse, code: CodeBuilder, value: Value): Code {
  if (tag.has('var')) tag.fail('takes "var" or "target", and not both');
  const target = requiredData(tag, 'target');
  const property = requiredData(tag, 'property');
  const scope = target.kind === 'variable' && SCOPE_VARIABLE.exec(target.name)?.[1];
  if (!scope) return code.run(code.call(setProperty, code.context, target, property, value));
  return code.run(code.call(writeScope, code.context, code.constant(scope), code.call(toText, property), value));
}

export const remove: CompiledTag = {
  required: ['var'],
  optional: ['scope'],
  empty: true,
  compile(tag, code) {
    const name = requiredLiteral(tag, 'var');
    const scope = tag.literal('scope');
    const nothing = scope ? code.constant(undefined) : code.call(removeIfAbsent, code.context, code.constant(name));
    return [code.set(name, nothing, scope)];
  },
};

/** For a tag that names no scope, where a null removes the name from every scope. Returns the value. */
export function removeIfAbsent(render: RenderState, name: string, value?: unknown): unknown {
  if (value == null)
    for (const scope of ['request', 'session', 'application'] as const) writeScope(render, scope, name, undefined);
  return value;
}
