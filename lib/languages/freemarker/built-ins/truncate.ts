// `?truncate` and its kin.

import { Authored, failExpression, toText } from '../../../engine/plugin.js';
import { sliceOf } from '../../../java/tags/cut.js';
import { asMarkupOutput, isMarkupOutput } from '../runtime/escapes.js';
import { asText } from '../runtime/formats.js';
import { add } from '../runtime/text-operators.js';
import { asInteger, asString } from '../runtime/values.js';
import { takes, type BuiltIn, type BuiltIns } from './built-in.js';

type Mode = 'any' | 'word' | 'character';

/** What ends a string that was cut. */
interface Terminator {
  readonly value: unknown;
  readonly length: number;
  /** If so, the string's own dots are dropped before it. */
  readonly beginsWithDot: boolean;
}

const MARKUP_TERMINATOR = asMarkupOutput(new Authored("<span class='truncateTerminator'>[&#8230;]</span>"));

const TAG = /<[^<>]*>/g;
/** Its group matches if the entity is an ellipsis. */
const ENTITY = /&(?:(hellip|#8230|#x2026)|#?\w+);/gi;
/** The share of the limit that a cut at a word's end must fill, in the mode `any`. */
const LEAST_FILL = 0.75;

/** Markup as it counts toward a length: without its tags, and with one character for each entity. */
function shownOf(markup: string): string {
  return markup.replace(TAG, '').replace(ENTITY, (_, ellipsis) => (ellipsis ? '…' : '&'));
}

function terminatorOf(value: unknown, length: unknown): Terminator {
  const shown = isMarkupOutput(value) ? shownOf(asString(value)) : asString(value);
  const counted = length === undefined ? shown.length : asInteger(length);
  if (counted < 0) failExpression('A terminator cannot have a negative length');
  return { value, length: counted, beginsWithDot: /^[.…]/.test(shown) };
}

/** The length of the longest start of `text` that is within `room` and ends with a word. */
function atWord(text: string, room: number): number {
  let end = Math.max(0, room);
  while (end > 0 && !endsWord(text, end)) end--;
  return end;
}

function atCharacter(text: string, room: number, dropsDots: boolean): number {
  // A cut at the end of a word takes a space as well, for which there must be room.
  let end = Math.max(0, endsWord(text, room) ? room - 1 : room);
  const isDropped = (char: string): boolean =>
    /\s/.test(char) || (dropsDots && /[.…]/.test(char) && !endsWord(text, end));
  while (end > 0 && isDropped(text.charAt(end - 1))) end--;
  return end;
}

function endsWord(text: string, end: number): boolean {
  return end > 0 && /^\S\s/.test(text.slice(end - 1, end + 1));
}

/** In the mode `any` it cuts at a word's end if that fills enough of the limit, and else at a character. */
function truncate(mode: Mode, standard: unknown): BuiltIn {
  return takes(1, 3, (formats, value, limit, mark = standard, markLength) => {
    const source = asText(formats, value);
    const text = toText(source);
    const most = asInteger(limit);
    if (most < 0) failExpression('Cannot truncate to a negative length');
    if (text.length <= most) return source;
    const terminator = terminatorOf(mark, markLength);
    const room = most - terminator.length;
    const word = atWord(text, room - 1);
    const isEnough = word > 0 && word + 1 + terminator.length >= Math.ceil(most * LEAST_FILL);
    const isByWord = mode === 'word' || (mode === 'any' && isEnough);
    const end = isByWord ? word : atCharacter(text, room, terminator.beginsWithDot);
    return add(formats, sliceOf(source, 0, end), endsWord(text, end) ? ' ' : '', terminator.value);
  });
}

export const TRUNCATIONS: BuiltIns = {
  truncate: truncate('any', '[...]'),
  truncate_w: truncate('word', '[...]'),
  truncate_c: truncate('character', '[...]'),
  truncate_m: truncate('any', MARKUP_TERMINATOR),
  truncate_w_m: truncate('word', MARKUP_TERMINATOR),
  truncate_c_m: truncate('character', MARKUP_TERMINATOR),
};
