import { runInNewContext } from 'node:vm';
import dayjs from 'dayjs';
import { Decimal } from 'decimal.js';
import { DateTime, Duration } from 'luxon';
import { Temporal } from 'temporal-polyfill';

// The classes here have the shape of BSON's, of a query builder, and of the documents of Mongoose and Sequelize.

class ObjectId {
  readonly #hex: string;
  constructor(hex: string) {
    this.#hex = hex;
  }
  toHexString = () => this.#hex;
  toString = () => this.#hex;
  toJSON = () => this.#hex;
}

class Decimal128 {
  readonly _bsontype = 'Decimal128';
  constructor(private readonly text: string) {}
  toString = () => this.text;
}

class Long {
  constructor(private readonly digits: string) {}
  compare = (other: Long) => Number(BigInt(this.digits) - BigInt(other.digits));
  toNumber = () => Number(this.digits);
  toString = () => this.digits;
}

export class QueryBuilder {
  runs = 0;
  then(resolve: (rows: unknown[]) => void) {
    this.runs++;
    resolve([]);
  }
  catch() {
    this.runs++;
  }
  size() {
    return this;
  }
}

export class Document {
  readonly #fields = { name: 'Ann', price: new Decimal('19.99'), lines: new Proxy([{ n: 1 }, { n: 2 }], {}) };
  readonly _state = { password: 'secret' };

  get name() {
    return this.#fields.name;
  }
  get price() {
    return this.#fields.price;
  }
  get lines() {
    return this.#fields.lines;
  }
  get errors() {
    return undefined;
  }
  get costly(): never {
    throw new Error('A getter that no template asked for was run');
  }
  getInitial() {
    return this.#fields.name[0];
  }
  greet(word: string) {
    return `${word} ${this.#fields.name}`;
  }
  previous() {}
  toString() {
    return '[object SequelizeInstance:User]';
  }
  toJSON() {
    return { name: this.name, price: this.price };
  }
}

const NOON = Date.UTC(2024, 2, 9, 12);

export const VALUES = {
  price: new Decimal('19.99'),
  samePrice: new Decimal('19.990'),
  nine: new Decimal(9),
  tenth: new Decimal('0.1'),
  zero: new Decimal(0),
  loss: new Decimal('-2.5'),
  huge: new Decimal('12345678901234567890.12'),
  hugeToo: new Decimal('12345678901234567890.13'),
  wei: new Decimal('0.123456789012345678'),
  stored: new Decimal128('19.990'),
  long: new Long('9007199254740993'),
  big: 9007199254740993n,
  id: new ObjectId('64b0'),
  sameId: new ObjectId('64b0'),
  laterId: new ObjectId('64b1'),
  url: new URL('https://example.com/a'),
  query: new URLSearchParams('page=2'),
  headers: new Headers({ accept: 'text/html' }),
  date: new Date(NOON),
  day: dayjs(NOON),
  nextDay: dayjs(NOON).add(1, 'day'),
  luxon: DateTime.fromMillis(NOON, { zone: 'Asia/Tokyo' }),
  luxonInUtc: DateTime.fromMillis(NOON, { zone: 'UTC' }),
  invalid: DateTime.invalid('for a test'),
  instant: Temporal.Instant.fromEpochMilliseconds(NOON),
  nanosecondLater: Temporal.Instant.fromEpochMilliseconds(NOON).add({ nanoseconds: 1 }),
  zoned: Temporal.Instant.fromEpochMilliseconds(NOON).toZonedDateTimeISO('Asia/Tokyo'),
  birthday: Temporal.PlainDate.from('2024-03-09'),
  sameBirthday: Temporal.PlainDate.from('2024-03-09'),
  /** Denver's clocks skip this hour. */
  skipped: Temporal.PlainDateTime.from('2024-03-10T02:30'),
  opens: Temporal.PlainTime.from('09:30'),
  closes: Temporal.PlainTime.from('17:00'),
  month: Temporal.PlainYearMonth.from('2024-03'),
  leapDay: Temporal.PlainMonthDay.from('02-29'),
  hour: Temporal.Duration.from('PT1H'),
  minutes: Temporal.Duration.from('PT90M'),
  short: Duration.fromMillis(900),
  lengthy: Duration.fromMillis(10_000),
  doc: new Document(),
  foreign: runInNewContext(`({
    date: new Date(${NOON}), map: new Map([['a', 1]]), set: new Set([1, 2]), list: [1, 2], object: { a: [1] },
    bytes: new Uint8Array([1, 2]), rows: (function* () { yield 1; yield 2; })(),
    seven: new Number(7), word: new String('word'), no: new Boolean(false),
  })`),
};
