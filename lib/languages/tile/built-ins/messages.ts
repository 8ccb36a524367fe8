// `t(key, values)`.

import {
  askTranslate,
  asPart,
  Authored,
  describeMissing,
  describeValue,
  failExpression,
  findEntry,
  isText,
  isThenable,
  Markup,
  PLAIN,
  quoted,
  rootContextOf,
  TileworkError,
  toText,
  type AnyMap,
  type BundleEntry,
  type Environment,
  type Frame,
  type MessageQuery,
  type RenderState,
} from '../../../engine/plugin.js';
import { Message } from './icu/message.js';
import { needsParsing, type ParsedMessage } from './icu/pattern.js';
import { MessageMarkup, textOfParts } from './message-markup.js';

const MESSAGES = new WeakMap<BundleEntry, Message>();

/** `t` as a whole output in text or in an ordinary attribute. The author's text is written as it is. */
export function messageMarkup(render: RenderState, frame: Frame, key: unknown, values?: unknown): unknown {
  const query = queryOf(render, values);
  const found = find(render, frame, keyOf(key), query);
  if (!(found instanceof Message)) return found;
  return markupOf(render, frame, found.partsWith(render, query.values));
}

/** `t` inside an expression. It gives a string, unless the message or one of its values has markup. */
export function translate(render: RenderState, frame: Frame, key: unknown, values?: unknown): unknown {
  const query = queryOf(render, values);
  const found = find(render, frame, keyOf(key), query);
  if (!(found instanceof Message)) return found;
  const parts = found.partsWith(render, query.values);
  return found.hasMarkup || parts.some(isMarkupValue) ? markupOf(render, frame, parts) : textOfParts(parts);
}

function isMarkupValue(part: unknown): boolean {
  return part instanceof Markup && !(part instanceof Authored);
}

function markupOf({ environment }: RenderState, { file = '' }: Frame, parts: readonly unknown[]): Markup {
  const isPlainHtml = environment.compat && rootContextOf(file, environment.outputFormats) !== PLAIN;
  return new MessageMarkup(parts, isPlainHtml);
}

function keyOf(key: unknown): string {
  if (isText(key) || typeof key === 'number') return toText(key);
  return failExpression(`t needs the key of a message, but got ${describeValue(key)}`);
}

function queryOf(render: RenderState, values: unknown): MessageQuery {
  const locale = render.options.locale ?? '';
  if (values == null) return { locale };
  if (typeof values === 'object' && !isText(values) && !isThenable(values)) return { locale, values: values as AnyMap };
  return failExpression(
    `The values of a message must be an object, and not ${describeValue(values)}`,
    "Name each one, as in t('found', { count: 3 }).",
  );
}

/** A message of the bundles, or else what to write in its place: what `messages.translate` gives, or the key. */
function find(render: RenderState, frame: Frame, key: string, query: MessageQuery): Message | Markup | string {
  const { environment } = render;
  const translated = askTranslate(environment, key, query);
  if (translated instanceof Markup) return markupOf(render, frame, [asPart(translated)]);
  if (translated != null) return toText(translated);
  const entry = findEntry(environment, key, query);
  if (entry) return messageOfEntry(environment, entry);
  render.reportOnce(`message ${quoted(key)}`, () => {
    const { reason, hint } = describeMissing(environment, key, query);
    return new TileworkError('MESSAGE_NOT_FOUND', reason, { hint });
  });
  return key;
}

function messageOfEntry(environment: Environment, entry: BundleEntry): Message {
  let message = MESSAGES.get(entry);
  if (!message) {
    message = new Message(entry, parse(environment, entry));
    MESSAGES.set(entry, message);
  }
  return message;
}

/** The parser is reached through the environment, so that this module can be in a bundle without it. */
function parse(environment: Environment, { key, text, file }: BundleEntry): ParsedMessage {
  if (!needsParsing(text)) return [text];
  const parsed = environment.parseMessage?.(text);
  if (parsed) return parsed as ParsedMessage;
  throw new TileworkError('UNSUPPORTED', `The message "${key}" in ${file} was not parsed when the bundle was made`, {
    hint: 'Make it again with the option messages that it is given now.',
  });
}
