import type { ServerResponse } from 'node:http';
import { isClosed, wasCompleted } from './connection.js';

type Listening = Parameters<AbortSignal['addEventListener']>;

/** A signal that aborts when the client leaves before the response has ended. */
export function departureOf(response: ServerResponse): AbortSignal {
  return new Departure(response) as unknown as AbortSignal;
}

/**
 * What a render uses of a signal. A real one takes longer to make than a page to render, so it is made only for a
 * page that waits. Loads get signals of their own.
 */
class Departure implements Pick<AbortSignal, 'aborted' | 'reason' | 'addEventListener' | 'removeEventListener'> {
  readonly #response: ServerResponse;
  #real: AbortSignal | undefined;

  constructor(response: ServerResponse) {
    this.#response = response;
  }

  get aborted(): boolean {
    return (this.#real ?? (isClosed(this.#response) ? this.#signal : undefined))?.aborted ?? false;
  }

  get reason(): unknown {
    return this.#signal.reason;
  }

  addEventListener(...args: Listening): void {
    this.#signal.addEventListener(...args);
  }

  removeEventListener(...args: Listening): void {
    this.#real?.removeEventListener(...args);
  }

  get #signal(): AbortSignal {
    if (this.#real) return this.#real;
    const controller = new AbortController();
    const onClose = (): void => {
      if (!wasCompleted(this.#response)) controller.abort(new Error('the client left'));
    };
    if (isClosed(this.#response)) onClose();
    else this.#response.on('close', onClose);
    return (this.#real = controller.signal);
  }
}
