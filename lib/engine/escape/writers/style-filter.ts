// Data as CSS, outside a string. An escape would change its meaning, so it either passes as it is or is blocked.

import { words } from '../../model/words.js';
import { isAllowedInImage } from './url.js';

/** A word that means nothing in CSS, so that a browser ignores the declaration that it is in. */
const BLOCKED = 'blocked';

/** The functions that only compute, each also with a vendor's prefix. Any other may load or run something. */
const HARMLESS_FUNCTIONS = new Set(
  words(`
  rgb rgba hsl hsla hwb lab lch oklab oklch color color-mix contrast-color light-dark
  calc calc-size min max clamp round mod rem abs sign sin cos tan asin acos atan atan2 pow sqrt hypot log exp
  var env constant counter counters minmax repeat fit-content anchor anchor-size sibling-index sibling-count
  translate translatex translatey translatez translate3d scale scalex scaley scalez scale3d skew skewx skewy
  rotate rotatex rotatey rotatez rotate3d matrix matrix3d perspective cubic-bezier steps linear scroll view
  linear-gradient radial-gradient conic-gradient repeating-linear-gradient repeating-radial-gradient
  repeating-conic-gradient gradient from to color-stop
  blur brightness contrast drop-shadow grayscale hue-rotate invert opacity saturate sepia alpha chroma
  rect xywh inset circle ellipse polygon path shape ray format tech type local`),
);

/** These load the images that their strings name. */
const IMAGE_FUNCTIONS = new Set(['url', 'image-set', 'cross-fade']);

/** In older browsers these attach code to an element. */
const BINDING_PROPERTY = /^[*_]?(?:-\w+-)?(?:behavior|binding|link|link-source)$/i;

const VENDOR_PREFIX = /^-(?:webkit|moz|ms|o)-/;

/** CSS Syntax, "Consume an escaped code point". */
const ESCAPE = /\\(?:([\da-f]{1,6})(?:\r\n|[\t\n\f\r ])?|(.))/gi;
const MAX_CODE_POINT = 0x10ffff;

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
  readonly #openFunctions: string[] = [];
  /** The token just before, if it is a word. */
  #wordBefore = '';
  /** The last token that is not white space or a comment. */
  #lastToken = '';
  #hasProperty = false;

  /** A value alone may load nothing, and has no colon or comment. `appSchemes` is the option `urlSchemes`. */
  constructor(
    private readonly kind: 'declaration' | 'value',
    private readonly appSchemes: readonly string[] = [],
  ) {}

  get isNested(): boolean {
    return this.#openFunctions.length > 0;
  }

  get isHarmless(): boolean {
    // A star after a final slash would begin a comment.
    return !this.#isHarmful && !this.isNested && !(this.#lastToken === '/' && this.text.endsWith('/'));
  }

  add(token: RegExpExecArray): void {
    const [text] = token;
    const { comment, word } = token.groups ?? {};
    if (!this.#accepts(token)) this.#isHarmful = true;
    this.text += text;
    this.#wordBefore = word ?? '';
    if (comment === undefined && text.trim() !== '') this.#lastToken = text;
  }

  #accepts({ 0: text, groups = {} }: RegExpExecArray): boolean {
    const { comment, string, url, word, plain } = groups;
    const isDeclaration = this.kind === 'declaration';
    const openFunction = this.#openFunctions.at(-1) ?? '';
    // A `url(` that is not a token of its own must hold a string, or a browser would end it at the next `)`.
    if (openFunction === 'url' && string === undefined && !/^(?:[\t\n\f\r ]+|\))$/.test(text)) return false;
    if (word !== undefined || plain !== undefined) return true;
    if (comment !== undefined) return isDeclaration && comment.length >= '/**/'.length && comment.endsWith('*/');
    if (url !== undefined) return !url.includes('/*') && this.#mayLoad(url);
    if (string !== undefined) return !IMAGE_FUNCTIONS.has(openFunction) || this.#mayLoad(string.slice(1, -1));
    if (text === '(') return this.#acceptsOpening();
    if (text === ')') return this.#openFunctions.pop() !== undefined;
    if (!isDeclaration) return false;
    if (text === ':' && !this.#hasProperty) {
      this.#hasProperty = true;
      return !BINDING_PROPERTY.test(this.#lastToken) && !this.#lastToken.includes('\\');
    }
    return text === ':' || text === '=';
  }

  #acceptsOpening(): boolean {
    const name = this.#wordBefore.toLowerCase().replace(VENDOR_PREFIX, '');
    // As in `calc(2 * (1px + 1em))`.
    const isGroup = this.isNested && !/[\w\u0080-\uFFFF]/.test(this.#lastToken);
    const isAllowed =
      isGroup || HARMLESS_FUNCTIONS.has(name) || (IMAGE_FUNCTIONS.has(name) && this.kind === 'declaration');
    this.#openFunctions.push(name);
    return isAllowed;
  }

  #mayLoad(escapedUrl: string): boolean {
    return this.#hasProperty && isAllowedInImage(decodeEscapes(escapedUrl), this.appSchemes);
  }
}

function decodeEscapes(text: string): string {
  return text.replace(ESCAPE, (_, hex?: string, char?: string) =>
    hex === undefined ? (char ?? '') : String.fromCodePoint(Math.min(parseInt(hex, 16), MAX_CODE_POINT)),
  );
}

/** Passes one value that loads nothing and leaves nothing open. */
export function filterStyleValue(text: string): string {
  if (SIMPLE_VALUE.test(text)) return text;
  const value = new Declaration('value');
  for (const token of text.matchAll(TOKEN)) value.add(token);
  // After the author's slash or star, it could begin or end a comment.
  return value.isHarmless && !/^[*/]/.test(text) ? text : BLOCKED;
}

/** Passes each declaration that runs nothing, loads only images, and leaves nothing open. */
export function filterDeclarations(text: string, appSchemes: readonly string[]): string {
  if (SIMPLE_DECLARATIONS.test(text)) return text;
  const finished: Declaration[] = [];
  let current = new Declaration('declaration', appSchemes);
  for (const token of text.matchAll(TOKEN)) {
    if (token[0] !== ';' || current.isNested) current.add(token);
    else {
      finished.push(current);
      current = new Declaration('declaration', appSchemes);
    }
  }
  return [...finished, current].map((each) => (each.isHarmless ? each.text : BLOCKED)).join(';');
}
