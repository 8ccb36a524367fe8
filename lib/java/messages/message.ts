// Putting the arguments in a message, as Java's `MessageFormat` does.

import {
  asPart,
  Authored,
  compareNumbers,
  dateOf,
  formatLocale,
  Markup,
  Mixed,
  numberOf,
  toText,
  type Numeric,
} from '../../engine/plugin.js';
import { stylePattern, STYLES } from '../formats/date-styles.js';
import { formatDateValue } from '../formats/dates.js';
import type { NumberFormat } from '../formats/number-pattern.js';
import { numberFormat } from '../formats/number-styles.js';
import { formatNumber, requireNumber } from '../formats/numbers.js';
import type { Zone } from '../formats/zones.js';
import { authoredIfMarkup } from '../tags/authored.js';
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
  #pattern: MessagePattern | undefined;
  #patternWithLiteralQuotes: MessagePattern | undefined;

  /** `name` says in an error which message it is. */
  constructor(
    text: string,
    private readonly name: string,
    private readonly quoting: Quoting = 'anywhere',
  ) {
    this.#text = new Authored(text);
  }

  /** As in JSTL and Spring, a message is a pattern only when it is given arguments. */
  format(input: MessageInput): Markup {
    if (input.args.length === 0) return this.#text;
    return new Mixed(partsOf(this.#parsed(input), input));
  }

  #parsed({ literalQuotes }: MessageInput): MessagePattern {
    const { authoredText } = this.#text;
    if (literalQuotes) {
      this.#patternWithLiteralQuotes ??= parseMessage(authoredText.replaceAll("'", "''"), this.name, this.quoting);
      return this.#patternWithLiteralQuotes;
    }
    this.#pattern ??= parseMessage(authoredText, this.name, this.quoting);
    return this.#pattern;
  }
}

function partsOf(pattern: MessagePattern, input: MessageInput): unknown[] {
  return pattern.flatMap((part): unknown[] => {
    if (part instanceof Authored) return [part];
    if (part.index >= input.args.length) return [`{${part.index}}`];
    const value = input.args[part.index];
    if (value == null) return ['null'];
    if (part.type !== 'choice') return [asPart(argumentOf(value, part, input))];
    return partsOf(choiceFor(requireNumber(value), part), input);
  });
}

/** The last choice whose limit the number reaches, or else the first. */
function choiceFor(number: Numeric, { choices }: Placeholder): MessagePattern {
  const chosen = choices.findLast(({ limit, excludesLimit }, index) => {
    const order = compareNumbers(number, limit);
    return index === 0 || (excludesLimit ? order > 0 : order >= 0);
  });
  return chosen?.pattern ?? [];
}

function argumentOf(value: unknown, { type, style }: Placeholder, input: MessageInput): unknown {
  if (type === 'number' || (type === '' && numberOf(value) !== undefined)) return numberArgument(value, style, input);
  if (type !== '') return dateArgument(value, { date: type === 'date', time: type === 'time' }, style, input);
  const kind = dateOf(value)?.kind;
  if (kind === undefined || kind === 'yearMonth' || kind === 'monthDay')
    return value instanceof Markup ? value : toText(value);
  return dateArgument(value, { date: kind !== 'time', time: kind !== 'date' }, 'short', input);
}

function numberArgument(value: unknown, style: string, { locale }: MessageInput): unknown {
  return authoredIfMarkup(formatNumber(requireNumber(value), formatOfStyle(style, formatLocale(locale))));
}

/** `style` is a keyword or else a pattern. */
function formatOfStyle(style: string, locale: string): NumberFormat {
  const keyword = style.trim().toLowerCase();
  if (keyword === '') return numberFormat(locale, 'number');
  if (keyword === 'currency' || keyword === 'percent') return numberFormat(locale, keyword);
  return numberFormat(locale, 'number', keyword === 'integer' ? '#,##0' : style);
}

/** `style` is the name of a style or else a pattern. */
function dateArgument(
  value: unknown,
  shows: { date: boolean; time: boolean },
  style: string,
  input: MessageInput,
): unknown {
  const locale = formatLocale(input.locale);
  const named = STYLES.find((known) => known === (style.trim().toLowerCase() || 'medium'));
  const pattern = named && stylePattern(locale, shows.date ? named : undefined, shows.time ? named : undefined);
  return authoredIfMarkup(formatDateValue(value, pattern ?? style, locale, input.zone));
}
