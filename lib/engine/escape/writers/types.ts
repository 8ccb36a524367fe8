import type { Position } from '../../model/position.js';
import type { RenderState } from '../../render/state.js';

export type Escaper = (text: string) => string;

/** What a writer needs of the render that it writes for. */
export type WriteTarget = RenderState;

/**
 * Gives the text of a value in one output context. A blocked value is reported to `target`, with the position `at`.
 * `pendingText` is what has been written before the value, but is not yet a part of the target's page.
 */
export type Writer = (value: unknown, target?: WriteTarget, at?: Partial<Position>, pendingText?: string) => string;
