// Parsing a whole expression, and the limit that can be checked only then.

import { childrenOf, TileworkError, type Expression, type ParseOptions } from '../../engine/plugin.js';
import { Parser, type Dialect } from './parser.js';

/** The parts of a text, with those of the texts in it, become the arguments of one call, whose number is limited. */
const MAX_PARTS = 10_000;

/** `whole`, unless a text in it has too many parts. The error is placed at `offset`. */
export function withinParts(whole: Expression, options: ParseOptions, offset = 0): Expression {
  const count = (node: Expression): number => {
    const parts = childrenOf(node).reduce((sum, child) => sum + count(child), 0);
    return node.kind === 'join' ? checkParts(parts, options, offset) : 1;
  };
  count(whole);
  return whole;
}

export function checkParts(count: number, options: ParseOptions, offset = 0): number {
  if (count <= MAX_PARTS) return count;
  throw new TileworkError('LIMIT_EXCEEDED', `A text has more than ${MAX_PARTS} parts`, { at: options.at(offset) });
}

/** Parses a source that is one expression of a dialect. */
export function parseWhole(dialect: Dialect, source: string, options: ParseOptions): Expression {
  const parser = new Parser(source, 0, dialect, options);
  const expression = parser.expression();
  if (parser.cursor.peek().kind !== 'end') parser.cursor.unexpected('an operator');
  return withinParts(expression, options);
}
