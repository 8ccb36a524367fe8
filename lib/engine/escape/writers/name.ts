import { TileworkError } from '../../model/errors.js';
import { Markup } from '../../model/markup.js';
import { isHarmlessAttribute } from '../parser/attributes.js';
import type { NameCheck } from '../contexts/escape-plan.js';
import { isHarmlessElement, isSensitive } from '../parser/elements.js';

/** Passes a name, or the rest of one, and any further attribute names after white space. */
export function checkName(check: NameCheck, text: string): string {
  // In `1<${n}`, what is not a letter begins no tag.
  if (check.kind === 'tagName' && check.begun === '' && /^[\d$+.=-]/.test(text)) return text;
  const isName = /^[\p{L}\w:.\t\n\r -]*$/u.test(text) && !(check.required && text.trim() === '');
  if (isName && areHarmless(check, text.toLowerCase().split(/\s+/))) return text;
  const what = check.kind === 'tagName' ? 'a tag' : 'an attribute';
  throw new TileworkError('RENDER_FAILED', `${JSON.stringify(text.slice(0, 60))} cannot be the name of ${what}`, {
    hint:
      'Data may give only a plain name that runs and loads nothing. Write the name in the template, choosing with ' +
      '<c:if>; for a less-than sign, write &lt;.',
  });
}

export function isMarkup(value: unknown): boolean {
  return value instanceof Markup;
}

export function namesSensitiveElement(value: unknown): boolean {
  return value instanceof Markup && isSensitive(String(value).toLowerCase());
}

function areHarmless({ kind, element, begun, whole }: NameCheck, words: readonly string[]): boolean {
  const isXml = element === 'xml';
  return words.every((word, index) => {
    const isWhole = whole || index < words.length - 1;
    if (kind === 'attributeName' || index > 0) {
      const name = index === 0 ? begun + word : word;
      return isXml || word === '' || isHarmlessAttribute(kind === 'tagName' ? begun : element, name, isWhole);
    }
    if (word === '') return begun !== '';
    if (begun === '' && !(isXml ? /^[\p{L}\w]/u : /^[a-z]/).test(word)) return false;
    return isXml || (!isSensitive(begun) && isHarmlessElement(begun + word, isWhole));
  });
}
