import { inheritAttributes, NO_ATTRIBUTES } from '../model/attributes.js';
import type { Attribute, Attributes, Definition } from '../model/definition.js';

/** The attributes that a template can see: Tiles' attribute context. Its maps are shared until something is put. */
export class AttributeScope {
  #ownsLocal = false;
  #ownsCascaded = false;

  constructor(
    public local: Attributes = NO_ATTRIBUTES,
    public cascaded: Attributes = NO_ATTRIBUTES,
    /** Only for hints: the tile whose template inserted this one, and the definition that filled this one. */
    readonly outer?: AttributeScope,
    readonly name?: string,
  ) {}

  get(name: string): Attribute | undefined {
    return this.local.get(name) ?? this.cascaded.get(name);
  }

  names(): string[] {
    return [...new Set([...this.cascaded.keys(), ...this.local.keys()])];
  }

  put(name: string, attribute: Attribute, cascade: boolean): this {
    if (cascade && !this.#ownsCascaded) [this.cascaded, this.#ownsCascaded] = [new Map(this.cascaded), true];
    if (!cascade && !this.#ownsLocal) [this.local, this.#ownsLocal] = [new Map(this.local), true];
    ((cascade ? this.cascaded : this.local) as Map<string, Attribute>).set(name, attribute);
    return this;
  }

  /** The tile for something that this one inserts. Only cascaded attributes reach it. */
  child(): AttributeScope {
    this.#ownsCascaded = false;
    return new AttributeScope(NO_ATTRIBUTES, this.cascaded, this);
  }

  /** This tile's attributes, completed by a definition's. */
  enter({ attributes, cascaded, name }: Pick<Definition, 'attributes' | 'cascaded' | 'name'>): AttributeScope {
    this.#ownsLocal = this.#ownsCascaded = false;
    return new AttributeScope(
      inheritAttributes(this.local, attributes),
      inheritAttributes(this.cascaded, cascaded),
      this.outer,
      name ?? this.name,
    );
  }

  copy(): AttributeScope {
    return this.enter({ attributes: NO_ATTRIBUTES, cascaded: NO_ATTRIBUTES });
  }
}

// Inlined code has no tiles. Where it calls the runtime after all, it builds one with these.

export function childOf(tile: AttributeScope): AttributeScope {
  return tile.child();
}

export function entered(tile: AttributeScope, definition: Parameters<AttributeScope['enter']>[0]): AttributeScope {
  return tile.enter(definition);
}

export function withPut(tile: AttributeScope, name: string, attribute: Attribute, cascade: boolean): AttributeScope {
  return tile.put(name, attribute, cascade);
}

/** The value of an attribute of the tile that the program was called with. */
export function valueIn({ local, cascaded }: AttributeScope, name: string, cascade: boolean): unknown {
  return (cascade ? cascaded : local).get(name)!.value;
}
