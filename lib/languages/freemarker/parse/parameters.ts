// The parameters of `<#ftl>` and `<#include>`, which must be constants, since they say how a file is read.

import { didYouMean, syntaxError, type Position, type TileworkError } from '../../../engine/plugin.js';
import { unsupported } from './errors.js';
import type { FtlHeader, IncludeOptions, NamedArgument } from './parts.js';
import { snakeCase, type Term } from './terms.js';

const FTL_PARAMETERS = [
  'encoding',
  'strip_whitespace',
  'strip_text',
  'output_format',
  'auto_esc',
  'strict_syntax',
  'attributes',
  'ns_prefixes',
];

const INCLUDE_OPTIONS = ['parse', 'encoding', 'ignore_missing'];

const ENCODING_PARAMETER = /^\s*[<[]#ftl\s[^>\]]*?\bencoding\s*=\s*["']([\w.:-]+)/;
const LONGEST_HEADER = 4096;

/** The encoding that a file names, found before the file is decoded. */
export function declaredEncoding(ascii: string): string | undefined {
  return ENCODING_PARAMETER.exec(ascii.slice(0, LONGEST_HEADER))?.[1];
}

/** The value of a constant flag, which may be a word such as "no". Undefined if the term is computed. */
function flagOf(term: Term): boolean | undefined {
  const { kind, text, args, at } = term;
  if (kind === 'boolean') return text === 'true';
  if (kind === 'group') return flagOf(args[0]);
  if (kind === 'unary' && text === '!') {
    const negated = flagOf(args[0]);
    return negated === undefined ? undefined : !negated;
  }
  if (kind !== 'string') return undefined;
  if (/^(y|yes|t|true)$/i.test(text)) return true;
  if (/^(n|no|f|false)$/i.test(text)) return false;
  throw syntaxError(`Expected true or false, but found "${text}"`, at);
}

export function headerOf(parameters: readonly NamedArgument[]): FtlHeader {
  const terms = new Map<string, Term>();
  for (const { name, value } of parameters) {
    const known = FTL_PARAMETERS.find((each) => each === snakeCase(name) || each === name.toLowerCase());
    if (!known) throw unsupported(`<#ftl ${name}=…>`, value.at, didYouMean(name, FTL_PARAMETERS));
    terms.set(known, value);
  }
  const flag = (name: string, byDefault: boolean): boolean => {
    const term = terms.get(name);
    if (!term) return byDefault;
    const value = flagOf(term);
    if (value === undefined) throw syntaxError(`${name} must be true or false, and not ${term.written}`, term.at);
    return value;
  };
  // Escaping must not be turned off by a word that FreeMarker refuses here.
  const escapes = terms.get('auto_esc');
  if (escapes?.kind === 'string') throw syntaxError('auto_esc must be true or false, without quotes', escapes.at);
  return {
    stripsWhiteSpace: flag('strip_whitespace', true),
    stripsText: flag('strip_text', false),
    escapes: flag('auto_esc', true),
    isStrict: flag('strict_syntax', true),
    outputFormat: terms.get('output_format'),
  };
}

export function includeOptionsOf(named: readonly NamedArgument[], at: Position): IncludeOptions {
  const terms = new Map(named.map(({ name, value }) => [snakeCase(name), value]));
  const flag = (name: string): boolean | undefined => {
    const term = terms.get(name);
    return term && flagOf(term);
  };
  return {
    encoding: terms.get('encoding')?.text,
    asText: flag('parse') === false,
    isOptional: flag('ignore_missing') === true,
    error: badIncludeOption(terms, at),
  };
}

function badIncludeOption(terms: ReadonlyMap<string, Term>, at: Position): TileworkError | undefined {
  for (const [name, term] of terms) {
    if (!INCLUDE_OPTIONS.includes(name))
      return syntaxError(`<#include> has no option "${name}"`, at, didYouMean(name, INCLUDE_OPTIONS));
    const isConstant = name === 'encoding' ? term.kind === 'string' : flagOf(term) !== undefined;
    if (!isConstant) return unsupported(`<#include> with a computed "${name}"`, term.at);
  }
  return undefined;
}
