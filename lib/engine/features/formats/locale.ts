import { normalizeLocale } from '../../definitions/locales.js';
import { memoize } from '../../model/memoize.js';

const DEFAULT_LOCALE = 'en-US';
const LANGUAGE_SCRIPT_AND_REGION = /^[a-z]+(-[A-Z][a-z]{3})?(-[A-Z]{2}|-\d{3})?(?=-|$)/;

/**
 * The language tag to format with, for a locale in any spelling. It is never the machine's own, so a page is the same
 * everywhere.
 */
export const formatLocale = /* @__PURE__ */ memoize((locale: string): string => {
  // Without its variants and private parts, the endless spellings of a locale share their formatters.
  const [base] = LANGUAGE_SCRIPT_AND_REGION.exec(normalizeLocale(locale)) ?? [];
  if (base === undefined) return DEFAULT_LOCALE;
  return Intl.NumberFormat.supportedLocalesOf(base)[0] ?? DEFAULT_LOCALE;
});
