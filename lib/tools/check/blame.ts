// A definition or a template may be missing because of another mistake, which is then the one to report.

import { findPlaceholder } from '../../engine/definitions/placeholders.js';
import type { App } from '../graph/app.js';
import { listedLocales, type Blame, type Finding } from './findings.js';

/**
 * `unreadNames` are the names in the definitions files that could not be read, each with the error of its file. A
 * finding that has no other cause may get a better hint.
 */
export function blamer(app: App, unreadNames: ReadonlyMap<string, Finding>): Blame {
  return (finding) => {
    const { code, reason, file, line, column, detail, missing } = finding;
    if (!missing) return finding;
    const { name } = missing;
    const withHint = (hint: string | undefined): Finding =>
      hint === undefined ? finding : { code, reason, file, line, column, detail, missing, hint };
    if (code === 'DEFINITION_NOT_FOUND' || code === 'PARENT_NOT_FOUND')
      return unreadNames.get(name) ?? withHint(localeHint(app, name) ?? placeholderHint(name));
    const isMissingFile = code === 'TEMPLATE_NOT_FOUND' && detail?.kind !== 'noMatchingOption';
    return isMissingFile ? withHint(placeholderHint(name)) : finding;
  };
}

function localeHint({ groups }: App, name: string): string | undefined {
  const defining = groups.filter(({ definitions }) => definitions.some((definition) => definition.name === name));
  const locales = [...new Set(defining.map(({ locale }) => locale))];
  if (locales.length === 0 || locales.includes('')) return undefined;
  return `"${name}" is defined only for ${listedLocales(locales)}. Define it in a file without a locale too.`;
}

function placeholderHint(name: string): string | undefined {
  const placeholder = findPlaceholder(name);
  return placeholder && `No pattern captures ${placeholder} here, so it stays as written.`;
}
