import { namesOf, type NameKind } from './date-names.js';
import { parseDatePattern, type DateField } from './date-pattern.js';
import { badPattern, badValue, quoted } from './faults.js';
import { fromLocalDigits } from './locale.js';
import { instantOf, readOffset, type Zone } from './zones.js';

/** What was read, by pattern letter. The zone's offset is under `Z`. */
type Fields = Partial<Record<string, number>>;

const RANGES: Readonly<Record<string, readonly [number, number]>> = {
  y: [1, 200_000],
  M: [1, 12],
  d: [1, 31],
  D: [1, 366],
  u: [1, 7],
  H: [0, 23],
  k: [1, 24],
  K: [0, 11],
  h: [1, 12],
  m: [0, 59],
  s: [0, 59],
  S: [0, 999],
};

const NAMED: Readonly<Record<string, NameKind[]>> = {
  M: ['month', 'loneMonth'],
  E: ['weekday'],
  a: ['dayPeriod'],
  G: ['era'],
};

/** Hours ahead of UTC. */
const ABBREVIATIONS: Readonly<Record<string, number>> = {
  ...{ Z: 0, UTC: 0, GMT: 0, WET: 0, WEST: 1, BST: 1, CET: 1, CEST: 2, EET: 2, EEST: 3, MSK: 3, IST: 5.5, JST: 9 },
  ...{ KST: 9, AEST: 10, AEDT: 11, EST: -5, EDT: -4, CST: -6, CDT: -5, MST: -7, MDT: -6, PST: -8, PDT: -7 },
};

/** Reads the date at the start of `source`, strictly: there is no 30th of February. What follows it is ignored. */
export function parseDate(source: string, pattern: string, locale: string, zone: Zone): Date {
  const fail = (): never => badValue(source, `a date of the form ${quoted(pattern)}`);
  const tokens = parseDatePattern(pattern);
  const fields: Fields = {};
  let rest = fromLocalDigits(source.slice(0, 2000), locale);
  for (const [index, token] of tokens.entries()) {
    if (typeof token === 'string') {
      rest = rest.startsWith(token) ? rest.slice(token.length) : fail();
      continue;
    }
    if ('wWF'.includes(token.letter)) badPattern('date pattern', pattern, `cannot be used to read "${token.letter}"`);
    rest = rest.replace(/^[ \t]+/, '');
    const letter = { L: 'M', Y: 'y', z: 'Z', X: 'Z' }[token.letter] ?? token.letter;
    const abuts = typeof tokens[index + 1] === 'object' && isNumeric(tokens[index + 1] as DateField);
    const [value, length] =
      (isNumeric(token)
        ? readNumber(rest, letter, token.count, abuts)
        : letter === 'Z'
          ? readZone(rest)
          : readName(rest, letter, locale)) ?? fail();
    fields[letter] = value;
    rest = rest.slice(length);
  }
  const wall = wallOf(fields) ?? fail();
  return new Date(fields.Z === undefined ? (instantOf(wall, zone) ?? fail()) : wall - fields.Z);
}

type Read = [value: number, length: number] | undefined;

function isNumeric({ letter, count }: DateField): boolean {
  return 'ML'.includes(letter) ? count < 3 : !'EaGzZX'.includes(letter);
}

function readNumber(text: string, letter: string, count: number, abuts: boolean): Read {
  const [digits] = /^\d+/.exec(abuts ? text.slice(0, count) : text) ?? [];
  if (digits === undefined) return undefined;
  let value = Number(digits);
  if (letter === 'y' && count <= 2 && digits.length === 2) {
    // Java's century runs from 80 years ago.
    const first = new Date().getUTCFullYear() - 80;
    value = first + ((value - (first % 100) + 100) % 100);
  }
  const [least, most] = RANGES[letter]!;
  return value >= least && value <= most ? [value, digits.length] : undefined;
}

function readName(text: string, letter: string, locale: string): Read {
  let best: Read;
  for (const names of NAMED[letter]!.flatMap((kind) => [
    namesOf(locale, kind, 'long'),
    namesOf(locale, kind, 'short'),
  ])) {
    for (const [index, name] of names.entries()) {
      if (name.length > (best?.[1] ?? 0) && text.slice(0, name.length).toLowerCase() === name.toLowerCase())
        best = [letter === 'M' ? index + 1 : index, name.length];
    }
  }
  return best;
}

function readZone(text: string): Read {
  const [whole, offset, name] = /^(?:(?:GMT|UTC)?([+-]\d\d?(?::?\d\d)?)|([A-Z]{1,4}))/.exec(text) ?? [];
  if (offset !== undefined) return [readOffset(offset), whole!.length];
  const hours = ABBREVIATIONS[name ?? ''];
  return hours === undefined ? undefined : [hours * 3_600_000, whole!.length];
}

function wallOf({ G, y = 1970, M, d, D, E, u, a = 0, H, k, K, h, m = 0, s = 0, S = 0 }: Fields): number | undefined {
  const wall = new Date(0);
  const year = G === 0 ? 1 - y : y;
  const byYear = D !== undefined && d === undefined;
  wall.setUTCFullYear(year, byYear ? 0 : (M ?? 1) - 1, byYear ? D : (d ?? 1));
  if (wall.getUTCFullYear() !== year || (!byYear && wall.getUTCDate() !== (d ?? 1))) return undefined;
  const weekday = E ?? u;
  if (weekday !== undefined && (d ?? D) !== undefined && weekday % 7 !== wall.getUTCDay()) return undefined;
  return wall.setUTCHours((H ?? k ?? ((K ?? h ?? 0) % 12) + 12 * a) % 24, m, s, S);
}
