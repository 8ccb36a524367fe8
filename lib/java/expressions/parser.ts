// The parser that EL, MVEL and OGNL share. It climbs precedence, and asks a `Dialect` for all in which they differ.

import {
  ambient,
  callWith,
  conditional,
  constant,
  didYouMean,
  join,
  joinText,
  list,
  locate,
  member,
  parseNumber,
  textParts,
  throwUnsettled,
  variable,
  type Expression,
  type Helper,
  type ParseOptions,
} from '../../engine/plugin.js';
import { callMethod, callReader } from '../methods/calls.js';
import { callNamed } from '../methods/functions.js';
import { javaMember } from '../methods/members.js';
import { truthOf } from './conditions.js';
import { Cursor, type Lexicon } from './cursor.js';
import { readNameWithPlaceholder } from './placeholders.js';

/** Java's own bound. JavaScript's is not far above what a file can hold. */
export const MAX_ARGUMENTS = 255;

export type BuildBinary = (left: Expression, right: Expression) => Expression;

/** What sets one language apart. A hook that returns nothing must have taken no token. */
export interface Dialect {
  readonly lexicon: Lexicon;
  readonly literals: ReadonlyMap<string, unknown>;
  readonly binary: ReadonlyMap<string, { readonly precedence: number; readonly build: BuildBinary }>;
  readonly unary: ReadonlyMap<string, (operand: Expression) => Expression>;
  /** Reads a value as a condition. */
  readonly truth: Helper;
  /** Tokens that begin something unsupported, and what that is. */
  readonly refused: ReadonlyMap<string, string>;
  /** Is told of each number, with its spelling. */
  number?(node: Expression, written: string): void;
  /** Reads a value of a kind that only this language has. */
  primary(parser: Parser): Expression | undefined;
  /** Reads what only this language allows after a value. */
  suffix?(parser: Parser, object: Expression): Expression | undefined;
  /** Builds `object.key`, where that is not an ordinary property. */
  property?(object: Expression, key: Expression): Expression | undefined;
}

export class Parser {
  readonly cursor: Cursor;
  /** The parameters of the lambdas that are open. */
  readonly lambdaParameters: string[] = [];
  /** How many `?` and map keys wait for their colon. */
  pendingColons = 0;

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
      // `a ? b : c ? d : e` is read by a loop, so that a long chain does not count as nesting.
      const branches: { test: Expression; yes: Expression }[] = [];
      let last = this.#binary(0);
      while (cursor.accept('?')) {
        branches.push({ test: truthOf(this.dialect.truth, last), yes: this.#beforeColon() });
        cursor.expect(':');
        cursor.checkChainLength(branches.length);
        last = this.#binary(0);
      }
      this.#checkSupported();
      return branches.reduceRight(
        (no, { test, yes }) => cursor.withinHeight(conditional(test, yes, no)),
        cursor.withinHeight(last),
      );
    });
  }

  /** Reads an expression that a colon may follow. */
  #beforeColon(): Expression {
    this.pendingColons++;
    const found = this.expression();
    this.pendingColons--;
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
    const key = this.#beforeColon();
    this.cursor.expect(':');
    return list([key, this.expression()]);
  }

  /** Reads items, or entries if the first is one. */
  itemsOrEntries(close: string): { items: Expression; isMap: boolean } {
    let isMap: boolean | undefined;
    const items = this.items(close, () => {
      if (isMap !== undefined) return isMap ? this.entry() : this.expression();
      const first = this.#beforeColon();
      isMap = this.cursor.accept(':');
      return isMap ? list([first, this.expression()]) : first;
    });
    return { items: list(items), isMap: isMap === true };
  }

  /** Reads the body of a lambda. */
  lambda(params: readonly string[], wrap = (body: Expression): Expression => body): Expression {
    this.lambdaParameters.push(...params);
    const body = wrap(this.expression());
    this.lambdaParameters.length -= params.length;
    return { kind: 'lambda', params, body };
  }

  /** Reads the arguments of a function, after its `(`. One without a prefix may also be in the model. */
  functionCall(prefix: string, name: string, start: number): Expression {
    const { cursor, options } = this;
    const written = prefix ? `${prefix}:${name}` : name;
    const build = this.lambdaParameters.includes(written) ? undefined : options.functions?.(prefix, name);
    if (!build && prefix)
      cursor.fail(`Unknown function "${written}"`, start, didYouMean(written, options.functionNames?.() ?? []));
    const args = this.items(')');
    if (args.length > MAX_ARGUMENTS) cursor.fail(`${written}() has over ${MAX_ARGUMENTS} arguments`, start);
    if (!build) {
      const model = member(ambient('render'), constant('model'));
      return callWith({ inScout: throwUnsettled }, callNamed, variable(name), model, constant(name), list(args));
    }
    try {
      return build(args);
    } catch (error) {
      throw locate(error, options.at(start), [], 'EXPRESSION_SYNTAX');
    }
  }

  /** Reads what follows a dot: a property, or a method with its arguments. */
  selection(object: Expression): Expression {
    const { cursor } = this;
    const { start } = cursor.peek();
    const nameParts = readNameWithPlaceholder(cursor, this.options);
    if (!nameParts && cursor.peek().kind !== 'name') cursor.unexpected('a name');
    const key = nameParts ? join(nameParts) : constant(cursor.next().text);
    if (!cursor.accept('(')) return this.dialect.property?.(object, key) ?? javaMember(object, key);
    if (nameParts) cursor.fail('A placeholder cannot choose the method that is called', start);
    return callWith({ inScout: callReader }, callMethod, object, key, list(this.items(')')));
  }

  #binary(minPrecedence: number): Expression {
    const { cursor, dialect } = this;
    let left = this.#unary();
    for (;;) {
      // OGNL's `not in` is one token, with any white space in it.
      const operator = dialect.binary.get(cursor.peek().text.replace(/\s+/, ' '));
      if (!operator || operator.precedence < minPrecedence) return left;
      cursor.next();
      left = cursor.withinHeight(operator.build(left, this.#binary(operator.precedence + 1)));
    }
  }

  #unary(): Expression {
    const { cursor, dialect } = this;
    const build = dialect.unary.get(cursor.peek().text);
    if (!build) return this.#postfix();
    cursor.next();
    return build(cursor.nested(() => this.#unary()));
  }

  #postfix(): Expression {
    let value = this.#primary();
    for (;;) {
      const longer = this.dialect.suffix?.(this, value) ?? this.#suffix(value);
      if (!longer) return value;
      value = this.cursor.withinHeight(longer);
    }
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
    const nameParts = readNameWithPlaceholder(cursor, this.options);
    // A placeholder alone is the captured text. As part of a name, it chooses a variable of the request.
    if (nameParts?.length === 1 && nameParts[0]) return nameParts[0];
    if (nameParts) return javaMember(variable('requestScope'), join(nameParts));
    this.#checkSupported();
    const token = cursor.peek();
    if (dialect.literals.has(token.text)) return constant(dialect.literals.get(cursor.next().text));
    if (token.kind === 'number') return this.#number(cursor.next().text);
    if (token.kind === 'string') return joinText(textParts(cursor.unquote(cursor.next()), this.options.placeholders));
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

  #checkSupported(): void {
    const what = this.dialect.refused.get(this.cursor.peek().text);
    if (what) this.refuse(what);
  }

  /** Fails at the next token, which begins something that the language has and Tilework does not support. */
  refuse(what: string): never {
    const { text, start } = this.cursor.peek();
    const written = this.cursor.match(/.{0,60}/y, start)?.trim();
    const hint = text === '=' ? 'To compare, write "==".' : 'Work the value out in a preparer, or in a function.';
    return this.cursor.fail(`Expressions do not support ${what}: ${written}`, start, hint, 'UNSUPPORTED');
  }
}
