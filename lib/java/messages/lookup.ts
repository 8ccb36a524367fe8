// Finding a message by its key, and reading it as a pattern of Java's `MessageFormat`.

import {
  askTranslate,
  describeMissing,
  failExpression,
  findEntry,
  isJson,
  type BundleEntry,
  type MessageQuery,
  type RenderState,
} from '../../engine/plugin.js';
import { Message, type MessageInput } from './message.js';

type Lookup = MessageQuery & MessageInput;

/** A message with its arguments put in, or undefined if there is none of that key. */
export function findMessage({ environment }: RenderState, key: string, lookup: Lookup): unknown {
  const translated = askTranslate(environment, key, lookup);
  if (translated != null) return translated;
  const entry = findEntry(environment, key, lookup);
  return entry && messageOfEntry(entry).format(lookup);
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

export function missingMessage({ environment }: RenderState, key: string, lookup: Lookup): never {
  const { reason, hint } = describeMissing(environment, key, lookup);
  return failExpression(reason, hint);
}
