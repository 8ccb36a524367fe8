import {
  exceeded,
  mapChildren,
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
}

/** No longer than Java allows, or the match would exhaust the stack. */
export const JAVA_NAME = /[\p{ID_Start}$_][\p{ID_Continue}$]{0,65534}/uy;

const SPACE = /\s*/y;

/** A flat chain such as `a + b + c` deepens the tree without nesting, so a tree may be this much deeper. */
const CHAIN_FACTOR = 5;

/** What the stack is sure to hold, whatever the option says. */
const DEEPEST = 200;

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
    return (this.#token ??= this.#scan());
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
    return this.sees(text) && Boolean(this.next());
  }

  expect(text: string): void {
    if (!this.accept(text)) this.unexpected(`"${text}"`);
  }

  /** Gives back the tokens that `read` took, if it finds nothing. */
  attempt<T>(read: () => T | undefined): T | undefined {
    const [offset, token] = [this.offset, this.#token];
    const found = read();
    if (found === undefined) [this.offset, this.#token] = [offset, token];
    return found;
  }

  /** What a sticky pattern matches at an offset. */
  match(pattern: RegExp, offset: number): string | undefined {
    pattern.lastIndex = offset;
    return pattern.exec(this.text)?.[0];
  }

  unexpected(wanted: string): never {
    const { kind, text, start } = this.peek();
    if (kind === 'end')
      this.fail(`The expression "${this.#excerpt(this.start)}" ends where ${wanted} is expected`, this.start);
    this.fail(`Expected ${wanted} in an expression, but found "${text.slice(0, 40)}"`, start);
  }

  fail(reason: string, offset: number, hint?: string, code: ErrorCode = 'EXPRESSION_SYNTAX'): never {
    throw new TileworkError(code, reason, { at: this.options.at(offset), hint });
  }

  /** Every recursion of a parser goes through here. */
  nested<T>(read: () => T): T {
    if (this.#depth++ > Math.min(this.options.limits.nesting, DEEPEST)) this.#tooDeep();
    const found = read();
    this.#depth--;
    return found;
  }

  /** Every node that a parser's loop puts above another goes through here. */
  grown(node: Expression): Expression {
    this.checkChain(this.#height(node));
    return node;
  }

  checkChain(length: number): void {
    if (length > Math.min(this.options.limits.nesting, DEEPEST) * CHAIN_FACTOR) this.#tooDeep();
  }

  #height(node: Expression): number {
    if (node.kind === 'constant' || node.kind === 'variable') return 0;
    let height = this.#heights.get(node) ?? 0;
    if (height > 0) return height;
    mapChildren(node, (child) => ((height = Math.max(height, this.#height(child))), child));
    this.#heights.set(node, height + 1);
    return height + 1;
  }

  #tooDeep(): never {
    const { limits, at } = this.options;
    if (limits.nesting < DEEPEST) throw exceeded(limits, 'nesting', 'An expression', at(this.offset));
    this.fail(`An expression exceeds the highest nesting limit, ${DEEPEST}`, this.offset, undefined, 'LIMIT_EXCEEDED');
  }

  #excerpt(offset: number): string {
    return this.text.slice(offset, offset + 40).split(/[\r\n]/)[0]!;
  }

  #scan(): Token {
    const start = this.offset + this.match(SPACE, this.offset)!.length;
    const token = (kind: Token['kind'], text: string): Token => ({ kind, text, start, end: start + text.length });
    const first = this.text[start];
    if (first === undefined) return token('end', '');
    if (first === '"' || first === "'") return token('string', this.#quoted(start));
    for (const kind of ['symbol', 'number', 'name'] as const) {
      const text = this.match(this.lexicon[kind], start);
      if (text) return token(kind, text);
    }
    return token('symbol', String.fromCodePoint(this.text.codePointAt(start)!));
  }

  #quoted(start: number): string {
    const { text } = this;
    for (let i = start + 1; i < text.length; i += text[i] === '\\' ? 2 : 1) {
      if (text[i] === text[start]) return text.slice(start, i + 1);
    }
    return this.fail(`The string ${this.#excerpt(start)} is never closed`, start);
  }
}
