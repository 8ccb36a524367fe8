import { invalidPattern } from '../../engine/plugin.js';
import { unsupported, type Scanner } from './scanner.js';

const WORD = String.raw`\p{Alphabetic}\p{M}\p{Nd}\p{Pc}\p{Join_Control}`;
const GRAPH = String.raw`\p{L}\p{M}\p{N}\p{P}\p{S}\p{Cf}\p{Co}`;
const CASED = String.raw`\p{Lowercase}\p{Uppercase}\p{Lt}`;

/** The inside of a character class: for ASCII, and under `(?U)`. */
const POSIX: Readonly<Record<string, readonly [string, string]>> = {
  Lower: ['a-z', String.raw`\p{Lowercase}`],
  Upper: ['A-Z', String.raw`\p{Uppercase}`],
  ASCII: [String.raw`\x00-\x7f`, String.raw`\x00-\x7f`],
  Alpha: ['a-zA-Z', String.raw`\p{Alphabetic}`],
  Digit: ['0-9', String.raw`\p{Nd}`],
  Alnum: ['a-zA-Z0-9', String.raw`\p{Alphabetic}\p{Nd}`],
  Punct: [String.raw`!-\/:-@\[-\x60\{-~`, String.raw`\p{P}`],
  Graph: ['!-~', GRAPH],
  Print: [' -~', String.raw`${GRAPH}\p{Zs}`],
  Blank: [String.raw` \t`, String.raw`\p{Zs}\t`],
  Cntrl: [String.raw`\x00-\x1f\x7f`, String.raw`\p{Cc}`],
  XDigit: ['0-9a-fA-F', String.raw`\p{Nd}\p{Hex_Digit}`],
  Space: [String.raw` \t-\r`, String.raw`\p{White_Space}`],
};

const HORIZONTAL = String.raw`\t\p{Zs}\u180e`;
const VERTICAL = String.raw`\n-\r\x85\u2028\u2029`;

const SHORTHANDS: Readonly<Record<string, readonly [string, string]>> = {
  d: POSIX.Digit!,
  s: POSIX.Space!,
  w: [String.raw`\w`, WORD],
  h: [HORIZONTAL, HORIZONTAL],
  v: [VERTICAL, VERTICAL],
};

/** What follows `Is` or `java`, in lower case and without underscores. */
const NAMED: Readonly<Record<string, string>> = {
  alphabetic: String.raw`\p{Alphabetic}`,
  assigned: String.raw`\p{Assigned}`,
  control: String.raw`\p{Cc}`,
  defined: String.raw`\p{Assigned}`,
  hexdigit: POSIX.XDigit![1],
  ideographic: String.raw`\p{Ideographic}`,
  isocontrol: String.raw`\p{Cc}`,
  joincontrol: String.raw`\p{Join_Control}`,
  letter: String.raw`\p{L}`,
  letterordigit: String.raw`\p{L}\p{Nd}`,
  lowercase: String.raw`\p{Lowercase}`,
  mirrored: String.raw`\p{Bidi_Mirrored}`,
  noncharactercodepoint: String.raw`\p{Noncharacter_Code_Point}`,
  punctuation: String.raw`\p{P}`,
  spacechar: String.raw`\p{Z}`,
  titlecase: String.raw`\p{Lt}`,
  uppercase: String.raw`\p{Uppercase}`,
  whitespace: String.raw`\p{White_Space}`,
  word: WORD,
};

/** Java's own idea of white space leaves out the spaces that do not break. */
const JAVA_WHITESPACE = String.raw`\t-\r\x1c-\x20\u1680\u2000-\u2006\u2008-\u200a\u2028\u2029\u205f\u3000`;

/** The members of `\d`, `\s`, `\w`, `\h` or `\v`. */
export function shorthand(letter: string, scanner: Scanner): string {
  return SHORTHANDS[letter]![scanner.has('U') ? 1 : 0];
}

/** The members of `\p{name}`. */
export function property(name: string, scanner: Scanner): string {
  const members = lookUp(name, scanner.has('U'));
  if (!scanner.has('i')) return members;
  if (members === 'a-z' || members === 'A-Z') return 'a-zA-Z';
  if (/^\\p\{(?:Lower|Upper)case\}$/.test(members)) return CASED;
  return /^\\p\{(?:gc=)?L[lut]\}$/.test(members) ? String.raw`\p{LC}` : members;
}

function lookUp(name: string, unicode: boolean): string {
  if (Object.hasOwn(POSIX, name)) return POSIX[name]![unicode ? 1 : 0];
  if (name === 'javaWhitespace') return JAVA_WHITESPACE;
  if (/^(?:In|blk=|block=)/.test(name)) throw unsupported(`a Unicode block, \\p{${name}},`);
  const [, prefix, rest = ''] = /^(Is|java|(?:sc|script|gc|general_category)=)?([^]*)$/.exec(name)!;
  const key = rest.toLowerCase().replaceAll('_', '');
  if (prefix === 'Is' || prefix === 'java') {
    if (Object.hasOwn(NAMED, key)) return NAMED[key]!;
    const posix = Object.keys(POSIX).find((each) => each.toLowerCase() === key);
    if (posix) return POSIX[posix]![1];
  }
  if (prefix === 'java') throw unsupported(`the property \\p{${name}}`);
  if (rest === 'LD') return NAMED.letterordigit!;
  if (rest === 'L1') return String.raw`\x00-\xff`;
  const script = rest.toLowerCase().replace(/(?<=^|_)[a-z]/g, (first) => first.toUpperCase());
  const candidates = [/^[A-Z][a-zC]?$/.test(rest) && `gc=${rest}`, /^(?:Is|s)/.test(prefix ?? '') && `sc=${script}`];
  const found = candidates.find((candidate) => candidate && isKnown(candidate));
  if (!found) throw invalidPattern(`\\p{${name}} is not a known property`);
  return `\\p{${found}}`;
}

function isKnown(name: string): boolean {
  try {
    return /^\w+=\w+$/.test(name) && new RegExp(`\\p{${name}}`, 'u').unicode;
  } catch {
    return false;
  }
}
