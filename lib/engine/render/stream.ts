import { takeText } from './page.js';
import type { RenderState } from './state.js';
import { abandon, resume, type Step, type Steps } from './steps.js';

export interface Started {
  readonly render: RenderState;
  readonly steps: Steps | undefined;
}

/** A page as bytes. It goes on only when its reader asks for more, and stops when its reader leaves. */
export function streamPage(begin: () => Promise<Started>, outer: AbortSignal | undefined): ReadableStream<Uint8Array> {
  const controller = new AbortController();
  const encoder = new TextEncoder();
  let page: Started | undefined;
  let step: Step | undefined;
  let advancing: Promise<string> | undefined;

  /** Runs until there is text to send before a wait, or to the end. */
  async function advance(): Promise<string> {
    try {
      if (!page) outer?.addEventListener('abort', onAbort);
      const { render, steps } = (page ??= await begin());
      for (;;) {
        step = step ? await resume(steps!, step.value!, controller.signal) : (steps?.next() ?? DONE);
        if (!step.done) abandon(step.value);
        const text = takeText(render, step.done === true);
        if (step.done || (text && !controller.signal.aborted)) return text;
      }
    } catch (error) {
      step = DONE;
      throw error;
    } finally {
      if (step?.done) outer?.removeEventListener('abort', onAbort);
    }
  }

  /** A page that is resting between two reads is woken, so that the abort reaches its loads now. */
  function abort(reason: unknown): void {
    controller.abort(reason);
    if (step && !step.done) abandon((advancing ??= advance()));
  }

  function onAbort(): void {
    abort(outer!.reason);
  }

  return new ReadableStream<Uint8Array>(
    {
      async pull(stream) {
        const text = await (advancing ??= advance());
        advancing = undefined;
        if (text) stream.enqueue(encoder.encode(text));
        if (step!.done) stream.close();
      },
      cancel: (reason) => abort(reason ?? new Error('the reader left')),
    },
    { highWaterMark: 0 },
  );
}

const DONE: Step = { done: true, value: undefined };
