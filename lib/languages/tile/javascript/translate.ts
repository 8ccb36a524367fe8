// Turns JavaScript into the engine's `code` expression: its own text, with a hole for each name that it takes from the
// template. So it means what it means in Node, because Node runs it.

import type { AnyNode, CallExpression, Identifier, MemberExpression, Pattern } from 'acorn';
import {
  call,
  constant,
  isGeneratedName,
  throwUnsettled,
  words,
  type Expression,
  type Helper,
} from '../../../engine/plugin.js';
import { harmlessReceiver, inertItems, inertIterable, inertValue } from '../runtime/scout-guards.js';
import { childNodesOf, endsWithSemicolon, keyName, namesIn, type Script } from './nodes.js';
import {
  convertsItems,
  guardFor,
  guardForSpread,
  iteratesInside,
  makesIterator,
  mayRunAnything,
} from './scout-rules.js';
import { variablesIn, type Variables } from './variables.js';

/** What is done with a name. Where it must have a value, its absence gets a better error than JavaScript's. */
export type NameUse =
  | { readonly kind: 'value' }
  /** It is all of a `${…}`. */
  | { readonly kind: 'alone' }
  /** `key` is read from it, if that is known. */
  | { readonly kind: 'object'; readonly key: string | undefined; readonly isOptional: boolean }
  /** It is called, or is the tag of a template literal. */
  | { readonly kind: 'callee'; readonly call: CallExpression | undefined; readonly isOptional: boolean };

export interface FreeName {
  readonly name: string;
  readonly use: NameUse;
  /** Its offset in the file. */
  readonly offset: number;
  /** True inside a function, which may be called later. */
  readonly isDeferred: boolean;
}

/** Gives the code for a name. */
export type ResolveName = (name: FreeName) => Expression;

const LITERAL_NAMES = ['undefined', 'NaN', 'Infinity'];
const UNUSABLE_NAMES = [
  ...LITERAL_NAMES,
  ...words('arguments eval implements interface let package private protected public static yield'),
];
const LABELLED = ['LabeledStatement', 'BreakStatement', 'ContinueStatement'];
const FUNCTIONS = ['ArrowFunctionExpression', 'FunctionExpression', 'FunctionDeclaration', 'ClassBody'];

export function translate(script: Script, resolve: ResolveName): Expression {
  return withScoutVersion(script, resolve, false, (writer) => writer.node(script.node));
}

/** Gives an array with the value of each variable that a pattern takes out of `value`. */
export function translatePattern(script: Script<Pattern>, value: Expression, resolve: ResolveName): Expression {
  return withScoutVersion(script, resolve, true, (writer) => {
    writer.text('((');
    writer.node(script.node);
    writer.text(`) => [${namesIn(script.node).map(usableName).join(', ')}])`);
    writer.hole(forPattern(script.node, value));
  });
}

/** For the value of `script`, which a `t:for` will go through. */
export function toBeIterated(value: Expression, script: Script): Expression {
  return makesIterator(script.node) ? value : guardedInScout(inertItems, value);
}

/** For a value that the language's own functions will turn into text. */
export function toBeConverted(value: Expression): Expression {
  return guardedInScout(inertValue, value);
}

function forPattern(pattern: Pattern, value: Expression): Expression {
  if (iteratesInside(pattern)) return guardedInScout(throwUnsettled, value);
  return pattern.type === 'ArrayPattern' ? guardedInScout(inertIterable, value) : value;
}

function guardedInScout(guard: Helper, value: Expression): Expression {
  return { kind: 'code', pieces: ['', ''], args: [value], inScout: call(guard, value) };
}

function withScoutVersion(
  script: Script<AnyNode>,
  resolve: ResolveName,
  isPattern: boolean,
  write: (writer: CodeWriter) => void,
): Expression {
  const variables = variablesIn(script.node, isPattern);
  // Each name is resolved once, since resolving may report it.
  const resolved = new Map<number, Expression>();
  const resolveOnce: ResolveName = (name) => {
    const code = resolved.get(name.offset) ?? resolve(name);
    resolved.set(name.offset, code);
    return code;
  };
  const written = (isForScout: boolean): CodeWriter => {
    const writer = new CodeWriter(script, variables, resolveOnce, isForScout);
    write(writer);
    return writer;
  };
  const code = written(false).finish();
  const forScout = written(true);
  return code.kind === 'code' && forScout.hasGuards ? { ...code, inScout: forScout.finish() } : code;
}

/** A variable of the expression's own must not hide one that the code in a hole uses. */
function usableName(name: string): string {
  return isGeneratedName(name) || UNUSABLE_NAMES.includes(name) || name.endsWith('$') ? `${name}$` : name;
}

class CodeWriter {
  /** Whether the code for a scout differs from the page's. */
  hasGuards = false;
  readonly #pieces: string[] = [];
  readonly #holes: Expression[] = [];
  #piece = '';
  #functionDepth = 0;

  /** The code for a scout runs none of the application's functions, so that the page's calls happen only once. */
  constructor(
    private readonly script: Script<AnyNode>,
    private readonly variables: Variables,
    private readonly resolve: ResolveName,
    private readonly isForScout: boolean,
  ) {}

  text(text: string): void {
    this.#piece += text;
  }

  hole(value: Expression): void {
    this.#pieces.push(this.#piece);
    this.#holes.push(value);
    this.#piece = '';
  }

  finish(): Expression {
    const pieces = [...this.#pieces, this.#piece];
    const [only] = this.#holes;
    return only && pieces.join('') === '' ? only : { kind: 'code', pieces, args: this.#holes };
  }

  node(node: AnyNode, parent?: AnyNode): void {
    if (!this.isForScout) return this.#unguarded(node, parent);
    if (mayRunAnything(node, parent, this.variables)) {
      this.hasGuards = true;
      return this.hole(call(throwUnsettled));
    }
    if (node.type !== 'SpreadElement')
      return this.#guarded(guardFor(node, parent), () => this.#unguarded(node, parent));
    this.text('...');
    this.#guarded(guardForSpread(parent), () => this.node(node.argument, node));
  }

  /** Passes what `write` writes through `guard`, if there is one. */
  #guarded(guard: Helper | undefined, write: () => void, secondArgument?: string): void {
    if (!guard) return write();
    this.hasGuards = true;
    this.hole(constant(guard));
    // The inner parentheses keep `a, b` one argument.
    this.text('((');
    write();
    this.text(secondArgument === undefined ? '))' : `), ${secondArgument})`);
  }

  #unguarded(node: AnyNode, parent: AnyNode | undefined): void {
    if (node.type === 'Identifier') return this.#identifier(node, parent);
    if (node.type === 'MemberExpression' && this.isForScout && isCallee(node, parent)) return this.#method(node);
    // A shorthand's value is about to become a hole, or to get another name.
    if (node.type === 'Property' && node.shorthand) this.text(shorthandKey(node.key, parent));

    const isFunction = FUNCTIONS.includes(node.type);
    if (isFunction) this.#functionDepth++;
    let written = node.start;
    for (const child of childNodesOf(node)) {
      this.#copy(written, child.start);
      this.node(child, node);
      written = child.end;
    }
    this.#copy(written, node.end);
    if (isFunction) this.#functionDepth--;

    // A hole begins with a parenthesis, which would go on with a statement that relies on its line to end it.
    if (endsWithSemicolon(node, parent) && !this.#piece.endsWith(';')) this.text(';');
  }

  #method(method: MemberExpression): void {
    const name = keyName(method.property, method.computed);
    const writeObject = (): void =>
      this.#guarded(convertsItems(name) ? inertValue : undefined, () => this.node(method.object, method));
    this.#guarded(harmlessReceiver, writeObject, JSON.stringify(name));
    this.#copy(method.object.end, method.end);
  }

  #identifier(node: Identifier, parent: AnyNode | undefined): void {
    const { name } = node;
    if (this.variables.bound.has(node)) return this.text(usableName(name));
    if (parent && LABELLED.includes(parent.type)) return this.text(usableName(name));
    if (!this.variables.free.has(node) || LITERAL_NAMES.includes(name)) return this.text(name);
    const offset = this.script.offset + node.start;
    this.hole(this.resolve({ name, use: useOf(node, parent), offset, isDeferred: this.#functionDepth > 0 }));
  }

  #copy(start: number, end: number): void {
    this.text(this.script.text.slice(start, end));
  }
}

function useOf(node: Identifier, parent: AnyNode | undefined): NameUse {
  if (parent?.type === 'MemberExpression' && parent.object === node)
    return { kind: 'object', key: keyName(parent.property, parent.computed), isOptional: parent.optional };
  if (parent?.type === 'TaggedTemplateExpression' && parent.tag === node)
    return { kind: 'callee', call: undefined, isOptional: false };
  return isCallee(node, parent) ? { kind: 'callee', call: parent, isOptional: parent.optional } : { kind: 'value' };
}

function isCallee(node: AnyNode, parent: AnyNode | undefined): parent is CallExpression {
  return parent?.type === 'CallExpression' && parent.callee === node;
}

/** Written plainly in an object, a `__proto__` key would set its prototype, which the shorthand does not. */
function shorthandKey(key: AnyNode, parent: AnyNode | undefined): string {
  const name = keyName(key, false);
  return name === '__proto__' && parent?.type === 'ObjectExpression' ? '["__proto__"]: ' : `${name}: `;
}
