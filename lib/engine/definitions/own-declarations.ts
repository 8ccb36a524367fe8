import { isNamed, type Attribute, type Definition, type NamedDefinition } from '../model/definition.js';
import type { PatternCompiler } from './patterns/compiler.js';
import { findPlaceholder } from './placeholders.js';

/**
 * What the files of one locale declare, nested definitions included. As in Apache Tiles, a name that is declared again
 * keeps its first place in the order.
 */
export class OwnDeclarations {
  /** By declared name, patterns included. */
  readonly all = new Map<string, NamedDefinition>();
  readonly patterns = new Map<string, NamedDefinition>();
  /** The anonymous definitions that extend another, by the named definition that holds them. */
  readonly anonymous = new Map<Definition, Definition[]>();
  #withParentElsewhere: NamedDefinition[] | undefined;

  constructor(private readonly compiler: PatternCompiler) {}

  /** The definitions whose parent is not declared here, and so may be a match of another locale's pattern. */
  get withParentElsewhere(): readonly NamedDefinition[] {
    this.#withParentElsewhere ??= [...this.all.values()].filter(
      ({ extends: parent }) => parent !== undefined && !this.all.has(parent),
    );
    return this.#withParentElsewhere;
  }

  add(definition: NamedDefinition, isInPattern = false): void {
    const isPattern = this.compiler.isPattern(definition.name);
    this.#searchDefinition(definition, definition, isInPattern || isPattern);
    this.all.set(definition.name, definition);
    if (isPattern) this.patterns.set(definition.name, definition);
  }

  /** Adds the definitions that are nested in one. `holder` is the nearest named definition around them. */
  #searchDefinition({ attributes, cascaded, policy }: Definition, holder: Definition, isInPattern: boolean): void {
    for (const attribute of attributes.values()) this.#searchAttribute(attribute, holder, isInPattern);
    for (const attribute of cascaded.values()) this.#searchAttribute(attribute, holder, isInPattern);
    if (policy?.fallback) this.#searchAttribute(policy.fallback, holder, isInPattern);
  }

  #searchAttribute({ items, definition, policy }: Attribute, holder: Definition, isInPattern: boolean): void {
    if (items) for (const item of items) this.#searchAttribute(item, holder, isInPattern);
    if (policy?.fallback) this.#searchAttribute(policy.fallback, holder, isInPattern);
    if (definition) this.#addNested(definition, holder, isInPattern);
  }

  #addNested(nested: Definition, holder: Definition, isInPattern: boolean): void {
    // A name or a parent that holds a placeholder is not known until the pattern around it has matched.
    const needsCaptures = isInPattern && [nested.name, nested.extends].some(findPlaceholder);
    if (isNamed(nested) && !needsCaptures) return this.add(nested, isInPattern);
    this.#searchDefinition(nested, holder, isInPattern);
    if (isInPattern || nested.extends === undefined) return;
    const held = this.anonymous.get(holder) ?? [];
    held.push(nested);
    this.anonymous.set(holder, held);
  }
}
