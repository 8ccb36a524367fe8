import type { FileRun } from '../frame.js';
import type { Host } from '../host.js';
import { isPending } from '../values.js';
import type { Work } from './types.js';

function isWork(value: unknown): value is Work {
  if (typeof value !== 'object' || value === null) return false;
  const { next, throw: fail, return: end } = value as Partial<Work>;
  return typeof next === 'function' && typeof fail === 'function' && typeof end === 'function';
}

/**
 * Runs one of Liquid's generators to its result. Liquid's own drivers either never wait or always do. This one gives a
 * promise only if it has met one, so that a page which waits for nothing can still be rendered with `renderSync`.
 */
export function drive(work: Work, host: Host, fileRun: FileRun, first = work.next()): unknown {
  let step = first;
  for (;;) {
    let value = step.value;
    try {
      if (isWork(value)) value = drive(value, host, fileRun);
    } catch (error) {
      if (step.done) throw error;
      step = work.throw(error);
      continue;
    }
    if (step.done) return value;
    if (isPending(value)) return driveAfter(value, work, host, fileRun);
    step = work.next(value);
  }
}

function driveAfter(awaited: PromiseLike<unknown>, work: Work, host: Host, fileRun: FileRun): Promise<unknown> {
  const resume = (next: () => IteratorResult<unknown>): unknown =>
    host.enter(fileRun, () => drive(work, host, fileRun, next()));
  return Promise.resolve(awaited).then(
    (value) => resume(() => work.next(value)),
    (error: unknown) => resume(() => work.throw(error)),
  );
}
