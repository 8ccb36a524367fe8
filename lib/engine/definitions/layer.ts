import type { Attribute, Definition, Policy } from '../model/definition.js';
import type { Languages } from './patterns/matcher.js';
import { mayHoldPlaceholder } from './placeholders.js';

/** What the files of one locale declare. As in Tiles, a name declared again keeps its first place in the order. */
export class Layer {
  readonly declared = new Map<string, Definition>();
  readonly patterns = new Map<string, Definition>();
  /** The anonymous definitions that have a parent, by the named definition that holds them. */
  readonly anonymous = new Map<Definition, Definition[]>();
  #outward: Definition[] | undefined;

  constructor(private readonly languages: Languages) {}

  /** The definitions whose parent is not declared here, and so may be a match of another locale's pattern. */
  get outward(): readonly Definition[] {
    return (this.#outward ??= [...this.declared.values()].filter(
      ({ extends: parent }) => parent !== undefined && !this.declared.has(parent),
    ));
  }

  add(definition: Definition, withinPattern = false): void {
    const { name } = definition;
    if (name === undefined) return;
    const isPattern = this.languages.isPattern(name);
    this.#addNested(definition, definition, withinPattern || isPattern);
    this.declared.set(name, definition);
    if (isPattern) this.patterns.set(name, definition);
  }

  #addNested({ attributes, cascaded, policy }: Definition, owner: Definition, withinPattern: boolean): void {
    for (const attribute of attributes.values()) this.#visit(attribute, owner, withinPattern);
    for (const attribute of cascaded.values()) this.#visit(attribute, owner, withinPattern);
    this.#visitPolicy(policy, owner, withinPattern);
  }

  #visitPolicy(policy: Policy | undefined, owner: Definition, withinPattern: boolean): void {
    if (policy?.fallback) this.#visit(policy.fallback, owner, withinPattern);
  }

  #visit({ items, definition, policy }: Attribute, owner: Definition, withinPattern: boolean): void {
    if (items) for (const item of items) this.#visit(item, owner, withinPattern);
    this.#visitPolicy(policy, owner, withinPattern);
    if (!definition) return;
    // Until the pattern around it has matched, such a definition has no name or no parent.
    const unfinished = withinPattern && [definition.name, definition.extends].some(mayHoldPlaceholder);
    if (definition.name !== undefined && !unfinished) return this.add(definition, withinPattern);
    this.#addNested(definition, owner, withinPattern);
    if (withinPattern || definition.extends === undefined) return;
    if (!this.anonymous.get(owner)?.push(definition)) this.anonymous.set(owner, [definition]);
  }
}
