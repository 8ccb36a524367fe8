// What lowering knows at each part of a template.

import type { Expression, Jump, Prefixes, Syntax } from '../../../engine/plugin.js';
import type { Report } from '../parse/errors.js';
import type { Linked, Namespace, Part, PartKind } from '../parse/parts.js';
import type { Term } from '../parse/terms.js';

/** What a template shares with its includes and imports, which are compiled with it. */
export interface Unit extends Linked {
  readonly prefixes: Prefixes;
  /** The code that makes the macros and the libraries. It runs first. */
  readonly preamble: Syntax[];
  /** The variable that holds the body of each library. */
  readonly libraries: Map<Namespace, string>;
  /** Names a new hidden variable, of which each call of a macro has its own. */
  temporary(): string;
  /** Names a new hidden variable that macros share with their template. */
  sharedTemporary(): string;
  lowerParts(parts: readonly Part[], scope: Scope): Syntax[];
  /** A term's value, or nothing if its last step is missing. If `isLenient`, any step of a path may be. */
  lowerTerm(term: Term, scope: Scope, isLenient?: boolean): Expression;
}

/** The hidden variables of a `<#list>`. */
export interface Loop {
  readonly items: string;
  readonly index: string;
}

/** The hidden variables of a macro or a function. */
export interface MacroScope {
  /** Holds the call's nested body and its result. */
  readonly call: string;
  /** By the name of each parameter and each `<#local>`. */
  readonly locals: ReadonlyMap<string, string>;
  readonly isFunction: boolean;
  /** Holds `.args`, once the body has asked for that. */
  args?: string;
}

export interface OutputFormat {
  readonly outputFormat: string;
  /** `auto` under an output format that escapes, and `off` where the author has turned escaping off. */
  readonly escaping: 'auto' | 'off' | 'default';
  /** The entity for an apostrophe. */
  readonly apostrophe: string;
}

/** What the directives around a part make of it. */
export interface Scope extends OutputFormat {
  readonly unit: Unit;
  readonly namespace: Namespace;
  readonly report: Report;
  /** The path by which the file was asked for, without its first slash. */
  readonly templateName: string;
  /** Code that names the macros of the file, before anything else in it runs. */
  readonly hoisted: Syntax[];
  /** Loop variables, and the parameters of lambdas. */
  readonly bound: ReadonlyMap<string, { readonly value: Expression; readonly loop?: Loop }>;
  readonly macro?: MacroScope;
  /** The nearest list, while its items are visited. */
  readonly loop?: Loop | undefined;
  /** The nearest list, while its `<#items>` is yet to come. */
  readonly pendingLoop?: Loop | undefined;
  /** The jumps that can be made from here. */
  readonly jumps: Partial<Record<Jump['to'], boolean | undefined>>;
  /** Outermost first. */
  readonly escapes: readonly Part<'escape'>[];
  /** The variable with the error of the `<#attempt>` that is being recovered from. */
  readonly error?: string | undefined;
  readonly isInInterpolation?: boolean;
  /** Whether a tag around has an error, and so may have been the one that a part must be inside. */
  readonly isInBrokenTag?: boolean | undefined;
}

/** The function that lowers each of these kinds of part. */
export type Directives<Kind extends PartKind> = {
  readonly [Each in Kind]: (part: Part<Each>, scope: Scope) => Syntax[];
};

export function lowerBody({ children }: Part, scope: Scope): Syntax[] {
  return scope.unit.lowerParts(children, scope);
}
