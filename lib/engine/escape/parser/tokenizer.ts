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

/** As much of one tag as a text holds. */
export interface Tag {
  /** Absent if the text ends inside it. */
  name?: string;
  readonly attributes: { name: string; value: string }[];
  /** The name of an attribute that the text ends in. */
  pending?: string | undefined;
  end?: '>' | '/>';
  /** The text after all of the above. */
  rest: string;
}

/** Reads the tag that `opening` begins and `text` continues. They are not joined, which would copy the page. */
export function readTag(opening: string, text: string): Tag {
  const slice = (start: number, end: number): string =>
    opening.slice(start, end) + text.slice(Math.max(0, start - opening.length), Math.max(0, end - opening.length));
  const tag: Tag = { attributes: [], rest: '' };
  let value = '';
  let read = 1;
  const finish = (index: number): void => {
    tag.end = index > read && slice(index - 1, index) === '/' ? '/>' : '>';
    read = index + 1;
    tokenizer.pause();
  };
  const tokenizer = new Tokenizer(
    { decodeEntities: false },
    {
      ...IGNORED,
      onopentagname(start, end): void {
        tag.name = slice(start, (read = end)).toLowerCase();
      },
      onattribname(start, end): void {
        tag.pending = slice(start, (read = end)).toLowerCase();
        value = '';
      },
      onattribdata(start, end): void {
        value += slice(start, end);
      },
      onattribend(_, end): void {
        tag.attributes.push({ name: tag.pending!, value });
        tag.pending = undefined;
        read = end;
      },
      onopentagend: finish,
      onselfclosingtag: finish,
    },
  );
  tokenizer.write(opening);
  tokenizer.write(text);
  tag.rest = slice(read, Infinity);
  return tag;
}

/** An attribute's value as the browser hands it on. */
export function decodeEntities(text: string): string {
  return text.replace(/&[#a-z\d]+[;=]?/gi, (reference) => {
    const source = `<a a=${reference}>`;
    let decoded = '';
    new Tokenizer(
      {},
      {
        ...IGNORED,
        onattribdata: (start, end) => (decoded += source.slice(start, end)),
        onattribentity: (code) => (decoded += String.fromCodePoint(code)),
      },
    ).write(source);
    return decoded;
  });
}
