// Finds where the start tags of scripts and styles end in an author's text, which is where a nonce goes.

import { advance } from './advance.js';
import type { ParserState } from './parser-state.js';

export interface NoncePlace {
  readonly offset: number;
  /**
   * `own` is an attribute `nonce` that the tag has already, and `end` is the end of its attributes. `unsure` is such an
   * end in only some of the possible states.
   */
  readonly kind: 'own' | 'end' | 'unsure';
}

const OPENING = /<(?:script|style)/i;
const CANDIDATE = /nonce(?![^\s=/>])|>/gi;

/** `states` are those that the parser may be in before the text. */
export function noncePlacesIn(states: readonly ParserState[], text: string): NoncePlace[] {
  if (!OPENING.test(text) && !states.some(mayBeInTag)) return [];
  const places: NoncePlace[] = [];
  let parsers = states;
  let readTo = 0;
  for (const { 0: found, index } of text.matchAll(CANDIDATE)) {
    parsers = parsers.map((parser) => advance(parser, text.slice(readTo, index)));
    readTo = index;
    if (found !== '>') {
      if (parsers.some(isBetweenAttributes)) places.push({ offset: index, kind: 'own' });
      continue;
    }
    // A space ends the name or the unquoted value that may be open.
    const ending = parsers.filter((parser) => isBetweenAttributes(advance(parser, ' ')));
    if (ending.length === 0) continue;
    // The slash of `/>` must stay next to its `>`. If an earlier text has written it, that is too late.
    const offset = ending.some(({ tail }) => tail === '/') ? index - 1 : index;
    const isSure = ending.length === parsers.length && offset >= 0;
    places.push(isSure ? { offset, kind: 'end' } : { offset: index, kind: 'unsure' });
  }
  return places;
}

function mayBeInTag({ state, tail, element }: ParserState): boolean {
  return state === 'tagName' || tail === '<' || (state !== 'raw' && takesNonce(element));
}

function isBetweenAttributes({ state, element }: ParserState): boolean {
  return (state === 'tag' || state === 'afterName') && takesNonce(element);
}

/** In XML and in plain text, a state names no element. */
function takesNonce(element: string): boolean {
  return element === 'style' || element.startsWith('script');
}
