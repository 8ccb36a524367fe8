import { HOLE, LOST, type ParserState } from '../contexts/parser-state.js';
import { readScript } from '../contexts/script.js';
import { SCRIPT_PREFIXES } from './url.js';

// Readers of htmx's own small languages. Each goes a character at a time, and hands any script to the script's reader.

const MAX_BRACKETS = 8;

function reader(
  step: (parser: ParserState, char: string) => ParserState,
): (parser: ParserState, text: string) => ParserState {
  return (start, text) => {
    let parser = start;
    for (const char of text) {
      parser = step(parser, char);
      if (parser.state === 'lost') return LOST;
    }
    return parser;
  };
}

/** `code` once `text` is a script's prefix, the text itself while it may become one, and otherwise undefined. */
function prefixProgress(text: string): string | undefined {
  if (SCRIPT_PREFIXES.includes(text)) return 'code';
  return SCRIPT_PREFIXES.some((prefix) => prefix.startsWith(text)) ? text : undefined;
}

/** `hx-trigger`, as in `keyup[key == 'a'] delay:1s`. In a filter, `progress` is `code` and each open bracket. */
export const readTrigger = reader((parser, char) => {
  const { progress } = parser;
  if (progress === '') return char === '[' ? { ...parser, progress: 'code[' } : parser;
  const next = readScript(parser, char);
  if (next.mode !== '') return next;
  if (char === '[')
    return progress.length > 'code'.length + MAX_BRACKETS ? LOST : { ...next, progress: progress + char };
  if (char !== ']') return next;
  return progress === 'code['
    ? { ...next, progress: '', last: '', stack: '' }
    : { ...next, progress: progress.slice(0, -1) };
});

/** `hx-confirm`: `text`, or a script after its prefix. While data and letters may have begun a prefix, it is `open`. */
export const readQuestion = reader((parser, char) => {
  const { progress } = parser;
  if (progress === 'code') return readScript(parser, char);
  if (progress === 'text') return parser;
  const isOpen = char === HOLE || (progress === 'open' && /[a-z]/.test(char));
  return { ...parser, progress: isOpen ? 'open' : (prefixProgress(progress + char) ?? 'text') };
});

/**
 * `hx-vals`, `hx-config` and their kin: JSON, a script after its prefix, or htmx 4's `name:value other:"some text"`.
 * In the last, `progress` tells a `word` from the `gap` before one.
 */
export const readOptions = reader((parser, char) => {
  const { progress, mode } = parser;
  if (progress === 'code' || mode !== '') return readScript(parser, char);
  if (progress === '' && /\s/.test(char)) return parser;
  if (progress === '' && (char === '{' || char === '"')) return readScript({ ...parser, progress: 'code' }, char);
  const prefix = prefixProgress(progress + char);
  if (prefix !== undefined) return { ...parser, progress: prefix, last: '' };
  if (/[\s,:]/.test(char)) return { ...parser, progress: 'gap', last: '' };
  const opensString = (progress === '' || progress === 'gap') && (char === '"' || char === "'");
  const inWord = { ...parser, progress: 'word' };
  return opensString ? readScript(inWord, char) : inWord;
});
