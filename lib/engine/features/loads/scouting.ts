import type { Position } from '../../model/position.js';

/**
 * The state of a scout. A scout is a throwaway render of the same templates as the page, without their output. It
 * starts the loads that it reaches, and leaves out whatever depends on something that has not happened yet.
 */
export class Scouting {
  hasSkippedPreparer = false;
  /** How many of the tiles around it still wait for their data. */
  waitingTiles = 0;
  #resumeAfter: Position | undefined;

  /** Whether a variable of the request scope may still change before the page gets here. */
  get isUnsettled(): boolean {
    return this.hasSkippedPreparer || this.waitingTiles > 0;
  }

  /** A scout runs a template from its start. The inserts up to the one at `at` have been rendered, and are skipped. */
  resumeAfter(at: Position | undefined): void {
    this.#resumeAfter = at;
  }

  /** Whether the insert at `at` is one of those. */
  skips(at: Position | undefined): boolean {
    if (this.#resumeAfter === undefined) return false;
    if (this.#resumeAfter === at) this.#resumeAfter = undefined;
    return true;
  }
}
