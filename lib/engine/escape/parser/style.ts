import type { ParserState } from '../contexts/parser-state.js';
import { nextUrlPart } from './url.js';

/**
 * `mode` is empty between tokens, or a quote, `url` (unquoted), `/`, `block` or `block*`, with `\` added after a
 * backslash. `last` is as much of `url(` as has been read, and stays whole inside the URL. `progress` is
 * `declaration` where one may begin.
 */
interface Lexer {
  mode: string;
  last: string;
  url: string;
  progress: string;
}

const BETWEEN = { mode: '', last: '', url: '' };

export function readStyle(parser: ParserState, text: string): ParserState {
  const lexer = { mode: parser.mode, last: parser.last, url: parser.url, progress: parser.progress };
  for (const char of text) step(lexer, char);
  return { ...parser, ...lexer };
}

function step(lexer: Lexer, char: string): void {
  const { mode } = lexer;
  if (mode.endsWith('\\')) lexer.mode = mode.slice(0, -1) + (char === '\r' ? char : '');
  else if (mode.endsWith('\r')) {
    lexer.mode = mode.slice(0, -1);
    if (char !== '\n') step(lexer, char);
  } else if (mode === 'block*' && char === '/') lexer.mode = '';
  else if (mode.startsWith('block')) lexer.mode = char === '*' ? 'block*' : 'block';
  else if (mode === '/' && char === '*') lexer.mode = 'block';
  else if (mode === '' || mode === '/') stepBetween(lexer, char);
  else if (char === '\\') lexer.mode += char;
  else if (mode === 'url' ? char === ')' : `${mode}\n\r\f`.includes(char)) Object.assign(lexer, BETWEEN);
  else if (mode === 'url' && lexer.url === '' && (char === '"' || char === "'")) lexer.mode = char;
  else if (lexer.last === 'url(') lexer.url = nextUrlPart(lexer.url, char);
}

function stepBetween(lexer: Lexer, char: string): void {
  if (char === ';' || char === '{') lexer.progress = 'declaration';
  // A slash may yet begin a comment, which changes nothing.
  else if (lexer.mode === '/' || !/[\s/]/.test(char)) lexer.progress = '';
  const word = lexer.last + char.toLowerCase();
  if (word === 'url(') lexer.mode = 'url';
  else lexer.mode = '"\'/\\'.includes(char) ? char : '';
  if ('url('.startsWith(word)) lexer.last = word;
  else lexer.last = char > '~' || /[\w-]/.test(char) ? '_' : '';
}
