// Putting the values in a message.

import {
  asPart,
  Authored,
  calculateExactly,
  didYouMean,
  failExpression,
  isDateObject,
  isMapObject,
  Markup,
  TileworkError,
  toText,
  type AnyMap,
  type BundleEntry,
  type RenderState,
} from '../../../../engine/plugin.js';
import { printable } from '../../runtime/values.js';
import { dateText } from '../intl/dates.js';
import { numberText, requireNumber } from '../intl/numbers.js';
import type { NumberPlaceholder, ParsedMessage, Pattern, Placeholder, SyntaxProblem } from './pattern.js';
import { pluralBranch } from './plurals.js';

/** A tag, or an entity. */
const MARKUP = /<|&(?:[a-z][a-z\d]*|#\d+|#x[\da-f]+);/i;

/** One use of a message. */
interface Use {
  readonly render: RenderState;
  readonly values: AnyMap | undefined;
  /** The author's text and the values, so far. */
  readonly parts: unknown[];
}

export function syntaxErrorOf({ key, file }: BundleEntry, { problem, hint }: SyntaxProblem): TileworkError {
  return new TileworkError('EXPRESSION_SYNTAX', `The message "${key}" in ${file} does not parse: ${problem}`, { hint });
}

export class Message {
  readonly hasMarkup: boolean;
  readonly #pattern: Pattern;
  /** The same text is always the same object, because the escaper caches its work by object. */
  readonly #authoredTexts = new Map<string, Authored>();

  constructor(
    private readonly entry: BundleEntry,
    parsed: ParsedMessage,
  ) {
    if ('problem' in parsed) throw syntaxErrorOf(entry, parsed);
    this.#pattern = parsed;
    this.hasMarkup = MARKUP.test(entry.text);
  }

  /** The author's text as `Authored`, and between it each value as a string or as other Markup. */
  partsWith(render: RenderState, values: AnyMap | undefined): unknown[] {
    const use: Use = { render, values, parts: [] };
    this.#add(use, this.#pattern, 0);
    return use.parts;
  }

  /** `count` is what `#` stands for. */
  #add(use: Use, pattern: Pattern, count: number): void {
    for (const part of pattern) {
      if (typeof part === 'string') use.parts.push(this.#authored(part));
      else this.#addPlaceholder(use, part, count);
    }
  }

  #addPlaceholder(use: Use, placeholder: Placeholder, count: number): void {
    const { render, parts } = use;
    if (placeholder.kind === 'count') {
      parts.push(numberText(render, count, {}));
      return;
    }
    const { name } = placeholder;
    const value = this.#valueOf(use, name);
    if (placeholder.kind === 'plural') {
      const number = Number(this.#read(name, () => requireNumber(value)));
      this.#add(use, pluralBranch(render, this.entry, placeholder, number), number - placeholder.offset);
    } else if (placeholder.kind === 'select') {
      const selector = this.#read(name, () => toText(value));
      this.#add(use, placeholder.branches.get(selector) ?? placeholder.other, count);
    } else if (placeholder.kind === 'number') {
      parts.push(this.#read(name, () => numberText(render, scaled(value, placeholder), placeholder.options)));
    } else if (placeholder.kind === 'date') {
      parts.push(this.#read(name, () => dateText(render, value, placeholder.options)));
    } else {
      parts.push(typeof value === 'string' ? value : this.#read(name, () => printed(render, value)));
    }
  }

  #authored(text: string): Authored {
    let authored = this.#authoredTexts.get(text);
    if (!authored) {
      authored = new Authored(text);
      this.#authoredTexts.set(text, authored);
    }
    return authored;
  }

  /** A value that is `null` or `undefined` has still been given. */
  #valueOf({ values = {} }: Use, name: string): unknown {
    if (isMapObject(values)) return values.has(name) ? values.get(name) : this.#failNotGiven(name, values.keys());
    const isGiven = Object.hasOwn(values, name) || (name in values && !(name in Object.prototype));
    return isGiven ? values[name] : this.#failNotGiven(name, Object.keys(values));
  }

  #failNotGiven(name: string, givenNames: Iterable<unknown>): never {
    const { key, file } = this.entry;
    const hint = didYouMean(name, Array.from(givenNames, String)) ?? `Give it as in t('${key}', { ${name}: … }).`;
    return failExpression(`The message "${key}" in ${file} needs the value "${name}"`, hint);
  }

  /** Makes an error of `work` say which value of which message it is about. */
  #read<Result>(name: string, work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof TileworkError)) throw error;
      const { key, file } = this.entry;
      return failExpression(
        `${error.reason}, for {${name}} of the message "${key}" in ${file}`,
        error.hint,
        error.cause,
      );
    }
  }
}

function scaled(value: unknown, { scale }: NumberPlaceholder): unknown {
  if (scale === undefined || value == null || value === '') return value;
  const number = requireNumber(value);
  return calculateExactly('*', number, scale) ?? Number(number) * scale;
}

/** What `{name}` gives. A number is not formatted, since it may be a year or an id. */
function printed(render: RenderState, value: unknown): unknown {
  if (isDateObject(value)) return dateText(render, value, {});
  const shown = printable(value);
  return shown instanceof Markup ? asPart(shown) : String(shown);
}
