import type { FileRun } from '../file-run.js';
import type { Host } from '../host.js';
import { isPromiseOrQuery } from '../values.js';
import type { Coroutine } from './types.js';

function isCoroutine(value: unknown): value is Coroutine {
  if (typeof value !== 'object' || value === null) return false;
  const { next, throw: fail, return: end } = value as Partial<Coroutine>;
  return typeof next === 'function' && typeof fail === 'function' && typeof end === 'function';
}

/**
 * Runs one of Liquid's generators to its result. Liquid's own drivers either never wait or always do. This one gives a
 * promise only if it has met one, so that a page which waits for nothing can still be rendered with `renderSync`.
 */
export function drive(coroutine: Coroutine, host: Host, fileRun: FileRun, first = coroutine.next()): unknown {
  let step = first;
  for (;;) {
    let value = step.value;
    try {
      if (isCoroutine(value)) value = drive(value, host, fileRun);
    } catch (error) {
      if (step.done) throw error;
      step = coroutine.throw(error);
      continue;
    }
    if (step.done) return value;
    if (isPromiseOrQuery(value)) return driveAfter(value, coroutine, host, fileRun);
    step = coroutine.next(value);
  }
}

function driveAfter(
  awaited: PromiseLike<unknown>,
  coroutine: Coroutine,
  host: Host,
  fileRun: FileRun,
): Promise<unknown> {
  const resume = (next: () => IteratorResult<unknown>): unknown =>
    host.runIn(fileRun, () => drive(coroutine, host, fileRun, next()));
  return Promise.resolve(awaited).then(
    (value) => resume(() => coroutine.next(value)),
    (error: unknown) => resume(() => coroutine.throw(error)),
  );
}
