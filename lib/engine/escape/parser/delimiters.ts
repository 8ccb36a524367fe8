import type { ParserState } from '../contexts/parser-state.js';

/** What each delimiter leads to: another section, or the element's end. */
type Delimiters = Readonly<Record<string, ParserState['section'] | 'end'>>;

/** HTML standard, "Script data escaped state" and "Script data double escaped state". */
const IN_SCRIPT: Readonly<Record<string, Delimiters>> = {
  '': { '</script': 'end', '<!--': 'comment' },
  comment: { '</script': 'end', '<script': 'nested', '-->': '' },
  nested: { '</script': 'comment', '-->': '' },
};

export function delimitersOf({ element, section, foreign }: ParserState): Delimiters {
  if (element === 'plaintext') return {};
  if (section === 'cdata') return { ']]>': '' };
  if (foreign.endsWith('f')) return { [`</${element}`]: 'end', '<![cdata[': 'cdata' };
  return element === 'script' ? IN_SCRIPT[section]! : { [`</${element}`]: 'end' };
}

/** The first of `delimiters` in `text`, in lower case, and where it ends. A tag's name counts once it is whole. */
export function findDelimiter(text: string, delimiters: readonly string[]): [string, number] | undefined {
  if (delimiters.length === 0) return undefined;
  const patterns = delimiters.map((each) => each.replace(/[[\]?]/g, '\\$&').replace(/[a-z]$/, '$&(?=[\t\n\f\r />])'));
  const match = new RegExp(patterns.join('|'), 'i').exec(text);
  return match ? [match[0].toLowerCase(), match.index + match[0].length] : undefined;
}
