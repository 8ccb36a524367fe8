import { call, join, type Expression } from '../../engine/plugin.js';
import { JAVA_NAME, type Lexicon } from './cursor.js';
import { orNull, plus } from './loose.js';

// What MVEL and OGNL both take from Java.

export function javaLexicon(symbol: RegExp): Lexicon {
  const number = /0x[\da-f]+l?|(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?[ldfbhi]?/iy;
  return { symbol, number, name: JAVA_NAME, digits: javaDigits };
}

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f' };

export function javaEscape(code: string): string | undefined {
  if (/^[0-7]+$/.test(code)) return String.fromCharCode(parseInt(code, 8));
  return code.length === 5 ? String.fromCharCode(parseInt(code.slice(1), 16)) : ESCAPES[code];
}

/** The digits of a number as JavaScript reads them. Java's suffixes name a type, and JavaScript has one. */
function javaDigits(written: string): string {
  return /^0x/i.test(written)
    ? written.replace(/l$/i, '')
    : written.replace(/[a-z]$/i, '').replace(/^0([0-7]+)$/, '0o$1');
}

function isString(node: Expression): boolean {
  if (node.kind === 'conditional') return isString(node.yes) && isString(node.no);
  return node.kind === 'join' || (node.kind === 'constant' && typeof node.value === 'string');
}

/** `+`, which joins if either side is a string. A `join` keeps the author's part as markup. */
export function javaPlus(left: Expression, right: Expression): Expression {
  if (!isString(left) && !isString(right)) return call(plus, left, right);
  return join([left, right].map((side) => (isString(side) ? side : call(orNull, side))));
}
