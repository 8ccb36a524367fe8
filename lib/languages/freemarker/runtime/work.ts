// Loops and recursion can run for ever and write nothing. So work is charged as if it wrote characters, to an
// allowance as large as the limit `pageSize`.

import { limitExceeded, type RenderState, type StateKey } from '../../../engine/plugin.js';

/** What each thing is charged, in characters. */
export const COST = { item: 16, number: 64, part: 128, call: 512, include: 2048 } as const;

const WORK: StateKey<{ spent: number }> = { create: () => ({ spent: 0 }) };

export function spend(render: RenderState, amount: number, what: string): void {
  const work = render.stateOf(WORK);
  work.spent += amount;
  checkSize(render, work.spent, what);
}

export function checkSize(render: RenderState, size: number, what: string): void {
  const { limits } = render.environment;
  if (size > limits.pageSize) throw limitExceeded(limits, 'pageSize', what);
}
