import { once } from 'node:events';
import http from 'node:http';
import fastifyCompress from '@fastify/compress';
import { getRequestListener } from '@hono/node-server';
import compression from 'compression';
import express5 from 'express';
import express4 from 'express4';
import Fastify from 'fastify';
import { Hono } from 'hono';
import { compress as honoCompress } from 'hono/compress';
import Koa from 'koa';
import koaCompress from 'koa-compress';
import * as forExpress from '../../lib/adapters/express.js';
import * as forFastify from '../../lib/adapters/fastify.js';
import { createResponder } from '../../lib/adapters/fetch.js';
import * as forHono from '../../lib/adapters/hono.js';
import * as forKoa from '../../lib/adapters/koa.js';

export const EXPRESSES = { 'Express 4': express4, 'Express 5': express5 };

/** Gives a function that serves a listener on loopback until the end of the test. */
export function servers() {
  const open = [];
  afterEach(() => open.splice(0).forEach((server) => server.close().closeAllConnections()));
  return async (listener) => {
    const server = http.createServer(await listener).listen(0, '127.0.0.1');
    open.push(server);
    await once(server, 'listening');
    return clientOf(server.address().port);
  };
}

/** Unlike `fetch`, it sends the path and the headers as they are given. */
export function clientOf(port) {
  const start = (path, headers = {}, method = 'GET') =>
    http.request({ host: '127.0.0.1', port, path, headers, method, agent: false }).end();
  const open = async (...args) => (await once(start(...args), 'response'))[0];
  async function get(...args) {
    const response = await open(...args);
    const bytes = Buffer.concat(await response.toArray());
    return { status: response.statusCode, headers: response.headers, bytes, text: bytes.toString() };
  }
  return Object.assign(get, { start, open, origin: `http://127.0.0.1:${port}` });
}

export const listenerOf = (fetch) => getRequestListener(fetch, { overrideGlobalObjects: false });

function onExpress(express) {
  return (tiles, { options, name, model, call, headers = {}, status, user, session, locals, dispatch, compress }) => {
    const app = express();
    if (compress) app.use(compression());
    forExpress.useTiles(app, tiles, options);
    app.use((req, res, next) => (Object.assign(req, { user, session }), Object.assign(res.locals, locals), next()));
    app.all('/', (req, res) =>
      res
        .status(status ?? 200)
        .set(headers)
        .render(name, model, call),
    );
    if (dispatch) app.use(forExpress.dispatch(dispatch));
    app.use((error, req, res, next) =>
      res.headersSent ? res.end() : error ? res.status(500).send(error.code) : next(),
    );
    return app;
  };
}

/** The same app in each framework: `/` renders `name`, and an error gives status 500 and its code. */
export const FRAMEWORKS = {
  'Express 4': onExpress(express4),
  'Express 5': onExpress(express5),

  async Fastify(
    tiles,
    { options, name, model, call, headers = {}, status, user, session, locals, dispatch, compress },
  ) {
    const app = Fastify();
    if (compress) await app.register(fastifyCompress);
    await app.register(forFastify.fastifyTiles, { tiles, ...options });
    app.addHook('onRequest', async (request, reply) => {
      Object.assign(request, { user, session });
      Object.assign(reply.locals, locals);
    });
    app.setErrorHandler((error, request, reply) => reply.code(500).type('text/plain').send(error.code));
    app.all('/', async (request, reply) =>
      reply
        .code(status ?? 200)
        .headers(headers)
        .view(name, model, call),
    );
    if (dispatch) app.all('/*', forFastify.dispatch(dispatch));
    await app.ready();
    return app.routing;
  },

  Koa(tiles, { options, name, model, call, headers = {}, status, user, session, locals, dispatch, compress }) {
    const app = Object.assign(new Koa(), { silent: true });
    if (compress) app.use(koaCompress());
    app.use((ctx, next) => next().catch((error) => Object.assign(ctx, { status: 500, body: error.code })));
    app.use(forKoa.tilesRenderer(tiles, options));
    app.use((ctx, next) => {
      Object.assign(ctx.state, locals, { user });
      ctx.session = session;
      if (ctx.path !== '/') return next();
      ctx.set(headers);
      if (status) ctx.status = status;
      return ctx.render(name, model, call);
    });
    if (dispatch) app.use(forKoa.dispatch(dispatch));
    return app.callback();
  },

  Hono(tiles, { options, name, model, call, headers = {}, status, user, session, locals, dispatch, compress }) {
    const app = new Hono();
    if (compress) app.use(honoCompress());
    app.use(forHono.tilesRenderer(tiles, options));
    app.use((c, next) => (Object.entries({ ...locals, user, session }).forEach((entry) => c.set(...entry)), next()));
    app.onError((error, c) => c.text(error.code, 500));
    app.all('/', (c) => {
      Object.entries(headers).forEach((entry) => c.header(...entry));
      if (status) c.status(status);
      return c.render(name, model, call);
    });
    if (dispatch) app.use(forHono.dispatch(dispatch));
    return listenerOf(app.fetch);
  },

  Fetch(tiles, { options, name, model, call, headers, status, user, session, dispatch }) {
    const pages = createResponder(tiles, options);
    const route = async (request) =>
      new URL(request.url).pathname === '/'
        ? pages.render(request, name, model, { user, session, ...call, headers, status })
        : ((await pages.dispatch(request, dispatch)) ?? new Response('', { status: 404 }));
    return listenerOf((request) => route(request).catch((error) => new Response(error.code, { status: 500 })));
  },
};
