import type { Container } from '../index.js';
import { Dispatcher, type DispatchOptions } from './http/dispatch.js';
import { setPageHeaders } from './http/headers.js';
import type { HttpOptions, PageOptions } from './http/options.js';
import { Pages, type Page } from './http/pages.js';
import { visitOf } from './http/web.js';

export type { HttpOptions, PageOptions };

export interface Responder {
  render(request: Request, name: string, model?: object, options?: PageOptions & ResponseInit): Promise<Response>;
  /** Serves definitions by URL. Undefined means that the URL names none. */
  dispatch(request: Request, options: DispatchOptions, pageOptions?: PageOptions): Promise<Response | undefined>;
}

/** Answers a `Request` with a `Response`. */
export function createResponder(tiles: Container, options?: HttpOptions<Request>): Responder {
  const pages = new Pages(tiles, options);
  return {
    async render(request, name, model, { status, statusText, headers, ...call } = {}) {
      const page = await pages.respond(visitOf(request, request), name, model, call);
      return responseOf(request, page, { status, statusText, headers });
    },
    async dispatch(request, options, call) {
      const dispatcher = new Dispatcher(options);
      const name = dispatcher.nameOf(request.method, new URL(request.url).pathname);
      if (name === undefined) return undefined;
      const page = await dispatcher.page(pages, visitOf(request, request), name, undefined, call);
      return page && responseOf(request, page, {});
    },
  };
}

function responseOf(request: Request, page: Page, init: ResponseInit): Response {
  const headers = new Headers(init.headers);
  // These headers came with this very call, so none is left from another answer.
  setPageHeaders(page, headers, { isError: false });
  const status = page.redirect ? { status: page.redirect.status } : init;
  return new Response(request.method === 'HEAD' ? null : page.body, { ...status, headers });
}
