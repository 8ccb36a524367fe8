import { Decimal } from '../values/decimal.js';
import { toText } from '../values/text.js';
import { DEFAULT_LIMITS, limitExceeded } from './limits.js';
import type { Position } from './position.js';

/**
 * Text that remembers who wrote it. Anything that is not Markup is data. The data inside Markup is escaped only when it
 * is written and its output context is known, and so exactly once. To an expression, Markup is a string.
 */
export abstract class Markup {
  /** Makes the type nominal: an object that merely has a `toString` is not Markup. */
  declare private readonly brand: never;

  /** The text, with no escaping. */
  abstract toString(): string;

  toJSON(): unknown {
    return this.toString();
  }
}

/** What the author of a definition, a template or a message bundle wrote. */
export class Authored extends Markup {
  /** In a captured body, the position of what comes after this text. A blocked value is reported with it. */
  readonly nextAt: Position | undefined;

  constructor(
    readonly authoredText: string,
    nextAt?: Position,
  ) {
    super();
    this.nextAt = nextAt;
  }

  toString(): string {
    return this.authoredText;
  }
}

/** Another engine's output where it is escaped as an author's text. It may hold raw data, so it gets no nonce. */
export class RendererText extends Authored {}

/** Finished output that the application vouches for. It is written as it is, in any output context. */
export class Trusted extends Markup {
  constructor(readonly trustedText: string) {
    super();
  }

  toString(): string {
    return this.trustedText;
  }
}

/** A variable that is doubled in a loop takes hardly any memory, but would take for ever to write. */
const MAX_LEAVES = DEFAULT_LIMITS.pageSize / 16;

/** Markup and data in order, such as `Hi ${name}!` or a captured body. */
export class Mixed extends Markup {
  readonly #leafCount: number;

  constructor(readonly mixedParts: readonly unknown[]) {
    super();
    let count = 0;
    for (const part of mixedParts) count += part instanceof Mixed ? part.#leafCount : 1;
    if (count > MAX_LEAVES) throw limitExceeded(DEFAULT_LIMITS, 'pageSize', 'A captured value');
    this.#leafCount = count;
  }

  toString(): string {
    return leavesOf(this).reduce<string>((text, part) => text + toText(part), '');
  }
}

/** Markup that is rendered only where it is inserted: see render/sections.ts. */
export abstract class LazyMarkup extends Markup {
  /** Whether it may insert tiles of its own. */
  abstract readonly holdsTiles: boolean;

  /** Renders it now, for code that needs its value. That fails if it has to wait. */
  abstract resolve(): Markup;

  toString(): string {
    return this.resolve().toString();
  }
}

/** The parts of a value at any depth. It keeps its own stack: a variable that a loop appends to nests very deep. */
export function leavesOf(value: unknown): unknown[] {
  const leaves: unknown[] = [];
  const pending = [value];
  while (pending.length > 0) {
    const part = pending.pop();
    if (part instanceof Mixed) {
      for (let index = part.mixedParts.length - 1; index >= 0; index--) pending.push(part.mixedParts[index]);
    } else if (part instanceof LazyMarkup) {
      pending.push(part.resolve());
    } else {
      leaves.push(part);
    }
  }
  return leaves;
}

/** Marks a value as markup that needs no escaping. Never pass it text that a visitor can influence. */
export function raw(value: unknown): Markup {
  return value instanceof Markup ? value : new Trusted(toText(value));
}

/** What application code sees: the text of Markup, and a primitive for an exact number or a boxed boolean. */
export function unwrap(value: unknown): unknown {
  if (value instanceof Markup) return value.toString();
  return value instanceof Decimal || value instanceof Boolean ? value.valueOf() : value;
}

/** Whether the first thing in a value is its author's text. Only such a value may choose its own renderer. */
export function beginsAuthored(value: unknown): boolean {
  let first = value;
  while (first instanceof Mixed) first = first.mixedParts.find((part) => !isEmptyAuthored(part));
  return first instanceof Authored;
}

function isEmptyAuthored(part: unknown): boolean {
  return part instanceof Authored && part.authoredText === '';
}

/** A value as a part of other Markup. Authored text is nested, so that it cannot change the output context after it. */
export function asPart(value: unknown): unknown {
  return value instanceof Authored ? new Mixed([value]) : value;
}

export function mixed(...parts: unknown[]): Mixed {
  return new Mixed(parts);
}

/** Whether a value is a string, or markup that stands for one. */
export function isText(value: unknown): value is string | Markup {
  return typeof value === 'string' || value instanceof Markup;
}
