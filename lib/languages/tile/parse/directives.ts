// Reads the `t:` attributes of a start tag.

import { didYouMean, locate, parseDuration } from '../../../engine/plugin.js';
import type { Script } from '../javascript/nodes.js';
import type { Source } from '../source.js';
import type { AttributeToken } from './scanner.js';
import type { Directives, Part } from './syntax.js';

/** One directive as it is written. A name alone has an empty value. */
interface Written {
  readonly source: Source;
  readonly name: string;
  readonly offset: number;
  readonly text: string;
  readonly start: number;
  readonly end: number;
  readonly parts: readonly Part[];
}

type Readers = { readonly [Name in keyof Directives]-?: (written: Written) => NonNullable<Directives[Name]> };

const READERS: Readers = {
  if: condition,
  'else-if': condition,
  else: (written) => flag(written, 'For a condition, write t:else-if.'),
  for: (written) => required(written, 'item of items').source.javascript.loop(written.start, written.end),
  let: (written) => required(written, 'total = a * b').source.javascript.constants(written.start, written.end),
  attrs: (written) => expression(written, 'rest'),
  slot: (written) => plainName(written, 'footer'),
  fragment: (written) => required(written, 'cart').parts,
  asset: (written) => (written.text === '' ? 'head' : plainName(written, 'end')),
  preparer: (written) => plainName(written, 'cart'),
  cache: duration,
  'cache-key': (written) => expression(written, 'user.id'),
  timeout: duration,
  fallback,
  raw: (written) => flag(written, 'To print a value as markup, write ${raw(value)}.'),
  setup: (written) => flag(written),
};

/** What other languages' directives are called here. */
const REMEDIES: Readonly<Record<string, string>> = {
  each: 'Write t:for="item of items".',
  foreach: 'Write t:for="item of items".',
  repeat: 'Write t:for="item of items".',
  elif: 'Write t:else-if.',
  show: 'Write t:if, or hidden="${…}".',
  unless: 'Write t:if="!(…)".',
  key: 'A loop needs no key: remove it.',
  set: 'Write t:let="name = value".',
  text: 'Write ${…} in the element.',
  html: 'Write ${raw(…)} in the element.',
  class: 'Write class="a ${{ active: isActive }}".',
  style: 'Write style="${{ color }}".',
  bind: 'Write name="${value}", or t:attrs="object".',
};

/** A string, or a call such as `t('sorry')`. Any other fallback is a name, a path or text, as in a definition. */
const JAVASCRIPT_FALLBACK = /^(?:['"`]|[\w$.]+\(.*\)$)/s;

export function isDirective({ name }: AttributeToken): boolean {
  return /^t:/i.test(name);
}

/** Adds one directive to `directives`, and returns those. `parts` is its value, read as that of any attribute. */
export function readDirective(
  source: Source,
  token: AttributeToken,
  parts: readonly Part[],
  directives: Directives,
): Directives {
  const name = token.name.slice('t:'.length);
  if (!token.name.startsWith('t:') || !Object.hasOwn(READERS, name))
    source.fail(`There is no directive ${token.name}`, token.start, remedyFor(token.name));
  if (name in directives)
    source.fail(
      `The element has ${token.name} twice`,
      token.start,
      'Join the two, or put one on a <t:group> around it.',
    );

  const { start, end } = token.value ?? { start: token.end, end: token.end };
  const text = source.text.slice(start, end).trim();
  const [first] = parts.filter((part) => part.kind !== 'text' || part.text.trim() !== '');
  const isWrapped = first?.kind === 'interpolation' && (name !== 'fragment' || parts.length === 1);
  if (isWrapped) {
    const inside = source.text.slice(first.start + '${'.length, first.end - '}'.length).trim();
    source.fail(`The value of ${token.name} takes no \${…}`, first.start, `Write ${token.name}="${inside}".`);
  }
  const written = { source, name: token.name, offset: token.start, text, start, end, parts };
  return Object.assign(directives, { [name]: READERS[name as keyof Directives](written) });
}

function remedyFor(written: string): string {
  const name = written.slice('t:'.length).toLowerCase();
  if (Object.hasOwn(REMEDIES, name)) return REMEDIES[name] ?? '';
  const names = Object.keys(READERS).map((each) => `t:${each}`);
  return didYouMean(written, names) ?? `The directives are ${names.join(', ')}.`;
}

function required(written: Written, example: string): Written {
  const { source, name, offset, text } = written;
  return text === '' ? source.fail(`${name} needs a value`, offset, `Write it as ${name}="${example}".`) : written;
}

function flag({ source, name, offset, text }: Written, hint = 'Remove the value.'): true {
  return text === '' || source.fail(`${name} takes no value`, offset, hint);
}

function expression(written: Written, example: string): Script {
  return required(written, example).source.javascript.expression(written.start, written.end);
}

function condition(written: Written): Script {
  const { source, name, start, text } = written;
  // An object is always truthy, so this is JSX's `{…}` or Mustache's.
  if (!/^\{.*\}$/s.test(text)) return expression(written, 'user');
  return source.fail(
    `The value of ${name} takes no braces`,
    start,
    `Write ${name}="${text.replace(/^\{+\s*|\s*\}+$/g, '')}".`,
  );
}

function plainName(written: Written, example: string): string {
  const { source, name, start, text } = required(written, example);
  if (!/\$\{|^['"`]/.test(text)) return text;
  return source.fail(`${name} takes a name, and not JavaScript`, start, `Write it as ${name}="${example}".`);
}

function duration(written: Written): string {
  const text = plainName(written, '5m');
  try {
    parseDuration(text);
  } catch (error) {
    throw locate(error, written.source.at(written.start));
  }
  return text;
}

function fallback(written: Written): string | Script {
  return JAVASCRIPT_FALLBACK.test(written.text) ? expression(written, '') : plainName(written, '/sorry.tile');
}
