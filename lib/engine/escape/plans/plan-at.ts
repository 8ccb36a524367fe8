// The part of an escape plan that comes from the markup around a value.

import { isSensitive } from '../parser/elements.js';
import { isInForeignContent, type ParserState } from '../parser/parser-state.js';
import { enterValue } from '../parser/tag.js';
import {
  AS_IS,
  isNameCheck,
  type DelimiterGuard,
  type EscapePlan,
  type NameCheck,
  type Wrapper,
} from './escape-plan.js';
import { languagePlan } from './language-plan.js';
import type { Lookahead } from './lookahead.js';

/** How to write in one parser state. Undefined if nothing can be written safely there. */
export function planAt(parser: ParserState, lookahead: Lookahead): EscapePlan | undefined {
  const { state, tail, xml } = parser;
  switch (state) {
    case 'plain':
      return AS_IS;
    case 'lost':
      return undefined;
    case 'text':
      if (tail === '') return textPlan(parser);
      return tail === '<' || tail === '</' ? namePlan(parser, lookahead) : undefined;
    case 'comment':
      return commentPlan(parser, lookahead);
    case 'cdata':
      // In HTML, a section that is not in svg after all would end at the first `>`, so entities are the safe choice.
      return { ...AS_IS, wrappers: [xml ? 'cdata' : 'html'], guards: [{ kind: 'cdata' }] };
    case 'declaration':
    case 'instruction':
      return { ...textPlan(parser), guards: [{ kind: 'declaration' }] };
    case 'beforeValue':
      return attributeValuePlan(enterValue(parser, ''), lookahead, lookahead === ' ');
    case 'value':
      return attributeValuePlan(parser, lookahead, false);
    case 'raw':
      return parser.tagged ? undefined : rawTextPlan(parser, lookahead);
    default:
      return namePlan(parser, lookahead);
  }
}

function textPlan({ xml }: ParserState): EscapePlan {
  return { ...AS_IS, wrappers: [xml ? 'xml' : 'html'] };
}

function namePlan(parser: ParserState, lookahead: Lookahead): EscapePlan {
  const { state, element, name, xml } = parser;
  const kind = state === 'text' || state === 'tagName' ? 'tagName' : 'attributeName';
  const prefix = state === 'afterName' ? '' : name;
  const check: NameCheck = {
    kind,
    element: xml ? 'xml' : element,
    prefix,
    endsName: lookahead === ' ' || lookahead === '=' || lookahead === '/',
    isRequired: kind === 'attributeName' && prefix === '' && lookahead === '=',
  };
  return { ...textPlan(parser), checks: [check], samples: nameSamples(parser, check) };
}

/** `z` stands for a harmless tag, `_` for any other harmless name, and `0` for what begins no tag. */
function nameSamples({ state, tail, name }: ParserState, { isRequired }: NameCheck): string[] {
  if (state === 'text') return tail === '<' ? ['z', 'z _', 'z ', '0'] : ['z'];
  // Data may not lengthen the name of such an element.
  if (state === 'tagName' && isSensitive(name)) return ['', ' ', ' _'];
  return isRequired ? ['_'] : ['', '_', ' ', ' _'];
}

/** `isWholeUnquoted` is true if the value is all of an attribute's value, and has no quotes. */
function attributeValuePlan(
  parser: ParserState,
  lookahead: Lookahead,
  isWholeUnquoted: boolean,
): EscapePlan | undefined {
  const plan = contentPlan(parser, lookahead);
  if (!plan) return undefined;
  const { quote, xml } = parser;
  const quoted: Wrapper = xml ? 'xmlAttribute' : 'html';
  const unquoted: Wrapper = isWholeUnquoted ? 'wholeUnquoted' : 'unquoted';
  // The author's `&#39;` would end a script's string just as a quote does.
  const innerGuards: DelimiterGuard[] =
    plan.guards.length > 0 ? [{ kind: 'decodeEntities' }, ...plan.guards, { kind: 'encodeAmpersands' }] : [];
  const samples = isWholeUnquoted ? plan.samples.filter((sample) => sample !== '') : plan.samples;
  return {
    ...plan,
    wrappers: [...plan.wrappers, quote ? quoted : unquoted],
    guards: [...innerGuards, quote ? { kind: 'quotedAttribute', quote } : { kind: 'unquotedAttribute' }],
    // A space in data never ends the attribute.
    samples: samples.map((sample) => sample.replace(' ', '&#32;')),
  };
}

function rawTextPlan(parser: ParserState, lookahead: Lookahead): EscapePlan | undefined {
  const content = contentPlan(parser, lookahead);
  if (!content) return undefined;
  const { element, language, tail } = parser;
  const mayCompleteEndTag = tail.startsWith('<') && !content.checks.some(isNameCheck);
  const plan: EscapePlan = {
    ...content,
    escapesFirstCharacter: content.escapesFirstCharacter || mayCompleteEndTag,
    wrappers: language === 'style' ? ['styleElement'] : content.wrappers,
  };
  // Inside svg, tags and entities count even in a script's strings.
  if (isInForeignContent(parser) && plan.guards.length > 0) {
    return { ...plan, guards: [...plan.guards, { kind: 'foreignElement', element }] };
  }
  return language === '' ? { ...plan, wrappers: ['html'], guards: [{ kind: 'rawElement', element }] } : plan;
}

/** The plan for the document or the language inside an attribute or a raw element. */
function contentPlan(parser: ParserState, lookahead: Lookahead): EscapePlan | undefined {
  const { quote, entity, percent, inner } = parser;
  // The quote that ends the attribute is no part of the document inside it.
  const plan = inner ? planAt(inner, lookahead === quote ? '' : lookahead) : languagePlan(parser, lookahead);
  if (!plan) return undefined;
  // Percent-encoding leaves no `;` or `#` to finish a character reference with.
  const mayCompleteEscape = (entity !== '' || percent !== '') && !plan.checks.some(({ kind }) => kind === 'query');
  return mayCompleteEscape ? { ...plan, escapesFirstCharacter: true } : plan;
}

/** In a conditional comment, a value must suit the markup that Outlook reads, and must not end the comment. */
function commentPlan({ inner, xml }: ParserState, lookahead: Lookahead): EscapePlan | undefined {
  if (!inner) return { ...AS_IS, wrappers: [xml ? 'xmlComment' : 'comment'], guards: [{ kind: 'comment' }] };
  const plan = planAt(inner, lookahead);
  return plan && { ...plan, inConditionalComment: true, guards: [...plan.guards, { kind: 'conditionalComment' }] };
}
