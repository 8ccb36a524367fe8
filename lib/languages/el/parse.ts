import { TileworkError } from '../../engine/model/errors.js';
import type { Position } from '../../engine/model/position.js';
import type { Dialect } from '../../java/expressions/dialect.js';
import { EL } from './dialect.js';
import { MVEL } from '../mvel/dialect.js';
import { OGNL } from '../ognl/dialect.js';
import { operatorAt } from '../../java/expressions/javascript.js';
import { Parser, type ParseOptions } from '../../java/expressions/parser.js';
import { joinText, textParts } from '../../engine/tree/placeholders.js';
import { mapChildren, type Expression } from '../../engine/tree/expression.js';

export type { ParseOptions };

/** The parts of a text, with those of the texts in it, become the arguments of one call. */
const MOST_PARTS = 10_000;

/** `whole`, unless a text in it has too many parts. The error is placed at `offset`. */
export function withinParts(whole: Expression, options: ParseOptions, offset = 0): Expression {
  const count = (node: Expression): number => {
    let parts = 0;
    mapChildren(node, (child) => ((parts += count(child)), child));
    return node.kind === 'join' ? checkParts(parts, options, offset) : 1;
  };
  count(whole);
  return whole;
}

export function checkParts(count: number, options: ParseOptions, offset = 0): number {
  if (count <= MOST_PARTS) return count;
  throw new TileworkError('LIMIT_EXCEEDED', `A text has more than ${MOST_PARTS} parts`, { at: options.at(offset) });
}

/** Parses EL from `start`, which is just after a `${`. `end` is just past the closing brace. */
export function parseEmbedded(
  text: string,
  start: number,
  options: ParseOptions,
): { expression: Expression; end: number } {
  const parser = new Parser(text, start, EL, options);
  try {
    const expression = parser.expression();
    parser.cursor.expect('}');
    return { expression: withinParts(expression, options, start), end: parser.cursor.offset };
  } catch (error) {
    const isSyntax = error instanceof TileworkError && ['EXPRESSION_SYNTAX', 'UNSUPPORTED'].includes(error.code);
    throw isSyntax ? asJavaScript(error, text, start, parser.cursor.offset, options.at(start)) : error;
  }
}

/** The same fault, explained for an author who was writing JavaScript, if it looks so. */
function asJavaScript(error: TileworkError, text: string, start: number, offset: number, at: Position): TileworkError {
  const operator = operatorAt(text, start, offset);
  if (!operator) return error;
  return new TileworkError('EXPRESSION_SYNTAX', `Expressions are not JavaScript, and have no "${operator.name}"`, {
    at: { file: error.file, line: error.line, column: error.column, advice: at.advice },
    hint: operator.hint,
    cause: error.cause,
  });
}

/** Parses text with `${…}` in it. Where that is the whole text, the value keeps its type. */
export function parseComposite(text: string, options: ParseOptions): Expression {
  const opening = /\\?\$\{/g;
  const parts: Expression[][] = [];
  let literal = '';
  let from = 0;
  for (let found; (found = opening.exec(text)); opening.lastIndex = from) {
    literal += text.slice(from, found.index);
    from = opening.lastIndex;
    if (found[0] !== '${') {
      literal += '${';
      continue;
    }
    const { expression, end } = parseEmbedded(text, from, options);
    if (found.index === 0 && end === text.length) return expression;
    checkParts(parts.push([...textParts(literal, options.placeholders), expression]), options);
    [literal, from] = ['', end];
  }
  return withinParts(joinText([...parts, textParts(literal + text.slice(from), options.placeholders)].flat()), options);
}

function parseWhole(dialect: Dialect, source: string, options: ParseOptions): Expression {
  const parser = new Parser(source, 0, dialect, options);
  const expression = parser.expression();
  if (parser.cursor.peek().kind !== 'end') parser.cursor.unexpected('an operator');
  return withinParts(expression, options);
}

/** The parser for an attribute's expression, by its prefix. */
export const DIALECTS: Record<'EL' | 'MVEL' | 'OGNL', (source: string, options: ParseOptions) => Expression> = {
  EL: parseComposite,
  MVEL: (source, options) => parseWhole(MVEL, source, options),
  OGNL: (source, options) => parseWhole(OGNL, source, options),
};
