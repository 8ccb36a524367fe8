// The methods of Java's `String` that take a regular expression.

import { LRUCache } from 'lru-cache';
import { failExpression, quoted, TileworkError, toText } from '../../engine/plugin.js';
import { toNumber } from '../expressions/coercions.js';
import { translateRegExp, type Group } from './translate.js';

/** Which matches an expression finds. */
type Use = 'whole' | 'first' | 'all';

interface Compiled {
  readonly expression: RegExp;
  readonly groups: readonly Group[];
}

/** A pattern may come from a request, so the cache is bounded: by the number of patterns, and by their total length. */
const CACHE_LIMITS = { max: 500, maxSize: 100_000 };

let cache: LRUCache<string, Partial<Record<Use, Compiled>>> | undefined;

function compiled(pattern: unknown, use: Use): Compiled {
  const java = toText(pattern);
  cache ??= new LRUCache(CACHE_LIMITS);
  let uses = cache.get(java);
  if (!uses) {
    uses = {};
    cache.set(java, uses, { size: java.length + 1 });
  }
  uses[use] ??= compile(java, use);
  return uses[use];
}

function compile(java: string, use: Use): Compiled {
  try {
    const { expression, groups } = translateRegExp(java, { isSearch: use !== 'whole', isLenient: true });
    return { expression: use === 'all' ? new RegExp(expression, `g${expression.flags}`) : expression, groups };
  } catch (error) {
    if (!(error instanceof TileworkError)) throw error;
    return failExpression(`The regular expression ${quoted(java)} is not supported: ${error.reason}`);
  }
}

export function matches(text: string, pattern: unknown): boolean {
  return compiled(pattern, 'whole').expression.test(text);
}

export function replaceFirst(text: string, pattern: unknown, replacement: unknown): string {
  const { expression, groups } = compiled(pattern, 'first');
  return text.replace(expression, translateReplacement(toText(replacement), groups));
}

export function replaceAll(text: string, pattern: unknown, replacement: unknown): string {
  const { expression, groups } = compiled(pattern, 'all');
  return text.replace(expression, translateReplacement(toText(replacement), groups));
}

/** An escaped character, `${name}`, `$1`, or any other `$`. */
const SPECIAL_IN_REPLACEMENT = /\\([^])|\$(?:\{(\w+)\}|(\d+))?/g;

/** Java's replacement as JavaScript's. A `$` that names no group stands for itself, where Java would throw. */
function translateReplacement(replacement: string, groups: readonly Group[]): string {
  return replacement.replace(SPECIAL_IN_REPLACEMENT, (written, escaped?: string, name?: string, digits?: string) => {
    if (escaped !== undefined) return escaped === '$' ? '$$' : escaped;
    if (digits !== undefined) return numberedReference(digits, groups) ?? `$${written}`;
    const group = name === undefined ? undefined : groups.find((each) => each.name === name);
    return group ? `$<${group.key}>` : `$${written}`;
  });
}

/** The number takes as many of the digits as still name a group. */
function numberedReference(digits: string, groups: readonly Group[]): string | undefined {
  let length = 1;
  while (length < digits.length && Number(digits.slice(0, length + 1)) <= groups.length) length++;
  const number = Number(digits.slice(0, length));
  if (number === 0) return `$&${digits.slice(length)}`;
  const group = groups[number - 1];
  return group && `$<${group.key}>${digits.slice(length)}`;
}

/** A positive `limit` is the most parts that there may be. With zero, empty parts at the end are dropped. */
export function split(text: string, pattern: unknown, limit: unknown = 0): string[] {
  const maxParts = toNumber(limit);
  const parts: string[] = [];
  let start = 0;
  for (const { index, 0: separator } of text.matchAll(compiled(pattern, 'all').expression)) {
    if (parts.length === maxParts - 1) break;
    // An empty match at the start makes no empty part.
    if (index + separator.length === 0) continue;
    parts.push(text.slice(start, index));
    start = index + separator.length;
  }
  if (parts.length === 0) return [text];
  parts.push(text.slice(start));
  while (maxParts === 0 && parts.at(-1) === '') parts.pop();
  return parts;
}
