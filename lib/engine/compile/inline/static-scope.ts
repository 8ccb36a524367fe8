import type { Attribute, Definition } from '../../model/definition.js';
import { call, constant, host, type Expression } from '../../tree/expression.js';
import { childOf, entered, AttributeScope, valueIn, withPut } from '../../compose/attribute-scope.js';
import type { Shapes } from './shapes.js';

/** An attribute as far as the inliner knows it. */
export interface Known extends Attribute {
  /** Where its value is found at run time. The other fields hold. */
  readonly code?: Expression;
  /** True if nothing holds but that it is there. */
  readonly opaque?: boolean;
}

/** A tile at compile time: what is known of its attributes, and an expression that builds the real one. */
export class StaticScope {
  constructor(
    private readonly known: AttributeScope,
    readonly code: Expression,
  ) {}

  /** The tile that a program is called with, reduced to its shape. */
  static of({ local, cascaded }: AttributeScope, shapes: Shapes): StaticScope {
    const reduce = (attributes: AttributeScope['local'], cascade: boolean): Map<string, Known> =>
      new Map(
        [...attributes].map(([name, attribute]): [string, Known] => {
          const knowledge = shapes.knowledge(attribute);
          if (knowledge !== 'kind') return [name, knowledge === 'all' ? attribute : { opaque: true }];
          return [name, { type: attribute.type, code: call(valueIn, host('tile'), constant(name), constant(cascade)) }];
        }),
      );
    return new StaticScope(new AttributeScope(reduce(local, false), reduce(cascaded, true)), host('tile'));
  }

  get(name: string): Known | undefined {
    return this.known.get(name);
  }

  names(): string[] {
    return this.known.names();
  }

  child(): StaticScope {
    return new StaticScope(this.known.child(), call(childOf, this.code));
  }

  enter(definition: Definition): StaticScope {
    const { attributes, cascaded, name } = definition;
    return new StaticScope(
      this.known.enter(definition),
      call(entered, this.code, constant({ attributes, cascaded, name })),
    );
  }

  /** `real` builds the attribute that `known` describes. */
  put(name: string, known: Known, real: Expression, cascade: boolean): StaticScope {
    const code = call(withPut, this.code, constant(name), real, constant(cascade));
    return new StaticScope(this.known.copy().put(name, known, cascade), code);
  }
}
