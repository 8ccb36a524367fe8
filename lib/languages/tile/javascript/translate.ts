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
import { harmlessArgument, harmlessReceiver } from '../runtime/scouting.js';
import { childNodesOf, keyName, namesIn, type Script } from './nodes.js';
import { variablesIn, type Variables } from './variables.js';

/** What is done with a name. Where it must have a value, its absence gets a better error than JavaScript's. */
export type NameUse =
  | { readonly kind: 'value' }
  /** It is all of a `${…}`. */
  | { readonly kind: 'alone' }
  /** `key` is read from it, if that is known. */
  | { readonly kind: 'object'; readonly key: string | undefined; readonly isOptional: boolean }
  | { readonly kind: 'callee'; readonly call: CallExpression; readonly isOptional: boolean };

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
const UNUSABLE_NAMES = words('arguments eval implements interface package private protected public static undefined');
const FUNCTIONS = ['ArrowFunctionExpression', 'FunctionExpression', 'FunctionDeclaration', 'ClassBody'];
const ENDS_WITH_SEMICOLON = /^(?:Expression|Return|Throw|Break|Continue|DoWhile)Statement$|^PropertyDefinition$/;

export function translate(script: Script, resolve: ResolveName): Expression {
  return withScoutVersion(script, resolve, false, (writer) => writer.node(script.node));
}

/** Gives an array with the value of each variable that a pattern takes out of `value`. */
export function translatePattern(script: Script<Pattern>, value: Expression, resolve: ResolveName): Expression {
  return withScoutVersion(script, resolve, true, (writer) => {
    writer.text('((');
    writer.node(script.node);
    writer.text(`) => [${namesIn(script.node).map(usableName).join(', ')}])`);
    writer.hole(value);
  });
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
  const [forPage, forScout] = [false, true].map((isForScout) => {
    const writer = new CodeWriter(script, variables, resolveOnce, isForScout);
    write(writer);
    return writer;
  }) as [CodeWriter, CodeWriter];
  const code = forPage.finish();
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
    if (mayRunAnything(node, parent)) {
      this.hasGuards = true;
      return this.hole(call(throwUnsettled));
    }
    if (isArgument(node, parent)) return this.#guarded(harmlessArgument, node, parent);
    this.#unguarded(node, parent);
  }

  #guarded(guard: Helper, node: AnyNode, parent: AnyNode | undefined, moreArguments = ''): void {
    this.hasGuards = true;
    this.hole(constant(guard));
    this.text('(');
    if (guard === harmlessArgument) this.#unguarded(node, parent);
    else this.node(node, parent);
    this.text(`${moreArguments})`);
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
    if (isStatement(node, parent) && !this.#piece.endsWith(';')) this.text(';');
  }

  #method(method: MemberExpression): void {
    const name = JSON.stringify(keyName(method.property, method.computed));
    this.#guarded(harmlessReceiver, method.object, method, `, ${name}`);
    this.#copy(method.object.end, method.end);
  }

  #identifier(node: Identifier, parent: AnyNode | undefined): void {
    const { name } = node;
    if (this.variables.bound.has(node)) return this.text(usableName(name));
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
  return isCallee(node, parent) ? { kind: 'callee', call: parent, isOptional: parent.optional } : { kind: 'value' };
}

function isCallee(node: AnyNode, parent: AnyNode | undefined): parent is CallExpression {
  return parent?.type === 'CallExpression' && parent.callee === node;
}

/** A callback that is written in place is none: what it does is guarded like the rest. */
function isArgument(node: AnyNode, parent: AnyNode | undefined): boolean {
  if (['Literal', 'ArrowFunctionExpression', 'SpreadElement'].includes(node.type)) return false;
  return parent?.type === 'SpreadElement' || (parent?.type === 'CallExpression' && parent.callee !== node);
}

/** Whether a scout cannot tell what a node would do. The call of a name is guarded by the code for that name. */
function mayRunAnything(node: AnyNode, parent: AnyNode | undefined): boolean {
  switch (node.type) {
    case 'CallExpression': {
      const { callee } = node;
      if (callee.type !== 'MemberExpression') return callee.type !== 'Identifier';
      return keyName(callee.property, callee.computed) === undefined;
    }
    case 'ArrowFunctionExpression':
      // A parameter that is called might be any function.
      return parent?.type !== 'CallExpression' || node.body.type === 'BlockStatement' || callsOwnName(node);
    default:
      return ['NewExpression', 'TaggedTemplateExpression', 'FunctionExpression', 'ClassExpression'].includes(node.type);
  }
}

function callsOwnName(arrow: AnyNode): boolean {
  const { bound } = variablesIn(arrow);
  const calls = (node: AnyNode): boolean =>
    (node.type === 'CallExpression' && bound.has(node.callee)) || childNodesOf(node).some(calls);
  return calls(arrow);
}

function isStatement(node: AnyNode, parent: AnyNode | undefined): boolean {
  if (node.type === 'VariableDeclaration') return parent?.type.startsWith('For') === false;
  return ENDS_WITH_SEMICOLON.test(node.type);
}

/** Written plainly in an object, a `__proto__` key would set its prototype, which the shorthand does not. */
function shorthandKey(key: AnyNode, parent: AnyNode | undefined): string {
  const name = keyName(key, false);
  return name === '__proto__' && parent?.type === 'ObjectExpression' ? '["__proto__"]: ' : `${name}: `;
}
