// Text that may stay as it is in an attribute that might be run as a script, since it would do no harm there.

import { MERE_WORDS } from '../parser/ambiguous-attribute.js';
import type { Encoding } from '../plans/escape-plan.js';

/** As in `document.cookie`. */
const PROPERTY_ACCESS = /\.\s*[\p{L}_]/u;

/**
 * To a script, `https://…` is a label and a comment, and a path begins with a regular expression. A path's query has no
 * colon for its `?`, and no slash to end that expression, so it is a syntax error. That holds only if nothing follows.
 */
const SIMPLE_URL = /^(?:https?:\/\/[\w.:/?&=#%+~-]*|(?:\/[\w%~-][\w.%~-]*)*\/?(?:\?[\w.&=%+-]*)?(?:#[\w-]*)?)$/;

/** A name and a value, each of one word. */
const SETTING = '(?:"\\w+"|\\w+)\\s*:\\s*(?:"[\\w-]+"|[\\w-]+)';

/** Such pairs, with or without braces, that do not begin as a script does. */
const SETTINGS = new RegExp(`^(?!js:|javascript:)(?:\\{\\s*)?(?:${SETTING}(?:[\\s,]+${SETTING})*\\s*)?\\}?$`);

function isWords(text: string): boolean {
  return MERE_WORDS.test(text) && !PROPERTY_ACCESS.test(text);
}

export const HARMLESS_TEXT_TESTS: Partial<Record<Encoding, (text: string) => boolean>> = {
  scriptUnlessWords: isWords,
  scriptUnlessWordsOrUrl: (text) => isWords(text) || SIMPLE_URL.test(text),
  scriptUnlessSettings: (text) => SETTINGS.test(text),
};
