import { isDateObject } from '../../core/realms.js';
import { toText } from '../../core/text.js';
import { isNumeric } from '../../expressions/values.js';
import {
  asBoolean,
  asInteger,
  asNumeric,
  asString,
  bare,
  EMPTY,
  isHash,
  isSequence,
  isText,
  mistyped,
} from '../../runtime/freemarker/values.js';
import { Macro } from '../../runtime/macros.js';
import { parseDate } from '../format/date-parse.js';
import { formatDate, toTime } from '../format/dates.js';
import { numericOf } from '../format/numbers.js';
import { zoneOf, type Zone } from '../format/zones.js';
import { ofValue, takes, type BuiltIn, type BuiltIns } from './built-in.js';
import { asText, computerNumber, isoPattern, Literal, TypedDate, type DateType, type Formats } from './formats.js';

function string(formats: Formats, given: unknown, format?: unknown): unknown {
  const [value, pattern] = [bare(given), format === undefined ? undefined : asString(format)];
  if (isNumeric(value)) return pattern === 'computer' ? computer(value) : formats.number(value, pattern);
  if (isDateObject(value)) return formats.date(value, pattern);
  if (pattern !== undefined) return mistyped('a number or a date', value);
  return typeof value === 'boolean' ? formats.boolean(value) : asText(formats, value);
}

function computer(given: unknown): unknown {
  const value = bare(given);
  if (typeof value === 'boolean') return new Literal([value]);
  const text = computerNumber(isNumeric(value) ? value : mistyped('a number or a boolean', value));
  return text === String(value) ? new Literal([value]) : text;
}

function toNumber(given: unknown): unknown {
  const value = bare(given);
  if (isNumeric(value)) return value;
  const text = asString(value);
  return (text === text.trim() ? numericOf(text) : undefined) ?? mistyped('the text of a number', text);
}

function rounding(round: (value: number) => number): BuiltIn {
  return ofValue((given) => {
    const value = asNumeric(given);
    return typeof value === 'bigint' ? value : round(value) + 0;
  });
}

function letters(value: unknown): string {
  let text = '';
  if (asInteger(value) < 1) mistyped('a number from 1 up', value);
  for (let rest = asInteger(value); rest > 0; rest = Math.floor((rest - 1) / 26))
    text = String.fromCharCode(97 + ((rest - 1) % 26)) + text;
  return text;
}

/** JSON has no dates, so text in ISO 8601 is read too where no pattern is given. */
function toDate(type: DateType): BuiltIn {
  return takes(0, 1, (formats, given, format) => {
    const value = bare(given);
    if (isDateObject(value)) return new TypedDate(value.getTime(), type);
    const text = isText(value) ? toText(value) : mistyped('a date or a string', value);
    const named = format === undefined ? formats.settings[`${type}_format`] : asString(format);
    const isIso = named === undefined ? /^\d{4}-\d\d-\d\d/.test(text) : /^(iso|xs)$/.test(named) && type !== 'time';
    const { locale, zone } = formats;
    return new TypedDate(
      isIso ? toTime(text, zone) : +parseDate(text, formats.pattern(type, named), locale, zone),
      type,
    );
  });
}

function iso(value: unknown, zone: Zone): string {
  const time = isDateObject(value) ? toTime(value, zone) : mistyped('a date', value);
  return formatDate(time, isoPattern(value instanceof TypedDate ? value.type : 'datetime'), 'en-US', zone);
}

const fromNumber = (type: DateType): BuiltIn => ofValue((value) => new TypedDate(asInteger(value), type));
const is = (test: (value: unknown) => boolean): BuiltIn => ofValue((value) => test(bare(value)));
const isList = is((value) => value === EMPTY || isSequence(value));
const isMapping = is((value) => value === EMPTY || isHash(value));
const isDate = is((value) => isDateObject(value));
const isMacro = is((value) => value instanceof Macro && !Macro.isFunction(value));

export const SCALARS: BuiltIns = {
  // With two arguments it is a choice, which the compiler makes.
  string: takes(0, 1, string),
  c: ofValue(computer),
  number: ofValue(toNumber),
  int: rounding(Math.trunc),
  long: ofValue((value) => (isDateObject(value) ? value.getTime() : asInteger(value))),
  double: ofValue(asNumeric),
  float: ofValue(asNumeric),
  round: rounding(Math.round),
  floor: rounding(Math.floor),
  ceiling: rounding(Math.ceil),
  abs: ofValue((value) => (asNumeric(value) < 0 ? -asNumeric(value) : asNumeric(value))),
  lower_abc: ofValue(letters),
  upper_abc: ofValue((value) => letters(value).toUpperCase()),
  date: toDate('date'),
  time: toDate('time'),
  datetime: toDate('datetime'),
  number_to_date: fromNumber('date'),
  number_to_time: fromNumber('time'),
  number_to_datetime: fromNumber('datetime'),
  iso: takes(1, 1, (_, value, zone) => iso(value, zoneOf(asString(zone)))),
  iso_utc: ofValue((value) => iso(value, zoneOf('UTC'))),
  iso_local: takes(0, 0, ({ zone }, value) => iso(value, zone)),
  is_string: is(isText),
  is_number: is(isNumeric),
  is_boolean: is((value) => typeof value === 'boolean'),
  is_date: isDate,
  is_date_like: isDate,
  is_sequence: isList,
  is_enumerable: isList,
  is_indexable: isList,
  is_hash: isMapping,
  is_hash_ex: isMapping,
  is_macro: is((value) => value instanceof Macro),
  is_directive: isMacro,
  is_method: is((value) => typeof value === 'function'),
};

export function not(value: unknown): boolean {
  return !asBoolean(value);
}
