import { failExpression, type RenderState } from '../../../engine/plugin.js';
import { checkSize, COST, spend } from './work.js';

interface Bounds {
  readonly start: number;
  readonly step: 1 | -1;
  /** Whether a slice may stop short, at the end of what is sliced. */
  readonly mayStopShort: boolean;
}

/** Whole numbers, made only as they are needed. One without an end has an infinite length. */
export class Range {
  readonly #render: RenderState;
  readonly #bounds: Bounds;

  constructor(
    render: RenderState,
    bounds: Bounds,
    readonly length: number,
  ) {
    this.#render = render;
    this.#bounds = bounds;
  }

  static boundsOf(range: Range): Bounds {
    return range.#bounds;
  }

  at(index: number): number {
    spend(this.#render, COST.number, 'A range');
    return this.#bounds.start + index * this.#bounds.step;
  }

  *[Symbol.iterator](): Iterator<number> {
    checkSize(this.#render, this.length * COST.number, 'A range');
    for (let index = 0; index < this.length; index++) yield this.at(index);
  }
}

export function rangeOf(render: RenderState, operator: string, start: number, end?: number): Range {
  if (end === undefined) return new Range(render, { start, step: 1, mayStopShort: true }, Infinity);
  const mayStopShort = operator === '..*';
  const distance = mayStopShort ? end : end - start;
  const length = Math.abs(distance) + Number(operator === '..');
  return new Range(render, { start, step: distance < 0 ? -1 : 1, mayStopShort }, length);
}

/** The offsets that a range cuts out of `size` items, lowest first. */
export function spanOf(range: Range, size: number): { from: number; to: number; reversed: boolean } {
  if (range.length === 0) return { from: 0, to: 0, reversed: false };
  const { start, step, mayStopShort } = Range.boundsOf(range);
  const available = step > 0 ? size - start : start + 1;
  const length = mayStopShort ? Math.min(range.length, available) : range.length;
  const from = step > 0 ? start : start + 1 - length;
  const to = from + length;
  if (from < 0 || to > size || from > to)
    failExpression(`The range that starts at ${start} does not fit in a length of ${size}`);
  return { from, to, reversed: step < 0 && length > 1 };
}
