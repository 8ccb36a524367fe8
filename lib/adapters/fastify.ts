import { Readable } from 'node:stream';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { Container } from '../index.js';
import { Dispatcher, type DispatchOptions } from './http/dispatch.js';
import { invalidOption } from './http/errors.js';
import { setPageHeaders, type HeaderStore } from './http/headers.js';
import { withLocals } from './http/model.js';
import { countPatternSegments, filledPrefix, firstSegments, pathOf } from './http/mount.js';
import type { HttpOptions, PageOptions } from './http/options.js';
import { Pages, type Page, type Visit } from './http/pages.js';
import { breakResponse, isDeparture } from './node/connection.js';
import { removeHeaders } from './node/send.js';
import { visitOf } from './node/visit.js';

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
  readonly pages: Pages<FastifyRequest>;
  readonly prefix: string;
}

const REGISTRATION = Symbol('tilework');
const LOCALS = Symbol('locals');

type Decorated = FastifyReply & { [REGISTRATION]?: () => Registration; [LOCALS]?: object | null };

/** The plugin that adds `reply.view` and `reply.locals`. */
export async function fastifyTiles(
  app: FastifyInstance,
  { tiles, ...options }: HttpOptions<FastifyRequest> & { readonly tiles: Container },
): Promise<void> {
  const registration = { pages: new Pages(tiles, options), prefix: app.prefix };
  await tiles.ready();
  app.decorateReply(REGISTRATION, () => registration);
  if (app.hasReplyDecorator(LOCALS)) return;
  app.decorateReply(LOCALS, null);
  app.decorateReply('view', view);
  if (app.hasReplyDecorator('locals')) return;
  app.decorateReply('locals', {
    getter(this: Decorated) {
      return (this[LOCALS] ??= {}) as Record<string, unknown>;
    },
    setter(this: Decorated, locals: object) {
      this[LOCALS] = locals;
    },
  });
}

// Without this, Fastify would keep the decorators inside the plugin.
Object.assign(fastifyTiles, { [Symbol.for('skip-override')]: true, [Symbol.for('plugin-meta')]: { name: 'tilework' } });

/** A route handler that serves definitions by URL. */
export function dispatch(options: DispatchOptions): (request: FastifyRequest, reply: FastifyReply) => FastifyReply {
  const dispatcher = new Dispatcher(options);
  return (request, reply) => {
    const { pages } = registrationOf(reply);
    const path = routedPath(request);
    const prefix = firstSegments(path, countPatternSegments(request.server.prefix));
    const name = dispatcher.nameOf(request.method, path.slice(prefix.length));
    return send(
      reply,
      name === undefined ? Promise.resolve(undefined) : dispatcher.page(pages, visit(reply), name, reply.locals),
    );
  };
}

function view(this: FastifyReply, name: string, model?: object, call?: PageOptions): FastifyReply {
  return send(this, registrationOf(this).pages.respond(visit(this), name, withLocals(this.locals, model), call));
}

function registrationOf(reply: Decorated): Registration {
  const registration = reply[REGISTRATION]?.();
  if (registration) return registration;
  throw invalidOption('This app has no container', 'Call app.register(fastifyTiles, { tiles }) first.');
}

function visit(reply: FastifyReply): Visit<FastifyRequest> {
  const { request } = reply;
  const { prefix } = registrationOf(reply);
  const mountPath = prefix && filledPrefix(prefix, routedPath(request));
  return visitOf(request, request.raw, reply.raw, request.originalUrl, request as object, mountPath);
}

/** The path as the router saw it, but not decoded. */
function routedPath({ url, server: { initialConfig } }: FastifyRequest): string {
  const mergesSlashes = initialConfig.routerOptions?.ignoreDuplicateSlashes || initialConfig.ignoreDuplicateSlashes;
  return mergesSlashes ? pathOf(url).replace(/\/{2,}/g, '/') : pathOf(url);
}

function send(reply: FastifyReply, rendering: Promise<Page | undefined>): FastifyReply {
  rendering
    .then((page) => {
      if (!page) return reply.callNotFound();
      setPageHeaders(page, headersOf(reply), { isError: reply.statusCode >= 400 });
      if (page.redirect) reply.code(page.redirect.status);
      if (typeof page.body === 'string') return void reply.send(page.body);
      // Fastify would close an HTTP/2 stream as a success, and send its error page under a compressor's headers.
      reply.send(Readable.fromWeb(page.body).once('error', () => breakResponse(reply.raw)));
    })
    .catch((error) => {
      if (!isDeparture(reply.raw, error)) reply.send(error);
    });
  return reply;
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
