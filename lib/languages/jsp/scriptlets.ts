import { constant, host, member, TileworkError, type Expression, type ParseOptions } from '../../engine/plugin.js';
import { NO_JAVA } from './unknown-tags.js';

const CONTEXT_PATH = ['=', 'request', '.', 'getContextPath', '(', ')'];

/** Reads `<% … %>` at `start`. There is no Java here: only the context path and comments have a meaning. */
export function readScriptlet(
  text: string,
  start: number,
  { at }: ParseOptions,
): { expression?: Expression; end: number } {
  const close = text.indexOf('%>', start + 2);
  if (close < 0)
    throw new TileworkError('TEMPLATE_SYNTAX', 'This "<%" has no closing "%>"', {
      at: at(start),
      hint: 'To print it, write <\\%.',
    });
  const [code, end] = [text.slice(start + 2, close), close + 2];
  if (tokensAre(code, CONTEXT_PATH)) return { expression: member(host('render'), constant('contextPath')), end };
  if (tokensAre(code.replace(/^!/, ''), [])) return { end };
  const shown = code
    .trim()
    .split(/[\r\n]/, 1)[0]!
    .slice(0, 60);
  throw new TileworkError('UNSUPPORTED', `A scriptlet cannot run here: <% ${shown} %>`, {
    at: at(start),
    hint: NO_JAVA,
  });
}

/** Whether the code is these tokens, with nothing around them but white space, comments and empty statements. */
function tokensAre(code: string, tokens: readonly string[]): boolean {
  const blank = /[\s;]+|\/\/[^\r\n]*|\/\*[^]*?\*\//y;
  let offset = 0;
  for (const token of [...tokens, '']) {
    for (blank.lastIndex = offset; blank.test(code);) offset = blank.lastIndex;
    if (!code.startsWith(token, offset)) return false;
    offset += token.length;
  }
  return offset === code.length;
}
