import { toText } from '../values/text.js';
import type { Captures } from './definition.js';
import { leavesOf, Markup } from './markup.js';

/**
 * The captured text that went into a path or a definition's name. Text that an author wrote never counts, even if it
 * equals a capture. Data has no record of its origin, so it is compared: it counts if it contains a capture, or if a
 * capture contains it, as when a second pattern has split the capture.
 */
export function capturedIn(target: unknown, captures: Captures): string[] {
  const found: string[] = [];
  for (const leaf of leavesOf(target)) {
    if (leaf instanceof Markup) continue;
    const data = toText(leaf);
    const withoutExtension = data.replace(/\.\w+$/, '');
    for (const [key, capture] of Object.entries(captures)) {
      // The whole name includes the pattern's own text, so a part of it need not have been captured.
      const isWholeName = key === '0';
      if (data === capture || containsSegments(withoutExtension, capture)) found.push(capture);
      else if (!isWholeName && containsSegments(capture, data)) found.push(data);
    }
  }
  return found;
}

/** Whether `part` is one or more whole segments of `whole`. Slashes and dots separate segments. */
function containsSegments(whole: string, part: string): boolean {
  const delimited = (text: string): string => `/${text.replaceAll('.', '/')}/`;
  return part !== '' && delimited(whole).includes(delimited(part));
}
