// Short ways to write the engine's nodes, and a little JavaScript around its expressions.

import { call, raw, type Expression, type Node, type Position } from '../../../engine/plugin.js';

/** A tag for JavaScript with expressions in it. */
export function code(pieces: TemplateStringsArray, ...args: Expression[]): Expression {
  return { kind: 'code', pieces: [...pieces], args };
}

export function text(markup: string): Node {
  return { kind: 'text', text: markup };
}

export function output(value: Expression, at: Position): Node {
  return { kind: 'output', value, at };
}

/** Writes text that has been escaped already. */
export function finished(value: Expression, at: Position): Node {
  return output(call(raw, value), at);
}

export function assign(name: string, value: Expression, at: Position): Node {
  return { kind: 'assign', name, value, at };
}

/** A chain of conditions stays flat, however long it is. */
export function when(test: Expression, body: readonly Node[], at: Position, otherwise: readonly Node[] = []): Node {
  const [only] = otherwise;
  const rest = otherwise.length === 1 && only?.kind === 'if' ? only : { branches: [], otherwise };
  return { kind: 'if', branches: [{ test, body, at }].concat(rest.branches), otherwise: rest.otherwise };
}

/** Joins texts in a row. The escaper looks at the text that follows a value, and does best if that is whole. */
export function joinTexts(nodes: readonly Node[]): Node[] {
  const joined: Node[] = [];
  for (const node of nodes) {
    const last = joined.at(-1);
    if (node.kind === 'text' && last?.kind === 'text') joined[joined.length - 1] = text(last.text + node.text);
    else if (node.kind !== 'text' || node.text !== '') joined.push(node);
  }
  return joined;
}
