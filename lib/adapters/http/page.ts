// What the adapters have in common: each turns its framework's request into a `PageRequest`, and sends a `Page`.

import type { RenderOptions } from '../../index.js';
import type { HeaderOf } from './targets.js';

/** A request, whichever framework it came through. */
export interface PageRequest<Request> {
  /** The framework's own object, which the functions in the options are given. */
  readonly native: Request;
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
  /** Where the page redirects to. Its body is then empty. */
  readonly redirect?: { readonly status: 302 | 303; readonly location: string } | undefined;
}
