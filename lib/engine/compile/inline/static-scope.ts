import { AttributeScope, childScope, enterScope, putInScope, valueInScope } from '../../compose/attribute-scope.js';
import type { Attribute, Attributes, Definition } from '../../model/definition.js';
import { UNSETTLED } from '../../model/unsettled.js';
import { ambient, call, constant, type Expression } from '../../tree/expression.js';
import type { Section } from '../../tree/node.js';
import { decline } from './decline.js';
import type { Shapes } from './shapes.js';

/** An attribute as far as the inliner knows it. A value that comes at run time is `UNSETTLED`. */
export interface StaticAttribute extends Attribute {
  /** Reads such a value. Without it, only the attribute's presence is known at compile time. */
  readonly code?: Expression;
  /** Set if that value is a section. */
  readonly section?: StaticSection | undefined;
}

/** A section, and where the inliner was when it met it. */
export interface StaticSection {
  readonly node: Section;
  readonly scope: StaticScope;
  readonly file: string;
  /** The code for a variable that it reads, which works in any template that is inlined further in. */
  readonly valueOf: (name: string) => Expression;
}

/** An attribute scope at compile time: what is known of its attributes, and code that builds the real one. */
export class StaticScope {
  private constructor(
    readonly known: AttributeScope,
    readonly code: Expression,
  ) {}

  /** The scope that a program is called with, reduced to its shape. */
  static of({ local, cascaded }: AttributeScope, shapes: Shapes): StaticScope {
    const known = new AttributeScope(reduce(local, false, shapes), reduce(cascaded, true, shapes));
    return new StaticScope(known, ambient('attributes'));
  }

  child(): StaticScope {
    return new StaticScope(this.known.child(), call(childScope, this.code));
  }

  enter({ attributes, cascaded, name }: Definition): StaticScope {
    const defined = { attributes, cascaded, name };
    // Only the value of an optional attribute tells whether it hides another.
    for (const [key, { isOptional }] of this.known.local) {
      if (isOptional && (attributes.has(key) || cascaded.has(key))) decline();
    }
    return new StaticScope(this.known.enter(defined), call(enterScope, this.code, constant(defined)));
  }

  /** `real` builds the attribute that `known` describes. */
  put(name: string, known: StaticAttribute, real: Expression, cascade: boolean): StaticScope {
    if (known.isOptional && this.known.get(name)) decline();
    const code = call(putInScope, this.code, constant(name), real, constant(cascade));
    return new StaticScope(this.known.copy().put(name, known, cascade), code);
  }
}

function reduce(attributes: Attributes, cascade: boolean, shapes: Shapes): Attributes {
  const reduced = new Map<string, StaticAttribute>();
  for (const [name, attribute] of attributes) {
    const knowledge = shapes.knowledgeOf(attribute);
    const code = call(valueInScope, ambient('attributes'), constant(name), constant(cascade));
    if (knowledge === 'all') reduced.set(name, attribute);
    else if (knowledge === 'type') reduced.set(name, { value: UNSETTLED, type: attribute.type, code });
    else reduced.set(name, { value: UNSETTLED });
  }
  return reduced;
}
