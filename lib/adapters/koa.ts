import type Koa from 'koa';
import { invalidOption } from '../engine/model/errors.js';
import type { Container } from '../index.js';
import { Dispatcher, type DispatchOptions } from './http/dispatch.js';
import { withLocals } from './http/locals.js';
import type { HttpOptions, PageOptions } from './http/options.js';
import { PageRenderer } from './http/page-renderer.js';
import type { PageRequest } from './http/page.js';
import { mountPathOf, routedPath } from './koa/mount.js';
import { send } from './koa/send.js';
import { BodyBuffer } from './node/body-buffer.js';
import { isDisconnectError } from './node/connection.js';
import { Decorator, type DecorateOptions } from './node/decorate.js';
import { intercept } from './node/intercept.js';
import { fromNodeRequest } from './node/request.js';
import { endWithPage } from './node/send.js';

export type { HttpOptions, PageOptions };

declare module 'koa' {
  interface ExtendableContext {
    render(name: string, model?: object, options?: PageOptions): Promise<void>;
  }
}

type Context = Koa.ParameterizedContext;

const RENDERERS = new WeakMap<Context, PageRenderer<Context>>();

/** Middleware that adds `ctx.render`. */
export function tilesRenderer(tiles: Container, options?: HttpOptions<Context>): Koa.Middleware {
  const renderer = new PageRenderer(tiles, options);
  return async (ctx, next) => {
    RENDERERS.set(ctx, renderer);
    ctx.render = async (name, model, pageOptions) =>
      send(ctx, await renderer.respond(pageRequestOf(ctx), name, withLocals(ctx.state, model), pageOptions));
    try {
      await next();
    } catch (error) {
      if (!isDisconnectError(ctx.res, error)) throw error;
    }
  };
}

/** Middleware that serves pages by URL. */
export function dispatch(options: DispatchOptions): Koa.Middleware {
  const dispatcher = new Dispatcher(options);
  return async (ctx, next) => {
    const name = dispatcher.nameOf(ctx.method, routedPath(ctx));
    const page =
      name === undefined ? undefined : await dispatcher.page(rendererOf(ctx), pageRequestOf(ctx), name, ctx.state);
    return page ? send(ctx, page) : next();
  };
}

/** Middleware that wraps the HTML of later middleware in a definition. */
export function decorate(options: DecorateOptions<Context>): Koa.Middleware {
  const decorator = new Decorator(options);
  return async (ctx, next) => {
    const renderer = rendererOf(ctx);
    const choose = (hasBody: boolean): string | undefined => decorator.layoutOf(ctx, ctx.req, ctx.res, hasBody);
    const rewrite = (layout: string, body: Buffer | string): Promise<Buffer> =>
      decorator.wrap(renderer, pageRequestOf(ctx), ctx.res, layout, body, ctx.state);
    const showConditions = decorator.hideConditions(ctx, ctx.req, ctx.res);
    const isFresh = (): boolean => showConditions() && ctx.fresh;
    // What goes through `ctx.body` is wrapped below, before earlier middleware compresses it or gives it an ETag.
    let usesContextBody = false;
    intercept(ctx.res, {
      chooseLayout: () => (usesContextBody ? undefined : choose(ctx.method !== 'HEAD')),
      isFresh: () => !usesContextBody && isFresh(),
      rewrite,
      onError: (error) => failRawResponse(ctx, error),
    });
    await next();
    if (ctx.respond === false || ctx.headerSent) return;
    usesContextBody = true;
    // Koa keeps the body for HEAD too, and takes the length and the ETag from it.
    const layout = choose(ctx.body != null);
    try {
      if (layout !== undefined) ctx.body = await rewrite(layout, await contentOf(ctx.body));
    } catch (error) {
      const page = renderer.errorPage(error, pageRequestOf(ctx));
      if (!page) throw error;
      return send(ctx, page);
    }
    if (isFresh()) ctx.status = 304;
  };
}

/** For a handler that wrote to `ctx.res` itself, so that Koa will send nothing. */
function failRawResponse(ctx: Context, error: unknown): void {
  try {
    const page = ctx.headerSent ? undefined : rendererOf(ctx).errorPage(error, pageRequestOf(ctx));
    if (page) endWithPage(ctx.res, page);
    else ctx.onerror(error as Error);
  } catch (thrown) {
    // The option `nonce` is the app's function. The first error has been reported by now.
    ctx.onerror(thrown as Error);
  }
}

async function contentOf(body: unknown): Promise<Buffer | string> {
  let source = body;
  if (body instanceof Response) source = body.body ?? '';
  if (body instanceof Blob) source = body.stream();
  const buffer = new BodyBuffer();
  if (typeof source === 'string' || ArrayBuffer.isView(source)) buffer.add(source as string | Uint8Array);
  else for await (const chunk of source as AsyncIterable<Uint8Array>) buffer.add(chunk);
  // A string is text already, whatever charset its header names.
  return typeof source === 'string' ? source : buffer.bytes;
}

function rendererOf(ctx: Context): PageRenderer<Context> {
  const renderer = RENDERERS.get(ctx);
  if (renderer) return renderer;
  throw invalidOption('This app has no container', 'Call app.use(tilesRenderer(tiles)) first.');
}

function pageRequestOf(ctx: Context): PageRequest<Context> {
  const details = { user: ctx.state.user, session: ctx.session };
  return fromNodeRequest(ctx, undefined, ctx.req, ctx.res, ctx.originalUrl, details, mountPathOf(ctx));
}
