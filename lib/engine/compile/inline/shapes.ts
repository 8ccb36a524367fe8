import { Markup } from '../../model/markup.js';
import type { Attribute, Attributes } from '../../model/definition.js';
import type { Files } from '../../render/environment.js';
import type { AttributeScope } from '../../compose/attribute-scope.js';

/** How much of an attribute inlined code may rely on: all of it, all but its value, or only that it is there. */
export type Knowledge = 'all' | 'kind' | 'name';

/**
 * Tiles of one shape share one piece of inlined code. A shape holds only what authors wrote, so that names, captures
 * and what preparers put, which can be countless, never cause more code.
 */
export class Shapes {
  readonly #ids = new WeakMap<Attribute, number>();
  #count = 0;

  constructor(private readonly files: Files) {}

  knowledge(attribute: Attribute): Knowledge {
    const { position, captures, items, definition, expression, roles, policy, type, value } = attribute;
    // A list that inherits is put together anew for each name that a pattern matches.
    if (items && attribute.inherit) return 'name';
    if (position && !captures) return 'all';
    if (
      items ||
      definition ||
      expression ||
      roles ||
      policy ||
      (type !== undefined && type !== 'string' && type !== 'template')
    )
      return 'name';
    // There are only so many files, so a path that a capture completed may count.
    return position && value instanceof Markup && this.#isFile(String(value)) ? 'all' : 'kind';
  }

  /** `key` is the whole shape, and `names` the part of it that authors did not fix. */
  of({ local, cascaded }: AttributeScope): { key: string; names: string } {
    const shape = { key: '', names: '' };
    this.#add(local, shape);
    shape.key += '|';
    this.#add(cascaded, shape);
    return shape;
  }

  #add(attributes: Attributes, shape: { key: string; names: string }): void {
    for (const [name, attribute] of attributes) {
      const id = this.#ids.get(attribute);
      if (id !== undefined) {
        shape.key += `${id},`;
        continue;
      }
      const knowledge = this.knowledge(attribute);
      if (knowledge === 'all' && !attribute.captures) {
        this.#ids.set(attribute, this.#count);
        shape.key += `${this.#count++},`;
        continue;
      }
      const entry = `${name.length}:${name}${knowledge}${knowledge === 'name' ? '' : attribute.type},`;
      shape.names += entry;
      shape.key += knowledge === 'all' ? entry + JSON.stringify([attribute.position, attribute.value]) : entry;
    }
  }

  #isFile(text: string): boolean {
    return /^(\/[^/\\\0?{]+)+$/.test(text) && !/\/\.\.?(\/|$)/.test(text) && this.files.exists(text);
  }
}
