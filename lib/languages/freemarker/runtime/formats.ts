// How values become text, under the settings that `<#setting>` changes.

import {
  dateOf,
  DateValue,
  failExpression,
  formatLocale,
  isDateObject,
  isMap,
  isNumber,
  isText,
  Markup,
  Mixed,
  PLAIN,
  Printed,
  toText,
  type Frame,
  type Numeric,
  type RenderState,
} from '../../../engine/plugin.js';
import { stylePattern, STYLES } from '../../../java/formats/date-styles.js';
import { formatDateValue, toDateValue } from '../../../java/formats/dates.js';
import { zoneOf, type Zone } from '../../../java/formats/zones.js';
import { exchangeAt } from './include.js';
import { isoFormatOf, writeIso, type DateType } from './iso-dates.js';
import { Joined } from './joined.js';
import { numberText } from './number-formats.js';
import { asNumeric, asString, failType, isHash, scalar, unwrapItem, type Text } from './values.js';
import { spend } from './work.js';

export const SETTINGS = [
  'locale',
  'number_format',
  'boolean_format',
  'date_format',
  'time_format',
  'datetime_format',
  'time_zone',
  'sql_date_and_time_time_zone',
  'url_escaping_charset',
  'output_encoding',
] as const;
type Settings = Partial<Record<(typeof SETTINGS)[number], string>>;

/** The format that Tiles' FreeMarker renderer sets. */
const TILES_NUMBER_FORMAT = '0.##########';
const DEFAULT_BOOLEAN_FORMAT = 'true,false';

/** Work on a string is charged only above this size. */
const LONG_TEXT = 1024;

/** A date of which `?date`, `?time` or `?datetime` has said what part counts. */
export class TypedDate extends Date {
  constructor(
    time: number,
    readonly type: DateType,
  ) {
    super(time);
  }
}

/** What part of a date counts. A Date has both. */
export function typeOfDate(value: unknown): DateType {
  if (value instanceof TypedDate) return value.type;
  const kind = dateOf(value)?.kind;
  if (kind === 'instant' || kind === 'datetime') return 'datetime';
  return kind === 'time' ? 'time' : 'date';
}

/** Text that spells a number or a boolean, and in a script still is one. */
export class ScalarText extends Mixed {}

/** How one run of a template turns values into text. */
export class Formats {
  #isPlain: boolean | undefined;

  constructor(
    readonly render: RenderState,
    private readonly file: string,
    readonly settings: Settings,
  ) {}

  /** True with `compat` and in plain text, where nothing escapes but the template itself. */
  get isPlain(): boolean {
    this.#isPlain ??= this.render.environment.rootContextOf(this.file) === PLAIN;
    return this.#isPlain;
  }

  /** As in Tiles, the visitor's locale does not change how a template formats. */
  get locale(): string {
    return formatLocale(this.settings.locale ?? '');
  }

  get zone(): Zone {
    return zoneOf(this.zoneName);
  }

  get zoneName(): string {
    const name = this.settings.time_zone;
    return name === undefined || name === 'JVM default' ? this.render.timeZone : name;
  }

  number(value: Numeric, format = this.settings.number_format ?? TILES_NUMBER_FORMAT): string {
    if (format === TILES_NUMBER_FORMAT && !this.settings.locale && Number.isSafeInteger(value)) return String(value);
    return numberText(value, this.locale, format);
  }

  boolean(value: boolean, format = this.settings.boolean_format ?? DEFAULT_BOOLEAN_FORMAT): string {
    if (format === 'c') return String(value);
    const comma = format.indexOf(',');
    if (comma < 0) failExpression(`The boolean format "${format}" has no comma`, 'Write it as "yes,no".');
    return value ? format.slice(0, comma) : format.slice(comma + 1);
  }

  /** `value` is a date of any library. */
  date(value: unknown, given?: string): string {
    if (Number.isNaN(dateOf(value)?.time)) failExpression('Cannot print an invalid date');
    const type = typeOfDate(value);
    const format = given || this.settings[`${type}_format`] || 'medium';
    const iso = isoFormatOf(format);
    if (iso) return writeIso(toDateValue(value), type, iso, this.zone);
    return formatDateValue(value, this.pattern(type, format), this.locale, this.zone);
  }

  /** The Java pattern for a format, which may be a style such as `short` or `long_short`. */
  pattern(type: DateType, format: string): string {
    const styles = format.split('_').map((word) => STYLES.find((style) => style === word));
    if (styles.length > 2 || styles.includes(undefined)) return format;
    const dateStyle = type === 'time' ? undefined : styles[0];
    const timeStyle = type === 'date' ? undefined : styles.at(-1);
    return stylePattern(this.locale, dateStyle, timeStyle);
  }
}

/** A file that is included by a computed path shares the settings of the one that includes it. */
export function formatsAt(render: RenderState, frame: Frame, file: string): Formats {
  return new Formats(render, file, exchangeAt(frame)?.settings ?? {});
}

export function settingsOf({ settings }: Formats): object {
  return settings;
}

export function configure({ settings }: Formats, name: keyof Settings, value: unknown): void {
  const text = asString(value);
  if (/charset|encoding/.test(name) && !/^utf-?8$/i.test(text))
    failExpression(`The ${name} can only be UTF-8, and not "${text}"`);
  settings[name] = text;
}

/** What `${value}` writes. A number that its format leaves as it is stays a number, for the sake of scripts. */
export function printed(formats: Formats, given: unknown): unknown {
  if (typeof given === 'string') return given;
  const value = unwrapItem(given);
  if (value instanceof ScalarText) return value.mixedParts[0];
  if (isText(value)) return value;
  const plain = scalar(value);
  if (plain !== value && printsItself(formats, value, plain)) return toText(value);
  if (isNumber(plain)) {
    const text = formats.number(plain);
    return text === String(plain) ? plain : text;
  }
  if (typeof plain === 'boolean') {
    if ((formats.settings.boolean_format ?? DEFAULT_BOOLEAN_FORMAT) !== DEFAULT_BOOLEAN_FORMAT)
      return formats.boolean(plain);
    return failType('a string or a number', plain, 'Write ?c, or ?string("yes", "no").');
  }
  if (plain instanceof DateValue) return formats.date(value);
  return isHash(value) && !isMap(value) ? toText(value) : failType('a string or a number', value);
}

/** Another library's number or date prints as it does in EL, until the template sets a format for it. */
function printsItself({ settings }: Formats, value: unknown, plain: unknown): boolean {
  if (isNumber(plain)) return !(settings.locale ?? settings.number_format);
  if (!(plain instanceof DateValue)) return typeof plain === 'string';
  return !isDateObject(value) && !(settings.locale ?? settings.time_zone ?? settings[`${typeOfDate(value)}_format`]);
}

/** What `#{value}` writes. */
export function numeral(formats: Formats, value: unknown, pattern: string): unknown {
  const text = formats.number(asNumeric(value), pattern);
  return /^-?\d+(\.\d+)?$/.test(text) ? new ScalarText([new Printed(text, Number(text))]) : text;
}

/** The printed value as a string, or as markup if it holds any. */
export function asText(formats: Formats, value: unknown): Text {
  const text = printed(formats, value);
  const size = Joined.sizeOf(text);
  if (size > LONG_TEXT) spend(formats.render, size / 4, 'The work on strings');
  return text instanceof Markup ? text : toText(text);
}
