// What lowering knows at one point of a template.

import {
  constant,
  sectionOf,
  variable,
  type Expression,
  type Import,
  type Node,
  type Position,
  type Section,
} from '../../../engine/plugin.js';
import { Facts } from '../facts.js';
import type { Source } from '../source.js';
import { joinTexts } from './nodes.js';

/** Each free name is compared with so many locals at most, or a huge template would take quadratic time. */
const MAX_SUGGESTED = 100;

/** What all the scopes of one template share. */
export class Lowering {
  readonly facts = new Facts();
  /** The reads of the tile's attributes, which come before all else. */
  readonly imports: Node[] = [];
  readonly #imported = new Map<string, Expression>();
  #count = 0;

  constructor(
    readonly source: Source,
    /** Whether it has a `<t:assets>` that takes the place of `</head>`. */
    readonly hasHeadSlot: boolean,
  ) {}

  /** A new hidden variable. Only hidden ones are used, so that no other template sees a local. */
  newVariable(name = ''): string {
    return `#${name}:${this.#count++}`;
  }

  newSection(body: readonly Node[], at: Position): Section {
    return sectionOf(this.newVariable(), this.#count++, joinTexts(body), at);
  }

  /** The value of one of the tile's attributes, or whether it has anything to insert. */
  attribute(as: NonNullable<Import['as']>, name: string, at: Position): Expression {
    const known = this.#imported.get(`${as} ${name}`);
    if (known) return known;
    const to = this.newVariable();
    this.imports.push(importOf(as, constant(name), to, at));
    this.#imported.set(`${as} ${name}`, variable(to));
    return variable(to);
  }
}

export function importOf(as: NonNullable<Import['as']>, name: Expression, to: string, at: Position): Node {
  return { kind: 'import', as, name, to, ignore: constant(true), at };
}

/** The locals that are in sight. */
export class Scope {
  readonly #variables = new Map<string, string>();

  constructor(
    readonly lowering: Lowering,
    private readonly outer?: Scope,
  ) {}

  get source(): Source {
    return this.lowering.source;
  }

  inner(): Scope {
    return new Scope(this.lowering, this);
  }

  /** The hidden variable for a name of this scope. */
  declare(name: string): string {
    const hidden = this.#variables.get(name) ?? this.lowering.newVariable(name);
    this.#variables.set(name, hidden);
    return hidden;
  }

  find(name: string): string | undefined {
    return this.#variables.get(name) ?? this.outer?.find(name);
  }

  /** Some of the names in sight, the nearest first, among which to look for a misspelt one. */
  names(): string[] {
    const names: string[] = [];
    for (const name of this.#variables.keys()) if (names.push(name) === MAX_SUGGESTED) return names;
    return [...names, ...(this.outer?.names() ?? [])].slice(0, MAX_SUGGESTED);
  }
}
