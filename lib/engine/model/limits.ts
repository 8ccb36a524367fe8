import { TileworkError } from './errors.js';
import type { Position } from './position.js';

export interface Limits {
  /** Bytes of a definitions file or a template, and characters after entities or includes are expanded. */
  readonly fileSize: number;
  /** Nesting of elements, of tags, or of an expression. */
  readonly nesting: number;
  /** Nesting of tiles in one render. */
  readonly tileDepth: number;
  /** Tiles in one render. */
  readonly tileCount: number;
  /** Tags in a template and its includes, and the names and literals in their expressions. */
  readonly nodeCount: number;
  /** Characters of a definition's name. */
  readonly nameLength: number;
  /**
   * Characters of a rendered page. Those in a long stretch of text beyond Latin-1 count twice, as they do in memory.
   */
  readonly pageSize: number;
}

/** The type that the package exports. The limits that version 0.1 lacked are optional, so that older code compiles. */
export type PublicLimits = Omit<Limits, 'tileCount' | 'nodeCount'> & Partial<Limits>;

export const DEFAULT_LIMITS: Limits = {
  fileSize: 16 * 1024 * 1024,
  nesting: 100,
  tileDepth: 200,
  tileCount: 250_000,
  nodeCount: 100_000,
  nameLength: 2048,
  pageSize: 256 * 1024 * 1024,
};

/** The error for `what` having passed a limit. */
export function limitExceeded(limits: Limits, name: keyof Limits, what: string, at?: Partial<Position>): TileworkError {
  // A container has its own copy of the limits, so the defaults themselves are passed only where no option applies.
  const hint =
    limits === DEFAULT_LIMITS ? 'No option raises it here.' : `If that is intended, raise the option limits.${name}.`;
  return new TileworkError('LIMIT_EXCEEDED', `${what} exceeds the ${name} limit of ${limits[name]}`, { at, hint });
}
