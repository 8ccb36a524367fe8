// The directives `page`, `taglib` and `include`.

import { didYouMean, syntaxError, TileworkError, words, xmlEncoding, type Position } from '../../engine/plugin.js';
import { NO_TAG_FILES } from './unknown-tags.js';

/** A directive as it is written. */
export interface Directive {
  readonly name: string;
  readonly attributes: ReadonlyMap<string, string>;
  readonly at: Position;
}

type Meaning =
  | { readonly kind: 'page'; readonly imports: string; readonly switches: readonly Switch[] }
  | { readonly kind: 'taglib'; readonly prefix: string; readonly uri: string }
  | { readonly kind: 'include'; readonly file: string };

/** The attributes of the page directive that change how a template is read. */
const SWITCHES = ['isELIgnored', 'trimDirectiveWhitespaces'] as const;
export type Switch = (typeof SWITCHES)[number];

const PAGE_ATTRIBUTES = words(`autoFlush buffer contentType deferredSyntaxAllowedAsLiteral errorPage extends import info
  isELIgnored isErrorPage isThreadSafe language pageEncoding session trimDirectiveWhitespaces`);

const ATTRIBUTES_BY_DIRECTIVE = new Map([
  ['page', PAGE_ATTRIBUTES],
  ['taglib', ['prefix', 'uri', 'tagdir']],
  ['include', ['file']],
]);

const TAG_FILE_DIRECTIVES = ['tag', 'attribute', 'variable'];

/** Throws if the directive is not valid. */
export function meaningOf(directive: Directive): Meaning {
  const { name, attributes, at } = directive;
  checkNames(directive);
  const required = (key: string, alternative = key): string => {
    const value = attributes.get(key) ?? attributes.get(alternative);
    if (value === undefined) throw syntaxError(`The ${name} directive needs the attribute "${key}"`, at);
    return value;
  };
  if (name === 'taglib') return { kind: name, prefix: required('prefix'), uri: required('uri', 'tagdir').trim() };
  if (name === 'include') return { kind: name, file: required('file') };
  const switches = SWITCHES.filter((key) => isOn(directive, key));
  return { kind: 'page', imports: attributes.get('import') ?? '', switches };
}

function checkNames({ name, attributes, at }: Directive): void {
  if (TAG_FILE_DIRECTIVES.includes(name)) {
    const reason = `The ${name} directive is for tag files, which are not supported`;
    throw new TileworkError('UNSUPPORTED', reason, { at, hint: NO_TAG_FILES });
  }
  const allowed = ATTRIBUTES_BY_DIRECTIVE.get(name);
  if (!allowed) throw syntaxError(`Unknown directive "${name}"`, at, didYouMean(name, ATTRIBUTES_BY_DIRECTIVE.keys()));
  const unknown = [...attributes.keys()].find((key) => !allowed.includes(key));
  if (unknown !== undefined)
    throw syntaxError(`The ${name} directive has no attribute "${unknown}"`, at, didYouMean(unknown, allowed));
}

function isOn({ attributes, at }: Directive, key: Switch): boolean {
  const value = attributes.get(key) ?? 'false';
  if (!/^(?:true|false)$/i.test(value))
    throw syntaxError(`${key} must be "true" or "false", not "${value.slice(0, 40)}"`, at);
  return value.toLowerCase() === 'true';
}

/** The encoding that a template names: `pageEncoding`, the charset of `contentType`, or an XML declaration. */
export function declaredEncoding(ascii: string): string | undefined {
  let directives = '';
  let start = ascii.indexOf('<%');
  while (start >= 0) {
    const end = ascii.indexOf(ascii.startsWith('<%--', start) ? '--%>' : '%>', start + '<%'.length);
    if (end < 0) break;
    if (ascii.startsWith('<%@', start)) directives += ascii.slice(start, end);
    start = ascii.indexOf('<%', end);
  }
  const named = /pageEncoding\s*=\s*["']\s*([\w.:-]+)/.exec(directives) ?? /charset\s*=\s*([\w.:-]+)/i.exec(directives);
  return named?.[1] ?? xmlEncoding(ascii);
}
