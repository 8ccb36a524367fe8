// Finding a message as Spring does, for its tag and for FreeMarker's request context.

import {
  Authored,
  isSetObject,
  leavesOf,
  Markup,
  Mixed,
  toText,
  unwrap,
  type RenderState,
} from '../../engine/plugin.js';
import type { Zone } from '../formats/zones.js';
import { findMessage, missingMessage } from '../messages/lookup.js';
import { Message } from '../messages/message.js';
import { getMember } from '../methods/members.js';
import { authoredIfMarkup } from '../tags/authored.js';
import { chooseLocale } from '../tags/settings.js';

interface MessageRequest {
  /** A key, or several to try in turn. */
  readonly code?: unknown;
  /** What to write if there is no such message. */
  readonly text?: unknown;
  /** The arguments: a list, or a text to split at `separator`. */
  readonly given?: unknown;
  readonly separator?: unknown;
  /** An object like Spring's `MessageSourceResolvable`, such as a validation error. It replaces the first three. */
  readonly resolvable?: unknown;
}

export function springMessage(
  render: RenderState,
  request: MessageRequest,
  nestedArguments: unknown[] = [],
  zone: Zone,
): unknown {
  const { resolvable, separator = ',' } = request;
  const { code, text, given } = resolvable == null ? request : requestOf(resolvable);
  const args = [...argumentsOf(given, toText(separator)), ...nestedArguments];
  const lookup = { args, zone, locale: chooseLocale(render, undefined, undefined) };
  const keys = [code ?? []].flat().map(toText);
  for (const key of keys) {
    const found = findMessage(render, key, lookup);
    if (found != null) return found;
  }
  if (text == null) return missingMessage(render, keys.at(-1) ?? '', lookup);
  // Only what the author wrote is a pattern.
  return text instanceof Authored && args.length > 0 ? new Message(text.authoredText, 'text').format(lookup) : text;
}

function requestOf(resolvable: unknown): MessageRequest {
  const read = (name: string): unknown => getMember(resolvable, name);
  return { code: read('codes') ?? read('code'), text: read('defaultMessage'), given: read('arguments') };
}

function argumentsOf(given: unknown, separator: string): readonly unknown[] {
  if (Array.isArray(given) || isSetObject(given)) return [...given];
  if (given == null || unwrap(given) === '') return [];
  if (separator === '') return [given];
  if (given instanceof Markup) return splitMarkup(given, separator);
  return typeof given === 'string' ? given.split(separator) : [given];
}

/** In "${a},${b}" only the author's commas separate, so a comma in a value cannot shift the arguments after it. */
function splitMarkup(markup: Markup, separator: string): Markup[] {
  let current: unknown[] = [];
  const args = [current];
  for (const leaf of leavesOf(markup)) {
    const [first, ...others] =
      leaf instanceof Authored ? leaf.authoredText.split(separator).map(authoredIfMarkup) : [leaf];
    current.push(first);
    for (const piece of others) {
      current = [piece];
      args.push(current);
    }
  }
  return args.map((parts) => new Mixed(parts.filter((part) => part !== '')));
}
