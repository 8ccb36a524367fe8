// The built-ins of dates.

import { dateOf, DateValue } from '../../../engine/plugin.js';
import { badValue } from '../../../java/errors.js';
import { parseDate } from '../../../java/formats/date-parse.js';
import { toDateValue, toTime } from '../../../java/formats/dates.js';
import { DAY, zoneOf, type Zone } from '../../../java/formats/zones.js';
import { TypedDate, typeOfDate, type Formats } from '../runtime/formats.js';
import { isoFormatOf, writeIso, type Accuracy, type DateType } from '../runtime/iso-dates.js';
import { asInteger, asString, failType, scalar, unwrapItem } from '../runtime/values.js';
import { ofValue, takes, type BuiltIn, type BuiltIns } from './built-in.js';
import { readIso } from './iso-reader.js';

function toDate(type: DateType): BuiltIn {
  return takes(0, 1, (formats, given, format) => {
    const value = scalar(given);
    if (value instanceof DateValue) return withType(value, type);
    if (typeof value !== 'string') return failType('a date or a string', given);
    const named = format === undefined ? formats.settings[`${type}_format`] : asString(format);
    return new TypedDate(read(formats, value, type, named), type);
  });
}

/** A value that has no zone stays one, so that no `time_zone` can move it to another day. */
function withType(date: DateValue, type: DateType): Date | DateValue {
  const { kind, time } = date;
  if (kind === 'instant') return new TypedDate(time, type);
  if (kind !== 'datetime' && (kind === 'time') !== (type === 'time')) failType(`a value that has a ${type}`, date);
  if (kind === 'yearMonth' || kind === 'monthDay') return new DateValue(kind, time);
  const day = Math.floor(time / DAY) * DAY;
  return new DateValue(type, { date: day, time: time - day, datetime: time }[type]);
}

/** JSON has no dates, so a whole date in ISO 8601 is read too where no pattern is given. */
function read(formats: Formats, text: string, type: DateType, format: string | undefined): number {
  const { locale, zone } = formats;
  const iso = format === undefined ? undefined : isoFormatOf(format);
  const time = iso && readIso(text, type, iso, zone);
  if (time !== undefined) return time;
  if ((iso || format === undefined) && /^\d{4}-\d\d-\d\d/.test(text))
    return toTime(text, iso?.isUtc ? zoneOf('UTC') : zone);
  if (iso) return badValue(text, `a ${type} in the format "${format}"`);
  return parseDate(text, formats.pattern(type, format ?? 'medium'), locale, zone).getTime();
}

function asDate(given: unknown): unknown {
  return dateOf(unwrapItem(given)) ? unwrapItem(given) : failType('a date', given);
}

/** `?iso(zone)`, `?iso_utc` and `?iso_local`, with one ending. */
function isoBuiltIns(ending: string, accuracy: Accuracy, showsOffset?: boolean): BuiltIns {
  const write = (given: unknown, zone: Zone): string => {
    const value = asDate(given);
    const format = { isSchema: false, isUtc: false, accuracy, showsOffset };
    return writeIso(toDateValue(value), typeOfDate(value), format, zone);
  };
  return {
    [`iso${ending}`]: takes(1, 1, (_, value, zone) => write(value, zoneOf(asString(zone)))),
    [`iso_utc${ending}`]: ofValue((value) => write(value, zoneOf('UTC'))),
    [`iso_local${ending}`]: takes(0, 0, ({ zone }, value) => write(value, zone)),
  };
}

const fromNumber = (type: DateType): BuiltIn => ofValue((value) => new TypedDate(asInteger(value), type));

/** FreeMarker does not know what part of a plain Date counts, until `?date_if_unknown` or its kin says so. */
function ifUnknown(type: DateType): BuiltIn {
  return ofValue((given) => {
    const value = asDate(given);
    const date = toDateValue(value);
    return value instanceof TypedDate || date.kind !== 'instant' ? value : withType(date, type);
  });
}

export const DATES: BuiltIns = {
  date: toDate('date'),
  time: toDate('time'),
  datetime: toDate('datetime'),
  date_if_unknown: ifUnknown('date'),
  time_if_unknown: ifUnknown('time'),
  datetime_if_unknown: ifUnknown('datetime'),
  number_to_date: fromNumber('date'),
  number_to_time: fromNumber('time'),
  number_to_datetime: fromNumber('datetime'),
  ...isoBuiltIns('', 's'),
  ...isoBuiltIns('_nz', 's', false),
  ...isoBuiltIns('_fz', 's', true),
  ...isoBuiltIns('_ms', 'fraction'),
  ...isoBuiltIns('_ms_nz', 'fraction', false),
  ...isoBuiltIns('_m', 'm'),
  ...isoBuiltIns('_m_nz', 'm', false),
  ...isoBuiltIns('_h', 'h'),
  ...isoBuiltIns('_h_nz', 'h', false),
};
