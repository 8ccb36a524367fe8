import type { Ahead } from './lookahead.js';
import { AS_IS, type DelimiterGuard, type Encoding, type EscapePlan, type UrlCheck } from '../contexts/escape-plan.js';
import { HOLE, isInScript, type Library, type ParserState } from '../contexts/parser-state.js';
import { isOperand } from '../contexts/script.js';
import { SCRIPT_PREFIXES } from '../parser/url.js';

const RESERVED: Readonly<Record<Library, string>> = {
  '': '',
  // Where htmx 4 appends one value to another, it ends a string at any quote, escaped or not.
  htmx: '"',
  // It finds the ends of triggers, filters and handlers by regular expressions.
  htmxTrigger: '"[],;',
  // It rewrites `$signal` and `@action(`, cuts at semicolons, and marks text with this emoji.
  datastar: '$@;\u{1F595}',
};

/** How to write in the language of an attribute or a raw element. Undefined if nothing is safe there. */
export function languagePlan(parser: ParserState, ahead: Ahead): EscapePlan | undefined {
  const { language, progress, entity, url } = parser;
  if (language === 'scriptUrl') return scriptUrlPlan(parser);
  if (followsOperandInUnsure(parser)) return unlessHarmless('scriptUnlessWords', parser);
  if (isInScript(parser)) return scriptPlan(parser);
  switch (language) {
    case 'style':
      return stylePlan(parser, ahead);
    case 'url':
    case 'urls':
      return urlPlan(entity ? 'QUERY' : url, parser, ahead);
    case 'srcset':
      return srcsetPlan(parser, ahead);
    case 'refresh':
      return parser.last === 'url=' ? urlPlan('', parser, ahead) : checked('refresh', parser, ahead);
    case 'likelyScript':
      return unlessHarmless(endsAttribute(parser, ahead) ? 'scriptUnlessWordsOrUrl' : 'scriptUnlessWords', parser);
    case 'settings':
      if (progress === '' && endsAttribute(parser, ahead)) return unlessHarmless('scriptUnlessSettings', parser);
      return optionsPlan(parser, ahead);
    case 'options':
      return optionsPlan(parser, ahead);
    case 'trigger':
      return { ...AS_IS, checks: [{ kind: 'trigger' }] };
    case 'question':
      return progress === 'text' ? AS_IS : { ...AS_IS, checks: [{ kind: 'question', beforeColon: ahead === ':' }] };
    default:
      return AS_IS;
  }
}

/** No expression has a value right after an operand, so `File(s) ${name}` only looked like code. */
function followsOperandInUnsure({ language, library, progress, mode, last }: ParserState): boolean {
  return library === 'datastar' && language !== 'script' && progress === 'code' && mode === '' && isOperand(last);
}

function unlessHarmless(encoding: Encoding, { library }: ParserState): EscapePlan {
  return { ...AS_IS, encoding, reserved: RESERVED[library] };
}

function endsAttribute({ quote }: ParserState, ahead: Ahead): boolean {
  return ahead === (quote || ' ');
}

function checked(kind: UrlCheck['kind'], parser: ParserState, ahead: Ahead): EscapePlan {
  const use = parser.language === 'style' ? 'image' : parser.use;
  return { ...AS_IS, checks: [{ kind, use, last: endsAttribute(parser, ahead) }] };
}

function urlPlan(part: string, parser: ParserState, ahead: Ahead): EscapePlan | undefined {
  if (part === 'ACTIVE' || SCRIPT_PREFIXES.includes(part)) return undefined;
  if (part === 'QUERY') return { ...AS_IS, checks: [{ kind: 'query' }] };
  if (part.startsWith('data:')) return checked('mediaType', parser, ahead);
  if (parser.language === 'urls') return checked('urls', parser, ahead);
  if (part === 'PATH') return AS_IS;
  if (ahead === ':' && part !== 'SCHEME' && part !== 'OPEN') {
    return { ...checked('scheme', parser, ahead), samples: ['', 'z'] };
  }
  return checked(part === '' ? 'url' : 'urlRest', parser, ahead);
}

/** A value is a piece of one URL if the author goes on with that URL or gives its descriptor. Any other may be a list. */
function srcsetPlan(parser: ParserState, ahead: Ahead): EscapePlan | undefined {
  const { progress, entity } = parser;
  const part = entity ? 'QUERY' : parser.url;
  const staysInUrl = ahead === ' 1' || ahead === '/' || (ahead === '' && part === 'PATH');
  const isList = !staysInUrl && /^(?:|PATH|SCHEME|OPEN)$/.test(part);
  if (progress !== 'descriptors' && !isList) {
    const plan = urlPlan(part, parser, ahead);
    return plan && { ...plan, encoding: 'srcsetUrl' };
  }
  const inUrl = part === 'PATH' ? '/' : '';
  const lead = progress === 'descriptors' ? '/ ' : inUrl;
  return { ...AS_IS, checks: [{ kind: 'srcset', use: 'image', last: false, lead }], samples: ['', HOLE, `${HOLE} `] };
}

/** Outside quotes, a value that stands alone is written as JSON. One that is a part of a word must keep it one word. */
function optionsPlan(parser: ParserState, ahead: Ahead): EscapePlan | undefined {
  const { mode, progress } = parser;
  if (mode !== '') return scriptPlan(parser);
  const standsAlone = (progress === '' || progress === 'gap') && /^[ ,"']/.test(ahead);
  if (!standsAlone) return { ...AS_IS, checks: [{ kind: 'optionWord' }] };
  return { ...AS_IS, encoding: 'scriptValue', reserved: RESERVED.htmx, samples: ['{}', '0'] };
}

function scriptUrlPlan(parser: ParserState): EscapePlan | undefined {
  const plan = scriptPlan(parser);
  if (!plan) return undefined;
  const guards: DelimiterGuard[] = plan.guards.length > 0 ? [...plan.guards, ['percent']] : [];
  return { ...plan, wrappers: ['percent'], guards };
}

function scriptPlan({ mode, last, library }: ParserState): EscapePlan | undefined {
  if (mode.endsWith('\\')) return undefined;
  const base = { ...AS_IS, reserved: RESERVED[library] };
  if (mode === '' || (mode === '/' && isOperand(last))) {
    return { ...base, encoding: 'scriptValue', guarded: last.endsWith('-'), samples: ['[]'] };
  }
  // The author's text is a pattern here, as it is code elsewhere. An empty value must not leave `//`.
  if (mode === '/') return { ...AS_IS, encoding: 'scriptRegexp', samples: [HOLE] };
  if (mode.startsWith('regexp') || mode.startsWith('class')) return { ...AS_IS, encoding: 'scriptInert' };
  if (mode.startsWith('block')) return { ...AS_IS, encoding: 'scriptInert', guards: [['block']] };
  if (mode === 'line') return { ...base, encoding: 'scriptLine', guards: [['script', '']] };
  const quote = mode[0]!;
  return { ...base, encoding: quote === '`' ? 'scriptTemplate' : 'scriptString', guards: [['script', quote]] };
}

function stylePlan(parser: ParserState, ahead: Ahead): EscapePlan | undefined {
  const { mode, last, url, progress } = parser;
  if (mode.endsWith('\\')) return undefined;
  if (mode.startsWith('block'))
    return { ...AS_IS, encoding: 'styleInert', guarded: mode === 'block*', guards: [['block']] };
  // Data that may write declarations gains nothing from a value after it that may do so too, so it moves nothing.
  if (progress === 'declaration' && mode === '' && ahead !== ':') {
    return { ...AS_IS, encoding: 'styleDeclarations', samples: [''] };
  }
  if (!/^["'u]/.test(mode)) return { ...AS_IS, encoding: 'styleValue' };
  const plan = last === 'url(' ? urlPlan(url, parser, ahead) : AS_IS;
  if (mode.startsWith('url')) return plan && { ...plan, encoding: 'styleInert', guards: [['style', '"\'() \t']] };
  return plan && { ...plan, encoding: 'styleString', guards: [['style', mode[0]!]] };
}
