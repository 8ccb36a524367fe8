// JSP's quoting in the value of an attribute (JSP 2.3, section 1.6).

/** A backslash before one of `\"'$#`, the entity of a quote, `%\>` or `<\%`. */
const QUOTED = /\\[\\"'$#]|&(?:quot|apos);|%\\>|<\\%/g;
/** All that decides where an expression ends. */
const STRUCTURE = new RegExp(`${QUOTED.source}|[\\\\"'{}]`, 'g');

/** Where expressions are off, a backslash before `$` or `#` stays. */
export function unquote(text: string, hasExpressions = true): string {
  return text.replace(QUOTED, (quoted) => {
    const stays = !hasExpressions && (quoted === '\\$' || quoted === '\\#');
    return stays ? quoted : meaningOf(quoted);
  });
}

/** Where an offset in the unquoted text is in the text as it is written. */
export function offsetAsWritten(written: string, offset: number): number {
  let found = offset;
  for (const { 0: quoted, index } of written.matchAll(QUOTED)) {
    if (index >= found) break;
    found += quoted.length - meaningOf(quoted).length;
  }
  return found;
}

/** The offset just past the brace that closes an expression, which begins at `start` and is still quoted. */
export function endOfExpression(text: string, start: number): number | undefined {
  let openQuote = '';
  let depth = 1;
  let escapedOffset = -1;
  STRUCTURE.lastIndex = start;
  for (let match = STRUCTURE.exec(text); match; match = STRUCTURE.exec(text)) {
    if (match.index === escapedOffset) continue;
    const character = match[0].length > 1 ? meaningOf(match[0]) : match[0];
    if (openQuote) {
      if (character === '\\') escapedOffset = STRUCTURE.lastIndex;
      else if (character === openQuote) openQuote = '';
    } else if (character === '"' || character === "'") openQuote = character;
    else if (character === '{') depth++;
    else if (character === '}') depth--;
    if (depth === 0) return STRUCTURE.lastIndex;
  }
  return undefined;
}

function meaningOf(quoted: string): string {
  if (quoted === '&quot;') return '"';
  if (quoted === '&apos;') return "'";
  return quoted.replace('\\', '');
}
