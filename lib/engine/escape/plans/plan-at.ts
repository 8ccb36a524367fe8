import type { Ahead } from './lookahead.js';
import { AS_IS, type DelimiterGuard, type EscapePlan } from '../contexts/escape-plan.js';
import { languagePlan } from './language-plan.js';
import { isSensitive } from '../parser/elements.js';
import type { ParserState } from '../contexts/parser-state.js';
import { enterValue } from '../parser/tag.js';

/** Undefined if nothing can be written safely at the context. */
export function planAt(parser: ParserState, ahead: Ahead): EscapePlan | undefined {
  const { state, tail, xml } = parser;
  const escaped: EscapePlan = { ...AS_IS, wrappers: [xml ? 'xml' : 'html'] };
  switch (state) {
    case 'plain':
      return AS_IS;
    case 'lost':
      return undefined;
    case 'text':
      if (tail === '') return escaped;
      return tail === '<' || tail === '</' ? namePlan(parser, ahead) : undefined;
    case 'comment':
      return commentPlan(parser, ahead);
    case 'cdata':
      // In HTML, a section that is not in svg after all would end at the first `>`, so entities are the safe choice.
      return { ...escaped, ...(xml && { wrappers: ['cdata'] }), guards: [['markup', state]] };
    case 'declaration':
    case 'instruction':
      return { ...escaped, guards: [['markup', state]] };
    case 'beforeValue':
      return valuePlan(enterValue(parser, ''), ahead, ahead === ' ');
    case 'value':
      return valuePlan(parser, ahead, false);
    case 'raw':
      return parser.tagged ? undefined : rawPlan(parser, ahead);
    default:
      return namePlan(parser, ahead);
  }
}

function namePlan({ state, tail, element, name, xml }: ParserState, ahead: Ahead): EscapePlan {
  const kind = state === 'text' || state === 'tagName' ? 'tagName' : 'attributeName';
  const begun = state === 'afterName' ? '' : name;
  const whole = ahead === ' ' || ahead === '=' || ahead === '/';
  const required = kind === 'attributeName' && begun === '' && ahead === '=';
  const checks = [{ kind, element: xml ? 'xml' : element, begun, whole, required }] as const;
  let samples = required ? ['_'] : ['', '_', ' ', ' _'];
  if (state === 'text') samples = tail === '<' ? ['z', 'z _', 'z ', '0'] : ['z'];
  else if (state === 'tagName' && isSensitive(name)) samples = ['', ' ', ' _'];
  return { ...AS_IS, checks, wrappers: [xml ? 'xml' : 'html'], samples };
}

function valuePlan(parser: ParserState, ahead: Ahead, whole: boolean): EscapePlan | undefined {
  const plan = contentPlan(parser, ahead);
  if (!plan) return undefined;
  const { quote, xml } = parser;
  const wrapper = quote ? (xml ? 'xmlAttribute' : 'html') : whole ? 'wholeUnquoted' : 'unquoted';
  // The author's `&#39;` would end a string just as a quote does.
  const guards: DelimiterGuard[] = plan.guards.length > 0 ? [['decode'], ...plan.guards, ['ampersand']] : [];
  return {
    ...plan,
    wrappers: [...plan.wrappers, wrapper],
    guards: [...guards, quote ? ['quote', quote] : ['unquoted']],
    samples: plan.samples.filter((sample) => !whole || sample !== '').map((sample) => sample.replace(' ', '&#32;')),
  };
}

function rawPlan(parser: ParserState, ahead: Ahead): EscapePlan | undefined {
  const plan = contentPlan(parser, ahead);
  if (!plan) return undefined;
  const isName = plan.checks.some((check) => 'begun' in check);
  const guarded = plan.guarded || (parser.tail.startsWith('<') && !isName);
  const wrappers: EscapePlan['wrappers'] = parser.language === 'style' ? ['styleElement'] : plan.wrappers;
  if (parser.foreign.endsWith('f') && plan.guards.length > 0) {
    // Inside svg, tags and entities count even in a script's strings.
    return { ...plan, guarded, wrappers, guards: [...plan.guards, ['foreign', parser.element]] };
  }
  if (parser.language !== '') return { ...plan, guarded, wrappers };
  return { ...plan, guarded, wrappers: ['html'], guards: [['element', parser.element]] };
}

function contentPlan(parser: ParserState, ahead: Ahead): EscapePlan | undefined {
  const { quote, entity, percent, inner } = parser;
  const plan = inner ? planAt(inner, ahead === quote ? '' : ahead) : languagePlan(parser, ahead);
  // Percent-encoding leaves no `;` or `#` to finish a character reference with.
  const mayCombine = (entity !== '' || percent !== '') && !plan?.checks.some(({ kind }) => kind === 'query');
  return plan && mayCombine ? { ...plan, guarded: true } : plan;
}

/** In a conditional comment, a value must suit the markup that Outlook reads, and must not end the comment. */
function commentPlan({ inner, xml }: ParserState, ahead: Ahead): EscapePlan | undefined {
  if (!inner) return { ...AS_IS, wrappers: [xml ? 'xmlComment' : 'comment'], guards: [['markup', 'comment']] };
  const plan = planAt(inner, ahead);
  return plan && { ...plan, inComment: true, guards: [...plan.guards, ['markup', 'conditional']] };
}
