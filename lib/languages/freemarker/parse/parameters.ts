import { didYouMean } from '../../../engine/plugin.js';
import { fail, snakeCase, unsupported, type Binding, type Header } from './parts.js';
import type { Term } from './terms.js';

const FTL_PARAMETERS = [
  ...['encoding', 'strip_whitespace', 'strip_text', 'output_format', 'auto_esc', 'strict_syntax'],
  ...['attributes', 'ns_prefixes'],
];

/** What a constant says as a flag, which may be a word such as "no". Undefined if it is computed. */
export function flagOf(term: Term): boolean | undefined {
  const { kind, text, args, at } = term;
  if (kind === 'boolean') return text === 'true';
  if (kind === 'string') {
    if (/^(y|yes|t|true)$/i.test(text)) return true;
    return /^(n|no|f|false)$/i.test(text) ? false : fail(`Expected true or false, but found "${text}"`, at);
  }
  const isNegation = kind === 'unary' && text === '!';
  const inner = args[0] && (kind === 'group' || isNegation) ? flagOf(args[0]) : undefined;
  return inner === undefined ? undefined : inner !== isNegation;
}

/** The meaning of the parameters of `<#ftl>`. */
export function headerOf(bindings: readonly Binding[]): Header {
  const terms = new Map<string, Term>();
  for (const { name, value } of bindings) {
    const known = FTL_PARAMETERS.find((each) => each === snakeCase(name) || each === name.toLowerCase());
    if (!known) throw unsupported(`<#ftl ${name}=…>`, value!.at, didYouMean(name, FTL_PARAMETERS));
    terms.set(known, value!);
  }
  const flag = (name: string): boolean | undefined => {
    const term = terms.get(name);
    return term && (flagOf(term) ?? fail(`${name} must be true or false, and not ${term.written}`, term.at));
  };
  // Escaping must not be turned off by a word that FreeMarker refuses here.
  const escapes = terms.get('auto_esc');
  if (escapes?.kind === 'string') fail('auto_esc must be true or false, without quotes', escapes.at);
  return {
    stripsWhiteSpace: flag('strip_whitespace') ?? true,
    stripsText: flag('strip_text') ?? false,
    escapes: flag('auto_esc') ?? true,
    isStrict: flag('strict_syntax') ?? true,
    outputFormat: terms.get('output_format'),
  };
}
