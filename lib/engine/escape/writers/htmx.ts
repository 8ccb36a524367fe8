// The filters of htmx's own languages.

import { SCRIPT_SCHEMES } from '../parser/url.js';

const BLOCKED = 'blocked';

/** Invisible, and no part of `js:` or `javascript:`. */
const WORD_JOINER = '\u2060';

/** Passes events and modifiers, but no filter, which is a script, and no quote, which would hide the author's. */
export function filterTrigger(text: string): string {
  return /[[\]"'`\\]/.test(text) ? BLOCKED : text;
}

/** Passes what cannot end a word of `name:value other:value`, nor be a call if that turns out to follow `js:`. */
export function filterOptionWord(text: string): string {
  return /^[\p{L}\p{M}\p{N}_.#%/+-]*$/u.test(text) ? text : BLOCKED;
}

/** Keeps text from making `hx-confirm` a script, alone or with the text around it. The result looks the same. */
export function filterQuestion(text: string, isBeforeColon: boolean): string {
  const colon = text.indexOf(':');
  if (colon < 0 && (!isBeforeColon || text === '')) return text;
  const word = colon < 0 ? text : text.slice(0, colon + 1);
  return SCRIPT_SCHEMES.some((scheme) => scheme.includes(word)) ? WORD_JOINER + text : text;
}
