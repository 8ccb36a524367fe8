import { escapedOf, escapedString, htmlOrValue, textOf, type Escaped } from './escaped.js';
import type { FilterCall, Handler, Work } from './types.js';

// A filter that is given an escaped string runs twice: on the text, which gives the result that Liquid would have with
// escaping off, and on the HTML.

/** The built-in filters whose first argument is looked for in the text. */
const SEARCH = ['remove', 'remove_first', 'remove_last', 'replace', 'replace_first', 'replace_last', 'split'];

/** Those that cut the text at a length. */
const CUT = ['slice', 'truncate', 'truncatewords'];

/** The built-in filters that only cut and join text, so that HTML whose data is escaped stays so. */
const KEEP_MARKUP = [
  ...SEARCH,
  ...CUT,
  ...['append', 'prepend', 'join', 'array_to_sentence_string', 'upcase', 'downcase', 'capitalize'],
  ...['strip', 'lstrip', 'rstrip', 'strip_newlines', 'strip_html', 'squish', 'normalize_whitespace'],
];

/** They do not look into a list, so we need not. */
const SHALLOW = ['size', 'first', 'last', 'default'];

const ENTITIES: Readonly<Record<string, string>> = { 'lt;': '<', 'gt;': '>', '#34;': '"', '#39;': "'", '#039;': "'" };

/** Text with its escaping undone, however often it was escaped. */
function decoded(text: string): string {
  return text.replace(/&(?:amp;)*(lt;|gt;|#0?3[49];)?/gi, (_, name = '') => ENTITIES[name.toLowerCase()] ?? '&');
}

/** Applies `change` to a value, or to each item of a list or a keyword argument. */
function mapItems(value: unknown, change: (item: unknown) => unknown): unknown {
  return Array.isArray(value) ? value.map(change) : change(value);
}

/** One call of a filter. The first of `args` is its subject. */
class Filtering {
  readonly #inputs: unknown[];

  constructor(
    private readonly name: string,
    private readonly filter: Handler,
    private readonly escape: Handler | undefined,
    private readonly call: FilterCall,
    private readonly args: readonly unknown[],
  ) {
    this.#inputs = args.flat().filter(escapedOf);
  }

  *run(): Work {
    const text = yield this.#apply((arg) => mapItems(arg, textOf));
    if (Array.isArray(text) && Array.isArray(this.args[0])) return text.map((item) => this.#inputOf(item) ?? item);
    if (typeof text !== 'string' && !Array.isArray(text)) return text;
    const passedOn = this.#inputOf(text);
    if (passedOn) return passedOn;

    const kind = this.#kind();
    const html = yield this.#apply((arg, index) => {
      if (kind === 'data') return mapItems(arg, htmlOrValue);
      // What an author appends to markup, or removes from it, is markup.
      return kind === 'markup' && this.#isLiteral(index) ? arg : mapItems(arg, (item) => this.#asHtml(item));
    });
    if (!Array.isArray(text)) return this.#result(text, html, kind);
    return text.map((item, index) => this.#result(item, (Array.isArray(html) && html[index]) || '', kind));
  }

  #apply(prepare: (arg: unknown, index: number) => unknown): unknown {
    return this.filter.apply(this.call, this.args.map(prepare));
  }

  /** The input that a filter such as `default` or `reverse` has passed on. */
  #inputOf(result: unknown): unknown {
    return this.#inputs.find((input) => textOf(input) === result);
  }

  #isLiteral(index: number): boolean {
    return 'content' in (this.call.token?.args?.[index - 1] ?? {});
  }

  #kind(): Escaped['kind'] {
    if (!this.escape || !KEEP_MARKUP.includes(this.name)) return 'data';
    // Data must not choose what is taken out of a tag, or where something is put in.
    const hasTags = String(htmlOrValue(this.args[0])).includes('<');
    if (SEARCH.includes(this.name) && hasTags && !this.#isLiteral(1)) return 'data';
    const kinds = this.#inputs.map((input) => escapedOf(input)?.kind);
    if (kinds.includes('markup')) return 'markup';
    return kinds.includes('given') ? 'given' : 'data';
  }

  #asHtml(value: unknown): unknown {
    const escaped = escapedOf(value);
    if (escaped && escaped.kind !== 'data') return escaped.html;
    return value == null || typeof value === 'number' ? value : this.escape?.call(this.call, textOf(value));
  }

  #result(text: unknown, html: unknown, kind: Escaped['kind']): unknown {
    if (typeof text !== 'string' || typeof html !== 'string') return text;
    if (kind === 'data' || this.#isIntact(text, html)) return escapedString({ text, html, kind });
    return escapedString({ text, html: String(this.#asHtml(text)), kind: 'data' });
  }

  /** False if the filter has cut a tag open, or has changed or counted an entity. Then only the text is right. */
  #isIntact(text: string, html: string): boolean {
    if (CUT.includes(this.name) && html.lastIndexOf('<') > html.lastIndexOf('>')) return false;
    // A tag that is replaced is not found in escaped data, though it is in the text.
    const replacesTag = SEARCH.includes(this.name) && this.name !== 'split' && /[<>]/.test(String(this.args[1]));
    return (replacesTag && this.#isLiteral(1)) || decoded(text) === decoded(html);
  }
}

/** A filter that sees an escaped string as its text. A built-in one comes with Liquid's `escape`. */
export function seeingText(name: string, filter: Handler, escape?: Handler): Handler {
  const isShallow = escape !== undefined && SHALLOW.includes(name);
  const holdsEscaped = (arg: unknown): unknown =>
    Array.isArray(arg) ? !isShallow && arg.some(escapedOf) : escapedOf(arg);
  return function (...args) {
    return args.some(holdsEscaped) ? new Filtering(name, filter, escape, this, args).run() : filter.apply(this, args);
  };
}
