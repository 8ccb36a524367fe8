// The locale, the time zone and the other settings that a tag makes for the tags after it. As in JSTL, each is a
// variable of some scope.

import {
  Setting,
  toText,
  type Code,
  type CodeBuilder,
  type RenderState,
  type TagUse,
  type Value,
} from '../../engine/plugin.js';
import { zoneOf, type Zone } from '../formats/zones.js';

type SettingName = 'locale' | 'timeZone' | 'bundle' | 'htmlEscape';

export function readSetting(code: CodeBuilder, name: SettingName): Value {
  return code.call(settingValue, code.variable(`tilework.${name}`));
}

export function settingValue(setting: unknown): unknown {
  return setting instanceof Setting ? setting.value : undefined;
}

/** Sets the tag's `var`, or the setting itself if the tag has no `var`. */
export function setVarOrSetting(tag: TagUse, code: CodeBuilder, name: SettingName, value: Value): Code[] {
  const variable = tag.literal('var');
  const scope = tag.literal('scope');
  if (variable !== undefined) return [code.set(variable, value, scope)];
  return [code.set(`tilework.${name}`, code.call(newSetting, value), scope)];
}

export function newSetting(value: unknown): Setting {
  return new Setting(value);
}

/** The locale in force, in any spelling: the tag's own, the setting, or the render's. */
export function currentLocale(code: CodeBuilder, own?: Value): Value {
  return code.call(chooseLocale, code.context, readSetting(code, 'locale'), own);
}

export function chooseLocale(render: RenderState, setting: unknown, own: unknown): string {
  return toText(own) || (setting === undefined ? (render.options.locale ?? '') : toText(setting));
}

/** The time zone in force: the tag's own, that of the `timeZone` around it, the setting, or the container's. */
export function currentZone(tag: TagUse, code: CodeBuilder): Value {
  const around = tag.closest('timeZone');
  const setting = around ? code.variable(around.variable) : readSetting(code, 'timeZone');
  return code.call(chooseZone, code.context, setting, tag.data('timeZone'));
}

export function chooseZone(render: RenderState, setting: unknown, own: unknown): Zone {
  return zoneOf(toText(own).trim() || toText(setting) || render.timeZone);
}
