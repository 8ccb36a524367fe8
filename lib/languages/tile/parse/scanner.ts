// Finds a template's tags and comments with htmlparser2's tokenizer. An expression may hold quotes and angle brackets,
// so the tokenizer is given filler of the same length in its place. It is fed piece by piece, because whether a `${`
// begins an expression depends on what came before.

import type { Tokenizer, TokenizerCallbacks } from 'htmlparser2';
import { matchAt, XML } from '../../../engine/plugin.js';
import { loadLibrary } from '../libraries.js';
import type { Source } from '../source.js';
import { isServerElement, PROSE_ELEMENTS, TEXT_ELEMENTS } from './elements.js';
import type { Interpolations } from './interpolations.js';
import { Places } from './places.js';

export interface AttributeToken {
  readonly name: string;
  readonly start: number;
  end: number;
  /** Without its quotes. Undefined for a name alone. */
  value?: { readonly start: number; end: number; readonly quote: string };
}

export interface TagToken {
  readonly name: string;
  readonly start: number;
  end: number;
}

export interface StartTagToken extends TagToken {
  readonly attributes: AttributeToken[];
  isSelfClosing: boolean;
}

/** What the scanner tells of. All that lies between is text. */
export interface TokenHandler {
  /** True while the content of an element is taken as it is, with no expressions. */
  readonly isVerbatim: boolean;
  startTag(tag: StartTagToken): void;
  endTag(tag: TagToken): void;
  comment(start: number, end: number): void;
  /** The file ends in this start tag. */
  unfinishedTag(tag: StartTagToken): void;
}

const NEXT_OF_INTEREST = /\\?\$\{|</g;

/** The two ends of a conditional comment, such as `<!--[if mso]>` and `<!--<![endif]-->`. What is between is markup. */
const CONDITION = /<!--\[if\b[^\]<>]*\]>(?:\s*<!--(?:-?>|\s*-->)|<!--[^<>]*-->)?|(?:<!--\s*)?<!\[endif\]\s*-->/iy;

const TAG_NAME = /<(\/?)([^\s/>]{0,100})/y;

/** The directives whose value is JavaScript or a name, which is read as a whole. */
const BARE_DIRECTIVE = /^t:(?!fragment$)/;
const BEFORE_VALUE = /\s*=\s*["']?\s*/y;

/** It can be a part of a name or a value, but it begins no tag. */
const FILLER = '_';

// htmlparser2's `QuoteType`, which is an enum of the module that is loaded late.
const QUOTES = [undefined, '', "'", '"'];

const ignore = (): void => {};

export class Scanner {
  readonly #tokenizer: Tokenizer;
  readonly #places: Places;
  /** The tokenizer has been given the text before this offset. */
  #fed = 0;
  #tag: StartTagToken | undefined;
  #valueStart: number | undefined;
  /** In a bare directive, where its value begins. A `${` is read only there, to say that it is a mistake. */
  #directiveValueStart: number | undefined;
  /** The open element whose content is not markup, such as `script`. */
  #textElement: string | undefined;
  /** Whether the name of any element is an expression, as in `<${tag}>…</${tag}>`. */
  readonly #hasComputedTags: boolean;

  constructor(
    private readonly source: Source,
    private readonly interpolations: Interpolations,
    private readonly handler: TokenHandler,
  ) {
    const { Tokenizer } = loadLibrary('htmlparser2');
    this.#tokenizer = new Tokenizer({ decodeEntities: false }, this.#callbacks());
    this.#places = new Places(source.text, source.root);
    this.#hasComputedTags = source.text.includes('</${');
  }

  run(): void {
    const { text } = this.source;
    for (let from = 0, found; (found = matchAt(NEXT_OF_INTEREST, text, from));) {
      const [opener] = found;
      this.#feedTo(found.index);
      if (opener === '<') this.#lessThan(found.index);
      else if (!this.handler.isVerbatim) this.#dollarBrace(found.index, opener);
      from = Math.max(this.#fed, found.index + opener.length);
    }
    this.#feedTo(text.length);
    if (this.#tag) this.handler.unfinishedTag(this.#tag);
    this.#tokenizer.end();
  }

  #lessThan(start: number): void {
    const { text } = this.source;
    const condition = this.#textElement ? undefined : matchAt(CONDITION, text, start)?.[0];
    // It may be the end of an ordinary comment too, so only its `<` are hidden.
    if (condition) return this.#feed(condition.replaceAll('<', FILLER));
    if (this.#tag) return;
    if (!this.#textElement) {
      // To a browser, `<textarea/>` is open, and so is a script after `<!--<script></script>`.
      if (text.startsWith('<!--', start) && this.#places.isInRawText(start)) this.#feed(FILLER);
      return;
    }

    const [, slash, name = ''] = matchAt(TAG_NAME, text, start) ?? [];
    if (slash && name.toLowerCase() === this.#textElement && this.#textElement !== 'plaintext') {
      this.#textElement = undefined;
      return;
    }
    // A script may well have a custom element's tag in a string.
    const isOurs = PROSE_ELEMENTS.includes(this.#textElement) ? isServerElement(name) : name.startsWith('t:');
    if (isOurs && !this.handler.isVerbatim) this.#places.enterTag(start);
    else this.#feed(FILLER);
  }

  #dollarBrace(start: number, opener: string): void {
    if (this.#directiveValueStart !== undefined && start > this.#directiveValueStart) return;
    if (!this.#places.isForServer(start)) return;
    if (opener.startsWith('\\')) return this.interpolations.addEscape(start);
    const end = this.interpolations.read(start, this.#places);
    // A letter makes the tokenizer take it for the name of a tag.
    const isTagName = this.#hasComputedTags && /<\/?$/.test(this.source.text.slice(Math.max(0, start - 2), start));
    this.#feed((isTagName ? 'z' : FILLER).repeat(end - start));
  }

  #feedTo(offset: number): void {
    if (offset > this.#fed) this.#feed(this.source.text.slice(this.#fed, offset));
  }

  #feed(text: string): void {
    this.#fed += text.length;
    this.#tokenizer.write(text);
  }

  #callbacks(): TokenizerCallbacks {
    const { text } = this.source;
    return {
      // This keeps the tokenizer from passing over the content of a script or a title, which may hold a <t:slot>.
      isInForeignContext: () => true,
      onopentagname: (start, end) => {
        this.#tag = { name: text.slice(start, end), start: start - 1, end, attributes: [], isSelfClosing: false };
      },
      onattribname: (start, end) => {
        const name = text.slice(start, end);
        this.#tag?.attributes.push({ name, start, end });
        this.#valueStart = undefined;
        const [before] = (BARE_DIRECTIVE.test(name) && matchAt(BEFORE_VALUE, text, end)) || [];
        this.#directiveValueStart = before === undefined ? undefined : end + before.length;
      },
      onattribdata: (start) => {
        this.#valueStart ??= start;
      },
      onattribend: (quoteType, end) => this.#endAttribute(QUOTES[quoteType], end),
      onopentagend: (last) => this.#endStartTag(last + 1, false),
      onselfclosingtag: (last) => this.#endStartTag(last + 1, true),
      onclosetag: (start, nameEnd) => this.#endTag(start, nameEnd),
      oncomment: (contentStart, last) => {
        // The tokenizer takes `<?xml …>` and more for comments too.
        const start = contentStart - '<!--'.length;
        if (start >= 0 && text.startsWith('<!--', start)) this.handler.comment(start, last + 1);
      },
      ontext: ignore,
      oncdata: ignore,
      ondeclaration: ignore,
      onprocessinginstruction: ignore,
      onattribentity: ignore,
      ontextentity: ignore,
      onend: ignore,
    };
  }

  #endAttribute(quote: string | undefined, end: number): void {
    this.#directiveValueStart = undefined;
    const attribute = this.#tag?.attributes.at(-1);
    if (!attribute || quote === undefined) return;
    const valueEnd = end - quote.length;
    attribute.end = end;
    attribute.value = { start: this.#valueStart ?? valueEnd, end: valueEnd, quote };
  }

  #endStartTag(end: number, isSelfClosing: boolean): void {
    const tag = this.#tag;
    if (!tag) return;
    this.#tag = undefined;
    tag.end = end;
    tag.isSelfClosing = isSelfClosing || this.#takeSlashFromValue(tag);
    this.#places.leaveTag(end, tag.name !== 't:group');
    const name = tag.name.toLowerCase();
    // In svg, `<title/>` and `<style/>` are empty.
    const isOpen = !tag.isSelfClosing || name === 'script';
    if (isOpen && this.source.root !== XML && TEXT_ELEMENTS.includes(name)) this.#textElement = name;
    this.handler.startTag(tag);
  }

  /** To a browser, the slash in `<x-a b=${c}/>` would be a part of the value. */
  #takeSlashFromValue({ attributes, end }: StartTagToken): boolean {
    const last = attributes.at(-1);
    if (!last?.value || last.value.end !== end - 1 || !this.source.text.startsWith('}/>', end - 3)) return false;
    last.end--;
    last.value.end--;
    return true;
  }

  #endTag(nameStart: number, nameEnd: number): void {
    const { text } = this.source;
    // The tokenizer tells of an end tag before it has come to its `>`.
    const end = text.indexOf('>', nameEnd) + 1 || text.length;
    this.#places.leaveTag(end, false);
    this.handler.endTag({ name: text.slice(nameStart, nameEnd), start: nameStart - '</'.length, end });
  }
}
