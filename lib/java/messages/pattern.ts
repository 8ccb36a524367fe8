// Reads the patterns of Java's `MessageFormat`, such as `{0} has {1,choice,0#none|1#one|1<{1}}`.

import { Authored } from '../../engine/plugin.js';
import { badPattern } from '../errors.js';

export type MessagePattern = readonly (Authored | Placeholder)[];

export interface Placeholder {
  readonly index: number;
  readonly type: (typeof TYPES)[number];
  readonly style: string;
  readonly choices: readonly Choice[];
}

interface Choice {
  readonly limit: number;
  /** True for `<`, which applies only above its limit. */
  readonly excludesLimit: boolean;
  readonly pattern: MessagePattern;
}

/** Where an apostrophe begins a quotation: anywhere as in Java, or only before a brace as in ICU. */
export type Quoting = 'anywhere' | 'braces';

type Parse = (pattern: string) => MessagePattern;
type Fail = (reason: string) => never;

const TYPES = ['', 'number', 'date', 'time', 'choice'] as const;
const MAX_DEPTH = 20;

/** `index,type,style`. */
const PLACEHOLDER = /^\s*\+?(\d{1,9})\s*(?:,([^,]*)(?:,([^]*))?)?$/;
/** `limit#text` or `limit<text`. */
const CHOICE = /^([^#<≤]*)([#<≤])([^]*)$/;
const TOKEN_OF_CHOICES = /''|['|]|[^'|]+/g;

/** An apostrophe quotes, and two make one. `name` says in an error which message it is. */
export function parseMessage(pattern: string, name: string, quoting: Quoting, depth = 0): MessagePattern {
  const fail: Fail = (reason) =>
    badPattern(`message ${name},`, pattern, reason, "Write '{' for a brace, and '' for an apostrophe.");
  const parseNested: Parse = (nested) => parseMessage(nested, name, quoting, depth + 1);
  if (depth > MAX_DEPTH) fail(`nests more than ${MAX_DEPTH} choices`);
  const parts: (Authored | Placeholder)[] = [];
  let text = '';
  let isQuoted = false;
  for (let index = 0; index < pattern.length; index++) {
    const char = pattern.charAt(index);
    const next = pattern.charAt(index + 1);
    if (char === "'" && next === "'") {
      text += char;
      index++;
    } else if (char === "'" && (isQuoted || quoting === 'anywhere' || next === '{' || next === '}')) {
      isQuoted = !isQuoted;
    } else if (char === '{' && !isQuoted) {
      const end = closingBrace(pattern, index) ?? fail('has a "{" that is never closed');
      if (text) parts.push(new Authored(text));
      parts.push(parsePlaceholder(pattern.slice(index + 1, end), parseNested, fail));
      text = '';
      index = end;
    } else text += char;
  }
  return text ? [...parts, new Authored(text)] : parts;
}

function closingBrace(pattern: string, start: number): number | undefined {
  let depth = 0;
  let isQuoted = false;
  for (let index = start; index < pattern.length; index++) {
    const char = pattern[index];
    if (char === "'") isQuoted = !isQuoted;
    else if (char === '{' && !isQuoted) depth++;
    else if (char === '}' && !isQuoted) depth--;
    if (depth === 0) return index;
  }
  return undefined;
}

function parsePlaceholder(source: string, parse: Parse, fail: Fail): Placeholder {
  const [, index, writtenType = '', style = ''] =
    PLACEHOLDER.exec(source) ?? fail('has a placeholder that is not a number');
  const type =
    TYPES.find((known) => known === writtenType.trim().toLowerCase()) ??
    fail(`has a placeholder whose type is none of ${TYPES.slice(1).join(', ')}`);
  const choices = type === 'choice' ? splitChoices(style).map((choice) => parseChoice(choice, parse, fail)) : [];
  return { index: Number(index), type, style: type === '' ? '' : style, choices };
}

/** Splits `0#none|1#one|1<many` at its bars, and removes one level of quotes. */
function splitChoices(style: string): string[] {
  const choices: string[] = [];
  let current = '';
  let isQuoted = false;
  for (const [token] of style.matchAll(TOKEN_OF_CHOICES)) {
    if (token === "'") isQuoted = !isQuoted;
    else if (token === '|' && !isQuoted) {
      choices.push(current);
      current = '';
    } else current += token === "''" ? "'" : token;
  }
  const endsInBar = choices.length > 0 && current.trim() === '';
  return endsInBar ? choices : [...choices, current];
}

/** The text of a choice is a pattern in its turn only if it has a brace. */
function parseChoice(source: string, parse: Parse, fail: Fail): Choice {
  const [, writtenLimit = '', sign, text = ''] = CHOICE.exec(source) ?? [];
  const limit = Number(writtenLimit.replace('∞', 'Infinity'));
  if (writtenLimit.trim() === '' || Number.isNaN(limit))
    fail('has a choice that does not begin with a number and # or <');
  return { limit, excludesLimit: sign === '<', pattern: text.includes('{') ? parse(text) : [new Authored(text)] };
}
