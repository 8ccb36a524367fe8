import type { Encoding } from '../contexts/escape-plan.js';
import { WORDS } from '../parser/ambiguous-attribute.js';

// Text that may stay as it is in an attribute that might be run, since it would do no harm there.

const MEMBER = /\.\s*[\p{L}_]/u;

/** Words that read no property, as `document.cookie` does. */
function isWords(text: string): boolean {
  return WORDS.test(text) && !MEMBER.test(text);
}

/**
 * To a script, `https://…` is a label and a comment, and a path begins with a regular expression. A path's query has no
 * colon for its `?`, and no slash to end that expression, so it is a syntax error. That holds only if nothing follows.
 */
const URL = /^(?:https?:\/\/[\w.:/?&=#%+~-]*|(?:\/[\w%~-][\w.%~-]*)*\/?(?:\?[\w.&=%+-]*)?(?:#[\w-]*)?)$/;

/** A name and a value, each of one word. */
const SETTING = /(?:"\w+"|\w+)\s*:\s*(?:"[\w-]+"|[\w-]+)/.source;
const SETTINGS = new RegExp(`^(?!js:|javascript:)(?:\\{\\s*)?(?:${SETTING}(?:[\\s,]+${SETTING})*\\s*)?\\}?$`);

/** For each encoding that has such text, the test of it. */
export const HARMLESS: Partial<Record<Encoding, (text: string) => boolean>> = {
  scriptUnlessWords: isWords,
  scriptUnlessWordsOrUrl: (text) => isWords(text) || URL.test(text),
  scriptUnlessSettings: (text) => SETTINGS.test(text),
};
