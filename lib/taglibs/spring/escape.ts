import {
  escapeHtml,
  toBoolean,
  toText,
  type CodeBuilder,
  type CompiledTag,
  type RenderState,
  type TagUse,
  type Value,
} from '../../engine/plugin.js';
import { configure, setting } from '../../java/formats/settings.js';
import { escapeXml } from '../../java/tags/escaped.js';

export const ESCAPES = ['htmlEscape', 'javaScriptEscape'];

const SCRIPT_ESCAPES: Readonly<Record<string, string>> = {
  ...{ '\t': '\\t', '\n': '\\n', '\r': '\\n', '\r\n': '\\n', '\f': '\\f', '\b': '\\b', '\v': '\\v' },
  ...{ '<': '\\u003C', '>': '\\u003E', '\u2028': '\\u2028', '\u2029': '\\u2029' },
};

/** A value as the tag's `htmlEscape` and `javaScriptEscape` want it. */
export function escaping(tag: TagUse, code: CodeBuilder, value: Value): Value {
  const html = tag.has('htmlEscape') ? tag.flag('htmlEscape') : setting(code, 'htmlEscape');
  return code.call(escapeAsAsked, code.context, value, html, tag.flag('javaScriptEscape'));
}

/** Without `compat`, either one makes the whole value data, which is then escaped for its place. */
export function escapeAsAsked(render: RenderState, value: unknown, html: unknown, script: boolean): unknown {
  if (value == null || !(script || toBoolean(html))) return value;
  if (!render.environment.compat) return escapeXml(render, value);
  // Spring spells the quotes in another way than JSTL.
  const text = toBoolean(html)
    ? escapeHtml(toText(value)).replaceAll('&#034;', '&quot;').replaceAll('&#039;', '&#39;')
    : toText(value);
  if (!script) return text;
  return text.replace(/\r\n?|["'\\/<>\t\n\f\v\u2028\u2029]|[\b]/g, (char) => SCRIPT_ESCAPES[char] ?? `\\${char}`);
}

export const htmlEscape: CompiledTag = {
  required: ['defaultHtmlEscape'],
  compile: (tag, code) => [...configure(tag, code, 'htmlEscape', tag.flag('defaultHtmlEscape')), ...tag.body()],
};

export const escapeBody: CompiledTag = {
  optional: ESCAPES,
  compile: (tag, code) => [
    ...code.capture(tag.variable, tag.body(), false),
    ...code.write(escaping(tag, code, code.variable(tag.variable))),
  ],
};
