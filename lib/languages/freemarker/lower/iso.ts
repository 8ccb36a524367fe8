import type { DateValue } from '../../../engine/plugin.js';
import { badPattern } from '../../../java/formats/faults.js';
import { DAY, instantOf, readOffset, writeOffset, zoneOf, type Zone } from '../../../java/formats/zones.js';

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
const OPTIONS = [
  ['h', 'm', 's', 'ms'],
  ['nz', 'fz'],
  ['u', 'fu'],
] as const;

/** The meaning of a format such as `iso`, `xs_ms` or `iso m nz`. Any other is a style or a pattern. */
export function isoFormatOf(format: string): IsoFormat | undefined {
  if (!/^(iso|xs)([_ ]|$)/.test(format)) return undefined;
  const [name, ...words] = format.split(/[_ ]+/).filter(Boolean);
  const chosen = OPTIONS.map((group) => group.find((option) => words.includes(option)));
  if (chosen.filter(Boolean).length !== words.length) {
    const hint = 'Give at most one of h, m, s and ms; of nz and fz; and of u and fu.';
    badPattern('date format', format, 'has an option that is unknown, or that contradicts another', hint);
  }
  const [accuracy = 'fraction', offset, utc] = chosen;
  const isSchema = name === 'xs';
  if (isSchema && (accuracy === 'h' || accuracy === 'm')) badPattern('date format', format, 'must show the seconds');
  return { isSchema, accuracy: accuracy as Accuracy, showsOffset: offset && offset === 'fz', isUtc: utc !== undefined };
}

const pad = (value: number, width = 2): string => String(value).padStart(width, '0');

export function writeIso({ kind, time }: DateValue, type: DateType, format: IsoFormat, local: Zone): string {
  const isInstant = kind === 'instant';
  const offset = format.isUtc ? 0 : local.offsetAt(isInstant ? time : (instantOf(time, local) ?? time));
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
  return whole.slice(0, { h: 2, m: 5, s: 8, ms: 12 }[accuracy]);
}

function offsetText(offset: number): string {
  if (offset === 0) return 'Z';
  const seconds = Math.abs(offset / 1000) % 60;
  return writeOffset(offset, ':') + (seconds > 0 ? `:${pad(seconds)}` : '');
}

/** The patterns for each type, in one dialect. */
function syntaxOf(date: string, time: string, offset: string, dateHasOffset = false): Record<DateType, RegExp> {
  const end = `(?<offset>Z|[+-]${offset})?$`;
  return {
    date: new RegExp(`^${date}${dateHasOffset ? end : '$'}`),
    time: new RegExp(`^${time}${end}`),
    datetime: new RegExp(`^${date}T${time}${end}`),
  };
}

/** ISO 8601 has an extended form, with `-` and `:`, and a basic one without. */
function isoSyntax(dash: string, colon: string): Record<DateType, RegExp> {
  return syntaxOf(
    String.raw`(?<year>-?\d{4,6})${dash}(?<month>\d\d)${dash}(?<day>\d\d)`,
    String.raw`(?<hour>\d\d)(?:${colon}(?<minute>\d\d)(?:${colon}(?<second>\d\d)(?:[.,](?<fraction>\d+))?)?)?`,
    String.raw`(?:[01]\d|2[0-3])(?:${colon}[0-5]\d)?`,
  );
}

const ISO_SYNTAXES = [isoSyntax('-', ':'), isoSyntax('', '')];
const SCHEMA_SYNTAX = syntaxOf(
  String.raw`(?<year>-?\d{1,6})-(?<month>\d\d)-(?<day>\d\d)`,
  String.raw`(?<hour>\d\d):(?<minute>\d\d):(?<second>\d\d)(?:\.(?<fraction>\d+))?`,
  String.raw`(?:[01]\d|2[0-3]):[0-5]\d`,
  true,
);

type Fields = Partial<Record<string, string>>;

/** The instant that a text spells, or undefined if it spells none. A time alone is on the first day of 1970. */
export function readIso(text: string, type: DateType, format: IsoFormat, local: Zone): number | undefined {
  const syntaxes = format.isSchema ? [SCHEMA_SYNTAX] : ISO_SYNTAXES;
  const fields: Fields | undefined = syntaxes.map((syntax) => syntax[type].exec(text)?.groups).find(Boolean);
  if (!fields) return undefined;
  const wall = startOfDay(fields, format) + timeOfDay(fields);
  if (Number.isNaN(wall)) return undefined;
  if (fields.offset) return wall - readOffset(fields.offset);
  return instantOf(wall, format.isUtc ? zoneOf('UTC') : local);
}

/** NaN for a day that does not exist. */
function startOfDay({ year = '1970', month = '1', day = '1' }: Fields, { isSchema }: IsoFormat): number {
  const written = Number(year);
  if (isSchema && written === 0) return NaN;
  const date = new Date(0);
  date.setUTCFullYear(isSchema && written < 0 ? written + 1 : written, Number(month) - 1, Number(day));
  return date.getUTCMonth() === Number(month) - 1 ? date.getTime() : NaN;
}

/** NaN for a time that does not exist. 24:00 is the end of the day. */
function timeOfDay({ hour = '0', minute = '0', second = '0', fraction = '' }: Fields): number {
  const seconds = (Number(hour) * 60 + Number(minute)) * 60 + Number(second);
  const time = seconds * 1000 + Number(fraction.padEnd(3, '0').slice(0, 3));
  return Number(minute) < 60 && Number(second) < 60 && time <= DAY ? time : NaN;
}
