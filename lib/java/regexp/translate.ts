// Translates a regular expression of `java.util.regex` into one of JavaScript's that matches the same texts. What has
// no equivalent is refused, with the code PATTERN_INVALID.

import { hasLiteralText, invalidPattern } from '../../engine/plugin.js';
import { literalSource, readClass, readNamedSet } from './classes.js';
import { Scanner, unsupported } from './scanner.js';
import { SYMBOL, symbolSource } from './symbols.js';

/** One of Java's capturing groups. */
export interface Group {
  /** Its name in the translation, whose groups have other numbers than Java's. */
  readonly key: string;
  readonly name: string | undefined;
}

export interface Translation {
  readonly expression: RegExp;
  readonly groups: readonly Group[];
  /** Whether every match holds some literal text besides separators. */
  readonly literal: boolean;
}

export interface TranslateOptions {
  /** If true, the expression finds the pattern anywhere in a text. By default, the whole text must match. */
  readonly isSearch?: boolean;
  /**
   * If true, JavaScript's meaning is taken for what only JavaScript allows, such as a `{` that begins no count, for
   * the back references that cannot be translated exactly, and for `\b`.
   */
  readonly isLenient?: boolean;
}

interface Piece {
  readonly source: string;
  /** As in `Translation`. */
  readonly literal?: boolean | undefined;
}

/** `(?on-off)`. */
const INLINE_FLAGS = /\(\?([a-zA-Z]*)(?:-([a-zA-Z]*))?\)/y;
const QUANTIFIER = /[?*+]|\{(\d+)(?:,(\d*))?\}/y;
/** What follows the `(` of a lookaround or an atomic group, of a named group, or of a group with flags. */
const GROUP_OPENING = /\?(?:(<?[=!]|>)|<([a-zA-Z_$][\w$]*)>|([a-zA-Z]*)(?:-([a-zA-Z]*))?:)/y;
const GROUP_NAME_OF_JAVASCRIPT = /\?<[a-zA-Z\d]*[_$]/y;
const BACK_REFERENCE = /\\(?:([1-9])|k<([\w$]+)>)/y;
const NEVER = '(?!)';

export function translateRegExp(
  java: string,
  { isSearch = false, isLenient = false }: TranslateOptions = {},
): Translation {
  return new Translator(new Scanner(java, isLenient), isSearch).translate();
}

class Translator {
  readonly #groups: Group[] = [];
  /** The groups that are sure to have matched by now. A reference to any other fails in Java, but not in JavaScript. */
  readonly #matched: Group[] = [];
  #atomicCount = 0;
  #isInLookbehind = false;
  /** A back reference can ignore case only by JavaScript's `i` flag, which holds for the whole expression. */
  #needsIgnoreCase = false;
  #hasCaseSensitivePart = false;

  constructor(
    private readonly scanner: Scanner,
    private readonly isSearch: boolean,
  ) {}

  translate(): Translation {
    const { source, literal = false } = this.#alternatives();
    if (this.scanner.peek() !== '') throw invalidPattern('a ")" closes nothing');
    if (this.#needsIgnoreCase && this.#hasCaseSensitivePart)
      throw unsupported('a back reference under a (?i) that holds for only part of the pattern');
    const expression = new RegExp(this.isSearch ? source : `^(?:${source})$`, this.#needsIgnoreCase ? 'iu' : 'u');
    return { expression, groups: this.#groups, literal };
  }

  #alternatives(): Piece {
    const matchedBefore = this.#matched.length;
    const branches = [this.#sequence()];
    while (this.scanner.accept('|')) {
      this.#matched.length = matchedBefore;
      branches.push(this.#sequence());
      this.#matched.length = matchedBefore;
    }
    return {
      source: branches.map(({ source }) => source).join('|'),
      literal: branches.every(({ literal }) => literal),
    };
  }

  #sequence(): Piece {
    let source = '';
    let literal = false;
    while (!['', '|', ')'].includes(this.scanner.peek())) {
      const flags = this.scanner.take(INLINE_FLAGS);
      if (flags) {
        this.#setFlags(flags[1], flags[2]);
        continue;
      }
      const piece = this.#quantified();
      source += piece.source;
      literal ||= piece.literal ?? false;
    }
    return { source, literal };
  }

  #quantified(): Piece {
    const { scanner } = this;
    const matchedBefore = this.#matched.length;
    const atom = this.#atom();
    const found = scanner.peek() !== '' && scanner.take(QUANTIFIER);
    if (!found) return atom;
    const [quantifier, min, max] = found;
    if (max && Number(max) < Number(min)) throw invalidPattern(`the count ${quantifier} runs backwards`);
    const isOptional = quantifier !== '+' && !Number(min);
    if (isOptional) this.#matched.length = matchedBefore;
    const source = `(?:${atom.source})${quantifier}`;
    const literal = atom.literal && !isOptional;
    if (scanner.accept('+')) return { source: this.#atomic(source, 'a possessive quantifier'), literal };
    return { source: scanner.accept('?') ? `${source}?` : source, literal };
  }

  #atom(): Piece {
    const { scanner } = this;
    if (scanner.accept('(')) return scanner.nested(() => this.#group());
    this.#hasCaseSensitivePart ||= !scanner.hasFlag('i');
    if (scanner.accept('[')) return readClass(scanner);
    if (scanner.sees(QUANTIFIER) || (scanner.peek() === '{' && !scanner.isLenient))
      throw invalidPattern(`a "${scanner.peek()}" repeats nothing, or has no count`);
    if (scanner.accept('\\b{g}')) throw unsupported('a grapheme boundary, \\b{g},');
    if (this.isSearch && scanner.accept('\\G')) throw unsupported('the end of the last match, \\G,');
    const symbol = scanner.take(SYMBOL);
    if (symbol) return { source: symbolSource(symbol[0], scanner) };
    const piece = this.#backReference() ?? readNamedSet(scanner);
    if (piece) return piece;
    const point = scanner.character();
    return { source: literalSource(point, scanner), literal: hasLiteralText(String.fromCodePoint(point)) };
  }

  /** Reads a group whose `(` has been read. */
  #group(): Piece {
    const { scanner } = this;
    const hasForeignName = !scanner.isLenient && scanner.sees(GROUP_NAME_OF_JAVASCRIPT);
    const opening = hasForeignName ? undefined : scanner.take(GROUP_OPENING);
    if (!opening && scanner.peek() === '?')
      throw invalidPattern(`"(${scanner.take(/[^]{1,3}/y)?.[0]}" opens no kind of group that Java has`);
    const [, kind = ':', name, flagsOn, flagsOff] = opening ?? [];
    const group = !opening || name ? this.#addGroup(name) : undefined;

    const outerFlags = scanner.flags;
    const wasInLookbehind = this.#isInLookbehind;
    const matchedBefore = this.#matched.length;
    this.#setFlags(flagsOn, flagsOff);
    this.#isInLookbehind ||= kind.startsWith('<');
    const { source, literal } = this.#alternatives();
    if (!scanner.accept(')')) throw invalidPattern('a "(" is never closed');
    scanner.flags = outerFlags;
    this.#isInLookbehind = wasInLookbehind;

    if (group) {
      this.#matched.push(group);
      return { source: `(?<${group.key}>${source})`, literal };
    }
    if (kind === '>') return { source: this.#atomic(source, 'an atomic group'), literal };
    const isNegative = kind.endsWith('!');
    if (isNegative) this.#matched.length = matchedBefore;
    return { source: `(?${kind}${source})`, literal: literal && !isNegative };
  }

  #addGroup(name: string | undefined): Group {
    if (name && this.#groups.some((group) => group.name === name)) throw invalidPattern(`two groups are named ${name}`);
    const group = { key: `g${this.#groups.length}`, name };
    this.#groups.push(group);
    return group;
  }

  /** Nothing backtracks into a lookahead, so one captures the match, and a back reference then consumes it. */
  #atomic(source: string, what: string): string {
    if (this.#isInLookbehind) throw unsupported(`${what} inside a lookbehind`);
    const key = `a${this.#atomicCount++}`;
    return `(?=(?<${key}>${source}))\\k<${key}>`;
  }

  #backReference(): Piece | undefined {
    const { scanner } = this;
    const [written, firstDigit, name] = scanner.take(BACK_REFERENCE) ?? [];
    if (written === undefined) return undefined;
    const group = name ? this.#groups.find((each) => each.name === name) : this.#numberedGroup(Number(firstDigit));
    if (!scanner.isLenient) this.#checkExact(`the back reference ${written}`, group);
    if (!group) return { source: NEVER };
    this.#needsIgnoreCase ||= scanner.hasFlag('i');
    return { source: `\\k<${group.key}>` };
  }

  #checkExact(what: string, group: Group | undefined): void {
    if (!group || !this.#matched.includes(group)) throw unsupported(`${what}, to a group that may not have matched,`);
    if (this.scanner.hasFlag('i') || this.#isInLookbehind)
      throw unsupported(`${what}, under (?i) or inside a lookbehind,`);
  }

  /** Java reads another digit only while there is a group of that number. */
  #numberedGroup(number: number): Group | undefined {
    const digit = this.scanner.peek();
    const longer = number * 10 + Number(digit);
    const isLonger = /\d/.test(digit) && longer <= this.#groups.length && this.scanner.accept(digit);
    return isLonger ? this.#numberedGroup(longer) : this.#groups[number - 1];
  }

  #setFlags(on = '', off = ''): void {
    const [unknown] = /[^idmsuxU]/.exec(on + off) ?? [];
    if (unknown === 'c') throw unsupported('canonical equivalence, (?c),');
    if (unknown) throw invalidPattern(`(?${unknown}) is not a flag`);
    // `U` implies `u`.
    const flags = new Set(this.scanner.flags + on.replace('U', 'Uu'));
    for (const flag of off.replace('U', 'Uu')) flags.delete(flag);
    this.scanner.flags = [...flags].join('');
  }
}
