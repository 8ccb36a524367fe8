import { exceeded, type Limits } from '../../model/limits.js';
import type { Position } from '../../model/position.js';
import { didYouMean } from '../../model/suggest.js';
import { syntaxError } from './reading.js';

const PREDEFINED = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));
const REFERENCES = /&([^\s&;<>"']+);/g;

const DOCTYPE = /<!DOCTYPE\s+[^\s[>]+(?:\s+(?:PUBLIC|SYSTEM)(?:\s*(?:"[^"]*"|'[^']*')){1,2})?\s*([[>])/iy;
const ENTITY = /<!ENTITY\s+(%\s+)?([^\s"'%>]+)\s+(?:"([^"]*)"|'([^']*)')\s*>/y;
const EXTERNAL = /<!ENTITY\s+(%\s+)?([^\s"'%>]+)\s+(?:PUBLIC|SYSTEM)(?:\s*(?:"[^"]*"|'[^']*')){1,2}[^"'<>]*>/y;
const HARMLESS = /\s+|<!--[^]*?-->|<\?[^]*?\?>|<!(?:ELEMENT|ATTLIST)\s[^"'<>]*>|<!NOTATION\s[^<>]*>/y;
const SUBSET_END = /\]\s*>/y;

/** A tag or a reference costs far more time and memory than its few characters, so an expansion counts it as this many. */
const MARKUP_WEIGHT = 64;
const MARKUP = /[<&]/g;

export function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

/** What `&name;` stands for, if it needs no declaration. */
export function characterOf(name: string): string | undefined {
  if (!/^#(\d+|x[\da-fA-F]+)$/.test(name)) return PREDEFINED.get(name);
  const point = Number(`0${name.slice(1)}`);
  return point > 0 && point <= 0x10ffff && (point < 0xd800 || point > 0xdfff) ? String.fromCodePoint(point) : undefined;
}

export function decodeCharacters(text: string): string {
  return text.includes('&') ? text.replace(REFERENCES, (whole, name: string) => characterOf(name) ?? whole) : text;
}

/** The entities that a file declares in its DOCTYPE. Nothing outside the file is ever read. */
export class Entities {
  /** An external entity has no text. */
  readonly #declared = new Map<string, string | undefined>();
  readonly #expanded = new Map<string, string>();
  readonly #open = new Set<string>();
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
    const head = matchAt(DOCTYPE, text, start);
    if (!head) throw syntaxError('The DOCTYPE is malformed', this.positionAt(start), 'It is not needed: remove it.');
    let offset = start + head[0].length;
    if (head[1] === '>') return offset;
    while (!matchAt(SUBSET_END, text, offset)) {
      const entity = matchAt(ENTITY, text, offset) ?? matchAt(EXTERNAL, text, offset);
      const match = entity ?? matchAt(HARMLESS, text, offset);
      if (!match) {
        const hint = 'Entities can be declared there, but parameter entities and attribute defaults are not read.';
        throw syntaxError('The DOCTYPE holds something that cannot be read', this.positionAt(offset), hint);
      }
      if (entity && !entity[1]) this.#declare(entity[2]!, entity[3] ?? entity[4]);
      offset += match[0].length;
    }
    return SUBSET_END.lastIndex;
  }

  /** The text of an entity that is used at `offset`, with the entities in it expanded too. */
  expand(name: string, offset: number): string {
    const text = this.#expanded.get(name) ?? this.#expandOnce(name, offset);
    this.#size += text.length;
    while (MARKUP.test(text)) this.#size += MARKUP_WEIGHT;
    if (this.#size <= this.limits.fileSize) return text;
    throw exceeded(this.limits, 'fileSize', `The expansion of the entity &${name};`, this.positionAt(offset));
  }

  #declare(name: string, literal: string | undefined): void {
    // XML 1.0, 4.2 and 4.5: the first declaration binds, and character references are replaced at once.
    if (this.#declared.has(name)) return;
    const text = literal?.replace(/&(#\w+);/g, (whole, number: string) => characterOf(number) ?? whole);
    // A quote in plain text must not end the attribute value that it lands in.
    this.#declared.set(name, text?.includes('<') ? text : text?.replaceAll('"', '&quot;').replaceAll("'", '&apos;'));
  }

  #expandOnce(name: string, offset: number): string {
    const text = this.#declared.get(name);
    if (text === undefined) throw this.#unreadable(name, this.positionAt(offset));
    if (this.#open.has(name)) throw syntaxError(`The entity &${name}; contains itself`, this.positionAt(offset));
    if (this.#open.size >= this.limits.nesting) {
      throw exceeded(this.limits, 'nesting', 'The nesting of entities', this.positionAt(offset));
    }
    this.#open.add(name);
    const expanded = text.replace(REFERENCES, (whole, inner: string) =>
      characterOf(inner) === undefined ? this.expand(inner, offset) : whole,
    );
    this.#open.delete(name);
    this.#expanded.set(name, expanded);
    return expanded;
  }

  #unreadable(name: string, at: Position): Error {
    if (name.startsWith('#')) return syntaxError(`&${name}; is not a character`, at);
    if (this.#declared.has(name)) {
      const hint = 'Make that file a definitions file of its own: definitions extend each other across files.';
      return syntaxError(`The entity &${name}; is external, and external entities are never read`, at, hint);
    }
    const hint = didYouMean(name, this.#declared.keys()) ?? `To have it in the page, write &amp;${name};.`;
    return syntaxError(`The entity &${name}; is not declared`, at, hint);
  }
}
