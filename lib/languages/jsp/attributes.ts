import { constant, join, TileworkError, type Expression, type ParseOptions } from '../../engine/plugin.js';
import { checkParts, withinParts } from '../../java/expressions/whole.js';
import { parseEmbedded } from '../el/parse.js';
import { readScriptlet } from './scriptlets.js';

export interface AttributeList {
  readonly attributes: Map<string, Expression>;
  /** What ended the list: `>`, `/>` or `%>`. */
  readonly closer: string;
  readonly end: number;
}

const NEXT = /\s*(?:(\/?>|%>)|([^\s=<>"'/%]+)\s*(=\s*)?(["']?))/y;
/** JSP's quoting in an attribute's value (JSP 2.3, section 1.6). */
const QUOTED = /\\([\\"'$#])|&(quot|apos);|%\\>|<\\%/g;
/** What decides where an expression ends. */
const STRUCTURE = new RegExp(`${QUOTED.source}|[\\\\"'{}]`, 'g');

/** Reads the attributes of a tag or a directive, from just after its name. */
export function readAttributes(
  text: string,
  start: number,
  owner: string,
  options: ParseOptions,
  el: boolean,
): AttributeList {
  const attributes = new Map<string, Expression>();
  const fail = (reason: string, offset: number, hint?: string): never => {
    throw new TileworkError('TEMPLATE_SYNTAX', reason, { at: options.at(offset), hint });
  };
  for (let offset = start; ;) {
    NEXT.lastIndex = offset;
    const [whole, closer, name, equals, quote] =
      NEXT.exec(text) ?? fail(`The tag <${owner}> has no ">" to end it`, offset);
    if (closer) return { attributes, closer, end: offset + whole!.length };
    const nameAt = offset + whole!.length - whole!.trimStart().length;
    if (!equals || !quote)
      fail(`The attribute "${name}" of <${owner}> needs a quoted value`, nameAt, `Write ${name}="…".`);
    const earlier = attributes.get(name!);
    if (earlier && !(owner === '%@ page %' && name === 'import'))
      fail(`<${owner}> has the attribute "${name}" twice`, nameAt);
    const { expression, end } =
      readValue(text, offset + whole!.length, quote!, options, el) ??
      fail(`The value of "${name}" in <${owner}> has no closing ${quote}`, nameAt);
    const isMoreImports = earlier?.kind === 'constant' && expression.kind === 'constant';
    attributes.set(name!, isMoreImports ? constant(`${earlier.value},${expression.value}`) : expression);
    offset = end;
  }
}

function readValue(
  text: string,
  start: number,
  quote: string,
  options: ParseOptions,
  el: boolean,
): { expression: Expression; end: number } | undefined {
  const parts: Expression[] = [];
  const stop = /\\[^]|\$\{|<%=|["']/g;
  let from = (stop.lastIndex = start);
  for (let match; (match = stop.exec(text));) {
    const [found] = match;
    if (found !== quote && found !== '<%=' && !(el && found === '${')) continue;
    if (match.index > from) parts.push(constant(unquote(text.slice(from, match.index), el)));
    if (found === quote) {
      const expression = parts.length > 1 ? withinParts(join(parts), options, start) : (parts[0] ?? constant(''));
      return { expression, end: stop.lastIndex };
    }
    const { expression, end } =
      found === '${' ? readExpression(text, stop.lastIndex, options) : readScriptlet(text, match.index, options);
    if (expression) checkParts(parts.push(expression), options, start);
    from = stop.lastIndex = end;
  }
  return undefined;
}

/** JSP unquotes an expression before it parses it. A bare quote inside `${…}` is allowed too, as newcomers expect. */
function readExpression(text: string, start: number, options: ParseOptions): { expression: Expression; end: number } {
  const end = expressionEnd(text, start);
  if (end === undefined)
    throw new TileworkError('EXPRESSION_SYNTAX', 'This "${" has no closing "}"', { at: options.at(start - 2) });
  const written = text.slice(start, end);
  const at: ParseOptions['at'] = (offset) => options.at(start + offsetAsWritten(written, offset));
  return { expression: parseEmbedded(unquote(written), 0, { ...options, at }).expression, end };
}

function expressionEnd(text: string, start: number): number | undefined {
  let [quote, depth, escapedAt] = ['', 1, -1];
  STRUCTURE.lastIndex = start;
  for (let match; (match = STRUCTURE.exec(text));) {
    if (match.index === escapedAt) continue;
    const character = match[0].length > 1 ? unquoted(match[0], match[1], match[2]) : match[0];
    if (quote && character === '\\') escapedAt = STRUCTURE.lastIndex;
    else if (quote) quote = character === quote ? '' : quote;
    else if (character === '"' || character === "'") quote = character;
    else if (character === '{') depth++;
    else if (character === '}' && --depth === 0) return STRUCTURE.lastIndex;
  }
  return undefined;
}

/** Where an offset of the unquoted text is in the text as written. */
function offsetAsWritten(written: string, offset: number): number {
  let found = offset;
  for (const { 0: whole, 1: escaped, 2: entity, index } of written.matchAll(QUOTED)) {
    if (index >= found) break;
    found += whole.length - unquoted(whole, escaped, entity).length;
  }
  return found;
}

/** Where expressions are off, a backslash before `$` or `#` is itself. */
function unquote(text: string, el = true): string {
  return text.replace(QUOTED, (whole, escaped?: string, entity?: string) =>
    !el && (escaped === '$' || escaped === '#') ? whole : unquoted(whole, escaped, entity),
  );
}

function unquoted(whole: string, escaped: string | undefined, entity: string | undefined): string {
  return escaped ?? (entity ? (entity === 'quot' ? '"' : "'") : whole.replace('\\', ''));
}
