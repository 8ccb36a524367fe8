// A section, such as the children of a component, runs where another tile inserts it, but sees the attributes of its
// own template. So it is walked in its own template, after that tile, and as surely as that tile was found to insert it.

import type { Section } from '../../engine/tree/node.js';
import { stronger, weaker, conditional, type Cursor } from './cursor.js';

type Insertion = Pick<Cursor, 'certainty' | 'outputContext'>;

/** Where the tiles of one page insert sections. */
export class InsertedSections {
  readonly #insertions = new Map<Section, Insertion>();

  note(section: Section, { certainty, outputContext }: Cursor): void {
    const earlier = this.#insertions.get(section);
    if (!earlier || stronger(earlier.certainty, certainty) !== earlier.certainty) {
      this.#insertions.set(section, { certainty, outputContext });
    }
  }

  /** The cursor at the start of a section, from the one at the place where it is written. */
  cursorIn(section: Section, written: Cursor): Cursor {
    const insertion = this.#insertions.get(section);
    // It may still be read as a value, or be inserted in a way that cannot be followed.
    if (!insertion) return conditional(written);
    const { certainty, outputContext } = insertion;
    const inside = conditional(written, certainty !== 'certain');
    return { ...inside, certainty: weaker(inside.certainty, certainty), outputContext };
  }
}
