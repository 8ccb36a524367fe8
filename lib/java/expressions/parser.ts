import {
  callWith,
  captureOf,
  conditional,
  constant,
  didYouMean,
  host,
  join,
  joinText,
  list,
  locate,
  member,
  parseNumber,
  PLACEHOLDER,
  textParts,
  throwUnsettled,
  variable,
  type Expression,
  type ParseOptions,
} from '../../engine/plugin.js';
import { callMethod, callNamed, callReader, javaMember } from '../methods/calls.js';
import { Cursor, type Token } from './cursor.js';
import { truthOf, type Dialect } from './dialect.js';

const NAME_PART = /[\p{ID_Continue}$]{1,65535}/uy;

/** Java's own bound. JavaScript's is not far above what a file can hold. */
export const MOST_ARGUMENTS = 255;

/** Precedence climbing over what all the languages share. The rest is the dialect's. */
export class Parser {
  readonly cursor: Cursor;
  /** The parameters of the lambdas that are open. */
  readonly bound: string[] = [];
  /** How many `?` and map keys wait for their colon. */
  colons = 0;

  constructor(
    text: string,
    start: number,
    private readonly dialect: Dialect,
    readonly options: ParseOptions,
  ) {
    this.cursor = new Cursor(text, start, dialect.lexicon, options);
  }

  expression(): Expression {
    const { cursor } = this;
    return cursor.nested(() => {
      const branches: [Expression, Expression][] = [];
      let last = this.#binary(0);
      for (; cursor.accept('?'); last = this.#binary(0))
        cursor.checkChain(branches.push([last, this.#beforeColon(true)]));
      this.#checkSupported();
      return branches.reduceRight(
        (no, [test, yes]) => cursor.grown(conditional(truthOf(this.dialect.truth, test), yes, no)),
        cursor.grown(last),
      );
    });
  }

  /** An expression that a colon must, or may, follow. One that must is taken. */
  #beforeColon(required: boolean): Expression {
    this.colons++;
    const found = this.expression();
    this.colons--;
    if (required) this.cursor.expect(':');
    return found;
  }

  /** Reads items between commas, and the closing bracket. */
  items(close: string, read = (): Expression => this.expression()): Expression[] {
    const items: Expression[] = [];
    while (!this.cursor.accept(close)) {
      if (items.length > 0 && !this.cursor.accept(',')) this.cursor.unexpected(`"," or "${close}"`);
      items.push(read());
    }
    return items;
  }

  /** Reads `key: value` as a list of the two. */
  entry(): Expression {
    return list([this.#beforeColon(true), this.expression()]);
  }

  /** Reads items, or entries if the first is one. */
  itemsOrEntries(close: string): { items: Expression; isMap: boolean } {
    let isMap: boolean | undefined;
    const items = this.items(close, () => {
      if (isMap !== undefined) return isMap ? this.entry() : this.expression();
      const first = this.#beforeColon(false);
      isMap = this.cursor.accept(':');
      return isMap ? list([first, this.expression()]) : first;
    });
    return { items: list(items), isMap: isMap === true };
  }

  lambda(params: readonly string[], wrap = (body: Expression): Expression => body): Expression {
    this.bound.push(...params);
    const body = wrap(this.expression());
    this.bound.length -= params.length;
    return { kind: 'lambda', params, body };
  }

  /** Reads the arguments of a function, after its `(`. One without a prefix may also be in the model. */
  functionCall(prefix: string, name: string, start: number): Expression {
    const written = prefix ? `${prefix}:${name}` : name;
    const build = this.bound.includes(written) ? undefined : this.options.functions?.(prefix, name);
    if (!build && prefix)
      this.cursor.fail(
        `Unknown function "${written}"`,
        start,
        didYouMean(written, this.options.functionNames?.() ?? []),
      );
    const args = this.items(')');
    if (args.length > MOST_ARGUMENTS) this.cursor.fail(`${written}() has over ${MOST_ARGUMENTS} arguments`, start);
    if (!build)
      return callWith(
        { inScout: throwUnsettled },
        callNamed,
        variable(name),
        member(host('render'), constant('model')),
        constant(name),
        list(args),
      );
    try {
      return build(args);
    } catch (error) {
      throw locate(error, this.options.at(start), [], 'EXPRESSION_SYNTAX');
    }
  }

  /** Reads what follows a dot: a property, or a method with its arguments. */
  selection(object: Expression): Expression {
    const { cursor } = this;
    const { start } = cursor.peek();
    const spliced = this.#splicedName();
    if (!spliced && cursor.peek().kind !== 'name') cursor.unexpected('a name');
    const key = spliced ? join(spliced) : constant(cursor.next().text);
    if (!cursor.accept('(')) return this.dialect.property?.(object, key) ?? javaMember(object, key);
    if (spliced) cursor.fail('A placeholder cannot choose the method that is called', start);
    return callWith({ inScout: callReader }, callMethod, object, key, list(this.items(')')));
  }

  /** The placeholder at an offset, which is then taken. */
  #placeholder(offset: number): Expression | undefined {
    const written = this.options.placeholders && this.cursor.match(PLACEHOLDER, offset);
    const capture = captureOf(written, this.options.placeholders);
    if (capture) this.cursor.moveTo(offset + written!.length);
    return capture;
  }

  seesPlaceholder(): boolean {
    return captureOf(this.cursor.match(PLACEHOLDER, this.cursor.peek().start), this.options.placeholders) !== undefined;
  }

  /** The parts of a name such as `title_{1}`, if it has a placeholder in it. */
  #splicedName(): Expression[] | undefined {
    const { cursor } = this;
    if (!this.options.placeholders || cursor.peek().kind === 'number') return undefined;
    return cursor.attempt(() => {
      const parts: Expression[] = [];
      for (cursor.moveTo(cursor.peek().start); ;) {
        const text = cursor.match(NAME_PART, cursor.offset) ?? '';
        if (text) parts.push(constant(text));
        cursor.moveTo(cursor.offset + text.length);
        const capture = this.#placeholder(cursor.offset);
        if (!capture) return parts.some(({ kind }) => kind === 'member') ? parts : undefined;
        parts.push(capture);
      }
    });
  }

  #binary(least: number): Expression {
    const { cursor, dialect } = this;
    let left = this.#unary();
    for (let operator; (operator = dialect.binary.get(cursor.peek().text.replace(/\s+/, ' ')));) {
      if (operator.precedence < least) break;
      cursor.next();
      left = cursor.grown(operator.build(left, this.#binary(operator.precedence + 1)));
    }
    return left;
  }

  #unary(): Expression {
    const { cursor, dialect } = this;
    const build = dialect.unary.get(cursor.peek().text);
    if (!build) return this.#postfix();
    cursor.next();
    return build(cursor.nested(() => this.#unary()));
  }

  #postfix(): Expression {
    const { cursor } = this;
    let value = this.#primary();
    for (let next; (next = this.dialect.suffix?.(this, value) ?? this.#suffix(value));) value = cursor.grown(next);
    return value;
  }

  #suffix(object: Expression): Expression | undefined {
    if (this.cursor.accept('.')) return this.selection(object);
    if (!this.cursor.accept('[')) return undefined;
    const key = this.expression();
    this.cursor.expect(']');
    return javaMember(object, key);
  }

  #primary(): Expression {
    const { cursor, dialect } = this;
    const spliced = this.#splicedName();
    if (spliced) return spliced.length === 1 ? spliced[0]! : javaMember(variable('requestScope'), join(spliced));
    this.#checkSupported();
    const token = cursor.peek();
    if (dialect.literals.has(token.text)) return constant(dialect.literals.get(cursor.next().text));
    if (token.kind === 'number') return this.#number(cursor.next().text);
    if (token.kind === 'string') return joinText(textParts(this.#unquote(cursor.next()), this.options.placeholders));
    if (dialect.binary.has(token.text)) cursor.unexpected('a value');
    const own = dialect.primary(this);
    if (own) return own;
    if (cursor.accept('(')) {
      const inner = this.expression();
      cursor.expect(')');
      return inner;
    }
    if (token.kind !== 'name') cursor.unexpected('a value');
    cursor.next();
    return cursor.accept('(') ? this.functionCall('', token.text, token.start) : variable(token.text);
  }

  #number(text: string): Expression {
    const digits = this.dialect.lexicon.digits?.(text) ?? text;
    const node = constant(parseNumber(digits) ?? Number(digits));
    this.dialect.number?.(node, text);
    return node;
  }

  #unquote({ text, start }: Token): string {
    return text
      .slice(1, -1)
      .replace(
        /\\(u[\da-fA-F]{4}|[0-3][0-7]{2}|[0-7]{2}|[^])/g,
        (written, code: string, index: number) =>
          (`\\'"`.includes(code) ? code : this.dialect.escape?.(code)) ??
          this.cursor.fail(`Unknown escape ${written} in a string`, start + 1 + index, 'Write a backslash as \\\\.'),
      );
  }

  #checkSupported(): void {
    const what = this.dialect.refused.get(this.cursor.peek().text);
    if (what) this.refuse(what);
  }

  /** Names what begins at the next token, which the language has and we do not. */
  refuse(what: string): never {
    const { text, start } = this.cursor.peek();
    const written = this.cursor.match(/.{0,60}/y, start)!.trim();
    const hint = text === '=' ? 'To compare, write "==".' : 'Work the value out in a preparer, or in a function.';
    return this.cursor.fail(`Expressions do not support ${what}: ${written}`, start, hint, 'UNSUPPORTED');
  }
}
