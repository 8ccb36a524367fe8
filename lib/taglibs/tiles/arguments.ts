import {
  call,
  childrenOf,
  constant,
  host,
  list,
  tagKey,
  type Code,
  type CodeBuilder,
  type Expression,
  type TagUse,
  type Value,
} from '../../engine/plugin.js';
import { isImplicit } from '../../java/servlet/implicit.js';

/** The tag's attributes of these names, as the arguments of an insert or a put. */
export function argumentsOf(tag: TagUse, names: readonly string[]): Record<string, Value | undefined> {
  const args = Object.fromEntries(names.filter((name) => tag.has(name)).map((name) => [name, tag.value(name)]));
  if (args.cacheKey) args.cacheKey = keyCode(args.cacheKey);
  return args;
}

function keyCode(key: Expression): Expression {
  const lambda = (body: Expression): Expression => ({ kind: 'lambda', params: [], body });
  const ofPage = variablesIn(key).filter(
    ({ name, from }) => from === 'page' || (from === undefined && !isImplicit(name)),
  );
  const variables = list(ofPage.map((each) => list([constant(each.name), each])));
  return call(tagKey, host('render'), host('frame'), lambda(key), lambda(variables));
}

function variablesIn(node: Expression): (Expression & { kind: 'variable' })[] {
  return node.kind === 'variable' ? [node] : childrenOf(node).flatMap(variablesIn);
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
