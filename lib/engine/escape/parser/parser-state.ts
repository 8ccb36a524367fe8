// The names and the values of these fields, and their order in TEXT, make an output context's key. Keys are stored in
// cache entries and in bundles, so none of the three may change.

/** The states of the HTML standard's tokenizer, merged where escaping need not tell them apart. */
export type State =
  /** Not markup at all. Nothing is escaped. */
  | 'plain'
  | 'text'
  | 'tagName'
  /** In a tag, between its attributes. */
  | 'tag'
  | 'attributeName'
  | 'afterName'
  | 'beforeValue'
  | 'value'
  /** In an element whose text is not markup, such as `<script>` or `<title>`. */
  | 'raw'
  | 'comment'
  /** `<!DOCTYPE …>`, or what the standard calls a bogus comment. */
  | 'declaration'
  /** XML's `<?…?>`. */
  | 'instruction'
  | 'cdata'
  /** Too many possibilities, or too deep, to follow. No value may be written from here on. */
  | 'lost';

/** What an attribute's value or a raw element's text is written in. Empty is ordinary text. */
export type Language =
  | ''
  | 'script'
  /** The rest of a `javascript:` URL. */
  | 'scriptUrl'
  | 'style'
  | 'url'
  /** URLs with semicolons between them. */
  | 'urls'
  | 'srcset'
  /** The `content` of a `<meta>`, which may be `5; url=…`. */
  | 'refresh'
  /** The `type` of a `<script>` or the `rel` of a `<link>`. */
  | 'type'
  | 'html'
  // The attribute's name does not tell whether it is a script: see ambiguous-attribute.ts.
  | 'likelyScript'
  | 'likelyText'
  // htmx's own languages, each of which may hold a script: see htmx.ts.
  | 'options'
  /** Options of which data may also give the whole text. */
  | 'settings'
  | 'trigger'
  | 'question';

/** What is done with a URL. Empty stands for all that loads a document or code, and for what is not known. */
export type UrlUse = '' | 'image' | 'link' | 'form' | 'request';

/** The library that cuts up or rewrites a script before it runs, without regard to its strings. */
export type Library = '' | 'htmx' | 'htmxTrigger' | 'datastar';

/**
 * All that a browser remembers at one point of a page, as far as escaping depends on it. Every field has finitely
 * many values, which is what makes the analysis of a loop end, and none ever holds data.
 */
export interface ParserState {
  readonly state: State;
  readonly xml: boolean;
  /** A letter for each open element that changes how tags are read: `f` for svg or math, `h` for HTML inside them. */
  readonly foreign: string;
  /** The tag being read or the raw element that is open, if it matters. An end tag starts with `/`. */
  readonly element: string;
  /** The name of the tag or the attribute being read, in its canonical form. */
  readonly name: string;
  /** The quote around an attribute's value. */
  readonly quote: string;
  /** The last characters, if they may begin a delimiter. */
  readonly tail: string;
  /** The part of a raw element that changes how it ends: see delimiters.ts. */
  readonly section: '' | 'comment' | 'nested' | 'cdata';
  /** True once a tag has begun in a script or a style inside svg, where tags count. */
  readonly tagged: boolean;
  /** An unfinished character reference, which the language's reader has not seen yet. */
  readonly entity: string;
  /** Likewise, an unfinished percent escape. */
  readonly percent: string;
  /** True right after a start tag after which a browser drops a line break. */
  readonly dropsLineBreak: boolean;
  readonly language: Language;
  readonly use: UrlUse;
  readonly library: Library;
  // Each language's reader says what it keeps in the next four fields.
  /** How far the text has come. It begins with `code` once a script has begun inside another language. */
  readonly progress: string;
  /** The token that is open. */
  readonly mode: string;
  /** What came before. */
  readonly last: string;
  /** The open brackets. */
  readonly stack: string;
  /** The part of a URL that has been reached: see url.ts. */
  readonly url: string;
  /** The state of a document inside this one: `srcdoc`, a template in a script, or a conditional comment. */
  readonly inner: ParserState | null;
}

/** The fields with which an attribute's value or a raw element's text begins. */
export type Content = Pick<ParserState, 'language'> & Partial<Pick<ParserState, 'use' | 'library' | 'progress'>>;

/** The state that a reader has reached, and the text that is still to be read. */
export type ReadResult = readonly [parser: ParserState, rest: string];

/** The start of an HTML page. */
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

export const LOST: ParserState = enter(TEXT, 'lost');

/** The parser reads this in place of a value. It is a noncharacter, which Unicode keeps for such internal use. */
export const UNKNOWN_DATA = '\uFDD0';

/** A new state in the same document. Of the old one, only `xml` and `foreign` are kept. */
export function enter({ xml, foreign }: ParserState, state: State, fields?: Partial<ParserState>): ParserState {
  return { ...TEXT, xml, foreign, state, ...fields };
}

/** Whether the text there is JavaScript, whatever it is a part of. */
export function isInScript({ language, progress }: ParserState): boolean {
  return language === 'script' || language === 'scriptUrl' || progress.startsWith('code');
}

/** Whether it is inside svg or math, and not in HTML inside those. */
export function isInForeignContent({ foreign }: Pick<ParserState, 'foreign'>): boolean {
  return foreign.endsWith('f');
}

/** A state's JSON, less the empty fields. With a replacer function, this would be the slowest part of compiling. */
export function keyOf(parser: ParserState): string {
  let fields = '';
  for (const name in parser) {
    const value = parser[name as keyof ParserState];
    if (value) fields += `,"${name}":${typeof value === 'object' ? keyOf(value) : JSON.stringify(value)}`;
  }
  return `{${fields.slice(1)}}`;
}

/** The state whose key parses to `fields`. */
export function fromKeyFields(fields: Partial<ParserState>): ParserState {
  return { ...TEXT, ...fields, inner: fields.inner ? fromKeyFields(fields.inner) : null };
}
