// Finding a message by its key, whatever its syntax: from the option `messages.translate`, or else in the bundles.

import { normalizeLocale } from '../../definitions/locales.js';
import { invalidOption } from '../../model/errors.js';
import { unwrap } from '../../model/markup.js';
import { didYouMean } from '../../model/suggest.js';
import type { Environment } from '../../render/state.js';
import { abandon, isAwaitable } from '../../render/task.js';
import { asMap, type AnyMap } from '../../values/plain-objects.js';
import { quoted } from '../../values/quoted.js';
import { DEFAULT_BASENAMES } from './basenames.js';
import { MessageBundles, type BundleEntry } from './bundles.js';

/** What a template asks for, besides the key. */
export interface MessageQuery {
  /** In any spelling. */
  readonly locale: string;
  readonly args?: readonly unknown[] | undefined;
  readonly values?: AnyMap | undefined;
  /** The bundle that the page chose. Without one, those of the options are searched. */
  readonly basename?: string | undefined;
  /** The bundles to search if the options name none. */
  readonly defaults?: readonly string[] | undefined;
}

function basenamesOf(environment: Environment, { basename, defaults }: MessageQuery): readonly string[] {
  if (basename !== undefined) return [basename];
  return environment.messages.basenames ?? defaults ?? DEFAULT_BASENAMES;
}

/** What the option `messages.translate` gives. It is `undefined` or `null` if the key is left to the bundles. */
export function askTranslate(environment: Environment, key: string, query: MessageQuery): unknown {
  const { locale, args = [], values, basename } = query;
  const result = environment.messages.translate?.(key, {
    locale: normalizeLocale(locale),
    args: args.map(unwrap),
    ...(values === undefined ? {} : { values: unwrapValues(values) }),
    ...(basename === undefined ? {} : { basename }),
  });
  if (!isAwaitable(result)) return result;
  abandon(result);
  throw invalidOption(
    `messages.translate returned a promise for ${quoted(key)}`,
    'Load the translations before the render.',
  );
}

function unwrapValues(values: AnyMap): Record<string, unknown> {
  return Object.fromEntries(Array.from(asMap(values), ([name, value]) => [name, unwrap(value)]));
}

export function findEntry(environment: Environment, key: string, query: MessageQuery): BundleEntry | undefined {
  const bundles = MessageBundles.of(environment);
  for (const basename of basenamesOf(environment, query)) {
    const entry = bundles.find(basename, query.locale, key);
    if (entry) return entry;
  }
  return undefined;
}

/** The reason and the hint of the error for a key that was not found. */
export function describeMissing(
  environment: Environment,
  key: string,
  query: MessageQuery,
): { reason: string; hint: string | undefined } {
  const bundles = MessageBundles.of(environment);
  const basenames = basenamesOf(environment, query);
  const files = basenames.flatMap((basename) => bundles.filesFor(basename, query.locale));
  if (files.length > 0) {
    const keys = files.flatMap((file) => [...bundles.messagesIn(file).keys()]);
    return { reason: `No message ${quoted(key)} in ${files.join(', ')}`, hint: didYouMean(key, keys) };
  }
  const locales = basenames.flatMap((basename) => bundles.localesOf(basename)).join(', ');
  const hint = locales
    ? `The bundle has only ${locales}: render in one of those locales, or add a file that names no locale.`
    : `There is no bundle ${basenames.join(' or ')} in ${bundles.folders.join(' or ')}: see the option messages.`;
  return { reason: `No message ${quoted(key)}`, hint };
}
