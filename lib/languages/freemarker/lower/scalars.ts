import {
  absolute,
  calculateExactly,
  DateValue,
  Decimal,
  isNumber,
  isSetObject,
  Markup,
  narrowed,
  Printed,
  refusePromise,
  roundDecimal,
  toText,
  type Numeric,
} from '../../../engine/plugin.js';
import { toTime } from '../../../java/formats/dates.js';
import { exactNumberOf } from '../../../java/formats/numbers.js';
import { hashOfEntries } from '../runtime/hashes.js';
import { Macro } from '../runtime/macros.js';
import { Range } from '../runtime/ranges.js';
import {
  asArray,
  asBoolean,
  asInteger,
  asNumeric,
  asString,
  bare,
  EMPTY,
  entriesOf,
  isHash,
  isSequence,
  mistyped,
  scalar,
} from '../runtime/values.js';
import { ofValue, takes, type BuiltIn, type BuiltIns } from './built-in.js';
import { DATES } from './dates.js';
import { isMarkupOutput } from './escapes.js';
import { asText, Literal, typeOfDate, type Formats } from './formats.js';
import type { DateType } from './iso.js';
import { computerNumber } from './number-formats.js';

function string(formats: Formats, given: unknown, format?: unknown): unknown {
  const value = bare(given);
  const plain = value instanceof Markup ? value : scalar(value);
  if (format === undefined) return typeof plain === 'boolean' ? formats.boolean(plain) : asText(formats, value);
  const pattern = asString(format);
  if (isNumber(plain)) return pattern === 'computer' ? computer(plain) : formats.number(plain, pattern);
  return plain instanceof DateValue ? formats.date(value, pattern) : mistyped('a number or a date', value);
}

/** What `#{value}` writes. */
export function numeral(formats: Formats, value: unknown, pattern: string): unknown {
  const number = asNumeric(value);
  const text = formats.number(number, pattern);
  return /^-?\d+(\.\d+)?$/.test(text) ? new Literal([new Printed(text, Number(text))]) : text;
}

function computer(given: unknown): unknown {
  const value = scalar(given);
  if (typeof value === 'boolean') return new Literal([value]);
  const text = computerNumber(isNumber(value) ? value : mistyped('a number or a boolean', given));
  return text === String(value) ? new Literal([value]) : text;
}

const NOT_FINITE = new Map([
  ['NaN', NaN],
  ['INF', Infinity],
  ['-INF', -Infinity],
  ['Infinity', Infinity],
  ['-Infinity', -Infinity],
]);

function toNumber(given: unknown): Numeric {
  const value = scalar(given);
  if (isNumber(value)) return value;
  const text = asString(given);
  const number = text === text.trim() ? exactNumberOf(text) : undefined;
  return number ?? NOT_FINITE.get(text) ?? mistyped('the text of a number', text);
}

function toBoolean(formats: Formats, value: unknown): boolean {
  const text = toText(asText(formats, value));
  if (text === 'true' || text === 'false') return text === 'true';
  return [true, false].find((truth) => formats.boolean(truth) === text) ?? mistyped('"true" or "false"', text);
}

const ROUNDERS = { down: Math.trunc, floor: Math.floor, ceiling: Math.ceil };

function rounded(given: unknown, rounding: keyof typeof ROUNDERS): number | bigint {
  const value = asNumeric(given);
  if (value instanceof Decimal) return narrowed(roundDecimal(value, 0, rounding).unscaled);
  return typeof value === 'bigint' ? value : ROUNDERS[rounding](value) + 0;
}

/** A half goes up, so -2.5 becomes -2. */
function round(given: unknown): number | bigint {
  const value = asNumeric(given);
  return typeof value === 'number' ? Math.round(value) + 0 : rounded(calculateExactly('+', value, 0.5), 'floor');
}

function long(formats: Formats, value: unknown): number | bigint {
  const plain = scalar(value);
  if (plain instanceof DateValue) return toTime(plain, formats.zone);
  return typeof plain === 'number' ? asInteger(plain) : rounded(value, 'down');
}

function letters(value: unknown): string {
  let text = '';
  if (asInteger(value) < 1) mistyped('a number from 1 up', value);
  for (let rest = asInteger(value); rest > 0; rest = Math.floor((rest - 1) / 26))
    text = String.fromCharCode(97 + ((rest - 1) % 26)) + text;
  return text;
}

function withArguments(areLast: boolean): BuiltIn {
  return takes(1, 1, (_, macro, args) => {
    if (!(macro instanceof Macro)) return mistyped('a macro or a function', macro);
    const isByName = isHash(args) && !Macro.isFunction(macro);
    return Macro.withArguments(macro, isByName ? hashOfEntries(entriesOf(args)) : asArray(args), areLast);
  });
}

const is = (test: (value: unknown) => boolean): BuiltIn => ofValue((value) => test(refusePromise(bare(value))));
const isList = is((value) => value === EMPTY || isSequence(value));
const isMapping = is((value) => value === EMPTY || isHash(value));
const isDate = is((value) => scalar(value) instanceof DateValue);
const isOfType = (type: DateType): BuiltIn =>
  is((value) => scalar(value) instanceof DateValue && typeOfDate(value) === type);
const isMacro = is((value) => value instanceof Macro);
/** No value here is of such a type. */
const isNever = is(() => false);

export const SCALARS: BuiltIns = {
  ...DATES,
  // With two arguments it is a choice, which the compiler makes.
  string: takes(0, 1, string),
  c: ofValue(computer),
  number: ofValue(toNumber),
  boolean: takes(0, 0, toBoolean),
  byte: ofValue((value) => (asInteger(value) << 24) >> 24),
  short: ofValue((value) => (asInteger(value) << 16) >> 16),
  int: ofValue((value) => rounded(value, 'down')),
  long: takes(0, 0, long),
  double: ofValue(asNumeric),
  float: ofValue(asNumeric),
  round: ofValue(round),
  floor: ofValue((value) => rounded(value, 'floor')),
  ceiling: ofValue((value) => rounded(value, 'ceiling')),
  abs: ofValue((value) => absolute(asNumeric(value))),
  lower_abc: ofValue(letters),
  upper_abc: ofValue((value) => letters(value).toUpperCase()),
  with_args: withArguments(false),
  with_args_last: withArguments(true),
  is_nan: ofValue((value) => Number.isNaN(asNumeric(value))),
  is_infinite: ofValue((value) => [Infinity, -Infinity].includes(asNumeric(value) as number)),
  is_string: is((value) => typeof scalar(value) === 'string'),
  is_number: is((value) => isNumber(scalar(value))),
  is_boolean: is((value) => typeof scalar(value) === 'boolean'),
  is_date: isDate,
  is_date_like: isDate,
  is_date_only: isOfType('date'),
  is_time: isOfType('time'),
  is_datetime: isOfType('datetime'),
  is_sequence: isList,
  is_enumerable: isList,
  is_indexable: isList,
  is_collection: is((value) => isSequence(value) && !Array.isArray(value) && !(value instanceof Range)),
  is_collection_ex: is((value) => isSetObject(value)),
  is_hash: isMapping,
  is_hash_ex: isMapping,
  is_macro: isMacro,
  is_directive: isMacro,
  is_method: is((value) => typeof value === 'function'),
  is_markup_output: is(isMarkupOutput),
  is_unknown_date_like: isNever,
  is_node: isNever,
  is_transform: isNever,
  has_api: isNever,
};

export function not(value: unknown): boolean {
  return !asBoolean(value);
}
