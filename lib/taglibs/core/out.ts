import {
  AttributeValue,
  Authored,
  escapeHtml,
  leavesOf,
  Markup,
  Mixed,
  Printed,
  raw,
  toText,
  type CodeBuilder,
  type CompiledTag,
  type Value,
} from '../../engine/plugin.js';
import { keepingScheme, textOfMarkup, unescaped } from '../../java/tags/escaped.js';
import { holdsMarkup } from '../../java/tags/result.js';
import { firstPresent, valueOrBody } from '../tiles/arguments.js';

export const out: CompiledTag = {
  required: ['value'],
  optional: ['default', 'escapeXml'],
  compile(tag, code) {
    const write = (value: Value): ReturnType<CodeBuilder['write']> =>
      code.write(escapedIf(code, tag.compat, tag.flag('escapeXml', true), value));
    const data = tag.data('value')!;
    const given = data.kind === 'join' ? data : tag.value('value')!;
    if (given.kind === 'join' || (!tag.has('default') && !tag.hasBody)) return write(given);
    // The body is rendered only where it is needed.
    const { before, value: fallback } = valueOrBody(tag, code, 'default');
    const value = code.variable(tag.variable);
    const absent = code.when(code.call(isAbsent, value), [
      ...before,
      code.set(tag.variable, code.call(firstPresent, fallback, code.constant(''))),
    ]);
    return [code.set(tag.variable, given), absent, ...write(value)];
  },
};

/** What to write for a value whose tag says whether to escape it. Escaped, even its author's markup is data. */
export function escapedIf(code: CodeBuilder, compat: boolean, escape: Value, value: Value): Value {
  const parts = !compat && value.kind === 'join' ? code.list(value.parts) : undefined;
  const escaped = parts ? joinedAsData(code, parts) : code.call(compat ? asEntities : asData, value);
  const asItIs = parts ? code.call(allAsRaw, parts) : code.call(asRaw, value);
  return escape.kind === 'constant' ? (escape.value ? escaped : asItIs) : code.choose(escape, escaped, asItIs);
}

function joinedAsData(code: CodeBuilder, parts: Value): Value {
  const text = code.call(allAsData, parts);
  const first = parts.kind === 'list' ? parts.items[0] : undefined;
  if (first?.kind !== 'constant' || typeof first.value !== 'string' || !first.value.includes(':')) return text;
  return code.call(keepingScheme, code.constant(new Authored(first.value)), text);
}

export function isAbsent(value: unknown): boolean {
  return value == null;
}

export function asData(value: unknown): unknown {
  if (typeof value === 'string') return value;
  if (!(value instanceof Markup)) return value ?? '';
  const leaves = leavesOf(value);
  if (leaves.length === 1 && leaves[0] instanceof Printed) return leaves[0];
  const text = unescaped(value);
  // An author's text that escaping would not change, such as `display:none` or `false`, is still the author's.
  return !holdsMarkup(text) && leaves.every((leaf) => leaf instanceof Authored) ? value : textOfMarkup(value, text);
}

export function allAsData(parts: unknown[]): string {
  return parts.map(unescaped).join('');
}

/** Joined as text, the data in a captured body would lose its escaping. */
export function allAsRaw(parts: unknown[]): Markup {
  if (!parts.some((part) => part instanceof Mixed)) return raw(parts.map(toText).join(''));
  return new Mixed(parts.filter((part) => toText(part) !== '').map(asRaw));
}

/** With `compat` nothing else escapes, so the tag does. */
export function asEntities(value: unknown): string {
  return escapeHtml(toText(value));
}

/** Markup stays as it is: the data in a captured body is still escaped, once. */
export function asRaw(value: unknown): Markup {
  return raw(value instanceof AttributeValue ? value.value : value);
}
