import { Readable } from 'node:stream';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { invalidOption } from '../engine/model/errors.js';
import type { Container } from '../index.js';
import { Dispatcher, type DispatchOptions } from './http/dispatch.js';
import { setPageHeaders, type HeaderStore } from './http/headers.js';
import { withLocals } from './http/locals.js';
import type { HttpOptions, PageOptions } from './http/options.js';
import { PageRenderer } from './http/page-renderer.js';
import type { Page, PageRequest } from './http/page.js';
import { countPatternSegments, filledPrefix, firstSegments, urlPathOf } from './http/urls.js';
import { abortResponse, isDisconnectError } from './node/connection.js';
import { fromNodeRequest } from './node/request.js';
import { removeHeaders } from './node/send.js';

export type { HttpOptions, PageOptions };

declare module 'fastify' {
  interface FastifyReply {
    /** Sends a page. An async handler must return or await the reply. */
    view(name: string, model?: object, options?: PageOptions): FastifyReply;
    /** Variables for the pages of this request. */
    locals: Record<string, unknown>;
  }
}

interface Registration {
  readonly renderer: PageRenderer<FastifyRequest>;
  readonly prefix: string;
}

const REGISTRATION = Symbol('tilework');
const LOCALS = Symbol('locals');

type DecoratedReply = FastifyReply & { [REGISTRATION]?: () => Registration; [LOCALS]?: object | null };

/** The plugin that adds `reply.view` and `reply.locals`. */
export async function fastifyTiles(
  app: FastifyInstance,
  { tiles, ...options }: HttpOptions<FastifyRequest, FastifyReply> & { readonly tiles: Container },
): Promise<void> {
  const registration = { renderer: new PageRenderer(tiles, options), prefix: app.prefix };
  await tiles.ready();
  app.decorateReply(REGISTRATION, () => registration);
  if (app.hasReplyDecorator(LOCALS)) return;
  app.decorateReply(LOCALS, null);
  app.decorateReply('view', view);
  if (app.hasReplyDecorator('locals')) return;
  app.decorateReply('locals', {
    getter(this: DecoratedReply) {
      this[LOCALS] ??= {};
      return this[LOCALS] as Record<string, unknown>;
    },
    setter(this: DecoratedReply, locals: object) {
      this[LOCALS] = locals;
    },
  });
}

// Without this, Fastify would keep the decorators inside the plugin.
Object.assign(fastifyTiles, { [Symbol.for('skip-override')]: true, [Symbol.for('plugin-meta')]: { name: 'tilework' } });

/** A route handler that serves pages by URL. */
export function dispatch(options: DispatchOptions): (request: FastifyRequest, reply: FastifyReply) => FastifyReply {
  const dispatcher = new Dispatcher(options);
  return (request, reply) => {
    const { renderer } = registrationOf(reply);
    const path = routedPath(request);
    const prefix = firstSegments(path, countPatternSegments(request.server.prefix));
    const name = dispatcher.nameOf(request.method, path.slice(prefix.length));
    if (name === undefined) return send(reply, Promise.resolve(undefined));
    return send(reply, dispatcher.page(renderer, pageRequestOf(reply), name, reply.locals));
  };
}

function view(this: FastifyReply, name: string, model?: object, pageOptions?: PageOptions): FastifyReply {
  return send(
    this,
    registrationOf(this).renderer.respond(pageRequestOf(this), name, withLocals(this.locals, model), pageOptions),
  );
}

function registrationOf(reply: DecoratedReply): Registration {
  const registration = reply[REGISTRATION]?.();
  if (registration) return registration;
  throw invalidOption('This app has no container', 'Call app.register(fastifyTiles, { tiles }) first.');
}

function pageRequestOf(reply: FastifyReply): PageRequest<FastifyRequest> {
  const { request } = reply;
  const { prefix } = registrationOf(reply);
  const mountPath = prefix && filledPrefix(prefix, routedPath(request));
  return fromNodeRequest(request, reply, request.raw, reply.raw, request.originalUrl, request as object, mountPath);
}

/** The path as the router saw it, but not decoded. */
function routedPath({ url, server: { initialConfig } }: FastifyRequest): string {
  const mergesSlashes = initialConfig.routerOptions?.ignoreDuplicateSlashes || initialConfig.ignoreDuplicateSlashes;
  return mergesSlashes ? urlPathOf(url).replace(/\/{2,}/g, '/') : urlPathOf(url);
}

function send(reply: FastifyReply, rendering: Promise<Page | undefined>): FastifyReply {
  rendering
    .then((page) => {
      if (!page) return reply.callNotFound();
      setPageHeaders(page, headersOf(reply), { isError: reply.statusCode >= 400 });
      if (page.status) reply.code(page.status);
      reply.send(typeof page.body === 'string' ? page.body : streamOf(reply, page.body));
    })
    .catch((error) => {
      if (!isDisconnectError(reply.raw, error)) reply.send(error);
    });
  return reply;
}

/**
 * On an error, Fastify would close an HTTP/2 stream as a success, and send its error page under a compressor's headers.
 */
function streamOf(reply: FastifyReply, body: ReadableStream<Uint8Array>): Readable {
  return Readable.fromWeb(body).once('error', () => abortResponse(reply.raw));
}

function headersOf(reply: FastifyReply): HeaderStore {
  return {
    get: (name) => reply.getHeader(name)?.toString(),
    set: (name, value) => reply.header(name, value),
    delete(name) {
      reply.removeHeader(name);
      removeHeaders(reply.raw, [name]);
    },
  };
}
