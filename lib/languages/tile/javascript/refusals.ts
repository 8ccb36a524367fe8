// The JavaScript that a template may not hold. It shows data, so it neither changes nor waits for any.

import type { AnyNode } from 'acorn';

export interface Refusal {
  readonly reason: string;
  readonly hint: string;
}

const ASSIGNMENT: Refusal = {
  reason: 'A template cannot assign',
  hint: 'To compare, write ===. To name a value, use t:let or a const in <script t:setup>.',
};

const AWAIT: Refusal = {
  reason: 'A template cannot await',
  hint: "Await it before the render, or return it from a preparer's load.",
};

const IMPORT: Refusal = {
  reason: 'A template can import only types',
  hint: 'Write "import type". Pass a value or a function in the model, or in the option globals.',
};

/** `hasThis` is true inside a function or a class that gives `this` a meaning. */
export function refusalOf(node: AnyNode, hasThis: boolean): Refusal | undefined {
  switch (node.type) {
    case 'AssignmentExpression':
    case 'UpdateExpression':
      return ASSIGNMENT;
    case 'UnaryExpression':
      if (node.operator !== 'delete') return undefined;
      return { reason: 'A template cannot delete', hint: 'Leave it out of a copy: const { a, ...rest } = object.' };
    case 'ForOfStatement':
    case 'ForInStatement':
      if (node.left.type !== 'VariableDeclaration') return ASSIGNMENT;
      return node.type === 'ForOfStatement' && node.await ? AWAIT : undefined;
    case 'AwaitExpression':
      return AWAIT;
    case 'ImportExpression':
    case 'ImportDeclaration':
      return IMPORT;
    case 'MetaProperty':
      return node.meta.name === 'import' ? IMPORT : undefined;
    case 'ThisExpression':
      return hasThis ? undefined : { reason: 'A template has no "this"', hint: 'Write the name alone, as in ${user}.' };
    case 'Literal':
      // acorn gives no value for a pattern that is too new for this version of Node.
      if (!node.regex || node.value) return undefined;
      return { reason: 'This version of Node cannot run the regular expression', hint: 'Write it in an older form.' };
    default:
      return undefined;
  }
}
