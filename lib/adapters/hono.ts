import type { Context, MiddlewareHandler } from 'hono';
import type { Container } from '../index.js';
import { nodeBindingsOf, waitUntilOf } from './hono/bindings.js';
import { basePathOf, mountPathOf } from './hono/mount.js';
import { Dispatcher, type DispatchOptions } from './http/dispatch.js';
import { hasCode, invalidOption } from './http/errors.js';
import { setPageHeaders, type HeaderStore } from './http/headers.js';
import { withLocals } from './http/model.js';
import { pathOf } from './http/mount.js';
import type { HttpOptions, PageOptions } from './http/options.js';
import { Pages, type Page, type Visit } from './http/pages.js';
import { visitOf } from './http/web.js';
import { breakResponse } from './node/connection.js';
import { departureOf } from './node/departure.js';

export type { HttpOptions, PageOptions };

declare module 'hono' {
  interface ContextRenderer {
    (name: string, model?: object, options?: PageOptions): Promise<Response>;
  }
}

/** What `tilesRenderer` keeps for one request. */
interface Exchange {
  readonly pages: Pages<Context>;
  /** Its own place among the request's handlers. */
  readonly routeIndex: number;
  /** The content type of the page that was last rendered. */
  pageType: string | undefined;
}

const EXCHANGES = new WeakMap<Context, Exchange>();

/** The status that nginx logs for a client that has left. */
const CLIENT_CLOSED_REQUEST = 499;

/** Middleware that makes `c.render` render definitions. */
export function tilesRenderer(tiles: Container, options?: HttpOptions<Context>): MiddlewareHandler {
  const pages = new Pages(tiles, options);
  return (c, next) => {
    const exchange = { pages, routeIndex: c.req.routeIndex, pageType: undefined };
    EXCHANGES.set(c, exchange);
    c.setRenderer(async (name, model, call) => {
      try {
        return send(c, exchange, await pages.respond(visit(c, exchange), name, withLocals(c.var, model), call));
      } catch (error) {
        return unlessDeparted(c, error);
      }
    });
    return next();
  };
}

/** Middleware that serves definitions by URL. */
export function dispatch(options: DispatchOptions): MiddlewareHandler {
  const dispatcher = new Dispatcher(options);
  return async (c, next) => {
    const exchange = EXCHANGES.get(c);
    if (!exchange) throw invalidOption('This app has no container', 'Call app.use(tilesRenderer(tiles)) first.');
    // `c.req.path` is decoded already, and must not be decoded twice.
    const names = dispatcher.namesUnder(basePathOf(c, c.req.routeIndex), c.req.method, pathOf(c.req.url));
    try {
      for (const name of names) {
        const page = await dispatcher.page(exchange.pages, visit(c, exchange), name, c.var);
        if (page) return send(c, exchange, page);
      }
    } catch (error) {
      return unlessDeparted(c, error);
    }
    return next();
  };
}

function visit(c: Context, { routeIndex }: Exchange): Visit<Context> {
  const node = nodeBindingsOf(c);
  return visitOf(c, c.req.raw, {
    user: c.get('user'),
    session: c.get('session'),
    mountPath: mountPathOf(c) + basePathOf(c, routeIndex),
    signal: signalOf(c),
    // Node's server takes an error that comes before it has sent the headers for the end of the page.
    onLateError: node && (() => breakResponse(node.outgoing)),
    // Node's server has no execution context, and asking for one throws.
    waitUntil: node ? undefined : waitUntilOf(c),
  });
}

/** Node's server does not abort the request's signal when a stream of HTTP/2 is cancelled. */
function signalOf(c: Context): AbortSignal {
  const node = nodeBindingsOf(c);
  return node?.incoming.httpVersionMajor === 2 ? departureOf(node.outgoing) : c.req.raw.signal;
}

function send(c: Context, exchange: Exchange, page: Page): Response {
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
  setPageHeaders(page, store, { isError: status >= 400, hasBody: c.finalized, pageType: exchange.pageType });
  exchange.pageType = page.type;
  if (page.redirect) c.status(page.redirect.status);
  return c.newResponse(page.body);
}

/** A client that has left is no fault of the app's. */
function unlessDeparted(c: Context, error: unknown): Response {
  if (hasCode(error, 'ABORTED') && signalOf(c).aborted) return new Response(null, { status: CLIENT_CLOSED_REQUEST });
  throw error;
}
