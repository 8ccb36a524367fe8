// Choosing the branch of a plural. Its categories are those of the language that the message is written in.

import {
  DEFAULT_BASENAMES,
  memoize,
  MessageBundles,
  type BundleEntry,
  type RenderState,
} from '../../../../engine/plugin.js';
import { intlLocaleOf } from '../intl/formatters.js';
import type { Pattern, Plural } from './pattern.js';

interface Rules {
  readonly rules: Intl.PluralRules;
  readonly categories: readonly string[];
}

/** What a file that names no locale is taken to be in, if it is not in the render's language. */
const DEFAULT_LANGUAGE = 'en';

const rulesOf = /* @__PURE__ */ memoize((locale: string, type: Intl.PluralRuleType): Rules => {
  // For a language that has no rules, Intl would take the machine's.
  const rules = new Intl.PluralRules([locale, DEFAULT_LANGUAGE], { type });
  return { rules, categories: rules.resolvedOptions().pluralCategories };
});

export function pluralBranch(render: RenderState, entry: BundleEntry, plural: Plural, number: number): Pattern {
  const exact = plural.branches.get(`=${number}`);
  if (exact) return exact;
  const category = rulesFor(render, entry, plural).select(number - plural.offset);
  return plural.branches.get(category) ?? plural.other;
}

/** By Japanese rules, a message that falls back to English would be "1 items", and by Russian ones "21 item". */
function rulesFor(render: RenderState, entry: BundleEntry, plural: Plural): Intl.PluralRules {
  const locale = intlLocaleOf(render);
  const { rules, categories } = rulesOf(locale, plural.type);
  if (entry.locale !== '') return rules;
  const isInThatLanguage = fitsCategories(plural, categories) && !hasFileOfLanguage(render, entry, locale);
  return isInThatLanguage ? rules : rulesOf(DEFAULT_LANGUAGE, plural.type).rules;
}

/** Authors leave out the categories of rare numbers, such as `many` for French millions, but never `few`. */
function fitsCategories({ branches }: Plural, categories: readonly string[]): boolean {
  if (categories.includes('few') && !branches.has('few')) return false;
  return [...branches.keys()].every((selector) => selector.startsWith('=') || categories.includes(selector));
}

/** Whether the entry's bundle is translated into the language of a locale, and so is not written in it. */
function hasFileOfLanguage({ environment }: RenderState, { file }: BundleEntry, locale: string): boolean {
  const bundles = MessageBundles.of(environment);
  const [language = ''] = locale.split('-');
  return (environment.messages.basenames ?? DEFAULT_BASENAMES).some((basename) => {
    const defaultFiles = bundles.filesFor(basename, '');
    return defaultFiles.includes(file) && bundles.filesFor(basename, language).length > defaultFiles.length;
  });
}
