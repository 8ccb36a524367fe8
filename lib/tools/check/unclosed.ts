import { unclosedTile as unclosedError } from '../../engine/compose/errors.js';
import { afterText, type OutputContext } from '../../engine/escape/contexts/output-context.js';
import { strayFrom } from '../../engine/escape/contexts/shape.js';
import { locator } from '../../engine/model/position.js';
import type { Fault } from './findings.js';

/** What the browser never sees: comments, directives, expressions, and the tags of both languages. */
const OURS = new RegExp(
  String.raw`<%--[^]*?--%>|<#--[^]*?-->|<%@[^>]*>|\$\{[^{}]*\}|</?(?:\w+:|[#@])(?:"[^"]*"|'[^']*'|[^"'<>])*>`,
  'g',
);

/** A tile that ends `inside` something. Text has no positions in a tree, so the opening is looked for in the source. */
export function unclosedTile(file: string, source: string, start: OutputContext, inside: string, page: string): Fault {
  const text = source.replace(OURS, (found) => '_'.repeat(found.length));
  let [outputContext, offset, opening] = [start, 0, 0];
  for (const piece of text.split(/(?=<)/)) {
    if (strayFrom(start, outputContext) === undefined) opening = offset;
    outputContext = afterText(outputContext, piece);
    offset += piece.length;
  }
  // An include or a branch has opened it.
  if (strayFrom(start, outputContext) === undefined) opening = source.trimEnd().length;
  const { code, reason, hint } = unclosedError(file, inside);
  const at = locator(file, source)(opening);
  return { code, reason, hint, page, ...at };
}
