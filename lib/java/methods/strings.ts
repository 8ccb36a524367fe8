import { fail, toText } from '../../engine/plugin.js';
import { toNumber } from '../expressions/coercions.js';
import { toRegExp } from './regexps.js';

/** Methods by name. Each takes its receiver first, and an optional argument has a default, to keep it out of `length`. */
export type Methods<T> = Readonly<Record<string, (receiver: T, ...args: unknown[]) => unknown>>;

export function toIndex(value: unknown, least: number, most: number): number {
  const index = Math.trunc(toNumber(value));
  return index >= least && index <= most ? index : fail(`The index ${index} is outside the range ${least} to ${most}`);
}

export function matches(text: string, pattern: unknown): boolean {
  return toRegExp(pattern, 'y', true).test(text);
}

function replacePattern(text: string, pattern: RegExp, replacement: unknown): string {
  const translate = (found: string, escaped?: string, name?: string): string =>
    escaped === undefined ? (name ? `$<${name}>` : found === '$0' ? '$&' : '$$') : escaped.replace('$', '$$$$');
  return text.replace(pattern, toText(replacement).replace(/\\(.)|\$\{(\w+)\}|\$0|\$(?!\d)/gs, translate));
}

function split(text: string, pattern: unknown, limit: unknown = 0): string[] {
  const most = toNumber(limit);
  const parts: string[] = [];
  let from = 0;
  for (const { index, 0: found } of text.matchAll(toRegExp(pattern, 'g'))) {
    if (parts.length === most - 1) break;
    if (index + found.length === 0) continue;
    parts.push(text.slice(from, index));
    from = index + found.length;
  }
  if (parts.push(text.slice(from)) === 1) return parts;
  while (most === 0 && parts.at(-1) === '') parts.pop();
  return parts;
}

function compareTo(text: string, other: unknown): number {
  const that = toText(other);
  for (let i = 0; i < text.length && i < that.length; i++) {
    if (text[i] !== that[i]) return text.charCodeAt(i) - that.charCodeAt(i);
  }
  return text.length - that.length;
}

function substring(text: string, start: unknown, end: unknown = text.length): string {
  const from = toIndex(start, 0, text.length);
  return text.slice(from, toIndex(end, from, text.length));
}

export const STRING: Methods<string> = {
  length: (text) => text.length,
  isEmpty: (text) => text === '',
  isBlank: (text) => text.trim() === '',
  charAt: (text, index) => text[toIndex(index, 0, text.length - 1)],
  substring,
  subSequence: substring,
  concat: (text, other, ...more) => text + [other, ...more].map(toText).join(''),
  contains: (text, part) => text.includes(toText(part)),
  startsWith: (text, part, from = 0) => text.startsWith(toText(part), toNumber(from)),
  endsWith: (text, part) => text.endsWith(toText(part)),
  indexOf: (text, part, from = 0) => text.indexOf(toText(part), toNumber(from)),
  lastIndexOf: (text, part, from = Infinity) => text.lastIndexOf(toText(part), toNumber(from)),
  equalsIgnoreCase: (text, other) => other != null && text.toLowerCase() === toText(other).toLowerCase(),
  contentEquals: (text, other) => text === toText(other),
  compareTo,
  compareToIgnoreCase: (text, other) => compareTo(text.toLowerCase(), toText(other).toLowerCase()),
  toUpperCase: (text) => text.toUpperCase(),
  toLowerCase: (text) => text.toLowerCase(),
  strip: (text) => text.trim(),
  stripLeading: (text) => text.trimStart(),
  stripTrailing: (text) => text.trimEnd(),
  replace: (text, part, replacement) => text.replaceAll(toText(part), () => toText(replacement)),
  replaceAll: (text, pattern, replacement) => replacePattern(text, toRegExp(pattern, 'g'), replacement),
  replaceFirst: (text, pattern, replacement) => replacePattern(text, toRegExp(pattern, ''), replacement),
  matches,
  split,
  toCharArray: (text) => text.split(''),
  hashCode: (text) => text.split('').reduce((hash, char) => (Math.imul(hash, 31) + char.charCodeAt(0)) | 0, 0),
};
