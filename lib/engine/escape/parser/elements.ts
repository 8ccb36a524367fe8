// The elements that matter to escaping. A parser state holds only these names, so that there are finitely many states.

import { words } from '../../model/words.js';
import { UNKNOWN_DATA } from './parser-state.js';

/** The canonical form of a name that does not matter, and cannot grow into one that does. */
export const OTHER_NAME = '_';

/** Their text is not markup. */
export const RAW_ELEMENTS = words('script style title textarea xmp iframe noembed noframes plaintext');

/** Elements that change how the page is read, or that load something. Data never names one. */
const SENSITIVE = [...RAW_ELEMENTS, ...words('svg math meta set animate object embed applet frame base link noscript')];

/** Inside svg and math, HTML is read again in these (HTML standard, "integration point"). */
export const INTEGRATION_POINTS = words('foreignobject desc title mi mo mn ms mtext');

/** These end svg and math (HTML standard, "The rules for parsing tokens in foreign content"). */
export const END_FOREIGN_CONTENT = words(`
  b big blockquote body br center code dd div dl dt em embed h1 h2 h3 h4 h5 h6 head hr i img li listing menu meta
  nobr ol p pre ruby s small span strong strike sub sup table tt u ul var`);

/** Elements that only show or play what they load, with those of AMP and Outlook's VML. All count as `img`. */
const IMAGES = words('img video audio source track input amp-img v:fill v:image v:imagedata');

/** SVG's images, whose URL is an `href`. Both count as `image`. */
const SVG_IMAGES = words('image feimage');

/** A browser drops a line break that comes first in these (HTML standard, 'The "in body" insertion mode'). */
export const DROP_LINE_BREAK = words('pre listing textarea');

const MATTER_IN_HTML = [...SENSITIVE, ...IMAGES, ...SVG_IMAGES, ...DROP_LINE_BREAK];
const MATTER_IN_FOREIGN = [...MATTER_IN_HTML, ...INTEGRATION_POINTS, ...END_FOREIGN_CONTENT];

/** The attribute that tells what kind of script or link an element is. */
export const TYPE_ATTRIBUTES: Readonly<Record<string, string>> = { script: 'type', link: 'rel' };

const MAX_TYPE_LENGTH = 64;
const ICON_TYPE = /^(?:shortcut|alternate|apple-touch-|mask-)?icon$/;
/** JSON is read as the JavaScript that it also is. */
const SCRIPT_TYPE = /^$|script|json|jsx|babel|module|importmap|speculationrules|config/;
const HTML_TYPE = /html|template|tmpl|handlebars|mustache/;

function beginsAny(names: readonly string[], start: string): boolean {
  return names.some((name) => name.startsWith(start));
}

/** The canonical form of the beginning of a tag's name. */
export function partialElement(name: string, isForeign: boolean): string {
  return beginsAny(isForeign ? MATTER_IN_FOREIGN : MATTER_IN_HTML, name) ? name : OTHER_NAME;
}

/** The canonical form of a tag's whole name, which is empty if the element does not matter. */
export function wholeElement(name: string, isForeign: boolean): string {
  if (IMAGES.includes(name)) return 'img';
  if (SVG_IMAGES.includes(name)) return 'image';
  return (isForeign ? MATTER_IN_FOREIGN : MATTER_IN_HTML).includes(name) ? name : '';
}

/** The canonical form of the value of a type attribute, or of its beginning. */
export function partialType(type: string): string {
  return type.replace(/\s/g, '').slice(0, MAX_TYPE_LENGTH).toLowerCase();
}

/**
 * A `<script>` or a `<link>` whose type is known. After the colon comes the script's language, or `icon`, or nothing.
 */
export function elementOfType(element: string, type: string): string {
  if (element === 'link') return ICON_TYPE.test(type) ? 'link:icon' : 'link:';
  if (SCRIPT_TYPE.test(type) || type.includes(UNKNOWN_DATA)) return 'script:script';
  return HTML_TYPE.test(type) ? 'script:html' : 'script:';
}

/** Whether an element, which may have its type after a colon, changes how the page is read or loads something. */
export function isSensitive(element: string): boolean {
  return SENSITIVE.includes(element.replace(/:.*/, ''));
}

/** Whether data may make this tag name. One that is not whole must be harmless however it goes on. */
export function isHarmlessElement(name: string, isWhole: boolean): boolean {
  return isWhole ? !SENSITIVE.includes(name) : !beginsAny(SENSITIVE, name);
}
