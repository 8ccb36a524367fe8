import { Decimal } from '../values/decimal.js';
import { toText } from '../values/text.js';
import { DEFAULT_LIMITS, exceeded } from './limits.js';
import type { Position } from './position.js';

/**
 * Text that remembers who wrote it. Anything that is not Markup is data. Markup is escaped late, when the place
 * where it lands is known, so data in it is escaped once however far it travels. To an expression it is a string.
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

/** Finished output that the application vouches for. It is written as it is, wherever it lands. */
export class Trusted extends Markup {
  constructor(readonly trustedText: string) {
    super();
  }

  toString(): string {
    return this.trustedText;
  }
}

/** A variable that is doubled in a loop takes no memory, but would take for ever to write. */
const MAX_PARTS = DEFAULT_LIMITS.pageSize / 16;

/** Markup and data in order, such as `Hi ${name}!` or a captured body. */
export class Mixed extends Markup {
  /** Its parts at any depth. */
  readonly #count: number;

  constructor(readonly mixedParts: readonly unknown[]) {
    super();
    let count = 0;
    for (const part of mixedParts) count += part instanceof Mixed ? part.#count : 1;
    if (count > MAX_PARTS) throw exceeded(DEFAULT_LIMITS, 'pageSize', 'A captured value');
    this.#count = count;
  }

  toString(): string {
    return leavesOf(this).reduce<string>((text, part) => text + toText(part), '');
  }
}

/** The parts of a value at any depth. A variable that a loop appends to nests too deep for recursion. */
export function leavesOf(value: unknown): unknown[] {
  const leaves: unknown[] = [];
  for (const pending = [value]; pending.length > 0;) {
    const part = pending.pop();
    if (!(part instanceof Mixed)) leaves.push(part);
    else for (let index = part.mixedParts.length - 1; index >= 0; index--) pending.push(part.mixedParts[index]);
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
  while (first instanceof Mixed) first = first.mixedParts.find((part) => !isBlank(part));
  return first instanceof Authored;
}

function isBlank(part: unknown): boolean {
  return part instanceof Authored && part.authoredText === '';
}

/** A value as a part of other Markup. Text from elsewhere is nested, so that it is confined to where it lands. */
export function asPart(value: unknown): unknown {
  return value instanceof Authored ? new Mixed([value]) : value;
}

export function mixed(...parts: unknown[]): Mixed {
  return new Mixed(parts);
}
