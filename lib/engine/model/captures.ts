import { toText } from '../values/text.js';
import type { Captures } from './definition.js';
import { leavesOf, Markup } from './markup.js';

/**
 * The captured text that went into a path or a definition's name. What an author wrote never counts, however like a
 * capture it is. Data has no record of its origin, so it counts if it has a capture as whole segments, or is whole
 * segments of one, as when a second pattern has split it.
 */
export function capturedIn(target: unknown, captures: Captures): string[] {
  const found: string[] = [];
  for (const leaf of leavesOf(target)) {
    if (leaf instanceof Markup) continue;
    const data = toText(leaf);
    const withoutExtension = data.replace(/\.\w+$/, '');
    for (const [key, capture] of Object.entries(captures)) {
      if (data === capture || hasSegments(withoutExtension, capture)) found.push(capture);
      // The capture 0 is the whole name, which also has the pattern's own text.
      else if (key !== '0' && hasSegments(capture, data)) found.push(data);
    }
  }
  return found;
}

function hasSegments(whole: string, part: string): boolean {
  const delimited = (text: string): string => `/${text.replaceAll('.', '/')}/`;
  return part !== '' && delimited(whole).includes(delimited(part));
}
