// Reads the JavaScript of one file: its `${…}`, the values of its directives, and its setup script.

import type { AnyNode, Expression, Pattern, VariableDeclaration } from 'acorn';
import {
  limitExceeded,
  matchAt,
  TileworkError,
  tooManyNodes,
  type Limits,
  type Position,
} from '../../../engine/plugin.js';
import { eraseTypes } from './erase-types.js';
import { hintForSyntax } from './hints.js';
import { afterSpace, childNodesOf, type Binding, type Script } from './nodes.js';
import { ParserLimit } from './parser-limits.js';
import { isParseError, parse, type Dialect, type Goal } from './parsers.js';
import { refusalOf } from './refusals.js';

/** How to parse one piece of a file. */
interface Piece {
  readonly text: string;
  /** Where `text` would begin in the file. It may have been given a prefix that makes a statement of it. */
  readonly offset: number;
  readonly goal: Goal;
  /** For an expression, what must follow it: a brace, or the end of the text. */
  readonly closer?: '}' | '';
  /** What to say of a syntax error whose cause is not recognised. */
  readonly hint?: string;
}

interface Failure {
  readonly reason: string;
  readonly position: number;
}

const LINE_AND_COLUMN = / \(\d+:\d+\)$/;
const HINT_CONTEXT = 40;

/** As in `new Set<string>(names)`. No one means the two comparisons that JavaScript makes of it. */
const CALL_WITH_TYPE = /\w<(?:[A-Z]\w*|string|number|boolean|any|unknown)>\(/;

/** However high the limit is set, deeper nesting would fill the stack. */
const MAX_NESTING = 200;
/** In `a + b + c` or `a.b.c`, this many steps count as one level of nesting. */
const STEPS_PER_LEVEL = 8;
/** V8 refuses to compile a call with some tens of thousands. */
const MAX_ARGUMENTS = 10_000;

export class JavaScriptReader {
  readonly #dialects: readonly Dialect[];
  #nodeCount = 0;

  /** `f<T>(x)` is a call in TypeScript and two comparisons in JavaScript, so `prefersTypes` says which is tried first. */
  constructor(
    private readonly source: string,
    private readonly at: (offset: number) => Position,
    private readonly limits: Limits,
    prefersTypes = false,
  ) {
    this.#dialects = prefersTypes ? ['TypeScript', 'JavaScript'] : ['JavaScript', 'TypeScript'];
  }

  /** The expression from `start` to its closing brace, and the offset after that. */
  interpolation(start: number): { script: Script; end: number } {
    const hint = 'Close the expression with "}". To print "${" itself, write "\\${".';
    const text = this.source.slice(start);
    const script = this.#read<Expression>({ text, offset: start, goal: 'expression', closer: '}', hint });
    return { script, end: start + afterSpace(script.text, script.node.end) + 1 };
  }

  expression(start: number, end: number): Script {
    return this.#read({ text: this.source.slice(start, end), offset: start, goal: 'expression', closer: '' });
  }

  /** `item of items`. */
  loop(start: number, end: number): Binding {
    const hint = 'Write t:for="item of items", or t:for="[index, item] of items.entries()".';
    const script = this.#statements('for (const ', start, end, '\n);', hint);
    const [loop, ...more] = script.statements;
    if (loop?.type === 'ForOfStatement' && loop.left.type === 'VariableDeclaration' && more.length === 0) {
      const [declarator] = loop.left.declarations;
      if (declarator && loop.body.type === 'EmptyStatement') return bindingOf(script, declarator.id, loop.right);
    }
    throw this.#error('t:for needs "of" between the item and the items', start, hint);
  }

  /** `a = 1, b = 2`. */
  constants(start: number, end: number): Binding[] {
    const hint = 'Write t:let="name = value", with commas between several.';
    const script = this.#statements('const ', start, end, '', hint);
    const [declaration, next] = script.statements;
    if (declaration?.type === 'VariableDeclaration' && !next) return bindingsOf(script, declaration);
    throw this.#error('t:let holds more than constants', script.offset + (next?.start ?? 0), hint);
  }

  /** The constants of a setup script. */
  setup(start: number, end: number): Binding[] {
    const script = this.#statements('', start, end, '');
    return script.statements.flatMap((statement) => {
      if (statement.type === 'EmptyStatement') return [];
      if (statement.type === 'VariableDeclaration' && statement.kind === 'const') return bindingsOf(script, statement);
      const hint = 'Write a variable as const a = 1, and a function as const f = (x) => x.';
      throw this.#error('<script t:setup> may hold only types and const declarations', start + statement.start, hint);
    });
  }

  #statements(
    prefix: string,
    start: number,
    end: number,
    suffix: string,
    hint?: string,
  ): Script<AnyNode> & { statements: readonly AnyNode[] } {
    const text = prefix + this.source.slice(start, end) + suffix;
    const script = this.#read<AnyNode>({ text, offset: start - prefix.length, goal: 'statements', hint });
    return { ...script, statements: childNodesOf(script.node) };
  }

  #read<Node extends AnyNode>(piece: Piece): Script<Node> {
    let furthest: Failure = { reason: '', position: -1 };
    for (const dialect of this.#dialects) {
      const result = withCallsOfTypes(parsePiece(piece, dialect), piece);
      if (result instanceof ParserLimit) throw this.#pastLimit(result.limit, piece.offset + result.position);
      if ('node' in result) {
        this.#check(result.node, piece.offset, 0, false);
        return result as Script<Node>;
      }
      if (result.position > furthest.position) furthest = result;
    }
    const { reason, position } = furthest;
    const before = piece.text.slice(Math.max(0, position - HINT_CONTEXT), position);
    const after = piece.text.slice(position, position + HINT_CONTEXT);
    const hint = hintForSyntax(before, after) ?? piece.hint;
    throw this.#error(reason, piece.offset + position, hint);
  }

  /** Throws for what a template may not hold, and for what passes a limit. */
  #check(node: AnyNode, offset: number, depth: number, hasThis: boolean): void {
    const { limits } = this;
    const start = offset + node.start;
    if (depth > Math.min(limits.nesting, MAX_NESTING)) throw this.#pastLimit('nesting', start);
    const isCounted = node.type === 'Identifier' || node.type === 'Literal';
    if (isCounted && ++this.#nodeCount > limits.nodeCount) throw this.#pastLimit('nodeCount', start);
    if (argumentCountOf(node) > MAX_ARGUMENTS)
      throw this.#error(`A function cannot take more than ${MAX_ARGUMENTS} arguments`, start, 'Pass an array.');
    const refusal = refusalOf(node, hasThis);
    if (refusal) throw this.#error(refusal.reason, start, refusal.hint);

    for (const child of childNodesOf(node)) {
      const isStep = child.start === node.start || (node.type === 'ConditionalExpression' && child === node.alternate);
      this.#check(child, offset, depth + (isStep ? 1 / STEPS_PER_LEVEL : 1), hasThis || givesThis(node, child));
    }
  }

  #pastLimit(limit: ParserLimit['limit'], offset: number): Error {
    const at = this.#positionOf(offset);
    if (limit === 'nodeCount') return tooManyNodes(this.limits, at);
    return limitExceeded(this.limits, limit, 'The nesting of the expression', at);
  }

  #error(reason: string, offset: number, hint?: string): TileworkError {
    return new TileworkError('EXPRESSION_SYNTAX', reason, { at: this.#positionOf(offset), hint });
  }

  /** An offset may lie in the prefix or the suffix that a piece was given. */
  #positionOf(offset: number): Position {
    return this.at(Math.max(0, Math.min(offset, this.source.length)));
  }
}

/** TypeScript is parsed twice: once to erase its types, and then as the JavaScript that is left. */
function parsePiece(piece: Piece, dialect: Dialect): Script<AnyNode> | Failure | ParserLimit {
  const { text, offset, goal, closer } = piece;
  try {
    const node = parse(text, goal, dialect);
    const next = afterSpace(text, node.end);
    if (closer !== undefined && text.charAt(next) !== closer) return unexpected(text, next);
    if (dialect === 'JavaScript') return { node, text, offset };
    const erased = eraseTypes(node, text.slice(0, next + 1));
    return parsePiece({ ...piece, text: erased }, 'JavaScript');
  } catch (error) {
    if (error instanceof ParserLimit) return error;
    if (!isParseError(error)) return { reason: 'The expression cannot be read', position: 0 };
    const reason = error.message.replace(LINE_AND_COLUMN, '');
    return reason === 'Unexpected token' ? unexpected(text, error.pos) : { reason, position: error.pos };
  }
}

/** Reads a piece again as TypeScript, if it still has what looks like a call with a type. */
function withCallsOfTypes(result: ReturnType<typeof parsePiece>, piece: Piece): ReturnType<typeof parsePiece> {
  if (!('node' in result) || !CALL_WITH_TYPE.test(result.text.slice(0, result.node.end))) return result;
  const typed = parsePiece(piece, 'TypeScript');
  return 'node' in typed ? typed : result;
}

function argumentCountOf(node: AnyNode): number {
  if (node.type === 'TaggedTemplateExpression') return node.quasi.expressions.length;
  if ('arguments' in node) return node.arguments.length;
  return 'params' in node ? node.params.length : 0;
}

function givesThis(node: AnyNode, child: AnyNode): boolean {
  if (node.type === 'PropertyDefinition') return child === node.value;
  return ['FunctionExpression', 'FunctionDeclaration', 'StaticBlock'].includes(node.type);
}

function unexpected(text: string, position: number): Failure {
  const [token] = matchAt(/[\w$]+|[^]/uy, text, position) ?? [];
  const reason = token === undefined ? 'The expression ends too early' : `Unexpected ${JSON.stringify(token)}`;
  return { reason, position };
}

function bindingOf({ text, offset }: Script<AnyNode>, pattern: Pattern, value: Expression): Binding {
  return { pattern: { node: pattern, text, offset }, value: { node: value, text, offset } };
}

function bindingsOf(script: Script<AnyNode>, { declarations }: VariableDeclaration): Binding[] {
  return declarations.flatMap(({ id, init }) => (init ? [bindingOf(script, id, init)] : []));
}
