import type { AttributeScope } from '../../compose/attribute-scope.js';
import type { Files } from '../../files/files.js';
import type { Attribute, Attributes } from '../../model/definition.js';
import { Markup } from '../../model/markup.js';

/** How much of an attribute inlined code may rely on: all of it, all but its value, or only that it is there. */
export type Knowledge = 'all' | 'type' | 'presence';

interface Shape {
  key: string;
  /** The part of the key that comes from attributes which no author has fixed. */
  variablePart: string;
}

/** A normalised path from the root, with no parameters, options or dot segments. */
const PLAIN_PATH = /^(\/[^/\\\0?{]+)+$/;
const DOT_SEGMENT = /\/\.\.?(\/|$)/;

/**
 * The shape of a scope is what inlined code relies on, so scopes of one shape share that code. Requests can bring endless
 * values, so a shape holds only those that authors wrote, and the paths of files. Of any other attribute it holds the
 * name and the type, and the compiler limits how many such shapes one template may have.
 */
export class Shapes {
  readonly #ids = new WeakMap<Attribute, number>();
  #count = 0;

  constructor(private readonly files: Pick<Files, 'exists'>) {}

  knowledgeOf(attribute: Attribute): Knowledge {
    const { position, captures, items, definition, expression, roles, policy, type, value } = attribute;
    // A list that inherits is put together anew for each name that a pattern matches.
    if (items && attribute.inherit) return 'presence';
    if (position && !captures) return 'all';
    const hasOtherType = type !== undefined && type !== 'string' && type !== 'template';
    if (items || definition || expression || roles || policy || hasOtherType) return 'presence';
    // There are only so many files, so a path that a capture completed may count.
    return position && value instanceof Markup && this.#isFile(String(value)) ? 'all' : 'type';
  }

  of({ local, cascaded }: AttributeScope): Readonly<Shape> {
    const shape = { key: '', variablePart: '' };
    this.#add(local, shape);
    shape.key += '|';
    this.#add(cascaded, shape);
    return shape;
  }

  #add(attributes: Attributes, shape: Shape): void {
    for (const [name, attribute] of attributes) {
      const id = this.#ids.get(attribute);
      if (id !== undefined) {
        shape.key += `${id},`;
        continue;
      }
      const knowledge = this.knowledgeOf(attribute);
      if (knowledge === 'all' && !attribute.captures) {
        this.#ids.set(attribute, this.#count);
        shape.key += `${this.#count++},`;
        continue;
      }
      const entry = `${name.length}:${name}${knowledge}${knowledge === 'presence' ? '' : attribute.type},`;
      shape.variablePart += entry;
      shape.key += knowledge === 'all' ? entry + JSON.stringify([attribute.position, attribute.value]) : entry;
    }
  }

  #isFile(text: string): boolean {
    return PLAIN_PATH.test(text) && !DOT_SEGMENT.test(text) && this.files.exists(text);
  }
}
