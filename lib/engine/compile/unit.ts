import { emitExpression } from './emit.js';
import { mapChildren, type Expression, type HostName } from '../tree/expression.js';
import { implicitObject, isImplicit } from '../../java/servlet/implicit.js';
import { lookUp } from '../render/scopes.js';

/** The body of a function of `k`, the constants, that returns the compiled function. */
export interface Generated {
  readonly source: string;
  readonly constants: readonly unknown[];
}

/** How the code around an expression spells what the expression refers to. */
export interface Surroundings {
  /** The code of a page variable, if there may be one of that name. */
  local(name: string): string | undefined;
  host(name: HostName): string;
}

/** What all generated code shares: its constants and its names. In that code `r` is the render and `s` the frame. */
export class Unit {
  readonly #constants = new Map<unknown, string>();
  #count = 0;

  constant(value: unknown): string {
    if (!this.#constants.has(value)) this.#constants.set(value, `k${this.#constants.size}`);
    return this.#constants.get(value)!;
  }

  name(prefix: string): string {
    return `${prefix}${this.#count++}`;
  }

  /** `declared` collects the temporaries that the enclosing function must declare. */
  expression(expression: Expression, around: Surroundings, declared: Set<string>): string {
    // Temporaries are reused, or a long template would need a huge stack frame. A lambda may outlive its statement.
    const prefix = hasLambda(expression) ? `${this.name('l')}_` : 't';
    let count = 0;
    return emitExpression(expression, {
      constant: (value) => this.constant(value),
      host: (name) => around.host(name),
      variable: (name) => this.#variable(name, around),
      temporary() {
        const name = `${prefix}${count++}`;
        declared.add(name);
        return name;
      },
    });
  }

  finish(code: string): Generated {
    const names = [...this.#constants.values()].map((name, index) => `const ${name} = k[${index}];\n`);
    return { source: `'use strict';\n${names.join('')}return ${code};`, constants: [...this.#constants.keys()] };
  }

  #variable(name: string, around: Surroundings): string {
    const key = JSON.stringify(name);
    if (name === 'pageScope') return around.host('page');
    // `captures` is no name of JSP's, so an application's own variable comes first.
    const implicit = isImplicit(name) ? `${this.constant(implicitObject)}(r, s, ${key})` : undefined;
    if (implicit && name !== 'captures') return implicit;
    const local = around.local(name);
    if (name.startsWith('#')) return local ?? 'undefined';
    // Each read of the model is a property load of its own, which V8 caches by shape.
    const direct = name in Object.prototype || name === 'prototype' ? undefined : `r.direct[${key}]`;
    return `(${[local, direct, `${this.constant(lookUp)}(r, s, ${key})`, implicit].filter(Boolean).join(' ?? ')})`;
  }
}

function hasLambda(expression: Expression): boolean {
  let found = expression.kind === 'lambda';
  mapChildren(expression, (child) => ((found ||= hasLambda(child)), child));
  return found;
}
