// Finds the syntax of other template languages, which a .tile file sends to the browser as text.

import { locator, type CheckedTemplate, type Warning } from '../../../engine/plugin.js';
import type { Facts } from '../facts.js';
import { showsAngular, showsReaderOfBraces } from '../parse/browser-frameworks.js';

interface Spelling {
  /** Each part that repeats is bounded, so that a search takes linear time. */
  readonly pattern: RegExp;
  readonly languages: string;
  /** Whether a file shows that a framework in the browser reads this spelling. */
  isForBrowser?(source: string): boolean;
  remedy(found: RegExpExecArray): string;
}

const DIRECTIVES = 'Put t:if="test" or t:for="item of items" on an element, or on a <t:group>.';
const COMPONENTS = 'Use a component: <x-name> is components/name.tile, and <t:slot/> there shows its children.';

const SPELLINGS: readonly Spelling[] = [
  {
    pattern: /\{\{\{? {0,9}(?!else\b)([a-z_$][\w$.]{0,99}) {0,9}(?:\|[^{}\n]{0,99})?\}\}\}?/gi,
    languages: 'Handlebars, Nunjucks or Vue',
    isForBrowser: showsReaderOfBraces,
    remedy: ([, name]) => `Write \${${name}}.`,
  },
  { pattern: /\{\{#(?:if|each|unless)\b/g, languages: 'Handlebars', remedy: () => DIRECTIVES },
  { pattern: /\{%-? {0,9}(?:if|for|unless)\b/g, languages: 'Nunjucks or Liquid', remedy: () => DIRECTIVES },
  {
    pattern: /\{%-? {0,9}(?:include|extends|block)\b/g,
    languages: 'Nunjucks or Liquid',
    remedy: () => COMPONENTS,
  },
  { pattern: /(?<!\{)\{#(?:if|each)\b/g, languages: 'Svelte', remedy: () => DIRECTIVES },
  {
    pattern: /(?<![\w@])@(?:if|unless|each|for|foreach) ?\(/g,
    languages: 'Edge or Blade',
    isForBrowser: showsAngular,
    remedy: () => DIRECTIVES,
  },
  {
    pattern: /(?<![\w@])@(?:![\w.]{1,99}|include|component|extends|section|slot|yield)\(/g,
    languages: 'Edge or Blade',
    remedy: () => COMPONENTS,
  },
  {
    pattern: /\{\{!?--/g,
    languages: 'Edge, Blade or Handlebars',
    remedy: () => 'Write <!-- … -->, which is not sent.',
  },
  {
    // It stands between tags, and so is no block of a script in an attribute.
    pattern: /(?<=(?:^|(?<!=)>)\s{0,99})\{([a-z_$][\w$.]{0,99})\.map\(/gi,
    languages: 'JSX',
    remedy: ([, items]) => `Put t:for="item of ${items}" on the element that repeats.`,
  },
];

export function* foreignText({ path, texts }: CheckedTemplate, { prose }: Facts): Generator<Warning> {
  const source = texts.get(path) ?? '';
  const spellings = SPELLINGS.filter(({ isForBrowser }) => !isForBrowser?.(source));
  const at = locator(path, source);
  for (const { text, start } of prose) {
    for (const { pattern, languages, remedy } of spellings) {
      for (const found of text.matchAll(pattern)) {
        const reason = `"${found[0]}" is the syntax of ${languages}, and is sent as text`;
        const hint = `${remedy(found)} If it is meant as text, add t:raw to its element.`;
        yield { code: 'FOREIGN_SYNTAX', reason, hint, ...at(start + found.index) };
      }
    }
  }
}
