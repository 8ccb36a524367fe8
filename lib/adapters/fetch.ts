import type { Container } from '../index.js';
import { Dispatcher, type DispatchOptions } from './http/dispatch.js';
import { setPageHeaders } from './http/headers.js';
import type { HttpOptions, PageOptions } from './http/options.js';
import { PageRenderer } from './http/page-renderer.js';
import type { Page } from './http/page.js';
import { fromWebRequest } from './http/web-request.js';

export type { HttpOptions, PageOptions };

export interface Responder {
  render(request: Request, name: string, model?: object, options?: PageOptions & ResponseInit): Promise<Response>;
  /** Serves definitions by URL. Undefined means that the URL names none. */
  dispatch(request: Request, options: DispatchOptions, pageOptions?: PageOptions): Promise<Response | undefined>;
}

/** Answers a `Request` with a `Response`. */
export function createResponder(tiles: Container, options?: HttpOptions<Request>): Responder {
  const renderer = new PageRenderer(tiles, options);
  return {
    async render(request, name, model, { status, statusText, headers, ...pageOptions } = {}) {
      const page = await renderer.respond(fromWebRequest(request, request), name, model, pageOptions);
      return responseOf(request, page, { status, statusText, headers });
    },
    async dispatch(request, options, pageOptions) {
      const dispatcher = new Dispatcher(options);
      const name = dispatcher.nameOf(request.method, new URL(request.url).pathname);
      if (name === undefined) return undefined;
      const page = await dispatcher.page(renderer, fromWebRequest(request, request), name, undefined, pageOptions);
      return page && responseOf(request, page, {});
    },
  };
}

function responseOf(request: Request, page: Page, init: ResponseInit): Response {
  const headers = new Headers(init.headers);
  // These headers came with this very call, so none of them is left over from another handler.
  setPageHeaders(page, headers, { isError: false });
  const status = page.status ? { status: page.status } : init;
  return new Response(request.method === 'HEAD' ? null : page.body, { ...status, headers });
}
