import {
  Setting,
  toText,
  type Code,
  type CodeBuilder,
  type CompiledTag,
  type RenderState,
  type TagUse,
  type Value,
} from '../../engine/plugin.js';
import { zoneOf, type Zone } from './zones.js';

type SettingName = 'locale' | 'timeZone' | 'bundle' | 'htmlEscape';

export function newSetting(value: unknown): Setting {
  return new Setting(value);
}

export function settingValue(setting: unknown): unknown {
  return setting instanceof Setting ? setting.value : undefined;
}

export function setting(code: CodeBuilder, name: SettingName): Value {
  return code.call(settingValue, code.variable(`tilework.${name}`));
}

/** Sets the tag's `var`, or else the setting itself. */
export function configure(tag: TagUse, code: CodeBuilder, name: SettingName, value: Value): Code[] {
  const [variable, scope] = [tag.literal('var'), tag.literal('scope')];
  if (variable !== undefined) return [code.set(variable, value, scope)];
  return [code.set(`tilework.${name}`, code.call(newSetting, value), scope)];
}

/** The locale in force, in any spelling. */
export function localeAt(code: CodeBuilder, given?: Value): Value {
  return code.call(chooseLocale, code.context, setting(code, 'locale'), given);
}

export function chooseLocale(render: RenderState, set: unknown, given: unknown): string {
  return toText(given) || (set === undefined ? (render.options.locale ?? '') : toText(set));
}

/** The time zone in force: the tag's own, that of the `timeZone` around it, the setting, or the container's. */
export function zoneAt(tag: TagUse, code: CodeBuilder): Value {
  const around = tag.closest('timeZone');
  const set = around ? code.variable(around.variable) : setting(code, 'timeZone');
  return code.call(chooseZone, code.context, set, tag.data('timeZone'));
}

export function chooseZone(render: RenderState, set: unknown, given: unknown): Zone {
  return zoneOf(toText(given).trim() || toText(set) || render.timeZone);
}

export function zoneName(value: unknown): string {
  return toText(value).trim() || 'GMT';
}

export const setLocale: CompiledTag = {
  required: ['value'],
  optional: ['variant', 'scope'],
  empty: true,
  compile: (tag, code) => configure(tag, code, 'locale', code.call(localeName, tag.data('value'), tag.data('variant'))),
};

export function localeName(value: unknown, variant: unknown): string {
  return [value, variant].map(toText).filter(Boolean).join('_');
}

export const setTimeZone: CompiledTag = {
  required: ['value'],
  optional: ['var', 'scope'],
  empty: true,
  compile: (tag, code) => configure(tag, code, 'timeZone', code.call(zoneName, tag.data('value'))),
};

export const timeZone: CompiledTag = {
  required: ['value'],
  compile: (tag, code) => [code.set(tag.variable, code.call(zoneName, tag.data('value'))), ...tag.body()],
};

/** The host has decoded the request by the time a page renders. */
export const requestEncoding: CompiledTag = { optional: ['value'], empty: true, compile: () => [] };
