import {
  childrenOf,
  limitExceeded,
  matchAt,
  TileworkError,
  type ErrorCode,
  type Expression,
  type ParseOptions,
} from '../../engine/plugin.js';

export interface Token {
  readonly kind: 'name' | 'number' | 'string' | 'symbol' | 'end';
  /** As written, so a string has its quotes and is never taken for a word or a symbol. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

/** A language's tokens, as sticky patterns. Strings are quoted, and any other character is a symbol by itself. */
export interface Lexicon {
  /** The symbols of more than one character. They are tried first. */
  readonly symbol: RegExp;
  readonly number: RegExp;
  readonly name: RegExp;
  /** A number's token as JavaScript writes it, if that differs. */
  readonly digits?: (written: string) => string;
  /** The character for what follows a backslash in a string, other than a quote or a backslash. */
  readonly escape?: (code: string) => string | undefined;
}

/** No longer than Java allows, or the match would exhaust the stack. */
export const JAVA_NAME = /[\p{ID_Start}$_][\p{ID_Continue}$]{0,65534}/uy;

const SPACE = /\s*/y;
/** By its code in hexadecimal or octal, or by one character. */
const STRING_ESCAPE = /\\(u[\da-fA-F]{4}|[0-3][0-7]{2}|[0-7]{2}|[^])/g;
/** How much of the source an error quotes. */
const EXCERPT_LENGTH = 40;

/** A flat chain such as `a + b + c` deepens the tree without nesting, so a tree may be this much deeper. */
const CHAIN_FACTOR = 5;

/** What the stack is sure to hold, whatever the option says. */
const MAX_NESTING = 200;

/** Reads tokens as they are asked for, never beyond the expression, and holds a parser to the nesting limit. */
export class Cursor {
  /** Just past the last token that was taken. */
  offset: number;
  #token: Token | undefined;
  #depth = 0;
  readonly #heights = new Map<Expression, number>();

  constructor(
    readonly text: string,
    readonly start: number,
    private readonly lexicon: Lexicon,
    private readonly options: Pick<ParseOptions, 'limits' | 'at' | 'countNode'>,
  ) {
    this.offset = start;
  }

  peek(): Token {
    this.#token ??= this.#scan();
    return this.#token;
  }

  next(): Token {
    const token = this.peek();
    if (token.kind !== 'symbol') this.options.countNode?.(token.start);
    this.moveTo(token.end);
    return token;
  }

  moveTo(offset: number): void {
    this.offset = offset;
    this.#token = undefined;
  }

  sees(text: string): boolean {
    return this.peek().text === text;
  }

  accept(text: string): boolean {
    const found = this.sees(text);
    if (found) this.next();
    return found;
  }

  expect(text: string): void {
    if (!this.accept(text)) this.unexpected(`"${text}"`);
  }

  /** Gives back the tokens that `read` took, if it finds nothing. */
  tryRead<T>(read: () => T | undefined): T | undefined {
    const { offset } = this;
    const token = this.#token;
    const found = read();
    if (found === undefined) {
      this.offset = offset;
      this.#token = token;
    }
    return found;
  }

  /** What a sticky pattern matches at an offset. */
  match(pattern: RegExp, offset: number): string | undefined {
    return matchAt(pattern, this.text, offset)?.[0];
  }

  /** The value of a string's token. */
  unquote({ text, start }: Token): string {
    const contentStart = start + 1;
    return text.slice(1, -1).replace(STRING_ESCAPE, (written, code: string, index: number) => {
      const char = ['\\', "'", '"'].includes(code) ? code : this.lexicon.escape?.(code);
      if (char !== undefined) return char;
      return this.fail(`Unknown escape ${written} in a string`, contentStart + index, 'Write a backslash as \\\\.');
    });
  }

  unexpected(wanted: string): never {
    const { kind, text, start } = this.peek();
    if (kind === 'end')
      this.fail(`The expression "${this.#excerpt(this.start)}" ends where ${wanted} is expected`, this.start);
    this.fail(`Expected ${wanted} in an expression, but found "${text.slice(0, EXCERPT_LENGTH)}"`, start);
  }

  fail(reason: string, offset: number, hint?: string, code: ErrorCode = 'EXPRESSION_SYNTAX'): never {
    throw new TileworkError(code, reason, { at: this.options.at(offset), hint });
  }

  /** Every recursion of a parser goes through here. */
  nested<T>(read: () => T): T {
    if (this.#depth++ > Math.min(this.options.limits.nesting, MAX_NESTING)) this.#failTooDeep();
    const found = read();
    this.#depth--;
    return found;
  }

  /** Returns `node`, unless it is too high. Every node that a parser's loop puts above another goes through here. */
  withinHeight(node: Expression): Expression {
    this.checkChainLength(this.#height(node));
    return node;
  }

  checkChainLength(length: number): void {
    if (length > Math.min(this.options.limits.nesting, MAX_NESTING) * CHAIN_FACTOR) this.#failTooDeep();
  }

  #height(node: Expression): number {
    if (node.kind === 'constant' || node.kind === 'variable') return 0;
    const known = this.#heights.get(node);
    if (known !== undefined) return known;
    const height = 1 + childrenOf(node).reduce((highest, child) => Math.max(highest, this.#height(child)), 0);
    this.#heights.set(node, height);
    return height;
  }

  #failTooDeep(): never {
    const { limits, at } = this.options;
    if (limits.nesting < MAX_NESTING) throw limitExceeded(limits, 'nesting', 'An expression', at(this.offset));
    this.fail(
      `An expression exceeds the highest nesting limit, ${MAX_NESTING}`,
      this.offset,
      undefined,
      'LIMIT_EXCEEDED',
    );
  }

  #excerpt(offset: number): string {
    return this.text.slice(offset, offset + EXCERPT_LENGTH).replace(/[\r\n][^]*/, '');
  }

  #scan(): Token {
    const start = this.offset + (this.match(SPACE, this.offset)?.length ?? 0);
    const token = (kind: Token['kind'], text: string): Token => ({ kind, text, start, end: start + text.length });
    const codePoint = this.text.codePointAt(start);
    if (codePoint === undefined) return token('end', '');
    const first = String.fromCodePoint(codePoint);
    if (first === '"' || first === "'") return token('string', this.#quoted(start));
    for (const kind of ['symbol', 'number', 'name'] as const) {
      const text = this.match(this.lexicon[kind], start);
      if (text) return token(kind, text);
    }
    return token('symbol', first);
  }

  #quoted(start: number): string {
    const { text } = this;
    for (let i = start + 1; i < text.length; i += text[i] === '\\' ? 2 : 1) {
      if (text[i] === text[start]) return text.slice(start, i + 1);
    }
    return this.fail(`The string ${this.#excerpt(start)} is never closed`, start);
  }
}
