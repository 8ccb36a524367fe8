// JavaScript as acorn parses it.

import type { AnyNode, Expression, Pattern } from 'acorn';
import { matchAt } from '../../../engine/plugin.js';

/** A piece of a template's JavaScript, with its types erased. */
export interface Script<Node extends AnyNode = Expression> {
  readonly node: Node;
  /** What the offsets of the nodes refer to. */
  readonly text: string;
  /** Where `text` begins in the file. */
  readonly offset: number;
}

/** `pattern = value`, or the `pattern of value` of a loop. */
export interface Binding {
  readonly pattern: Script<Pattern>;
  readonly value: Script;
}

const SPACE_OR_COMMENT = /\s+|\/\/.*|\/\*[^]*?\*\//y;
const ENDS_WITH_SEMICOLON = /^(?:Expression|Return|Throw|Break|Continue|DoWhile)Statement$|^PropertyDefinition$/;

/** The offset of the first token at or after `offset`. */
export function afterSpace(text: string, offset: number): number {
  let next = offset;
  for (let found; (found = matchAt(SPACE_OR_COMMENT, text, next));) next += found[0].length;
  return next;
}

/** Whether a node has a semicolon at its end, be it written or not. */
export function endsWithSemicolon(node: AnyNode, parent: AnyNode | undefined): boolean {
  if (node.type !== 'VariableDeclaration') return ENDS_WITH_SEMICOLON.test(node.type);
  const isInLoopHead = parent?.type.startsWith('For') && 'body' in parent && parent.body !== node;
  return !isInLoopHead;
}

export function isNode(value: unknown): value is AnyNode {
  return typeof (value as Partial<AnyNode> | null)?.type === 'string';
}

/** The nodes directly in `node`, in source order. The key of a shorthand property is left out: it is also its value. */
export function childNodesOf(node: AnyNode): AnyNode[] {
  if (node.type === 'Property' && node.shorthand) return [node.value];
  const children = Object.values(node).flat().filter(isNode);
  return children.sort((one, other) => one.start - other.start);
}

export function withoutParentheses(node: Expression): Expression {
  return node.type === 'ParenthesizedExpression' ? withoutParentheses(node.expression) : node;
}

/** The value of a string literal, or of a template literal that holds nothing else. */
export function stringOf(node: AnyNode): string | undefined {
  if (node.type === 'Literal') return typeof node.value === 'string' ? node.value : undefined;
  const isPlainTemplate = node.type === 'TemplateLiteral' && node.expressions.length === 0;
  return isPlainTemplate ? (node.quasis[0]?.value.cooked ?? undefined) : undefined;
}

/** The name in `a.name`, `a['name']` or `{ name: a }`, if it is known without running anything. */
export function keyName(key: AnyNode, isComputed: boolean): string | undefined {
  return key.type === 'Identifier' && !isComputed ? key.name : stringOf(key);
}

/** The variables that a pattern declares. */
export function namesIn(pattern: Pattern): string[] {
  switch (pattern.type) {
    case 'Identifier':
      return [pattern.name];
    case 'AssignmentPattern':
      return namesIn(pattern.left);
    case 'RestElement':
      return namesIn(pattern.argument);
    case 'ArrayPattern':
      return pattern.elements.flatMap((element) => (element ? namesIn(element) : []));
    case 'ObjectPattern':
      return pattern.properties.flatMap((each) => namesIn(each.type === 'Property' ? each.value : each));
    default:
      return [];
  }
}
