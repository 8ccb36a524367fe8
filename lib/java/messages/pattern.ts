import { Authored } from '../../engine/plugin.js';
import { badPattern } from '../formats/faults.js';

export interface Choice {
  readonly limit: number;
  /** True for `<`: the limit itself is left out. */
  readonly above: boolean;
  readonly pattern: MessagePattern;
}

export interface Placeholder {
  readonly index: number;
  readonly type: '' | 'number' | 'date' | 'time' | 'choice';
  readonly style: string;
  readonly choices: readonly Choice[];
}

export type MessagePattern = readonly (Authored | Placeholder)[];

const TYPES = ['', 'number', 'date', 'time', 'choice'] as const;
const MAX_DEPTH = 20;

/** Where an apostrophe begins a quotation: anywhere as in Java, or only before a brace as in ICU. */
export type Quoting = 'anywhere' | 'braces';

/** Reads a pattern of Java's `MessageFormat`, where an apostrophe quotes and two make one. */
export function parseMessage(pattern: string, name: string, quotes: Quoting, depth = 0): MessagePattern {
  const fail = (reason: string): never =>
    badPattern(`message ${name},`, pattern, reason, "Write '{' for a brace, and '' for an apostrophe.");
  if (depth > MAX_DEPTH) fail(`nests more than ${MAX_DEPTH} choices`);
  const parts: (Authored | Placeholder)[] = [];
  let [text, quoting] = ['', false];
  for (let at = 0; at < pattern.length; at++) {
    const char = pattern[at]!;
    if (char === "'" && pattern[at + 1] === "'") text += pattern[at++];
    else if (char === "'" && (quoting || quotes === 'anywhere' || /[{}]/.test(pattern.charAt(at + 1))))
      quoting = !quoting;
    else if (char !== '{' || quoting) text += char;
    else {
      const end = closingBrace(pattern, at) ?? fail('has a "{" that is never closed');
      if (text) parts.push(new Authored(text));
      parts.push(
        placeholderOf(pattern.slice(at + 1, end), (inner) => parseMessage(inner, name, quotes, depth + 1), fail),
      );
      [text, at] = ['', end];
    }
  }
  return text ? [...parts, new Authored(text)] : parts;
}

function closingBrace(pattern: string, start: number): number | undefined {
  for (let at = start, open = 0, quoting = false; at < pattern.length; at++) {
    if (pattern[at] === "'") quoting = !quoting;
    else if (!quoting && pattern[at] === '{') open++;
    else if (!quoting && pattern[at] === '}' && --open === 0) return at;
  }
  return undefined;
}

type Parse = (pattern: string) => MessagePattern;
type Fail = (reason: string) => never;

function placeholderOf(source: string, parse: Parse, fail: Fail): Placeholder {
  const [, index, written = '', style = ''] =
    /^\s*\+?(\d{1,9})\s*(?:,([^,]*)(?:,([^]*))?)?$/.exec(source) ?? fail('has a placeholder that is not a number');
  const type =
    TYPES.find((known) => known === written.trim().toLowerCase()) ??
    fail(`has a placeholder whose type is none of ${TYPES.slice(1).join(', ')}`);
  return {
    index: Number(index),
    type,
    style: type && style,
    choices: type === 'choice' ? choicesOf(style, parse, fail) : [],
  };
}

/** Reads `0#none|1#one|1<many`. The text of a choice is a pattern in its turn only if it has a brace. */
function choicesOf(style: string, parse: Parse, fail: Fail): Choice[] {
  const sources = [''];
  let quoting = false;
  for (const [token] of style.matchAll(/''|['|]|[^'|]+/g)) {
    if (token === "'") quoting = !quoting;
    else if (token === '|' && !quoting) sources.push('');
    else sources[sources.length - 1] += token === "''" ? "'" : token;
  }
  if (sources.length > 1 && sources.at(-1)!.trim() === '') sources.pop();
  return sources.map((source) => {
    const [, bound = '', sign, text = ''] = /^([^#<≤]*)([#<≤])([^]*)$/.exec(source) ?? [];
    const limit = Number(bound.replace('∞', 'Infinity'));
    if (bound.trim() === '' || Number.isNaN(limit)) fail('has a choice that does not begin with a number and # or <');
    return { limit, above: sign === '<', pattern: text.includes('{') ? parse(text) : [new Authored(text)] };
  });
}
