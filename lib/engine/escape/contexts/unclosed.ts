// A tile or a piece of markup must end in the context in which it began, since the text after it was escaped for that
// context. It need not be the very same one: this compares only what the safety of that text rests on.

import { contentOfAttribute } from '../parser/attributes.js';
import { isSensitive } from '../parser/elements.js';
import { enter, isInScript, type Language, type ParserState } from '../parser/parser-state.js';
import { describeState } from './describe.js';
import { afterText, type OutputContext } from './output-context.js';

/**
 * Describes what is still open in `actual`, if text that was escaped for `expected` is not safe there. `nextText` is
 * what is known to follow.
 */
export function describeUnclosed(expected: OutputContext, actual: OutputContext, nextText = ''): string | undefined {
  if (expected === actual) return undefined;
  const safe = new Set(afterText(expected, nextText).states.map(safetyKeyOf));
  const unsafe = afterText(actual, nextText).states.find((parser) => !safe.has(safetyKeyOf(parser)));
  return unsafe && describeState(unsafe);
}

/** Two states have the same key if text that is safe after one is safe after the other. */
function safetyKeyOf(parser: ParserState): string {
  const { state, name } = parser;
  const element = sensitiveElementOf(parser.element);
  switch (state) {
    case 'text':
      return `text${parser.tail}`;
    case 'tagName':
      return `tag ${element}${sensitiveElementOf(name)} `;
    case 'tag':
    case 'attributeName':
    case 'afterName':
      return `tag ${element} ${certainLanguage(contentOfAttribute(element, name).language)}`;
    case 'beforeValue':
      return `${state} ${element} ${certainLanguage(contentOfAttribute(element, name).language)}`;
    case 'value':
    case 'raw':
      return `${state} ${element} ${contentKeyOf(parser)}`;
    default:
      return state;
  }
}

function contentKeyOf(parser: ParserState): string {
  const { state, quote, language, inner } = parser;
  // An author's text may hold an unmatched quote or bracket wherever the name alone does not make it a script.
  if (language === 'likelyText') return contentKeyOf(enter(parser, state, { quote }));
  const section = parser.section === 'comment' ? '' : parser.section;
  const isCode = language !== 'likelyScript' && isInScript(parser);
  const openToken = parser.mode.replace(/[$*\r]$/, '');
  const openSubstitutions = parser.stack.replace(/[^$]/g, '');
  const isActiveUrl = parser.url === 'ACTIVE';
  const innerKey = inner && safetyKeyOf(inner);
  return [quote, section, certainLanguage(language), isCode, openToken, openSubstitutions, isActiveUrl, innerKey].join(
    ' ',
  );
}

/** The element if it matters to safety, without a type that does not, and otherwise nothing. */
function sensitiveElementOf(element: string): string {
  return isSensitive(element.replace(/^\//, '')) ? element.replace(/:script$|(?<=^link):.*/, '') : '';
}

/** A value in one of these two is most often ordinary text, and counts as that. */
function certainLanguage(language: Language): Language {
  return language === 'refresh' || language === 'likelyText' ? '' : language;
}
