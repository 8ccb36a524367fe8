// The styles and skeletons of `{n, number, …}`, `{d, date, …}` and `{d, time, …}`, as options of Intl.

import type { DateElement, NumberElement, ParserOptions, TimeElement } from '@formatjs/icu-messageformat-parser';
import { failExpression } from '../../../../engine/plugin.js';
import { loadLibrary } from '../../libraries.js';
import type { NumberPlaceholder } from './pattern.js';

const NUMBER_STYLES: ReadonlyMap<string, Intl.NumberFormatOptions> = new Map([
  ['integer', { maximumFractionDigits: 0 }],
  ['percent', { style: 'percent' }],
]);
const DATE_STYLES = ['short', 'medium', 'long', 'full'] as const;

/** The parser needs some locale to read `j`, the hour as a locale shows it. `dateOptionsOf` undoes that choice. */
export function parserOptions(): ParserOptions {
  return { ignoreTag: true, captureLocation: true, locale: new Intl.Locale('en', { hourCycle: 'h23' }) };
}

export function numberStyleOf({ style }: NumberElement): Pick<NumberPlaceholder, 'options' | 'scale'> {
  if (style == null) return { options: {} };
  if (typeof style === 'string') {
    const hint = 'Use integer, percent, or a skeleton such as ::currency/EUR or ::.00.';
    return { options: NUMBER_STYLES.get(style) ?? failExpression(`there is no number style "${style}"`, hint) };
  }
  for (const { stem, options } of style.tokens) checkSkeletonToken([stem, ...options].join('/'));
  const { scale, ...options } = style.parsedOptions;
  // Intl multiplies a percentage by 100 itself.
  const isScaledByIntl = style.tokens.some(({ stem }) => stem === '%x100');
  return { options: options as Intl.NumberFormatOptions, scale: isScaledByIntl ? undefined : scale };
}

/** The parser passes over a token that it does not know, which would make `::curency/EUR` a plain number. */
function checkSkeletonToken(token: string): void {
  const { parse, isNumberElement, isNumberSkeleton } = loadLibrary('@formatjs/icu-messageformat-parser');
  const [element] = parse(`{n, number, ::${token}}`);
  const style = element && isNumberElement(element) ? element.style : undefined;
  const isKnown = isNumberSkeleton(style) && Object.keys(style.parsedOptions).length > 0;
  if (!isKnown) failExpression(`"${token}" is not supported in a number skeleton`);
}

/** `source` is the text that was parsed. */
export function dateOptionsOf(
  { style }: DateElement | TimeElement,
  option: 'dateStyle' | 'timeStyle',
  source: string,
): Intl.DateTimeFormatOptions {
  if (style == null) return { [option]: 'medium' };
  if (typeof style === 'string') {
    if (DATE_STYLES.some((known) => known === style)) return { [option]: style };
    const hint = `Use ${DATE_STYLES.join(', ')}, or a skeleton such as ::yMMMd.`;
    return failExpression(`there is no date or time style "${style}"`, hint);
  }
  const skeleton = source.slice(style.location?.start.offset, style.location?.end.offset);
  return skeleton.includes('j') ? { ...style.parsedOptions, hourCycle: undefined } : style.parsedOptions;
}
