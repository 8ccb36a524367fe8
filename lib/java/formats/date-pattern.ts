import { memoize } from '../../engine/plugin.js';
import { badPattern } from '../errors.js';

/** A run of one letter, such as `MMM`. */
export interface DateField {
  readonly letter: string;
  readonly count: number;
}

export type DatePattern = readonly (string | DateField)[];

const LETTERS = 'GyYMLwWDdFEuaHkKhmsSzZX';
/** An apostrophe, quoted text, a run of one letter, other text, or a quote that is never closed. */
const TOKEN = /''|'((?:[^']|'')*)'|([A-Za-z])\2*|[^A-Za-z']+|'/gy;
const MAX_LENGTH = 1000;

/** Reads a pattern of Java's `SimpleDateFormat`. */
export const parseDatePattern = /* @__PURE__ */ memoize((pattern: string): DatePattern => {
  const fail = (reason: string, hint?: string): never => badPattern('date pattern', pattern, reason, hint);
  if (pattern.length > MAX_LENGTH) fail(`is longer than ${MAX_LENGTH} characters`);
  return Array.from(pattern.matchAll(TOKEN), ([token, literal, letter]) => {
    if (token === "'") fail('has a quote that is never closed', "Write '' for an apostrophe.");
    if (letter === undefined) return (literal ?? token).replaceAll("''", "'");
    if (!LETTERS.includes(letter)) fail(`has the unknown letter "${letter}"`, `Put text in quotes: '${token}'.`);
    if (letter === 'X' && token.length > 3) fail('has more than three X');
    return { letter, count: token.length };
  });
});
