import {
  toText,
  type CodeBuilder,
  type CompiledTag,
  type RenderState,
  type TagUse,
  type Value,
} from '../../engine/plugin.js';
import type { Zone } from '../../java/formats/zones.js';
import { findMessage, missingMessage } from '../../java/messages/lookup.js';
import { BEAN_ATTRIBUTES, beanNamed, beanValue } from '../../java/tags/beans.js';
import { chooseLocale, currentZone } from '../../java/tags/settings.js';

const ARGUMENT_ATTRIBUTES = ['arg0', 'arg1', 'arg2', 'arg3', 'arg4'];

/** The usual names of a Struts bundle. A bare `application` is left out: today that file holds passwords. */
export const BASENAMES = ['messages', 'MessageResources', 'ApplicationResources', 'resources.application'];

export const message: CompiledTag = {
  optional: ['key', ...BEAN_ATTRIBUTES, ...ARGUMENT_ATTRIBUTES, 'bundle', 'locale'],
  empty: true,
  compile(tag, code) {
    if (!tag.has('key') && !tag.has('name')) tag.fail('needs the attribute "key" or "name"');
    const count = ARGUMENT_ATTRIBUTES.findLastIndex((name) => tag.has(name)) + 1;
    const args = ARGUMENT_ATTRIBUTES.slice(0, count).map((name) => tag.value(name) ?? code.constant(null));
    return code.write(messageOfKey(tag, code, tag.data('key') ?? beanValue(tag, code), args));
  },
};

/** In Struts, the attribute `locale` names the variable that holds one. */
export function localeOfTag(tag: TagUse, code: CodeBuilder): Value {
  const name = tag.data('locale');
  return code.call(chooseLocale, code.context, undefined, name && beanNamed(code, name, undefined));
}

export function messageOfKey(tag: TagUse, code: CodeBuilder, key: Value, args: Value[]): Value {
  const locale = localeOfTag(tag, code);
  const zone = currentZone(tag, code);
  return code.call(strutsMessage, code.context, key, code.list(args), tag.data('bundle'), locale, zone);
}

export function strutsMessage(
  render: RenderState,
  name: unknown,
  args: unknown[],
  bundle: unknown,
  locale: string,
  zone: Zone,
): unknown {
  const key = toText(name);
  const lookup = { args, locale, zone, literalQuotes: true, defaults: BASENAMES };
  // `bundle` is a key of the Struts configuration, which is often but not always the basename.
  const basename = toText(bundle);
  const inNamedBundle = basename ? findMessage(render, key, { ...lookup, basename }) : undefined;
  return inNamedBundle ?? findMessage(render, key, lookup) ?? missingMessage(render, key, lookup);
}
