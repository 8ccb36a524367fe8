import { asPart, Authored, Mixed, unwrap, type Markup } from '../../core/markup.js';
import { isDateObject } from '../../core/realms.js';
import { toText } from '../../core/text.js';
import { stylePattern, STYLES } from '../format/date-styles.js';
import { formatDate, toTime } from '../format/dates.js';
import { formatLocale } from '../format/locale.js';
import { numberFormat } from '../format/number-styles.js';
import { formatNumber, toNumeric } from '../format/numbers.js';
import type { Zone } from '../format/zones.js';
import { authoredIfMarkup } from '../result.js';
import { parseMessage, type MessagePattern, type Placeholder, type Quoting } from './pattern.js';

export interface MessageInput {
  readonly args: readonly unknown[];
  readonly locale: string;
  readonly zone: Zone;
  /** Struts takes every apostrophe as itself. */
  readonly literalQuotes?: boolean | undefined;
}

/** A message's text, which is its author's markup. */
export class Message {
  readonly #text: Authored;
  readonly #patterns: MessagePattern[] = [];

  /** `name` says in an error which message it is. */
  constructor(
    text: string,
    private readonly name: string,
    private readonly quotes: Quoting = 'anywhere',
  ) {
    this.#text = new Authored(text);
  }

  /** As in JSTL and Spring, a message is a pattern only when it is given arguments. */
  format(input: MessageInput): Markup {
    if (input.args.length === 0) return this.#text;
    const { authoredText } = this.#text;
    const pattern = (this.#patterns[input.literalQuotes ? 1 : 0] ??= parseMessage(
      input.literalQuotes ? authoredText.replaceAll("'", "''") : authoredText,
      this.name,
      this.quotes,
    ));
    return new Mixed(partsOf(pattern, input));
  }
}

function partsOf(pattern: MessagePattern, input: MessageInput): unknown[] {
  return pattern.flatMap((part): unknown[] => {
    if (part instanceof Authored) return [part];
    if (part.index >= input.args.length) return [`{${part.index}}`];
    const value = input.args[part.index];
    if (value == null) return ['null'];
    if (part.type !== 'choice') return [asPart(argumentOf(value, part, input))];
    const number = toNumeric(value);
    const chosen = part.choices.findLast(({ limit, above }) => (above ? number > limit : number >= limit));
    return partsOf((chosen ?? part.choices[0]!).pattern, input);
  });
}

function argumentOf(value: unknown, { type, style }: Placeholder, { locale: given, zone }: MessageInput): unknown {
  const isNumber = type === 'number' || (type === '' && (typeof value === 'number' || typeof value === 'bigint'));
  if (type === '' && !isNumber && !isDateObject(value)) return unwrap(value) === value ? toText(value) : value;
  const [locale, keyword] = [formatLocale(given), style.trim().toLowerCase()];
  if (isNumber) {
    const named = keyword === 'currency' || keyword === 'percent' ? keyword : undefined;
    const pattern = named || keyword === '' ? undefined : keyword === 'integer' ? '#,##0' : style;
    return authoredIfMarkup(formatNumber(toNumeric(value), numberFormat(locale, named ?? 'number', pattern)));
  }
  const named = type === '' ? 'short' : STYLES.find((known) => known === (keyword || 'medium'));
  const pattern =
    named && stylePattern(locale, type === 'time' ? undefined : named, type === 'date' ? undefined : named);
  return authoredIfMarkup(formatDate(toTime(value, zone), pattern ?? style, locale, zone));
}
