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
  quoted,
  TileworkError,
  toText,
  type AnyMap,
  type BundleEntry,
  type Frame,
  type MessageQuery,
  type RenderState,
} from '../../../engine/plugin.js';
import { Message } from './icu/message.js';
import { parseMessage } from './icu/parse.js';
import { needsParsing } from './icu/pattern.js';
import { MessageMarkup, textOfParts } from './message-markup.js';

const MESSAGES = new WeakMap<BundleEntry, Message>();

/** `t` as a whole output in text or in an ordinary attribute. The author's text is written as it is. */
export function messageMarkup(render: RenderState, _frame: Frame, key: unknown, values?: unknown): unknown {
  const query = queryOf(render, values);
  const found = find(render, keyOf(key), query);
  if (!(found instanceof Message)) return found;
  return markupOf(render, found.partsWith(render, query.values));
}

/** `t` inside an expression. It gives a string, unless the message or one of its values has markup. */
export function translate(render: RenderState, _frame: Frame, key: unknown, values?: unknown): unknown {
  const query = queryOf(render, values);
  const found = find(render, keyOf(key), query);
  if (!(found instanceof Message)) return found;
  const parts = found.partsWith(render, query.values);
  return found.hasMarkup || parts.some(isMarkupValue) ? markupOf(render, parts) : textOfParts(parts);
}

function isMarkupValue(part: unknown): boolean {
  return part instanceof Markup && !(part instanceof Authored);
}

function markupOf(render: RenderState, parts: readonly unknown[]): Markup {
  return new MessageMarkup(parts, render.environment.compat);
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
function find(render: RenderState, key: string, query: MessageQuery): Message | Markup | string {
  const { environment } = render;
  const translated = askTranslate(environment, key, query);
  if (translated instanceof Markup) return markupOf(render, [asPart(translated)]);
  if (translated != null) return toText(translated);
  const entry = findEntry(environment, key, query);
  if (entry) return messageOfEntry(entry);
  render.reportOnce(`message ${quoted(key)}`, () => {
    const { reason, hint } = describeMissing(environment, key, query);
    return new TileworkError('MESSAGE_NOT_FOUND', reason, { hint });
  });
  return key;
}

function messageOfEntry(entry: BundleEntry): Message {
  let message = MESSAGES.get(entry);
  if (!message) {
    message = new Message(entry, needsParsing(entry.text) ? parseMessage(entry.text) : [entry.text]);
    MESSAGES.set(entry, message);
  }
  return message;
}
