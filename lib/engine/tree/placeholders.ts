// In the definition of a pattern, `{1}` and `{name}` in an expression stand for what the pattern captured.

import { ambient, constant, join, member, type Expression } from './expression.js';

/** What a placeholder looks like. A match is one only if the pattern captures that key. */
export const PLACEHOLDER = /\{[\p{ID_Continue}$-]{1,255}\}/uy;

/** The value of `{key}`, if the pattern captures `key`. It is read when the expression runs, and never parsed. */
export function captureOf(written: string | undefined, keys: readonly string[] | undefined): Expression | undefined {
  const key = written?.slice(1, -1);
  return key !== undefined && keys?.includes(key) ? member(ambient('captures'), constant(key)) : undefined;
}

/** Text as its literal runs and its placeholders. */
export function textParts(text: string, keys: readonly string[] | undefined): Expression[] {
  const parts: Expression[] = [];
  let from = 0;
  for (const { 0: written, index } of keys?.length ? text.matchAll(new RegExp(PLACEHOLDER, 'gu')) : []) {
    const capture = captureOf(written, keys);
    if (!capture) continue;
    if (index > from) parts.push(constant(text.slice(from, index)));
    parts.push(capture);
    from = index + written.length;
  }
  if (from < text.length) parts.push(constant(text.slice(from)));
  return parts;
}

/** The parts as one text. */
export function joinText(parts: readonly Expression[]): Expression {
  const [first = constant('')] = parts;
  return parts.length <= 1 && first.kind === 'constant' ? first : join(parts);
}
