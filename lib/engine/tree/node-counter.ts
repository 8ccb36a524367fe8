import { limitExceeded, type Limits } from '../model/limits.js';
import type { Position } from '../model/position.js';

/** Counts the nodes of one template and its includes as they are parsed, so that a huge one is refused early. */
export class NodeCounter {
  #count = 0;

  constructor(private readonly limits: Limits) {}

  /** Gives the function to call with the offset of each node in one file. `at` finds positions in that file. */
  forFile(at: (offset: number) => Position): (offset: number) => void {
    let lastOffset = -1;
    return (offset) => {
      // A parser may go back and read a token again.
      if (offset <= lastOffset) return;
      lastOffset = offset;
      this.#count++;
      if (this.#count > this.limits.nodeCount) throw tooManyNodes(this.limits, at(offset));
    };
  }
}

export function tooManyNodes(limits: Limits, at: Partial<Position>): Error {
  return limitExceeded(limits, 'nodeCount', 'The number of tags and values in the template', at);
}
