import 'reflect-metadata';
import { Controller, Get, Module, Render } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { expect } from 'chai';
import Fastify from 'fastify';
import { Hono } from 'hono';
import Koa from 'koa';
import mount from 'koa-mount';
import * as forExpress from '../../lib/adapters/express.js';
import * as forFastify from '../../lib/adapters/fastify.js';
import * as forHono from '../../lib/adapters/hono.js';
import * as forKoa from '../../lib/adapters/koa.js';
import { app as container } from '../support/app.js';
import { EXPRESSES, listenerOf, servers } from './support.js';

const HELP = { path: '/help', prefix: 'docs/' };
const tilesOf = (options) =>
  container({ '/link.html': '<c:url value="/a"/>' }, { 'docs/faq': { template: '/link.html' } }, options);

/** Checks the link of the page and of the dispatched page under `base`. */
async function expectLinks(get, base, contextPath = base) {
  for (const path of ['/link', '/help/faq?q=/x'])
    expect((await get(base + path)).text, base + path).to.equal(`${contextPath}/a`);
}

describe('the context path', () => {
  const serve = servers();

  for (const [version, express] of Object.entries(EXPRESSES))
    describe(`in ${version}`, () => {
      function shop() {
        const app = express();
        forExpress.useTiles(app, tilesOf());
        return app.get('/link', (req, res) => res.render('/link.html')).use(forExpress.dispatch(HELP));
      }

      for (const [pattern, base, contextPath] of [
        ['/shop/', '/shop'],
        ['/shop', '/SHOP'],
        [['/one', '/two'], '/two'],
        [/^\/v\d+/, '/v12'],
        ['/:tenant', '/caf%C3%A9%2Fx'],
        ['/:tenant', '/\\host.test', '/%5Chost.test'],
        ['/:tenant', '/a\'"<', '/a%27%22%3C'],
        [/^\/+[^/]+/, '//host.test', '/.//host.test'],
      ])
        it(`is ${contextPath ?? base} under ${pattern}`, async () => {
          await expectLinks(await serve(express().use(pattern, shop())), base, contextPath);
        });

      it('joins nested apps and routers', async () => {
        const inner = express().use('/b', express.Router().use('/:c', shop()));
        await expectLinks(await serve(express().use('/a', inner)), '/a/b/c');
      });

      it('is not that of a mount which the request has left', async () => {
        const app = shop();
        await expectLinks(await serve(express().use('/help', app).use('/link', app).use(app)), '');
      });
    });

  describe('in NestJS', () => {
    for (const [prefix, base] of [
      ['', ''],
      ['shop', '/shop'],
      ['/shop/v1/', '/shop/v1'],
      [':tenant', '/acme'],
    ])
      it(`is "${base}" under the global prefix "${prefix}"`, async () => {
        class Pages {
          link() {}
        }
        Reflect.decorate(
          [Get('link'), Render('/link.html')],
          Pages.prototype,
          'link',
          Object.getOwnPropertyDescriptor(Pages.prototype, 'link'),
        );
        Controller()(Pages);
        class Shop {}
        Module({ controllers: [Pages] })(Shop);
        const app = await NestFactory.create(Shop, { logger: false });
        forExpress.useTiles(app, tilesOf());
        await app.setGlobalPrefix(prefix).init();
        const get = await serve(app.getHttpAdapter().getInstance());
        expect((await get(`${base}/link`)).text).to.equal(`${base}/a`);
      });
  });

  describe('in Fastify', () => {
    const plugin = (scope) => scope.register(forFastify.fastifyTiles, { tiles: tilesOf() });
    async function routes(scope) {
      scope.get('/link', (request, reply) => reply.view('/link.html'));
      scope.get('/help/*', forFastify.dispatch(HELP));
    }
    const shop = async (scope) => (await plugin(scope), routes(scope));
    const start = async (app) => (await app.ready(), serve(app.routing));

    for (const [prefixes, base, contextPath, options] of [
      [['/shop/'], '/shop'],
      [['shop'], '/shop'],
      [['/'], ''],
      [['/:lang'], '/fr'],
      [['/:lang/', '/shop/:id(^[^/]+)'], '/fr/shop/7'],
      [['/:from-:to'], '/a-b'],
      [['/café'], '/caf%C3%A9'],
      [['/:tenant'], '/a%2Fb'],
      [['/:a/:b'], '//host.test', '/.//host.test'],
      [['/:lang'], '//fr/', '/fr', { routerOptions: { ignoreDuplicateSlashes: true } }],
      [['/:lang'], '/old', '/fr', { rewriteUrl: ({ url }) => url.replace('/old', '/fr') }],
    ])
      it(`is "${contextPath ?? base}" under ${prefixes.join(' and ')}`, async () => {
        const nested = prefixes.reduceRight(
          (inner, prefix) => async (scope) => void scope.register(inner, { prefix }),
          shop,
        );
        await expectLinks(await start(Fastify(options).register(nested)), base, contextPath);
      });

    it("is that of the plugin's scope, and not of the route's", async () => {
      const app = Fastify();
      await plugin(app);
      await expectLinks(await start(app.register(routes, { prefix: '/:lang/' })), '/fr', '');
    });
  });

  describe('in Koa', () => {
    const link = (ctx, next) => (ctx.path.endsWith('link') ? ctx.render('/link.html') : next());
    const shop = (app = new Koa()) => app.use(forKoa.tilesRenderer(tilesOf())).use(link).use(forKoa.dispatch(HELP));
    const pass = (ctx, next) => next();
    const start = (...middleware) => serve(middleware.reduce((app, each) => app.use(each), new Koa()).callback());

    it('is the prefix of a mount, with or without a last slash', async () => {
      for (const prefix of ['/shop', '/shop/']) await expectLinks(await start(mount(prefix, shop())), '/shop');
    });

    it('is none if the option is empty', async () => {
      const app = new Koa().use(forKoa.tilesRenderer(tilesOf(), { contextPath: '' }));
      await expectLinks(await start(mount('/shop', app.use(link).use(forKoa.dispatch(HELP)))), '/shop', '');
    });

    it('joins nested mounts', async () => {
      await expectLinks(await start(mount('/a', mount('/b', shop()))), '/a/b');
      const root = new Koa().use(forKoa.tilesRenderer(tilesOf())).use((ctx) => ctx.render('/link.html'));
      const get = await start(mount('/a', mount('/b', root)));
      for (const path of ['/a/b', '/a/b/']) expect((await get(path)).text).to.equal('/a/b/a');
    });

    it('is not that of a mount which the request has left', async () => {
      await expectLinks(await start(mount('/help', pass), mount('/link', pass), mount(shop())), '');
      await expectLinks(await start(mount('/a', shop(new Koa().use(mount('/help', pass))))), '/a');
    });

    it('outlasts a rewritten path', async () => {
      for (const path of ['/', '/new']) {
        const app = new Koa().use(forKoa.tilesRenderer(tilesOf()));
        app.use((ctx) => Object.assign(ctx, { path }).render('/link.html'));
        expect((await (await start(mount('/shop', app)))('/shop/old')).text).to.equal('/shop/a');
      }
    });
  });

  describe('in Hono', () => {
    const routes = (app, help = HELP) => app.get('/link', (c) => c.render('/link.html')).use(forHono.dispatch(help));
    const shop = (app = new Hono(), help = HELP, tiles = tilesOf()) =>
      routes(app.use(forHono.tilesRenderer(tiles)), help);
    const start = (app) => serve(listenerOf(app.fetch));

    for (const [pattern, base] of [
      ['/shop', '/shop'],
      ['/shop/', '/shop'],
      ['/:lang/shop', '/fr/shop'],
      ['/:id{[^/]+}', '/7'],
      ['/café', '/caf%C3%A9'],
      ['/:tenant', '/a%2F%25b'],
    ])
      it(`is ${base} under ${pattern}`, async () => {
        await expectLinks(await start(shop(new Hono().basePath(pattern))), base);
        await expectLinks(await start(new Hono().route(pattern, shop())), base);
      });

    it('is none if the option is empty', async () => {
      for (const contextPath of ['', () => '']) {
        const app = routes(new Hono().use(forHono.tilesRenderer(tilesOf(), { contextPath })));
        await expectLinks(await start(new Hono().route('/shop', app)), '/shop', '');
      }
    });

    it('joins base paths, routes and mounts', async () => {
      const routed = new Hono().basePath('/b').route('/c', shop(new Hono().basePath('/d')));
      await expectLinks(await start(new Hono().mount('/a', routed.fetch)), '/a/b/c/d');
    });

    it("is that of the middleware's app, and not of the route's", async () => {
      const app = new Hono().basePath('/shop').use(forHono.tilesRenderer(tilesOf()));
      await expectLinks(await start(app.route('/admin', routes(new Hono()))), '/shop/admin', '/shop');
    });

    it('leaves out a host that the app routes by', async () => {
      const app = new Hono({ getPath: ({ url }) => `/site${new URL(url).pathname}` });
      await expectLinks(await start(app.route('/site/shop', shop())), '/shop');
    });

    it("may be part of dispatch's path", async () => {
      const get = await start(shop(new Hono().basePath('/shop'), { ...HELP, path: '/shop/help' }));
      await expectLinks(get, '/shop');
      expect((await get('/shop/shop/help/faq')).status).to.equal(404);
    });

    it('is no part of a name, unless a definition has it', async () => {
      for (const [base, prefix] of [
        ['/shop', 'docs/'],
        ['/docs', ''],
      ]) {
        const get = await start(shop(new Hono().basePath(base), { prefix, names: ['docs/faq'] }));
        expect((await get(`${base}/faq`)).text).to.equal(`${base}/a`);
      }
    });

    it("gives way to the container's", async () => {
      const app = shop(new Hono().basePath('/shop'), HELP, tilesOf({ contextPath: '/public' }));
      await expectLinks(await start(app), '/shop', '/public');
    });
  });
});
