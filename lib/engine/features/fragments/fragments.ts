import type { TileworkError } from '../../model/errors.js';

/** The state of a render of some attributes alone. The page runs as ever, but muted, and only their output is kept. */
export class Fragments {
  /** The names that the page has inserted. */
  readonly seen = new Set<string>();
  /** True once one of the fragments has failed. */
  hasFailed = false;
  /** The first error of a muted tile that gave way to its fallback. A fragment may have been inside that tile. */
  hiddenError: TileworkError | undefined;
  #text = '';

  constructor(readonly names: readonly string[]) {}

  append(text: string): void {
    this.#text += text;
  }

  /** What was written since the last call. */
  take(): string {
    const text = this.#text;
    this.#text = '';
    return text;
  }
}
