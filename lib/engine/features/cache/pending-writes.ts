import type { StateKey } from '../../render/state.js';

/** The writes to the cache's store that a page waits for before it ends. */
export const PENDING_WRITES: StateKey<Promise<void>[]> = { create: () => [] };
