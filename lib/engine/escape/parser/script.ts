// Follows JavaScript far enough to tell code from strings, template literals, comments and regular expressions. The
// hard part is the slash, which divides after an operand and otherwise begins a regular expression.

import { words } from '../../model/words.js';
import { LOST, type ParserState } from './parser-state.js';

/** The parentheses after these are not an operand: `if (a) /b/.test(c)`. */
const STATEMENT_HEADS = words('if while for with');

/** The words that are not operands. */
const KEYWORDS = [
  ...STATEMENT_HEADS,
  ...words('await break case continue delete do else in instanceof new of return throw typeof void yield'),
];

const MAX_NESTING = 40;

// In `last`, a word that may yet become a keyword is WORD and its letters so far. Any other is a NAME or a NUMBER.
const WORD = 'w:';
const NAME = 'w:_';
const NUMBER = 'w:0';

interface Lexer {
  /**
   * Empty in code, or the token that is open: a quote, `/` (a slash that may yet begin a comment), `regexp`, `class`
   * (a regular expression's `[…]`), `line` or `block` (comments). A last character that still matters is added to it:
   * a backslash, the carriage return after one, a template literal's `$`, or a comment's `*`.
   */
  mode: string;
  /**
   * What came before: `operand`, `head` (a statement's), a word, an operator that may go on, or empty for any other.
   */
  last: string;
  /** `$` for each open `${`, `h` for the parenthesis of each statement's head, and the brackets inside those. */
  stack: string;
}

export function readScript(parser: ParserState, text: string): ParserState {
  const lexer = { mode: parser.mode, last: parser.last, stack: parser.stack };
  for (const char of text) {
    readCharacter(lexer, char);
    if (lexer.stack.length > MAX_NESTING) return LOST;
  }
  // `progress` is `handler` only at the very start of an event handler.
  const progress = parser.progress === 'handler' && text !== '' ? '' : parser.progress;
  return { ...parser, ...lexer, progress };
}

/** Whether a slash after `last` divides. */
export function isOperand(last: string): boolean {
  return endToken(last) === 'operand';
}

/** What `last` becomes when its token has ended. */
function endToken(last: string): string {
  if (last.startsWith(WORD)) {
    const word = last.slice(WORD.length);
    if (STATEMENT_HEADS.includes(word)) return 'head';
    return KEYWORDS.includes(word) ? '' : 'operand';
  }
  return last === 'operand' || last === 'head' || last === '.' ? last : '';
}

/** ECMAScript, "Line Terminators". */
function isLineBreak(char: string): boolean {
  return char === '\n' || char === '\r' || char === '\u2028' || char === '\u2029';
}

function switchMode(lexer: Lexer, mode: string, last: string): void {
  lexer.mode = mode;
  lexer.last = last;
}

function readCharacter(lexer: Lexer, char: string): void {
  const { mode } = lexer;
  switch (mode) {
    case '':
      return readInCode(lexer, char);
    case '/':
      return readAfterSlash(lexer, char);
    case '"':
    case "'":
      // A string that is left open is a syntax error. Ending it with its line keeps the next lines right.
      if (char === mode || char === '\n' || char === '\r') lexer.mode = '';
      else if (char === '\\') lexer.mode += char;
      return;
    case '`':
    case '`$':
      return readInTemplateLiteral(lexer, char);
    case 'regexp':
    case 'class':
      if (char === '\\') lexer.mode += char;
      else if (isLineBreak(char) || (char === '/' && mode === 'regexp')) lexer.mode = '';
      else if (char === '[') lexer.mode = 'class';
      else if (char === ']') lexer.mode = 'regexp';
      return;
    case 'line':
      if (isLineBreak(char)) lexer.mode = '';
      return;
    case 'block':
    case 'block*':
      if (mode === 'block*' && char === '/') lexer.mode = '';
      else lexer.mode = char === '*' ? 'block*' : 'block';
      return;
    default:
      return readAfterBackslash(lexer, char);
  }
}

function readInTemplateLiteral(lexer: Lexer, char: string): void {
  if (lexer.mode === '`$' && char === '{') {
    switchMode(lexer, '', '');
    lexer.stack += '$';
  } else if (char === '`') lexer.mode = '';
  else lexer.mode = char === '\\' || char === '$' ? '`' + char : '`';
}

/** A backslash escapes CR LF as one character (ECMAScript, "LineContinuation"). */
function readAfterBackslash(lexer: Lexer, char: string): void {
  const isAfterReturn = lexer.mode.endsWith('\r');
  lexer.mode = lexer.mode.slice(0, -1);
  if (isAfterReturn && char !== '\n') readCharacter(lexer, char);
  else if (char === '\r') lexer.mode += char;
}

function readAfterSlash(lexer: Lexer, char: string): void {
  if (char === '/' || char === '*') {
    lexer.mode = char === '/' ? 'line' : 'block';
    return;
  }
  if (isOperand(lexer.last)) switchMode(lexer, '', '');
  else switchMode(lexer, 'regexp', 'operand');
  readCharacter(lexer, char);
}

function readInCode(lexer: Lexer, char: string): void {
  const { last } = lexer;
  if (/\s/.test(char)) lexer.last = endToken(last);
  // Whatever is beyond ASCII counts as a letter, and so does unknown data.
  else if (char > '~' || /[\w$#]/.test(char)) lexer.last = extendWord(last, char);
  else if (char === '"' || char === "'" || char === '`') switchMode(lexer, char, 'operand');
  else if (char === '/') switchMode(lexer, char, endToken(last));
  else if ('(){}'.includes(char)) readBracket(lexer, char);
  // ECMAScript, annex B.1.1, "HTML-like Comments".
  else if (last + char === '<!--') switchMode(lexer, 'line', '');
  else lexer.last = extendOperator(last, char);
}

function extendWord(last: string, char: string): string {
  // After a dot, even a keyword is the name of a property.
  if (last === '.') return NAME;
  if (last === NAME || last === NUMBER) return last;
  const word = last.startsWith(WORD) ? last.slice(WORD.length) + char : char;
  if (/^\d/.test(word)) return NUMBER;
  return KEYWORDS.some((keyword) => keyword.startsWith(word)) ? WORD + word : NAME;
}

/** Keeps only what may become `<!--`, `++`, `--` or `...`, and the dot before a property. */
function extendOperator(last: string, char: string): string {
  if (last === NUMBER && char === '.') return NUMBER;
  const operator = last + char;
  if (operator === '<!' || operator === '<!-' || operator === '..') return operator;
  if (operator === '++' || operator === '--' || char === ']') return 'operand';
  return '+-<.'.includes(char) && operator !== '...' ? char : '';
}

/** A bracket is counted only where the one that matches it matters: in a statement's head, and in a `${`. */
function readBracket(lexer: Lexer, char: string): void {
  const { stack } = lexer;
  const innermost = stack.at(-1);
  const beginsHead = endToken(lexer.last) === 'head';
  lexer.last = char === ')' && innermost !== 'h' ? 'operand' : '';
  if (char === '(' && beginsHead) lexer.stack += 'h';
  else if (char === '(' && stack.includes('h')) lexer.stack += char;
  else if (char === '{' && stack.includes('$')) lexer.stack += char;
  else if (char === ')' && (innermost === 'h' || innermost === '(')) lexer.stack = stack.slice(0, -1);
  else if (char === '}' && (innermost === '$' || innermost === '{')) {
    lexer.stack = stack.slice(0, -1);
    if (innermost === '$') switchMode(lexer, '`', 'operand');
  }
}
