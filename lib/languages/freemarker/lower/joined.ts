import { Mixed, type RenderState } from '../../../engine/plugin.js';
import { unescaped } from '../../../java/tags/escaped.js';
import { checkSize, COST } from '../runtime/work.js';

/** Beyond this many parts a value is nested and no longer copied, or appending in a loop would take quadratic time. */
const FLAT = 64;

/** Strings joined into one. Their parts lie side by side, so one may open an attribute and a later one close it. */
export class Joined extends Mixed {
  readonly #text: string;
  readonly #size: number;

  constructor(render: RenderState, values: readonly unknown[]) {
    const parts: unknown[] = [];
    let [text, size] = ['', 0];
    for (const value of values) {
      const isJoined = value instanceof Joined;
      const own = isJoined ? value.#text : unescaped(value);
      checkSize(render, (size += isJoined ? value.#size : own.length + COST.number * 2), 'A string');
      text += own;
      if (isJoined && value.mixedParts.length < FLAT) parts.push(...value.mixedParts);
      else parts.push(value);
    }
    super(parts);
    this.#text = text;
    this.#size = size;
  }

  /** Near enough to what it costs to take a value apart. */
  static sizeOf(value: unknown): number {
    return value instanceof Joined ? value.#size : typeof value === 'string' ? value.length : 0;
  }

  override toString(): string {
    return this.#text;
  }
}
