import { invalidPattern, matchAt, type TileworkError } from '../../engine/plugin.js';

const CONTROL_CHARACTERS: Readonly<Record<string, number>> = { a: 7, e: 27, f: 12, n: 10, r: 13, t: 9 };
const BACKSPACE = 8;

/** `\Q…\E`. Any other escape matches too, so that the `Q` of `\\Q` begins nothing. */
const QUOTATION = /\\Q([^]*?)(?:\\E|$)|\\[^]/g;
const SPACE_OR_COMMENT = /[ \t-\r]+|#[^\n\r]*/y;

// What may follow a backslash.
const SURROGATE_PAIR = /u([dD][89abAB][\da-fA-F]{2})\\u([dD][c-fC-F][\da-fA-F]{2})/y;
const HEXADECIMAL = /x[\da-fA-F]{2}|u[\da-fA-F]{4}|x\{0*(?:10|[\da-fA-F])?[\da-fA-F]{1,4}\}/y;
const OCTAL = /0(?:[0-3][0-7]{2}|[0-7]{1,2})/y;
/** These mean something in Java, though not inside a class, or not at the end of a range. */
const HAS_MEANING = /[ABDGHPRSVWZdhpsvwz]/;

/** Deeper than any real pattern, and far from the end of the stack. */
const MAX_DEPTH = 100;

/** A cursor over a Java regular expression, with the flags in force there. */
export class Scanner {
  flags = '';
  readonly #source: string;
  #index = 0;
  #depth = 0;

  /** For `isLenient`, see `TranslateOptions`. */
  constructor(
    source: string,
    readonly isLenient: boolean,
  ) {
    // Java also resolves quotations before it parses, so they work inside a class.
    this.#source = source.replace(QUOTATION, (escape, quoted?: string) =>
      quoted === undefined ? escape : Array.from(quoted, (char) => `\\x{${codePointOf(char).toString(16)}}`).join(''),
    );
  }

  hasFlag(flag: string): boolean {
    return this.flags.includes(flag);
  }

  /** The next character, or `''` at the end. Under `(?x)`, white space and comments are skipped first. */
  peek(): string {
    if (this.hasFlag('x')) while (this.take(SPACE_OR_COMMENT));
    return this.#source.charAt(this.#index);
  }

  accept(text: string): boolean {
    const found = this.peek() !== '' && this.#source.startsWith(text, this.#index);
    if (found) this.#index += text.length;
    return found;
  }

  /** Whether a pattern with the `y` flag matches here. */
  sees(sticky: RegExp): boolean {
    return matchAt(sticky, this.#source, this.#index) !== null;
  }

  /** Moves past what a pattern with the `y` flag matches here, if it does. */
  take(sticky: RegExp): RegExpExecArray | undefined {
    const found = matchAt(sticky, this.#source, this.#index) ?? undefined;
    if (found) this.#index = sticky.lastIndex;
    return found;
  }

  nested<Result>(read: () => Result): Result {
    if (++this.#depth > MAX_DEPTH) throw invalidPattern(`its brackets nest more than ${MAX_DEPTH} deep`);
    const result = read();
    this.#depth--;
    return result;
  }

  /** Reads one character, plain or escaped, as a code point. */
  character(): number {
    const char = this.#takeCharacter();
    return char === '\\' ? this.#escapedCharacter() : codePointOf(char);
  }

  #takeCharacter(): string {
    return this.take(/[^]/uy)?.[0] ?? '';
  }

  #escapedCharacter(): number {
    const [, high, low] = this.take(SURROGATE_PAIR) ?? [];
    if (high && low) return codePointOf(String.fromCharCode(parseInt(high, 16), parseInt(low, 16)));
    const hexadecimal = this.take(HEXADECIMAL);
    if (hexadecimal) return parseInt(hexadecimal[0].replace(/[xu{}]/g, ''), 16);
    const octal = this.take(OCTAL);
    if (octal) return parseInt(octal[0], 8);
    const control = this.take(/c[^]/y);
    if (control) return control[0].charCodeAt(1) ^ 0x40;

    const char = this.#takeCharacter();
    if (char === '') throw invalidPattern('it ends in a backslash');
    if (char === 'N') throw unsupported('a character by name, \\N{…},');
    if (char === 'X') throw unsupported('a grapheme cluster, \\X,');
    if (!/[a-z\d]/i.test(char)) return codePointOf(char);
    const point = CONTROL_CHARACTERS[char] ?? (this.isLenient ? escapeInJavaScript(char) : undefined);
    if (point === undefined) throw invalidPattern(`\\${char} is not a valid escape here`);
    return point;
  }
}

/** To JavaScript, a digit is octal, and a letter that has no meaning after a backslash is itself. */
function escapeInJavaScript(char: string): number | undefined {
  if (/[0-7]/.test(char)) return Number(char);
  if (char === 'b') return BACKSPACE;
  return HAS_MEANING.test(char) ? undefined : codePointOf(char);
}

export function codePointOf(char: string): number {
  return char.codePointAt(0) ?? NaN;
}

export function unsupported(what: string): TileworkError {
  return invalidPattern(`${what} has no equivalent in JavaScript`);
}
