import { Mixed, type RenderState } from '../../../engine/plugin.js';
import { unescaped } from '../../../java/tags/escaped.js';
import { checkSize, COST } from './work.js';

/** Beyond this many parts a value is nested and no longer copied, or appending in a loop would take quadratic time. */
const MOST_COPIED_PARTS = 64;

/** Strings joined into one. Their parts lie side by side, so one may open an attribute and a later one close it. */
export class Joined extends Mixed {
  readonly #text: string;
  readonly #size: number;

  constructor(render: RenderState, values: readonly unknown[]) {
    const parts: unknown[] = [];
    let text = '';
    let size = 0;
    for (const value of values) {
      const isJoined = value instanceof Joined;
      const own = isJoined ? value.#text : unescaped(value);
      size += isJoined ? value.#size : own.length + COST.part;
      checkSize(render, size, 'A string');
      text += own;
      if (isJoined && value.mixedParts.length < MOST_COPIED_PARTS) parts.push(...value.mixedParts);
      else parts.push(value);
    }
    super(parts);
    this.#text = text;
    this.#size = size;
  }

  /** An estimate of what it costs to take a value apart. */
  static sizeOf(value: unknown): number {
    if (value instanceof Joined) return value.#size;
    return typeof value === 'string' ? value.length : 0;
  }

  override toString(): string {
    return this.#text;
  }
}
