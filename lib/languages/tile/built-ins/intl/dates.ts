import {
  describeValue,
  failExpression,
  validDateOf,
  type DateValue,
  type RenderState,
} from '../../../../engine/plugin.js';
import { formatterCache, intlLocaleOf } from './formatters.js';

type Options = Intl.DateTimeFormatOptions;

/** A value that is less than a date. Intl would fill in the rest, and so show the year 1970 for a time of day. */
interface PartialKind {
  /** The options that ask for what it does not have. */
  readonly lacks: readonly (keyof Options)[];
  /** What is shown if no option says. */
  readonly defaults: Options;
}

const DATE_FIELDS = ['dateStyle', 'weekday', 'era', 'year', 'month', 'day'] as const;
const TIME_FIELDS = ['timeStyle', 'dayPeriod', 'hour', 'minute', 'second', 'fractionalSecondDigits'] as const;

const PARTIAL_KINDS: Partial<Record<DateValue['kind'], PartialKind>> = {
  time: { lacks: DATE_FIELDS, defaults: { timeStyle: 'medium' } },
  yearMonth: {
    lacks: ['dateStyle', 'weekday', 'day', ...TIME_FIELDS],
    defaults: { year: 'numeric', month: 'numeric' },
  },
  monthDay: {
    lacks: ['dateStyle', 'weekday', 'era', 'year', ...TIME_FIELDS],
    defaults: { month: 'numeric', day: 'numeric' },
  },
};

const dateFormat = /* @__PURE__ */ formatterCache<Options, Intl.DateTimeFormat>(Intl.DateTimeFormat);

/** An absent value, or the text of an empty field, gives no text. */
export function dateText(render: RenderState, value: unknown, options: Options): string {
  if (value == null || value === '') return '';
  const date = requireDate(value);
  const usedOptions =
    date.kind === 'instant'
      ? { ...options, timeZone: options.timeZone ?? render.timeZone }
      : withoutZone(optionsForKind(date, options));
  return dateFormat(intlLocaleOf(render), usedOptions).format(date.time);
}

function requireDate(value: unknown): DateValue {
  const date = Array.isArray(value) ? undefined : validDateOf(value);
  const hint = 'Give a valid Date, milliseconds since 1970 or ISO 8601 text.';
  return date ?? failExpression(`Expected a date, but got ${describeValue(value)}`, hint);
}

function optionsForKind(date: DateValue, options: Options): Options {
  const partial = PARTIAL_KINDS[date.kind];
  if (!partial) return options;
  const asked = [...DATE_FIELDS, ...TIME_FIELDS].filter((field) => options[field] !== undefined);
  const lacking = asked.find((field) => partial.lacks.includes(field));
  if (lacking) failExpression(`The option ${lacking} cannot show ${describeValue(date)}`);
  return asked.length > 0 ? options : { ...options, ...partial.defaults };
}

/** A value that has no zone is held as if in UTC. It is shown as it is, and without that zone's name. */
function withoutZone(options: Options): Options {
  const namesZone = options.timeStyle === 'long' || options.timeStyle === 'full';
  return { ...options, timeZone: 'UTC', timeZoneName: undefined, timeStyle: namesZone ? 'medium' : options.timeStyle };
}
