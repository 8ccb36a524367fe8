import type { Attribute } from './definition.js';
import { Mixed } from './markup.js';

/**
 * An attribute as an expression sees it: an item of an imported list, or an imported nested definition. It prints
 * as its value, has the properties of Tiles' `Attribute` class, and can be inserted with its type and roles.
 */
export class AttributeValue extends Mixed {
  readonly #attribute: Attribute;

  constructor(
    attribute: Attribute,
    readonly value: unknown,
  ) {
    super([value]);
    this.#attribute = attribute;
  }

  static attributeOf(item: AttributeValue): Attribute {
    return item.#attribute;
  }

  get role(): string | undefined {
    return this.#attribute.roles?.join(',');
  }

  get roles(): readonly string[] | undefined {
    return this.#attribute.roles;
  }

  get renderer(): string | undefined {
    return this.#attribute.definition ? 'definition' : this.#attribute.type;
  }

  override toJSON(): unknown {
    return this.value;
  }
}
