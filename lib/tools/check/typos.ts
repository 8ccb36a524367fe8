// Misspellings that make nothing fail.

import { spellSetting } from '../../engine/definitions/spelling.js';
import { extensionOf } from '../../engine/files/paths.js';
import { resultOrError } from '../../engine/model/errors.js';
import type { AppFacts } from '../graph/facts.js';
import type { Finding } from './findings.js';

const NAME_OR_PATH = /^[\w./-]+$/;

/** A shorter text is one letter away from too many others. */
const MIN_LENGTH = 4;

/** The inserted values that are printed as text, though they are nearly a template's path or a definition's name. */
export function* misspeltValues({ app, insertedTexts }: AppFacts): Generator<Finding> {
  const { files, catalogue, services } = app;
  const names = [...catalogue.forLocale('').declared.keys()];
  for (const [position, { name, text }] of insertedTexts) {
    if (!NAME_OR_PATH.test(text) || /title/i.test(name)) continue;
    const path = `/${text.replace(/^\.\//, '')}`;
    const isFile = files.extensions.has(extensionOf(path)) && resultOrError(() => files.exists(path)) === true;
    const meant = isFile ? path : names.find((each) => isTypoOf(text, each));
    if (meant === undefined) continue;
    // A language of components has no syntax for a type.
    const hasTypes = !services.pageFiles.some(({ extension }) => position?.file.endsWith(extension));
    const asText = hasTypes ? ` If it is text, add ${spellSetting(position?.file, 'type', 'string')}.` : '';
    const hint = `Did you mean "${meant}"?${asText}`;
    yield { code: 'LIKELY_TYPO', reason: `"${text}" is printed as text`, hint, ...position };
  }
}

/** The translations that translate nothing, because their names are nearly those of the default locale. */
export function* misspeltTranslations({ app, usedNames }: AppFacts): Generator<Finding> {
  const { declared } = app.catalogue.forLocale('');
  for (const { locale, module, definitions } of app.groups) {
    if (locale === '' || module !== undefined) continue;
    const translated = new Set(definitions.map(({ name }) => name));
    const untranslated = [...declared.keys()].filter((name) => !translated.has(name));
    for (const { name, position } of definitions) {
      if (name === undefined || declared.has(name) || usedNames.has(name)) continue;
      const meant = untranslated.find((each) => isTypoOf(name, each));
      if (meant === undefined) continue;
      const reason = `"${name}" is defined for the locale ${locale} alone`;
      yield { code: 'LIKELY_TYPO', reason, hint: `Did you mean "${meant}"?`, ...position };
    }
  }
}

/** Whether one letter is wrong, missing or extra, or two are swapped. A number or a capital is meant to differ. */
function isTypoOf(text: string, name: string): boolean {
  if (text.length < MIN_LENGTH || Math.abs(text.length - name.length) > 1) return false;
  const shortest = Math.min(text.length, name.length);
  let sameAtStart = 0;
  while (sameAtStart < shortest && text[sameAtStart] === name[sameAtStart]) sameAtStart++;
  let sameAtEnd = 0;
  while (sameAtStart + sameAtEnd < shortest && text.at(-1 - sameAtEnd) === name.at(-1 - sameAtEnd)) sameAtEnd++;
  const written = text.slice(sameAtStart, text.length - sameAtEnd);
  const meant = name.slice(sameAtStart, name.length - sameAtEnd);
  if (/\d/.test(written + meant) || written.toLowerCase() === meant.toLowerCase()) return false;
  const isOneLetter = written.length <= 1 && meant.length <= 1;
  const isSwap = written.length === 2 && meant === written.charAt(1) + written.charAt(0);
  return isOneLetter || isSwap;
}
