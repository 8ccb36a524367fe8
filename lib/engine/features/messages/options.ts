import { normalizeLocale } from '../../definitions/locales.js';
import { charsetOf } from '../../files/encodings/charsets.js';
import { invalidOption } from '../../model/errors.js';
import { didYouMean } from '../../model/suggest.js';

export interface MessageOptions {
  /** The bundles that a message is looked up in, unless the page chooses one. */
  readonly basenames?: readonly string[] | undefined;
  /** Where bundles are looked for. */
  readonly folders?: readonly string[] | undefined;
  /**
   * Of the `.properties` files that are not Unicode: one for all, or by locale, where `''` is a file that names none.
   */
  readonly encoding?: string | Readonly<Record<string, string>> | undefined;
  /** Asked before the bundles. What it returns is data, unless it is `raw`. */
  readonly translate?: ((key: string, context: TranslateContext) => unknown) | undefined;
}

interface TranslateContext {
  locale: string;
  /** The arguments of a tag, in order. */
  args: unknown[];
  /** The named values that `t` was given. */
  values?: Record<string, unknown>;
  /** The bundle that the page chose. */
  basename?: string;
}

const OPTION_NAMES = ['basenames', 'encoding', 'folders', 'translate'];

/** A misspelled option would otherwise show only as missing messages. `encoding` has a check of its own. */
export function checkMessageOptions(options: MessageOptions = {}): void {
  for (const [name, value] of Object.entries(options)) {
    if (!OPTION_NAMES.includes(name))
      throw invalidOption(`Unknown option "messages.${name}"`, didYouMean(name, OPTION_NAMES));
    if (value == null) continue;
    if (name === 'translate') checkTranslate(value);
    else if (name !== 'encoding') checkStrings(name, value);
  }
}

function checkTranslate(option: unknown): void {
  if (typeof option !== 'function') throw invalidOption('The option messages.translate must be a function');
}

function checkStrings(name: string, option: unknown): void {
  const isValid = Array.isArray(option) && option.every((item) => typeof item === 'string');
  if (!isValid) throw invalidOption(`The option messages.${name} must be an array of strings`);
}

export function checkMessageEncoding(option: unknown): void {
  const hint = "Write 'windows-1250' for all files, or { cs: 'windows-1250', ru: 'windows-1251' } by locale.";
  const byLocale = typeof option === 'object' && option !== null ? option : { '': option };
  for (const [locale, label] of Object.entries(byLocale)) {
    if (locale !== '' && !normalizeLocale(locale))
      throw invalidOption(`"${locale}" in messages.encoding is not a locale`, hint);
    if (typeof label !== 'string' || !charsetOf(label))
      throw invalidOption(`Unknown encoding "${label}" in messages.encoding`, hint);
  }
}
