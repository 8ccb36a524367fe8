import { enter, HOLE, type ParserState } from '../contexts/parser-state.js';
import { readScript } from '../contexts/script.js';

/** Text that calls, assigns and quotes nothing, and so does no harm if it is run. */
export const WORDS = /^[\p{L}\p{M}\p{N}\s_.,:#%+-]*$/u;

/** Pairs of `progress` and the kind of the next character that are found in scripts and seldom in prose. */
const SIGNS_OF_CODE = ["'", '{', '$a', 'a(', "='"];

/**
 * Reads an attribute whose name does not tell whether it is a script, such as an `on…` that no browser has, or
 * Datastar's `data-text`. The author's text decides: a likely script is one unless it is mere words, and likely text
 * is text unless it shows a sign of code. Until then `progress` is the kind of the last character. In Datastar's
 * attributes, likely text that opens as no expression does is text to its end.
 */
export function readUnsure(parser: ParserState, text: string): ParserState {
  let { progress } = parser;
  for (const char of text) {
    if (progress === 'code') break;
    if (parser.language === 'likelyScript') progress = char === HOLE || WORDS.test(char) ? '' : 'code';
    else progress = (parser.library === 'datastar' && readOpening(progress, char)) || readLikelyText(progress, char);
    if (progress === 'text') return enter(parser, parser.state, { element: parser.element, quote: parser.quote });
  }
  return readScript({ ...parser, progress }, text);
}

/** Follows the first word. It gives `text` for `color:` and `Delete file`: no keyword has a capital, as `let` might. */
function readOpening(progress: string, char: string): string | undefined {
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
      return isLetter || char === HOLE ? 'text' : readLikelyText(' ', char);
    default:
      return undefined;
  }
}

function readLikelyText(progress: string, char: string): string {
  if (SIGNS_OF_CODE.includes(progress + kindOf(char))) return 'code';
  // White space does not part an operator from a string, nor the start from what comes first.
  if (/\s/.test(char) && (progress === '' || progress === '=')) return progress;
  const kind = kindOf(char);
  return kind === 'a' || kind === '$' || kind === '=' ? kind : ' ';
}

function kindOf(char: string): string {
  if (/[a-z_]/i.test(char)) return 'a';
  if ('\'"`'.includes(char)) return "'";
  if ('=+?['.includes(char)) return '=';
  return '${('.includes(char) ? char : ' ';
}
