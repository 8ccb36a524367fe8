// The methods of Java's `String`, but for its getters.

import { failExpression, toText } from '../../engine/plugin.js';
import { toNumber } from '../expressions/coercions.js';
import { matches, replaceAll, replaceFirst, split } from '../regexp/string-methods.js';
import type { Methods } from './getters.js';

export function toIndex(value: unknown, min: number, max: number): number {
  const index = Math.trunc(toNumber(value));
  return index >= min && index <= max
    ? index
    : failExpression(`The index ${index} is outside the range ${min} to ${max}`);
}

function compareTo(text: string, other: unknown): number {
  const otherText = toText(other);
  for (let i = 0; i < text.length && i < otherText.length; i++) {
    if (text[i] !== otherText[i]) return text.charCodeAt(i) - otherText.charCodeAt(i);
  }
  return text.length - otherText.length;
}

function substring(text: string, start: unknown, end: unknown = text.length): string {
  const from = toIndex(start, 0, text.length);
  return text.slice(from, toIndex(end, from, text.length));
}

export const STRING: Methods<string> = {
  length: (text) => text.length,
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
  replaceAll,
  replaceFirst,
  matches,
  split,
  toCharArray: (text) => text.split(''),
  hashCode: (text) => text.split('').reduce((hash, char) => (Math.imul(hash, 31) + char.charCodeAt(0)) | 0, 0),
};
