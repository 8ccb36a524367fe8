import type { CodeBuilder, CompiledTag, TagUse, Value } from '../../engine/plugin.js';
import { escapeAsAsked } from '../../java/spring/escape.js';
import { readSetting, setVarOrSetting } from '../../java/tags/settings.js';

export const ESCAPE_ATTRIBUTES = ['htmlEscape', 'javaScriptEscape'];

/** A value as the tag's `htmlEscape` and `javaScriptEscape` want it. */
export function escapedForTag(tag: TagUse, code: CodeBuilder, value: Value): Value {
  const forHtml = tag.has('htmlEscape') ? tag.flag('htmlEscape') : readSetting(code, 'htmlEscape');
  return code.call(escapeAsAsked, code.context, value, forHtml, tag.flag('javaScriptEscape'));
}

export const htmlEscape: CompiledTag = {
  required: ['defaultHtmlEscape'],
  compile: (tag, code) => [...setVarOrSetting(tag, code, 'htmlEscape', tag.flag('defaultHtmlEscape')), ...tag.body()],
};

export const escapeBody: CompiledTag = {
  optional: ESCAPE_ATTRIBUTES,
  compile: (tag, code) => [
    ...code.capture(tag.variable, tag.body(), false),
    ...code.write(escapedForTag(tag, code, code.variable(tag.variable))),
  ],
};
