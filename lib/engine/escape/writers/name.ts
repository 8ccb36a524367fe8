// Data as the name of a tag or an attribute. A name has no escapes, so one that is not harmless is an error.

import { TileworkError } from '../../model/errors.js';
import { Markup } from '../../model/markup.js';
import { isHarmlessAttribute } from '../parser/attributes.js';
import { isHarmlessElement, isSensitive } from '../parser/elements.js';
import type { NameCheck } from '../plans/escape-plan.js';

const NAMES = /^[\p{L}\w:.\t\n\r -]*$/u;

/** In `1<${n}`, these begin no tag. */
const BEGINS_NO_TAG = /^[\d$+.=-]/;

const MAX_SHOWN_TEXT = 60;

/** Passes a name, or the rest of one, and any further attribute names after white space. */
export function checkName(check: NameCheck, text: string): string {
  if (check.kind === 'tagName' && check.prefix === '' && BEGINS_NO_TAG.test(text)) return text;
  const isMissing = check.isRequired && text.trim() === '';
  if (!isMissing && NAMES.test(text) && areHarmless(check, text.toLowerCase().split(/\s+/))) return text;
  const shown = JSON.stringify(text.slice(0, MAX_SHOWN_TEXT));
  const what = check.kind === 'tagName' ? 'a tag' : 'an attribute';
  throw new TileworkError('RENDER_FAILED', `${shown} cannot be the name of ${what}`, {
    hint:
      'Data may give only a plain name that runs and loads nothing. Write the name in the template, choosing with ' +
      '<c:if> or t:if; for a less-than sign, write &lt;.',
  });
}

/** The first word goes on with the name that is being read. The others are attributes. */
function areHarmless(check: NameCheck, words: readonly string[]): boolean {
  const { kind, prefix, endsName } = check;
  const isXml = check.element === 'xml';
  const element = kind === 'tagName' ? prefix : check.element;
  return words.every((word, index) => {
    const isWhole = endsName || index < words.length - 1;
    if (index === 0 && kind === 'tagName') return isHarmlessTagName(check, word, isWhole);
    return isXml || word === '' || isHarmlessAttribute(element, index === 0 ? prefix + word : word, isWhole);
  });
}

function isHarmlessTagName({ element, prefix }: NameCheck, word: string, isWhole: boolean): boolean {
  if (word === '') return prefix !== '';
  if (element === 'xml') return prefix !== '' || /^[\p{L}\w]/u.test(word);
  if (prefix === '' && !/^[a-z]/.test(word)) return false;
  // Lengthening `<script` would make an ordinary element of it, whose text has been escaped as a script.
  return !isSensitive(prefix) && isHarmlessElement(prefix + word, isWhole);
}

// Compiled code calls these two, to tell whether the author wrote a name: see compile/dynamic-names.ts.

export function isMarkup(value: unknown): boolean {
  return value instanceof Markup;
}

export function namesSensitiveElement(value: unknown): boolean {
  return value instanceof Markup && isSensitive(String(value).toLowerCase());
}
