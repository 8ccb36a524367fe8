// Finds what ends a comment or a raw element, even where the text is cut in the middle of it.

import { isInForeignContent, type ParserState } from './parser-state.js';

type Section = ParserState['section'];

/** What each delimiter leads to: another section of the element, or its end. */
type Delimiters = Readonly<Record<string, Section | 'end'>>;

/** HTML standard, "Script data escaped state" (`comment`) and "Script data double escaped state" (`nested`). */
const IN_SCRIPT: Readonly<Record<Exclude<Section, 'cdata'>, Delimiters>> = {
  '': { '</script': 'end', '<!--': 'comment' },
  comment: { '</script': 'end', '<script': 'nested', '-->': '' },
  nested: { '</script': 'comment', '-->': '' },
};

/** The length of `</textarea` and `</noframes`. */
const LONGEST_DELIMITER = 10;

/** The delimiters that count in a raw element. */
export function delimitersOf(parser: ParserState): Delimiters {
  const { element, section } = parser;
  // HTML standard, "PLAINTEXT state": nothing ends it.
  if (element === 'plaintext') return {};
  if (section === 'cdata') return { ']]>': '' };
  if (isInForeignContent(parser)) return { [`</${element}`]: 'end', '<![cdata[': 'cdata' };
  return element === 'script' ? IN_SCRIPT[section] : { [`</${element}`]: 'end' };
}

/** The first of `delimiters` in `text`, in lower case, and the offset at which it ends. */
export function findDelimiter(
  text: string,
  delimiters: readonly string[],
): { delimiter: string; end: number } | undefined {
  if (delimiters.length === 0) return undefined;
  const match = new RegExp(delimiters.map(patternOf).join('|'), 'i').exec(text);
  return match ? { delimiter: match[0].toLowerCase(), end: match.index + match[0].length } : undefined;
}

/** A tag's name counts only once it is whole: `</scripts` ends nothing. */
function patternOf(delimiter: string): string {
  const escaped = delimiter.replace(/[[\]?]/g, '\\$&');
  return /[a-z]$/.test(delimiter) ? `${escaped}(?=[\t\n\f\r />])` : escaped;
}

/** The longest end of `text` with which one of `delimiters` begins, in lower case. */
export function partialDelimiter(text: string, delimiters: readonly string[]): string {
  for (let length = Math.min(text.length, LONGEST_DELIMITER); length > 0; length--) {
    const tail = text.slice(-length).toLowerCase();
    if (delimiters.some((delimiter) => delimiter.startsWith(tail))) return tail;
  }
  return '';
}
