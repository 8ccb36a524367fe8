// Reads dates in the formats of ISO 8601 and XML Schema.

import { DAY, instantOf, readOffset, zoneOf, type Zone } from '../../../java/formats/zones.js';
import type { DateType, IsoFormat } from '../runtime/iso-dates.js';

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
