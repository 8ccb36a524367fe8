import { LRUCache } from 'lru-cache';
import type { Definition } from '../model/definition.js';
import { TileworkError } from '../model/errors.js';
import type { Declarations } from './declarations.js';
import { inherit, inheritAll } from './inherit.js';
import { applyCaptures } from './placeholders.js';

/** How many ancestors one lookup resolves and keeps. Keeping every one of a very long chain would be quadratic. */
const MAX_KEPT_ANCESTORS = 32;

type Matches = LRUCache<string, Definition>;

/** The definitions of one locale. Every lookup gives a definition with all that it inherits, worked out on first use. */
export class Definitions {
  readonly #declarations: Declarations;
  readonly #exact = new Map<string, Definition>();
  readonly #nested = new WeakMap<Definition, Definition>();
  #matches: Matches | undefined;
  #specificMatches: Matches | undefined;

  constructor(
    readonly locale: string,
    declarations: Declarations,
  ) {
    this.#declarations = declarations;
  }

  /** The declarations in force, by declared name, patterns included. */
  get declared(): ReadonlyMap<string, Definition> {
    return this.#declarations.all;
  }

  isPattern(name: string): boolean {
    return this.#declarations.languages.isPattern(name);
  }

  exact(name: string): Definition | undefined {
    const known = this.#exact.get(name);
    if (known) return known;
    const declaration = this.#declarations.exact(name);
    return declaration && this.#keep(this.#inherit(declaration));
  }

  /** An exact name, or else a pattern's match. A name that nothing matches reports an invalid pattern, if there is one. */
  find(name: string): Definition | undefined {
    const known = this.#known(name);
    if (known) return known;
    const declaration = this.#declarations.find(name);
    if (declaration) return this.#keep(this.#inherit(declaration));
    const { fault } = this.#declarations.matcher;
    if (!fault) return undefined;
    const { code, reason, file, line, column, hint, cause } = fault;
    throw new TileworkError(code, `No definition is named "${name}". ${reason}`, {
      at: { file, line, column },
      hint,
      cause,
    });
  }

  /** The match of a pattern that is no catch-all. Any text may be asked about. */
  findSpecific(name: string): Definition | undefined {
    if (name.length > this.#declarations.limits.nameLength) return undefined;
    const known = this.#specificMatches?.get(name);
    if (known) return known;
    const match = this.#declarations.matcher.matchSpecific(name);
    if (!match) return undefined;
    const resolved = this.#inherit(applyCaptures(match.declaration, match.captures));
    (this.#specificMatches ??= createMatches()).set(name, resolved);
    return resolved;
  }

  /** Applies the parent of a definition that is not looked up by name. `defined` has resolved ones, which win. */
  resolve(definition: Definition, defined?: ReadonlyMap<string, Definition>): Definition {
    if (definition.extends === undefined) return definition;
    const given = defined?.get(definition.extends);
    if (given) return inherit(definition, given);
    const known = this.#nested.get(definition);
    if (known) return known;
    const parent = this.find(definition.extends);
    if (!parent) throw this.#declarations.missingParent(definition);
    const resolved = inherit(definition, parent);
    this.#nested.set(definition, resolved);
    return resolved;
  }

  /** The declarations from a name's own up to its root, with captures applied. Empty for an unknown name. */
  lineage(name: string): Definition[] {
    const declaration = this.#declarations.find(name);
    if (!declaration) return [];
    const { chain, fault } = this.#declarations.ancestry(declaration, () => false);
    if (fault) throw fault;
    return [...chain];
  }

  #known(name: string): Definition | undefined {
    return this.#exact.get(name) ?? this.#matches?.get(name);
  }

  #keep(resolved: Definition): Definition {
    if (resolved.pattern === undefined) this.#exact.set(resolved.name!, resolved);
    else (this.#matches ??= createMatches()).set(resolved.name!, resolved);
    return resolved;
  }

  #inherit(declaration: Definition): Definition {
    let resolved: Definition | undefined;
    const { chain, fault } = this.#declarations.ancestry(declaration, (name) => !!(resolved = this.#known(name)));
    if (fault) throw fault;
    const stride = Math.ceil(chain.length / MAX_KEPT_ANCESTORS);
    for (let to = chain.length; to > 0; to -= stride) {
      const own = inheritAll(chain, Math.max(0, to - stride), to);
      // What is compiled for a definition depends on its locale, so no two locales may give the same object.
      resolved = resolved ? inherit(own, resolved) : { ...own };
      if (to > stride) this.#keep(resolved);
    }
    return resolved!;
  }
}

function createMatches(): Matches {
  return new LRUCache({ max: 2000, maxSize: 8 * 1024 * 1024, sizeCalculation: estimateBytes });
}

function estimateBytes({ attributes, cascaded }: Definition, name: string): number {
  let slots = attributes.size + cascaded.size;
  for (const group of [attributes, cascaded]) {
    for (const { items, captures } of group.values()) if (captures) slots += 4 + (items?.length ?? 0);
  }
  return 512 + 4 * name.length + 48 * slots;
}
