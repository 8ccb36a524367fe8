// The values of those special variables that are known only while the page runs.

import { formatLocale, lookUp, ownValue, type Frame, type RenderState } from '../../../engine/plugin.js';
import { Locale } from '../../../java/servlet/servlet.js';
import { TypedDate, type Formats } from './formats.js';
import { asString, hashOf } from './values.js';

/** `.vars[key]` and `.globals[key]`. `scopes` come before the model's, and the innermost is the last. */
export function variableNamed(render: RenderState, frame: Frame, key: unknown, ...scopes: object[]): unknown {
  const name = asString(key);
  return scopes.map((scope) => ownValue(scope, name)).findLast((value) => value != null) ?? lookUp(render, frame, name);
}

export function hashOfPresent(entries: readonly (readonly unknown[])[]): Map<string, unknown> {
  return hashOf(entries.filter(([, value]) => value != null).flat());
}

export function zoneName(formats: Formats): string {
  return formats.zoneName;
}

export function settingNamed({ settings }: Formats, name: keyof Formats['settings']): string | undefined {
  return settings[name];
}

export function now(): Date {
  return new TypedDate(Date.now(), 'datetime');
}

export function localeObject({ settings, render }: Formats): Locale {
  return new Locale(formatLocale(settings.locale ?? render.locale));
}
