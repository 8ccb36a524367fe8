// Parser states in the words of an error message.

import { TileworkError } from '../../model/errors.js';
import type { Position } from '../../model/position.js';
import type { ParserState } from '../parser/parser-state.js';
import type { OutputContext } from './output-context.js';

const MAX_DESCRIBED_STATES = 4;

const BRANCHES_HINT =
  'Two conditions count as independent: where only one can hold, use <c:choose>, or t:else in a .tile file. ' +
  'Or close each tag, quote and comment in the branch or loop that opens it, or write the value inside each branch.';

/** The error for a value in a context that has no escape plan. */
export function undecidedContext(context: OutputContext, at?: Position): TileworkError {
  const reason = `Cannot tell how to escape a value that lands in ${describeContext(context, MAX_DESCRIBED_STATES)}`;
  const hint = context.states.map(hintFor).find(Boolean) ?? BRANCHES_HINT;
  return new TileworkError('CONTEXT_UNDECIDED', reason, { at, hint });
}

/** Describes the first `count` states that differ in their description. */
export function describeContext({ states }: OutputContext, count: number): string {
  return [...new Set(states.map(describeState))].slice(0, count).join(' or in ');
}

export function describeState(parser: ParserState): string {
  const { state, element, tail } = parser;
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
      return within(describeContent(parser), `a <${element}> element`);
    case 'beforeValue':
    case 'value':
      return within(describeContent(parser), describeAttribute(parser));
    default:
      return 'an open tag';
  }
}

function within(inside: string | undefined, outside: string): string {
  return inside === undefined ? outside : `${inside} in ${outside}`;
}

function describeAttribute({ language, quote }: ParserState): string {
  if (language === 'script') return 'an event handler';
  const attribute = quote ? 'a quoted attribute' : 'an unquoted attribute';
  if (language === 'scriptUrl') return within('a javascript: URL', attribute);
  return language === 'url' ? within('a URL', attribute) : attribute;
}

/** What is open in the text of an attribute or a raw element, if anything is. */
function describeContent({ inner, language, progress, mode, stack }: ParserState): string | undefined {
  if (inner) return describeState(inner);
  if (language === 'likelyText' && progress !== 'code') return undefined;
  if (/^["']/.test(mode)) return 'a string';
  if (mode.startsWith('`') || stack.includes('$')) return 'a template literal';
  if (/^(?:line|block)/.test(mode)) return 'a comment';
  if (mode.startsWith('url')) return 'a url()';
  return /^(?:regexp|class)/.test(mode) ? 'a regular expression' : undefined;
}

/** For a state that has no plan even by itself. */
function hintFor({ mode, url, state, tail, tagged, inner }: ParserState): string | undefined {
  if (tagged) return 'Inside svg, "<" and a letter begin a tag even here: write &lt;, or use a CDATA section.';
  if (inner) return hintFor(inner);
  if (mode.endsWith('\\')) return 'A backslash comes right before it: double the backslash, or remove it.';
  if (url === 'ACTIVE') {
    return "The URL's scheme may run it as code. If you trust the value, make the whole URL in the application, and pass it as raw(url).";
  }
  if (state === 'text' && tail.length > 1) return 'Finish the opening of the comment or declaration first.';
  return undefined;
}
