import { TileworkError } from '../model/errors.js';
import { describeValue } from '../values/errors.js';
import type { RenderFunction } from './api.js';

/** The renderer of the type `function`, whose value is the tile. */
export const functionTile: RenderFunction = (_, tile) => {
  const { value } = tile;
  if (typeof value === 'function') return value(tile.variables(), tile);
  throw new TileworkError('RENDER_FAILED', `An attribute of the type "function" holds ${describeValue(value)}`, {
    hint: 'In a definitions file, name a function of the option renderers as the type.',
  });
};
