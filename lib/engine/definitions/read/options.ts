import type { TileworkError } from '../../model/errors.js';
import type { Limits } from '../../model/limits.js';
import type { Position } from '../../model/position.js';

/** What a reader drops because it has no effect. A `repeat` is an attribute that a later put of its name replaces. */
export type Skipped = 'comment' | 'id' | 'classtype' | 'display-name' | 'icon' | 'repeat';

export interface ReadOptions {
  readonly limits: Limits;
  /** Receives each error that leaves the rest readable. Broken syntax and a passed limit are thrown all the same. */
  readonly onError?: ((error: TileworkError) => void) | undefined;
  readonly onSkipped?: ((what: Skipped, at: Position) => void) | undefined;
}
