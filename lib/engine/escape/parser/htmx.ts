// Readers of htmx's own small languages. Each goes a character at a time, and hands any script to the script's reader.

import { LOST, UNKNOWN_DATA, type ParserState } from './parser-state.js';
import { readScript } from './script.js';
import { SCRIPT_SCHEMES } from './url.js';

const MAX_BRACKETS = 8;

type ReadCharacter = (parser: ParserState, char: string) => ParserState;

function readEach(start: ParserState, text: string, readCharacter: ReadCharacter): ParserState {
  let parser = start;
  for (const char of text) {
    parser = readCharacter(parser, char);
    if (parser.state === 'lost') return LOST;
  }
  return parser;
}

/** `code` once `text` is `js:` or `javascript:`, the text itself while it may become one, and otherwise undefined. */
function progressInScheme(text: string): string | undefined {
  if (SCRIPT_SCHEMES.includes(text)) return 'code';
  return SCRIPT_SCHEMES.some((scheme) => scheme.startsWith(text)) ? text : undefined;
}

/**
 * `hx-trigger`, as in `keyup[key == 'a'] delay:1s`. In a filter, `progress` is `code` and a `[` for each open bracket.
 */
export function readTrigger(start: ParserState, text: string): ParserState {
  return readEach(start, text, (parser, char) => {
    const { progress } = parser;
    if (progress === '') return char === '[' ? { ...parser, progress: 'code[' } : parser;
    const next = readScript(parser, char);
    if (next.mode !== '') return next;
    const openBrackets = progress.length - 'code'.length;
    if (char === '[') return openBrackets > MAX_BRACKETS ? LOST : { ...next, progress: progress + char };
    if (char !== ']') return next;
    if (openBrackets > 1) return { ...next, progress: progress.slice(0, -1) };
    return { ...next, progress: '', last: '', stack: '' };
  });
}

/**
 * `hx-confirm`: a question, or a script after `js:`. `progress` ends as `text` or `code`. It is `open` while data and
 * the letters after it may have begun `js:`.
 */
export function readQuestion(start: ParserState, text: string): ParserState {
  return readEach(start, text, (parser, char) => {
    const { progress } = parser;
    if (progress === 'code') return readScript(parser, char);
    if (progress === 'text') return parser;
    const isOpen = char === UNKNOWN_DATA || (progress === 'open' && /[a-z]/.test(char));
    return { ...parser, progress: isOpen ? 'open' : (progressInScheme(progress + char) ?? 'text') };
  });
}

/**
 * `hx-vals`, `hx-config` and the like: JSON, a script after `js:`, or htmx 4's `name:value other:"some text"`. In the
 * first two `progress` is `code`. In the last it is `word`, or `gap` before a word.
 */
export function readOptions(start: ParserState, text: string): ParserState {
  return readEach(start, text, (parser, char) => {
    const { progress, mode } = parser;
    if (progress === 'code' || mode !== '') return readScript(parser, char);
    if (progress === '' && /\s/.test(char)) return parser;
    if (progress === '' && (char === '{' || char === '"')) return readScript({ ...parser, progress: 'code' }, char);
    const inScheme = progressInScheme(progress + char);
    if (inScheme !== undefined) return { ...parser, progress: inScheme, last: '' };
    if (/[\s,:]/.test(char)) return { ...parser, progress: 'gap', last: '' };
    const opensString = (progress === '' || progress === 'gap') && (char === '"' || char === "'");
    const inWord = { ...parser, progress: 'word' };
    return opensString ? readScript(inWord, char) : inWord;
  });
}
