// Turns TypeScript into JavaScript by writing spaces over its types, so that every offset stays right.

import type { AnyNode } from 'acorn';
import { childNodesOf, isNode } from './nodes.js';

/** The fields that the TypeScript plugin adds to acorn's nodes. */
interface TypedNode {
  readonly type: string;
  readonly start: number;
  readonly end: number;
  readonly name?: string;
  readonly optional?: boolean;
  readonly declare?: boolean;
  readonly importKind?: string;
  readonly exportKind?: string;
  readonly expression?: unknown;
  readonly declaration?: TypedNode | null;
  readonly specifiers?: readonly TypedNode[];
}

const TYPE_STATEMENTS = ['TSInterfaceDeclaration', 'TSTypeAliasDeclaration'];
const TYPES = ['TSTypeAnnotation', 'TSTypeParameterDeclaration', 'TSTypeParameterInstantiation'];
const ASSERTIONS = ['TSAsExpression', 'TSSatisfiesExpression', 'TSNonNullExpression', 'TSTypeAssertion'];

/** What has a meaning at run time, such as an enum, is left in place, and is then a syntax error. */
export function eraseTypes(root: AnyNode, text: string): string {
  const characters = text.split('');
  const erase = (start: number, end: number): void => void characters.fill(' ', start, end);

  const pending = [root];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const node: TypedNode = next;
    const { type, start, end, expression } = node;
    if (isTypeStatement(node)) {
      erase(start, end);
      // The statements before and after it must not run together.
      characters[start] = ';';
    } else if (TYPES.includes(type)) {
      erase(start, end);
    } else if (ASSERTIONS.includes(type) && isNode(expression)) {
      erase(start, expression.start);
      erase(expression.end, end);
      pending.push(expression);
    } else {
      const isOptionalParameter = type === 'Identifier' && node.optional;
      if (isOptionalParameter) characters[text.indexOf('?', start)] = ' ';
      for (const child of childNodesOf(next)) pending.push(child);
    }
  }
  return characters.join('');
}

function isTypeStatement(node: TypedNode): boolean {
  const { type, declaration, specifiers = [] } = node;
  if (TYPE_STATEMENTS.includes(type) || node.declare) return true;
  if (type === 'ExportNamedDeclaration') return declaration ? isTypeStatement(declaration) : node.exportKind === 'type';
  if (type !== 'ImportDeclaration') return false;
  return (
    node.importKind === 'type' || (specifiers.length > 0 && specifiers.every((each) => each.importKind === 'type'))
  );
}
