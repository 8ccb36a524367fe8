// The part of an escape plan that comes from the language of an attribute or a raw element.

import { isInScript, UNKNOWN_DATA, type Library, type ParserState } from '../parser/parser-state.js';
import { isOperand } from '../parser/script.js';
import { SCRIPT_SCHEMES } from '../parser/url.js';
import { AS_IS, type DelimiterGuard, type Encoding, type EscapePlan, type UrlCheck } from './escape-plan.js';
import type { Lookahead } from './lookahead.js';

/** The characters that each library acts on even inside a script's strings. */
const RESERVED: Readonly<Record<Library, string>> = {
  '': '',
  // Where htmx 4 appends one value to another, it ends a string at any quote, escaped or not.
  htmx: '"',
  // htmx finds the ends of triggers, filters and handlers by regular expressions.
  htmxTrigger: '"[],;',
  // Datastar rewrites `$signal` and `@action(`, cuts at semicolons, and marks text with this emoji.
  datastar: '$@;\u{1F595}',
};

/** Undefined if nothing can be written safely there. */
export function languagePlan(parser: ParserState, lookahead: Lookahead): EscapePlan | undefined {
  const { language, progress } = parser;
  if (language === 'scriptUrl') return scriptUrlPlan(parser);
  if (onlyLookedLikeCode(parser)) return scriptEncodingPlan('scriptUnlessWords', parser);
  if (isInScript(parser)) return scriptPlan(parser);
  switch (language) {
    case 'style':
      return stylePlan(parser, lookahead);
    case 'url':
    case 'urls':
      return urlPlan(urlPartOf(parser), parser, lookahead);
    case 'srcset':
      return srcsetPlan(parser, lookahead);
    case 'refresh':
      return parser.last === 'url=' ? urlPlan('', parser, lookahead) : urlCheckPlan('refresh', parser, lookahead);
    case 'likelyScript': {
      const encoding = endsAttribute(parser, lookahead) ? 'scriptUnlessWordsOrUrl' : 'scriptUnlessWords';
      return scriptEncodingPlan(encoding, parser);
    }
    case 'settings': {
      const isWholeValue = progress === '' && endsAttribute(parser, lookahead);
      return isWholeValue ? scriptEncodingPlan('scriptUnlessSettings', parser) : optionsPlan(parser, lookahead);
    }
    case 'options':
      return optionsPlan(parser, lookahead);
    case 'trigger':
      return { ...AS_IS, checks: [{ kind: 'trigger' }] };
    case 'question':
      if (progress === 'text') return AS_IS;
      return { ...AS_IS, checks: [{ kind: 'question', isBeforeColon: lookahead === ':' }] };
    default:
      return AS_IS;
  }
}

/** No expression has a value right after an operand, so `data-text="File(s) ${name}"` is prose after all. */
function onlyLookedLikeCode({ language, library, progress, mode, last }: ParserState): boolean {
  return library === 'datastar' && language !== 'script' && progress === 'code' && mode === '' && isOperand(last);
}

function endsAttribute({ quote }: ParserState, lookahead: Lookahead): boolean {
  return lookahead === (quote || ' ');
}

/** An unfinished character reference is most likely the `&name` of a query. */
function urlPartOf({ entity, url }: ParserState): string {
  return entity ? 'QUERY' : url;
}

/** `part` is one of those of `nextUrlPart`. */
function urlPlan(part: string, parser: ParserState, lookahead: Lookahead): EscapePlan | undefined {
  if (part === 'ACTIVE' || SCRIPT_SCHEMES.includes(part)) return undefined;
  if (part === 'QUERY') return { ...AS_IS, checks: [{ kind: 'query' }] };
  if (part.startsWith('data:')) return urlCheckPlan('mediaType', parser, lookahead);
  if (parser.language === 'urls') return urlCheckPlan('urls', parser, lookahead);
  if (part === 'PATH') return AS_IS;
  if (lookahead === ':' && part !== 'SCHEME' && part !== 'OPEN') {
    // What passes this check is a harmless scheme, for which `z` stands.
    return { ...urlCheckPlan('scheme', parser, lookahead), samples: ['', 'z'] };
  }
  return urlCheckPlan(part === '' ? 'url' : 'urlRest', parser, lookahead);
}

function urlCheckPlan(kind: UrlCheck['kind'], parser: ParserState, lookahead: Lookahead): EscapePlan {
  const use = parser.language === 'style' ? 'image' : parser.use;
  return { ...AS_IS, checks: [{ kind, use, endsAttribute: endsAttribute(parser, lookahead) }] };
}

/**
 * A value is a piece of one URL if the author goes on with that URL or gives its descriptor. Any other may be a list.
 */
function srcsetPlan(parser: ParserState, lookahead: Lookahead): EscapePlan | undefined {
  const part = urlPartOf(parser);
  if (parser.progress === 'descriptors') return srcsetListPlan('/ ');
  const staysInUrl = lookahead === ' 1' || lookahead === '/' || (lookahead === '' && part === 'PATH');
  const mayBeList = !staysInUrl && ['', 'PATH', 'SCHEME', 'OPEN'].includes(part);
  if (mayBeList) return srcsetListPlan(part === 'PATH' ? '/' : '');
  const plan = urlPlan(part, parser, lookahead);
  return plan && { ...plan, encoding: 'srcsetUrl' };
}

function srcsetListPlan(textBefore: string): EscapePlan {
  return {
    ...AS_IS,
    checks: [{ kind: 'srcset', use: 'image', endsAttribute: false, textBefore }],
    samples: ['', UNKNOWN_DATA, `${UNKNOWN_DATA} `],
  };
}

/** Outside quotes, a value that stands alone is written as JSON. One that is a part of a word must keep it one word. */
function optionsPlan(parser: ParserState, lookahead: Lookahead): EscapePlan | undefined {
  const { mode, progress } = parser;
  if (mode !== '') return scriptPlan(parser);
  const standsAlone = (progress === '' || progress === 'gap') && /^[ ,"']/.test(lookahead);
  if (!standsAlone) return { ...AS_IS, checks: [{ kind: 'optionWord' }] };
  return { ...AS_IS, encoding: 'scriptValue', reserved: RESERVED.htmx, samples: ['{}', '0'] };
}

function scriptUrlPlan(parser: ParserState): EscapePlan | undefined {
  const plan = scriptPlan(parser);
  if (!plan) return undefined;
  // The author's `%27` would end a string just as a quote does.
  const guards: DelimiterGuard[] = plan.guards.length > 0 ? [...plan.guards, { kind: 'encodePercents' }] : [];
  return { ...plan, wrappers: ['percent'], guards };
}

function scriptPlan(parser: ParserState): EscapePlan | undefined {
  const { mode, last } = parser;
  // The backslash would undo the value's first escape.
  if (mode.endsWith('\\')) return undefined;
  if (mode === '' || (mode === '/' && isOperand(last))) {
    // After a minus, a negative number would make `--`.
    return { ...scriptEncodingPlan('scriptValue', parser), escapesFirstCharacter: last.endsWith('-'), samples: ['[]'] };
  }
  // In a regular expression the author's text is a pattern, and has no guard. An empty value must not leave `//`.
  if (mode === '/') return { ...AS_IS, encoding: 'scriptRegexp', samples: [UNKNOWN_DATA] };
  if (mode.startsWith('regexp') || mode.startsWith('class')) return { ...AS_IS, encoding: 'scriptInert' };
  if (mode.startsWith('block')) return { ...AS_IS, encoding: 'scriptInert', guards: [{ kind: 'blockComment' }] };
  if (mode === 'line') {
    return { ...scriptEncodingPlan('scriptLine', parser), guards: [{ kind: 'scriptString', quote: '' }] };
  }
  const quote = mode.charAt(0);
  const encoding = quote === '`' ? 'scriptTemplate' : 'scriptString';
  return { ...scriptEncodingPlan(encoding, parser), guards: [{ kind: 'scriptString', quote }] };
}

function scriptEncodingPlan(encoding: Encoding, { library }: ParserState): EscapePlan {
  return { ...AS_IS, encoding, reserved: RESERVED[library] };
}

function stylePlan(parser: ParserState, lookahead: Lookahead): EscapePlan | undefined {
  const { mode, last, url, progress } = parser;
  if (mode.endsWith('\\')) return undefined;
  if (mode.startsWith('block')) {
    const isAfterStar = mode === 'block*';
    return { ...AS_IS, encoding: 'styleInert', escapesFirstCharacter: isAfterStar, guards: [{ kind: 'blockComment' }] };
  }
  // The empty sample keeps the state, so a value right after this one is also filtered as declarations.
  if (progress === 'declaration' && mode === '' && lookahead !== ':') {
    return { ...AS_IS, encoding: 'styleDeclarations', samples: [''] };
  }
  const isInStringOrUrl = /^(?:["']|url)/.test(mode);
  if (!isInStringOrUrl) return { ...AS_IS, encoding: 'styleValue' };
  const plan = last === 'url(' ? urlPlan(url, parser, lookahead) : AS_IS;
  if (!plan) return undefined;
  if (mode.startsWith('url')) return { ...plan, encoding: 'styleInert', guards: [{ kind: 'styleUrl' }] };
  return { ...plan, encoding: 'styleString', guards: [{ kind: 'styleString', quote: mode.charAt(0) }] };
}
