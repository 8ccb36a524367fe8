// Turns TypeScript into JavaScript by writing spaces over its types, so that every offset stays right.

import type { AnyNode } from 'acorn';
import { matchAt } from '../../../engine/plugin.js';
import { afterSpace, childNodesOf, endsWithSemicolon, isNode } from './nodes.js';

/** The fields that the TypeScript plugin adds to acorn's nodes. */
interface TypedNode {
  readonly type: string;
  readonly start: number;
  readonly end: number;
  readonly name?: string;
  readonly optional?: boolean;
  readonly definite?: boolean;
  readonly declare?: boolean;
  readonly importKind?: string;
  readonly exportKind?: string;
  readonly expression?: unknown;
  readonly key?: unknown;
  readonly value?: unknown;
  readonly id?: unknown;
  readonly implements?: readonly TypedNode[];
  readonly typeAnnotation?: TypedNode;
  readonly declaration?: TypedNode | null;
  readonly specifiers?: readonly TypedNode[];
}

const TYPE_STATEMENTS = ['TSInterfaceDeclaration', 'TSTypeAliasDeclaration', 'TSDeclareFunction', 'TSIndexSignature'];
const TYPES = ['TSTypeAnnotation', 'TSTypeParameterInstantiation'];
const ASSERTIONS = ['TSAsExpression', 'TSSatisfiesExpression', 'TSNonNullExpression', 'TSTypeAssertion'];
const PARAMETERS = ['Identifier', 'ObjectPattern', 'ArrayPattern'];
const OPERATIONS = ['BinaryExpression', 'LogicalExpression'];
const MEMBERS = ['PropertyDefinition', 'MethodDefinition'];

const MODIFIERS = /\b(?:public|protected|private|readonly|override)\b/g;
/** The `?` or `!` that ends a name. */
const MARK = /[?!](?=\s*$)/;
const MARK_AFTER_KEY = /[\s\]]*[?!]/y;

/** What has a meaning at run time, such as an enum, is left in place, and is then a syntax error. */
export function eraseTypes(root: AnyNode, text: string): string {
  const eraser = new Eraser(text);
  eraser.visit(root, undefined);
  return eraser.result;
}

class Eraser {
  readonly #characters: string[];

  constructor(private readonly text: string) {
    this.#characters = text.split('');
  }

  get result(): string {
    return this.#characters.join('');
  }

  visit(node: AnyNode, parent: AnyNode | undefined): void {
    const typed: TypedNode = node;
    const { type, start, end, expression } = typed;
    // A line break after it would end a `return` that comes before.
    if (type === 'TSTypeParameterDeclaration') return this.#erase(start, afterSpace(this.text, end));
    if (TYPES.includes(type)) return this.#erase(start, end);
    if (isTypeStatement(typed)) {
      this.#erase(start, end);
      // The statements before and after it must not run together.
      this.#characters[start] = ';';
      return;
    }
    if (ASSERTIONS.includes(type) && isNode(expression)) return this.#assertion(node, expression, parent);

    this.#eraseOwn(typed);
    for (const child of childNodesOf(node)) this.visit(child, node);
    // A type can end a statement where a value would not, as in `a as T` before a line that begins with a bracket.
    if (endsWithSemicolon(node, parent) && this.#characters[end - 1] === ' ') this.#characters[end - 1] = ';';
  }

  #assertion(node: AnyNode, expression: AnyNode, parent: AnyNode | undefined): void {
    this.visit(expression, node);
    this.#erase(node.start, expression.start);
    this.#erase(expression.end, node.end);
    // `a + b as T * c` multiplies the sum, and `() => <T>{}` returns an object. The type leaves room for parentheses.
    const isLeftOperand = parent && OPERATIONS.includes(parent.type) && parent.start === node.start;
    const isPrefix = node.start < expression.start;
    if (!isPrefix && !(isLeftOperand && OPERATIONS.includes(withoutAssertions(expression).type))) return;
    this.#characters.copyWithin(node.start + 1, expression.start, expression.end);
    const close = node.start + 1 + expression.end - expression.start;
    this.#erase(close, node.end);
    this.#characters[node.start] = '(';
    this.#characters[close] = ')';
  }

  /** Erases the words and marks of TypeScript's that have no node of their own. */
  #eraseOwn(node: TypedNode): void {
    const { type, start, end, key, id } = node;
    if (type === 'Identifier' && node.name === 'this') {
      const next = afterSpace(this.text, end);
      this.#erase(start, this.text[next] === ',' ? next + 1 : end);
    } else if (PARAMETERS.includes(type) && node.optional) {
      this.#eraseMarkIn(node);
    } else if (type === 'VariableDeclarator' && node.definite && isNode(id)) {
      this.#eraseMarkIn(id);
    } else if (MEMBERS.includes(type) && isNode(key)) {
      for (const { index, 0: word } of this.text.slice(start, key.start).matchAll(MODIFIERS))
        this.#erase(start + index, start + index + word.length);
      const [marked] = matchAt(MARK_AFTER_KEY, this.text, key.end) ?? [];
      if (marked && (node.optional || node.definite)) this.#characters[key.end + marked.length - 1] = ' ';
    }
    const [first] = node.implements ?? [];
    const last = node.implements?.at(-1);
    if (first && last) this.#erase(this.text.lastIndexOf('implements', first.start - 1), last.end);
  }

  #eraseMarkIn({ start, end, typeAnnotation }: TypedNode): void {
    const index = this.text.slice(start, typeAnnotation?.start ?? end).search(MARK);
    if (index >= 0) this.#characters[start + index] = ' ';
  }

  #erase(start: number, end: number): void {
    this.#characters.fill(' ', start, end);
  }
}

function withoutAssertions(node: TypedNode): TypedNode {
  return ASSERTIONS.includes(node.type) && isNode(node.expression) ? withoutAssertions(node.expression) : node;
}

function isTypeStatement(node: TypedNode): boolean {
  const { type, declaration, value, specifiers = [] } = node;
  if (TYPE_STATEMENTS.includes(type) || node.declare) return true;
  if (type === 'MethodDefinition') return isNode(value) && value.type !== 'FunctionExpression';
  if (type === 'ExportNamedDeclaration') return declaration ? isTypeStatement(declaration) : node.exportKind === 'type';
  if (type !== 'ImportDeclaration') return false;
  return (
    node.importKind === 'type' || (specifiers.length > 0 && specifiers.every((each) => each.importKind === 'type'))
  );
}
