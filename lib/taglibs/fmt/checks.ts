import {
  DEFAULT_BASENAMES,
  elementsWithTag,
  hasAttribute,
  literalOf,
  type BundleSettings,
  type BundlesRead,
  type CheckedApp,
  type Checks,
  type Element,
  type Warning,
} from '../../engine/plugin.js';
import { loneApostrophes } from '../../java/checks/apostrophes.js';
import { elementsWithWiderScope } from '../../java/checks/scopes.js';
import { formatDateTag, parseDateTag } from './date-tags.js';
import { bundle, message, setBundle } from './message-tags.js';
import { formatNumberTag } from './number-tags.js';
import { setLocale } from './setting-tags.js';

export const checks: Checks = {
  bundlesReadBy,
  *warnings(app) {
    yield* foreignDatePatterns(app);
    yield* unnamedCurrencies(app);
    const basenames = app.elements.flatMap((element) => bundlesReadBy(element, app)?.basenames ?? []);
    yield* loneApostrophes(app.bundles, basenames);
  },
};

function bundlesReadBy(element: Element, app: BundleSettings): BundlesRead | undefined {
  if (element.tag === message)
    return { basenames: app.basenames ?? DEFAULT_BASENAMES, mayBeReplaced: app.uses(bundle) || app.uses(setBundle) };
  const basename = element.tag === bundle || element.tag === setBundle ? literalOf(element, 'basename') : undefined;
  return basename === undefined ? undefined : { basenames: [basename] };
}

const QUOTED_TEXT = /'[^']*'/g;
const QUOTED_TEXT_OR_CONFUSED_LETTER = /'[^']*'|[YD]/g;
const MEANINGS_IN_JAVA = { Y: 'the year of the week', D: 'the day of the year' };

/** Finds date patterns in the notation of Moment and Day.js, which Java reads differently. */
function* foreignDatePatterns({ elements }: CheckedApp): Generator<Warning> {
  for (const element of elementsWithTag(elements, formatDateTag, parseDateTag)) {
    const pattern = literalOf(element, 'pattern') ?? '';
    const letters = pattern.replace(QUOTED_TEXT, '');
    const confused = Object.entries(MEANINGS_IN_JAVA).filter(([letter]) => letters.includes(letter));
    // With a week, or without a month, Java's meaning may be the one that is wanted.
    const isCalendarDate = /[ML]/.test(letters) && !letters.includes('w');
    if (confused.length === 0 || !isCalendarDate) continue;
    const meanings = confused.map(([letter, meaning]) => `"${letter}" is ${meaning}`).join(' and ');
    const meant = pattern.replace(QUOTED_TEXT_OR_CONFUSED_LETTER, (found) =>
      found.startsWith("'") ? found : found.toLowerCase(),
    );
    const reason = `In the date pattern "${pattern}", ${meanings}`;
    yield { code: 'FORMAT_DOUBTFUL', reason, hint: `Write "${meant}".`, ...element.at };
  }
}

/** Finds prices whose currency is left to the visitor's locale. */
function* unnamedCurrencies(app: CheckedApp): Generator<Warning> {
  const setsLocale = (elements: readonly Element[]): boolean => elements.some(({ tag }) => tag === setLocale);
  if (setsLocale(elementsWithWiderScope(app))) return;
  for (const { elements } of app.templates) {
    if (setsLocale(elements)) continue;
    for (const { at } of elementsWithTag(elements, formatNumberTag).filter(takesCurrencyOfLocale)) {
      const reason = "The visitor's locale picks the currency, so one price is dollars for some and euros for others";
      yield { code: 'FORMAT_DOUBTFUL', reason, hint: 'Name the currency, as in currencyCode="EUR".', ...at };
    }
  }
}

function takesCurrencyOfLocale(element: Element): boolean {
  if (literalOf(element, 'type')?.toLowerCase() !== 'currency') return false;
  if (hasAttribute(element, 'currencyCode') || hasAttribute(element, 'currencySymbol')) return false;
  return !hasAttribute(element, 'pattern') || (literalOf(element, 'pattern') ?? '').includes('¤');
}
