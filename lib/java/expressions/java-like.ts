// What MVEL and OGNL both take from Java: its literals, and its `+`.

import { call, join, type Expression } from '../../engine/plugin.js';
import { JAVA_NAME, type Lexicon } from './cursor.js';
import { orNull, plus } from './loose.js';

const JAVA_NUMBER = /0x[\da-f]+l?|(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?[ldfbhi]?/iy;

export function javaLexicon(symbol: RegExp): Lexicon {
  return { symbol, number: JAVA_NUMBER, name: JAVA_NAME, digits: javaDigits, escape: javaEscape };
}

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f' };

function javaEscape(code: string): string | undefined {
  if (/^[0-7]+$/.test(code)) return String.fromCharCode(parseInt(code, 8));
  return /^u./.test(code) ? String.fromCharCode(parseInt(code.slice(1), 16)) : ESCAPES[code];
}

/** The digits of a number as JavaScript reads them. Java's suffixes name a type, and JavaScript has one. */
function javaDigits(written: string): string {
  if (/^0x/i.test(written)) return written.replace(/l$/i, '');
  return written.replace(/[a-z]$/i, '').replace(/^0([0-7]+)$/, '0o$1');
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
