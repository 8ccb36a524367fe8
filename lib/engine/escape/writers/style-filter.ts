import { isAllowedInImage } from './url.js';

/** A word that means nothing in CSS, and so voids the declaration that it is in. */
const BLOCKED = 'blocked';

/** The functions that only compute, each also with a vendor's prefix. Any other may load or run something. */
const FUNCTIONS = new Set(
  `rgb rgba hsl hsla hwb lab lch oklab oklch color color-mix contrast-color light-dark
  calc calc-size min max clamp round mod rem abs sign sin cos tan asin acos atan atan2 pow sqrt hypot log exp
  var env constant counter counters minmax repeat fit-content anchor anchor-size sibling-index sibling-count
  translate translatex translatey translatez translate3d scale scalex scaley scalez scale3d skew skewx skewy
  rotate rotatex rotatey rotatez rotate3d matrix matrix3d perspective cubic-bezier steps linear scroll view
  linear-gradient radial-gradient conic-gradient repeating-linear-gradient repeating-radial-gradient
  repeating-conic-gradient gradient from to color-stop
  blur brightness contrast drop-shadow grayscale hue-rotate invert opacity saturate sepia alpha chroma
  rect xywh inset circle ellipse polygon path shape ray format tech type local`.split(/\s+/),
);

/** These load the images that their strings name. */
const IMAGE_FUNCTIONS = new Set(['url', 'image-set', 'cross-fade']);

/** In older browsers these attach code to an element. */
const BINDINGS = /^[*_]?(?:-\w+-)?(?:behavior|binding|link|link-source)$/i;

/** The tokens of CSS Syntax, as far as they decide where a declaration ends and what it loads. */
const TOKEN = new RegExp(
  [
    String.raw`(?<comment>/\*[^]*?(?:\*/|$))`,
    String.raw`(?<string>"[^"\\\n\r\f]*(?:\\.[^"\\\n\r\f]*)*"|'[^'\\\n\r\f]*(?:\\.[^'\\\n\r\f]*)*')`,
    // A string that is left open runs to the end of its line.
    String.raw`["'][^\n\r\f]*`,
    String.raw`url\((?<url>[^"'()\\]*(?:\\.[^"'()\\]*)*)\)`,
    // An escape could hide a name or a bracket, unless it is beyond Latin-1, or is Internet Explorer's `\9`.
    String.raw`(?<word>(?:[\w#\u0080-\uFFFF-]+|\\(?:(?!00)[\da-f]{4}|9)(?![\da-f])(?:\r\n|[\t\n\f\r ])?)+)`,
    String.raw`(?<plain>[\t\n\f\r ]+|[%.,+!/*]|\[[\w -]*\])`,
    '[^]',
  ].join('|'),
  'gi',
);

/** With no bracket, quote, escape or comment, text can neither load anything nor leave anything open. */
const SIMPLE_VALUE = /^[\w\t\n\r #%.,+!-]*$/;
const SIMPLE_DECLARATIONS = /^[\w\t\n\r #%.,+!:;-]*$/;

/** Judges one declaration, or one value, as its tokens come. */
class Declaration {
  text = '';
  #isHarmful = false;
  /** The functions that are open, with `''` for a plain bracket. */
  readonly #open: string[] = [];
  /** The word just before, and what came last other than white space and comments. */
  #word = '';
  #last = '';
  #hasProperty = false;

  /** Without `schemes` it is a value, which may load nothing and has no colon. */
  constructor(private readonly schemes?: readonly string[]) {}

  get isNested(): boolean {
    return this.#open.length > 0;
  }

  get isHarmless(): boolean {
    // A star after a final slash would begin a comment.
    return !this.#isHarmful && !this.isNested && !(this.#last === '/' && this.text.endsWith('/'));
  }

  add(token: RegExpExecArray): void {
    const [text] = token;
    const { comment, word } = token.groups ?? {};
    if (!this.#accepts(token)) this.#isHarmful = true;
    this.text += text;
    this.#word = word ?? '';
    if (comment === undefined && text.trim() !== '') this.#last = text;
  }

  #accepts({ 0: text, groups = {} }: RegExpExecArray): boolean {
    const { comment, string, url, word, plain } = groups;
    // A `url(` that is not a token of its own must hold a string, or a browser would end it at the next `)`.
    if (this.#open.at(-1) === 'url' && string === undefined && !/^(?:[\t\n\f\r ]+|\))$/.test(text)) return false;
    if (word !== undefined || plain !== undefined) return true;
    if (comment !== undefined) return this.schemes !== undefined && comment.length >= 4 && comment.endsWith('*/');
    if (url !== undefined) return !url.includes('/*') && this.#mayLoad(url);
    if (string !== undefined)
      return !IMAGE_FUNCTIONS.has(this.#open.at(-1) ?? '') || this.#mayLoad(string.slice(1, -1));
    if (text === '(') return this.#opens();
    if (text === ')') return this.#open.pop() !== undefined;
    if (this.schemes === undefined) return false;
    if (text === ':' && !this.#hasProperty) {
      this.#hasProperty = true;
      return !BINDINGS.test(this.#last) && !this.#last.includes('\\');
    }
    return text === ':' || text === '=';
  }

  #opens(): boolean {
    const name = this.#word.toLowerCase().replace(/^-(?:webkit|moz|ms|o)-/, '');
    const isGroup = this.isNested && !/[\w\u0080-\uFFFF]/.test(this.#last);
    const isAllowed = isGroup || FUNCTIONS.has(name) || (IMAGE_FUNCTIONS.has(name) && this.schemes !== undefined);
    this.#open.push(name);
    return isAllowed;
  }

  #mayLoad(written: string): boolean {
    return this.schemes !== undefined && this.#hasProperty && isAllowedInImage(unescaped(written), this.schemes);
  }
}

function unescaped(text: string): string {
  return text.replace(/\\(?:([\da-f]{1,6})(?:\r\n|[\t\n\f\r ])?|(.))/gi, (_, hex?: string, char?: string) =>
    hex === undefined ? (char ?? '') : String.fromCodePoint(Math.min(parseInt(hex, 16), 0x10ffff)),
  );
}

/** Passes one value that loads nothing and leaves nothing open. */
export function filterStyleValue(text: string): string {
  if (SIMPLE_VALUE.test(text)) return text;
  const value = new Declaration();
  for (const token of text.matchAll(TOKEN)) value.add(token);
  // The author's slash may come before it.
  return value.isHarmless && !/^[*/]/.test(text) ? text : BLOCKED;
}

/** Passes each declaration that runs nothing, loads only images, and leaves nothing open. */
export function filterDeclarations(text: string, schemes: readonly string[]): string {
  if (SIMPLE_DECLARATIONS.test(text)) return text;
  const finished: Declaration[] = [];
  let current = new Declaration(schemes);
  for (const token of text.matchAll(TOKEN)) {
    if (token[0] !== ';' || current.isNested) current.add(token);
    else {
      finished.push(current);
      current = new Declaration(schemes);
    }
  }
  return [...finished, current].map((each) => (each.isHarmless ? each.text : BLOCKED)).join(';');
}
