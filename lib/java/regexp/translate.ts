import { hasLiteralText, invalidPattern } from '../../engine/plugin.js';
import { range, readClass, readNamedSet } from './classes.js';
import { shorthand } from './properties.js';
import { Scanner, unsupported } from './scanner.js';

/** One of Java's capturing groups. `key` names it in the result, whose numbers are not Java's. */
export interface Group {
  readonly key: string;
  readonly name: string | undefined;
}

export interface Translation {
  readonly expression: RegExp;
  readonly groups: readonly Group[];
  /** Whether every match holds some literal text besides separators. */
  readonly literal: boolean;
}

interface Piece {
  readonly source: string;
  readonly literal?: boolean | undefined;
}

/** A Java regular expression as a JavaScript one that matches whole names. */
export function translate(java: string): Translation {
  const scanner = new Scanner(java);
  const translator = new Translator(scanner);
  const { source, literal = false } = translator.alternatives();
  if (scanner.peek() !== '') throw invalidPattern('a ")" closes nothing');
  return { expression: new RegExp(`^(?:${source})$`, 'u'), groups: translator.groups, literal };
}

class Translator {
  readonly groups: Group[] = [];
  /** The groups that are sure to have matched by now. A reference to any other fails in Java, but not in JavaScript. */
  readonly #matched: Group[] = [];
  #atomics = 0;
  #behind = false;

  constructor(private readonly scanner: Scanner) {}

  alternatives(): Piece {
    const matched = this.#matched.length;
    const branches = [this.#sequence()];
    while (this.scanner.eat('|')) {
      this.#matched.length = matched;
      branches.push(this.#sequence());
      this.#matched.length = matched;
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
      const flags = this.scanner.take(/\(\?([a-zA-Z]*)(?:-([a-zA-Z]*))?\)/y);
      if (flags) {
        this.#setFlags(flags[1], flags[2]);
        continue;
      }
      const piece = this.#repeated();
      source += piece.source;
      literal ||= piece.literal ?? false;
    }
    return { source, literal };
  }

  #repeated(): Piece {
    const { scanner } = this;
    const matched = this.#matched.length;
    const atom = this.#atom();
    const found = scanner.peek() && scanner.take(/[?*+]|\{(\d+)(?:,(\d*))?\}/y);
    if (!found) return atom;
    const [count, least, most] = found;
    if (most && Number(most) < Number(least)) throw invalidPattern(`the count ${count} runs backwards`);
    const optional = count !== '+' && !Number(least);
    if (optional) this.#matched.length = matched;
    const source = `(?:${atom.source})${count}`;
    const literal = atom.literal && !optional;
    if (scanner.eat('+')) return { source: this.#atomic(source, 'a possessive quantifier'), literal };
    return { source: scanner.eat('?') ? `${source}?` : source, literal };
  }

  #atom(): Piece {
    const { scanner } = this;
    if (scanner.eat('(')) return scanner.nested(() => this.#group());
    if (scanner.eat('[')) return readClass(scanner);
    if ('?*+{'.includes(scanner.peek())) throw invalidPattern(`a "${scanner.peek()}" repeats nothing, or has no count`);
    if (scanner.eat('\\b{g}')) throw unsupported('a grapheme boundary, \\b{g},');
    const symbol = scanner.take(/[.^$]|\\[AGzZbBR]/y);
    if (symbol) return { source: symbolSource(symbol[0], scanner) };
    const piece = this.#reference() ?? readNamedSet(scanner);
    if (piece) return piece;
    const point = scanner.character();
    return { source: range(point, point, scanner).source, literal: hasLiteralText(String.fromCodePoint(point)) };
  }

  #group(): Piece {
    const { scanner } = this;
    const opening = scanner.take(/\?(?:(<?[=!]|>)|<([a-zA-Z][a-zA-Z\d]*)>|([a-zA-Z]*)(?:-([a-zA-Z]*))?:)/y);
    if (!opening && scanner.peek() === '?') {
      throw invalidPattern(`"(${scanner.take(/[^]{1,3}/y)![0]}" opens no kind of group that Java has`);
    }
    const [, kind = ':', name, on, off] = opening ?? [];
    if (name && this.groups.some((group) => group.name === name)) throw invalidPattern(`two groups are named ${name}`);
    const group = !opening || name ? { key: `g${this.groups.length}`, name } : undefined;
    if (group) this.groups.push(group);

    const [flags, behind, matched] = [scanner.flags, this.#behind, this.#matched.length];
    this.#setFlags(on, off);
    this.#behind ||= kind.startsWith('<');
    const { source, literal } = this.alternatives();
    if (!scanner.eat(')')) throw invalidPattern('a "(" is never closed');
    [scanner.flags, this.#behind] = [flags, behind];

    if (kind === '>') return { source: this.#atomic(source, 'an atomic group'), literal };
    const negative = kind.endsWith('!');
    if (negative) this.#matched.length = matched;
    if (group) this.#matched.push(group);
    return { source: `(?${group ? `<${group.key}>` : kind}${source})`, literal: literal && !negative };
  }

  /** A lookahead gives nothing back, and the reference then consumes what it saw. */
  #atomic(source: string, what: string): string {
    if (this.#behind) throw unsupported(`${what} inside a lookbehind`);
    const key = `a${this.#atomics++}`;
    return `(?=(?<${key}>${source}))\\k<${key}>`;
  }

  #reference(): Piece | undefined {
    const { scanner, groups } = this;
    const [written, first, name] = scanner.take(/\\(?:([1-9])|k<(\w+)>)/y) ?? [];
    if (written === undefined) return undefined;
    let number = Number(first);
    // Java reads another digit only while there is a group of that number.
    while (/\d/.test(scanner.peek()) && number * 10 + Number(scanner.peek()) <= groups.length) {
      number = number * 10 + Number(scanner.take(/\d/y)![0]);
    }
    const group = name ? groups.find((each) => each.name === name) : groups[number - 1];
    const what = `the back reference ${written}`;
    if (!group || !this.#matched.includes(group)) throw unsupported(`${what}, to a group that may not have matched,`);
    if (scanner.has('i') || this.#behind) throw unsupported(`${what}, under (?i) or inside a lookbehind,`);
    return { source: `\\k<${group.key}>` };
  }

  #setFlags(on = '', off = ''): void {
    const [unknown] = /[^idmsuxU]/.exec(on + off) ?? [];
    if (unknown === 'c') throw unsupported('canonical equivalence, (?c),');
    if (unknown) throw invalidPattern(`(?${unknown}) is not a flag`);
    const [added, removed] = [on, off].map((flags) => flags.replace('U', 'Uu'));
    this.scanner.flags = [...new Set(this.scanner.flags + added)].filter((flag) => !removed!.includes(flag)).join('');
  }
}

/** The result has neither the `m` nor the `s` flag, so there `^` and `$` are the two ends of the name. */
function symbolSource(symbol: string, scanner: Scanner): string {
  const unix = scanner.has('d');
  const breaks = unix ? '\\n' : '\\n\\r\\x85\\u2028\\u2029';
  const notInCrlf = unix ? '' : '(?!(?<=\\r)\\n)';
  const lastLineEnd = `${notInCrlf}(?=(?:${unix ? '' : '\\r\\n|'}[${breaks}])?$)`;
  const word = `[${scanner.has('U') ? shorthand('w', scanner) : '\\p{L}\\p{Nd}_'}]`;
  const boundary = `(?<=${word})(?!${word})|(?<!${word})(?=${word})`;
  switch (symbol) {
    case '.':
      return scanner.has('s') ? '[^]' : `[^${breaks}]`;
    case '^':
      return scanner.has('m') ? `(?<![^${breaks}])${notInCrlf}(?!$)` : '^';
    case '$':
      return scanner.has('m') ? `${notInCrlf}(?![^${breaks}])` : lastLineEnd;
    case '\\Z':
      return lastLineEnd;
    case '\\z':
      return '$';
    case '\\b':
      return `(?:${boundary})`;
    case '\\B':
      return `(?!${boundary})`;
    case '\\R':
      return `(?:\\r\\n|[${shorthand('v', scanner)}])`;
    default:
      return '^';
  }
}
