// fast-xml-parser accepts mismatched tags and repeated attributes, and drops stray text and entities that hold markup.
// So this pass comes first. It refuses what is malformed, at its exact position, and expands the entities.

import { limitExceeded } from '../../model/limits.js';
import { matchAt } from '../../model/match-at.js';
import type { Position } from '../../model/position.js';
import { syntaxError } from './builder.js';
import type { ReadOptions } from './options.js';
import { characterOf, Entities } from './xml-entities.js';

/** It goes before each element's name, since the parser gives some names a meaning, and refuses `__proto__`. */
export const NAME_PREFIX = '_';

const NAME = /[^\s<>/="'&!?]+/y;
const ATTRIBUTE = /\s+([^\s<>/="'&]+)\s*=\s*(?:"[^"<]*"|'[^'<]*')/y;
/** As much of an attribute as there is: the space before it, its name, and its value up to the closing quote. */
const PARTIAL_ATTRIBUTE = /(\s*)(?:([^\s<>/="'&]+)(?:\s*=\s*("[^"<]*|'[^'<]*))?)?/y;
const START_TAG_END = /\s*\/?>/y;
const END_TAG = /<\/([^\s<>]+)\s*>/y;
const TEXT = /[^<&]+/y;
const REFERENCE = /&([^\s&;<>"']+);/y;
/** A reference, or a stray ampersand. */
const AMPERSANDS = /&(?:([^\s&;<>"']+);)?/g;
/** A brace or a comment. */
const START_OF_JSON = /^(?:\{|\/[/*])/;

const CDATA_START = '<![CDATA[';
const CDATA_END = ']]>';

interface NormalizedXml {
  /** Only tags and CDATA sections. The character references in both are still to be decoded. */
  readonly xml: string;
  /** Where each element starts in the file, in document order. */
  readonly elementOffsets: readonly number[];
}

export function normalizeXml(
  text: string,
  positionAt: (offset: number) => Position,
  options: ReadOptions,
): NormalizedXml {
  return new Normalizer(new Entities(text, positionAt, options.limits), positionAt, options).normalize(text);
}

/** `text` is the file's or an entity's. A method that reads something at an offset returns the offset after it. */
class Normalizer {
  readonly #output: string[] = [];
  readonly #elementOffsets: number[] = [];
  readonly #openElements: { name: string; offset: number }[] = [];
  /** The text since the last tag. */
  #pendingText = '';
  /** While an entity's text is read: the offset of the reference to it, at which everything in it is reported. */
  #referenceOffset: number | undefined;

  constructor(
    private readonly entities: Entities,
    private readonly positionAt: (offset: number) => Position,
    private readonly options: ReadOptions,
  ) {}

  normalize(text: string): NormalizedXml {
    this.#readContent(text);
    const unclosed = this.#openElements.at(-1);
    if (unclosed) this.#fail(`<${unclosed.name}> is never closed`, unclosed.offset);
    if (this.#elementOffsets.length === 0) this.#fail('The file has no <tiles-definitions> element', 0);
    return { xml: this.#output.join(''), elementOffsets: this.#elementOffsets };
  }

  #readContent(text: string): void {
    let offset = 0;
    while (offset < text.length) {
      if (this.#pendingText === '' && ' \t\n'.includes(text.charAt(offset))) offset++;
      else if (text[offset] !== '<') offset = this.#readTextOrReference(text, offset);
      else if (text[offset + 1] === '/') offset = this.#readEndTag(text, offset);
      else if (text[offset + 1] === '?') offset = this.#skipSection(text, offset, '<?', '?>');
      else if (text[offset + 1] === '!') offset = this.#readDeclaration(text, offset);
      else offset = this.#readStartTag(text, offset);
    }
  }

  /** A comment, a CDATA section or the DOCTYPE. */
  #readDeclaration(text: string, offset: number): number {
    if (text.startsWith('<!--', offset)) {
      this.options.onSkipped?.('comment', this.#positionOf(offset));
      return this.#skipSection(text, offset, '<!--', '-->');
    }
    if (text.startsWith(CDATA_START, offset)) {
      const end = this.#skipSection(text, offset, CDATA_START, CDATA_END);
      this.#addText(text.slice(offset + CDATA_START.length, end - CDATA_END.length).replaceAll('&', '&amp;'), offset);
      return end;
    }
    if (this.#elementOffsets.length === 0) return this.entities.readDoctype(offset);
    this.#fail('Expected a comment or a CDATA section after "<!"', offset);
  }

  #skipSection(text: string, offset: number, opening: string, closing: string): number {
    const end = text.indexOf(closing, offset + opening.length);
    if (end < 0) this.#fail(`"${opening}" is never closed by "${closing}"`, offset);
    return end + closing.length;
  }

  #readTextOrReference(text: string, offset: number): number {
    const [written, name] = matchAt(TEXT, text, offset) ?? matchAt(REFERENCE, text, offset) ?? [];
    if (written === undefined) this.#failAtAmpersand(offset);
    const isEntity = name !== undefined && characterOf(name) === undefined;
    if (isEntity && this.#openElements.length > 0) this.#readEntity(name, offset);
    else this.#addText(written, offset);
    return offset + written.length;
  }

  #readEntity(name: string, offset: number): void {
    // An entity's text is fully expanded. A reference in it was pieced together from several, and might never end.
    if (this.#referenceOffset !== undefined) this.#failAtAmpersand(offset);
    this.#referenceOffset = offset;
    this.#readContent(this.entities.expand(name, offset));
    this.#referenceOffset = undefined;
  }

  #readStartTag(text: string, offset: number): number {
    const { limits } = this.options;
    const nameOffset = offset + '<'.length;
    const name = matchAt(NAME, text, nameOffset)?.[0];
    if (name === undefined) this.#fail('Expected a name after "<"', offset, 'Write it as &lt;.');
    const depth = this.#openElements.length;
    if (depth === 0 && this.#elementOffsets.length > 0) this.#fail(`<${name}> is outside the root element`, offset);
    if (depth >= limits.nesting)
      throw limitExceeded(limits, 'nesting', 'The nesting of elements', this.#positionOf(offset));

    const attributesEnd = this.#readAttributes(name, text, nameOffset + name.length);
    const closing = matchAt(START_TAG_END, text, attributesEnd)?.[0];
    if (closing === undefined) this.#failInStartTag(name, text, attributesEnd);
    const end = attributesEnd + closing.length;
    this.#addTag(`<${NAME_PREFIX}${this.#expandInTag(text.slice(nameOffset, end), nameOffset)}`);
    const offsetInFile = this.#referenceOffset ?? offset;
    this.#elementOffsets.push(offsetInFile);
    if (!closing.endsWith('/>')) this.#openElements.push({ name, offset: offsetInFile });
    return end;
  }

  #readAttributes(element: string, text: string, offset: number): number {
    const seen = new Set<string>();
    for (;;) {
      const [written, key] = matchAt(ATTRIBUTE, text, offset) ?? [];
      if (written === undefined || key === undefined) return offset;
      if (seen.has(key)) this.#fail(`<${element}> has the attribute "${key}" twice`, offset + written.indexOf(key));
      seen.add(key);
      offset += written.length;
    }
  }

  #expandInTag(tag: string, offset: number): string {
    if (!tag.includes('&')) return tag;
    return tag.replace(AMPERSANDS, (written, name: string | undefined, index: number) => {
      if (name === undefined) this.#failAtAmpersand(offset + index);
      if (characterOf(name) !== undefined) return written;
      const text = this.entities.expand(name, this.#referenceOffset ?? offset + index);
      if (text.includes('<')) this.#fail(`The entity &${name}; puts "<" in an attribute`, offset + index);
      return text;
    });
  }

  #readEndTag(text: string, offset: number): number {
    const [written, name] = matchAt(END_TAG, text, offset) ?? this.#fail('An end tag is malformed', offset);
    const open = this.#openElements.pop() ?? this.#fail(`</${name}> closes nothing`, offset);
    if (open.name !== name) {
      const { line } = this.positionAt(open.offset);
      this.#fail(`Expected </${open.name}>, to close the element of line ${line}, but found </${name}>`, offset);
    }
    this.#addTag(`</${NAME_PREFIX}${name}>`);
    return offset + written.length;
  }

  #addText(text: string, offset: number): void {
    const firstVisible = text.search(/[^ \t\n]/);
    if (firstVisible >= 0 && this.#openElements.length === 0) {
      const isJson = START_OF_JSON.test(text.slice(firstVisible));
      const hint = isJson ? 'If this is JSON, end the name of the file in .json.' : undefined;
      this.#fail('There is text outside the root element', offset + firstVisible, hint);
    }
    if (firstVisible >= 0 || this.#pendingText !== '') this.#pendingText += text;
  }

  #addTag(tag: string): void {
    if (this.#pendingText !== '') {
      this.#output.push(CDATA_START, this.#pendingText.replaceAll(CDATA_END, ']]&gt;'), CDATA_END);
      this.#pendingText = '';
    }
    this.#output.push(tag);
  }

  /** `end` is where the well-formed attributes end. */
  #failInStartTag(element: string, text: string, end: number): never {
    const [, space = '', key, value] = matchAt(PARTIAL_ATTRIBUTE, text, end) ?? [];
    const offset = end + space.length;
    if (key === undefined) this.#fail(`The tag <${element}> is not closed by ">"`, offset);
    if (value === undefined) this.#fail(`The attribute "${key}" of <${element}> needs a value in quotes`, offset);
    if (space === '') this.#fail(`The attribute "${key}" of <${element}> needs a space before it`, offset);
    this.#fail(`The value of "${key}" lacks its closing quote, or holds "<"`, offset, 'Write "<" as &lt;.');
  }

  #failAtAmpersand(offset: number): never {
    this.#fail('"&" does not start an entity', offset, 'Write it as &amp;.');
  }

  #fail(reason: string, offset: number, hint?: string): never {
    throw syntaxError(reason, this.#positionOf(offset), hint);
  }

  #positionOf(offset: number): Position {
    return this.positionAt(this.#referenceOffset ?? offset);
  }
}
