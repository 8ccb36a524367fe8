// Writing a value for a tag that has a switch for escaping, such as `escapeXml` of `c:out`.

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
  type TagUse,
  type Value,
} from '../../engine/plugin.js';
import { holdsMarkup } from './authored.js';
import { keepingScheme, textOfMarkup, unescaped } from './escaped.js';

/** The value as data if the tag's `attribute` is true or absent, and otherwise as markup. */
export function escapedIf(tag: TagUse, code: CodeBuilder, attribute: string, value: Value): Value {
  const parts = !tag.compat && value.kind === 'join' ? value.parts : undefined;
  const escaped = parts ? joinedAsData(code, parts) : code.call(tag.compat ? asEntities : asData, value);
  const notEscaped = parts ? code.call(allAsRaw, code.list(parts)) : code.call(asRaw, value);
  const escapes = tag.flag(attribute, true);
  if (escapes.kind !== 'constant') return code.choose(escapes, escaped, notEscaped);
  return escapes.value ? escaped : notEscaped;
}

function joinedAsData(code: CodeBuilder, parts: readonly Value[]): Value {
  const text = code.call(allAsData, code.list(parts));
  const [first] = parts;
  if (first?.kind !== 'constant' || typeof first.value !== 'string' || !first.value.includes(':')) return text;
  return code.call(keepingScheme, code.constant(new Authored(first.value)), text);
}

/** Makes even an author's markup data, so that it is escaped when it is written. */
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

/** With `compat` nothing else escapes, so the tag does. */
export function asEntities(value: unknown): string {
  return escapeHtml(toText(value));
}

/** Markup stays as it is: the data in a captured body is still escaped, once. */
export function asRaw(value: unknown): Markup {
  return raw(value instanceof AttributeValue ? value.value : value);
}

export function allAsRaw(parts: unknown[]): Markup {
  if (!parts.some((part) => part instanceof Mixed)) return raw(parts.map(toText).join(''));
  // Joined as text, the data in a captured body would lose its escaping.
  return new Mixed(parts.filter((part) => toText(part) !== '').map(asRaw));
}
