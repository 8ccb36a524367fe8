import {
  joinText,
  textParts,
  TileworkError,
  type Expression,
  type ParseOptions,
  type Position,
} from '../../engine/plugin.js';
import { operatorAt } from '../../java/expressions/javascript.js';
import { Parser } from '../../java/expressions/parser.js';
import { checkParts, withinParts } from '../../java/expressions/whole.js';
import { EL } from './dialect.js';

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
