// The parser of FreeMarker's expressions.

import { limitExceeded, type TileworkError } from '../../../engine/plugin.js';
import { snakeCase, type BareTerm, type Term } from './terms.js';
import { Tokens, type Source, type Token } from './tokens.js';

const USUAL_SPELLINGS: Readonly<Record<string, string>> = { lt: '<', lte: '<=', gt: '>', gte: '>=', '=': '==' };
const RESERVED_WORDS = ['as', 'in', 'using', 'lt', 'lte', 'gt', 'gte'];
const RANGE_OPERATORS = ['..', '..<', '..*'];
/** The binary operators by precedence, the loosest first. */
const LEVELS = [
  ['||'],
  ['&&'],
  ['==', '=', '!='],
  ['<', '<=', '>', '>=', 'lt', 'lte', 'gt', 'gte'],
  RANGE_OPERATORS,
  ['+', '-'],
  ['*', '/', '%'],
];

const STRING_ESCAPE = /\\(?:x([\da-fA-F]{1,4})|([^]))/g;
const ESCAPED: Readonly<Record<string, string>> = {
  n: '\n',
  r: '\r',
  t: '\t',
  b: '\b',
  f: '\f',
  l: '<',
  g: '>',
  a: '&',
};

/** The most decimal places of `#{…}`. */
const MOST_PLACES = 50;
/** How much of a term's source a message quotes. */
const LONGEST_QUOTE = 120;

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
    if (kind === 'symbol') return this.sees('(', '[', '{', '.', '-', '+', '!');
    return kind !== 'end' && !RESERVED_WORDS.includes(text);
  }

  term(): Term {
    return this.#nested(() => this.#binary(0));
  }

  /** The rest of an interpolation, after its `${` or `#{`. */
  interpolation(opener: string): Term {
    const { start } = this.next;
    const term = this.term();
    if (opener === '${') return this.#closedBy('}', term);
    const pattern = this.skip(';') ? this.#numeralPattern() : `0.${'#'.repeat(MOST_PLACES)}`;
    return this.#closedBy('}', this.#make(start, { kind: 'numeral', text: pattern, args: [term] }));
  }

  /** Terms with commas or spaces between them. */
  terms(): Term[] {
    const terms: Term[] = [];
    while (this.seesTerm || (terms.length > 0 && this.skip(','))) terms.push(this.#termOrLambda());
    return terms;
  }

  /** What `<@` calls. A space ends it, or `<@list [1]/>` would be a look-up. */
  callee(): Term {
    return this.#postfix(true);
  }

  variable(): Term {
    return this.#leaf(this.next.start, 'name', this.name());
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
    this.depth++;
    if (this.depth > this.source.limits.nesting) throw this.#tooDeep(this.next.start);
    const term = read();
    this.depth--;
    return term;
  }

  #tooDeep(offset: number): TileworkError {
    return limitExceeded(this.source.limits, 'nesting', 'The nesting of an expression', this.source.at(offset));
  }

  /** Completes a term whose source runs from `start` to the last token that was taken. */
  #make(start: number, bare: BareTerm): Term {
    let depth = 1;
    for (const operand of bare.args) depth = Math.max(depth, operand.depth + 1);
    if (depth > this.source.limits.nesting) throw this.#tooDeep(start);
    const written = this.source.text.slice(start, Math.min(this.offset, start + LONGEST_QUOTE));
    return { written, depth, at: this.source.at(start), ...bare };
  }

  #leaf(start: number, kind: 'string' | 'number' | 'boolean' | 'name' | 'special', text: string): Term {
    return this.#make(start, { kind, text, args: [] });
  }

  #binary(level: number): Term {
    const operators = LEVELS[level];
    if (!operators) return this.#unary();
    const { start } = this.next;
    const kind = operators === RANGE_OPERATORS ? 'range' : 'binary';
    let left = this.#binary(level + 1);
    while (this.sees(...operators)) {
      const operator = this.take().text;
      const text = USUAL_SPELLINGS[operator] ?? operator;
      if (operator === '..' && !this.seesTerm) left = this.#make(start, { kind: 'range', text, args: [left] });
      else left = this.#make(start, { kind, text, args: [left, this.#binary(level + 1)] });
    }
    return left;
  }

  #unary(): Term {
    const { start } = this.next;
    const sign = this.skip('!', '-', '+');
    if (!sign) return this.#postfix(false);
    return this.#make(start, { kind: 'unary', text: sign, args: [this.#nested(() => this.#unary())] });
  }

  #postfix(endsAtSpace: boolean): Term {
    const { start } = this.next;
    let term = this.#primary();
    while (!endsAtSpace || this.next.start === this.offset) {
      const longer = this.#suffix(term);
      if (!longer) break;
      term = this.#make(start, longer);
    }
    return term;
  }

  /** Reads one postfix operation on `term`, if one is next. */
  #suffix(term: Term): BareTerm | undefined {
    switch (this.skip('.', '[', '(', '??', '!', '?')) {
      case '.':
        return { kind: 'index', text: '.', args: [term, this.#leaf(this.next.start, 'string', this.name())] };
      case '[':
        return { kind: 'index', text: '[', args: [term, this.#closedBy(']', this.term())] };
      case '(':
        return { kind: 'call', text: '', args: [term, ...this.#closedBy(')', this.terms())] };
      case '??':
        return { kind: 'exists', text: '', args: [term] };
      case '!':
        return { kind: 'default', text: '', args: this.seesTerm ? [term, this.term()] : [term] };
      case '?': {
        const name = snakeCase(this.name());
        const args = this.skip('(') ? this.#closedBy(')', this.terms()) : [];
        return { kind: 'builtIn', text: name, args: [term, ...args] };
      }
      default:
        return undefined;
    }
  }

  #primary(): Term {
    if (!this.seesTerm || this.sees('-', '+', '!')) this.expected('a value');
    const token = this.take();
    const { kind, text, start } = token;
    if (kind === 'string') return this.#string(token);
    if (kind === 'number') return this.#leaf(start, kind, text);
    if (kind === 'name') return this.#leaf(start, text === 'true' || text === 'false' ? 'boolean' : kind, text);
    if (text === '.') return this.#leaf(start, 'special', snakeCase(this.name()));
    if (text === '(') return this.#make(start, { kind: 'group', text: '', args: [this.#closedBy(')', this.term())] });
    if (text === '[') return this.#make(start, { kind: 'list', text: '', args: this.#closedBy(']', this.terms()) });
    return this.#make(start, { kind: 'hash', text: '', args: this.#closedBy('}', this.#keysAndValues()) });
  }

  #keysAndValues(): Term[] {
    const terms: Term[] = [];
    if (this.sees('}')) return terms;
    do {
      terms.push(this.term());
      if (!this.skip(':', ',')) this.expected('":"');
      terms.push(this.term());
    } while (this.skip(','));
    return terms;
  }

  #termOrLambda(): Term {
    const { start } = this.next;
    const term = this.term();
    const parameter = term.kind === 'group' ? term.args[0] : term;
    if (parameter.kind !== 'name' || !this.skip('->')) return term;
    return this.#make(start, { kind: 'lambda', text: parameter.text, args: [this.term()] });
  }

  /** Takes the closer after what has just been read, and returns that. */
  #closedBy<Read>(closer: string, read: Read): Read {
    this.expect(closer);
    return read;
  }

  /** Escapes are undone first, so a quote inside an interpolation may be escaped. */
  #string({ text: written, start }: Token): Term {
    if (written.startsWith('r')) return this.#leaf(start, 'string', written.slice(2, -1));
    const text = written.slice(1, -1).replace(STRING_ESCAPE, (escape, hex: string | undefined, letter: string) => {
      if (hex) return String.fromCharCode(parseInt(hex, 16));
      if ('"\'\\{='.includes(letter)) return letter;
      return ESCAPED[letter] ?? this.fail(`There is no escape ${escape}`, start);
    });
    if (!/[$#]\{/.test(written)) return this.#leaf(start, 'string', text);
    return this.#make(start, { kind: 'join', text: '', args: this.#piecesOf(text, start) });
  }

  /** The texts and the interpolations of a string. All have the position of the string. */
  #piecesOf(text: string, start: number): Term[] {
    const source: Source = {
      ...this.source,
      text,
      at: () => this.source.at(start),
      countNode: (offset) => this.source.countNode?.(start + offset),
    };
    const pieces: Term[] = [];
    const opener = /[$#]\{/g;
    let from = 0;
    for (let match = opener.exec(text); match; match = opener.exec(text)) {
      const inner = new TermReader(source, opener.lastIndex, undefined, this.depth);
      pieces.push(this.#leaf(start, 'string', text.slice(from, match.index)), inner.interpolation(match[0]));
      from = inner.offset;
      opener.lastIndex = from;
    }
    pieces.push(this.#leaf(start, 'string', text.slice(from)));
    return pieces.filter((piece) => piece.kind !== 'string' || piece.text !== '');
  }
}
