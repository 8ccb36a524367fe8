import {
  isNumber,
  isOrdinaryName,
  isText,
  Mixed,
  negated,
  ownValue,
  scalarOf,
  TileworkError,
  toText,
} from '../../engine/plugin.js';
import { looselyEquals } from '../../java/expressions/loose.js';
import { callMethod, NoSuchMethod } from '../../java/methods/calls.js';
import { callFunction } from '../../java/methods/functions.js';
import { getMember } from '../../java/methods/members.js';
import type { NamedValues } from '../hosted/engine.js';
import { Copies } from './copies.js';
import { calculate, isOrdered, isOrdering } from './operators.js';
import {
  Literal,
  type Arguments,
  type ListTerm,
  type Operation,
  type PathStep,
  type Reference,
  type StringTerm,
  type Term,
} from './tree.js';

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

/** What an expression needs of the interpreter. */
interface Services {
  /** Runs a string as a template. */
  interpolate(term: StringTerm): Composed;
  sourceOf(term: Term): string;
  /** Reads a name that the model does not list, as a proxy may not. */
  readUnlisted(name: string): unknown;
}

const LONGEST_RANGE = 10_000_000;

/**
 * Evaluates expressions by the rules of Tilework's own, which keep `constructor` and the globals out of reach.
 * The evaluator of velocityjs writes to the objects whose methods it calls, and escapes a string each time it is used.
 */
export class Evaluator {
  readonly #copies = new Copies();

  constructor(
    private readonly variables: NamedValues,
    private readonly services: Services,
  ) {}

  value(term: Term): unknown {
    switch (term.type) {
      case 'references':
        return this.#follow(term, term.path ?? []);
      case 'math':
        return this.#operation(term);
      case 'string':
        return term.isEval && /[$#]/.test(term.value) ? this.services.interpolate(term) : new Literal(term.value);
      case 'bool':
        // `null` is of this type too.
        return JSON.parse(term.value);
      case 'array':
        return this.#copies.own(this.#list(term));
      case 'map':
        return this.#copies.own(this.#map(term.value ?? {}));
      default:
        return Number(term.value);
    }
  }

  values(args: Arguments): unknown[] {
    return (args || []).map((term) => this.value(term));
  }

  /** As in Velocity 1.7, an empty string and 0 are true. */
  isTrue(term: Term): boolean {
    const value = scalarOf(this.value(term));
    return value != null && value !== false;
  }

  /** As in Velocity 1.7, setting nothing leaves the old value. */
  assign(target: Reference, value: unknown): void {
    if (value == null) return;
    const { id, path = [] } = target;
    const last = path.at(-1);
    if (last) this.#copies.assign(this.#follow(target, path.slice(0, -1)), this.#keyOf(last), value);
    else this.variables[id] = value;
  }

  #list({ isRange, value }: ListTerm): unknown[] {
    const items = value.map((item) => (typeof item === 'object' ? this.value(item) : item));
    if (!isRange) return items;
    // A range with an end that is no number is empty.
    const [first = NaN, last = NaN] = items.map((item) => parseInt(toText(item), 10));
    const length = Math.abs(last - first) + 1;
    if (length > LONGEST_RANGE)
      throw new TileworkError('LIMIT_EXCEEDED', `A range has more than ${LONGEST_RANGE} items`);
    return Array.from({ length }, (_, index) => (first < last ? first + index : first - index));
  }

  #map(entries: Readonly<Record<string, Term>>): NamedValues {
    const map: NamedValues = Object.create(null);
    for (const [key, item] of Object.entries(entries)) map[key] = this.value(item);
    return map;
  }

  #follow(reference: Reference, path: readonly PathStep[]): unknown {
    let value = this.#copies.current(this.#variable(reference));
    for (const step of path) {
      if (value == null) break;
      const next = step.type === 'method' ? this.#call(value, step.id, step.args) : getMember(value, this.#keyOf(step));
      value = this.#copies.current(next);
    }
    return value;
  }

  #variable({ id: name, args }: Reference): unknown {
    let value = ownValue(this.variables, name);
    if (value === undefined && !(name in this.variables) && isOrdinaryName(name))
      value = this.services.readUnlisted(name);
    if (typeof value === 'function')
      value = args === undefined ? undefined : callFunction(value, name, this.values(args));
    return value instanceof Block ? value.run() : value;
  }

  #keyOf(step: PathStep): unknown {
    return step.type === 'index' ? this.value(step.id) : step.id;
  }

  #call(target: unknown, name: string, args: Arguments): unknown {
    const values = this.values(args);
    const change = this.#copies.changingMethod(target, name);
    try {
      return change ? change(...values) : callMethod(target, name, values);
    } catch (error) {
      // To Velocity, a method that is not there is nothing, as a property is.
      if (error instanceof NoSuchMethod) return undefined;
      throw error;
    }
  }

  #operation({ operator, expression: [left, right] }: Operation): unknown {
    if (!right) return this.#unary(operator, left);
    if (operator === '&&') return this.isTrue(left) && this.isTrue(right);
    if (operator === '||') return this.isTrue(left) || this.isTrue(right);
    const a = this.value(left);
    const b = this.value(right);
    if (operator === '==') return looselyEquals(a, b);
    if (operator === '!=') return !looselyEquals(a, b);
    if (operator === '+' && (isText(a) || isText(b)))
      return new Composed([a ?? this.services.sourceOf(left), b ?? this.services.sourceOf(right)]);
    return isOrdering(operator) ? isOrdered(operator, a, b) : calculate(operator, a, b);
  }

  /** The operator is `not`, `parenthesis` or `minus`. */
  #unary(operator: string, operand: Term): unknown {
    if (operator === 'not') return !this.isTrue(operand);
    const value = this.value(operand);
    if (operator === 'parenthesis') return value;
    const number = scalarOf(value);
    return isNumber(number) ? negated(number) : undefined;
  }
}
