import type { Context, MiddlewareHandler } from 'hono';
import { invalidOption } from '../engine/model/errors.js';
import type { Container } from '../index.js';
import { nodeBindingsOf, waitUntilOf } from './hono/bindings.js';
import { basePathOf, mountPathOf } from './hono/mount.js';
import { Dispatcher, type DispatchOptions } from './http/dispatch.js';
import { hasCode } from './http/errors.js';
import { setPageHeaders, type HeaderStore } from './http/headers.js';
import { withLocals } from './http/locals.js';
import type { HttpOptions, PageOptions } from './http/options.js';
import { PageRenderer } from './http/page-renderer.js';
import type { Page, PageRequest } from './http/page.js';
import { urlPathOf } from './http/urls.js';
import { fromWebRequest } from './http/web-request.js';
import { abortResponse } from './node/connection.js';
import { disconnectSignalOf } from './node/disconnect-signal.js';

export type { HttpOptions, PageOptions };

declare module 'hono' {
  interface ContextRenderer {
    (name: string, model?: object, options?: PageOptions): Promise<Response>;
  }
}

/** What `tilesRenderer` keeps for one request. */
interface RequestState {
  readonly renderer: PageRenderer<Context>;
  /** The index of the middleware among the request's handlers. */
  readonly routeIndex: number;
  /** The content type of the page that was last rendered. */
  pageType: string | undefined;
}

const REQUEST_STATES = new WeakMap<Context, RequestState>();

/** The status that nginx logs for a client that has left. */
const CLIENT_CLOSED_REQUEST = 499;

/** Middleware that makes `c.render` render definitions. */
export function tilesRenderer(tiles: Container, options?: HttpOptions<Context>): MiddlewareHandler {
  const renderer = new PageRenderer(tiles, options);
  return (c, next) => {
    const state = { renderer, routeIndex: c.req.routeIndex, pageType: undefined };
    REQUEST_STATES.set(c, state);
    c.setRenderer(async (name, model, pageOptions) => {
      try {
        return send(
          c,
          state,
          await renderer.respond(pageRequestOf(c, state), name, withLocals(c.var, model), pageOptions),
        );
      } catch (error) {
        return rethrowUnlessDisconnected(c, error);
      }
    });
    return next();
  };
}

/** Middleware that serves pages by URL. */
export function dispatch(options: DispatchOptions): MiddlewareHandler {
  const dispatcher = new Dispatcher(options);
  return async (c, next) => {
    const state = REQUEST_STATES.get(c);
    if (!state) throw invalidOption('This app has no container', 'Call app.use(tilesRenderer(tiles)) first.');
    // `c.req.path` is decoded already, and must not be decoded twice.
    const names = dispatcher.namesUnder(basePathOf(c, c.req.routeIndex), c.req.method, urlPathOf(c.req.url));
    try {
      for (const name of names) {
        const page = await dispatcher.page(state.renderer, pageRequestOf(c, state), name, c.var);
        if (page) return send(c, state, page);
      }
    } catch (error) {
      return rethrowUnlessDisconnected(c, error);
    }
    return next();
  };
}

function pageRequestOf(c: Context, { routeIndex }: RequestState): PageRequest<Context> {
  const node = nodeBindingsOf(c);
  return fromWebRequest(c, c.req.raw, {
    user: c.get('user'),
    session: c.get('session'),
    mountPath: mountPathOf(c) + basePathOf(c, routeIndex),
    signal: signalOf(c),
    // Node's server takes an error that comes before it has sent the headers for the end of the page.
    onLateError: node && (() => abortResponse(node.outgoing)),
    // Node's server has no execution context, and asking for one throws.
    waitUntil: node ? undefined : waitUntilOf(c),
  });
}

/** Node's server does not abort the request's signal when a stream of HTTP/2 is cancelled. */
function signalOf(c: Context): AbortSignal {
  const node = nodeBindingsOf(c);
  return node?.incoming.httpVersionMajor === 2 ? disconnectSignalOf(node.outgoing) : c.req.raw.signal;
}

function send(c: Context, state: RequestState, page: Page): Response {
  // Reading `c.res` would make Hono copy the response later.
  const { headers, status } = c.newResponse(null);
  const store: HeaderStore = {
    get: (name) => headers.get(name),
    set: (name, value) => c.header(name, value),
    delete(name) {
      if (!headers.has(name)) return;
      headers.delete(name);
      c.header(name, undefined);
    },
  };
  setPageHeaders(page, store, { isError: status >= 400, hasBody: c.finalized, pageType: state.pageType });
  state.pageType = page.type;
  if (page.status) c.status(page.status);
  return c.newResponse(page.body);
}

/** A client that has disconnected is not an error of the app's. */
function rethrowUnlessDisconnected(c: Context, error: unknown): Response {
  if (hasCode(error, 'ABORTED') && signalOf(c).aborted) return new Response(null, { status: CLIENT_CLOSED_REQUEST });
  throw error;
}
