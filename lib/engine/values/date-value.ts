import { orderOf } from './decimal.js';

/** An `instant` is a point in time. The others are what a calendar or a clock shows, in no zone. */
export type DateKind = 'instant' | 'datetime' | 'date' | 'time' | 'yearMonth' | 'monthDay';

/** A date or a time of any library, as templates compare and format it. */
export class DateValue {
  /** `time` is in milliseconds since 1970, or NaN for an invalid date. One that has no zone is read as if in UTC. */
  constructor(
    readonly kind: DateKind,
    readonly time: number,
    /** The part of a millisecond that Temporal keeps. */
    readonly nanoseconds = 0,
  ) {}
}

const CLOCK = String.raw`(?<clock>\d\d:\d\d(?::\d\d(?:\.(?<fraction>\d{1,9}))?)?)`;
const OFFSET = String.raw`(?<offset>Z|(?<sign>[+-])(?<hours>\d\d)(?::?(?<minutes>\d\d))?)`;
/** RFC 9557 adds a zone's name and a calendar, in brackets. */
const ANNOTATIONS = String.raw`(?:\[[\w/+:=!-]+\]){0,2}`;
const DATE_AND_TIME = new RegExp(
  String.raw`^(?<date>(?:\d{4}|[+-]\d{6})-\d\d-\d\d)(?:[T ]${CLOCK} ?${OFFSET}?)?${ANNOTATIONS}$`,
);
const TIME = new RegExp(`^${CLOCK}$`);

const MILLISECONDS_PER_MINUTE = 60_000;

/** Reads a date, a time, or both, in ISO 8601. Only text with an offset is an instant. */
export function parseIsoDate(text: string): DateValue | undefined {
  const fields = (DATE_AND_TIME.exec(text) ?? TIME.exec(text))?.groups;
  if (!fields) return undefined;
  const { date = '1970-01-01', clock = '00:00', fraction = '', offset, sign, hours = 0, minutes = 0 } = fields;
  const wallTime = Date.parse(`${date}T${clock}Z`);
  // Date.parse turns the 30th of February into a day of March.
  if (Number.isNaN(wallTime) || new Date(`${date}T00:00Z`).getUTCDate() !== Number(date.slice(-2))) return undefined;
  // The first three digits are milliseconds, which the time already has.
  const nanoseconds = Number(fraction.padEnd(9, '0').slice(3));
  if (offset !== undefined) {
    const minutesAhead = (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes));
    return new DateValue('instant', wallTime - minutesAhead * MILLISECONDS_PER_MINUTE, nanoseconds);
  }
  if (fields.clock === undefined) return new DateValue('date', wallTime);
  return new DateValue(fields.date === undefined ? 'time' : 'datetime', wallTime, nanoseconds);
}

/**
 * -1, 0 or 1, and NaN if a date is invalid. Undefined for kinds that have no order between them: whether a plain date
 * is before an instant depends on a zone. A plain date counts as its midnight.
 */
export function compareDates(a: DateValue, b: DateValue): number | undefined {
  const comparableKindOf = ({ kind }: DateValue): DateKind => (kind === 'date' ? 'datetime' : kind);
  if (comparableKindOf(a) !== comparableKindOf(b)) return undefined;
  return a.time === b.time ? orderOf(a.nanoseconds, b.nanoseconds) : orderOf(a.time, b.time);
}
