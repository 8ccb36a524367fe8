import { expect } from 'chai';
import path from 'node:path';
import Koa from 'koa';
import * as forExpress from '../../lib/adapters/express.js';
import { createResponder } from '../../lib/adapters/fetch.js';
import * as forKoa from '../../lib/adapters/koa.js';
import { createContainer, memoryLoader } from '../../lib/index.js';
import { Preview } from '../../lib/tools/serve/preview.js';
import { app as container, failureOf, gate } from '../support/app.js';
import { scratchFolder, until, writeFiles } from '../support/disk.js';
import { EXPRESSES, FRAMEWORKS, servers } from './support.js';

const BROKEN = '<h1>Shop</h1>\n<p>${shop.stock}</p>\n<script>after()</script>';
const MARKED = '<mark>2 | &lt;p&gt;${shop.stock}&lt;/p&gt;\n  |    ^</mark>';
const FILES = {
  '/layout.html': '<main><tiles:insertAttribute name="body"/></main>',
  '/broken.html': BROKEN,
  '/late.html': 'start<tiles:insertTemplate template="/broken.html" preparer="wait"/>',
  '/docs/bad.html': '${1 +}',
};
const DEFINITIONS = {
  home: { template: '/layout.html', attributes: { body: '/broken.html' } },
  feed: { template: '/broken.html', contentType: 'application/json' },
  'docs/*': { template: '/docs/{1}.html' },
};

function failInApp() {
  throw new Error('No <stock>');
}
const model = { shop: Object.defineProperty({}, 'stock', { get: failInApp }) };

describe('the adapter option errorPage', () => {
  const serve = servers();
  let errors;
  let tiles;
  let waiting;
  const onError = (error) => errors.push(error.code);
  const { error: logError } = console;
  afterEach(() => (console.error = logError));
  beforeEach(() => {
    errors = [];
    waiting = gate();
    tiles = container(FILES, DEFINITIONS, { onError, preparers: { wait: () => waiting.promise } });
  });

  for (const [framework, appOf] of Object.entries(FRAMEWORKS)) {
    describe(framework, () => {
      const site = (route = {}, options = {}) =>
        serve(appOf(tiles, { name: 'home', model, ...route, options: { errorPage: true, ...options } }));

      it('is off by default', async () => {
        const get = await site({}, { errorPage: undefined });
        expect((await get('/')).text).to.equal('EXPRESSION_FAILED');
        expect(errors).to.eql([]);
      });

      it('answers 500 with the mistake, escaped, and tells onError once', async () => {
        const { status, headers, text } = await (await site())('/');
        expect(status).to.equal(500);
        expect(headers).to.include({ 'content-type': 'text/html; charset=utf-8', 'cache-control': 'no-store' });
        expect(text)
          .to.include('<b>EXPRESSION_FAILED</b>')
          .and.include('<code>/broken.html:2:4</code>')
          .and.include(`1 | &lt;h1&gt;Shop&lt;/h1&gt;\n${MARKED}\n3 | &lt;script&gt;`)
          .and.include('In home › /layout.html › ')
          .and.match(/<pre>Error: No &lt;stock&gt;\n +at .*failInApp/)
          .and.not.match(/<script|<stock/);
        expect(errors).to.eql(['EXPRESSION_FAILED']);
      });

      it("replaces the handler's status and the headers of the page that it meant to send", async () => {
        const headers = {
          'content-type': 'application/xhtml+xml',
          'content-disposition': 'attachment',
          'cache-control': 'max-age=60',
          etag: '"v1"',
        };
        const response = await (await site({ name: 'feed', status: 201, headers }))('/');
        expect(response.status).to.equal(500);
        expect(response.headers).to.include({
          'content-type': 'text/html; charset=utf-8',
          'cache-control': 'no-store',
        });
        expect(response.headers).not.to.have.property('content-disposition');
        expect(response.headers.etag).not.to.equal('"v1"');
      });

      it("gives its style the app's nonce or the page's, and survives a bad one", async () => {
        const textWith = async (call, nonce) => (await (await site({ call }, { nonce }))('/')).text;
        expect(await textWith(undefined, () => 'app')).to.include('<style nonce="app">');
        expect(await textWith({ nonce: 'own' }, () => 'app')).to.include('<style nonce="own">');
        expect(await textWith(undefined, () => '"><i>'))
          .to.include('INVALID_OPTION')
          .and.not.include('<i>');
        expect(await textWith(undefined, () => 1)).to.include('<style>');
      });

      it('answers HEAD without a body', async () => {
        const { status, text } = await (await site())('/', {}, 'HEAD');
        expect([status, text, errors]).to.eql([500, '', ['EXPRESSION_FAILED']]);
      });

      it('asks htmx to show it in place of the whole body', async () => {
        const get = await site({}, { targets: true });
        const { status, headers, text } = await get('/', { 'hx-request': 'true', 'hx-target': 'body' });
        expect([status, headers['hx-retarget']]).to.eql([500, 'body']);
        expect(text).to.include(MARKED);
        expect((await get('/')).headers).not.to.have.property('hx-retarget');
      });

      it('shows a broken page of dispatch, and leaves a missing one to the 404', async () => {
        const get = await site({ dispatch: { prefix: 'docs/' } });
        expect((await get('/missing')).status).to.equal(404);
        expect(errors).to.eql([]);
        const { status, text } = await get('/bad');
        expect(status).to.equal(500);
        expect(text).to.include('1 | ${1 +}');
      });

      it('shows the hint for a name that a handler has misspelt', async () => {
        const { status, text } = await (await site({ name: 'hone' }))('/');
        expect(status).to.equal(500);
        expect(text).to.include('Did you mean &#034;home&#034;?');
      });

      it('shows the error of a stream that has sent nothing', async () => {
        expect((await (await site({ call: { stream: true } }))('/')).text).to.include(MARKED);
      });

      it('cuts a stream short that has begun, and tells onError', async () => {
        const get = await site({ name: '/late.html', call: { stream: true } });
        const response = await get.open('/');
        // Hono's server for Node logs the error of a stream too.
        console.error = () => {};
        waiting.open();
        const outcome = await response.toArray().catch((error) => error.code);
        expect([response.statusCode, outcome, errors]).to.eql([200, 'ECONNRESET', ['EXPRESSION_FAILED']]);
      });

      it("leaves the error of an option's function to the app", async () => {
        const user = () => {
          throw Object.assign(new Error('Signed out'), { code: 'OWN' });
        };
        expect((await (await site({}, { user }))('/')).text).to.equal('OWN');
      });
    });
  }

  for (const [version, express] of Object.entries(EXPRESSES)) {
    describe(`only in ${version}`, () => {
      function site(...handlers) {
        const app = express();
        forExpress.useTiles(app, tiles, { errorPage: true });
        Object.assign(app.locals, model);
        app.get('/', ...handlers);
        app.use((error, req, res, next) => (error ? errors.push(`next ${error.code}`) : next()));
        return app;
      }

      it('leaves the error to the callback of res.render', async () => {
        const get = await serve(site((req, res) => res.render('home', (error) => res.send(error.code))));
        expect([(await get('/')).text, errors]).to.eql(['EXPRESSION_FAILED', []]);
      });

      it('passes the error on if the handler has sent headers', async () => {
        const get = await serve(site((req, res) => (res.flushHeaders(), res.render('home'))));
        expect(await get('/').catch((error) => error.code)).to.equal('ECONNRESET');
        expect(errors).to.eql(['next EXPRESSION_FAILED']);
      });

      it('shows a broken layout of decorate', async () => {
        const get = await serve(site(forExpress.decorate({ definition: 'feed' }), (req, res) => res.send('old')));
        const { status, text } = await get('/');
        expect([status, errors]).to.eql([500, ['EXPRESSION_FAILED']]);
        expect(text).to.include(MARKED);
      });

      it('shows a broken file of engine, with its real path, and still sends a good one', async () => {
        const root = writeFiles(scratchFolder(), { 'broken.html': BROKEN, 'good.html': 'good' });
        tiles = createContainer({ root, onError });
        const app = site((req, res) => res.render(req.query.file));
        const get = await serve(app.set('views', root).engine('html', forExpress.engine(tiles)));
        expect((await get('/?file=good.html')).text).to.equal('good');
        expect((await get('/?file=broken.html')).text).to.include(`${path.join(root, 'broken.html')}:2:4`);
      });
    });
  }

  const KOA_HANDLERS = {
    'ctx.body': (ctx) => (ctx.body = '<p>old</p>'),
    'ctx.res': (ctx) => {
      ctx.respond = false;
      ctx.res.writeHead(200, { 'content-type': 'text/html' }).end('<p>old</p>');
    },
  };
  for (const [way, handler] of Object.entries(KOA_HANDLERS)) {
    it(`shows a broken layout of decorate in Koa, around ${way}`, async () => {
      const app = new Koa().use(forKoa.tilesRenderer(tiles, { errorPage: true }));
      app.use(forKoa.decorate({ definition: 'docs/bad' })).use(handler);
      const { status, headers, text } = await (await serve(app.callback()))('/');
      expect([status, headers['cache-control'], errors]).to.eql([500, 'no-store', ['EXPRESSION_SYNTAX']]);
      expect(text).to.include('1 | ${1 +}');
    });
  }

  const request = (init) => new Request('http://localhost/', init);
  const responder = (own = tiles) => createResponder(own, { errorPage: true });

  it('is the page that tilework serve shows', async () => {
    const loader = memoryLoader({
      '/bad.html': 'a\n${1 +}',
      '/tiles.json': '{"definitions":{"bad":{"template":"/bad.html"}}}',
    });
    const { body } = await new Preview({ loader }, memoryLoader({})).answer(new URL('http://localhost/bad'), {});
    const response = await responder(createContainer({ loader, onError })).render(request(), 'bad');
    expect(await response.text())
      .to.equal(body)
      .and.include('2 | ${1 +}');
  });

  it('neither shows nor reports that the client has left', async () => {
    const error = await failureOf(() => responder().render(request({ signal: AbortSignal.abort() }), 'home'));
    expect([error.code, errors]).to.eql(['ABORTED', []]);
  });

  it('shows and reports why a container cannot load', async () => {
    const sources = [async () => failInApp()];
    const response = await responder(container({}, {}, { sources, onError })).render(request(), 'home');
    expect(await response.text()).to.include('No &lt;stock&gt;');
    expect(errors).to.eql(['SOURCE_FAILED']);
  });

  it('shows any cause, and ends a circle of them', async () => {
    const circle = new Error('Again');
    circle.cause = circle;
    const causes = [
      [circle, 'Error: Again'],
      [{ status: 404 }, '{&#034;status&#034;:404}'],
      [{ size: 1n }, 'A value that cannot be shown'],
    ];
    for (const [cause, shown] of causes) {
      const preparers = { fail: () => Promise.reject(cause) };
      const own = container(FILES, { home: { template: '/layout.html', preparer: 'fail' } }, { preparers, onError });
      expect(await (await responder(own).render(request(), 'home')).text()).to.include(`<pre>${shown}`);
    }
  });

  it('shows a save that watch has refused, until it is undone or mended', async () => {
    const root = writeFiles(scratchFolder(), { 'page.html': 'first' });
    const own = createContainer({ root, watch: true, onError });
    const textOf = async (pages) => (await pages.render(request(), '/page.html')).text();
    try {
      await own.ready();
      for (const mended of ['first', 'second']) {
        writeFiles(root, { 'page.html': '${1 +}' });
        await until(async () => (await textOf(responder(own))).includes('1 | ${1 +}'));
        expect(await textOf(createResponder(own))).to.equal('first');
        writeFiles(root, { 'page.html': mended });
        await until(async () => (await textOf(responder(own))) === mended);
      }
    } finally {
      await own.close();
    }
  });
});
