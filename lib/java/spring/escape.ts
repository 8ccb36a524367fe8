// Spring's `htmlEscape` and `javaScriptEscape`, for its tags and for FreeMarker's request context.

import { escapeHtml, toBoolean, toText, type RenderState } from '../../engine/plugin.js';
import { escapeXml } from '../tags/escaped.js';

const SPECIAL_IN_SCRIPT = /\r\n?|["'\\/<>\t\n\f\v\u2028\u2029]|[\b]/g;

/** Any other special character gets a backslash before it. */
const SCRIPT_ESCAPES: Readonly<Record<string, string>> = {
  '\t': '\\t',
  '\n': '\\n',
  '\r': '\\n',
  '\r\n': '\\n',
  '\f': '\\f',
  '\b': '\\b',
  '\v': '\\v',
  '<': '\\u003C',
  '>': '\\u003E',
  '\u2028': '\\u2028',
  '\u2029': '\\u2029',
};

/** Without `compat`, either flag makes the whole value data, which is then escaped for its output context. */
export function escapeAsAsked(render: RenderState, value: unknown, forHtml: unknown, forScript: boolean): unknown {
  if (value == null || !(forScript || toBoolean(forHtml))) return value;
  if (!render.environment.compat) return escapeXml(render, value);
  // Spring spells the quotes in another way than JSTL.
  const text = toBoolean(forHtml)
    ? escapeHtml(toText(value)).replaceAll('&#034;', '&quot;').replaceAll('&#039;', '&#39;')
    : toText(value);
  return forScript ? text.replace(SPECIAL_IN_SCRIPT, (char) => SCRIPT_ESCAPES[char] ?? `\\${char}`) : text;
}
