// In a definition whose name is a pattern, a name in an expression may hold a placeholder, as `title_{1}` does.

import { captureOf, constant, PLACEHOLDER, type Expression, type ParseOptions } from '../../engine/plugin.js';
import type { Cursor } from './cursor.js';

/** Bounded, or the match would exhaust the stack. */
const NAME_PART = /[\p{ID_Continue}$]{1,65535}/uy;

export function seesPlaceholder(cursor: Cursor, { placeholders }: ParseOptions): boolean {
  return captureOf(cursor.match(PLACEHOLDER, cursor.peek().start), placeholders) !== undefined;
}

/** Reads the parts of the next name, if it has a placeholder in it. */
export function readNameWithPlaceholder(cursor: Cursor, { placeholders }: ParseOptions): Expression[] | undefined {
  if (!placeholders || cursor.peek().kind === 'number') return undefined;
  const parts: Expression[] = [];
  let offset = cursor.peek().start;
  for (;;) {
    const text = cursor.match(NAME_PART, offset) ?? '';
    if (text) parts.push(constant(text));
    offset += text.length;
    const placeholder = cursor.match(PLACEHOLDER, offset);
    const capture = captureOf(placeholder, placeholders);
    if (!placeholder || !capture) break;
    parts.push(capture);
    offset += placeholder.length;
  }
  if (!parts.some(({ kind }) => kind === 'member')) return undefined;
  cursor.moveTo(offset);
  return parts;
}
