import { normalizeLocale } from '../../definitions/locales.js';
import { charsetOf } from '../../files/charsets.js';
import { TileworkError } from '../../model/errors.js';
import { didYouMean } from '../../model/suggest.js';

export interface MessageOptions {
  /** The bundles of `spring:message`, `bean:message`, and `fmt:message` where none is set. */
  readonly basenames?: readonly string[] | undefined;
  /** Where bundles are looked for. */
  readonly folders?: readonly string[] | undefined;
  /** Of the `.properties` files that are not Unicode: one for all, or by locale, where `''` is a file that names none. */
  readonly encoding?: string | Readonly<Record<string, string>> | undefined;
  /** Asked before the bundles. What it returns is data, unless it is `raw`. */
  readonly translate?:
    ((key: string, context: { locale: string; args: unknown[]; basename?: string }) => unknown) | undefined;
}

const NAMES = ['basenames', 'encoding', 'folders', 'translate'];

/** A misspelled option would otherwise show only as missing messages. */
export function checkMessageOptions(options: MessageOptions = {}): void {
  for (const [name, value] of Object.entries(options)) {
    if (!NAMES.includes(name)) fail(`Unknown option "messages.${name}"`, didYouMean(name, NAMES));
    if (value == null) continue;
    if (name === 'translate') {
      if (typeof value !== 'function') fail('The option messages.translate must be a function');
    } else if (name === 'encoding') {
      checkEncoding(value);
    } else if (!Array.isArray(value) || value.some((item) => typeof item !== 'string')) {
      fail(`The option messages.${name} must be an array of strings`);
    }
  }
}

function checkEncoding(option: unknown): void {
  const hint = "Write 'windows-1250' for all files, or { cs: 'windows-1250', ru: 'windows-1251' } by locale.";
  const byLocale = typeof option === 'object' && option !== null ? option : { '': option };
  for (const [locale, label] of Object.entries(byLocale)) {
    if (locale !== '' && !normalizeLocale(locale)) fail(`"${locale}" in messages.encoding is not a locale`, hint);
    if (typeof label !== 'string' || !charsetOf(label)) fail(`Unknown encoding "${label}" in messages.encoding`, hint);
  }
}

function fail(reason: string, hint?: string): never {
  throw new TileworkError('INVALID_OPTION', reason, { hint });
}
