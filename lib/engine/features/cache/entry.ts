import type { AddedAsset } from '../assets/assets.js';
import type { Part } from './parts.js';
import type { Mark } from './recording.js';

/** What is stored for a tile, as JSON. The names of its fields are a stored format. */
export interface Entry {
  readonly parts: readonly Part[];
  /** For a tile in a capture, whose output context is not known yet: its text at the top level of a page. */
  readonly text?: string | undefined;
  readonly assets: readonly AddedAsset[];
  /** The tile's own marks, and those of the cached tiles in it. */
  readonly marks: readonly Mark[];
  /** How many tiles it was made from, for the limit on those. */
  readonly tiles: number;
  /** What the tile read besides the model. See `Inputs`. */
  readonly inputs: readonly string[];
  /** A digest of the values that those had. The entry serves only a render in which they are the same. */
  readonly digest: string;
  /** The variables and definitions that the tile left for the rest of the page, serialised. */
  readonly effects?: string | undefined;
  /** The text that stands for the nonce in all of the above, if the render had one. */
  readonly nonceStandIn?: string | undefined;
}

export interface ReusableEntry {
  readonly entry: Entry;
  /** Which other renders may have it: any, only those that are already waiting for it, or none. */
  readonly reuse: 'any' | 'waiting' | 'none';
}

/** Part of every key, so that a later format never misreads an entry of this one. */
const FORMAT = 'tilework:1';

/** An entry is an `output`. Version 0.1 stored it as a `tile`. */
export function storeKey(kind: 'mark' | 'output' | 'tile', ...parts: string[]): string {
  return `${FORMAT}:${JSON.stringify([kind, ...parts])}`;
}

/** Whatever is not an entry is a miss. The defaults are for the fields that version 0.1 did not have. */
export function parseEntry(stored: unknown): Entry | undefined {
  if (typeof stored !== 'string') return undefined;
  try {
    const entry: Entry = { tiles: 1, inputs: [], digest: '', ...JSON.parse(stored) };
    return [entry.parts, entry.assets, entry.inputs, ...entry.marks].every(Array.isArray) ? entry : undefined;
  } catch {
    return undefined;
  }
}
