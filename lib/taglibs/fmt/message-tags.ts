import {
  BundleChoice,
  toText,
  type CodeBuilder,
  type CompiledTag,
  type RenderState,
  type TagUse,
  type Value,
} from '../../engine/plugin.js';
import { configure, localeAt, setting, zoneAt } from '../../java/formats/settings.js';
import type { Zone } from '../../java/formats/zones.js';
import { findMessage } from '../../java/messages/lookup.js';
import { collect, setOrWrite } from '../../java/tags/result.js';
import { valueOrBody } from '../tiles/arguments.js';

export function chooseBundle(basename: unknown, locale: string, prefix: unknown): BundleChoice {
  return new BundleChoice(toText(basename), locale, toText(prefix));
}

function choiceOf(tag: TagUse, code: CodeBuilder): Value {
  return code.call(chooseBundle, tag.data('basename'), localeAt(code), tag.data('prefix'));
}

export const bundle: CompiledTag = {
  required: ['basename'],
  optional: ['prefix'],
  compile: (tag, code) => [code.set(tag.variable, choiceOf(tag, code)), ...tag.body()],
};

export const setBundle: CompiledTag = {
  required: ['basename'],
  optional: ['var', 'scope'],
  empty: true,
  compile: (tag, code) => configure(tag, code, 'bundle', choiceOf(tag, code)),
};

export const message: CompiledTag = {
  optional: ['key', 'bundle', 'var', 'scope'],
  compile(tag, code) {
    if (!tag.has('key') && !tag.hasBody) tag.fail('needs the attribute "key", or the key as its body');
    const around = tag.closest('bundle');
    const chosen = tag.data('bundle') ?? (around ? code.variable(around.variable) : setting(code, 'bundle'));
    const text = (key: Value, args: Value | undefined): Value =>
      code.call(messageText, code.context, key, args, chosen, localeAt(code), zoneAt(tag, code));
    if (tag.has('key')) {
      const { before, items } = collect(tag, code);
      return [...before, ...setOrWrite(tag, code, text(tag.data('key')!, items))];
    }
    const key = code.temporary();
    const before = [code.set(tag.variable, code.list([])), ...code.capture(key, tag.body())];
    return [...before, ...setOrWrite(tag, code, text(code.variable(key), code.variable(tag.variable)))];
  },
};

/** `fmt:param` and `spring:argument`. */
export const argumentTag: CompiledTag = {
  optional: ['value'],
  inside: ['message'],
  compile(tag, code) {
    const { before, value } = valueOrBody(tag, code);
    const list = code.variable(tag.closest('message')!.variable);
    return [...before, code.run(code.call(addArgument, list, value, code.constant(tag.has('value'))))];
  },
};

/** A body that writes nothing is an empty text, where a `value` can be null. */
export function addArgument(args: unknown[], value: unknown, isValue: boolean): void {
  args.push(isValue ? value : (value ?? ''));
}

export function messageText(
  render: RenderState,
  name: unknown,
  args: unknown[] = [],
  chosen: unknown,
  current: string,
  zone: Zone,
): unknown {
  if (toText(name) === '') return '??????';
  const { basename, locale, prefix } = chosen instanceof BundleChoice ? chosen : chooseBundle(chosen, current, '');
  const key = prefix + toText(name);
  return findMessage(render, key, { args, locale, zone, basename: basename || undefined }) ?? `???${key}???`;
}
