// Java's named sets of characters, each as what stands between the brackets of a JavaScript class.

import { invalidPattern } from '../../engine/plugin.js';
import { unsupported, type Scanner } from './scanner.js';

/** The members by default, and under `(?U)`. */
type Variants = readonly [ascii: string, unicode: string];

const WORD = '\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}\\p{Join_Control}';
const GRAPH = '\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Cf}\\p{Co}';
const HEX_DIGIT = '\\p{Nd}\\p{Hex_Digit}';
const LETTER_OR_DIGIT = '\\p{L}\\p{Nd}';
const HORIZONTAL_SPACE = '\\t\\p{Zs}\\u180e';
export const VERTICAL_SPACE = '\\n-\\r\\x85\\u2028\\u2029';
/** Java's own idea of white space leaves out the spaces that do not break. */
const JAVA_WHITESPACE = '\\t-\\r\\x1c-\\x20\\u1680\\u2000-\\u2006\\u2008-\\u200a\\u2028\\u2029\\u205f\\u3000';

const DIGIT: Variants = ['0-9', '\\p{Nd}'];
const SPACE: Variants = [' \\t-\\r', '\\p{White_Space}'];

const POSIX = new Map<string, Variants>([
  ['Lower', ['a-z', '\\p{Lowercase}']],
  ['Upper', ['A-Z', '\\p{Uppercase}']],
  ['ASCII', ['\\x00-\\x7f', '\\x00-\\x7f']],
  ['Alpha', ['a-zA-Z', '\\p{Alphabetic}']],
  ['Digit', DIGIT],
  ['Alnum', ['a-zA-Z0-9', '\\p{Alphabetic}\\p{Nd}']],
  ['Punct', ['!-\\/:-@\\[-\\x60\\{-~', '\\p{P}']],
  ['Graph', ['!-~', GRAPH]],
  ['Print', [' -~', `${GRAPH}\\p{Zs}`]],
  ['Blank', [' \\t', '\\p{Zs}\\t']],
  ['Cntrl', ['\\x00-\\x1f\\x7f', '\\p{Cc}']],
  ['XDigit', ['0-9a-fA-F', HEX_DIGIT]],
  ['Space', SPACE],
]);

/** By what follows `Is` or `java`, in lower case and without underscores. */
const BINARY_PROPERTIES = new Map([
  ['alphabetic', '\\p{Alphabetic}'],
  ['assigned', '\\p{Assigned}'],
  ['control', '\\p{Cc}'],
  ['defined', '\\p{Assigned}'],
  ['hexdigit', HEX_DIGIT],
  ['ideographic', '\\p{Ideographic}'],
  ['isocontrol', '\\p{Cc}'],
  ['joincontrol', '\\p{Join_Control}'],
  ['letter', '\\p{L}'],
  ['letterordigit', LETTER_OR_DIGIT],
  ['lowercase', '\\p{Lowercase}'],
  ['mirrored', '\\p{Bidi_Mirrored}'],
  ['noncharactercodepoint', '\\p{Noncharacter_Code_Point}'],
  ['punctuation', '\\p{P}'],
  ['spacechar', '\\p{Z}'],
  ['titlecase', '\\p{Lt}'],
  ['uppercase', '\\p{Uppercase}'],
  ['whitespace', '\\p{White_Space}'],
  ['word', WORD],
]);

/** Java ignores the case of a key, but not that of `Is` and `java`. */
const PREFIX = /^(?:Is|java)/;
const KEY = /^(?:sc|script|gc|general_category)=/i;
const BLOCK = /^(?:In|blk=|block=)/;
const CATEGORY = /^[A-Z][a-zC]?$/;

/** The members of `\d`, `\s`, `\w`, `\h` or `\v`. */
export function shorthandMembers(letter: string, scanner: Scanner): string {
  if (letter === 'd') return inForce(DIGIT, scanner);
  if (letter === 's') return inForce(SPACE, scanner);
  if (letter === 'w') return inForce(['\\w', WORD], scanner);
  return letter === 'h' ? HORIZONTAL_SPACE : VERTICAL_SPACE;
}

function inForce([ascii, unicode]: Variants, scanner: Scanner): string {
  return scanner.hasFlag('U') ? unicode : ascii;
}

/** The members of `\p{name}`. */
export function propertyMembers(name: string, scanner: Scanner): string {
  const members = findInJava(name, scanner) ?? (scanner.isLenient ? ifKnown(name.replace(/^Is/, '')) : undefined);
  if (members !== undefined) return scanner.hasFlag('i') ? inEveryCase(members) : members;
  if (BLOCK.test(name)) throw unsupported(`a Unicode block, \\p{${name}},`);
  if (name.startsWith('java')) throw unsupported(`the property \\p{${name}}`);
  throw invalidPattern(`\\p{${name}} is not a known property`);
}

function inEveryCase(members: string): string {
  if (members === 'a-z' || members === 'A-Z') return 'a-zA-Z';
  if (members === '\\p{Lowercase}' || members === '\\p{Uppercase}') return '\\p{Lowercase}\\p{Uppercase}\\p{Lt}';
  return /^\\p\{(?:gc=)?L[lut]\}$/.test(members) ? '\\p{LC}' : members;
}

function findInJava(name: string, scanner: Scanner): string | undefined {
  const posix = POSIX.get(name);
  if (posix) return inForce(posix, scanner);
  if (name === 'javaWhitespace') return JAVA_WHITESPACE;
  const [prefix = ''] = PREFIX.exec(name) ?? KEY.exec(name) ?? [];
  const rest = name.slice(prefix.length);
  if (prefix === 'java') return binaryProperty(rest);
  if (prefix === 'Is') return binaryProperty(rest) ?? category(rest) ?? script(rest);
  return category(rest) ?? (/^s/i.test(prefix) ? script(rest) : undefined);
}

function binaryProperty(name: string): string | undefined {
  const key = name.toLowerCase().replaceAll('_', '');
  const [, unicode] = [...POSIX].find(([posixName]) => posixName.toLowerCase() === key)?.[1] ?? [];
  return BINARY_PROPERTIES.get(key) ?? unicode;
}

function category(name: string): string | undefined {
  if (name === 'LD') return LETTER_OR_DIGIT;
  if (name === 'L1') return '\\x00-\\xff';
  return CATEGORY.test(name) ? ifKnown(`gc=${name}`) : undefined;
}

function script(name: string): string | undefined {
  return ifKnown(`sc=${name.toLowerCase().replace(/(?<=^|_)[a-z]/g, (initial) => initial.toUpperCase())}`);
}

/** `\p{name}`, if JavaScript has such a property. */
function ifKnown(name: string): string | undefined {
  if (!/^\w+(?:=\w+)?$/.test(name)) return undefined;
  try {
    return new RegExp(`\\p{${name}}`, 'u').source;
  } catch {
    return undefined;
  }
}
