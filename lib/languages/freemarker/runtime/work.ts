import { exceeded, type RenderState, type StateKey } from '../../../engine/plugin.js';

/**
 * Loops and recursion can run for ever and write nothing. So each is charged as if it wrote this many characters, to
 * an allowance of the size of the page.
 */
export const COST = { item: 16, number: 64, call: 512 } as const;

const WORK: StateKey<{ spent: number }> = { create: () => ({ spent: 0 }) };

export function spend(render: RenderState, amount: number, what: string): void {
  const work = render.stateOf(WORK);
  checkSize(render, (work.spent += amount), what);
}

export function checkSize(render: RenderState, size: number, what: string): void {
  const { limits } = render.environment;
  if (size > limits.pageSize) throw exceeded(limits, 'pageSize', what);
}
