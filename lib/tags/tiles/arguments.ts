import { call, host } from '../../expressions/tree.js';
import { readKey } from '../../runtime/cache/key.js';
import type { Code, CodeBuilder, TagUse, Value } from '../../templates/tag.js';

export const POLICY = ['fallback', 'timeout', 'cache', 'cacheKey'];

/** The tag's attributes of these names, as the arguments of an insert or a put. */
export function argumentsOf(tag: TagUse, names: readonly string[]): Record<string, Value | undefined> {
  const args = Object.fromEntries(names.filter((name) => tag.has(name)).map((name) => [name, tag.value(name)]));
  const key = args.cacheKey;
  if (key) args.cacheKey = call(readKey, host('render'), { kind: 'lambda', params: [], body: key });
  return args;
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
