import { isNamed, type Definition, type NamedDefinition } from '../model/definition.js';
import { TileworkError } from '../model/errors.js';
import type { Limits } from '../model/limits.js';
import { didYouMean } from '../model/suggest.js';
import { endlessPattern, inheritanceCycle, missingParent, nameTooLong, refusedParent } from './errors.js';
import type { OwnDeclarations } from './own-declarations.js';
import type { PatternCompiler } from './patterns/compiler.js';
import { Matcher } from './patterns/matcher.js';
import { applyCaptures } from './placeholders.js';

/** Looking for a similar name reads every name, so a file full of errors gets hints for the first few only. */
const MAX_HINTS = 50;

export interface Ancestry {
  /** The parent first, as far as they could be followed. */
  readonly ancestors: readonly Definition[];
  /** Why the next one could not be. */
  readonly error?: TileworkError;
  /** True if only patterns are to blame for the error. It then fails the lookups that reach it, but not the loading. */
  readonly isPatternError?: boolean;
}

/** The declarations that one locale sees: its own, and those of the less specific locales, which it shares. */
export class VisibleDeclarations {
  /** The most specific first. */
  readonly #locales: readonly OwnDeclarations[];
  #all: ReadonlyMap<string, NamedDefinition> | undefined;
  #matcher: Matcher | undefined;
  #hintCount = 0;

  constructor(
    readonly own: OwnDeclarations,
    readonly lessSpecific: readonly OwnDeclarations[],
    readonly compiler: PatternCompiler,
    readonly limits: Limits,
  ) {
    this.#locales = [own, ...lessSpecific];
  }

  /** By declared name, patterns included. */
  get all(): ReadonlyMap<string, NamedDefinition> {
    this.#all ??= this.#merge('all');
    return this.#all;
  }

  get matcher(): Matcher {
    this.#matcher ??= new Matcher(this.#merge('patterns').values(), this.compiler);
    return this.#matcher;
  }

  /** The declaration of exactly this name, unless that is a pattern. */
  exact(name: string): Definition | undefined {
    for (const { all, patterns } of this.#locales) {
      const found = all.get(name);
      if (found) return patterns.has(name) ? undefined : found;
    }
    return undefined;
  }

  /** The declaration of this name, or else that of a pattern which matches it, with the captures applied. */
  find(name: string): Definition | undefined {
    const exact = this.exact(name);
    if (exact) return exact;
    if (name.length > this.limits.nameLength) throw nameTooLong(name, this.limits);
    const match = this.matcher.match(name);
    return match && applyCaptures(match.declaration, match.captures);
  }

  /** Follows `extends` from `start` to the root, or to the first parent that `isKnown`, which is left out. */
  ancestry(start: Definition, isKnown: (name: string) => boolean): Ancestry {
    const ancestors: Definition[] = [];
    if (start.extends === undefined || isKnown(start.extends)) return { ancestors };
    const names = new Set([start.name]);
    const usesByPattern = new Map<string, number>();
    let child = start;
    while (child.extends !== undefined && !isKnown(child.extends)) {
      const name = child.extends;
      if (names.has(name)) {
        const chain = [start, ...ancestors].filter(isNamed);
        const cycle = chain.slice(chain.findIndex((each) => each.name === name));
        return { ancestors, error: inheritanceCycle(cycle), isPatternError: cycle.every(isMatch) };
      }
      let parent: Definition | undefined;
      try {
        parent = this.find(name);
      } catch (error) {
        if (!(error instanceof TileworkError)) throw error;
        return { ancestors, error: refusedParent(error, child, start), isPatternError: true };
      }
      if (!parent) return { ancestors, error: this.missingParent(name, child, start), isPatternError: isMatch(child) };
      if (parent.pattern !== undefined) {
        const uses = (usesByPattern.get(parent.pattern) ?? 0) + 1;
        if (uses > this.limits.nesting) {
          return { ancestors, error: endlessPattern(parent, start, this.limits), isPatternError: true };
        }
        usesByPattern.set(parent.pattern, uses);
      }
      names.add(name);
      ancestors.push(parent);
      child = parent;
    }
    return { ancestors };
  }

  /** The error for `child` extending `name`, which is not declared. `start` is the descendant that was looked up. */
  missingParent(name: string, child: Definition, start = child): TileworkError {
    const similar = this.#hintCount++ < MAX_HINTS ? didYouMean(name, this.#possibleParents(child)) : undefined;
    return missingParent(name, child, start, similar ?? this.matcher.compileError?.message);
  }

  /** Neither a definition nor one that descends from it can be its parent. */
  #possibleParents(definition: Definition): string[] {
    const childrenByParent = new Map<string | undefined, string[]>();
    for (const { name, extends: parent } of this.all.values()) {
      if (parent === undefined) continue;
      const children = childrenByParent.get(parent) ?? [];
      children.push(name);
      childrenByParent.set(parent, children);
    }
    const excluded = new Set([definition.name, definition.pattern]);
    // The loop also visits the names that it adds.
    for (const name of excluded) for (const child of childrenByParent.get(name) ?? []) excluded.add(child);
    return [...this.all.keys()].filter((name) => !excluded.has(name));
  }

  #merge(which: 'all' | 'patterns'): ReadonlyMap<string, NamedDefinition> {
    if (this.lessSpecific.length === 0) return this.own[which];
    return new Map(this.#locales.toReversed().flatMap((locale) => [...locale[which]]));
  }
}

function isMatch({ pattern }: Definition): boolean {
  return pattern !== undefined;
}
