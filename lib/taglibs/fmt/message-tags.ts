import {
  BundleChoice,
  toText,
  type CodeBuilder,
  type CompiledTag,
  type RenderState,
  type TagUse,
  type Value,
} from '../../engine/plugin.js';
import type { Zone } from '../../java/formats/zones.js';
import { findMessage } from '../../java/messages/lookup.js';
import { collectParams } from '../../java/tags/params.js';
import { setOrWrite } from '../../java/tags/result.js';
import { currentLocale, currentZone, readSetting, setVarOrSetting } from '../../java/tags/settings.js';

export const bundle: CompiledTag = {
  required: ['basename'],
  optional: ['prefix'],
  compile: (tag, code) => [code.set(tag.variable, choiceOf(tag, code)), ...tag.body()],
};

export const setBundle: CompiledTag = {
  required: ['basename'],
  optional: ['var', 'scope'],
  empty: true,
  compile: (tag, code) => setVarOrSetting(tag, code, 'bundle', choiceOf(tag, code)),
};

function choiceOf(tag: TagUse, code: CodeBuilder): Value {
  return code.call(chooseBundle, tag.data('basename'), currentLocale(code), tag.data('prefix'));
}

export function chooseBundle(basename: unknown, locale: string, prefix: unknown): BundleChoice {
  return new BundleChoice(toText(basename), locale, toText(prefix));
}

export const message: CompiledTag = {
  optional: ['key', 'bundle', 'var', 'scope'],
  compile(tag, code) {
    const key = tag.data('key');
    if (!key && !tag.hasBody) tag.fail('needs the attribute "key", or the key as its body');
    const around = tag.closest('bundle');
    const chosen = tag.data('bundle') ?? (around ? code.variable(around.variable) : readSetting(code, 'bundle'));
    const textOf = (name: Value, args: Value | undefined): Value =>
      code.call(messageText, code.context, name, args, chosen, currentLocale(code), currentZone(tag, code));
    if (key) {
      const { before, params } = collectParams(tag, code);
      return [...before, ...setOrWrite(tag, code, textOf(key, params))];
    }
    // The body writes the key, and may add arguments too.
    const body = code.temporary();
    const before = [code.set(tag.variable, code.list([])), ...code.capture(body, tag.body())];
    return [...before, ...setOrWrite(tag, code, textOf(code.variable(body), code.variable(tag.variable)))];
  },
};

/** `chosen` is a BundleChoice, a basename, or nothing. As in JSTL, a missing message is its key in question marks. */
export function messageText(
  render: RenderState,
  name: unknown,
  args: unknown[] = [],
  chosen: unknown,
  localeInForce: string,
  zone: Zone,
): unknown {
  if (toText(name) === '') return '??????';
  const choice = chosen instanceof BundleChoice ? chosen : chooseBundle(chosen, localeInForce, '');
  const key = choice.prefix + toText(name);
  const lookup = { args, locale: choice.locale, zone, basename: choice.basename || undefined };
  return findMessage(render, key, lookup) ?? `???${key}???`;
}
