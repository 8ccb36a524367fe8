import type Koa from 'koa';
import type { Container } from '../index.js';
import { Dispatcher, type DispatchOptions } from './http/dispatch.js';
import { invalidOption } from './http/errors.js';
import { withLocals } from './http/model.js';
import type { HttpOptions, PageOptions } from './http/options.js';
import { Pages, type Visit } from './http/pages.js';
import { mountPathOf, routedPath } from './koa/mount.js';
import { send } from './koa/send.js';
import { isDeparture } from './node/connection.js';
import { Collected, Decorator, type DecorateOptions } from './node/decorate.js';
import { intercept } from './node/intercept.js';
import { visitOf } from './node/visit.js';

export type { HttpOptions, PageOptions };

declare module 'koa' {
  interface ExtendableContext {
    render(name: string, model?: object, options?: PageOptions): Promise<void>;
  }
}

type Context = Koa.ParameterizedContext;

const PAGES = new WeakMap<Context, Pages<Context>>();

/** Middleware that adds `ctx.render`. */
export function tilesRenderer(tiles: Container, options?: HttpOptions<Context>): Koa.Middleware {
  const pages = new Pages(tiles, options);
  return async (ctx, next) => {
    PAGES.set(ctx, pages);
    ctx.render = async (name, model, call) =>
      send(ctx, await pages.respond(visit(ctx), name, withLocals(ctx.state, model), call));
    try {
      await next();
    } catch (error) {
      if (!isDeparture(ctx.res, error)) throw error;
    }
  };
}

/** Middleware that serves definitions by URL. */
export function dispatch(options: DispatchOptions): Koa.Middleware {
  const dispatcher = new Dispatcher(options);
  return async (ctx, next) => {
    const name = dispatcher.nameOf(ctx.method, routedPath(ctx));
    const page = name === undefined ? undefined : await dispatcher.page(pagesOf(ctx), visit(ctx), name, ctx.state);
    return page ? send(ctx, page) : next();
  };
}

/** Middleware that wraps the HTML of later middleware in a definition. */
export function decorate(options: DecorateOptions<Context>): Koa.Middleware {
  const decorator = new Decorator(options);
  return async (ctx, next) => {
    const pages = pagesOf(ctx);
    const choose = (hasBody: boolean): string | undefined => decorator.layoutOf(ctx, ctx.req, ctx.res, hasBody);
    const rewrite = (layout: string, body: Buffer | string): Promise<Buffer> =>
      decorator.wrap(pages, visit(ctx), ctx.res, layout, body, ctx.state);
    const showConditions = decorator.hideConditions(ctx, ctx.req, ctx.res);
    const isFresh = (): boolean => showConditions() && ctx.fresh;
    // What goes through `ctx.body` is wrapped below, before earlier middleware compresses it or gives it an ETag.
    let handled = false;
    intercept(ctx.res, {
      choose: () => (handled ? undefined : choose(ctx.method !== 'HEAD')),
      isFresh: () => !handled && isFresh(),
      rewrite,
      fail: (error) => ctx.onerror(error as Error),
    });
    await next();
    if (ctx.respond === false || ctx.headerSent) return;
    handled = true;
    // Koa keeps the body for HEAD too, and takes the length and the ETag from it.
    const layout = choose(ctx.body != null);
    if (layout !== undefined) ctx.body = await rewrite(layout, await contentOf(ctx.body));
    if (isFresh()) ctx.status = 304;
  };
}

async function contentOf(body: unknown): Promise<Buffer | string> {
  const source = body instanceof Response ? (body.body ?? '') : body instanceof Blob ? body.stream() : body;
  const collected = new Collected();
  if (typeof source === 'string' || ArrayBuffer.isView(source)) collected.add(source as string | Uint8Array);
  else for await (const chunk of source as AsyncIterable<Uint8Array>) collected.add(chunk);
  // A string is text already, whatever charset its header names.
  return typeof source === 'string' ? source : collected.bytes;
}

function pagesOf(ctx: Context): Pages<Context> {
  const pages = PAGES.get(ctx);
  if (pages) return pages;
  throw invalidOption('This app has no container', 'Call app.use(tilesRenderer(tiles)) first.');
}

function visit(ctx: Context): Visit<Context> {
  return visitOf(
    ctx,
    ctx.req,
    ctx.res,
    ctx.originalUrl,
    { user: ctx.state.user, session: ctx.session },
    mountPathOf(ctx),
  );
}
