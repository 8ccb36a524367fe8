import { cached } from '../../engine/plugin.js';
import { badValue } from './faults.js';

export interface Zone {
  /** Milliseconds ahead of UTC at an instant. */
  offsetAt(time: number): number;
  nameAt(time: number, locale: string, style: 'short' | 'long'): string;
}

export const DAY = 86_400_000;

/** Intl abbreviates only the zones that a locale's readers know, so these are asked in turn. */
const ABBREVIATING = ['en-US', 'en-GB', 'en-AU', 'en-IN', 'en-ZA', 'en-SG', 'en-CA', 'ja', 'pt-BR'];
/** Those that no locale abbreviates. */
const ABBREVIATIONS: Readonly<Record<string, string>> = {
  'Coordinated Universal Time': 'UTC',
  'China Standard Time': 'CST',
  'Korean Standard Time': 'KST',
  'Moscow Standard Time': 'MSK',
};

const namer = cached((timeZone: string, locale: string, timeZoneName: 'short' | 'long' | 'longOffset') => {
  return new Intl.DateTimeFormat(locale, { timeZone, timeZoneName, year: 'numeric' });
});

function nameIn(format: Intl.DateTimeFormat, time: number): string {
  return format.formatToParts(time).find(({ type }) => type === 'timeZoneName')!.value;
}

/** An IANA name, or an offset such as `GMT+2` or `-05:30`. */
export const zoneOf = cached((id: string): Zone => {
  const [, offset] = /^(?:GMT|UTC)?([+-]\d\d?(?::?\d\d)?)$/.exec(id) ?? [];
  const fixed = offset === undefined ? undefined : readOffset(offset);
  if (fixed !== undefined && Math.abs(fixed) < DAY)
    return { offsetAt: () => fixed, nameAt: () => `GMT${writeOffset(fixed, ':')}` };
  if (id === 'UTC')
    return { offsetAt: () => 0, nameAt: (time, locale, style) => nameIn(namer(id, locale, style), time) };
  const timeZone = id === 'GMT' ? 'Africa/Abidjan' : id;
  let offsets: Intl.DateTimeFormat;
  try {
    offsets = namer(timeZone, 'en-US', 'longOffset');
  } catch {
    badValue(id, 'a time zone', 'Use a name such as Europe/Paris, or an offset such as GMT+2.');
  }
  const offsetAt = (time: number): number => (id === 'GMT' ? 0 : readOffset(offsets.format(time).split('GMT')[1]!));
  return {
    offsetAt,
    nameAt(time, locale, style) {
      if (style === 'long') return nameIn(namer(timeZone, locale, style), time);
      for (const reader of [locale, ...ABBREVIATING]) {
        const name = nameIn(namer(timeZone, reader, style), time);
        if (!/[+−-]/.test(name) && name !== 'UTC') return name;
      }
      return ABBREVIATIONS[nameIn(namer(timeZone, 'en-US', 'long'), time)] ?? `GMT${writeOffset(offsetAt(time), ':')}`;
    },
  };
});

/** Reads `+2`, `-0530` or `+00:09:21`. Anything else is zero. */
export function readOffset(text: string): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] = /^([+−-])(\d\d?)(?::?(\d\d))?(?::(\d\d))?$/.exec(text) ?? [];
  return (sign === '+' || !sign ? 1000 : -1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
}

export function writeOffset(offset: number, separator: string): string {
  const minutes = Math.trunc(Math.abs(offset) / 60_000);
  const pad = (value: number): string => String(value).padStart(2, '0');
  return `${offset < 0 ? '-' : '+'}${pad(Math.trunc(minutes / 60))}${separator}${pad(minutes % 60)}`;
}

/** When a zone's clocks show `wall`: the later time if they do twice, and none if they skip it. */
export function instantOf(wall: number, zone: Zone): number | undefined {
  return [DAY, -DAY]
    .map((shift) => wall - zone.offsetAt(wall + shift))
    .find((time) => time + zone.offsetAt(time) === wall);
}
