import type { Element } from '../../engine/tree/syntax.js';
import { setLocale } from '../../java/formats/settings.js';
import { formatDateTag, parseDateTag } from '../../taglibs/fmt/date-tags.js';
import { formatNumberTag } from '../../taglibs/fmt/number-tags.js';
import type { Fault } from './findings.js';
import { literalOf, mayHave, type Usage } from './usage.js';

const code = 'FORMAT_DOUBTFUL';
const QUOTED = /'[^']*'/g;
const MEANINGS = { Y: 'the year of the week', D: 'the day of the year' };

/** Date patterns in the notation of Moment and Day.js, which Java reads otherwise. */
export function* foreignDatePatterns(usage: Usage): Generator<Fault> {
  for (const element of usage.of(formatDateTag, parseDateTag)) {
    const pattern = literalOf(element, 'pattern') ?? '';
    const letters = pattern.replace(QUOTED, '');
    const wrong = Object.entries(MEANINGS).filter(([letter]) => letters.includes(letter));
    if (wrong.length === 0 || !/[ML]/.test(letters) || letters.includes('w')) continue;
    const meanings = wrong.map(([letter, meaning]) => `"${letter}" is ${meaning}`).join(' and ');
    const meant = pattern.replace(/'[^']*'|[YD]/g, (found) => (found.length > 1 ? found : found.toLowerCase()));
    yield { code, reason: `In the date pattern "${pattern}", ${meanings}`, hint: `Write "${meant}".`, ...element.at };
  }
}

/** `shared` are the tags of any template that set something for the others. */
export function* openCurrencies(usage: Usage, shared: readonly Element[]): Generator<Fault> {
  if (usage.of(setLocale).length > 0 || shared.some(({ tag }) => tag === setLocale)) return;
  for (const element of usage.of(formatNumberTag)) {
    if (literalOf(element, 'type')?.toLowerCase() !== 'currency') continue;
    if (mayHave(element, 'currencyCode') || mayHave(element, 'currencySymbol')) continue;
    if (mayHave(element, 'pattern') && !literalOf(element, 'pattern')?.includes('¤')) continue;
    const reason = "The visitor's locale picks the currency, so one price is dollars for some and euros for others";
    yield { code, reason, hint: 'Name the currency, as in currencyCode="EUR".', ...element.at };
  }
}
