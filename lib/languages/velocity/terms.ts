import {
  isNumber,
  isOrdinary,
  Markup,
  Mixed,
  opposite,
  ownValue,
  scalarOf,
  TileworkError,
  toText,
} from '../../engine/plugin.js';
import { alike } from '../../java/expressions/loose.js';
import { callFunction, callMethod, getMember, NoSuchMethod } from '../../java/methods/calls.js';
import type { Variables } from '../hosted/language.js';
import { Copies } from './copies.js';
import { calculate, isOrdered, isOrdering } from './operators.js';
import { Literal, type Term } from './tree.js';

/** Text that a template put together. Its data is still apart, to be escaped once, when it is printed. */
export class Composed extends Mixed {
  constructor(parts: readonly unknown[]) {
    super(parts.flatMap((part) => (part instanceof Composed ? part.mixedParts : [part])));
  }
}

/** The body of a `#define` or of a `#@macro`, which runs each time that it is read. */
export class Block {
  constructor(readonly run: () => Composed) {}
}

const LONGEST_RANGE = 10_000_000;

/**
 * Evaluates expressions by the rules of Tilework's own, which keep `constructor` and the globals out of reach.
 * The evaluator of velocityjs writes to the objects whose methods it calls, and escapes a string each time it is used.
 */
export class Terms {
  readonly #copies = new Copies();

  constructor(
    readonly variables: Variables,
    private readonly interpolate: (term: Term) => Composed,
    private readonly textOf: (term: Term) => string,
    /** Reads a name that the model does not list, as a proxy may not. */
    private readonly unlisted: (name: string) => unknown,
  ) {}

  value(term: Term): unknown {
    const { type, value } = term;
    if (type === 'references') return this.#follow(term, term.path ?? []);
    if (type === 'math') return this.#operation(term.operator!, term.expression as [Term, Term]);
    if (type === 'string')
      return term.isEval && /[$#]/.test(`${value}`) ? this.interpolate(term) : new Literal(`${value}`);
    if (type === 'bool') return JSON.parse(value as string);
    if (type === 'array') return this.#copies.own(this.#list(term));
    if (type !== 'map') return Number(value);
    const map: Variables = this.#copies.own(Object.create(null));
    for (const [key, item] of Object.entries((value ?? {}) as Record<string, Term>)) map[key] = this.value(item);
    return map;
  }

  /** As in Velocity 1.7, an empty string and 0 are true. */
  holds(term: Term): boolean {
    const value = scalarOf(this.value(term));
    return value != null && value !== false;
  }

  /** As in Velocity 1.7, setting nothing leaves the old value. */
  assign(target: Term, value: unknown): void {
    const last = target.path?.at(-1);
    if (value == null) return;
    if (last) this.#copies.assign(this.#follow(target, target.path!.slice(0, -1)), this.#keyOf(last), value);
    else this.variables[target.id as string] = value;
  }

  #list({ isRange, value }: Term): unknown[] {
    const items = (value as (Term | string)[]).map((item) => (typeof item === 'object' ? this.value(item) : item));
    if (!isRange) return items;
    const [first = NaN, last = NaN] = items.map((item) => parseInt(toText(item), 10));
    const length = Math.abs(last - first) + 1;
    if (length > LONGEST_RANGE)
      throw new TileworkError('LIMIT_EXCEEDED', `A range has more than ${LONGEST_RANGE} items`);
    return Array.from({ length }, (_, index) => (first < last ? first + index : first - index));
  }

  #follow({ id, args }: Term, path: readonly Term[]): unknown {
    const name = id as string;
    let value = ownValue(this.variables, name);
    if (value === undefined && !(name in this.variables) && isOrdinary(name)) value = this.unlisted(name);
    if (typeof value === 'function')
      value = args === undefined ? undefined : callFunction(value, name, this.#values(args));
    if (value instanceof Block) value = value.run();
    for (const step of path) {
      value = this.#copies.current(value);
      if (value == null) break;
      value = step.type === 'method' ? this.#call(value, step) : getMember(value, this.#keyOf(step));
    }
    return this.#copies.current(value);
  }

  #keyOf({ type, id }: Term): unknown {
    return type === 'index' ? this.value(id as Term) : id;
  }

  #values(terms: Term['args']): unknown[] {
    return (terms || []).map((term) => this.value(term));
  }

  #call(target: unknown, { id, args }: Term): unknown {
    const values = this.#values(args);
    const change = this.#copies.change(target, id as string);
    try {
      return change ? change(...values) : callMethod(target, id, values);
    } catch (error) {
      // To Velocity, a method that is not there is nothing, as a property is.
      if (error instanceof NoSuchMethod) return undefined;
      throw error;
    }
  }

  #operation(operator: string, [left, right]: [Term, Term]): unknown {
    if (operator === 'not') return !this.holds(left);
    if (operator === '&&') return this.holds(left) && this.holds(right);
    if (operator === '||') return this.holds(left) || this.holds(right);
    const a = this.value(left);
    if (operator === 'parenthesis') return a;
    if (operator === 'minus') {
      const number = scalarOf(a);
      return isNumber(number) ? opposite(number) : undefined;
    }
    const b = this.value(right);
    if (operator === '==' || operator === '!=') return alike(a, b) === (operator === '==');
    if (operator === '+' && [a, b].some((value) => typeof value === 'string' || value instanceof Markup))
      return new Composed([a ?? this.textOf(left), b ?? this.textOf(right)]);
    return isOrdering(operator) ? isOrdered(operator, a, b) : calculate(operator, a, b);
  }
}
