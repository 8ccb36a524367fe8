import { contentOfAttribute } from '../parser/attributes.js';
import { describe } from './describe.js';
import { isSensitive } from '../parser/elements.js';
import { afterText, type OutputContext } from './output-context.js';
import { enter, isInScript, type Language, type ParserState } from './parser-state.js';

/** The element, if it matters to safety, without a type that does not. */
function significant(element: string): string {
  return isSensitive(element.replace(/^\//, '')) ? element.replace(/:script$|(?<=^link):.*/, '') : '';
}

/** A value in one of these two is most often text. */
function kindOf(language: Language): Language {
  return language === 'refresh' || language === 'likelyText' ? '' : language;
}

/** A context without the details that text after it does not rely on for its safety. */
function shapeOf(parser: ParserState): string {
  const { state, name, language, inner } = parser;
  const element = significant(parser.element);
  switch (state) {
    case 'text':
      return `text${parser.tail}`;
    case 'tagName':
      return `tag ${element}${significant(name)} `;
    case 'tag':
    case 'attributeName':
    case 'afterName':
      return `tag ${element} ${kindOf(contentOfAttribute(element, name).language)}`;
    case 'beforeValue':
      return `${state} ${element} ${kindOf(contentOfAttribute(element, name).language)}`;
    case 'value':
    case 'raw': {
      // An author's text may hold a stray quote or bracket wherever the name alone does not make it a script.
      if (language === 'likelyText')
        return shapeOf(enter(parser, state, { element: parser.element, quote: parser.quote }));
      const mode = parser.mode.replace(/[$*\r]$/, '');
      const section = parser.section === 'comment' ? '' : parser.section;
      const details = [mode, parser.stack.replace(/[^$]/g, ''), parser.url === 'ACTIVE', inner && shapeOf(inner)];
      const isCode = language !== 'likelyScript' && isInScript(parser);
      return [state, element, parser.quote, section, kindOf(language), isCode, ...details].join(' ');
    }
    default:
      return state;
  }
}

/** Describes a context of `actual` that text written for `expected` is not ready for, if there is one. */
export function strayFrom(expected: OutputContext, actual: OutputContext, next = ''): string | undefined {
  if (expected === actual) return undefined;
  const shapes = new Set(afterText(expected, next).states.map(shapeOf));
  const stray = afterText(actual, next).states.find((parser) => !shapes.has(shapeOf(parser)));
  return stray && describe(stray);
}
