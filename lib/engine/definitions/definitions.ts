import { LRUCache } from 'lru-cache';
import type { Definition, NamedDefinition } from '../model/definition.js';
import { unmatchedName } from './errors.js';
import { inherit, inheritAll } from './inherit.js';
import type { Matcher } from './patterns/matcher.js';
import { applyCaptures } from './placeholders.js';
import type { VisibleDeclarations } from './visible-declarations.js';

/** How many ancestors one lookup resolves and keeps. Keeping every one of a very long chain would be quadratic. */
const MAX_KEPT_ANCESTORS = 32;

/** Requests choose the names that patterns match, so only the recent matches are kept. */
const MAX_MATCHES = 2000;
const MAX_BYTES_OF_MATCHES = 8 * 1024 * 1024;

type MatchCache = LRUCache<string, Definition>;

/** The definitions of one locale. A lookup gives a resolved definition, which is worked out on first use and kept. */
export class Definitions {
  readonly #declarations: VisibleDeclarations;
  readonly #exact = new Map<string, Definition>();
  readonly #nested = new WeakMap<Definition, Definition>();
  #matches: MatchCache | undefined;
  #specificMatches: MatchCache | undefined;

  constructor(
    readonly locale: string,
    declarations: VisibleDeclarations,
  ) {
    this.#declarations = declarations;
  }

  /** The declarations in force, by declared name, patterns included. */
  get declared(): ReadonlyMap<string, NamedDefinition> {
    return this.#declarations.all;
  }

  get matcher(): Matcher {
    return this.#declarations.matcher;
  }

  isPattern(name: string): boolean {
    return this.#declarations.compiler.isPattern(name);
  }

  /** The definition of exactly this name. No pattern is tried. */
  exact(name: string): Definition | undefined {
    const kept = this.#exact.get(name);
    if (kept) return kept;
    const declaration = this.#declarations.exact(name);
    return declaration && this.#keep(this.#inherit(declaration));
  }

  /** The definition of this name, or else a pattern's match. If there is none and a pattern is invalid, it throws. */
  find(name: string): Definition | undefined {
    const kept = this.#kept(name);
    if (kept) return kept;
    const declaration = this.#declarations.find(name);
    if (declaration) return this.#keep(this.#inherit(declaration));
    const { compileError } = this.matcher;
    if (compileError) throw unmatchedName(name, compileError);
    return undefined;
  }

  /** The match of a pattern that is no catch-all. `text` may be any value of an attribute, and need not be a name. */
  findSpecific(text: string): Definition | undefined {
    if (text.length > this.#declarations.limits.nameLength) return undefined;
    const kept = this.#specificMatches?.get(text);
    if (kept) return kept;
    const match = this.matcher.matchSpecific(text);
    if (!match) return undefined;
    const resolved = this.#inherit(applyCaptures(match.declaration, match.captures));
    this.#specificMatches ??= createMatchCache();
    this.#specificMatches.set(text, resolved);
    return resolved;
  }

  /**
   * Resolves a definition that is not looked up by name, such as an anonymous one. Its parent is first looked for in
   * `defined`, which has the resolved definitions of one render.
   */
  resolve(definition: Definition, defined?: ReadonlyMap<string, Definition>): Definition {
    if (definition.extends === undefined) return definition;
    const definedParent = defined?.get(definition.extends);
    if (definedParent) return inherit(definition, definedParent);
    const kept = this.#nested.get(definition);
    if (kept) return kept;
    const parent = this.find(definition.extends);
    if (!parent) throw this.#declarations.missingParent(definition.extends, definition);
    const resolved = inherit(definition, parent);
    this.#nested.set(definition, resolved);
    return resolved;
  }

  /** The declarations from a name's own up to its root, with captures applied. Empty for an unknown name. */
  lineage(name: string): Definition[] {
    const declaration = this.#declarations.find(name);
    if (!declaration) return [];
    const { ancestors, error } = this.#declarations.ancestry(declaration, () => false);
    if (error) throw error;
    return [declaration, ...ancestors];
  }

  #kept(name: string): Definition | undefined {
    return this.#exact.get(name) ?? this.#matches?.get(name);
  }

  #keep(resolved: Definition): Definition {
    const { name, pattern } = resolved;
    if (name === undefined) return resolved;
    if (pattern === undefined) {
      this.#exact.set(name, resolved);
    } else {
      this.#matches ??= createMatchCache();
      this.#matches.set(name, resolved);
    }
    return resolved;
  }

  /** Resolves a declaration. Its ancestors are resolved first, from the oldest that is not kept yet. */
  #inherit(declaration: Definition): Definition {
    const isKept = (name: string): boolean => this.#kept(name) !== undefined;
    const { ancestors, error } = this.#declarations.ancestry(declaration, isKept);
    if (error) throw error;
    const oldest = ancestors.at(-1) ?? declaration;
    const keptAncestor = oldest.extends === undefined ? undefined : this.#kept(oldest.extends);
    const interval = Math.ceil(ancestors.length / MAX_KEPT_ANCESTORS);
    const parent = ancestors.reduceRight((older: Definition | undefined, ancestor, index) => {
      if (index % interval !== 0) return older;
      const skipped = ancestors.slice(index + 1, index + interval);
      return this.#keep(inheritOrCopy(inheritAll(ancestor, skipped), older));
    }, keptAncestor);
    return inheritOrCopy(declaration, parent);
  }
}

/** What is compiled for a definition depends on its locale, so no two locales may give the same object. */
function inheritOrCopy(own: Definition, parent: Definition | undefined): Definition {
  return parent ? inherit(own, parent) : { ...own };
}

/** Exported so that a bundle without patterns can leave it out, and lru-cache with it. */
export function createMatchCache(): MatchCache {
  return new LRUCache({ max: MAX_MATCHES, maxSize: MAX_BYTES_OF_MATCHES, sizeCalculation: estimateBytes });
}

/** Roughly what a match holds that it does not share with the other matches of its pattern. */
function estimateBytes({ attributes, cascaded }: Definition, name: string): number {
  let entries = attributes.size + cascaded.size;
  for (const group of [attributes, cascaded]) {
    for (const { items, captures } of group.values()) if (captures) entries += 4 + (items?.length ?? 0);
  }
  return 512 + 4 * name.length + 48 * entries;
}
