import { HOLE } from '../contexts/parser-state.js';

export const words = (list: string): string[] => list.split(' ');

/** Any name that does not matter, and cannot grow into one that does. */
export const OTHER = '_';

export const RAW_ELEMENTS = words('script style title textarea xmp iframe noembed noframes plaintext');

/** Elements that change how the page is read, or that load something. Data never names one. */
const SENSITIVE = [...RAW_ELEMENTS, ...words('svg math meta set animate object embed applet frame base link noscript')];

/** HTML is read again inside these (HTML standard, "integration point"). */
export const INTEGRATION_POINTS = words('foreignobject desc title mi mo mn ms mtext');

/** These end svg and math (HTML standard, "The rules for parsing tokens in foreign content"). */
export const BREAKOUTS = words(
  'b big blockquote body br center code dd div dl dt em embed h1 h2 h3 h4 h5 h6 head hr i img li listing menu meta ' +
    'nobr ol p pre ruby s small span strong strike sub sup table tt u ul var',
);

/** Elements that only show or play what they load, with those of AMP and Outlook's VML. All count as `img`. */
const IMAGES = words('img video audio source track input amp-img v:fill v:image v:imagedata');

/** SVG's, whose URL is an `href`. Both count as `image`. */
const SVG_IMAGES = words('image feimage');

/** The parser drops a line break that comes first in these (HTML standard, 'The "in body" insertion mode'). */
export const DROP_LINE_BREAK = words('pre listing textarea');

const IN_HTML = [...SENSITIVE, ...IMAGES, ...SVG_IMAGES, ...DROP_LINE_BREAK];
const IN_FOREIGN = [...IN_HTML, ...INTEGRATION_POINTS, ...BREAKOUTS];

function begins(names: readonly string[], start: string): boolean {
  return names.some((name) => name.startsWith(start));
}

/** The canonical form of the beginning of a tag's name. */
export function partialElement(name: string, foreign: boolean): string {
  return begins(foreign ? IN_FOREIGN : IN_HTML, name) ? name : OTHER;
}

/** A whole tag name if it matters, or else nothing. */
export function wholeElement(name: string, foreign: boolean): string {
  if (IMAGES.includes(name)) return 'img';
  if (SVG_IMAGES.includes(name)) return 'image';
  return (foreign ? IN_FOREIGN : IN_HTML).includes(name) ? name : '';
}

/** Whether an element, which may have its type after a colon, changes how the page is read or loads something. */
export function isSensitive(element: string): boolean {
  return SENSITIVE.includes(element.replace(/:.*/, ''));
}

/** As much of a script's type as tells what it is. */
export function partialType(type: string): string {
  return type.replace(/\s/g, '').slice(0, 64).toLowerCase();
}

/** The attribute that tells what kind of script or link an element is. */
export const TYPE_ATTRIBUTES: Readonly<Record<string, string>> = { script: 'type', link: 'rel' };

/** What a `<script>` or a `<link>` is once its type is known. JSON is read as the JavaScript that it also is. */
export function elementOfType(element: string, type: string): string {
  if (element === 'link') return /^(?:shortcut|alternate|apple-touch-|mask-)?icon$/.test(type) ? 'link:icon' : 'link:';
  const isCode = /^$|script|json|jsx|babel|module|importmap|speculationrules|config/.test(type);
  if (isCode || type.includes(HOLE)) return 'script:script';
  return /html|template|tmpl|handlebars|mustache/.test(type) ? 'script:html' : 'script:';
}

/** Whether data may make this tag name. One that is not `whole` must be harmless however it goes on. */
export function isHarmlessElement(name: string, whole: boolean): boolean {
  return whole ? !SENSITIVE.includes(name) : !begins(SENSITIVE, name);
}
