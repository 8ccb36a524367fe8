// The choice, while the page runs, among the files that a path has for different locales.

import { TileworkError, type Frame } from '../../../engine/plugin.js';
import { bestLocale, DEFAULT_LOCALE } from '../parse/variants.js';
import type { Formats } from './formats.js';
import { exchangeAt } from './include.js';

export function variantIndex({ settings }: Formats, locales: readonly string[]): number {
  return locales.indexOf(bestLocale(locales, settings.locale));
}

export function failWithoutVariant({ settings }: Formats, frame: Frame, path: string): void {
  // A bundle has code for a path that has only variants, so `ignore_missing` cannot tell beforehand.
  if (exchangeAt(frame)?.optionalPath === path) return;
  throw new TileworkError(
    'TEMPLATE_NOT_FOUND',
    `No template ${path} for the locale "${settings.locale ?? DEFAULT_LOCALE}"`,
  );
}
