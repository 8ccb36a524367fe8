import type { TileworkError } from '../../model/errors.js';
import type { Position } from '../../model/position.js';

export type Escaper = (text: string) => string;

/** What a writer needs of the render that it writes for. */
export interface WriteTarget {
  /** The end of the page so far. */
  readonly recent: string;
  readonly nonce: string | undefined;
  /** True from an author's own attribute `nonce` to the end of its tag. */
  tagHasNonce: boolean;
  readonly environment: {
    readonly compat: boolean;
    /** The schemes that data may give a URL besides the built-in ones, in lower case. */
    readonly urlSchemes: readonly string[];
  };
  reportOnce(key: string, makeError: () => TileworkError): void;
}

/**
 * Gives the text of a value in one output context. A blocked value is reported to `target`, with the position `at`.
 * `pendingText` is what has been written before the value, but is not yet a part of the target's page.
 */
export type Writer = (value: unknown, target?: WriteTarget, at?: Partial<Position>, pendingText?: string) => string;
