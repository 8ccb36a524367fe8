import { encodeQuery, toText, type CompiledTag, type RenderState } from '../../engine/plugin.js';
import { keepingScheme, urlText } from '../../java/tags/escaped.js';
import { collect, setOrWrite } from '../../java/tags/result.js';
import type { Pairs } from '../core/url.js';
import { ESCAPES, escaping } from './escape.js';

/** What RFC 3986 lets stand in a path's segment, and in a query's parameter. A plus sign would be read as a space. */
const IN_SEGMENT = /%(2[146789ABC]|3[ABD]|40)/g;
const IN_QUERY = /%(2[14789ACF]|3[ABF]|40)/g;

export const url: CompiledTag = {
  required: ['value'],
  optional: ['context', 'var', 'scope', ...ESCAPES],
  compile(tag, code) {
    const { before, items } = collect(tag, code);
    const value = code.call(springUrl, code.context, tag.value('value'), tag.data('context'), items);
    return [...before, ...setOrWrite(tag, code, escaping(tag, code, value))];
  },
};

export function springUrl(render: RenderState, value: unknown, context: unknown, params: Pairs = []): unknown {
  const template = urlText(render, value);
  const pairs = params.map(([name, given]) => [toText(name), given] as const);
  const used = new Set<string>();
  const path = template.replace(/\{(\/?)([^{}]+)\}/g, (whole, segment: string, name: string, at: number) => {
    const pair = pairs.find(([key]) => key === name);
    if (!pair) return whole;
    used.add(name);
    // Spring lets a value in the query add parameters of its own.
    if (!render.environment.compat && template.lastIndexOf('?', at) >= 0) return encode(pair[1], IN_QUERY);
    const encoded = encode(pair[1], IN_SEGMENT);
    return segment ? encoded : encoded.replaceAll('%2F', '/');
  });
  const query = pairs
    .filter(([name]) => name !== '' && !used.has(name))
    .map(([name, given]) => encode(name, IN_QUERY) + (given == null ? '' : `=${encode(given, IN_QUERY)}`))
    .join('&');
  const base = context == null ? render.contextPath : `/${toText(context)}`.replace(/^\/\//, '/').replace(/\/$/, '');
  const isLocal = template.startsWith('/') && !template.startsWith('//');
  // A parameter that begins with a slash must not turn a local path into another host's address.
  const whole = isLocal ? base + path.replace(/^\/+/, '/') : path;
  const text = query ? whole.replace(/^[^#]*/, (head) => head + (head.includes('?') ? '&' : '?') + query) : whole;
  return render.environment.compat ? text : keepingScheme(value, text);
}

function encode(value: unknown, allowed: RegExp): string {
  return encodeQuery(toText(value)).replace(allowed, decodeURIComponent);
}
