import { settingIn } from '../../engine/definitions/spelling.js';
import { extensionOf } from '../../engine/files/paths.js';
import { attempt, type App } from './app.js';
import type { Fault } from './findings.js';
import type { Survey } from './survey.js';

/** The inserted values that are printed as text, though they are nearly a template's path or a definition's name. */
export function* nearMisses({ app, texts }: Survey): Generator<Fault> {
  const names = [...app.catalogue.forLocale('').declared.keys()];
  for (const [position, { name, text }] of texts) {
    if (!/^[\w./-]+$/.test(text) || /title/i.test(name)) continue;
    const path = `/${text.replace(/^\.\//, '')}`;
    const isFile = app.files.extensions.has(extensionOf(path)) && attempt(() => app.files.exists(path)) === true;
    const meant = isFile ? path : names.find((each) => isSlip(text, each));
    if (meant === undefined) continue;
    const hint = `Did you mean "${meant}"? If it is text, add ${settingIn(position?.file, 'type', 'string')}.`;
    yield { code: 'LIKELY_TYPO', reason: `"${text}" is printed as text`, hint, ...position };
  }
}

/** A translation whose name is misspelt translates nothing, and nothing fails. */
export function* strayTranslations({ groups, catalogue }: App, parts: ReadonlySet<string>): Generator<Fault> {
  const base = catalogue.forLocale('').declared;
  for (const { locale, module, definitions } of groups) {
    if (locale === '' || module !== undefined) continue;
    const translated = new Set(definitions.map(({ name }) => name));
    const untranslated = [...base.keys()].filter((name) => !translated.has(name));
    const strays = definitions.filter(({ name }) => !base.has(name!) && !parts.has(name!));
    for (const { name, position } of strays) {
      const meant = untranslated.find((each) => isSlip(name!, each));
      if (meant === undefined) continue;
      const reason = `"${name}" is defined for the locale ${locale} alone`;
      yield { code: 'LIKELY_TYPO', reason, hint: `Did you mean "${meant}"?`, ...position };
    }
  }
}

/** Whether one letter is wrong, missing or extra, or two are swapped. A number or a capital is meant to differ. */
function isSlip(text: string, name: string): boolean {
  if (text.length < 4 || Math.abs(text.length - name.length) > 1) return false;
  const shortest = Math.min(text.length, name.length);
  let [start, end] = [0, 0];
  while (start < shortest && text[start] === name[start]) start++;
  while (start + end < shortest && text.at(-1 - end) === name.at(-1 - end)) end++;
  const [written, meant] = [text, name].map((each) => each.slice(start, each.length - end)) as [string, string];
  if (/\d/.test(written + meant) || written.toLowerCase() === meant.toLowerCase()) return false;
  return (written.length < 2 && meant.length < 2) || (written.length === 2 && meant === `${written[1]}${written[0]}`);
}
