// Trims the body of a tag. It is Markup, so its white space may be spread over several parts.

import { Authored, Mixed, Trusted } from './markup.js';
import { trimmedRange } from './white-space.js';

type Edge = 'start' | 'end';

/** Markup that is not trimmed again. Otherwise a variable that a loop appends to would cost quadratic time. */
export class Trimmed extends Mixed {}

/** A tag's body without the white space around it, or undefined if nothing else is left. */
export function trimBody(body: Mixed): Mixed | undefined {
  const parts = trimParts(trimParts(body.mixedParts, 'start'), 'end');
  return parts.length > 0 ? new Trimmed(parts) : undefined;
}

function trimParts(parts: readonly unknown[], edge: Edge): unknown[] {
  const stack = edge === 'start' ? parts.toReversed() : [...parts];
  while (stack.length > 0) {
    const part = trimPart(stack.pop(), edge);
    if (part === undefined) continue;
    stack.push(part);
    break;
  }
  return edge === 'start' ? stack.reverse() : stack;
}

/** Undefined if nothing is left of the part. */
function trimPart(part: unknown, edge: Edge): unknown {
  if (typeof part === 'string') return trimText(part, edge) || undefined;
  if (part instanceof Authored) return trimAuthored(part, edge);
  if (part instanceof Trusted) {
    const text = trimText(part.trustedText, edge);
    return text === '' ? undefined : new Trusted(text);
  }
  // The subclasses of Mixed stay whole, as data does.
  if (!(part instanceof Mixed) || part.constructor !== Mixed) return part ?? undefined;
  const parts = trimParts(part.mixedParts, edge);
  return parts.length > 0 ? new Mixed(parts) : undefined;
}

/** A template's constant always gives the same trimmed object, because the escaper caches its work by object. */
const TRIMMED_AT_START = new WeakMap<Authored, Authored>();
const TRIMMED_AT_END = new WeakMap<Authored, Authored>();

function trimAuthored(part: Authored, edge: Edge): Authored | undefined {
  const cache = edge === 'start' ? TRIMMED_AT_START : TRIMMED_AT_END;
  let result = cache.get(part);
  if (!result) {
    result = new Authored(trimText(part.authoredText, edge), part.nextAt);
    cache.set(part, result);
  }
  return result.authoredText === '' ? undefined : result;
}

function trimText(text: string, edge: Edge): string {
  const { start, end } = trimmedRange(text);
  if (start === end) return '';
  return edge === 'start' ? text.slice(start) : text.slice(0, end);
}
