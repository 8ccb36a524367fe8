// What the adapters have in common: each turns its framework's request into a `PageRequest`, and sends a `Page`.

import type { RenderOptions } from '../../index.js';
import type { HeaderOf } from './targets.js';

/** A request, whichever framework it came through. */
export interface PageRequest<Request> {
  /** The framework's own object, which the functions in the options are given. */
  readonly native: Request;
  /** The framework's own response, where that is a second object. The option `nonce` is given it too. */
  readonly nativeResponse?: unknown;
  /** What templates and preparers see of the request. */
  readonly request: NonNullable<RenderOptions['request']>;
  /** Any form of the URL that ends in its query. */
  readonly url: string;
  readonly header: HeaderOf;
  readonly user?: unknown;
  readonly session?: object | undefined;
  readonly mountPath?: string | undefined;
  readonly signal: AbortSignal;
  readonly waitUntil?: RenderOptions['waitUntil'];
  /** Awaited before an error reaches the reader of a streamed page. */
  readonly onLateError?: (() => unknown) | undefined;
}

/** A rendered page, ready to send. */
export interface Page {
  readonly body: string | ReadableStream<Uint8Array>;
  /** The text of the body, or of its start if it is a stream. */
  readonly openingText: string;
  readonly type: string;
  /** The request headers that the page depends on, for `Vary`. */
  readonly vary: string;
  /** The attributes that the body is made of, unless it is the whole page. */
  readonly fragments?: readonly string[] | undefined;
  /** Whether it was rendered with a nonce, and so is good for this response only. */
  readonly hasNonce?: boolean | undefined;
  /** It replaces the handler's status. A redirect has one, and so has the error page. */
  readonly status?: 302 | 303 | 500 | undefined;
  /** They replace the handler's headers of the same names, which are in lower case. */
  readonly headers?: Readonly<Record<string, string>> | undefined;
}
