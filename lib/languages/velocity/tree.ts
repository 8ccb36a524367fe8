// The tree of a Velocity template: what velocityjs parses, and what `parse` makes of that.

import { Authored, type Position } from '../../engine/plugin.js';

/** It is false for `()`. */
export type Arguments = readonly Term[] | false | undefined;

/** `$name`, with the steps that follow it. */
export interface Reference {
  readonly type: 'references';
  readonly id: string;
  /** `$` or `$!` */
  readonly leader: string;
  readonly args?: Arguments;
  readonly path?: readonly PathStep[];
}

export type PathStep =
  | { readonly type: 'property'; readonly id: string }
  | { readonly type: 'method'; readonly id: string; readonly args: Arguments }
  | { readonly type: 'index'; readonly id: Term };

export interface StringTerm {
  readonly type: 'string';
  readonly value: string;
  /** True in double quotes. */
  readonly isEval?: boolean;
}

export interface ListTerm {
  readonly type: 'array';
  readonly isRange?: boolean;
  /** The number at an end of a range is a string. */
  readonly value: readonly (Term | string)[];
}

export interface Operation {
  readonly type: 'math';
  readonly operator: string;
  readonly expression: readonly [Term, Term?];
}

/** An expression. */
export type Term =
  | Reference
  | StringTerm
  | ListTerm
  | Operation
  | { readonly type: 'map'; readonly value?: Readonly<Record<string, Term>> }
  | { readonly type: 'bool' | 'integer' | 'decimal'; readonly value: string };

/** `#name(…)`, `#@name(…)` with a body, or a `#tiles_…` with a body. */
export interface Call {
  readonly type: 'macro_call' | 'macro_body' | `tiles_${string}`;
  readonly id: string;
  readonly args?: Arguments;
}

export interface MacroDefinition {
  readonly type: 'macro';
  readonly id: string;
  readonly args?: readonly Reference[] | false;
}

export interface Foreach {
  readonly type: 'foreach';
  readonly from: Term;
  readonly to: string;
}

export type Directive =
  | Reference
  | Call
  | MacroDefinition
  | Foreach
  | { readonly type: 'set'; readonly equal: readonly [Reference, Term] }
  | { readonly type: 'if' | 'elseif'; readonly condition: Term }
  | { readonly type: 'define'; readonly id: string }
  | { readonly type: 'else' | 'break' | 'stop' | 'noescape' };

interface StatementDetails {
  readonly at: Position;
  /** As it was written, which is what Velocity prints for a name that it does not know. */
  readonly text: string;
  readonly body: readonly Node[];
}

export type Statement<Head extends Directive = Directive> = Head & StatementDetails;

/** Text that the template's author wrote. */
export class Literal extends Authored {}

export type Node = Literal | Statement;
