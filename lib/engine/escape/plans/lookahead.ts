/**
 * What is known of the author's text after a value, where that changes how the value is written:
 *
 * - `:` a colon may follow with only letters and values between, so the value may be a URL's scheme;
 * - a space: white space or `>` follows, which ends a name or an unquoted value;
 * - ` 1`: white space and a digit follow, as the descriptor does after a URL in a srcset;
 * - a quote, `=`, `/` or a comma: that character follows;
 * - empty: anything else, or nothing is known.
 */
export type Ahead = '' | ':' | ' ' | ' 1' | '"' | "'" | '=' | '/' | ',';

/** What lies ahead just before `text`, given what lies ahead after it. */
export function beforeText(text: string, after: Ahead): Ahead {
  if (text === '') return after;
  const pastScheme = /[^a-z\d+.\t\n\r-]/i.exec(text)?.[0] ?? after;
  if (pastScheme === ':') return ':';
  if ((/[^\t\n\f\r ]/.exec(text)?.[0] ?? after) === '=') return '=';
  if (/^[\t\n\f\r ]+\d/.test(text)) return ' 1';
  const first = text[0]!;
  if ('\t\n\f\r >'.includes(first)) return ' ';
  return first === '"' || first === "'" || first === '/' || first === ',' ? first : '';
}

export function beforeValue(after: Ahead): Ahead {
  return after === ':' ? after : '';
}

export function eitherAhead(one: Ahead, other: Ahead): Ahead {
  if (one === other) return one;
  if (one.startsWith(' ') && other.startsWith(' ')) return ' ';
  return one === ':' || other === ':' ? ':' : '';
}
