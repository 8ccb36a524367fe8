// Comments are dropped, but the text on either side of one must not come to mean something else.

import { matchAt } from '../../../engine/plugin.js';

/** What ends the text before a comment, and what after it would go on with that. More comments may come between. */
const JOINS: readonly (readonly [before: RegExp, after: RegExp])[] = [
  [/<$/, /[^]/y],
  [/&#?\w*$/, /[\w#;]|<!--/y],
  // A browser drops a line break that comes straight after these tags.
  [/<(?:pre|listing)(?:\s[^<>]*)?>$/i, /[\r\n]|<!--/y],
];

const LOOK_BEHIND = 500;

/** Whether the comment from `start` to `end` must leave an empty one in its place. */
export function keepsApart(text: string, start: number, end: number): boolean {
  const textBefore = text.slice(Math.max(0, start - LOOK_BEHIND), start);
  return JOINS.some(([before, after]) => matchAt(after, text, end) && before.test(textBefore));
}
