export type State =
  | 'plain'
  | 'text'
  | 'tagName'
  | 'tag'
  | 'attributeName'
  | 'afterName'
  | 'beforeValue'
  | 'value'
  | 'raw'
  | 'comment'
  | 'declaration'
  | 'instruction'
  | 'cdata'
  /** Too many possibilities, or too deep, to follow. No value may be written from here on. */
  | 'lost';

/** What an attribute's value or a raw element's text is written in. */
export type Language =
  | ''
  | 'script'
  | 'scriptUrl'
  | 'style'
  | 'url'
  /** URLs with semicolons between them. */
  | 'urls'
  | 'srcset'
  | 'refresh'
  | 'type'
  | 'html'
  /** The name does not tell whether it is a script: see unsure.ts. */
  | 'likelyScript'
  | 'likelyText'
  /** htmx's own, each of which may hold a script: see htmx.ts. */
  | 'options'
  /** Options that may also be given whole, as text. */
  | 'settings'
  | 'trigger'
  | 'question';

/** What is done with a URL. Empty stands for all that loads a document or code, and for what is not known. */
export type UrlUse = '' | 'image' | 'link' | 'form' | 'request';

/** Who cuts up or rewrites a script before it runs, without regard to its strings. */
export type Library = '' | 'htmx' | 'htmxTrigger' | 'datastar';

/** The fields with which a context starts on a value or on an element's text. */
export type Content = Pick<ParserState, 'language'> & Partial<Pick<ParserState, 'use' | 'library' | 'progress'>>;

/**
 * All that a browser remembers at one point of a page, as far as escaping depends on it. Every field has finitely
 * many values, which is what makes the analysis of a loop end, and none ever holds data.
 */
export interface ParserState {
  readonly state: State;
  readonly xml: boolean;
  /** The open elements that change how tags are read: `f` for svg or math, `h` for HTML inside them. */
  readonly foreign: string;
  /** The tag being read or the raw element that is open, if it matters. An end tag starts with `/`. */
  readonly element: string;
  /** The name being read, in its canonical form. */
  readonly name: string;
  readonly quote: string;
  /** The last characters, if they may begin a delimiter. */
  readonly tail: string;
  /** The part of a raw element that changes how it ends. */
  readonly section: '' | 'comment' | 'nested' | 'cdata';
  /** True once a tag has begun in a script or a style inside svg, where tags count. */
  readonly tagged: boolean;
  /** An unfinished character reference, and an unfinished percent escape. The language has not seen them yet. */
  readonly entity: string;
  readonly percent: string;
  /** True if nothing has come since a start tag after which the parser drops a line break. */
  readonly dropsLineBreak: boolean;
  readonly language: Language;
  readonly use: UrlUse;
  readonly library: Library;
  /** How far the text has come, in the terms of its language's reader. It is `code` where a script has begun in it. */
  readonly progress: string;
  /** The state of the language's lexer: the token it is in, the token before, and the open brackets. */
  readonly mode: string;
  readonly last: string;
  readonly stack: string;
  /** How far a URL has come: see url.ts. */
  readonly url: string;
  /** The context in a document inside this one: `srcdoc`, a template in a script, or a conditional comment. */
  readonly inner: ParserState | null;
}

export const TEXT: ParserState = {
  state: 'text',
  xml: false,
  foreign: '',
  element: '',
  name: '',
  quote: '',
  tail: '',
  section: '',
  tagged: false,
  entity: '',
  percent: '',
  dropsLineBreak: false,
  language: '',
  use: '',
  library: '',
  progress: '',
  mode: '',
  last: '',
  stack: '',
  url: '',
  inner: null,
};

export const LOST: ParserState = { ...TEXT, state: 'lost' };

/** Stands for unknown data when a context is moved past a value. A noncharacter, so no page contains it. */
export const HOLE = '\uFDD0';

/** The context reached, and the text that is still to be read. */
export type Progress = readonly [ParserState, string];

/** A fresh context in the same document. */
export function enter({ xml, foreign }: ParserState, state: State, fields?: Partial<ParserState>): ParserState {
  return { ...TEXT, xml, foreign, state, ...fields };
}

/** Whether the text there is JavaScript, whatever it is a part of. */
export function isInScript({ language, progress }: ParserState): boolean {
  return language === 'script' || language === 'scriptUrl' || progress.startsWith('code');
}

/** The longest end of `text` with which one of `delimiters` begins. */
export function tailOf(text: string, delimiters: readonly string[]): string {
  for (let length = Math.min(text.length, 10); length > 0; length--) {
    const tail = text.slice(-length).toLowerCase();
    if (delimiters.some((delimiter) => delimiter.startsWith(tail))) return tail;
  }
  return '';
}

/** Its JSON, less the empty fields. A replacer would make this the slowest part of compiling. */
export function keyOf(parser: ParserState): string {
  let fields = '';
  for (const name in parser) {
    const value = parser[name as keyof ParserState];
    if (value) fields += `,"${name}":${typeof value === 'object' ? keyOf(value) : JSON.stringify(value)}`;
  }
  return `{${fields.slice(1)}}`;
}

export function revive(fields: Partial<ParserState>): ParserState {
  return { ...TEXT, ...fields, inner: fields.inner ? revive(fields.inner) : null };
}
