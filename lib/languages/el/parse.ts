import { joinText, textParts, TileworkError, type Expression, type ParseOptions } from '../../engine/plugin.js';
import { operatorAt } from '../../java/expressions/javascript-hints.js';
import { checkParts, withinParts } from '../../java/expressions/parse.js';
import { Parser } from '../../java/expressions/parser.js';
import { EL } from './dialect.js';

export interface Parsed {
  readonly expression: Expression;
  /** The offset just past what was read. */
  readonly end: number;
}

/** Parses EL from `start`, which is just after a `${`, up to and including the closing brace. */
export function parseEmbedded(text: string, start: number, options: ParseOptions): Parsed {
  const parser = new Parser(text, start, EL, options);
  try {
    const expression = parser.expression();
    parser.cursor.expect('}');
    return { expression: withinParts(expression, options, start), end: parser.cursor.offset };
  } catch (error) {
    const isSyntax = error instanceof TileworkError && ['EXPRESSION_SYNTAX', 'UNSUPPORTED'].includes(error.code);
    const operator = isSyntax && operatorAt(text, start, parser.cursor.offset);
    if (!operator) throw error;
    throw new TileworkError('EXPRESSION_SYNTAX', `Expressions are not JavaScript, and have no "${operator.name}"`, {
      at: { file: error.file, line: error.line, column: error.column, advice: options.at(start).advice },
      hint: operator.hint,
      cause: error.cause,
    });
  }
}

/** Parses text with `${…}` in it. Where one expression is the whole text, its value keeps its type. */
export function parseComposite(text: string, options: ParseOptions): Expression {
  const opening = /\\?\$\{/g;
  /** Each is an expression with the text before it. */
  const groups: Expression[][] = [];
  let literal = '';
  let offset = 0;
  for (let match = opening.exec(text); match; match = opening.exec(text)) {
    literal += text.slice(offset, match.index);
    offset = opening.lastIndex;
    const isEscaped = match[0] !== '${';
    if (isEscaped) {
      literal += '${';
      continue;
    }
    const { expression, end } = parseEmbedded(text, offset, options);
    if (match.index === 0 && end === text.length) return expression;
    groups.push([...textParts(literal, options.placeholders), expression]);
    checkParts(groups.length, options);
    literal = '';
    offset = end;
    opening.lastIndex = end;
  }
  const rest = textParts(literal + text.slice(offset), options.placeholders);
  return withinParts(joinText([...groups.flat(), ...rest]), options);
}
