import { DateValue, Decimal, failExpression, scalarOf, toBoolean, toText, type Callable } from '../../engine/plugin.js';
import { compare, toItems, toNumber } from '../expressions/coercions.js';
import { add, divide } from '../expressions/operators.js';

/** The result of a stream operation that may have none. */
class Optional {
  readonly #value: unknown;

  constructor(value: unknown) {
    this.#value = value;
  }

  get(): unknown {
    return this.#value ?? failExpression('get() found no value', 'Give a default with orElse().');
  }

  isPresent(): boolean {
    return this.#value != null;
  }

  orElse(other: unknown): unknown {
    return this.#value ?? other;
  }

  orElseGet(supply: Callable): unknown {
    return this.#value ?? supply();
  }

  toString(): string {
    return toText(this.#value);
  }
}

/** A key that equal values share. A NUL keeps those of numbers and dates apart from text. */
function identityOf(item: unknown): unknown {
  const scalar = scalarOf(item);
  if (scalar instanceof DateValue) return `\0${scalar.kind} ${scalar.time} ${scalar.nanoseconds}`;
  return scalar instanceof Decimal ? `\0${scalar.toString()}` : scalar;
}

/** The operations of EL 3.0, section 2.3, but for those that exist for their side effects. */
export class Stream {
  readonly #items: readonly unknown[];

  constructor(items: readonly unknown[]) {
    this.#items = items;
  }

  [Symbol.iterator](): Iterator<unknown> {
    return this.#items.values();
  }

  filter(test: Callable): Stream {
    return new Stream(this.#items.filter((item) => toBoolean(test(item))));
  }

  map(change: Callable): Stream {
    return new Stream(this.#items.map((item) => change(item)));
  }

  flatMap(change: Callable): Stream {
    return new Stream(
      this.#items.flatMap((item) => toItems(change(item)) ?? failExpression('flatMap() needs streams or lists')),
    );
  }

  distinct(): Stream {
    return new Stream([...new Map(this.#items.map((item) => [identityOf(item), item])).values()]);
  }

  sorted(order: Callable = compare): Stream {
    return new Stream(this.#items.toSorted((a, b) => toNumber(order(a, b))));
  }

  limit(count: unknown): Stream {
    return this.substream(0, count);
  }

  substream(start: unknown, end: unknown = Infinity): Stream {
    return new Stream(this.#items.slice(Math.max(0, toNumber(start)), Math.max(0, toNumber(end))));
  }

  toList(): readonly unknown[] {
    return this.#items;
  }

  /** Takes a function, or a first value and a function. */
  reduce(...args: unknown[]): unknown {
    const combine = (a: unknown, b: unknown): unknown => (args.at(-1) as Callable)(a, b);
    if (args.length > 1) return this.#items.reduce(combine, args[0]);
    return new Optional(this.#items.length > 0 ? this.#items.reduce(combine) : undefined);
  }

  min(order: Callable = compare): unknown {
    return this.reduce((a: unknown, b: unknown) => (toNumber(order(a, b)) > 0 ? b : a));
  }

  max(order: Callable = compare): unknown {
    return this.reduce((a: unknown, b: unknown) => (toNumber(order(a, b)) < 0 ? b : a));
  }

  sum(): unknown {
    return this.reduce(0, add);
  }

  average(): Optional {
    return new Optional(this.count() > 0 ? divide(this.sum(), this.count()) : undefined);
  }

  count(): number {
    return this.#items.length;
  }

  anyMatch(test: Callable): Optional {
    return this.#unlessEmpty(this.#items.some((item) => toBoolean(test(item))));
  }

  allMatch(test: Callable): Optional {
    return this.#unlessEmpty(this.#items.every((item) => toBoolean(test(item))));
  }

  noneMatch(test: Callable): Optional {
    return this.#unlessEmpty(!this.#items.some((item) => toBoolean(test(item))));
  }

  findFirst(): Optional {
    return new Optional(this.#items[0]);
  }

  /** In EL, a stream without items neither matches nor fails to. */
  #unlessEmpty(value: boolean): Optional {
    return new Optional(this.count() > 0 ? value : undefined);
  }
}
