import type { Definitions } from '../../engine/definitions/catalogue.js';
import { isFoundByName, type Attribute, type Definition } from '../../engine/model/definition.js';
import { toText } from '../../engine/values/text.js';

/** A declaration, and then those that it extends, up to the root. */
export type Lineage = readonly [Definition, ...Definition[]];

/** Gives the same objects for a name each time, even for a pattern's match, so that a recursion can be recognised. */
export class Lineages {
  readonly #byName = new Map<string, Lineage>();

  constructor(private readonly definitions: Definitions) {}

  ofName(name: string): Lineage | undefined {
    if (!this.#byName.has(name)) {
      const [own, ...ancestors] = this.definitions.lineage(name);
      if (own) this.#byName.set(name, [own, ...ancestors]);
    }
    return this.#byName.get(name);
  }

  /** A catch-all pattern may match the name first, and that is not the component's `definition`. */
  ofComponent(name: string, definition: Definition): Lineage {
    const lineage = this.ofName(name);
    return lineage && lineage[0].pattern === definition.pattern ? lineage : [definition];
  }

  /** That of the definition which an attribute holds or names. */
  ofAttribute({ definition: nested, value }: Attribute): Lineage | undefined {
    if (!nested) return this.ofName(toText(value));
    if (isFoundByName(nested)) return this.ofName(nested.name);
    const ancestors = nested.extends === undefined ? [] : this.ofName(nested.extends);
    return ancestors && [nested, ...ancestors];
  }
}
