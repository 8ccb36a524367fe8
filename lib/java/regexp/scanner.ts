import { invalidPattern, type TileworkError } from '../../engine/plugin.js';

const CONTROLS: Readonly<Record<string, number>> = { a: 7, e: 27, f: 12, n: 10, r: 13, t: 9 };

/** Deeper than any real pattern, and far from the end of the stack. */
const MAX_DEPTH = 100;

/** A cursor over a Java regular expression, with the flags in force there. */
export class Scanner {
  flags = '';
  readonly #source: string;
  #index = 0;
  #depth = 0;

  constructor(source: string) {
    // Java also resolves quotations before it parses, so they work inside a class.
    this.#source = source.replace(/\\Q([^]*?)(?:\\E|$)|\\[^]/g, (escape, quoted?: string) =>
      quoted === undefined ? escape : Array.from(quoted, (char) => `\\x{${hex(char.codePointAt(0)!)}}`).join(''),
    );
  }

  has(flag: string): boolean {
    return this.flags.includes(flag);
  }

  /** The next character that counts, or `''` at the end. */
  peek(): string {
    if (this.has('x')) while (this.take(/[ \t-\r]+|#[^\n\r]*/y));
    return this.#source.charAt(this.#index);
  }

  eat(text: string): boolean {
    const found = this.peek() !== '' && this.#source.startsWith(text, this.#index);
    if (found) this.#index += text.length;
    return found;
  }

  /** `sticky` has the `y` flag. */
  take(sticky: RegExp): RegExpExecArray | undefined {
    sticky.lastIndex = this.#index;
    const found = sticky.exec(this.#source) ?? undefined;
    if (found) this.#index = sticky.lastIndex;
    return found;
  }

  nested<Result>(read: () => Result): Result {
    if (++this.#depth > MAX_DEPTH) throw invalidPattern(`its brackets nest more than ${MAX_DEPTH} deep`);
    const result = read();
    this.#depth--;
    return result;
  }

  /** One character, plain or escaped, as a code point. */
  character(): number {
    if (!this.take(/\\/y)) return this.take(/[^]/uy)![0].codePointAt(0)!;
    const pair = this.take(/u([dD][89abAB][\da-fA-F]{2})\\u([dD][c-fC-F][\da-fA-F]{2})/y);
    if (pair) return String.fromCharCode(parseInt(pair[1]!, 16), parseInt(pair[2]!, 16)).codePointAt(0)!;
    const number = this.take(/x[\da-fA-F]{2}|u[\da-fA-F]{4}|x\{0*(?:10|[\da-fA-F])?[\da-fA-F]{1,4}\}/y);
    if (number) return parseInt(number[0].replace(/[xu{}]/g, ''), 16);
    const octal = this.take(/0(?:[0-3][0-7]{2}|[0-7]{1,2})/y);
    if (octal) return parseInt(octal[0], 8);
    const control = this.take(/c([^])/y);
    if (control) return control[1]!.charCodeAt(0) ^ 64;
    const char = this.take(/[^]/uy)?.[0];
    if (char === undefined) throw invalidPattern('it ends in a backslash');
    if (char === 'N') throw unsupported('a character by name, \\N{…},');
    if (char === 'X') throw unsupported('a grapheme cluster, \\X,');
    if (/[a-z\d]/i.test(char) && !CONTROLS[char]) throw invalidPattern(`\\${char} is not a valid escape here`);
    return CONTROLS[char] ?? char.codePointAt(0)!;
  }
}

export function hex(point: number): string {
  return point.toString(16);
}

export function unsupported(what: string): TileworkError {
  return invalidPattern(`${what} has no equivalent in JavaScript`);
}
