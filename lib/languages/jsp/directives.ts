import { didYouMean, TileworkError, xmlEncoding, type Position } from '../../engine/plugin.js';
import { NO_TAG_FILES } from './unknown-tags.js';

const PAGE = `autoFlush buffer contentType deferredSyntaxAllowedAsLiteral errorPage extends import info isELIgnored
  isErrorPage isThreadSafe language pageEncoding session trimDirectiveWhitespaces`.split(/\s+/);

/** The attributes of the page directive that change how a template is read. */
export const SWITCHES = ['isELIgnored', 'trimDirectiveWhitespaces'] as const;
export type Switch = (typeof SWITCHES)[number];

const DIRECTIVES = new Map([
  ['page', { allowed: PAGE, required: [] }],
  ['taglib', { allowed: ['prefix', 'uri', 'tagdir'], required: ['prefix'] }],
  ['include', { allowed: ['file'], required: ['file'] }],
]);

const TAG_FILE_DIRECTIVES = ['tag', 'attribute', 'variable'];

export function checkDirective(name: string, attributes: ReadonlyMap<string, string>, at: Position): void {
  const fail = (reason: string, hint?: string): never => {
    throw new TileworkError('TEMPLATE_SYNTAX', reason, { at, hint });
  };
  if (TAG_FILE_DIRECTIVES.includes(name)) {
    const reason = `The ${name} directive is for tag files, which are not supported`;
    throw new TileworkError('UNSUPPORTED', reason, { at, hint: NO_TAG_FILES });
  }
  const { allowed, required } =
    DIRECTIVES.get(name) ?? fail(`Unknown directive "${name}"`, didYouMean(name, DIRECTIVES.keys()));
  for (const key of attributes.keys()) {
    if (!allowed.includes(key)) fail(`The ${name} directive has no attribute "${key}"`, didYouMean(key, allowed));
  }
  for (const key of required) if (!attributes.has(key)) fail(`The ${name} directive needs the attribute "${key}"`);
  if (name === 'taglib' && attributes.size < 2) fail('The taglib directive needs the attribute "uri"');
  for (const key of SWITCHES) {
    const value = attributes.get(key) ?? 'false';
    if (!/^(?:true|false)$/i.test(value)) fail(`${key} must be "true" or "false", not "${value.slice(0, 40)}"`);
  }
}

/** The encoding that a template names: `pageEncoding`, the charset of `contentType`, or an XML declaration. */
export function declaredEncoding(ascii: string): string | undefined {
  const directives: string[] = [];
  for (let start = 0, end; (start = ascii.indexOf('<%', start)) >= 0; start = end) {
    end = ascii.indexOf(ascii.startsWith('--', start + 2) ? '--%>' : '%>', start + 2);
    if (end < 0) break;
    if (ascii[start + 2] === '@') directives.push(ascii.slice(start, end));
  }
  const page = directives.join('');
  const named = /pageEncoding\s*=\s*["']\s*([\w.:-]+)/.exec(page) ?? /charset\s*=\s*([\w.:-]+)/i.exec(page);
  return named?.[1] ?? xmlEncoding(ascii);
}
