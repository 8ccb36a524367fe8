import { toText, type CompiledTag } from '../../engine/plugin.js';
import { setVarOrSetting } from '../../java/tags/settings.js';

export const setLocale: CompiledTag = {
  required: ['value'],
  optional: ['variant', 'scope'],
  empty: true,
  compile: (tag, code) =>
    setVarOrSetting(tag, code, 'locale', code.call(localeName, tag.data('value'), tag.data('variant'))),
};

export function localeName(value: unknown, variant: unknown): string {
  return [value, variant].map(toText).filter(Boolean).join('_');
}

export const setTimeZone: CompiledTag = {
  required: ['value'],
  optional: ['var', 'scope'],
  empty: true,
  compile: (tag, code) => setVarOrSetting(tag, code, 'timeZone', code.call(zoneName, tag.data('value'))),
};

/** The tags inside read its variable, through `currentZone`. */
export const timeZone: CompiledTag = {
  required: ['value'],
  compile: (tag, code) => [code.set(tag.variable, code.call(zoneName, tag.data('value'))), ...tag.body()],
};

export function zoneName(value: unknown): string {
  return toText(value).trim() || 'GMT';
}

/** Does nothing: the server has decoded the request by the time a page renders. */
export const requestEncoding: CompiledTag = { optional: ['value'], empty: true, compile: () => [] };
