// Writes dates in the formats of ISO 8601 and XML Schema.

import type { DateValue } from '../../../engine/plugin.js';
import { badPattern } from '../../../java/errors.js';
import { instantOf, writeOffset, type Zone } from '../../../java/formats/zones.js';

export type DateType = 'date' | 'time' | 'datetime';

/** The last field of a time. A `fraction` has only the digits that it needs, and `ms` always three. */
export type Accuracy = 'h' | 'm' | 's' | 'fraction' | 'ms';

export interface IsoFormat {
  /** XML Schema's dialect, in which a date has an offset too, and there is no year 0. */
  readonly isSchema: boolean;
  readonly accuracy: Accuracy;
  /** If it is not said, an instant shows its offset and a value without a zone shows none. */
  readonly showsOffset?: boolean | undefined;
  readonly isUtc: boolean;
}

/** The options of a format. At most one of each group may be given. */
const ACCURACIES = ['h', 'm', 's', 'ms'] as const;
const OFFSET_OPTIONS = ['nz', 'fz'] as const;
const UTC_OPTIONS = ['u', 'fu'] as const;

/** The length of `00:00:00.000` when it is cut after each field. */
const CLOCK_LENGTHS = { h: 2, m: 5, s: 8, ms: 12 };

/** The meaning of a format such as `iso`, `xs_ms` or `iso m nz`. Any other is a style or a pattern. */
export function isoFormatOf(format: string): IsoFormat | undefined {
  if (!/^(iso|xs)([_ ]|$)/.test(format)) return undefined;
  const [name, ...words] = format.split(/[_ ]+/).filter(Boolean);
  const isGiven = (option: string): boolean => words.includes(option);
  const lastField = ACCURACIES.find(isGiven);
  const offset = OFFSET_OPTIONS.find(isGiven);
  const utc = UTC_OPTIONS.find(isGiven);
  if ([lastField, offset, utc].filter(Boolean).length !== words.length) {
    const hint = 'Give at most one of h, m, s and ms; of nz and fz; and of u and fu.';
    badPattern('date format', format, 'has an option that is unknown, or that contradicts another', hint);
  }
  const accuracy = lastField ?? 'fraction';
  const isSchema = name === 'xs';
  if (isSchema && (accuracy === 'h' || accuracy === 'm')) badPattern('date format', format, 'must show the seconds');
  return { isSchema, accuracy, showsOffset: offset && offset === 'fz', isUtc: utc !== undefined };
}

const pad = (value: number, width = 2): string => String(value).padStart(width, '0');

export function writeIso({ kind, time }: DateValue, type: DateType, format: IsoFormat, local: Zone): string {
  const isInstant = kind === 'instant';
  const instant = isInstant ? time : (instantOf(time, local) ?? time);
  const offset = format.isUtc ? 0 : local.offsetAt(instant);
  const wall = new Date(isInstant ? time + offset : time);
  const suffix = (format.showsOffset ?? isInstant) ? offsetText(offset) : '';
  if (type === 'date') return dayText(wall, format) + (format.isSchema ? suffix : '');
  return (type === 'datetime' ? `${dayText(wall, format)}T` : '') + clockText(wall, format.accuracy) + suffix;
}

function dayText(wall: Date, { isSchema }: IsoFormat): string {
  const counted = wall.getUTCFullYear();
  const year = isSchema && counted <= 0 ? counted - 1 : counted;
  return `${year < 0 ? year : pad(year, 4)}-${pad(wall.getUTCMonth() + 1)}-${pad(wall.getUTCDate())}`;
}

function clockText(wall: Date, accuracy: Accuracy): string {
  const whole = wall.toISOString().slice(-'00:00:00.000Z'.length, -1);
  if (accuracy === 'fraction') return whole.replace(/\.?0{1,3}$/, '');
  return whole.slice(0, CLOCK_LENGTHS[accuracy]);
}

function offsetText(offset: number): string {
  if (offset === 0) return 'Z';
  const seconds = Math.abs(offset / 1000) % 60;
  return writeOffset(offset, ':') + (seconds > 0 ? `:${pad(seconds)}` : '');
}
