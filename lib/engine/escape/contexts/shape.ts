import { contentOfAttribute } from './attributes.js';
import { enter, isInScript, type Context, type Language } from './parser-state.js';
import { describe } from './describe.js';
import { isSensitive } from './names.js';
import { afterText, type Place } from './output-context.js';

/** The element, if it matters to safety, without a type that does not. */
function significant(element: string): string {
  return isSensitive(element.replace(/^\//, '')) ? element.replace(/:script$|(?<=^link):.*/, '') : '';
}

/** A value in one of these two is most often text. */
function kindOf(language: Language): Language {
  return language === 'refresh' || language === 'likelyText' ? '' : language;
}

/** A context without the details that text after it does not rely on for its safety. */
function shapeOf(context: Context): string {
  const { state, name, language, inner } = context;
  const element = significant(context.element);
  switch (state) {
    case 'text':
      return `text${context.tail}`;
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
        return shapeOf(enter(context, state, { element: context.element, quote: context.quote }));
      const mode = context.mode.replace(/[$*\r]$/, '');
      const section = context.section === 'comment' ? '' : context.section;
      const details = [mode, context.stack.replace(/[^$]/g, ''), context.url === 'ACTIVE', inner && shapeOf(inner)];
      const isCode = language !== 'likelyScript' && isInScript(context);
      return [state, element, context.quote, section, kindOf(language), isCode, ...details].join(' ');
    }
    default:
      return state;
  }
}

/** Describes a context of `actual` that text written for `expected` is not ready for, if there is one. */
export function strayFrom(expected: Place, actual: Place, next = ''): string | undefined {
  if (expected === actual) return undefined;
  const shapes = new Set(afterText(expected, next).contexts.map(shapeOf));
  const stray = afterText(actual, next).contexts.find((context) => !shapes.has(shapeOf(context)));
  return stray && describe(stray);
}
