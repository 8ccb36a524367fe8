// Nunjucks knows the line of a function call only, and not its file. So we add code to a template's tree that keeps
// the position up to date, and that checks values. It calls what `runtimeOf` adds to Nunjucks' run-time functions.

import { COMPARATORS } from '../value-objects.js';

export interface Node {
  readonly typename: string;
  lineno?: number;
  colno?: number;
  [field: string]: unknown;
}

/** The classes of nodes, which Nunjucks hands to an extension. */
export interface Nodes {
  readonly Node: abstract new () => Node;
  readonly NodeList: new (line: number, column: number, children: Node[]) => Node;
  readonly Literal: new (line: number, column: number, value: unknown) => Node;
}

/** Put before the name of an extension that is called with a callback. */
export const ASYNC_PREFIX = 'async:';

/** By a statement's type, the field of the expression that it starts with. */
const SUBJECT_FIELDS: Readonly<Record<string, string>> = {
  If: 'cond',
  IfAsync: 'cond',
  For: 'arr',
  AsyncEach: 'arr',
  AsyncAll: 'arr',
  Switch: 'expr',
  Include: 'template',
  Extends: 'template',
  Import: 'template',
  FromImport: 'template',
};

const BINARY = ['In', 'Add', 'Concat', 'Sub', 'Mul', 'Div', 'FloorDiv', 'Mod', 'Pow'];

/** By an operator's type, the operands whose value it needs. */
const OPERANDS: Readonly<Record<string, readonly string[]>> = {
  ...Object.fromEntries(BINARY.map((type) => [type, ['left', 'right']])),
  And: ['left'],
  Or: ['left'],
  Not: ['target'],
  Neg: ['target'],
  Pos: ['target'],
  InlineIf: ['cond'],
  Compare: ['expr'],
  CompareOperand: ['expr'],
};

/** Nunjucks writes operators without parentheses, so only these can be wrapped with no change of meaning. */
const TERMS = ['Symbol', 'LookupVal', 'Group', 'NodeList'];

/** Adds our code to a tree. A template that a helper made from a string has no `file`. */
export function instrument(root: Node, nodes: Nodes, file: string | undefined, asyncFilters: readonly string[]): Node {
  /** A list compiles to its children's code in turn, and a literal that is no string to its `toString()`. */
  const code = (...parts: (string | Node)[]): Node => {
    const literal = (text: string): Node => new nodes.Literal(0, 0, { toString: () => text });
    const children = parts.map((part) => (typeof part === 'string' ? literal(part) : part));
    return new nodes.NodeList(0, 0, children);
  };
  const positionOf = ({ lineno = 0, colno = 0 }: Node): string =>
    file === undefined ? 'runtime.position()' : JSON.stringify({ file, line: lineno + 1, column: colno + 1 });
  const runningAt = (statement: Node, value: unknown): Node =>
    code(`(runtime.moveTo(${positionOf(statement)}), `, value as Node, ')');
  const settled = (value: unknown): Node => code('runtime.settled(', value as Node, ')');
  const isTerm = (value: unknown): boolean => TERMS.includes((value as Node).typename);

  function visit(value: unknown, parent?: Node): unknown {
    if (Array.isArray(value)) return value.map((item) => visit(item, parent));
    if (!(value instanceof nodes.Node)) return value;
    // After `~` or `not`, the first term belongs to that operator.
    if (value.typename === 'Add' && !['Concat', 'Not', 'Add'].includes(parent?.typename ?? '')) return sum(value);
    for (const field of Object.keys(value)) {
      // These are no values: the name of a test, and a name that Nunjucks quotes when a call fails.
      const isName =
        (value.typename === 'Is' && field === 'right') || (value.typename === 'FunCall' && field === 'name');
      if (!isName) value[field] = visit(value[field], value);
    }
    return rewrite(value, parent);
  }

  function rewrite(node: Node, parent: Node | undefined): Node {
    const type = node.typename;
    // `not a == b` compiles to `!a == b`, which must keep its meaning.
    const comparison = type === 'Compare' && parent?.typename !== 'Not' ? compare(node) : undefined;
    if (comparison) return comparison;
    for (const field of OPERANDS[type] ?? []) if (isTerm(node[field])) node[field] = settled(node[field]);
    const subject = SUBJECT_FIELDS[type];
    if (subject) node[subject] = runningAt(node, settled(node[subject]));
    if (type === 'Set' && node.value) node.value = runningAt(node, node.value);
    if (type === 'Output')
      node.children = (node.children as Node[]).map((child) =>
        child.typename === 'TemplateData' ? child : runningAt(node, child),
      );
    if (type === 'CallExtensionAsync') node.extName = ASYNC_PREFIX + String(node.extName);
    if (type === 'Block' || type.startsWith('CallExtension')) return code(`runtime.moveTo(${positionOf(node)});`, node);
    return type === 'FunCall' || type === 'Filter' || type === 'Capture' ? call(node) : node;
  }

  /** A run of `+` and `-`, whose terms may be decimals. Whatever its tree is, JavaScript takes it from left to right. */
  function sum(node: Node): Node {
    const addTo = (total: Node | undefined, term: Node, operator: string, parent: Node): Node => {
      if (term.typename === 'Add' || term.typename === 'Sub')
        return addTo(addTo(total, term.left as Node, operator, term), term.right as Node, term.typename, term);
      const value = settled(visit(term, parent));
      if (!total) return value;
      return operator === 'Add' ? code('runtime.add(', total, ', ', value, ')') : code(total, ' - ', value);
    };
    return code('(', addTo(undefined, node, 'Add', node), ')');
  }

  /** A call runs at its own position, and may run a macro. Afterwards the position is the caller's again. */
  function call(node: Node): Node {
    if (node.typename === 'Filter' && asyncFilters.includes(String((node.name as Node).value))) {
      // Nunjucks lifts this filter out of its expression, so the position goes with its last argument.
      const args = (node.args as Node).children as Node[];
      args.push(code(`runtime.backTo(${positionOf(node)}, `, ...args.splice(-1), ')'));
    }
    return code(`runtime.backTo(runtime.moveTo(${positionOf(node)}), `, node, ')');
  }

  /** A comparison of two terms, which may be value objects. */
  function compare(node: Node): Node | undefined {
    const [operand, another] = node.ops as Node[];
    if (!operand || another || !COMPARATORS.includes(String(operand.type))) return undefined;
    if (!isTerm(node.expr) || !isTerm(operand.expr)) return undefined;
    const operator = String(operand.type);
    const byJavaScript = `(a, b) => a ${operator} b`;
    return code(`runtime.compare("${operator}", `, node.expr as Node, ', ', operand.expr as Node, `, ${byJavaScript})`);
  }

  return code(...(visit(root.children) as Node[]));
}
