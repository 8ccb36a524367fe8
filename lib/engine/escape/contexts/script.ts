import { LOST, type ParserState } from './parser-state.js';

const HEADS = ['if', 'while', 'for', 'with'];
/** After these words a slash begins a regular expression. */
const KEYWORDS = [
  ...HEADS,
  ...'await break case continue delete do else in instanceof new of return throw typeof void yield'.split(' '),
];
const MAX_NESTING = 40;

/**
 * `mode` is empty in code, or names the token: a quote, `/` (a slash that may yet begin a comment), `regexp`,
 * `class`, `line` or `block`, with a last character that still matters (`\`, `$`, `*`) added to it.
 *
 * `last` is what came before: `operand`, `head` (a keyword whose parentheses are not an operand), `w:` and the word
 * so far, an operator that may go on, or empty for any other.
 *
 * `stack` has `$` for each open substitution, `h` for each head, and the brackets inside them.
 */
interface Lexer {
  mode: string;
  last: string;
  stack: string;
}

export function readScript(parser: ParserState, text: string): ParserState {
  const lexer = { mode: parser.mode, last: parser.last, stack: parser.stack };
  for (const char of text) {
    step(lexer, char);
    if (lexer.stack.length > MAX_NESTING) return LOST;
  }
  // A handler's `progress` says that nothing of it has come yet.
  const progress = parser.progress === 'handler' && text !== '' ? '' : parser.progress;
  return { ...parser, ...lexer, progress };
}

/** Whether a slash after `last` divides. */
export function isOperand(last: string): boolean {
  return finished(last) === 'operand';
}

/** What `last` amounts to when its token cannot go on. */
function finished(last: string): string {
  if (last.startsWith('w:')) {
    const word = last.slice(2);
    if (HEADS.includes(word)) return 'head';
    return KEYWORDS.includes(word) ? '' : 'operand';
  }
  return last === 'operand' || last === 'head' || last === '.' ? last : '';
}

function isLineBreak(char: string): boolean {
  return char === '\n' || char === '\r' || char === '\u2028' || char === '\u2029';
}

function step(lexer: Lexer, char: string): void {
  const { mode } = lexer;
  switch (mode) {
    case '':
      return stepCode(lexer, char);
    case '/':
      return stepSlash(lexer, char);
    case '"':
    case "'":
      // A string left open is a syntax error; carrying on at the next line keeps the doubt to this one.
      if (char === mode || char === '\n' || char === '\r') lexer.mode = '';
      else if (char === '\\') lexer.mode += char;
      return;
    case '`':
    case '`$':
      if (mode === '`$' && char === '{') Object.assign(lexer, { mode: '', last: '', stack: `${lexer.stack}$` });
      else if (char === '`') lexer.mode = '';
      else lexer.mode = char === '\\' || char === '$' ? `\`${char}` : '`';
      return;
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
      return stepEscaped(lexer, char);
  }
}

/** After a backslash. CRLF continues a line as one character. */
function stepEscaped(lexer: Lexer, char: string): void {
  const afterReturn = lexer.mode.endsWith('\r');
  lexer.mode = lexer.mode.slice(0, -1);
  if (afterReturn && char !== '\n') step(lexer, char);
  else if (char === '\r') lexer.mode += char;
}

function stepSlash(lexer: Lexer, char: string): void {
  if (char === '/' || char === '*') {
    lexer.mode = char === '/' ? 'line' : 'block';
    return;
  }
  Object.assign(lexer, isOperand(lexer.last) ? { mode: '', last: '' } : { mode: 'regexp', last: 'operand' });
  step(lexer, char);
}

function stepCode(lexer: Lexer, char: string): void {
  const { last } = lexer;
  if (/\s/.test(char)) lexer.last = finished(last);
  else if (char > '~' || /[\w$#]/.test(char)) lexer.last = longerWord(last, char);
  else if (char === '"' || char === "'" || char === '`') Object.assign(lexer, { mode: char, last: 'operand' });
  else if (char === '/') Object.assign(lexer, { mode: char, last: finished(last) });
  else if ('(){}'.includes(char)) stepBracket(lexer, char);
  // ECMAScript, annex B.1.1.
  else if (last + char === '<!--') Object.assign(lexer, { mode: 'line', last: '' });
  else lexer.last = longerOperator(last, char);
}

function longerWord(last: string, char: string): string {
  if (last === '.') return 'w:_';
  if (last === 'w:_' || last === 'w:0') return last;
  const word = last.startsWith('w:') ? last.slice(2) + char : char;
  if (/^\d/.test(word)) return 'w:0';
  return KEYWORDS.some((keyword) => keyword.startsWith(word)) ? `w:${word}` : 'w:_';
}

function longerOperator(last: string, char: string): string {
  const both = last + char;
  if (both === 'w:0.') return last;
  if (both === '<!' || both === '<!-') return both;
  if (both === '++' || both === '--' || char === ']') return 'operand';
  if (both === '..') return both;
  return '+-<.'.includes(char) && both !== '...' ? char : '';
}

function stepBracket(lexer: Lexer, char: string): void {
  const { stack } = lexer;
  const top = stack.at(-1);
  const isHead = finished(lexer.last) === 'head';
  lexer.last = char === ')' && top !== 'h' ? 'operand' : '';
  if (char === '(' && (isHead || stack.includes('h'))) lexer.stack += isHead ? 'h' : char;
  else if (char === '{' && stack.includes('$')) lexer.stack += char;
  else if (char === ')' && (top === 'h' || top === '(')) lexer.stack = stack.slice(0, -1);
  else if (char === '}' && (top === '$' || top === '{')) {
    lexer.stack = stack.slice(0, -1);
    if (top === '$') Object.assign(lexer, { mode: '`', last: 'operand' });
  }
}
