import { messageOf, TileworkError } from '../model/errors.js';

/**
 * Work that may have to wait. It yields a promise only when it really waits, so the same code serves `render`,
 * `renderSync` and `stream`, and a page that waits for nothing makes no promise.
 */
export type Steps<T = void> = Generator<PromiseLike<unknown>, T, unknown>;
export type Step<T = void> = IteratorResult<PromiseLike<unknown>, T>;

export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}

export function* settle<T>(value: T | PromiseLike<T>): Steps<T> {
  return isPromise(value) ? ((yield value) as T) : value;
}

/** For a promise that may be left behind: its rejection must not take the process down. */
export function abandon(promise: PromiseLike<unknown>): void {
  promise.then(undefined, () => {});
}

/** Runs to the end. The error for a wait is thrown in where the wait is, so that it names the place. */
export function runSync<T>(steps: Steps<T>): T {
  let step = steps.next();
  while (!step.done) {
    abandon(step.value);
    const hint = 'Use render() or stream() for this page.';
    step = steps.throw(new TileworkError('MUST_WAIT', 'renderSync cannot wait for an async result', { hint }));
  }
  return step.value;
}

/** Waits for what `steps` yielded, and resumes it with the outcome. */
export async function resume<T>(
  steps: Steps<T>,
  waiting: PromiseLike<unknown>,
  signal?: AbortSignal,
): Promise<Step<T>> {
  let value: unknown;
  try {
    value = await (signal ? untilAborted(waiting, signal) : waiting);
  } catch (error) {
    return steps.throw(error);
  }
  return steps.next(value);
}

export async function runAsync<T>(steps: Steps<T>, step: Step<T> = steps.next(), signal?: AbortSignal): Promise<T> {
  while (!step.done) step = await resume(steps, step.value, signal);
  return step.value;
}

/** Runs `steps` as one wait, which neither a slow reader of the page holds up nor outlasts `timeout`. */
export function* detached<T>(steps: Steps<T>, timeout?: { after: number; error: () => Error }): Steps<T> {
  const first = steps.next();
  if (first.done) return first.value;
  const controller = new AbortController();
  const timer = timeout && setTimeout(() => controller.abort(timeout.error()), Math.min(timeout.after, 2 ** 31 - 1));
  try {
    return yield* settle(runAsync(steps, first, controller.signal));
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

/** Errors that end the whole render: no `c:catch`, `ignore` or fallback may swallow them. */
export function isFatal(error: unknown): boolean {
  return error instanceof TileworkError && ['ABORTED', 'MUST_WAIT', 'LIMIT_EXCEEDED'].includes(error.code);
}

export function* nothing(): Steps {}
