import {
  dateOf,
  numberOf,
  toText,
  unwrap,
  type CodeBuilder,
  type CompiledTag,
  type RenderState,
  type TagLibrary,
  type TagUse,
  type Value,
} from '../../engine/plugin.js';
import { chooseLocale, zoneAt } from '../../java/formats/settings.js';
import type { Zone } from '../../java/formats/zones.js';
import { findMessage, missingMessage } from '../../java/messages/lookup.js';
import { escapedIf } from '../core/out.js';
import { dateText } from '../fmt/date-tags.js';
import { numberText } from '../fmt/number-tags.js';
import { length } from '../fn/index.js';
import { firstPresent, valueOrBody } from '../tiles/arguments.js';
import { BEAN, beanNamed, beanValue } from './beans.js';

const ARGS = ['arg0', 'arg1', 'arg2', 'arg3', 'arg4'];
/** Not a bare `application`, which today is the name of a file of settings and passwords. */
export const BASENAMES = ['messages', 'MessageResources', 'ApplicationResources', 'resources.application'];

/** In Struts, `locale` names the variable that holds one. */
function localeOf(tag: TagUse, code: CodeBuilder): Value {
  const name = tag.data('locale');
  return code.call(chooseLocale, code.context, undefined, name && beanNamed(code, name, undefined));
}

function messageOf(tag: TagUse, code: CodeBuilder, key: Value, args: Value[]): Value {
  const settings = [tag.data('bundle'), localeOf(tag, code), zoneAt(tag, code)];
  return code.call(strutsMessage, code.context, key, code.list(args), ...settings);
}

export function strutsMessage(
  render: RenderState,
  key: unknown,
  args: unknown[],
  bundle: unknown,
  locale: string,
  zone: Zone,
): unknown {
  const lookup = { args, locale, zone, literalQuotes: true, defaults: BASENAMES };
  // `bundle` is a key of the Struts configuration, which is often but not always the basename.
  const own = toText(bundle) ? findMessage(render, toText(key), { ...lookup, basename: toText(bundle) }) : undefined;
  return own ?? findMessage(render, toText(key), lookup) ?? missingMessage(render, toText(key), lookup);
}

const message: CompiledTag = {
  optional: ['key', ...BEAN, ...ARGS, 'bundle', 'locale'],
  empty: true,
  compile(tag, code) {
    if (!tag.has('key') && !tag.has('name')) tag.fail('needs the attribute "key" or "name"');
    const given = ARGS.slice(0, ARGS.findLastIndex((name) => tag.has(name)) + 1);
    const args = given.map((name) => tag.value(name) ?? code.constant(null));
    return code.write(messageOf(tag, code, tag.data('key') ?? beanValue(tag, code), args));
  },
};

const write: CompiledTag = {
  required: ['name'],
  optional: ['property', 'scope', 'filter', 'ignore', 'format', 'formatKey', 'bundle', 'locale'],
  empty: true,
  compile(tag, code) {
    const key = tag.data('formatKey');
    const pattern = tag.data('format') ?? (key && messageOf(tag, code, key, []));
    const value = beanValue(tag, code, tag.flag('ignore'));
    const shown = pattern ? code.call(formatted, value, pattern, localeOf(tag, code), zoneAt(tag, code)) : value;
    return code.write(escapedIf(code, tag.compat, tag.flag('filter', true), shown));
  },
};

/** Struts leaves text as it is, but in JSON a date is text too. */
export function formatted(value: unknown, format: unknown, locale: string, zone: Zone): unknown {
  const pattern = toText(format);
  const isDatePattern = !/[#0]/.test(pattern);
  if (numberOf(value) !== undefined)
    return isDatePattern ? dateText(value, locale, zone, pattern) : numberText(value, locale, { pattern });
  const isDate = dateOf(value) !== undefined || (isDatePattern && /^\d{4}-\d\d-\d\d(T|$)/.test(toText(value)));
  return isDate ? dateText(unwrap(value), locale, zone, pattern) : value;
}

const define: CompiledTag = {
  required: ['id'],
  optional: [...BEAN, 'value', 'toScope', 'type'],
  compile(tag, code) {
    if (Number(tag.has('name')) + Number(tag.has('value')) + Number(tag.hasBody) !== 1)
      tag.fail('needs exactly one of "name", "value" and a body');
    const { before, value } = valueOrBody(tag, code);
    const defined = value ? code.call(firstPresent, value, code.constant('')) : beanValue(tag, code);
    return [...before, code.set(tag.literal('id')!, defined, tag.literal('toScope'))];
  },
};

const size: CompiledTag = {
  required: ['id'],
  optional: [...BEAN, 'collection'],
  empty: true,
  compile: (tag, code) => [
    code.set(tag.literal('id')!, code.call(length, tag.data('collection') ?? beanValue(tag, code))),
  ],
};

/** Sets `id` to a part of the request, or else to `value`. */
function requestTag(one: string, many: string): CompiledTag {
  return {
    required: ['id', 'name'],
    optional: ['value', 'multiple'],
    empty: true,
    compile(tag, code) {
      const found = code.member(code.variable(tag.has('multiple') ? many : one), tag.data('name')!);
      const fallback = tag.has('multiple') && tag.has('value') ? code.list([tag.data('value')!]) : tag.data('value');
      return [code.set(tag.literal('id')!, code.call(firstPresent, found, fallback))];
    },
  };
}

export const bean: TagLibrary = {
  family: 'struts',
  uris: [/(tags-bean|struts-bean)(-el)?(-1\.\d)?(\.tld)?$/],
  tags: {
    define,
    header: requestTag('header', 'headerValues'),
    message,
    parameter: requestTag('param', 'paramValues'),
    size,
    write,
  },
};
