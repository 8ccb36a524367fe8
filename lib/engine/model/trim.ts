import { Authored, Mixed, Trusted } from './markup.js';

/** A tag's body as a value: without the white space around it, and nothing if no more is left. */
export function trimmed(body: Mixed): Mixed | undefined {
  const parts = trimEdge(trimEdge(body.mixedParts, 0), -1);
  return parts.length > 0 ? new Trimmed(parts) : undefined;
}

/** Needs no trimming again, or a variable that a loop appends to would cost quadratic time. */
export class Trimmed extends Mixed {}

/** The trimmed forms of a template's constants, so that what is known of where they land is kept. */
const TRIMMED = [new WeakMap<Authored, Authored>(), new WeakMap<Authored, Authored>()] as const;

function trimEdge(parts: readonly unknown[], edge: 0 | -1): unknown[] {
  const rest = edge === 0 ? parts.toReversed() : [...parts];
  while (rest.length > 0) {
    const part = trimPart(rest.pop(), edge);
    if (part === undefined) continue;
    rest.push(part);
    break;
  }
  return edge === 0 ? rest.reverse() : rest;
}

function trimPart(part: unknown, edge: 0 | -1): unknown {
  if (typeof part === 'string') return trimText(part, edge) || undefined;
  if (part instanceof Trusted)
    return trimText(part.trustedText, edge) ? new Trusted(trimText(part.trustedText, edge)) : undefined;
  if (part instanceof Authored) {
    const known = TRIMMED[edge === 0 ? 0 : 1];
    if (!known.has(part)) known.set(part, new Authored(trimText(part.authoredText, edge), part.nextAt));
    return known.get(part)!.authoredText ? known.get(part) : undefined;
  }
  if (!(part instanceof Mixed) || part.constructor !== Mixed) return part ?? undefined;
  const parts = trimEdge(part.mixedParts, edge);
  return parts.length > 0 ? new Mixed(parts) : undefined;
}

/** Java's white space, which leaves a no-break space alone. */
function trimText(text: string, edge: 0 | -1): string {
  let [start, end] = [0, text.length];
  if (edge === 0) while (start < end && text.charCodeAt(start) <= 32) start++;
  else while (end > 0 && text.charCodeAt(end - 1) <= 32) end--;
  return text.slice(start, end);
}
