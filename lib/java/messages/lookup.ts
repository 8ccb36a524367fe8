// Finding a message by its key: from the option `messages.translate`, or else in the bundles.

import {
  abandon,
  DEFAULT_BASENAMES,
  didYouMean,
  failExpression,
  isAwaitable,
  isJson,
  MessageBundles,
  normalizeLocale,
  TileworkError,
  unwrap,
  type BundleEntry,
  type RenderState,
} from '../../engine/plugin.js';
import { quoted } from '../errors.js';
import { Message, type MessageInput } from './message.js';

interface Lookup extends MessageInput {
  /** The bundle that the page chose. Without one, those of the options are searched. */
  readonly basename?: string | undefined;
  /** The bundles to search if the options name none. */
  readonly defaults?: readonly string[] | undefined;
}

function basenamesOf(render: RenderState, { basename, defaults }: Lookup): readonly string[] {
  if (basename !== undefined) return [basename];
  return render.environment.messages.basenames ?? defaults ?? DEFAULT_BASENAMES;
}

/** A message with its arguments put in, or undefined if there is none of that key. */
export function findMessage(render: RenderState, key: string, lookup: Lookup): unknown {
  const bundles = MessageBundles.of(render.environment);
  const translated = translate(render, key, lookup);
  if (translated != null) return translated;
  for (const basename of basenamesOf(render, lookup)) {
    const entry = bundles.find(basename, lookup.locale, key);
    if (entry) return messageOfEntry(entry).format(lookup);
  }
  return undefined;
}

const MESSAGES = new WeakMap<BundleEntry, Message>();

function messageOfEntry(entry: BundleEntry): Message {
  const known = MESSAGES.get(entry);
  if (known) return known;
  const { key, text, file } = entry;
  const message = new Message(text, `"${key}" in ${file}`, isJson(file) ? 'braces' : 'anywhere');
  MESSAGES.set(entry, message);
  return message;
}

function translate({ environment }: RenderState, key: string, { locale, args, basename }: Lookup): unknown {
  const result = environment.messages.translate?.(key, {
    locale: normalizeLocale(locale),
    args: args.map(unwrap),
    ...(basename === undefined ? {} : { basename }),
  });
  if (!isAwaitable(result)) return result;
  abandon(result);
  throw new TileworkError('INVALID_OPTION', `messages.translate returned a promise for ${quoted(key)}`, {
    hint: 'Load the translations before the render.',
  });
}

export function missingMessage(render: RenderState, key: string, lookup: Lookup): never {
  const bundles = MessageBundles.of(render.environment);
  const basenames = basenamesOf(render, lookup);
  const files = basenames.flatMap((basename) => bundles.filesFor(basename, lookup.locale));
  if (files.length > 0) {
    const keys = files.flatMap((file) => [...bundles.messagesIn(file).keys()]);
    return failExpression(`No message ${quoted(key)} in ${files.join(', ')}`, didYouMean(key, keys));
  }
  const locales = basenames.flatMap((basename) => bundles.localesOf(basename)).join(', ');
  const hint = locales
    ? `The bundle has only ${locales}: render in one of those locales, or add a file that names no locale.`
    : `There is no bundle ${basenames.join(' or ')} in ${bundles.folders.join(' or ')}: see the option messages.`;
  return failExpression(`No message ${quoted(key)}`, hint);
}
