import { cached, normalizeLocale } from '../../engine/plugin.js';

/** The locale that formats for `text`. It is never the host's own, so a page is the same on every machine. */
export const formatLocale = cached((text: string): string => {
  const tag = normalizeLocale(text);
  if (tag === '') return 'en-US';
  // Without its variants and private parts, the endless spellings of a locale share their formatters.
  const base = /^[a-z]+(-[A-Z][a-z]{3})?(-[A-Z]{2}|-\d{3})?(?=-|$)/.exec(tag)![0];
  return Intl.NumberFormat.supportedLocalesOf(base)[0] ?? 'en-US';
});

export function regionOf(locale: string): string {
  return /-([A-Z]{2})$/.exec(locale)?.[1] ?? '';
}

/** The locale's digits, from zero to nine. */
const digitsOf = cached((locale: string): string[] => {
  const format = new Intl.NumberFormat(locale);
  return Array.from({ length: 10 }, (_, digit) => format.format(digit));
});

export function toLocalDigits(text: string, locale: string): string {
  const digits = digitsOf(locale);
  return digits[0] === '0' ? text : text.replace(/\d/g, (digit) => digits[Number(digit)]!);
}

export function fromLocalDigits(text: string, locale: string): string {
  const digits = digitsOf(locale);
  if (digits[0] === '0') return text;
  return text.replace(/\p{Nd}/gu, (digit) => (digits.includes(digit) ? String(digits.indexOf(digit)) : digit));
}
