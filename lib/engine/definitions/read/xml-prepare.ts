import { exceeded } from '../../model/limits.js';
import type { Position } from '../../model/position.js';
import { syntaxError, type ReadOptions } from './reading.js';
import { characterOf, Entities, matchAt } from './xml-entities.js';

const NAME = /[^\s<>/="'&!?]+/y;
const ATTRIBUTE = /\s+([^\s<>/="'&]+)\s*=\s*(?:"[^"<]*"|'[^'<]*')/y;
const TAG_END = /\s*\/?>/y;
const END_TAG = /<\/([^\s<>]+)\s*>/y;
const TEXT = /[^<&]+/y;
const REFERENCE = /&([^\s&;<>"']+);/y;
const AMPERSANDS = /&(?:([^\s&;<>"']+);)?/g;

/**
 * fast-xml-parser accepts mismatched tags and repeated attributes, and drops stray text and entities that hold markup.
 * This pass refuses what is malformed, at its exact place, and leaves the parser only tags and CDATA sections.
 */
export class Preparation {
  /** Character references are still to be decoded. Each element's name starts with `_`, so none is special. */
  readonly parts: string[] = [];
  /** Where each element starts in the file, in document order. */
  readonly starts: number[] = [];
  readonly #open: { name: string; start: number }[] = [];
  readonly #entities: Entities;
  /** The text since the last tag. */
  #body = '';
  /** While an entity's text is read, where it is used. */
  #origin: number | undefined;

  constructor(
    text: string,
    private readonly positionAt: (offset: number) => Position,
    private readonly options: ReadOptions,
  ) {
    this.#entities = new Entities(text, positionAt, options.limits);
    this.#content(text);
    const unclosed = this.#open.at(-1);
    if (unclosed) this.#fail(`<${unclosed.name}> is never closed`, unclosed.start);
    if (this.starts.length === 0) this.#fail('The file has no <tiles-definitions> element', 0);
  }

  #content(text: string): void {
    for (let at = 0; at < text.length;) {
      if (this.#body === '' && ' \t\n'.includes(text[at]!)) at++;
      else if (text[at] !== '<') at = this.#characters(text, at);
      else if (text[at + 1] === '/') at = this.#endTag(text, at);
      else if (text[at + 1] === '?') at = this.#past(text, at, '<?', '?>');
      else if (text[at + 1] === '!') at = this.#declaration(text, at);
      else at = this.#startTag(text, at);
    }
  }

  #declaration(text: string, at: number): number {
    if (text.startsWith('<!--', at)) {
      this.options.onSkipped?.('comment', this.positionAt(this.#origin ?? at));
      return this.#past(text, at, '<!--', '-->');
    }
    if (text.startsWith('<![CDATA[', at)) {
      const end = this.#past(text, at, '<![CDATA[', ']]>');
      this.#text(text.slice(at + 9, end - 3).replaceAll('&', '&amp;'), at);
      return end;
    }
    if (this.starts.length === 0) return this.#entities.readDoctype(at);
    return this.#fail('Expected a comment or a CDATA section after "<!"', at);
  }

  #past(text: string, at: number, opening: string, closing: string): number {
    const end = text.indexOf(closing, at + opening.length);
    return end < 0 ? this.#fail(`"${opening}" is never closed by "${closing}"`, at) : end + closing.length;
  }

  #text(text: string, at: number): number {
    const first = text.search(/[^ \t\n]/);
    if (first >= 0 && this.#open.length === 0) {
      const hint = /^(?:\{|\/[/*])/.test(text.slice(first))
        ? 'If this is JSON, end the name of the file in .json.'
        : undefined;
      this.#fail('There is text outside the root element', at + first, hint);
    }
    if (first >= 0 || this.#body !== '') this.#body += text;
    return at + text.length;
  }

  #push(tag: string): void {
    if (this.#body !== '') this.parts.push(`<![CDATA[${this.#body.replaceAll(']]>', ']]&gt;')}]]>`);
    this.#body = '';
    this.parts.push(tag);
  }

  #characters(text: string, at: number): number {
    const plain = matchAt(TEXT, text, at);
    if (plain) return this.#text(plain[0], at);
    const [whole, name] = matchAt(REFERENCE, text, at) ?? this.#ampersand(at);
    if (characterOf(name!) !== undefined || this.#open.length === 0) return this.#text(whole, at);
    // An entity's text is fully expanded, so this one was pieced together, and expanding it might never end.
    if (this.#origin !== undefined) this.#ampersand(at);
    this.#origin = at;
    this.#content(this.#entities.expand(name!, at));
    this.#origin = undefined;
    return at + whole.length;
  }

  #startTag(text: string, at: number): number {
    const name = matchAt(NAME, text, at + 1)?.[0] ?? this.#fail('Expected a name after "<"', at, 'Write it as &lt;.');
    const start = this.#origin ?? at;
    if (this.#open.length === 0 && this.starts.length > 0) this.#fail(`<${name}> is outside the root element`, at);
    if (this.#open.length >= this.options.limits.nesting) {
      throw exceeded(this.options.limits, 'nesting', 'The nesting of elements', this.positionAt(start));
    }
    let end = at + 1 + name.length;
    const seen = new Set<string>();
    for (let match; (match = matchAt(ATTRIBUTE, text, end)); end += match[0].length) {
      const key = match[1]!;
      if (seen.has(key)) this.#fail(`<${name}> has the attribute "${key}" twice`, end + match[0].indexOf(key));
      seen.add(key);
    }
    const closing = matchAt(TAG_END, text, end)?.[0] ?? this.#malformed(name, text, end);
    end += closing.length;
    this.#push(`<_${this.#expanded(text.slice(at + 1, end), at + 1)}`);
    this.starts.push(start);
    if (!closing.endsWith('/>')) this.#open.push({ name, start });
    return end;
  }

  #expanded(tag: string, at: number): string {
    if (!tag.includes('&')) return tag;
    return tag.replace(AMPERSANDS, (whole, name: string | undefined, index: number) => {
      if (name === undefined) return this.#ampersand(at + index);
      if (characterOf(name) !== undefined) return whole;
      const text = this.#entities.expand(name, this.#origin ?? at + index);
      return text.includes('<') ? this.#fail(`The entity &${name}; puts "<" in an attribute`, at + index) : text;
    });
  }

  #malformed(name: string, text: string, end: number): never {
    const at = end + matchAt(/\s*/y, text, end)![0].length;
    const [, key, value] = matchAt(/([^\s<>/="'&]+)(?:\s*=\s*("[^"<]*|'[^'<]*))?/y, text, at) ?? [];
    if (key === undefined) return this.#fail(`The tag <${name}> is not closed by ">"`, at);
    if (value === undefined) return this.#fail(`The attribute "${key}" of <${name}> needs a value in quotes`, at);
    if (at === end) return this.#fail(`The attribute "${key}" of <${name}> needs a space before it`, at);
    return this.#fail(`The value of "${key}" lacks its closing quote, or holds "<"`, at, 'Write "<" as &lt;.');
  }

  #endTag(text: string, at: number): number {
    const [whole, name] = matchAt(END_TAG, text, at) ?? this.#fail('An end tag is malformed', at);
    const open = this.#open.pop() ?? this.#fail(`</${name}> closes nothing`, at);
    if (open.name !== name) {
      const { line } = this.positionAt(open.start);
      this.#fail(`Expected </${open.name}>, to close the element of line ${line}, but found </${name}>`, at);
    }
    this.#push(`</_${name}>`);
    return at + whole.length;
  }

  #ampersand(at: number): never {
    return this.#fail('"&" does not start an entity', at, 'Write it as &amp;.');
  }

  #fail(reason: string, at: number, hint?: string): never {
    throw syntaxError(reason, this.positionAt(this.#origin ?? at), hint);
  }
}
