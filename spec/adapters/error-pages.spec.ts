import { expect } from 'chai';
import Fastify from 'fastify';
import { Hono } from 'hono';
import Koa from 'koa';
import * as forExpress from '../../lib/adapters/express.js';
import * as forFastify from '../../lib/adapters/fastify.js';
import * as forHono from '../../lib/adapters/hono.js';
import * as forKoa from '../../lib/adapters/koa.js';
import { app as container } from '../support/app.js';
import { EXPRESSES, listenerOf, servers } from './support.js';

const HTML = 'text/html; charset=utf-8';
const PAGES = {
  '/sorry.html': '<h1>Sorry</h1>',
  '/whole.html': '<!DOCTYPE html><h1>Sorry</h1>',
  '/problem.jsp': '{"error": 1}',
  '/feed.xml': '<feed/>',
};
const tiles = container(PAGES);
const failure = () => {
  throw new Error('failed');
};

const koaWith = (handler, onError) =>
  new Koa()
    .use(forKoa.tilesRenderer(tiles))
    .use((ctx, next) => next().catch(() => onError(Object.assign(ctx, { status: 500 }))))
    .use(async (ctx) => (await handler(ctx), failure()))
    .callback();

/** Apps whose handler sets `left` and fails, and whose error handler sets `own` and renders `name`. */
const APPS = {
  ...Object.fromEntries(
    Object.entries(EXPRESSES).map(([version, express]) => [
      version,
      ({ left, own, name, call }) => {
        const app = express();
        forExpress.useTiles(app, tiles);
        app.use((req, res) => (res.set(left), failure()));
        return app.use((error, req, res, next) => (error ? res.status(500).set(own).render(name, {}, call) : next()));
      },
    ]),
  ),
  async Fastify({ left, own, name, call }) {
    const app = Fastify().register(forFastify.fastifyTiles, { tiles });
    app.setErrorHandler((error, request, reply) => reply.code(500).headers(own).view(name, {}, call));
    await app.get('/', (request, reply) => (reply.headers(left), failure())).ready();
    return app.routing;
  },
  Koa: ({ left, own, name, call }) =>
    koaWith(
      (ctx) => ctx.set(left),
      (ctx) => (ctx.set(own), ctx.render(name, {}, call)),
    ),
  Hono({ left, own, name, call }) {
    const set = (c, headers) => Object.entries(headers).forEach((entry) => c.header(...entry));
    const app = new Hono().use(forHono.tilesRenderer(tiles)).get('/', (c) => (set(c, left), failure()));
    return listenerOf(app.onError((error, c) => (c.status(500), set(c, own), c.render(name, {}, call))).fetch);
  },
};

describe('an error page', () => {
  const serve = servers();

  async function expectPage(listener, name, type) {
    const { status, headers, text } = await (await serve(listener))('/');
    expect([status, headers['content-type'], text]).to.eql([500, type, PAGES[name]]);
    expect(headers).not.to.have.any.keys('content-disposition', 'content-encoding');
    return headers;
  }

  for (const [framework, build] of Object.entries(APPS))
    describe(`in ${framework}`, () => {
      for (const stream of [false, true])
        it(`is HTML, whatever the failed handler meant to send, with stream: ${stream}`, async () => {
          const download = { 'content-disposition': 'attachment', 'content-length': '3', 'content-encoding': 'gzip' };
          for (const [type, name] of [
            ['application/json', '/sorry.html'],
            ['text/csv', '/sorry.html'],
            ['image/svg+xml', '/sorry.html'],
            ['application/vnd.openxmlformats-officedocument.spreadsheetml.sheet', '/sorry.html'],
            ['application/xml', '/whole.html'],
            ['text/plain', '/whole.html'],
          ]) {
            const left = { ...download, 'content-type': type };
            await expectPage(build({ left, own: {}, name, call: { stream } }), name, HTML);
          }
        });

      it('keeps a type that can be meant for it', async () => {
        for (const [type, name] of [
          ['text/vnd.turbo-stream.html', '/sorry.html'],
          ['application/xhtml+xml', '/whole.html'],
          ['application/problem+json', '/problem.jsp'],
          ['application/atom+xml', '/feed.xml'],
        ]) {
          const own = { 'content-type': `${type}; charset=utf-8` };
          await expectPage(build({ left: {}, own, name }), name, own['content-type']);
        }
      });
    });

  describe('that replaces a body', () => {
    const STALE = { etag: '"old"', 'content-encoding': 'gzip' };

    for (const [what, handler] of Object.entries({
      text: (ctx) => (ctx.body = 'Forbidden'),
      JSON: (ctx) => (ctx.body = {}),
      bytes: (ctx) => (ctx.body = Buffer.alloc(99)),
      'a page of another type': (ctx) => ctx.render('/feed.xml'),
    }))
      it(`of ${what} in Koa has none of its headers`, async () => {
        const app = koaWith(
          async (ctx) => (await handler(ctx), ctx.set(STALE)),
          (ctx) => ctx.render('/sorry.html'),
        );
        expect(await expectPage(app, '/sorry.html', HTML)).not.to.have.property('etag');
      });

    for (const [what, handler] of Object.entries({
      text: (c) => c.text('Forbidden', 200, { ...STALE, 'content-length': '9' }),
      JSON: (c) => c.json({}),
      'a page of another type': (c) => c.render('/feed.xml'),
    }))
      it(`of ${what} in Hono has none of its headers`, async () => {
        const app = new Hono().use(forHono.tilesRenderer(tiles)).use((c, next) => next().then(failure));
        app.get('/', handler).onError((error, c) => (c.status(500), c.render('/sorry.html')));
        expect(await expectPage(listenerOf(app.fetch), '/sorry.html', HTML)).not.to.have.property('etag');
      });
  });

  it("is not made of Koa's status before any is set", async () => {
    const app = new Koa()
      .use(forKoa.tilesRenderer(tiles))
      .use((ctx) => (ctx.attachment('a.xls'), ctx.render('/sorry.html')));
    const { headers } = await (await serve(app.callback()))('/');
    expect([headers['content-type'], headers['content-disposition']]).to.eql([
      'application/vnd.ms-excel',
      'attachment; filename="a.xls"',
    ]);
  });
});
