import { isPromiseObject } from '../../engine/values/realms.js';
import type { RenderOptions } from '../../index.js';
import { invalidOption } from './errors.js';

/** An app often passes on a query parameter, which a visitor may leave empty or repeat. */
export function localeFrom(value: unknown): string | undefined {
  if (isPromiseObject(value)) throw invalidOption('The option locale must not be an async function');
  return typeof value === 'string' && value ? value : undefined;
}

/** Read from the URL, since each framework's own parser gives another shape. */
export function paramsOf(url: string): RenderOptions['params'] {
  const start = url.indexOf('?');
  if (start < 0) return undefined;
  const params: Record<string, string | string[]> = Object.create(null);
  for (const [name, value] of new URLSearchParams(url.slice(start))) {
    const earlier = params[name];
    if (Array.isArray(earlier)) earlier.push(value);
    else params[name] = earlier === undefined ? value : [earlier, value];
  }
  return params;
}

/** A page is always sent in UTF-8, whatever its definition says, and a browser would guess at text with no charset. */
export function inUtf8(type: string): string {
  if (type.endsWith('; charset=utf-8')) return type;
  const bare = type.replace(/\s*;\s*charset\s*=[^;]*/i, '');
  return bare !== type || /^text\//i.test(type) ? `${bare}; charset=utf-8` : type;
}
