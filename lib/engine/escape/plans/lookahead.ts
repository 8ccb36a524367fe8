// A lookahead is worked out backwards, from the end of a template to each value in it.

/**
 * What is known of the author's text after a value, where that changes how the value is written:
 *
 * - `:` a colon may follow with only letters and values between, so the value may be a URL's scheme;
 * - a space: white space or `>` follows, which ends a name or an unquoted value;
 * - ` 1`: white space and a digit follow, as the descriptor does after a URL in a srcset;
 * - a quote, `=`, `/` or a comma: that character follows;
 * - empty: anything else, or nothing is known.
 *
 * It begins an output context's key, so these spellings are stored.
 */
export type Lookahead = '' | ':' | ' ' | ' 1' | '"' | "'" | '=' | '/' | ',';

/** A browser drops the tabs and line breaks in a scheme. */
const NOT_IN_SCHEME = /[^a-z\d+.\t\n\r-]/i;
const NOT_WHITE_SPACE = /[^\t\n\f\r ]/;
const SRCSET_DESCRIPTOR = /^[\t\n\f\r ]+\d/;

/** The lookahead just before `text`, given the one after it. */
export function lookaheadBeforeText(text: string, after: Lookahead): Lookahead {
  if (text === '') return after;
  if ((NOT_IN_SCHEME.exec(text)?.[0] ?? after) === ':') return ':';
  if ((NOT_WHITE_SPACE.exec(text)?.[0] ?? after) === '=') return '=';
  if (SRCSET_DESCRIPTOR.test(text)) return ' 1';
  const first = text.charAt(0);
  if ('\t\n\f\r >'.includes(first)) return ' ';
  return first === '"' || first === "'" || first === '/' || first === ',' ? first : '';
}

/** A value may be any text, so only the chance of a colon is still known before it. */
export function lookaheadBeforeValue(after: Lookahead): Lookahead {
  return after === ':' ? after : '';
}

/** The lookahead where either of two may follow. A colon is a risk, and so is kept. The others must hold in both. */
export function joinLookaheads(one: Lookahead, other: Lookahead): Lookahead {
  if (one === other) return one;
  if (one.startsWith(' ') && other.startsWith(' ')) return ' ';
  return one === ':' || other === ':' ? ':' : '';
}
