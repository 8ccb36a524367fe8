// Adds the render option `nonce` to the scripts and styles in an author's text. compile/add-nonces.ts uses this for the
// text whose output context is known at compile time, and segments.ts for the rest.

import { TileworkError } from '../../model/errors.js';
import { Authored, RendererText } from '../../model/markup.js';
import type { Position } from '../../model/position.js';
import { afterText, afterValue, HTML, PLAIN, type OutputContext } from '../contexts/output-context.js';
import { noncePlacesIn } from '../parser/nonce-places.js';
import type { WriteTarget } from './types.js';

/** Text, or a function that gives the text of one render. */
export type NoncePiece = string | ((target: WriteTarget, at?: Partial<Position>) => string);

const PIECES = { own: noteOwnNonce, end: nonceAttribute, unsure: reportUnsureTag };

/** Text that is written in `context`, cut where the nonce matters. Undefined if it matters nowhere. */
export function cutForNonce(context: OutputContext, text: string): NoncePiece[] | undefined {
  const places = noncePlacesIn(context.states, text);
  if (places.length === 0) return undefined;
  const pieces: NoncePiece[] = [];
  let cutAt = 0;
  for (const { offset, kind } of places) {
    pieces.push(text.slice(cutAt, offset), PIECES[kind]);
    cutAt = offset;
  }
  return [...pieces, text.slice(cutAt)];
}

/**
 * The segments of markup under `compat`. Nothing is escaped there, and no output context is known, so for the nonce's
 * sake the author's text is read as HTML from its start.
 */
export function unescapedSegments(parts: readonly unknown[]): (string | NoncePiece[] | OutputContext)[] {
  let context = HTML;
  return parts.map((part) => {
    const before = context;
    context = part instanceof Authored ? afterText(context, part.authoredText) : afterValue(context);
    if (!(part instanceof Authored)) return PLAIN;
    return (part instanceof RendererText ? undefined : cutForNonce(before, part.authoredText)) ?? part.authoredText;
  });
}

/** With no `target`, the text is as its author wrote it. */
export function writePieces(pieces: readonly NoncePiece[], target?: WriteTarget, at?: Partial<Position>): string {
  let text = '';
  for (const piece of pieces) {
    if (typeof piece === 'string') text += piece;
    else if (target) text += piece(target, at);
  }
  return text;
}

/** A tag's own nonce may be under a condition, so only the render can tell. Browsers refuse a tag that has two. */
export function noteOwnNonce(target: WriteTarget): string {
  target.tagHasNonce = true;
  return '';
}

export function nonceAttribute(target: WriteTarget): string {
  const { nonce, tagHasNonce } = target;
  target.tagHasNonce = false;
  return nonce && !tagHasNonce ? ` nonce="${nonce}"` : '';
}

/** Where the text may be no tag, the attribute's quotes could undo the escaping of the values after it. */
export function reportUnsureTag(target: WriteTarget, at?: Partial<Position>): string {
  if (nonceAttribute(target) === '') return '';
  const reason = 'A script or a style gets no nonce, since what comes before it may leave a tag or a comment open';
  const hint = 'Close each tag, quote and comment in the branch that opens it.';
  target.reportOnce(`nonce ${JSON.stringify(at)}`, () => new TileworkError('CONTEXT_UNDECIDED', reason, { at, hint }));
  return '';
}
