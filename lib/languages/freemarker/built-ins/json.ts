import { failExpression, limitExceeded, matchAt, templateList, type Limits } from '../../../engine/plugin.js';
import { hashOf } from '../runtime/values.js';

/** How the text of a string and that of a number become values. */
interface ValueMakers {
  string(text: string): unknown;
  number(text: string): unknown;
}

// eslint-disable-next-line no-control-regex -- JSON forbids these in a string
const STRING_PIECE = /[^"\\\x00-\x1f]+|\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d*)?(?:[eE][+-]?\d+)?/y;
/** White space or a comment. */
const BLANK = /[ \t\r\n\u00a0\ufeff]+|\/\/[^\r\n]*|\/\*[^]*?\*\//y;

/**
 * Reads JSON as FreeMarker does, and as `JSON.parse` cannot: comments are allowed, a number keeps all its digits, and
 * keys such as "2" keep their order.
 */
export function readJson(text: string, limits: Limits, make: ValueMakers): unknown {
  return new JsonReader(text, limits, make).whole();
}

class JsonReader {
  #offset = 0;

  constructor(
    private readonly text: string,
    private readonly limits: Limits,
    private readonly make: ValueMakers,
  ) {}

  whole(): unknown {
    const value = this.#value(0);
    this.#takeAll(BLANK);
    return this.#offset === this.text.length ? value : this.#expected('the end of the text');
  }

  #value(depth: number): unknown {
    if (depth > this.limits.nesting) throw limitExceeded(this.limits, 'nesting', 'The nesting of JSON');
    if (this.#skip('"')) return this.#restOfString();
    if (this.#skip('[')) return templateList(this.#items(']', () => this.#value(depth + 1)));
    if (this.#skip('{')) return hashOf(this.#items('}', () => this.#entry(depth + 1)).flat());
    if (this.#skip('true')) return true;
    if (this.#skip('false')) return false;
    if (this.#skip('null')) return null;
    const digits = this.#take(NUMBER);
    return (digits && this.make.number(digits)) ?? this.#expected('a value');
  }

  #items<Item>(closer: string, read: () => Item): Item[] {
    if (this.#skip(closer)) return [];
    const items = [read()];
    while (this.#skip(',')) items.push(read());
    return this.#skip(closer) ? items : this.#expected(`"," or "${closer}"`);
  }

  #entry(depth: number): [unknown, unknown] {
    const key = this.#skip('"') ? this.#restOfString() : this.#expected('a key in double quotes');
    return this.#skip(':') ? [key, this.#value(depth)] : this.#expected('":"');
  }

  #restOfString(): unknown {
    const start = this.#offset - 1;
    this.#takeAll(STRING_PIECE);
    if (this.text[this.#offset] !== '"') this.#expected('the end of a string');
    this.#offset++;
    return this.make.string(JSON.parse(this.text.slice(start, this.#offset)));
  }

  #skip(token: string): boolean {
    this.#takeAll(BLANK);
    const isNext = this.text.startsWith(token, this.#offset);
    if (isNext) this.#offset += token.length;
    return isNext;
  }

  #takeAll(pattern: RegExp): void {
    while (this.#take(pattern)) continue;
  }

  #take(pattern: RegExp): string | undefined {
    const found = matchAt(pattern, this.text, this.#offset)?.[0];
    this.#offset += found?.length ?? 0;
    return found;
  }

  #expected(what: string): never {
    const rest = this.text.slice(this.#offset, this.#offset + 20);
    const found = rest ? JSON.stringify(rest) : 'the end of the text';
    return failExpression(`?eval_json expected ${what} at character ${this.#offset + 1}, but found ${found}`);
  }
}
