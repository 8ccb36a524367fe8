// References in XML: to characters, such as `&amp;` and `&#233;`, and to the entities that a DOCTYPE declares.

import { limitExceeded, type Limits } from '../../model/limits.js';
import { matchAt } from '../../model/match-at.js';
import type { Position } from '../../model/position.js';
import { didYouMean } from '../../model/suggest.js';
import { syntaxError } from './builder.js';

const PREDEFINED = new Map([
  ['amp', '&'],
  ['lt', '<'],
  ['gt', '>'],
  ['quot', '"'],
  ['apos', "'"],
]);
const REFERENCES = /&([^\s&;<>"']+);/g;
const CHARACTER_NUMBER = /^#(\d+|x[\da-fA-F]+)$/;

/** It ends in `[` if declarations follow, and otherwise in `>`. */
const DOCTYPE_START = /<!DOCTYPE\s+[^\s[>]+(?:\s+(?:PUBLIC|SYSTEM)(?:\s*(?:"[^"]*"|'[^']*')){1,2})?\s*[[>]/iy;
const DOCTYPE_END = /\]\s*>/y;
/** Both capture the `%` of a parameter entity, and then the name. The first also captures the text in its quotes. */
const INTERNAL_ENTITY = /<!ENTITY\s+(%\s+)?([^\s"'%>]+)\s+("[^"]*"|'[^']*')\s*>/y;
const EXTERNAL_ENTITY = /<!ENTITY\s+(%\s+)?([^\s"'%>]+)\s+(?:PUBLIC|SYSTEM)(?:\s*(?:"[^"]*"|'[^']*')){1,2}[^"'<>]*>/y;
/** What cannot change the meaning of the file. An ATTLIST with a quote in it gives a default value, and so could. */
const IGNORABLE = /\s+|<!--[^]*?-->|<\?[^]*?\?>|<!(?:ELEMENT|ATTLIST)\s[^"'<>]*>|<!NOTATION\s[^<>]*>/y;

/** A tag or a reference costs far more time and memory than its few characters, so it counts as this many more. */
const MARKUP_WEIGHT = 64;
const MARKUP_STARTS = /[<&]/g;

/** What `&name;` stands for, if it needs no declaration. */
export function characterOf(name: string): string | undefined {
  if (!CHARACTER_NUMBER.test(name)) return PREDEFINED.get(name);
  // `#233` is read as `0233`, and `#xE9` as `0xE9`.
  const codePoint = Number(name.replace('#', '0'));
  const isSurrogate = codePoint >= 0xd800 && codePoint <= 0xdfff;
  return codePoint > 0 && codePoint <= 0x10ffff && !isSurrogate ? String.fromCodePoint(codePoint) : undefined;
}

export function decodeCharacters(text: string): string {
  return text.includes('&') ? text.replace(REFERENCES, (whole, name: string) => characterOf(name) ?? whole) : text;
}

/** The entities that a file declares in its DOCTYPE. Nothing outside the file is ever read. */
export class Entities {
  /** An external entity has no text. */
  readonly #declared = new Map<string, string | undefined>();
  readonly #expanded = new Map<string, string>();
  readonly #beingExpanded = new Set<string>();
  /** The size of the file, with all that has been expanded so far. */
  #size: number;

  constructor(
    private readonly text: string,
    private readonly positionAt: (offset: number) => Position,
    private readonly limits: Limits,
  ) {
    this.#size = text.length;
  }

  /** Reads the DOCTYPE at `start`, and returns its end. */
  readDoctype(start: number): number {
    const { text } = this;
    const opening = matchAt(DOCTYPE_START, text, start)?.[0];
    if (!opening) throw syntaxError('The DOCTYPE is malformed', this.positionAt(start), 'It is not needed: remove it.');
    let offset = start + opening.length;
    if (opening.endsWith('>')) return offset;
    while (!matchAt(DOCTYPE_END, text, offset)) offset = this.#readDeclaration(offset);
    return DOCTYPE_END.lastIndex;
  }

  /** The text of an entity that is used at `offset`, with the entities in it expanded too. */
  expand(name: string, offset: number): string {
    const text = this.#expanded.get(name) ?? this.#expandFirstUse(name, offset);
    this.#size += text.length;
    while (MARKUP_STARTS.test(text)) this.#size += MARKUP_WEIGHT;
    if (this.#size <= this.limits.fileSize) return text;
    throw limitExceeded(this.limits, 'fileSize', `The expansion of the entity &${name};`, this.positionAt(offset));
  }

  #readDeclaration(offset: number): number {
    const { text } = this;
    const entity = matchAt(INTERNAL_ENTITY, text, offset) ?? matchAt(EXTERNAL_ENTITY, text, offset);
    const [written, percent, name, quoted] = entity ?? matchAt(IGNORABLE, text, offset) ?? [];
    if (written === undefined) {
      const hint = 'Entities can be declared there, but parameter entities and attribute defaults are not read.';
      throw syntaxError('The DOCTYPE holds something that cannot be read', this.positionAt(offset), hint);
    }
    if (name !== undefined && !percent) this.#declare(name, quoted?.slice(1, -1));
    return offset + written.length;
  }

  #declare(name: string, literal: string | undefined): void {
    // XML 1.0, 4.2 and 4.5: the first declaration binds, and character references are replaced at once.
    if (this.#declared.has(name)) return;
    const text = literal?.replace(/&(#\w+);/g, (whole, number: string) => characterOf(number) ?? whole);
    // A quote in plain text must not end the attribute value in which the entity is used.
    this.#declared.set(name, text?.includes('<') ? text : text?.replaceAll('"', '&quot;').replaceAll("'", '&apos;'));
  }

  #expandFirstUse(name: string, offset: number): string {
    const text = this.#declared.get(name);
    if (text === undefined) throw this.#errorForUnreadable(name, this.positionAt(offset));
    if (this.#beingExpanded.has(name))
      throw syntaxError(`The entity &${name}; contains itself`, this.positionAt(offset));
    if (this.#beingExpanded.size >= this.limits.nesting) {
      throw limitExceeded(this.limits, 'nesting', 'The nesting of entities', this.positionAt(offset));
    }
    this.#beingExpanded.add(name);
    const expanded = text.replace(REFERENCES, (whole, inner: string) =>
      characterOf(inner) === undefined ? this.expand(inner, offset) : whole,
    );
    this.#beingExpanded.delete(name);
    this.#expanded.set(name, expanded);
    return expanded;
  }

  #errorForUnreadable(name: string, at: Position): Error {
    if (name.startsWith('#')) return syntaxError(`&${name}; is not a character`, at);
    if (this.#declared.has(name)) {
      const hint = 'Make that file a definitions file of its own: definitions extend each other across files.';
      return syntaxError(`The entity &${name}; is external, and external entities are never read`, at, hint);
    }
    const hint = didYouMean(name, this.#declared.keys()) ?? `To have it in the page, write &amp;${name};.`;
    return syntaxError(`The entity &${name}; is not declared`, at, hint);
  }
}
