import type { Captures } from '../../model/definition.js';
import { hasLiteralText, type Pattern } from './language.js';

/** A run of stars, a backslash with the character that it escapes, or other text. */
const TOKENS = /\*+|\\([^]?)|[^*\\]+/g;

/** A `*` or a `**`. */
interface Star {
  readonly crossesSlashes: boolean;
  textAfter: string;
}

/**
 * The wildcards of Apache Tiles. `*` ends where the text after it first occurs, and `**` where it last occurs. Neither
 * choice is ever revised, so `x*y` does not match `xayby`, and no name can make matching slow.
 */
export function wildcard(source: string): Pattern {
  let start = '';
  const stars: Star[] = [];
  for (const [token, escaped] of source.matchAll(TOKENS)) {
    const lastStar = stars.at(-1);
    if (token.startsWith('*')) stars.push({ crossesSlashes: token.length > 1, textAfter: '' });
    else if (lastStar) lastStar.textAfter += escaped ?? token;
    else start += escaped ?? token;
  }
  return {
    catchAll: !hasLiteralText(start) && !stars.some(({ textAfter }) => hasLiteralText(textAfter)),
    match: (name) => (name.startsWith(start) ? matchStars(stars, name, start.length) : undefined),
  };
}

function matchStars(stars: readonly Star[], name: string, offset: number): Captures | undefined {
  const captures: Record<string, string> = {};
  let number = 0;
  for (const { crossesSlashes, textAfter } of stars) {
    const end = crossesSlashes || textAfter === '' ? name.lastIndexOf(textAfter) : name.indexOf(textAfter, offset);
    if (end < offset) return undefined;
    const capture = name.slice(offset, end);
    if (!crossesSlashes && capture.includes('/')) return undefined;
    captures[++number] = capture;
    offset = end + textAfter.length;
  }
  return offset === name.length ? captures : undefined;
}
