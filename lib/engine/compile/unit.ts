import { capturesOf, lookUp } from '../render/scopes.js';
import type { CallSite } from '../render/state.js';
import { childrenOf, isHidden, type AmbientName, type Expression, type VariableSource } from '../tree/expression.js';
import { emitExpression, type Emitter } from './emit.js';

/** The body of a function of `k`, the constants, that returns the compiled function. */
export interface Generated {
  readonly source: string;
  readonly constants: readonly unknown[];
}

/** The variables that plugins provide, with the code for each. */
export type ImplicitVariables = ReadonlyMap<string, Expression>;

/** How the code around an expression spells what the expression refers to. */
export interface Surroundings {
  /** The code of a page variable, if there may be one of that name. */
  local(name: string, from: VariableSource | undefined): string | undefined;
  ambient(name: AmbientName): string;
}

/** What a generated function shares with the macros in it: constants, call sites and a supply of names. */
export class Unit {
  readonly callSites: CallSite[] = [];
  readonly #constants = new Map<unknown, string>();
  #count = 0;

  constructor(private readonly implicitVariables: ImplicitVariables) {}

  /** The name under which the code has a function, or a value that has no literal. */
  constant(value: unknown): string {
    const name = this.#constants.get(value) ?? `k${this.#constants.size}`;
    this.#constants.set(value, name);
    return name;
  }

  /** A name that is not yet taken. */
  name(prefix: string): string {
    return `${prefix}${this.#count++}`;
  }

  /** `declared` collects the temporaries that the enclosing function must declare. */
  expression(expression: Expression, around: Surroundings, declared: Set<string>): string {
    // Temporaries are reused, or a long template would need a huge stack frame. A lambda may outlive its statement.
    const prefix = hasLambda(expression) ? `${this.name('l')}_` : 't';
    let count = 0;
    const emitter: Emitter = {
      constant: (value) => this.constant(value),
      ambient: (name) => around.ambient(name),
      variable: (name, from) => {
        const implicit = from === undefined ? this.implicitVariables.get(name) : undefined;
        return implicit ? emitExpression(implicit, emitter) : this.#variable(name, from, around);
      },
      temporary() {
        const name = `${prefix}${count++}`;
        declared.add(name);
        return name;
      },
    };
    return emitExpression(expression, emitter);
  }

  finish(code: string): Generated {
    const names = [...this.#constants.values()].join(', ');
    return { source: `'use strict';\nconst [${names}] = k;\nreturn ${code};`, constants: [...this.#constants.keys()] };
  }

  #variable(name: string, from: VariableSource | undefined, around: Surroundings): string {
    const key = JSON.stringify(name);
    const inScopes = (): string => `${this.constant(lookUp)}(r, s, ${key})`;
    if (from === 'scopes') return inScopes();
    // Each read of the model is a property load of its own, which V8 caches by shape.
    const inModel = name in Object.prototype || name === 'prototype' ? undefined : `r.directModel[${key}]`;
    if (from === 'model') return inModel ?? 'undefined';
    const local = around.local(name, from);
    if (from !== undefined || isHidden(name)) return local ?? 'undefined';
    // An application may have a variable of this name, which then comes first.
    const captures = name === 'captures' ? `${this.constant(capturesOf)}(s)` : undefined;
    return `(${[local, inModel, inScopes(), captures].filter(Boolean).join(' ?? ')})`;
  }
}

/** Whether the code of an expression may use this name for something of its own. */
export function isGeneratedName(name: string): boolean {
  return /^[rsc]$|^[a-z]_?\d|\$\d/.test(name);
}

function hasLambda(expression: Expression): boolean {
  return expression.kind === 'lambda' || childrenOf(expression).some(hasLambda);
}
