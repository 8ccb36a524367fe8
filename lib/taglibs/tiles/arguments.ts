import { call, constant, host, list, mapChildren, variable, type Expression } from '../../engine/tree/expression.js';
import { tagKey } from '../../engine/features/cache/key.js';
import { isImplicit } from '../../java/servlet/implicit.js';
import type { Code, CodeBuilder, TagUse, Value } from '../../engine/tree/tag.js';
import { IN_SCOPES, FRAME } from '../../engine/tree/node.js';

export const POLICY = ['fallback', 'timeout', 'cache', 'cacheKey'];

/** The tag's attributes of these names, as the arguments of an insert or a put. */
export function argumentsOf(tag: TagUse, names: readonly string[]): Record<string, Value | undefined> {
  const args = Object.fromEntries(names.filter((name) => tag.has(name)).map((name) => [name, tag.value(name)]));
  if (args.cacheKey) args.cacheKey = keyCode(args.cacheKey);
  return args;
}

function keyCode(key: Expression): Expression {
  const lambda = (body: Expression): Expression => ({ kind: 'lambda', params: [], body });
  const names = [...variablesIn(key)].filter(
    (name) => !isImplicit(name) && name !== FRAME && !name.startsWith(IN_SCOPES),
  );
  const variables = list(names.map((name) => list([constant(name), variable(name)])));
  return call(tagKey, host('render'), variable(FRAME), lambda(key), lambda(variables));
}

function variablesIn(node: Expression, names = new Set<string>()): Set<string> {
  if (node.kind === 'variable') names.add(node.name);
  mapChildren(node, (child) => (variablesIn(child, names), child));
  return names;
}

export function firstPresent(first: unknown, second: unknown): unknown {
  return first ?? second;
}

/** A tag's `value`, or else its trimmed body. `before` must run before the value is read. */
export function valueOrBody(
  tag: TagUse,
  code: CodeBuilder,
  attribute = 'value',
): { before: Code[]; value: Value | undefined } {
  const value = tag.value(attribute);
  if (!tag.hasBody) return { before: [], value };
  const body = code.temporary();
  return {
    before: code.capture(body, tag.body()),
    value: value ? code.call(firstPresent, value, code.variable(body)) : code.variable(body),
  };
}
