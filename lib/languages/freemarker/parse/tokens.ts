import { matchAt, TileworkError, type Limits, type Position } from '../../../engine/plugin.js';

export interface Source {
  readonly text: string;
  readonly limits: Limits;
  at(offset: number): Position;
  /** Absent where the text is data, as for `?eval`. */
  countNode?(offset: number): void;
}

export interface Token {
  readonly kind: 'name' | 'number' | 'string' | 'symbol' | 'end';
  /** As written, but a name is without its backslashes, and an operator has its usual spelling. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

const NAME = /[\p{L}$_@][\p{L}\p{N}\p{M}$_@]*|\\[-.:#]/uy;
const NAME_REST = /[\p{L}\p{N}\p{M}$_@]+|\\[-.:#]/uy;
const NUMBER = /\d+(?:\.\d+)?/y;
/** The symbols of more than one character. Any other character is a symbol by itself. */
const LONG_SYMBOL = /\.\.[.<!*]?|&[lg]t;=?|&amp;&amp;|-&gt;|\\(?:[lg]te?|and)|[-+*/%<>=!]=|->|\+\+|--|&&|\|\||\?\?/y;
const STRING_OPENER = /r?["']/y;
const BLANKS = /[ \t\r\n]+/y;
const COMMENT_OPENER = /[<[][#!]--/y;
const COMMENT_CLOSER = /--[>\]]/g;
const CLOSERS = { '>': /\/?>/y, ']': /\/?\]/y };
const SPELLINGS: Readonly<Record<string, string>> = {
  '&lt;': '<',
  '&lt;=': '<=',
  '&gt;': '>',
  '&gt;=': '>=',
  '\\lt': '<',
  '\\lte': '<=',
  '\\gt': '>',
  '\\gte': '>=',
  '&amp;&amp;': '&&',
  '\\and': '&&',
  '&': '&&',
  '|': '||',
  '-&gt;': '->',
  '..!': '..<',
};

/** Reads the tokens of one tag or interpolation. It never looks past the token that it is asked for. */
export class Tokens {
  /** Where the last token that was taken ends. */
  offset: number;
  /** How many brackets are open that hide the closer. */
  #enclosed = 0;
  #next: Token | undefined;

  /** `closer` ends the tag, if this is one: `>` unless it is in parentheses, and `]` unless it closes a `[`. */
  constructor(
    readonly source: Source,
    start: number,
    private readonly closer?: '>' | ']',
  ) {
    this.offset = start;
  }

  get next(): Token {
    this.#next ??= this.#read(this.offset);
    return this.#next;
  }

  /** Whether the token after the next is this symbol. */
  isSecond(symbol: string): boolean {
    const { kind, text } = this.#read(this.next.end);
    return kind === 'symbol' && text === symbol;
  }

  take(): Token {
    const token = this.next;
    const [open, close] = this.closer === ']' ? '[]' : '()';
    if (token.kind === 'symbol') this.#enclosed += Number(token.text === open) - Number(token.text === close);
    else this.source.countNode?.(token.start);
    this.offset = token.end;
    this.#next = undefined;
    return token;
  }

  /** Whether one of these symbols or words is next. */
  sees(...texts: string[]): boolean {
    return this.next.kind !== 'end' && texts.includes(this.next.text);
  }

  skip(...texts: string[]): string | undefined {
    return this.sees(...texts) ? this.take().text : undefined;
  }

  expect(text: string): void {
    if (!this.skip(text)) this.expected(`"${text}"`);
  }

  name(): string {
    return this.next.kind === 'name' ? this.take().text : this.expected('a name');
  }

  expected(what: string): never {
    const { text, start } = this.next;
    return this.fail(`Expected ${what}, but found ${text ? `"${text.slice(0, 40)}"` : 'the end of the text'}`, start);
  }

  fail(reason: string, offset: number): never {
    throw new TileworkError('EXPRESSION_SYNTAX', reason, { at: this.source.at(offset) });
  }

  #read(from: number): Token {
    const { text } = this.source;
    const start = this.#afterBlanks(from);
    const match = (pattern: RegExp, offset = start): string | undefined => matchAt(pattern, text, offset)?.[0];
    const token = (kind: Token['kind'], written: string, meant = written): Token => ({
      kind,
      text: meant,
      start,
      end: start + written.length,
    });
    const closer = this.closer && this.#enclosed === 0 ? match(CLOSERS[this.closer]) : undefined;
    if (closer || start >= text.length) return token('end', closer ?? '');
    const opener = match(STRING_OPENER);
    if (opener) return token('string', text.slice(start, this.#afterString(start, opener)));
    let name = match(NAME);
    if (name) {
      for (let more = match(NAME_REST, start + name.length); more; more = match(NAME_REST, start + name.length))
        name += more;
      return token('name', name, name.replaceAll('\\', ''));
    }
    const number = match(NUMBER);
    if (number) return token('number', number);
    const symbol = match(LONG_SYMBOL) ?? text.charAt(start);
    return token('symbol', symbol, SPELLINGS[symbol]);
  }

  /** Skips white space and comments. */
  #afterBlanks(from: number): number {
    const { text } = this.source;
    let offset = from;
    for (;;) {
      if (matchAt(BLANKS, text, offset)) offset = BLANKS.lastIndex;
      if (!matchAt(COMMENT_OPENER, text, offset)) return offset;
      if (!matchAt(COMMENT_CLOSER, text, COMMENT_OPENER.lastIndex))
        this.fail('This comment has no closing "-->"', offset);
      offset = COMMENT_CLOSER.lastIndex;
    }
  }

  #afterString(start: number, opener: string): number {
    const { text } = this.source;
    for (let offset = start + opener.length; offset < text.length; offset++) {
      if (text[offset] === opener.at(-1)) return offset + 1;
      if (text[offset] === '\\' && opener[0] !== 'r') offset++;
    }
    return this.fail(`This string has no closing ${opener.at(-1)}`, start);
  }
}
