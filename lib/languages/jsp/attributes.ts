// Reads the attributes of a tag or a directive.

import {
  constant,
  join,
  reportOrThrow,
  SKIPPED_VALUE,
  syntaxError,
  TileworkError,
  type Expression,
} from '../../engine/plugin.js';
import { checkParts, withinParts } from '../../java/expressions/parse.js';
import { parseEmbedded, type Parsed } from '../el/parse.js';
import { SKIPS_VALUE, type JspOptions } from './errors.js';
import { endOfExpression, offsetAsWritten, unquote } from './quoting.js';
import { readScriptlet } from './scriptlets.js';

export interface AttributeList {
  readonly attributes: Map<string, Expression>;
  /** What ended the list: `>`, `/>` or `%>`. */
  readonly closer: string;
  readonly end: number;
}

/** What ends the list, or else a name with the `=` and the opening quote that should follow it. */
const CLOSER_OR_NAME = /(\s*)(?:(\/?>|%>)|([^\s=<>"'/%]+)\s*(=\s*)?(["']?))/y;
/** Anything up to the next `<` or `>` that is outside quotes. It always matches. */
const ANY_ATTRIBUTES = /(?:"[^"]*"|'[^']*'|[^"'<>]+){0,1000}>?/y;
/** In an expression with an error, this shows that its brace was left open and a later one was taken for it. */
const END_OF_TAG = /["']\s*\/?>/;

/**
 * Reads from just after the name of the `owner`. It goes on after an error in an expression, if the options allow that,
 * and throws any other.
 */
export function readAttributes(
  text: string,
  start: number,
  owner: string,
  options: JspOptions,
  hasExpressions: boolean,
): AttributeList {
  const attributes = new Map<string, Expression>();
  let offset = start;
  for (;;) {
    CLOSER_OR_NAME.lastIndex = offset;
    const match = CLOSER_OR_NAME.exec(text);
    if (!match) throw syntaxError(`The tag <${owner}> has no ">" to end it`, options.at(offset));
    const [whole, space = '', closer, name = '', equals, quote] = match;
    const end = offset + whole.length;
    if (closer) return { attributes, closer, end };

    const nameOffset = offset + space.length;
    const error = (reason: string, hint?: string): TileworkError => syntaxError(reason, options.at(nameOffset), hint);
    if (!equals || !quote)
      throw error(`The attribute "${name}" of <${owner}> needs a quoted value`, `Write ${name}="…".`);
    const earlier = attributes.get(name);
    const mayRepeat = owner === '%@ page %' && name === 'import';
    if (earlier && !mayRepeat) throw error(`<${owner}> has the attribute "${name}" twice`);
    const value = readValue(text, end, quote, options, hasExpressions);
    if (!value) throw error(`The value of "${name}" in <${owner}> has no closing ${quote}`);

    const { expression } = value;
    const isMoreImports = earlier?.kind === 'constant' && expression.kind === 'constant';
    attributes.set(name, isMoreImports ? constant(`${earlier.value},${expression.value}`) : expression);
    offset = value.end;
  }
}

/** A guess at where a list of attributes ends, for one that may have errors. The result has no attributes. */
export function skipAttributes(text: string, start: number): AttributeList {
  ANY_ATTRIBUTES.lastIndex = start;
  const skipped = ANY_ATTRIBUTES.exec(text)?.[0] ?? '';
  return { attributes: new Map(), closer: skipped.endsWith('/>') ? '/>' : '>', end: start + skipped.length };
}

/** Reads from just after the opening `quote`. Gives undefined if there is no closing one. */
function readValue(
  text: string,
  start: number,
  quote: string,
  options: JspOptions,
  hasExpressions: boolean,
): Parsed | undefined {
  const parts: Expression[] = [];
  const special = /\\[^]|\$\{|<%=|["']/g;
  let textStart = start;
  special.lastIndex = start;
  for (let match = special.exec(text); match; match = special.exec(text)) {
    const [found] = match;
    const isCode = found === '<%=' || (hasExpressions && found === '${');
    if (found !== quote && !isCode) continue;
    if (match.index > textStart) parts.push(constant(unquote(text.slice(textStart, match.index), hasExpressions)));
    if (found === quote) {
      const expression = parts.length > 1 ? withinParts(join(parts), options, start) : (parts[0] ?? constant(''));
      return { expression, end: special.lastIndex };
    }
    const read = found === '${' ? readExpression : readScriptlet;
    const { expression, end } = read(text, match.index, options);
    if (expression) parts.push(expression);
    checkParts(parts.length, options, start);
    textStart = end;
    special.lastIndex = end;
  }
  return undefined;
}

/** Reads the `${…}` at `opening`. JSP unquotes it first. A bare quote is allowed too, as newcomers expect. */
function readExpression(text: string, opening: number, options: JspOptions): Parsed {
  const start = opening + '${'.length;
  const end = endOfExpression(text, start);
  if (end === undefined)
    throw new TileworkError('EXPRESSION_SYNTAX', 'This "${" has no closing "}"', { at: options.at(opening) });
  const written = text.slice(start, end);
  const at: JspOptions['at'] = (offset) => options.at(start + offsetAsWritten(written, offset));
  try {
    return { expression: parseEmbedded(unquote(written), 0, { ...options, at }).expression, end };
  } catch (error) {
    if (END_OF_TAG.test(written)) throw error;
    reportOrThrow(options, error, SKIPS_VALUE);
    return { expression: SKIPPED_VALUE, end };
  }
}
