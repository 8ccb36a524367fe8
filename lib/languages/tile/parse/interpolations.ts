// The `${…}` and the `\${` that the scanner has found in a file.

import { matchAt, TileworkError, tooManyNodes } from '../../../engine/plugin.js';
import type { Source } from '../source.js';
import type { Places } from './places.js';
import type { Interpolation, Part } from './syntax.js';

/** The backslash of a `\${`. */
interface Escape {
  readonly kind: 'escape';
  readonly start: number;
  readonly end: number;
}

/** An error can take a look at the rest of the file, so the larger the file, the fewer errors it may have. */
const MAX_ERRORS = 1000;
const MAX_CHARACTERS_REREAD = 100_000_000;

/** What an expression with an error most likely is. */
const TO_NEXT_BRACE = /\$\{(?:[^\r\n{}]{0,500}\})?/y;

export class Interpolations {
  /** In source order. */
  readonly #found: (Interpolation | Escape)[] = [];
  #errorCount = 0;

  constructor(private readonly source: Source) {}

  get isEmpty(): boolean {
    return this.#found.length === 0;
  }

  addEscape(start: number): void {
    this.#found.push({ kind: 'escape', start, end: start + 1 });
  }

  /** Reads the expression whose `${` is at `start`, and returns the offset after it. */
  read(start: number, places: Places): number {
    const { javascript, text, context, at } = this.source;
    if (this.#found.length > context.limits.nodeCount) throw tooManyNodes(context.limits, at(start));
    let read: Pick<Interpolation, 'script' | 'end'>;
    try {
      read = javascript.interpolation(start + 2);
    } catch (error) {
      if (!(error instanceof TileworkError) || error.code === 'LIMIT_EXCEEDED') throw error;
      if (++this.#errorCount > Math.min(MAX_ERRORS, MAX_CHARACTERS_REREAD / text.length)) throw error;
      read = { script: error, end: start + (matchAt(TO_NEXT_BRACE, text, start)?.[0].length ?? 2) };
    }
    this.#found.push({ kind: 'interpolation', start, place: places.takeValue(start, read.end), ...read });
    return read.end;
  }

  /** A stretch of the file, as text and expressions. */
  partsIn(start: number, end: number): Part[] {
    const parts: Part[] = [];
    let copied = start;
    const copyTo = (offset: number): void => {
      if (offset > copied) parts.push({ kind: 'text', text: this.source.text.slice(copied, offset) });
    };
    for (let index = this.#indexFrom(start); ; index++) {
      const found = this.#found[index];
      if (!found || found.start >= end) break;
      copyTo(found.start);
      if (found.kind === 'interpolation') parts.push(found);
      copied = found.end;
    }
    copyTo(end);
    return parts;
  }

  /** A binary search for the first that begins at or after an offset. */
  #indexFrom(offset: number): number {
    let low = 0;
    let high = this.#found.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.#found[middle]?.start ?? Infinity) < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
