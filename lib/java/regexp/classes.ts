import { invalidPattern } from '../../engine/plugin.js';
import { property, shorthand } from './properties.js';
import { hex, type Scanner } from './scanner.js';

const LAST_CASED = 0x1e943;

/** Matches one character. `members` is there if it is a plain class, which can be merged with another. */
export interface CharacterSet {
  readonly source: string;
  readonly members?: string;
}

function plain(members: string): CharacterSet {
  return { source: `[${members}]`, members };
}

function complement({ source, members }: CharacterSet): CharacterSet {
  return { source: members === undefined ? `(?:(?!${source})[^])` : `[^${members}]` };
}

/** A lookahead is never tried again, so sets that overlap cause no backtracking. */
function union(sets: readonly CharacterSet[]): CharacterSet {
  if (sets.length === 1) return sets[0]!;
  if (sets.every(({ members }) => members !== undefined)) return plain(sets.map(({ members }) => members).join(''));
  return { source: `(?:(?=${sets.map(({ source }) => source).join('|')})[^])` };
}

function intersection(sets: readonly CharacterSet[]): CharacterSet {
  return sets.length === 1 ? sets[0]! : { source: `(?:${sets.map(({ source }) => `(?=${source})`).join('')}[^])` };
}

/** Java can ignore case in part of a pattern, and for ASCII alone, so the other cases are spelled out. */
export function range(from: number, to: number, scanner: Scanner): CharacterSet {
  const escape = (point: number): string => `\\u{${hex(point)}}`;
  let members = from === to ? escape(from) : `${escape(from)}-${escape(to)}`;
  if (!scanner.has('i')) return plain(members);
  const last = Math.min(to, scanner.has('u') ? LAST_CASED : 0x7f);
  for (let point = from; point <= last; point++) {
    const char = String.fromCodePoint(point);
    for (const other of [char.toLowerCase(), char.toUpperCase(), char.toUpperCase().toLowerCase()]) {
      const twin = other.codePointAt(0)!;
      if ((twin < from || twin > to) && String.fromCodePoint(twin) === other) members += escape(twin);
    }
  }
  return plain(members);
}

/** Reads `\d`, `\p{Alpha}` or the like, if that comes next. */
export function readNamedSet(scanner: Scanner): CharacterSet | undefined {
  const [, letter, p, braced, single] = scanner.take(/\\(?:([dswhvDSWHV])|([pP])(?:\{([^}]*)\}|([^])))/y) ?? [];
  const kind = letter ?? p;
  if (kind === undefined) return undefined;
  const set = plain(letter ? shorthand(letter.toLowerCase(), scanner) : property(braced ?? single!, scanner));
  return kind === kind.toLowerCase() ? set : complement(set);
}

/** Reads a class whose `[` has been read. */
export function readClass(scanner: Scanner): CharacterSet {
  const negated = scanner.take(/\^/y);
  const operands: CharacterSet[][] = [[]];
  for (let first = true; first || !scanner.eat(']'); first = false) {
    if (scanner.peek() === '') throw invalidPattern('a "[" is never closed');
    if (scanner.eat('&&')) operands.push([]);
    else if (scanner.eat('[')) operands.at(-1)!.push(scanner.nested(() => readClass(scanner)));
    else operands.at(-1)!.push(readNamedSet(scanner) ?? readRange(scanner));
  }
  const sets = operands.filter((operand) => operand.length > 0).map(union);
  if (sets.length === 0) throw invalidPattern('"&&" has nothing to intersect');
  return negated ? complement(intersection(sets)) : intersection(sets);
}

function readRange(scanner: Scanner): CharacterSet {
  const from = scanner.character();
  if (scanner.peek() !== '-' || !scanner.take(/-(?![[\]])/y)) return range(from, from, scanner);
  if (scanner.peek() === '') throw invalidPattern('a "[" is never closed');
  const to = scanner.character();
  if (to < from) throw invalidPattern(`the range ${String.fromCodePoint(from, 45, to)} runs backwards`);
  return range(from, to, scanner);
}
