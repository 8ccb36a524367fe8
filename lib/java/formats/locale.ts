import { memoize } from '../../engine/plugin.js';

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
