import { exceeded, type Position, type TileworkError } from '../../../engine/plugin.js';
import { snakeCase } from './parts.js';
import { Tokens, type Source, type Token } from './tokens.js';

/** A FreeMarker expression. What a name means depends on the directives around it, so that is settled later. */
export interface Term {
  readonly kind: Leaf | 'join' | 'numeral' | 'list' | 'hash' | 'group' | 'lambda' | Operation;
  /** The literal, name or operator. Of a `numeral`, which is `#{…}`, the pattern that it formats by. */
  readonly text: string;
  readonly args: readonly Term[];
  /** As written, for messages. */
  readonly written: string;
  readonly depth: number;
  readonly at: Position;
}

type Leaf = 'string' | 'number' | 'boolean' | 'name' | 'special';
type Operation = 'index' | 'call' | 'builtIn' | 'default' | 'exists' | 'unary' | 'binary' | 'range';

const WORDS: Readonly<Record<string, string>> = { lt: '<', lte: '<=', gt: '>', gte: '>=', '=': '==' };
const RESERVED = ['as', 'in', 'using', 'lt', 'lte', 'gt', 'gte'];
const RANGES = ['..', '..<', '..*'];
/** The loosest first. */
const LEVELS = [
  ['||'],
  ['&&'],
  ['==', '=', '!='],
  ['<', '<=', '>', '>=', 'lt', 'lte', 'gt', 'gte'],
  RANGES,
  ['+', '-'],
  ['*', '/', '%'],
];
const ESCAPES = new Map(Object.entries({ n: '\n', r: '\r', t: '\t', b: '\b', f: '\f', l: '<', g: '>', a: '&' }));

/** The most decimal places of `#{…}`. */
const MOST_PLACES = 50;

export class TermReader extends Tokens {
  constructor(
    source: Source,
    start: number,
    closer?: '>' | ']',
    private depth = 0,
  ) {
    super(source, start, closer);
  }

  get seesTerm(): boolean {
    const { kind, text } = this.next;
    return kind === 'symbol'
      ? this.sees('(', '[', '{', '.', '-', '+', '!')
      : kind !== 'end' && !RESERVED.includes(text);
  }

  term(): Term {
    return this.#nested(() => this.#binary(0));
  }

  /** The rest of an interpolation, after its `${` or `#{`. */
  interpolation(opener: string): Term {
    const { start } = this.next;
    const term = this.term();
    if (opener === '${') return this.#before('}', term);
    const pattern = this.skip(';') ? this.#numeralPattern() : `0.${'#'.repeat(MOST_PLACES)}`;
    return this.#before('}', this.#make(start, 'numeral', pattern, [term]));
  }

  /** Terms with commas or spaces between them. */
  terms(): Term[] {
    const terms: Term[] = [];
    while (this.seesTerm || (terms.length > 0 && this.skip(','))) terms.push(this.#argument());
    return terms;
  }

  /** What `<@` calls. A space ends it, or `<@list [1]/>` would be a look-up. */
  callee(): Term {
    return this.#postfix(true);
  }

  variable(): Term {
    return this.#make(this.next.start, 'name', this.name());
  }

  /** The name of a variable or a macro, which may be in quotes. */
  target(): string {
    if (this.next.kind !== 'string') return this.name();
    const { start } = this.next;
    const { kind, text } = this.#string(this.take());
    return kind === 'string' ? text : this.fail('This name cannot hold an interpolation', start);
  }

  /** Reads a format such as `m1M3`: the least number of decimal places, and the most. */
  #numeralPattern(): string {
    const { start, text } = this.next;
    if (!/^(m\d+(M\d+)?|M\d+(m\d+)?)$/.test(text)) this.expected('a format such as m1M3');
    this.take();
    const least = Number(/m(\d+)/.exec(text)?.[1] ?? 0);
    const most = Number(/M(\d+)/.exec(text)?.[1] ?? least);
    if (least > most) this.fail(`The format ${text} asks for more decimal places than it allows`, start);
    if (most > MOST_PLACES) this.fail(`A format can have at most ${MOST_PLACES} decimal places`, start);
    return most === 0 ? '0' : `0.${'0'.repeat(least).padEnd(most, '#')}`;
  }

  #nested(read: () => Term): Term {
    if (++this.depth > this.source.limits.nesting) throw this.#tooDeep(this.next.start);
    const term = read();
    this.depth--;
    return term;
  }

  #tooDeep(offset: number): TileworkError {
    return exceeded(this.source.limits, 'nesting', 'The nesting of an expression', this.source.at(offset));
  }

  #make(start: number, kind: Term['kind'], text: string, args: readonly Term[] = []): Term {
    const depth = args.reduce((deepest, arg) => Math.max(deepest, arg.depth + 1), 1);
    if (depth > this.source.limits.nesting) throw this.#tooDeep(start);
    const written = this.source.text.slice(start, Math.min(this.offset, start + 120));
    return { kind, text, args, written, depth, at: this.source.at(start) };
  }

  #binary(level: number): Term {
    const { start } = this.next;
    const operators = LEVELS[level];
    if (!operators) {
      const sign = this.skip('!', '-', '+');
      return sign ? this.#make(start, 'unary', sign, [this.#nested(() => this.#binary(level))]) : this.#postfix(false);
    }
    let left = this.#binary(level + 1);
    for (let operator; (operator = this.skip(...operators));) {
      const args = operator === '..' && !this.seesTerm ? [left] : [left, this.#binary(level + 1)];
      left = this.#make(start, operators === RANGES ? 'range' : 'binary', WORDS[operator] ?? operator, args);
    }
    return left;
  }

  #postfix(tight: boolean): Term {
    const { start } = this.next;
    let term = this.#primary();
    while (!tight || this.next.start === this.offset) {
      if (this.skip('.')) {
        const key = this.#make(this.next.start, 'string', this.name());
        term = this.#make(start, 'index', '.', [term, key]);
      } else if (this.skip('[')) term = this.#make(start, 'index', '[', [term, this.#before(']', this.term())]);
      else if (this.skip('(')) term = this.#make(start, 'call', '', [term, ...this.#before(')', this.terms())]);
      else if (this.skip('??')) term = this.#make(start, 'exists', '', [term]);
      else if (this.skip('!')) term = this.#make(start, 'default', '', this.seesTerm ? [term, this.term()] : [term]);
      else if (this.skip('?')) {
        const name = snakeCase(this.name());
        const args = this.skip('(') ? this.#before(')', this.terms()) : [];
        term = this.#make(start, 'builtIn', name, [term, ...args]);
      } else break;
    }
    return term;
  }

  #primary(): Term {
    if (!this.seesTerm || this.sees('-', '+', '!')) this.expected('a value');
    const token = this.take();
    const { kind, text, start } = token;
    if (kind === 'string') return this.#string(token);
    if (kind === 'number') return this.#make(start, kind, text);
    if (kind === 'name') return this.#make(start, text === 'true' || text === 'false' ? 'boolean' : kind, text);
    if (text === '.') return this.#make(start, 'special', snakeCase(this.name()));
    if (text === '(') return this.#make(start, 'group', '', [this.#before(')', this.term())]);
    if (text === '[') return this.#make(start, 'list', '', this.#before(']', this.terms()));
    const entries: Term[] = [];
    while (entries.length === 0 ? !this.sees('}') : this.skip(',')) {
      entries.push(this.term());
      if (!this.skip(':', ',')) this.expected('":"');
      entries.push(this.term());
    }
    return this.#make(start, 'hash', '', this.#before('}', entries));
  }

  #argument(): Term {
    const { start } = this.next;
    const term = this.term();
    const param = term.kind === 'group' ? term.args[0]! : term;
    return param.kind === 'name' && this.skip('->') ? this.#make(start, 'lambda', param.text, [this.term()]) : term;
  }

  #before<T>(closer: string, value: T): T {
    this.expect(closer);
    return value;
  }

  /** Escapes are undone first, so a quote inside an interpolation may be escaped. */
  #string({ text: written, start }: Token): Term {
    if (written[0] === 'r') return this.#make(start, 'string', written.slice(2, -1));
    const text = written.slice(1, -1).replace(/\\(?:x([\da-fA-F]{1,4})|([^]))/g, (whole, hex, letter) => {
      if (hex) return String.fromCharCode(parseInt(hex, 16));
      if ('"\'\\{='.includes(letter)) return letter;
      return ESCAPES.get(letter) ?? this.fail(`There is no escape ${whole}`, start);
    });
    if (!/[$#]\{/.test(written)) return this.#make(start, 'string', text);
    const source: Source = {
      ...this.source,
      text,
      at: () => this.source.at(start),
      countNode: (offset) => this.source.countNode?.(start + offset),
    };
    const [parts, opener] = [[] as Term[], /[$#]\{/g];
    let from = 0;
    for (let match; (match = opener.exec(text));) {
      const inner = new TermReader(source, opener.lastIndex, undefined, this.depth);
      parts.push(this.#make(start, 'string', text.slice(from, match.index)), inner.interpolation(match[0]));
      from = opener.lastIndex = inner.offset;
    }
    parts.push(this.#make(start, 'string', text.slice(from)));
    const kept = parts.filter((part) => part.kind !== 'string' || part.text !== '');
    return this.#make(start, 'join', '', kept);
  }
}
