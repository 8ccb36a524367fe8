import type { ServerResponse } from 'node:http';
import { setPageHeaders, type HeaderStore, type History } from '../http/headers.js';
import type { Page } from '../http/pages.js';
import { mergeVary } from '../http/vary.js';
import { isClosed } from './connection.js';

/**
 * Of each response that may be decorated, what Tilework rendered for it, which is not: nothing, the whole of it, or
 * text that the app may yet send. Other responses are left out, since an entry is costly to collect.
 */
export const RENDERED = new WeakMap<ServerResponse, boolean | string>();

export function noteRendered(response: ServerResponse, what: true | string): void {
  if ((RENDERED.get(response) ?? true) !== true) RENDERED.set(response, what);
}

export function addVary(response: ServerResponse, vary: string): void {
  if (vary) response.setHeader('Vary', mergeVary(response.getHeader('vary'), vary));
}

/** `implied` is the content type that the framework will set by itself. */
export function setHeaders(response: ServerResponse, page: Page, history: History, implied?: string): void {
  noteRendered(response, true);
  setPageHeaders(page, new NodeHeaders(response), history, implied);
}

/** Node sends a name as it is spelled, and its own headers have capitals. */
const SPELLINGS: Readonly<Record<string, string>> = {
  'content-type': 'Content-Type',
  vary: 'Vary',
  etag: 'ETag',
  location: 'Location',
};

class NodeHeaders implements HeaderStore {
  constructor(private readonly response: ServerResponse) {}

  get(name: string): string | undefined {
    return this.response.getHeader(name)?.toString();
  }

  set(name: string, value: string): void {
    this.response.setHeader(SPELLINGS[name] ?? name, value);
  }

  delete(name: string): void {
    removeHeaders(this.response, [name]);
  }
}

/** Removing a length that was never set would keep Node from setting one. */
export function removeHeaders(response: ServerResponse, names: readonly string[]): void {
  for (const name of names) if (response.hasHeader(name)) response.removeHeader(name);
}

/** Writes no faster than the client reads. After an error, the caller must break the response. */
export async function pump(
  body: ReadableStream<Uint8Array>,
  response: ServerResponse & { flush?: () => void },
): Promise<void> {
  let wake = (): void => {};
  // Compression middleware moves `drain` listeners to its own stream, from where they cannot be removed.
  response.on('drain', () => wake()).on('close', () => wake());
  for await (const chunk of body) {
    if (isClosed(response) || response.writableEnded) return;
    const hasRoom = response.write(chunk);
    response.flush?.();
    if (!hasRoom) await new Promise<void>((resolve) => (wake = resolve));
  }
  response.end();
}
