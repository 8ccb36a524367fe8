import type { ServerResponse } from 'node:http';
import { mergeVary, removeValidators, setPageHeaders, type HeaderStore, type PriorResponse } from '../http/headers.js';
import type { ResponsePlan } from '../http/page-renderer.js';
import type { Page } from '../http/page.js';
import { isClosed } from './connection.js';
import { notePageRendered } from './rendered.js';

export function addVary(response: ServerResponse, vary: string): void {
  if (vary) response.setHeader('Vary', mergeVary(response.getHeader('vary'), vary));
}

/** For text that goes to the app, in case the app sends it. */
export function setHeadersForText(response: ServerResponse, { vary, options }: ResponsePlan): void {
  if (response.headersSent) return;
  addVary(response, vary);
  if (options.nonce) removeValidators(new NodeHeaders(response));
}

/** Sends a page that is text, where the framework will not. */
export function endWithPage(response: ServerResponse, page: Page): void {
  setHeaders(response, page, { isError: response.statusCode >= 400 });
  if (page.status) response.statusCode = page.status;
  response.end(page.body);
}

/** `impliedType` is the content type that the framework will set by itself. */
export function setHeaders(response: ServerResponse, page: Page, prior: PriorResponse, impliedType?: string): void {
  notePageRendered(response);
  setPageHeaders(page, new NodeHeaders(response), prior, impliedType);
}

/** Node sends a name as it is spelled, and its own headers have capitals. */
const SPELLINGS: Readonly<Record<string, string>> = {
  'content-type': 'Content-Type',
  vary: 'Vary',
  etag: 'ETag',
  location: 'Location',
  'cache-control': 'Cache-Control',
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

/** Each is tested first: removing a Content-Length that was never set would keep Node from setting one. */
export function removeHeaders(response: ServerResponse, names: readonly string[]): void {
  for (const name of names) if (response.hasHeader(name)) response.removeHeader(name);
}

/** Writes no faster than the client reads. After an error, the caller must abort the response. */
export async function streamBody(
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
    if (hasRoom) continue;
    await new Promise<void>((resolve) => {
      wake = resolve;
    });
  }
  response.end();
}
