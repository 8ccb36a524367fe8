// The escapers of JavaScript. None leaves a `<`, with which a script element could be ended.

import { messageOf, TileworkError } from '../../model/errors.js';
import { isIterable, listOf } from '../../values/items.js';
import { isMapObject } from '../../values/realms.js';
import { scalarOf } from '../../values/value-objects.js';
import type { Escaper } from './types.js';

const SHORT_ESCAPES: Readonly<Record<string, string>> = { '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** `\u` is the one escape that strings, JSON, template literals and regular expressions all read alike. */
export function toUnicodeEscape(char: string): string {
  return `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

export function toScriptEscape(char: string): string {
  return SHORT_ESCAPES[char] ?? toUnicodeEscape(char);
}

/** For a string in any of the three quotes. `Cc` is the controls, and `Cs` is a surrogate that has lost its pair. */
export function escapeScriptString(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}"&'<>\\`\u2028\u2029]/gu, toScriptEscape);
}

export function escapeScriptTemplate(text: string): string {
  return escapeScriptString(text).replace(/[${]/g, toUnicodeEscape);
}

/** Leaves nothing that has a meaning in a regular expression or a comment. */
export function escapeScriptInert(text: string): string {
  return text.replace(/[^\w \u00A0-\u2027\u202A-\uFFFF]/g, toScriptEscape);
}

/** A JSON literal that cannot end a script element or an attribute. */
export function toScriptValue(value: unknown): string {
  if (typeof value === 'bigint') return String(value);
  try {
    const json = JSON.stringify(value, typeof value === 'object' ? toJsonData : undefined) ?? 'null';
    return json.replace(/[&'<>`\u2028\u2029]/g, toUnicodeEscape);
  } catch (cause) {
    if (cause instanceof TileworkError) throw cause;
    throw new TileworkError('RENDER_FAILED', `A value in a script cannot be written as JSON: ${messageOf(cause)}`, {
      cause,
      hint: 'Write only the fields that the script needs, or give the value a toJSON method.',
    });
  }
}

/** Escapes the `reserved` characters in the text of a string that is otherwise escaped already. */
export function reservedEscaper(reserved: string): Escaper {
  const set = `[${reserved.replace(/[[\]]/g, '\\$&')}]`;
  // JSON writes a quote as `\"`. Any other escape is passed over.
  const pattern = new RegExp(`\\\\?(${set})|\\\\.`, 'gu');
  return (text) => text.replace(pattern, (whole, char?: string) => char?.replace(/[^]/g, toUnicodeEscape) ?? whole);
}

/** Changes the text inside each string of a JSON literal. */
export function mapJsonStrings(json: string, change: Escaper): string {
  return json.replace(/"([^"\\]*(?:\\.[^"\\]*)*)"/g, (_, text: string) => `"${change(text)}"`);
}

/** JSON would write a Map or a Set as `{}`, and refuse a BigInt. */
function toJsonData(key: string, value: unknown): unknown {
  // In a script's literal, this key would set the object's prototype.
  if (key === '__proto__') return undefined;
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  // This refuses a promise, and unwraps a Long or a boxed value.
  const scalar = scalarOf(value);
  if (typeof scalar !== 'object') return toJsonData(key, scalar);
  if (isMapObject(value)) return Object.fromEntries(value);
  return isIterable(value) ? listOf(value) : value;
}
