// Follows CSS far enough to tell strings, URLs, comments and the start of a declaration (CSS Syntax, "Tokenization").

import type { ParserState } from './parser-state.js';
import { nextUrlPart } from './url.js';

interface Lexer {
  /**
   * Empty between tokens, or a quote, `url` (unquoted), `/` (a slash that may yet begin a comment) or `block` (a
   * comment). A last character that still matters is added to it: a backslash, the carriage return after one, or a
   * comment's `*`.
   */
  mode: string;
  /** As much of `url(` as has been read, or `_` in any other word. It stays `url(` inside the URL. */
  last: string;
  url: string;
  /** `declaration` where one may begin. */
  progress: string;
}

export function readStyle(parser: ParserState, text: string): ParserState {
  const lexer = { mode: parser.mode, last: parser.last, url: parser.url, progress: parser.progress };
  for (const char of text) readCharacter(lexer, char);
  return { ...parser, ...lexer };
}

function readCharacter(lexer: Lexer, char: string): void {
  const { mode } = lexer;
  if (mode.endsWith('\\')) {
    lexer.mode = mode.slice(0, -1) + (char === '\r' ? char : '');
  } else if (mode.endsWith('\r')) {
    // A backslash escapes CR LF as one character.
    lexer.mode = mode.slice(0, -1);
    if (char !== '\n') readCharacter(lexer, char);
  } else if (mode === 'block*' && char === '/') lexer.mode = '';
  else if (mode.startsWith('block')) lexer.mode = char === '*' ? 'block*' : 'block';
  else if (mode === '/' && char === '*') lexer.mode = 'block';
  else if (mode === '' || mode === '/') readBetweenTokens(lexer, char);
  else readInStringOrUrl(lexer, char);
}

function readInStringOrUrl(lexer: Lexer, char: string): void {
  const { mode } = lexer;
  // A line break ends a string too (CSS Syntax, "Consume a string token").
  const isEnd = mode === 'url' ? char === ')' : char === mode || '\n\r\f'.includes(char);
  if (isEnd) Object.assign(lexer, { mode: '', last: '', url: '' });
  else if (char === '\\') lexer.mode += char;
  else if (mode === 'url' && lexer.url === '' && (char === '"' || char === "'")) lexer.mode = char;
  else if (lexer.last === 'url(') lexer.url = nextUrlPart(lexer.url, char);
}

function readBetweenTokens(lexer: Lexer, char: string): void {
  if (char === ';' || char === '{') lexer.progress = 'declaration';
  // White space and comments may come before a declaration, and a slash may yet begin a comment.
  else if (lexer.mode === '/' || !/[\s/]/.test(char)) lexer.progress = '';

  const word = lexer.last + char.toLowerCase();
  if (word === 'url(') lexer.mode = 'url';
  else lexer.mode = '"\'/\\'.includes(char) ? char : '';

  const isInWord = char > '~' || /[\w-]/.test(char);
  if ('url('.startsWith(word)) lexer.last = word;
  else lexer.last = isInWord ? '_' : '';
}
