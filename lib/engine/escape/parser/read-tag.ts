// The states of the HTML standard's tokenizer from "tag name" to "self-closing start tag". A library's whole tokenizer
// would be a quarter of a bundle, so this is written out, and a test compares it with htmlparser2's.

/** As much of one tag as a text holds. Names are in lower case. */
export interface PartialTag {
  /** Absent if the text ends inside it. */
  name?: string;
  readonly attributes: { name: string; value: string }[];
  /** The name of an attribute that the text does not finish. */
  openAttribute?: string | undefined;
  end?: '>' | '/>';
  /** The text after all of the above. */
  rest: string;
}

const SPACE = '\t\n\f\r ';

/** Reads the tag that `opening` begins and `text` continues. */
export function readTag(opening: string, text: string): PartialTag {
  const source = new Source(opening, text);
  const nameEnd = source.find(1, `${SPACE}/>`);
  if (nameEnd === undefined) return { attributes: [], rest: source.slice(1) };

  const tag: PartialTag = { name: source.slice(1, nameEnd).toLowerCase(), attributes: [], rest: '' };
  tag.rest = source.slice(readAttributes(source, nameEnd, tag));
  return tag;
}

/**
 * Adds to `tag` what follows its name, and returns the offset of the first character that this does not account for.
 */
function readAttributes(source: Source, from: number, tag: PartialTag): number {
  let offset = from;
  for (;;) {
    const start = source.skip(offset, `${SPACE}/`);
    if (start === undefined) return offset;
    if (source.at(start) === '>') {
      tag.end = start > offset && source.at(start - 1) === '/' ? '/>' : '>';
      return start + 1;
    }
    // A name may begin with `=`.
    const nameEnd = source.find(start + 1, `${SPACE}/>=`);
    if (nameEnd === undefined) return offset;
    const name = source.slice(start, nameEnd).toLowerCase();
    const read = readValue(source, nameEnd);
    if (!read) {
      tag.openAttribute = name;
      return nameEnd;
    }
    tag.attributes.push({ name, value: read.value });
    offset = read.end;
  }
}

/** The result is undefined if the text ends before the value is known. */
function readValue(source: Source, nameEnd: number): { value: string; end: number } | undefined {
  const equals = source.skip(nameEnd, SPACE);
  if (equals === undefined) return undefined;
  if (source.at(equals) !== '=') return { value: '', end: nameEnd };
  const start = source.skip(equals + 1, SPACE);
  if (start === undefined) return undefined;

  const first = source.at(start);
  if (first === '"' || first === "'") {
    const quote = source.find(start + 1, first);
    return quote === undefined ? undefined : { value: source.slice(start + 1, quote), end: quote + 1 };
  }
  const end = source.find(start, `${SPACE}>`);
  return end === undefined ? undefined : { value: source.slice(start, end), end };
}

/** Two texts that are read as one. To join them would copy the rest of the page for each tag. */
class Source {
  readonly #first: string;
  readonly #second: string;

  constructor(first: string, second: string) {
    this.#first = first;
    this.#second = second;
  }

  /** It is empty past the end. */
  at(offset: number): string {
    return this.#first.charAt(offset) || this.#second.charAt(offset - this.#first.length);
  }

  slice(start: number, end = Infinity): string {
    const { length } = this.#first;
    return this.#first.slice(start, end) + this.#second.slice(Math.max(0, start - length), Math.max(0, end - length));
  }

  /** The offset of the next character that is one of `characters`. */
  find(from: number, characters: string): number | undefined {
    return this.#search(from, characters, true);
  }

  /** The offset of the next character that is none of `characters`. */
  skip(from: number, characters: string): number | undefined {
    return this.#search(from, characters, false);
  }

  #search(from: number, characters: string, isAmong: boolean): number | undefined {
    const length = this.#first.length + this.#second.length;
    for (let offset = from; offset < length; offset++) {
      if (characters.includes(this.at(offset)) === isAmong) return offset;
    }
    return undefined;
  }
}
