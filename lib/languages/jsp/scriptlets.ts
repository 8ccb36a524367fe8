import {
  ambient,
  constant,
  member,
  reportOrThrow,
  SKIPPED_VALUE,
  syntaxError,
  TileworkError,
  type Expression,
} from '../../engine/plugin.js';
import type { JspOptions } from './errors.js';
import { NO_JAVA } from './unknown-tags.js';

declare module '../../engine/model/error-details.js' {
  interface ErrorDetailKinds {
    scriptlet: { readonly kind: 'scriptlet' };
  }
}

const CONTEXT_PATH_TOKENS = ['=', 'request', '.', 'getContextPath', '(', ')'];
/** White space, an empty statement or a comment. */
const BLANK = /[\s;]+|\/\/[^\r\n]*|\/\*[^]*?\*\//y;
const EXCERPT_LENGTH = 60;

/** Reads the `<% … %>` at `start`. No Java runs here: only the context path and comments have a meaning. */
export function readScriptlet(
  text: string,
  start: number,
  options: JspOptions,
): { expression?: Expression; end: number } {
  const codeStart = start + '<%'.length;
  const codeEnd = text.indexOf('%>', codeStart);
  if (codeEnd < 0) throw syntaxError('This "<%" has no closing "%>"', options.at(start), 'To print it, write <\\%.');
  const code = text.slice(codeStart, codeEnd);
  const end = codeEnd + '%>'.length;
  if (hasOnly(code, CONTEXT_PATH_TOKENS))
    return { expression: member(ambient('render'), constant('contextPath')), end };
  if (hasOnly(code.replace(/^!/, ''), [])) return { end };

  const firstLine = code
    .trim()
    .slice(0, EXCERPT_LENGTH)
    .replace(/[\r\n][^]*/, '');
  const error = new TileworkError('UNSUPPORTED', `A scriptlet cannot run here: <% ${firstLine} %>`, {
    at: options.at(start),
    hint: NO_JAVA,
    detail: { kind: 'scriptlet' },
  });
  // A brace may open or close a condition around tags.
  reportOrThrow(options, error, { mayChangeInserts: /[{}]/.test(code) });
  return code.startsWith('=') ? { expression: SKIPPED_VALUE, end } : { end };
}

/** Whether the code is these tokens, with nothing but blanks around them. */
function hasOnly(code: string, tokens: readonly string[]): boolean {
  let offset = afterBlanks(code, 0);
  for (const token of tokens) {
    if (!code.startsWith(token, offset)) return false;
    offset = afterBlanks(code, offset + token.length);
  }
  return offset === code.length;
}

function afterBlanks(code: string, start: number): number {
  let offset = start;
  BLANK.lastIndex = start;
  while (BLANK.test(code)) offset = BLANK.lastIndex;
  return offset;
}
