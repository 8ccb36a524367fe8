import {
  Authored,
  isSetObject,
  leavesOf,
  Markup,
  Mixed,
  toText,
  unwrap,
  type CompiledTag,
  type RenderState,
} from '../../engine/plugin.js';
import { chooseLocale, zoneAt } from '../../java/formats/settings.js';
import type { Zone } from '../../java/formats/zones.js';
import { findMessage, missingMessage } from '../../java/messages/lookup.js';
import { Message } from '../../java/messages/message.js';
import { getMember } from '../../java/methods/calls.js';
import { authoredIfMarkup, collect, setOrWrite } from '../../java/tags/result.js';
import { firstPresent } from '../tiles/arguments.js';
import { ESCAPES, escaping } from './escape.js';

type Attributes = Partial<Record<'code' | 'text' | 'given' | 'separator' | 'resolvable', unknown>>;

export const message: CompiledTag = {
  optional: ['code', 'text', 'arguments', 'argumentSeparator', 'message', 'var', 'scope', ...ESCAPES],
  compile(tag, code) {
    if (!['code', 'text', 'message'].some((name) => tag.has(name))) tag.fail('needs "code", "text" or "message"');
    const { before, items } = collect(tag, code);
    const attributes = code.record({
      code: tag.data('code'),
      text: tag.has('text') ? code.call(firstPresent, tag.value('text'), code.constant('')) : undefined,
      given: tag.value('arguments'),
      separator: tag.data('argumentSeparator'),
      resolvable: tag.data('message'),
    });
    const text = code.call(springMessage, code.context, attributes, items, zoneAt(tag, code));
    return [...before, ...setOrWrite(tag, code, escaping(tag, code, text))];
  },
};

export function springMessage(
  render: RenderState,
  attributes: Attributes,
  nested: unknown[] = [],
  zone: Zone,
): unknown {
  const { resolvable, separator = ',' } = attributes;
  const { code, text, given } = resolvable == null ? attributes : attributesOf(resolvable);
  const args = [...argumentsOf(given, toText(separator)), ...nested];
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

/** An object with the properties of Spring's `MessageSourceResolvable`, such as a validation error. */
function attributesOf(resolvable: unknown): Attributes {
  const read = (name: string): unknown => getMember(resolvable, name);
  return { code: read('codes') ?? read('code'), text: read('defaultMessage'), given: read('arguments') };
}

function argumentsOf(given: unknown, separator: string): readonly unknown[] {
  if (Array.isArray(given) || isSetObject(given)) return [...given];
  if (given == null || unwrap(given) === '') return [];
  if (separator === '') return [given];
  if (!(given instanceof Markup)) return typeof given === 'string' ? given.split(separator) : [given];
  // In "${a},${b}" only the author's commas separate, so a value cannot push the next one aside.
  const args: unknown[][] = [[]];
  for (const leaf of leavesOf(given)) {
    const pieces = leaf instanceof Authored ? leaf.authoredText.split(separator).map(authoredIfMarkup) : [leaf];
    for (const [index, piece] of pieces.entries()) {
      if (index > 0) args.push([]);
      args.at(-1)!.push(piece);
    }
  }
  return args.map((parts) => new Mixed(parts.filter((part) => part !== '')));
}
