// The parts of a pattern that match one character. Without the `v` flag, JavaScript cannot nest or intersect classes,
// so lookaheads do that.

import { invalidPattern } from '../../engine/plugin.js';
import { propertyMembers, shorthandMembers } from './properties.js';
import { codePointOf, type Scanner } from './scanner.js';

/** The last code points that have another case. */
const LAST_CASED = 0x1e943;
const LAST_CASED_IN_ASCII = 0x7a;

/** `\d` and its kin, `\p{name}`, or `\pL`. */
const NAMED_SET = /\\(?:([dswhvDSWHV])|[pP](?:\{([^}]*)\}|([^])))/y;
const RANGE_DASH = /-(?![[\]])/y;
const DASH_BEFORE_SHORTHAND = /-\\[dswDSW]/y;
/** In Java, a `]` at the start of a class is a member. With no other `]` to end the class, it must be the end. */
const LAST_BRACKET = /\](?![^\]]*\])/y;

interface CharacterSet {
  readonly source: string;
  /** What stands between the brackets, if it is a plain class. Such classes can be merged. */
  readonly members?: string;
}

function plainClass(members: string): CharacterSet {
  return { source: `[${members}]`, members };
}

function complement({ source, members }: CharacterSet): CharacterSet {
  return { source: members === undefined ? `(?:(?!${source})[^])` : `[^${members}]` };
}

/** A lookahead is never tried again, so sets that overlap cause no backtracking. */
function union(sets: readonly CharacterSet[]): CharacterSet {
  if (sets.length === 1 && sets[0]) return sets[0];
  if (sets.every(({ members }) => members !== undefined))
    return plainClass(sets.map(({ members }) => members).join(''));
  return { source: `(?:(?=${sets.map(({ source }) => source).join('|')})[^])` };
}

function intersection(sets: readonly CharacterSet[]): CharacterSet {
  if (sets.length === 1 && sets[0]) return sets[0];
  return { source: `(?:${sets.map(({ source }) => `(?=${source})`).join('')}[^])` };
}

function escaped(point: number): string {
  return `\\u{${point.toString(16)}}`;
}

/** Java can ignore case in part of a pattern, and for ASCII alone, so the other cases are spelled out. */
function otherCases(from: number, to: number, scanner: Scanner): string {
  if (!scanner.hasFlag('i')) return '';
  let members = '';
  const last = Math.min(to, scanner.hasFlag('u') ? LAST_CASED : LAST_CASED_IN_ASCII);
  for (let point = from; point <= last; point++) {
    const char = String.fromCodePoint(point);
    for (const other of new Set([char.toLowerCase(), char.toUpperCase(), char.toUpperCase().toLowerCase()])) {
      const otherPoint = codePointOf(other);
      const isOneCharacter = String.fromCodePoint(otherPoint) === other;
      if (isOneCharacter && (otherPoint < from || otherPoint > to)) members += escaped(otherPoint);
    }
  }
  return members;
}

/** The source for a character outside a class. */
export function literalSource(point: number, scanner: Scanner): string {
  const others = otherCases(point, point, scanner);
  return others ? `[${escaped(point)}${others}]` : escaped(point);
}

/** Reads `\d`, `\p{Alpha}` or the like, if that comes next. */
export function readNamedSet(scanner: Scanner): CharacterSet | undefined {
  const found = scanner.take(NAMED_SET);
  if (!found) return undefined;
  const [written, shorthand, longName, shortName = ''] = found;
  const members = shorthand
    ? shorthandMembers(shorthand.toLowerCase(), scanner)
    : propertyMembers(longName ?? shortName, scanner);
  const isNegated = /^\\[A-Z]/.test(written);
  return isNegated ? complement(plainClass(members)) : plainClass(members);
}

/** Reads a class whose `[` has been read. */
export function readClass(scanner: Scanner): CharacterSet {
  const isNegated = scanner.take(/\^/y) !== undefined;
  const set = scanner.isLenient && scanner.take(LAST_BRACKET) ? plainClass('') : readMembers(scanner);
  return isNegated ? complement(set) : set;
}

/** Reads the operands of `&&`, of which there is mostly one, and the `]`. */
function readMembers(scanner: Scanner): CharacterSet {
  let operand: CharacterSet[] = [];
  const operands = [operand];
  do {
    checkNotAtEnd(scanner);
    if (scanner.accept('&&')) {
      operand = [];
      operands.push(operand);
    } else if (scanner.accept('[')) operand.push(scanner.nested(() => readClass(scanner)));
    else operand.push(readNamedSet(scanner) ?? readRange(scanner));
  } while (!scanner.accept(']'));
  const sets = operands.filter((members) => members.length > 0).map(union);
  if (sets.length === 0) throw invalidPattern('"&&" has nothing to intersect');
  return intersection(sets);
}

function readRange(scanner: Scanner): CharacterSet {
  const from = scanner.character();
  const mayBeRange = scanner.peek() === '-' && !(scanner.isLenient && scanner.sees(DASH_BEFORE_SHORTHAND));
  if (!mayBeRange || !scanner.take(RANGE_DASH)) return plainClass(escaped(from) + otherCases(from, from, scanner));
  checkNotAtEnd(scanner);
  const to = scanner.character();
  if (to < from)
    throw invalidPattern(`the range ${String.fromCodePoint(from)}-${String.fromCodePoint(to)} runs backwards`);
  return plainClass(`${escaped(from)}-${escaped(to)}${otherCases(from, to, scanner)}`);
}

function checkNotAtEnd(scanner: Scanner): void {
  if (scanner.peek() === '') throw invalidPattern('a "[" is never closed');
}
