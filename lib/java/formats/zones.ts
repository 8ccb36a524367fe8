// Time zones. A wall time is what a zone's clocks show, held as the instant at which UTC's clocks show the same.

import { memoize } from '../../engine/plugin.js';
import { badValue } from '../errors.js';

export interface Zone {
  /** Milliseconds ahead of UTC at an instant. */
  offsetAt(time: number): number;
  nameAt(time: number, locale: string, style: 'short' | 'long'): string;
}

const SECOND = 1000;
const MINUTE = 60_000;
export const HOUR = 3_600_000;
export const DAY = 86_400_000;

const FIXED_OFFSET = /^(?:GMT|UTC)?([+-]\d\d?(?::?\d\d)?)$/;
const OFFSET_PARTS = /^([+−-])(\d\d?)(?::?(\d\d))?(?::(\d\d))?$/;

/** Intl takes `GMT` for UTC, and calls it so. This zone has the names of GMT. */
const ZONE_NAMED_GMT = 'Africa/Abidjan';

/** Intl abbreviates only the zones that a locale's readers know, so these locales are asked in turn. */
const ABBREVIATING_LOCALES = ['en-US', 'en-GB', 'en-AU', 'en-IN', 'en-ZA', 'en-SG', 'en-CA', 'ja', 'pt-BR'];
/** For the zones that no locale abbreviates. */
const ABBREVIATIONS: Readonly<Record<string, string>> = {
  'Coordinated Universal Time': 'UTC',
  'China Standard Time': 'CST',
  'Korean Standard Time': 'KST',
  'Moscow Standard Time': 'MSK',
};

type NameStyle = 'short' | 'long' | 'longOffset';

const nameFormat = /* @__PURE__ */ memoize(
  (timeZone: string, locale: string, timeZoneName: NameStyle) =>
    new Intl.DateTimeFormat(locale, { timeZone, timeZoneName, year: 'numeric' }),
);

function intlName(timeZone: string, time: number, locale: string, style: NameStyle): string {
  const parts = nameFormat(timeZone, locale, style).formatToParts(time);
  return parts.find(({ type }) => type === 'timeZoneName')?.value ?? timeZone;
}

/** The zone of an IANA name, or of an offset such as `GMT+2` or `-05:30`. */
export const zoneOf = /* @__PURE__ */ memoize((id: string): Zone => {
  const [, written] = FIXED_OFFSET.exec(id) ?? [];
  const offset = written === undefined ? undefined : readOffset(written);
  if (offset !== undefined && Math.abs(offset) < DAY)
    return { offsetAt: () => offset, nameAt: () => offsetName(offset) };
  if (id === 'UTC') return { offsetAt: () => 0, nameAt: (time, locale, style) => intlName(id, time, locale, style) };
  return id === 'GMT' ? namedZone(ZONE_NAMED_GMT, () => 0) : namedZone(id, offsetsOf(id));
});

function offsetsOf(timeZone: string): Zone['offsetAt'] {
  let format: Intl.DateTimeFormat;
  try {
    format = nameFormat(timeZone, 'en-US', 'longOffset');
  } catch {
    badValue(timeZone, 'a time zone', 'Use a name such as Europe/Paris, or an offset such as GMT+2.');
  }
  return (time) => {
    const printed = format.format(time);
    return readOffset(printed.slice(printed.indexOf('GMT') + 'GMT'.length));
  };
}

function namedZone(timeZone: string, offsetAt: Zone['offsetAt']): Zone {
  return {
    offsetAt,
    nameAt(time, locale, style) {
      if (style === 'long') return intlName(timeZone, time, locale, style);
      for (const asked of [locale, ...ABBREVIATING_LOCALES]) {
        const name = intlName(timeZone, time, asked, style);
        const isOffset = /[+−-]/.test(name) || name === 'UTC';
        if (!isOffset) return name;
      }
      return ABBREVIATIONS[intlName(timeZone, time, 'en-US', 'long')] ?? offsetName(offsetAt(time));
    },
  };
}

function offsetName(offset: number): string {
  return `GMT${writeOffset(offset, ':')}`;
}

/** Reads `+2`, `-0530` or `+00:09:21`. Anything else is zero. */
export function readOffset(text: string): number {
  const [, sign = '+', hours = 0, minutes = 0, seconds = 0] = OFFSET_PARTS.exec(text) ?? [];
  const size = Number(hours) * HOUR + Number(minutes) * MINUTE + Number(seconds) * SECOND;
  return sign === '+' ? size : -size;
}

export function writeOffset(offset: number, separator: string): string {
  const minutes = Math.trunc(Math.abs(offset) / MINUTE);
  const pad = (value: number): string => String(value).padStart(2, '0');
  return `${offset < 0 ? '-' : '+'}${pad(Math.trunc(minutes / 60))}${separator}${pad(minutes % 60)}`;
}

/** When a zone's clocks show a wall time: the later instant if they do twice, and none if they skip it. */
export function instantOf(wallTime: number, zone: Zone): number | undefined {
  return [DAY, -DAY]
    .map((shift) => wallTime - zone.offsetAt(wallTime + shift))
    .find((time) => time + zone.offsetAt(time) === wallTime);
}
