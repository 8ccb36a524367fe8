import { inheritAttributes, NO_ATTRIBUTES } from '../model/attributes.js';
import type { Attribute, Attributes, Definition } from '../model/definition.js';

/** What a definition contributes to a scope. */
type DefinedAttributes = Pick<Definition, 'attributes' | 'cascaded' | 'name'>;

/**
 * The attributes that a template can see, which Apache Tiles calls its attribute context. A scope shares its maps with
 * others, and copies one when something is first put in it.
 */
export class AttributeScope {
  #ownLocal: Map<string, Attribute> | undefined;
  #ownCascaded: Map<string, Attribute> | undefined;

  constructor(
    public local: Attributes = NO_ATTRIBUTES,
    public cascaded: Attributes = NO_ATTRIBUTES,
    /** The scope of the template that inserted this tile. */
    readonly outer?: AttributeScope,
    /** The definition that filled this scope. */
    readonly name?: string,
    private readonly beforeDefinition?: Attributes,
  ) {}

  /** The attributes that the insert put, without those of a definition. */
  get given(): Attributes {
    return this.beforeDefinition ?? this.local;
  }

  get(name: string): Attribute | undefined {
    return this.local.get(name) ?? this.cascaded.get(name);
  }

  names(): string[] {
    return [...new Set([...this.cascaded.keys(), ...this.local.keys()])];
  }

  /** Each name with the attribute that `get` gives for it. */
  entries(): [name: string, attribute: Attribute][] {
    return [...new Map([...this.cascaded, ...this.local])];
  }

  put(name: string, attribute: Attribute, cascade: boolean): this {
    if (attribute.isOptional && attribute.value === undefined) return this;
    if (cascade) {
      this.#ownCascaded ??= new Map(this.cascaded);
      this.cascaded = this.#ownCascaded.set(name, attribute);
    } else {
      this.#ownLocal ??= new Map(this.local);
      this.local = this.#ownLocal.set(name, attribute);
    }
    return this;
  }

  /** The scope of a tile that this one inserts. Only cascaded attributes reach it. */
  child(): AttributeScope {
    this.#ownCascaded = undefined;
    return new AttributeScope(NO_ATTRIBUTES, this.cascaded, this);
  }

  /** A scope with these attributes, and those of a definition where these have none of the same name. */
  enter({ attributes, cascaded, name }: DefinedAttributes): AttributeScope {
    this.#ownLocal = undefined;
    this.#ownCascaded = undefined;
    return new AttributeScope(
      inheritAttributes(this.local, attributes),
      inheritAttributes(this.cascaded, cascaded),
      this.outer,
      name ?? this.name,
      this.given,
    );
  }

  copy(): AttributeScope {
    return this.enter({ attributes: NO_ATTRIBUTES, cascaded: NO_ATTRIBUTES });
  }
}

// Compiled code can call only functions, so these stand for the constructor and the methods.

export function newScope(): AttributeScope {
  return new AttributeScope();
}

export function childScope(scope: AttributeScope): AttributeScope {
  return scope.child();
}

export function enterScope(scope: AttributeScope, definition: DefinedAttributes): AttributeScope {
  return scope.enter(definition);
}

export function putInScope(
  scope: AttributeScope,
  name: string,
  attribute: Attribute,
  cascade: boolean,
): AttributeScope {
  return scope.put(name, attribute, cascade);
}

export function valueInScope({ local, cascaded }: AttributeScope, name: string, cascade: boolean): unknown {
  return (cascade ? cascaded : local).get(name)?.value;
}
