// Reads an attribute whose name does not tell whether it holds a script, such as an `on…` that no browser has, or
// Datastar's `data-text`. The author's text decides:
//
// - `likelyScript` is a script unless it is mere words;
// - `likelyText` is text unless it shows a sign of code. In Datastar's attributes it is text to its end if it opens as
//   no expression does.
//
// `progress` is `code` once it is a script. Until then it is the kind of the last character, or of the first word.

import { enter, UNKNOWN_DATA, type ParserState } from './parser-state.js';
import { readScript } from './script.js';

/** Text that calls, assigns and quotes nothing, and so does no harm if it is run. */
export const MERE_WORDS = /^[\p{L}\p{M}\p{N}\s_.,:#%+-]*$/u;

/**
 * Each is a `progress` and the kind of the next character, which together are common in scripts and rare in prose: a
 * quote or a brace at the start, a `$signal`, a `call(`, and a string after an operator.
 */
const SIGNS_OF_CODE = ["'", '{', '$a', 'a(', "='"];

export function readAmbiguousAttribute(parser: ParserState, text: string): ParserState {
  let { progress } = parser;
  for (const char of text) {
    if (progress === 'code') break;
    progress = nextProgress(parser, progress, char);
    if (progress === 'text') return enter(parser, parser.state, { element: parser.element, quote: parser.quote });
  }
  // The script's reader goes along from the start, in case this turns out to be one.
  return readScript({ ...parser, progress }, text);
}

function nextProgress({ language, library }: ParserState, progress: string, char: string): string {
  if (language === 'likelyScript') return char === UNKNOWN_DATA || MERE_WORDS.test(char) ? '' : 'code';
  const inFirstWord = library === 'datastar' ? readFirstWord(progress, char) : undefined;
  return inFirstWord ?? readLikelyText(progress, char);
}

/**
 * Gives `text` for `color:` and for `Delete file`. Two words are prose only if the first has a capital, since `let a`
 * is code. Undefined if the text is not in its first word.
 */
function readFirstWord(progress: string, char: string): string | undefined {
  const isLetter = /\p{L}/u.test(char);
  switch (progress) {
    case '':
      if (!isLetter) return undefined;
      return /[a-z]/.test(char) ? 'word' : 'Word';
    case 'word':
    case 'Word':
      if (isLetter || char === '-') return progress;
      if (char === ':') return 'text';
      return progress === 'Word' && char === ' ' ? 'Word ' : readLikelyText('a', char);
    case 'Word ':
      return isLetter || char === UNKNOWN_DATA ? 'text' : readLikelyText(' ', char);
    default:
      return undefined;
  }
}

function readLikelyText(progress: string, char: string): string {
  const kind = kindOf(char);
  if (SIGNS_OF_CODE.includes(progress + kind)) return 'code';
  // White space is skipped at the start and after an operator.
  if (/\s/.test(char) && (progress === '' || progress === '=')) return progress;
  return kind === 'a' || kind === '$' || kind === '=' ? kind : ' ';
}

/**
 * `a` for a letter, `'` for a quote, `=` for an operator, the character for `$`, `{` and `(`, and otherwise a space.
 */
function kindOf(char: string): string {
  if (/[a-z_]/i.test(char)) return 'a';
  if ('\'"`'.includes(char)) return "'";
  if ('=+?['.includes(char)) return '=';
  return '${('.includes(char) ? char : ' ';
}
