import { EVENTS } from './events.js';
import { isSensitive, OTHER, words } from './elements.js';
import type { Content, UrlUse } from '../contexts/parser-state.js';

// What the value of each attribute is written in. A name that ends in `*` stands for all that begin so. The longest
// match wins.

type Row = readonly [Content, readonly string[]];

const TEXT: Content = { language: '' };
const SCRIPT: Content = { language: 'script' };
const LIKELY_TEXT: Content = { language: 'likelyText' };

function url(use: UrlUse): Content {
  return { language: 'url', use };
}

const HTML: Row[] = [
  [url(''), words('src data codebase manifest xml:base usemap ping data-src')],
  [url('link'), words('href xlink:href cite longdesc data-href data-url')],
  [url('form'), words('action formaction')],
  [url('image'), words('poster background lowsrc dynsrc')],
  [{ language: 'srcset', use: 'image' }, words('srcset imagesrcset data-srcset')],
  [{ language: 'style', progress: 'declaration' }, ['style']],
  [{ language: 'html' }, ['srcdoc']],
  [{ language: 'script', progress: 'handler' }, EVENTS.map((event) => `on${event}*`)],
  [TEXT, words('once once-* one one-* online* only* onboard* ontolog*')],
  // No browser's handler has a separator, but a library's may.
  [LIKELY_TEXT, words('on on-* on:*')],
  [{ language: 'likelyScript' }, ['on*']],
];

/** htmx 4 lets the page choose another character for the colon in its names. */
function withSeparators(names: string): string[] {
  return words(names).flatMap((name) => [...':-_.'].map((separator) => name.replace(':', separator)));
}

/** htmx 2 and 4, with their extensions. In 4, a name may go on with `:inherited` and `:append`. */
const HTMX: Row[] = [
  [SCRIPT, words('hx-on* hx-live* include-vals')],
  [{ language: 'script', library: 'htmxTrigger' }, ['hx-on']],
  [{ language: 'script', library: 'htmx' }, ['hx-vars*']],
  [{ language: 'options', library: 'htmx' }, words('hx-vals* hx-headers* hx-status*')],
  [{ language: 'settings', library: 'htmx' }, words('hx-request* hx-config*')],
  [{ language: 'trigger', library: 'htmxTrigger' }, ['hx-trigger*', ...withSeparators('hx-multipart:close*')]],
  // Its value is `true` or `false`, or in htmx 4 options.
  [{ language: 'options', library: 'htmx', progress: 'word' }, ['hx-boost*']],
  [{ language: 'question' }, ['hx-confirm*']],
  [url('request'), words('hx-get* hx-post* hx-put* hx-patch* hx-delete* hx-query* hx-action*')],
  [url(''), words('hx-push-url* hx-replace-url* sse-connect ws-connect')],
  [url(''), withSeparators('hx-sse:connect* hx-ws:connect* hx-multipart:connect*')],
];

/** An Alpine directive may go on with `:argument` and `.modifier`. */
function directives(names: string): string[] {
  return words(names).flatMap((name) => [`x-${name}`, `x-${name}:*`, `x-${name}.*`]);
}

/** Alpine, with its plugins. */
const ALPINE: Row[] = [
  [SCRIPT, directives('data init show text html if for effect bind on model modelable id')],
  [SCRIPT, directives('anchor intersect resize sort trap mask:dynamic mask:function')],
  [TEXT, [...directives('ref teleport transition sort:group'), 'x-mask']],
  [LIKELY_TEXT, ['x-*']],
];

/** Every directive of Vue's takes an expression. Alpine and htmx share its short forms. */
const VUE: Row[] = [[SCRIPT, words('v-* @* :* .* #*')]];

const DATASTAR_SCRIPT: Content = { language: 'script', library: 'datastar' };
/** Datastar evaluates these, but other pages use the same names for plain text. */
const COMMON_WORDS = words('text show class style attr init effect animate replace-url view-transition');
const KEYED_WORDS = [...COMMON_WORDS, 'signals', 'computed', 'custom-validity'];

/** A name may go on with `:key` (`-key` before Datastar 1) and `__modifier`. Its other build has `data-star-`. */
const DATASTAR: Row[] = [
  // Ordinary pages have these too, as in `data-computed-price` and `data-on-error`.
  [
    { language: 'likelyScript', library: 'datastar' },
    [...words('data-signals* data-computed* data-custom-validity*'), ...EVENTS.map((event) => `data-on-${event}*`)],
  ],
  [DATASTAR_SCRIPT, words('data-signals data-on:* data-star-on*')],
  [DATASTAR_SCRIPT, words('click intersect interval signal raf').map((event) => `data-on-${event}*`)],
  [DATASTAR_SCRIPT, KEYED_WORDS.flatMap((word) => [`data-${word}:*`, `data-${word}__*`, `data-star-${word}*`])],
  [
    { language: 'likelyText', library: 'datastar' },
    [...COMMON_WORDS.map((word) => `data-${word}`), ...words('data-on-* data-class-* data-style-* data-attr-*')],
  ],
];

function alsoAsData(rows: Row[]): Row[] {
  return rows.map(([content, names]) => [content, names.flatMap((name) => [name, `data-${name}`])]);
}

// Turbo evaluates no attribute, and its elements take their URLs in `src`.
const BY_NAME = new Map(
  [...HTML, ...alsoAsData(HTMX), ...alsoAsData(ALPINE), ...VUE, ...DATASTAR].flatMap(([content, names]) =>
    names.map((name) => [name, content] as const),
  ),
);

const BY_ELEMENT = new Map<string, Content>([
  ['script type', { language: 'type' }],
  ['link rel', { language: 'type' }],
  ['meta content', { language: 'refresh', use: 'link' }],
  // An SVG animation can set an href.
  ['set to', url('')],
  ['animate to', url('')],
  ['animate from', url('')],
  ['animate values', { language: 'urls' }],
  ['img src', url('image')],
  ['img data-src', url('image')],
  ['image href', url('image')],
  ['image xlink:href', url('image')],
  ['link:icon href', url('image')],
]);

const NAMES = [...BY_NAME.keys(), ...[...BY_ELEMENT.keys()].map((key) => key.slice(key.indexOf(' ') + 1))];
const LONGEST_NAME = Math.max(...NAMES.map((name) => name.length));

let beginnings: Set<string> | undefined;

/** Whether a name is one of the tables', or may yet become one. */
function beginsKnownName(start: string): boolean {
  if (!beginnings) {
    beginnings = new Set(['']);
    for (const name of NAMES) {
      for (let text = name.replace('*', ''); !beginnings.has(text); text = text.slice(0, -1)) beginnings.add(text);
    }
  }
  return beginnings.has(start);
}

/** The longest beginning of a name that stands for all that begin so, or else nothing. */
function familyOf(name: string): string {
  let family = name.slice(0, LONGEST_NAME);
  while (family !== '' && !BY_NAME.has(`${family}*`)) family = family.slice(0, -1);
  return family;
}

/** The canonical form of the beginning of an attribute's name. */
export function partialAttribute(name: string): string {
  return beginsKnownName(name) ? name : familyOf(name) + OTHER;
}

export function contentOfAttribute(element: string, name: string): Content {
  const content = BY_ELEMENT.get(`${element} ${name}`) ?? BY_NAME.get(name) ?? BY_NAME.get(`${familyOf(name)}*`);
  // The href of <base>, <link> or SVG's <script> is loaded, and is not followed by a visitor.
  return content?.use === 'link' && content.language === 'url' && isSensitive(element) ? url('') : (content ?? TEXT);
}

/** Whether data may make this name. One that is not `whole` must be harmless however it goes on. */
export function isHarmlessAttribute(element: string, name: string, whole: boolean): boolean {
  if (!whole && beginsKnownName(name)) return false;
  const { language } = contentOfAttribute(element, name);
  if (language === 'url' || language === 'srcset') return /^data-(?:href|src|srcset|url)$/.test(name);
  return (language === '' || language === 'likelyText') && name !== 'http-equiv';
}
