import { expect } from 'chai';
import Fastify from 'fastify';
import helmet from 'helmet';
import { Hono } from 'hono';
import { NONCE, secureHeaders } from 'hono/secure-headers';
import Koa from 'koa';
import * as forExpress from '../../lib/adapters/express.js';
import { fastifyTiles } from '../../lib/adapters/fastify.js';
import { tilesRenderer } from '../../lib/adapters/hono.js';
import * as forKoa from '../../lib/adapters/koa.js';
import { app as container } from '../support/app.js';
import { bundled } from '../support/bundled.js';
import { EXPRESSES, FRAMEWORKS, listenerOf, servers } from './support.js';

const SCRIPT = '<script>go()</script>';
const LAYOUT = `${SCRIPT}<tiles:insertAttribute name="body"/>`;
const withNonce = (nonce) => `<script nonce="${nonce}">go()</script>`;
const VALIDATORS = { etag: '"v1"', 'last-modified': new Date(0).toUTCString() };

const tiles = container(
  { '/page.html': SCRIPT, '/layout.html': LAYOUT },
  { 'docs/page': { template: '/page.html' }, base: { template: '/layout.html' } },
);

function counter() {
  let count = 0;
  return () => `n${++count}`;
}

describe('the adapter option nonce', () => {
  const serve = servers();

  for (const [framework, appOf] of Object.entries(FRAMEWORKS)) {
    describe(framework, () => {
      const site = (route) => serve(appOf(tiles, { name: 'docs/page', options: { nonce: counter() }, ...route }));

      it('is asked for each page, streamed or dispatched', async () => {
        const get = await site({ call: { stream: true }, dispatch: { prefix: 'docs/' } });
        expect((await get('/')).text).to.equal(withNonce('n1'));
        expect((await get('/page')).text).to.equal(withNonce('n2'));
      });

      it("gives way to a page's option, and is never read from the model", async () => {
        expect((await (await site({ call: { nonce: 'own' } }))('/')).text).to.equal(withNonce('own'));
        const nonce = { nonce: 'data', cspNonce: 'data' };
        expect((await (await site({ options: {}, model: nonce, locals: nonce }))('/')).text).to.equal(SCRIPT);
      });

      it("drops the handler's validators, so that no 304 pairs a new policy with an old body", async () => {
        const get = await site({ headers: VALIDATORS });
        const { headers } = await get('/');
        expect(headers.etag).not.to.equal(VALIDATORS.etag);
        expect(headers).not.to.have.property('last-modified');
        const again = await get('/', { 'if-none-match': headers.etag ?? VALIDATORS.etag });
        expect([again.status, again.text]).to.eql([200, withNonce('n2')]);
      });

      it('keeps them where the function gives no nonce', async () => {
        const get = await site({ headers: VALIDATORS, options: { nonce: () => undefined } });
        expect((await get('/')).headers).to.include(VALIDATORS);
      });

      it('refuses a value that is no nonce', async () => {
        for (const nonce of [async () => 'n', () => '"><b', () => ({ script: 'n' })])
          expect((await (await site({ options: { nonce } }))('/')).text).to.equal('INVALID_OPTION');
      });
    });
  }

  it('must be a function for an app, since a fixed nonce protects nothing', () => {
    expect(() => tilesRenderer(tiles, { nonce: 'n' })).to.throw('The option nonce must be of type function');
  });

  for (const [version, express] of Object.entries(EXPRESSES)) {
    it(`follows helmet in ${version}: for a page, a callback and a decorated response`, async () => {
      const app = express();
      const next = counter();
      app.use((req, res, done) => ((res.locals.cspNonce = next()), res.set(VALIDATORS), done()));
      const scriptSrc = [(req, res) => `'nonce-${res.locals.cspNonce}'`];
      app.use(helmet({ contentSecurityPolicy: { directives: { scriptSrc } } }));
      forExpress.useTiles(app, tiles, { nonce: (req, res) => res.locals.cspNonce });
      app.get('/page', (req, res) => res.render('docs/page'));
      app.get('/text', (req, res) => res.render('docs/page', (error, html) => res.send(html)));
      app.get('/old', forExpress.decorate({ definition: 'base' }), (req, res) => res.send('old'));
      const get = await serve(app);
      for (const url of ['/page', '/text', '/old']) {
        const { status, headers, text } = await get(url, { 'if-none-match': VALIDATORS.etag });
        const [, nonce] = /'nonce-(\w+)'/.exec(headers['content-security-policy']);
        expect([status, text.replace('old', '')], url).to.eql([200, withNonce(nonce)]);
      }
    });
  }

  it('is given the reply in Fastify', async () => {
    const app = Fastify();
    app.register(fastifyTiles, { tiles, nonce: (request, reply) => reply.getHeader('x-nonce') });
    app.get('/', (request, reply) => reply.header('x-nonce', 'abc').view('docs/page'));
    expect((await app.inject('/')).body).to.equal(withNonce('abc'));
  });

  it("follows Hono's secureHeaders", async () => {
    const app = new Hono();
    app.use(secureHeaders({ contentSecurityPolicy: { scriptSrc: [NONCE] } }));
    app.use(tilesRenderer(tiles, { nonce: (c) => c.get('secureHeadersNonce') }));
    app.get('/', (c) => c.render('docs/page'));
    const { headers, text } = await (await serve(listenerOf(app.fetch)))('/');
    expect(text).to.equal(withNonce(/'nonce-(.+)'/.exec(headers['content-security-policy'])[1]));
  });

  const CONTAINERS = {
    'a container': async () => tiles,
    'a bundle': async () => {
      const definitions = JSON.stringify({ definitions: { base: { template: '/layout.html' } } });
      const bundle = await bundled({ 'views/layout.html': LAYOUT, 'views/tiles.json': definitions });
      return (await bundle.load()).createContainer();
    },
  };
  for (const [kind, create] of Object.entries(CONTAINERS)) {
    it(`reaches the layout of decorate in ${kind}, and not the handler's HTML, which may hold an injected script`, async () => {
      const app = new Koa();
      app.use(forKoa.tilesRenderer(await create(), { nonce: (ctx) => ctx.state.nonce }));
      app.use(forKoa.decorate({ definition: 'base' }));
      app.use((ctx) => {
        ctx.state.nonce = 'abc';
        ctx.body = SCRIPT;
      });
      expect((await (await serve(app.callback()))('/')).text).to.equal(withNonce('abc') + SCRIPT);
    }).timeout(60_000);
  }
});
