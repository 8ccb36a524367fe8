// What stands in a bundle for the parts that it was made without.

import type { CacheOptions } from '../../engine/features/cache/store.js';
import { TileworkError } from '../../engine/model/errors.js';
import type { TileCache } from '../../engine/render/state.js';

export const CACHE = 'the cache';
export const HOOKS = 'preparers, renderers and evaluators';

export function leftOutError(part: string): TileworkError {
  return new TileworkError(
    'UNSUPPORTED',
    `The bundle was made without support for ${part}, which no page seemed to need`,
    {
      hint: 'Make it again with tilework bundle --full.',
    },
  );
}

/** Stands for a function or a class, and fails if it is used. Nothing is an instance of it. */
export function leftOut(part: string): unknown {
  const fail = (): never => {
    throw leftOutError(part);
  };
  const get = (_: unknown, key: PropertyKey): unknown => (key === Symbol.hasInstance ? () => false : fail());
  return new Proxy(function () {}, { apply: fail, construct: fail, get });
}

export function leftOutCache({ store }: CacheOptions): TileCache {
  return {
    isShared: false,
    outputOf() {
      throw leftOutError(CACHE);
    },
    async invalidate() {
      // The bundle has cached nothing, but another process may have.
      if (store) throw leftOutError(CACHE);
    },
  };
}
