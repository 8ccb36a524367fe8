import { exceeded, type Limits } from '../model/limits.js';
import type { Position } from '../model/position.js';

/** Counts the nodes of one template and its includes as they are parsed, so that a huge one is refused early. */
export class NodeCounter {
  #count = 0;

  constructor(private readonly limits: Limits) {}

  /** For one file, whose positions `at` gives. The result is called with the offset of each node. */
  forFile(at: (offset: number) => Position): (offset: number) => void {
    let last = -1;
    return (offset) => {
      // A parser may go back and read a token again.
      if (offset <= last) return;
      last = offset;
      if (++this.#count > this.limits.nodeCount) throw tooManyNodes(this.limits, at(offset));
    };
  }
}

export function tooManyNodes(limits: Limits, at: Partial<Position>): Error {
  return exceeded(limits, 'nodeCount', 'The number of tags and values in the template', at);
}
