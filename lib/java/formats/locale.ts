import { memoize, normalizeLocale } from '../../engine/plugin.js';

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

export function languageOf(locale: string): string {
  return locale.replace(/-.*/, '');
}

export function regionOf(locale: string): string {
  return /-([A-Z]{2})$/.exec(locale)?.[1] ?? '';
}

/** The locale's digits, from zero to nine. */
const digitsOf = /* @__PURE__ */ memoize((locale: string): string[] => {
  const format = new Intl.NumberFormat(locale);
  return Array.from({ length: 10 }, (_, digit) => format.format(digit));
});

export function toLocalDigits(text: string, locale: string): string {
  const digits = digitsOf(locale);
  return digits[0] === '0' ? text : text.replace(/\d/g, (digit) => digits[Number(digit)] ?? digit);
}

export function fromLocalDigits(text: string, locale: string): string {
  const digits = digitsOf(locale);
  if (digits[0] === '0') return text;
  return text.replace(/\p{Nd}/gu, (digit) => (digits.includes(digit) ? String(digits.indexOf(digit)) : digit));
}
