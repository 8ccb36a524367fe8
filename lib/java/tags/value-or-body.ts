import type { Code, CodeBuilder, TagUse, Value } from '../../engine/plugin.js';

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
