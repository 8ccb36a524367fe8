import { encodeQuery, toText, type CompiledTag, type RenderState } from '../../engine/plugin.js';
import { keepingScheme, urlText } from '../../java/tags/escaped.js';
import { collectParams, type ParamList } from '../../java/tags/params.js';
import { setOrWrite } from '../../java/tags/result.js';
import { ESCAPE_ATTRIBUTES, escapedForTag } from './escape.js';

// What RFC 3986 lets stand unencoded in a path's segment, and in a query's parameter. There, a plus sign would be read
// as a space.
const ALLOWED_IN_SEGMENT = /%(2[146789ABC]|3[ABD]|40)/g;
const ALLOWED_IN_QUERY = /%(2[14789ACF]|3[ABF]|40)/g;

/** `{name}`, or `{/name}` for a value that must stay one segment. */
const URL_VARIABLE = /\{(\/?)([^{}]+)\}/g;

export const url: CompiledTag = {
  required: ['value'],
  optional: ['context', 'var', 'scope', ...ESCAPE_ATTRIBUTES],
  compile(tag, code) {
    const { before, params } = collectParams(tag, code);
    const value = code.call(springUrl, code.context, tag.value('value'), tag.data('context'), params);
    return [...before, ...setOrWrite(tag, code, escapedForTag(tag, code, value))];
  },
};

/** A parameter fills the variable of its name in the URL, or else goes in the query. */
export function springUrl(render: RenderState, value: unknown, context: unknown, params: ParamList = []): unknown {
  const { compat } = render.environment;
  const template = urlText(render, value);
  const pairs = params.map(([name, given]) => ({ name: toText(name), given }));
  const usedNames = new Set<string>();
  const path = template.replace(URL_VARIABLE, (written, slash: string, name: string, offset: number) => {
    const pair = pairs.find((each) => each.name === name);
    if (!pair) return written;
    usedNames.add(name);
    // Spring encodes a value in the query as if it were in the path, which lets it add parameters of its own.
    if (!compat && template.lastIndexOf('?', offset) >= 0) return encode(pair.given, ALLOWED_IN_QUERY);
    const encoded = encode(pair.given, ALLOWED_IN_SEGMENT);
    return slash ? encoded : encoded.replaceAll('%2F', '/');
  });
  const query = pairs
    .filter(({ name }) => name !== '' && !usedNames.has(name))
    .map(({ name, given }) => queryParameter(name, given))
    .join('&');
  const base = context == null ? render.contextPath : `/${toText(context)}`.replace(/^\/\//, '/').replace(/\/$/, '');
  const isLocal = template.startsWith('/') && !template.startsWith('//');
  // A parameter that begins with a slash must not turn a local path into another host's address.
  const text = withQuery(isLocal ? base + path.replace(/^\/+/, '/') : path, query);
  return compat ? text : keepingScheme(value, text);
}

function queryParameter(name: string, value: unknown): string {
  const encodedName = encode(name, ALLOWED_IN_QUERY);
  return value == null ? encodedName : `${encodedName}=${encode(value, ALLOWED_IN_QUERY)}`;
}

function withQuery(address: string, query: string): string {
  if (query === '') return address;
  return address.replace(/^[^#]*/, (beforeHash) => beforeHash + (beforeHash.includes('?') ? '&' : '?') + query);
}

function encode(value: unknown, allowed: RegExp): string {
  return encodeQuery(toText(value)).replace(allowed, decodeURIComponent);
}
