import { takeText } from './page.js';
import type { RenderState } from './state.js';
import { abandon, emptyTask, resume, type Progress, type Task } from './task.js';

export interface StartedPage {
  readonly render: RenderState;
  readonly task: Task | undefined;
}

const DONE: Progress = { done: true, value: undefined };

/** A page as bytes. It goes on only when its reader asks for more, and stops when its reader leaves. */
export function streamPage(
  start: () => Promise<StartedPage>,
  signal: AbortSignal | undefined,
  rethrow: (error: unknown) => never,
): ReadableStream<Uint8Array> {
  const controller = new AbortController();
  const encoder = new TextEncoder();
  let page: StartedPage | undefined;
  let progress: Progress | undefined;
  let advancing: Promise<string> | undefined;

  /** Runs until there is text to send before a wait, or to the end. */
  async function advance(): Promise<string> {
    try {
      if (!page) signal?.addEventListener('abort', onAbort);
      const { render, task = emptyTask() } = (page ??= await start());
      for (;;) {
        progress = progress && !progress.done ? await resume(task, progress.value, controller.signal) : task.next();
        if (!progress.done) abandon(progress.value);
        const text = takeText(render, progress.done === true);
        if (progress.done || (text && !controller.signal.aborted)) return text;
      }
    } catch (error) {
      progress = DONE;
      return rethrow(error);
    } finally {
      if (progress?.done) signal?.removeEventListener('abort', onAbort);
    }
  }

  /** A page that is paused between two reads is resumed, so that the abort reaches its loads now. */
  function abort(reason: unknown): void {
    controller.abort(reason);
    if (progress && !progress.done) abandon((advancing ??= advance()));
  }

  function onAbort(): void {
    abort(signal?.reason);
  }

  return new ReadableStream<Uint8Array>(
    {
      async pull(stream) {
        const text = await (advancing ??= advance());
        advancing = undefined;
        if (text) stream.enqueue(encoder.encode(text));
        if (progress?.done) stream.close();
      },
      cancel: (reason) => abort(reason ?? new Error('the reader left')),
    },
    { highWaterMark: 0 },
  );
}
