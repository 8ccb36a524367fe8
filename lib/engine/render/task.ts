import { messageOf, TileworkError } from '../model/errors.js';

/**
 * Work that may have to wait. It yields a promise only when it really waits, so the same code serves `render`,
 * `renderSync` and `stream`, and a page that waits for nothing makes no promise.
 */
export type Task<T = void> = Generator<PromiseLike<unknown>, T, unknown>;
/** How far a task has come: a promise that it waits for, or its result. */
export type Progress<T = void> = IteratorResult<PromiseLike<unknown>, T>;

/** `setTimeout` fires at once for a longer delay. */
const LONGEST_TIMER = 2 ** 31 - 1;

/** Whether `await` would wait for the value. */
export function isAwaitable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}

export function* settle<T>(value: T | PromiseLike<T>): Task<T> {
  return isAwaitable(value) ? ((yield value) as T) : value;
}

/** For a promise that may be left behind: its rejection must not take the process down. */
export function abandon(promise: PromiseLike<unknown>): void {
  promise.then(undefined, () => {});
}

/** Runs to the end. The error for a wait is thrown in where the wait is, so that it gets a position. */
export function runSync<T>(task: Task<T>): T {
  let progress = task.next();
  while (!progress.done) {
    abandon(progress.value);
    const hint = 'Use render() or stream() for this page.';
    progress = task.throw(new TileworkError('MUST_WAIT', 'renderSync cannot wait for an async result', { hint }));
  }
  return progress.value;
}

/** Waits for what `task` yielded, and resumes it with the outcome. */
export async function resume<T>(
  task: Task<T>,
  waiting: PromiseLike<unknown>,
  signal?: AbortSignal,
): Promise<Progress<T>> {
  let value: unknown;
  try {
    value = await (signal ? untilAborted(waiting, signal) : waiting);
  } catch (error) {
    return task.throw(error);
  }
  return task.next(value);
}

export async function runAsync<T>(
  task: Task<T>,
  progress: Progress<T> = task.next(),
  signal?: AbortSignal,
): Promise<T> {
  while (!progress.done) progress = await resume(task, progress.value, signal);
  return progress.value;
}

/** Runs `task` by itself, as one wait. A slow reader of the page does not hold it up, and `timeout` ends it. */
export function* detached<T>(task: Task<T>, timeout?: { milliseconds: number; makeError: () => Error }): Task<T> {
  const first = task.next();
  if (first.done) return first.value;
  const controller = new AbortController();
  const timer =
    timeout && setTimeout(() => controller.abort(timeout.makeError()), Math.min(timeout.milliseconds, LONGEST_TIMER));
  try {
    return yield* settle(runAsync(task, first, controller.signal));
  } catch (error) {
    controller.abort(error);
    throw error;
  } finally {
    clearTimeout(timer);
  }
}

export function abortError({ reason }: AbortSignal): TileworkError {
  if (reason instanceof TileworkError) return reason;
  return new TileworkError('ABORTED', `The render was aborted: ${messageOf(reason)}`, { cause: reason });
}

function untilAborted(promise: PromiseLike<unknown>, signal: AbortSignal): Promise<unknown> {
  let stop: () => void;
  return new Promise((resolve, reject) => {
    stop = () => reject(abortError(signal));
    if (signal.aborted) stop();
    signal.addEventListener('abort', stop);
    promise.then(resolve, reject);
  }).finally(() => signal.removeEventListener('abort', stop));
}

/** Errors that end the whole render: nothing in a template may catch them, and no fallback replaces them. */
export function isFatal(error: unknown): boolean {
  return error instanceof TileworkError && ['ABORTED', 'MUST_WAIT', 'LIMIT_EXCEEDED'].includes(error.code);
}

export function* emptyTask(): Task {}
