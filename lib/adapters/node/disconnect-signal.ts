import type { ServerResponse } from 'node:http';
import { isClosed, wasCompleted } from './connection.js';

type ListenerArguments = Parameters<AbortSignal['addEventListener']>;

/** A signal that aborts when the client disconnects before the response has ended. */
export function disconnectSignalOf(response: ServerResponse): AbortSignal {
  return new DisconnectSignal(response) as unknown as AbortSignal;
}

/**
 * The part of an AbortSignal that a render uses. A real one takes longer to make than a page to render, so it is made
 * only for a page that waits. Loads get signals of their own.
 */
class DisconnectSignal implements Pick<AbortSignal, 'aborted' | 'reason' | 'addEventListener' | 'removeEventListener'> {
  readonly #response: ServerResponse;
  #real: AbortSignal | undefined;

  constructor(response: ServerResponse) {
    this.#response = response;
  }

  get aborted(): boolean {
    if (!this.#real && !isClosed(this.#response)) return false;
    return this.#signal.aborted;
  }

  get reason(): unknown {
    return this.#signal.reason;
  }

  addEventListener(...args: ListenerArguments): void {
    this.#signal.addEventListener(...args);
  }

  removeEventListener(...args: ListenerArguments): void {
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
    this.#real = controller.signal;
    return this.#real;
  }
}
