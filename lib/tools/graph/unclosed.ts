import { afterText, type OutputContext } from '../../engine/escape/contexts/output-context.js';
import { describeUnclosed } from '../../engine/escape/contexts/unclosed.js';
import { locator, type Position } from '../../engine/model/position.js';

const COMMENT = '<%--[^]*?--%>|<#--[^]*?-->';
const DIRECTIVE = '<%@[^>]*>';
const EXPRESSION = String.raw`\$\{[^{}]*\}`;
const TAG = String.raw`</?(?:\w+:|[#@])(?:"[^"]*"|'[^']*'|[^"'<>])*>`;

/** What the browser never sees of a template, in JSP and in FreeMarker. */
const TEMPLATE_SYNTAX = new RegExp([COMMENT, DIRECTIVE, EXPRESSION, TAG].join('|'), 'g');

/** Where a template opens what it leaves unclosed. The text in a tree has no positions, so this reads the source. */
export function findOpening(file: string, source: string, start: OutputContext): Position {
  const markup = source.replace(TEMPLATE_SYNTAX, (found) => '_'.repeat(found.length));
  let outputContext = start;
  let offset = 0;
  let opening = 0;
  for (const piece of markup.split(/(?=<)/)) {
    if (describeUnclosed(start, outputContext) === undefined) opening = offset;
    outputContext = afterText(outputContext, piece);
    offset += piece.length;
  }
  // If the source alone closes everything, an include or a branch has opened it.
  if (describeUnclosed(start, outputContext) === undefined) opening = source.trimEnd().length;
  return locator(file, source)(opening);
}
