// What the value of each attribute is written in. A name that ends in `*` stands for all that begin so, and the longest
// match wins. Turbo needs no rows: it evaluates no attribute, and its elements take their URLs in `src`.

import { words } from '../../model/words.js';
import { EVENTS } from './events.js';
import type { Content, UrlUse } from './parser-state.js';

type Row = readonly [content: Content, names: readonly string[]];

export const ORDINARY_TEXT: Content = { language: '' };
const SCRIPT: Content = { language: 'script' };
const LIKELY_TEXT: Content = { language: 'likelyText' };

export function url(use: UrlUse): Content {
  return { language: 'url', use };
}

/** By an attribute's name. One that counts only on a certain element is written `element name`. */
export function createAttributeTable(): Map<string, Content> {
  const rows = [
    ...htmlRows(),
    ...elementRows(),
    ...alsoWithDataPrefix(htmxRows()),
    ...alsoWithDataPrefix(alpineRows()),
    ...vueRows(),
    ...datastarRows(),
  ];
  return new Map(rows.flatMap(([content, names]) => names.map((name) => [name, content] as const)));
}

function alsoWithDataPrefix(rows: Row[]): Row[] {
  return rows.map(([content, names]) => [content, names.flatMap((name) => [name, `data-${name}`])]);
}

function htmlRows(): Row[] {
  return [
    [url(''), words('src data codebase manifest xml:base usemap ping data-src')],
    [url('link'), words('href xlink:href cite longdesc data-href data-url')],
    [url('form'), words('action formaction')],
    [url('image'), words('poster background lowsrc dynsrc')],
    [{ language: 'srcset', use: 'image' }, words('srcset imagesrcset data-srcset')],
    [{ language: 'style', progress: 'declaration' }, ['style']],
    [{ language: 'html' }, ['srcdoc']],
    [{ language: 'script', progress: 'handler' }, EVENTS.map((event) => `on${event}*`)],
    [ORDINARY_TEXT, words('once once-* one one-* online* only* onboard* ontolog*')],
    // No browser's handler has a separator, but a library's may.
    [LIKELY_TEXT, words('on on-* on:*')],
    [{ language: 'likelyScript' }, ['on*']],
  ];
}

function elementRows(): Row[] {
  return [
    [{ language: 'type' }, ['script type', 'link rel']],
    [{ language: 'refresh', use: 'link' }, ['meta content']],
    // An SVG animation can set an href.
    [url(''), ['set to', 'animate to', 'animate from']],
    [{ language: 'urls' }, ['animate values']],
    [url('image'), ['img src', 'img data-src', 'image href', 'image xlink:href', 'link:icon href']],
  ];
}

/** htmx 2 and 4, with their extensions. In 4, a name may go on with `:inherited` and `:append`. */
function htmxRows(): Row[] {
  // htmx 4 lets the page choose another character for the colon in its names.
  const withSeparators = (names: string): string[] =>
    words(names).flatMap((name) => [...':-_.'].map((separator) => name.replace(':', separator)));
  return [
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
}

/** Alpine, with its plugins. A directive may go on with `:argument` and `.modifier`. */
function alpineRows(): Row[] {
  const directives = (names: string): string[] =>
    words(names).flatMap((name) => [`x-${name}`, `x-${name}:*`, `x-${name}.*`]);
  return [
    [SCRIPT, directives('data init show text html if for effect bind on model modelable id')],
    [SCRIPT, directives('anchor intersect resize sort trap mask:dynamic mask:function')],
    [ORDINARY_TEXT, [...directives('ref teleport transition sort:group'), 'x-mask']],
    [LIKELY_TEXT, ['x-*']],
  ];
}

/** Every directive of Vue's takes an expression. Alpine and htmx share its short forms. */
function vueRows(): Row[] {
  return [[SCRIPT, words('v-* @* :* .* #*')]];
}

/** A name may go on with `:key` (`-key` before Datastar 1) and `__modifier`. Its other build has `data-star-`. */
function datastarRows(): Row[] {
  const script: Content = { language: 'script', library: 'datastar' };
  // Datastar evaluates these, but other pages use the same names for plain text.
  const commonNames = words('text show class style attr init effect animate replace-url view-transition');
  const namesWithKeys = [...commonNames, 'signals', 'computed', 'custom-validity'];
  return [
    // Ordinary pages have these too, as in `data-computed-price` and `data-on-error`.
    [
      { language: 'likelyScript', library: 'datastar' },
      [...words('data-signals* data-computed* data-custom-validity*'), ...EVENTS.map((event) => `data-on-${event}*`)],
    ],
    [script, words('data-signals data-on:* data-star-on*')],
    [script, words('click intersect interval signal raf').map((event) => `data-on-${event}*`)],
    [script, namesWithKeys.flatMap((name) => [`data-${name}:*`, `data-${name}__*`, `data-star-${name}*`])],
    [
      { language: 'likelyText', library: 'datastar' },
      [...commonNames.map((name) => `data-${name}`), ...words('data-on-* data-class-* data-style-* data-attr-*')],
    ],
  ];
}
