import { Markup, Mixed } from '../../core/markup.js';
import { isDateObject } from '../../core/realms.js';
import { toText } from '../../core/text.js';
import { fail, isMap, isNumeric } from '../../expressions/values.js';
import { exchangeAt } from '../../runtime/freemarker/include.js';
import { asString, bare, isHash, mistyped, type Text } from '../../runtime/freemarker/values.js';
import { spend } from '../../runtime/freemarker/work.js';
import type { Render } from '../../runtime/render.js';
import type { Site } from '../../runtime/site.js';
import { PLAIN } from '../../templates/contexts/place.js';
import { stylePattern, STYLES } from '../format/date-styles.js';
import { formatDate } from '../format/dates.js';
import { formatLocale } from '../format/locale.js';
import { NUMBER_TYPES, numberFormat } from '../format/number-styles.js';
import { formatNumber } from '../format/numbers.js';
import { zoneOf, type Zone } from '../format/zones.js';
import { Joined } from './joined.js';

export const SETTINGS = [
  ...(['locale', 'number_format', 'boolean_format', 'date_format', 'time_format', 'datetime_format'] as const),
  ...(['time_zone', 'url_escaping_charset', 'output_encoding'] as const),
];
type Settings = Partial<Record<(typeof SETTINGS)[number], string>>;

/** The format that Tiles' FreeMarker renderer sets. */
const TILES_NUMBERS = '0.##########';

export type DateType = 'date' | 'time' | 'datetime';

/** A date of which `?date`, `?time` or `?datetime` has said what part counts. */
export class TypedDate extends Date {
  constructor(
    time: number,
    readonly type: DateType,
  ) {
    super(time);
  }
}

/** Text that spells a number or a boolean, and in a script still is one. */
export class Literal extends Mixed {}

/** How one run of a template turns values into text. */
export class Formats {
  constructor(
    readonly render: Render,
    private readonly file: string,
    readonly settings: Settings,
  ) {}

  /** True with `compat` and in plain text, where nothing escapes but the template itself. */
  get isPlain(): boolean {
    return this.render.environment.placeOf(this.file) === PLAIN;
  }

  /** As in Tiles, the visitor's locale does not change how a template formats. */
  get locale(): string {
    return formatLocale(this.settings.locale ?? '');
  }

  get zone(): Zone {
    return zoneOf(this.settings.time_zone ?? this.render.timeZone);
  }

  number(value: number | bigint, format = this.settings.number_format ?? TILES_NUMBERS): string {
    if (format === TILES_NUMBERS && !this.settings.locale && Number.isSafeInteger(value)) return String(value);
    if (format === 'computer' || format === 'c') return computerNumber(value);
    const type = NUMBER_TYPES.find((name) => name === format);
    return formatNumber(value, numberFormat(this.locale, type ?? 'number', type ? undefined : format));
  }

  boolean(value: boolean, format = this.settings.boolean_format ?? 'true,false'): string {
    if (format === 'c') return String(value);
    const comma = format.indexOf(',');
    if (comma < 0) fail(`The boolean format "${format}" has no comma`, 'Write it as "yes,no".');
    return value ? format.slice(0, comma) : format.slice(comma + 1);
  }

  date(value: Date, format?: string): string {
    if (Number.isNaN(value.getTime())) fail('Cannot print an invalid date');
    const pattern = this.pattern(value instanceof TypedDate ? value.type : 'datetime', format, value);
    return formatDate(value.getTime(), pattern, /^(iso|xs)$/.test(format!) ? 'en-US' : this.locale, this.zone);
  }

  /** The Java pattern for a format, which may be a style such as `short` or `long_short`. */
  pattern(type: DateType, format = this.settings[`${type}_format`] ?? 'medium', value?: Date): string {
    if (format === 'iso' || format === 'xs') {
      const fraction = String(value?.getUTCMilliseconds() ?? 0).padStart(3, '0');
      return isoPattern(type, `.${fraction}`.replace(/\.?0*$/, ''), format === 'xs');
    }
    const styles = format.split('_').map((word) => STYLES.find((style) => style === word));
    if (styles.length > 2 || styles.includes(undefined)) return format;
    const [date, time] = [type === 'time' ? undefined : styles[0], type === 'date' ? undefined : styles.at(-1)];
    return stylePattern(this.locale, date, time);
  }
}

export function isoPattern(type: DateType, fraction = '', zoned = false): string {
  const time = `HH:mm:ss${fraction}XXX`;
  return type === 'time' ? time : `yyyy-MM-dd${type === 'datetime' ? `'T'${time}` : zoned ? 'XXX' : ''}`;
}

export function computerNumber(value: number | bigint): string {
  if (Number.isSafeInteger(value)) return String(value);
  return formatNumber(value, numberFormat('en-US', 'number', '0.################')).replace('∞', 'INF');
}

export function formatsAt(render: Render, site: Site, file: string): Formats {
  return new Formats(render, file, exchangeAt(site)?.settings ?? {});
}

export function settingsOf({ settings }: Formats): object {
  return settings;
}

export function configure({ settings }: Formats, name: keyof Settings, value: unknown): void {
  const text = asString(value);
  if (/charset|encoding/.test(name) && !/^utf-?8$/i.test(text))
    fail(`The ${name} can only be UTF-8, and not "${text}"`);
  settings[name] = text;
}

/** What `${value}` writes. A number that its format leaves as it is stays a number, for the sake of scripts. */
export function printed(formats: Formats, given: unknown): unknown {
  if (typeof given === 'string') return given;
  const value = bare(given);
  if (value instanceof Literal) return value.mixedParts[0];
  if (typeof value === 'string' || value instanceof Markup) return value;
  if (isNumeric(value)) {
    const text = formats.number(value);
    return text === String(value) ? value : text;
  }
  if (typeof value === 'boolean') {
    if ((formats.settings.boolean_format ?? 'true,false') !== 'true,false') return formats.boolean(value);
    return mistyped('a string or a number', value, 'Write ?c, or ?string("yes", "no").');
  }
  if (isDateObject(value)) return formats.date(value);
  return isHash(value) && !isMap(value) ? toText(value) : mistyped('a string or a number', value);
}

export function asText(formats: Formats, value: unknown): Text {
  const text = printed(formats, value);
  if (Joined.sizeOf(text) > 1024) spend(formats.render, Joined.sizeOf(text) / 4, 'The work on strings');
  return text instanceof Markup ? text : toText(text);
}
