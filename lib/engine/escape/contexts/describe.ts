import { TileworkError } from '../../model/errors.js';
import type { Position } from '../../model/position.js';
import type { OutputContext } from './output-context.js';
import type { ParserState } from './parser-state.js';

/** A context in the words of an error message. */
export function describe(parser: ParserState): string {
  const { state, element, language, tail, quote, inner } = parser;
  switch (state) {
    case 'plain':
    case 'text':
      return tail ? `a tag begun by "${tail}"` : 'text';
    case 'lost':
      return 'markup with too many possible readings to follow';
    case 'comment':
      return 'a comment';
    case 'cdata':
      return 'a CDATA section';
    case 'declaration':
    case 'instruction':
      return `a markup ${state}`;
    case 'raw':
      return `${inner ? `${describe(inner)} in ` : tokenOf(parser)}a <${element}> element`;
    case 'beforeValue':
    case 'value': {
      const kind = language === 'script' ? 'an event handler' : `${quote ? 'a quoted' : 'an unquoted'} attribute`;
      const within = language === 'scriptUrl' ? 'a javascript: URL in ' : language === 'url' ? 'a URL in ' : '';
      return `${inner ? `${describe(inner)} in ` : tokenOf(parser)}${within}${kind}`;
    }
    default:
      return 'an open tag';
  }
}

function tokenOf({ language, progress, mode, stack }: ParserState): string {
  if (language === 'likelyText' && progress !== 'code') return '';
  if (/^["']/.test(mode)) return 'a string in ';
  if (mode.startsWith('`') || stack.includes('$')) return 'a template literal in ';
  if (/^(?:line|block)/.test(mode)) return 'a comment in ';
  if (mode.startsWith('url')) return 'a url() in ';
  return /^(?:regexp|class)/.test(mode) ? 'a regular expression in ' : '';
}

function remedyFor({ mode, url, state, tail, tagged, inner }: ParserState): string | undefined {
  if (tagged) return 'Inside svg, "<" and a letter begin a tag even here: write &lt;, or use a CDATA section.';
  if (inner) return remedyFor(inner);
  if (mode.endsWith('\\')) return 'A backslash comes right before it: double the backslash, or remove it.';
  if (url === 'ACTIVE')
    return "The URL's scheme may run it as code. If you trust the value, make the whole URL in the application, and pass it as raw(url).";
  if (state === 'text' && tail.length > 1) return 'Finish the opening of the comment or declaration first.';
  return undefined;
}

/** The error for a value at a place that has no plan. */
export function undecided({ states }: OutputContext, at?: Position): TileworkError {
  const where = [...new Set(states.map(describe))].slice(0, 4).join(' or in ');
  const hint =
    states.map(remedyFor).find(Boolean) ??
    'Two <c:if> tags count as independent: where only one can hold, use <c:choose>. ' +
      'Or close each tag, quote and comment in the branch or loop that opens it, or write the value inside each branch.';
  return new TileworkError('CONTEXT_UNDECIDED', `Cannot tell how to escape a value that lands in ${where}`, {
    at,
    hint,
  });
}
