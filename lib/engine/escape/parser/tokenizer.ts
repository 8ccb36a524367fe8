// The two jobs that htmlparser2's tokenizer does for the parser: splitting a tag, and decoding character references.

import { Tokenizer, type TokenizerCallbacks } from 'htmlparser2';

function ignore(): void {}

const IGNORED: TokenizerCallbacks = {
  onattribdata: ignore,
  onattribentity: ignore,
  onattribend: ignore,
  onattribname: ignore,
  oncdata: ignore,
  onclosetag: ignore,
  oncomment: ignore,
  ondeclaration: ignore,
  onend: ignore,
  onopentagend: ignore,
  onopentagname: ignore,
  onprocessinginstruction: ignore,
  onselfclosingtag: ignore,
  ontext: ignore,
  ontextentity: ignore,
};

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

/** Reads the tag that `opening` begins and `text` continues. They are not joined, which would copy the page. */
export function tokenizeTag(opening: string, text: string): PartialTag {
  const slice = (start: number, end: number): string =>
    opening.slice(start, end) + text.slice(Math.max(0, start - opening.length), Math.max(0, end - opening.length));
  const tag: PartialTag = { attributes: [], rest: '' };
  let attribute = { name: '', value: '' };
  let restStart = '<'.length;
  const onTagEnd = (index: number): void => {
    tag.end = index > restStart && slice(index - 1, index) === '/' ? '/>' : '>';
    restStart = index + 1;
    tokenizer.pause();
  };
  const tokenizer = new Tokenizer(
    { decodeEntities: false },
    {
      ...IGNORED,
      onopentagname(start, end): void {
        tag.name = slice(start, end).toLowerCase();
        restStart = end;
      },
      onattribname(start, end): void {
        attribute = { name: slice(start, end).toLowerCase(), value: '' };
        tag.openAttribute = attribute.name;
        restStart = end;
      },
      onattribdata(start, end): void {
        attribute.value += slice(start, end);
      },
      onattribend(_, end): void {
        tag.attributes.push(attribute);
        tag.openAttribute = undefined;
        restStart = end;
      },
      onopentagend: onTagEnd,
      onselfclosingtag: onTagEnd,
    },
  );
  tokenizer.write(opening);
  tokenizer.write(text);
  tag.rest = slice(restStart, Infinity);
  return tag;
}

/** In an attribute, a reference without its `;` is not decoded before `=` (HTML standard, "Named character reference state"). */
const REFERENCE = /&[#a-z\d]+[;=]?/gi;

/** An attribute's value as a browser hands it on. */
export function decodeEntities(text: string): string {
  return text.replace(REFERENCE, (reference) => {
    const source = `<a a=${reference}>`;
    let decoded = '';
    const callbacks: TokenizerCallbacks = {
      ...IGNORED,
      onattribdata(start, end): void {
        decoded += source.slice(start, end);
      },
      onattribentity(codePoint): void {
        decoded += String.fromCodePoint(codePoint);
      },
    };
    new Tokenizer({}, callbacks).write(source);
    return decoded;
  });
}
