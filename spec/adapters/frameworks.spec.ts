import { once } from 'node:events';
import { expect } from 'chai';
import { app, gate } from '../support/app.js';
import { FRAMEWORKS, servers } from './support.js';

const insert = (name) => `<tiles:insertAttribute name="${name}"/>`;
const FILES = {
  '/layout.html': `<h1>${insert('title')}</h1>${insert('body')}`,
  '/cart.html': 'cart of ${who}',
  '/feed.xml': '<feed/>',
  '/docs/intro.html': 'intro',
  '/docs/index.html': 'contents',
  '/docs/crème.html': 'cream',
  '/secret.html': 'secret',
  '/away.html': 'before<c:redirect url="https://example.test/login"/>after',
};
const DEFINITIONS = {
  'shop.home': { template: '/layout.html', attributes: { title: 'Shop', body: '/cart.html' } },
  slow: { extends: 'shop.home', attributes: { body: { definition: { template: '/cart.html', preparer: 'slow' } } } },
  feed: { template: '/feed.xml' },
  atom: { template: '/feed.xml', contentType: 'application/atom+xml' },
  latin: { template: '/cart.html', contentType: 'text/html;charset=ISO-8859-1' },
  csv: { template: '/cart.html', contentType: 'text/csv' },
  'docs/**': { extends: 'shop.home', attributes: { body: '/docs/{1}.html' } },
  'docs/broken': { template: '/broken.html' },
  'kin/*': { extends: '{1}Page' },
  'orphan/*': { template: '/layout.html', attributes: { title: { value: 'gone', type: 'definition' } } },
  'lost/*': { template: '/no-layout.html' },
};
const HOME = '<h1>Shop</h1>cart of ';

for (const [framework, build] of Object.entries(FRAMEWORKS)) {
  describe(`pages through ${framework}`, () => {
    const serve = servers();
    const site = (setup = {}, options = {}) =>
      serve(build(app(FILES, DEFINITIONS, options), { name: 'shop.home', ...setup }));
    const page = (source, setup = {}, files = {}, options = {}) =>
      serve(
        build(app({ '/page.html': source, ...files }, { page: { template: '/page.html' } }, options), {
          name: 'page',
          ...setup,
        }),
      );

    it('renders a definition', async () => {
      const { status, headers, text } = await (await site({ model: Object.freeze({ who: '<Zoë>' }) }))('/');
      expect([status, text]).to.eql([200, `${HOME}&lt;Zoë&gt;`]);
      expect(headers).to.include({ 'content-type': 'text/html; charset=utf-8', vary: 'Accept-Language' });
    });

    it('renders a template by its path', async () => {
      expect((await (await site({ name: '/secret.html' }))('/')).text).to.equal('secret');
    });

    it('waits for a container that is loading', async () => {
      const source = () =>
        new Promise((resolve) => setTimeout(resolve, 50, { definitions: { late: { template: '/secret.html' } } }));
      expect((await (await site({ name: 'late' }, { sources: [source] }))('/')).text).to.equal('secret');
    });

    it('takes the content type from the definition', async () => {
      expect((await (await site({ name: 'feed' }))('/')).headers['content-type']).to.match(/^application\/xml/);
      expect((await (await site({ name: 'atom' }))('/')).headers['content-type']).to.match(/^application\/atom\+xml/);
    });

    it('says that text is in UTF-8, as it is', async () => {
      for (const [name, type] of Object.entries({ latin: 'text/html', csv: 'text/csv' })) {
        const { headers } = await (await site({ name, call: { stream: true } }))('/');
        expect(headers['content-type']).to.equal(`${type}; charset=utf-8`);
      }
    });

    it('negotiates when the option locale gives no text', async () => {
      for (const value of ['', ['de', 'fr'], {}]) {
        const get = await page('${pageContext.request.locale}', { options: { locale: () => value } });
        expect((await get('/', { 'accept-language': 'it' })).text).to.equal('it');
      }
    });

    it("keeps the handler's status, content type and Vary", async () => {
      const headers = { 'content-type': 'text/x-own; charset=utf-8', vary: 'Cookie, accept-language' };
      const response = await (await site({ status: 422, headers }))('/');
      expect(response.status).to.equal(422);
      expect(response.headers).to.include(headers);
    });

    it("hands an error to the app's handler", async () => {
      expect(await (await site({ name: 'shop.hoem' }))('/')).to.include({ status: 500, text: 'DEFINITION_NOT_FOUND' });
      expect(await (await site({ call: { steam: true } }))('/')).to.include({ status: 500, text: 'INVALID_OPTION' });
    });

    it('lets a page redirect', async () => {
      for (const stream of [false, true]) {
        const { status, headers, text } = await (await site({ name: '/away.html', call: { stream } }))('/');
        expect([status, headers.location, text]).to.eql([302, 'https://example.test/login', '']);
      }
    });

    it('redirects with 303 where a browser would repeat the method', async () => {
      const get = await site({ name: '/away.html' });
      for (const [method, status] of Object.entries({ HEAD: 302, POST: 302, PUT: 303, PATCH: 303, DELETE: 303 }))
        expect((await get('/', {}, method)).status, method).to.equal(status);
    });

    it("names UTF-8 in the handler's own content type", async () => {
      for (const stream of [false, true]) {
        const get = await site({ headers: { 'content-type': 'text/html; charset=iso-8859-1' }, call: { stream } });
        expect((await get('/')).headers['content-type']).to.equal('text/html; charset=utf-8');
      }
    });

    it('renders for a user whose roles are no list, and grants none', async () => {
      const get = await page(
        '${pageContext.request.isUserInRole("admin")}',
        { user: { roles: { admin: true } } },
        {},
        { onError() {} },
      );
      expect(await get('/')).to.include({ status: 200, text: 'false' });
    });

    it('shows the request to the page', async () => {
      const source =
        '${param.q} ${paramValues.q[1]} ${param["a[b]"]} ${header["X-Own"]} ${cookie.c.value} ${sessionScope.n} ${pageContext.request.remoteUser} ${pageContext.request.requestURL}';
      const get = await page(source, { user: { name: 'ann' }, session: { n: 7 } });
      const { text } = await get('/?q=a+b&q=2&a[b]=3&__proto__=x', { 'x-own': 'h', cookie: 'c=d' });
      expect(text).to.equal(`a b 2 3 h d 7 ann ${get.origin}/`);
    });

    it('takes roles and the locale from the request, never from the model', async () => {
      const source =
        '${pageContext.request.isUserInRole("admin")} ${pageContext.request.locale} ${pageContext.request.contextPath}';
      const ask = async (setup) => (await (await page(source, setup))('/', { 'accept-language': 'it' })).text;
      const model = { roles: ['admin'], locale: 'fr', contextPath: '/x', user: { roles: ['admin'] }, fragments: ['x'] };
      expect(await ask({ model })).to.equal('false it ');
      expect(await ask({ user: { roles: ['admin'] } })).to.equal('true it ');
      expect(await ask({ user: { roles: 'superadmin' } })).to.equal('false it ');
      const options = { roles: () => ['admin'], locale: () => 'de', contextPath: () => '/app' };
      expect(await ask({ options })).to.equal('true de /app');
      expect(await ask({ options, call: { roles: [], locale: 'nl' } })).to.equal('false nl /app');
    });

    it('negotiates the locale, and finds a definition that only one locale has', async () => {
      const french = JSON.stringify({ definitions: { 'only.fr': { template: '/page.html' } } });
      const get = await page('${pageContext.request.locale}', { name: 'only.fr' }, { '/tiles_fr.json': french });
      expect((await get('/', { 'accept-language': 'ja, fr-CA;q=0.8, en;q=0.5' })).text).to.equal('fr_CA');
      expect((await get('/', { 'accept-language': 'en, fr;q=0.5' })).status).to.equal(500);
    });

    if (framework !== 'Fetch')
      it("puts the model, with its class's getters, over the locals", async () => {
        class Model {
          #b = 'getter';
          c = 'field';
          get b() {
            return this.#b;
          }
          twice(text) {
            return this.#b + text;
          }
        }
        const locals = { a: 'local', b: 'hidden', c: 'hidden' };
        const ask = async (source, model) => (await (await page(source, { locals, model }))('/')).text;
        expect(await ask('${a} ${b} ${c} ${twice("!")}', new Model())).to.equal('local getter field getter!');
        expect(await ask('${a} ${b}', new Map([['b', 'entry']]))).to.equal('local entry');
      });

    describe('fragments', () => {
      const htmx = (target, more) => ({ 'hx-request': 'true', 'hx-target': target, ...more });

      for (const stream of [false, true])
        it(`are selected by a header${stream ? ' while streaming' : ''}`, async () => {
          const get = await site({ options: { targets: true, stream } });
          for (const [headers, expected] of [
            [{}, HOME],
            [htmx('body'), 'cart of '],
            [htmx('div#body', { 'hx-request-type': 'partial' }), 'cart of '],
            [htmx('title', { 'hx-request-type': 'partial' }), HOME],
            [htmx('div#body', { 'hx-request-type': 'full' }), HOME],
            [htmx('body', { 'hx-boosted': 'true' }), HOME],
            [htmx('body', { 'hx-history-restore-request': 'true' }), HOME],
            [htmx('nothing'), HOME],
            [htmx('div#%E0%A4%A'), HOME],
            [{ 'turbo-frame': 'body' }, '<turbo-frame id="body">cart of </turbo-frame>'],
            [{ 'turbo-frame': '"><b>' }, HOME],
          ]) {
            const response = await get('/', headers);
            expect(response.text, JSON.stringify(headers)).to.equal(expected);
            expect(response.headers.vary).to.include('HX-Target').and.include('Turbo-Frame');
          }
        });

      it("never share the handler's validators with the whole page", async () => {
        const headers = { etag: 'W/"v1"', 'last-modified': new Date(0).toUTCString() };
        const get = await site({ options: { targets: true }, headers });
        expect((await get('/')).headers).to.include(headers);
        const part = await get('/', htmx('body', { 'if-none-match': headers.etag }));
        expect([part.text, part.headers.etag, part.headers['last-modified']]).to.eql([
          'cart of ',
          'W/"v1~body"',
          undefined,
        ]);
        expect((await get('/', { 'if-none-match': part.headers.etag })).text).to.equal(HOME);
      });

      it('are off by default, and can be limited', async () => {
        expect((await (await site())('/', htmx('body'))).text).to.equal(HOME);
        const get = await site({ call: { targets: ['title'] } });
        expect((await get('/', htmx('body'))).text).to.equal(HOME);
        expect((await get('/', htmx('title'))).text).to.equal('Shop');
      });

      it('are selected by the handler, whose wrong name is an error', async () => {
        const options = { targets: true, stream: true };
        expect((await (await site({ options, call: { fragments: ['title'] } }))('/', htmx('body'))).text).to.equal(
          'Shop',
        );
        expect((await (await site({ options, call: { fragments: ['title', 'no'] } }))('/')).text).to.equal(
          'FRAGMENT_NOT_FOUND',
        );
      });
    });

    describe('streaming', () => {
      async function slow(setup = { options: { stream: true } }) {
        const [data, started] = [gate(), gate()];
        const load = ({ signal }) => (started.open(signal), data.promise);
        return { data, started, get: await site({ name: 'slow', ...setup }, { preparers: { slow: { load } } }) };
      }

      for (const where of ['options', 'call'])
        it(`sends what is ready before a wait, when set in the ${where}`, async () => {
          const { data, get } = await slow({ [where]: { stream: true } });
          const response = await get.open('/');
          const chunks = response[Symbol.asyncIterator]();
          expect(String((await chunks.next()).value)).to.equal('<h1>Shop</h1>');
          data.open({ who: 'Ann' });
          expect((await response.toArray()).join('')).to.equal('cart of Ann');
        });

      it('gives an ordinary error before the first byte', async () => {
        const get = await site({ name: 'docs/broken', options: { stream: true } });
        expect(await get('/')).to.include({ status: 500, text: 'TEMPLATE_NOT_FOUND' });
      });

      it('breaks the response on a later error', async () => {
        const { data, get } = await slow();
        const response = await get.open('/');
        const { error } = console;
        console.error = () => {};
        data.fail(new Error('down'));
        const outcome = await response.toArray().catch(({ code }) => code);
        console.error = error;
        expect(outcome).to.equal('ECONNRESET');
      });

      for (const stream of [true, false])
        it(`aborts the loads of a client that leaves, with stream: ${stream}`, async () => {
          const { started, get } = await slow({ options: { stream } });
          const request = get.start('/').on('error', () => {});
          if (stream) await once(request, 'response');
          const signal = await started.promise;
          expect(signal.aborted).to.equal(false);
          request.destroy();
          await once(signal, 'abort');
        });

      it('answers HEAD', async () => {
        const { status, text } = await (await site({ options: { stream: true } }))('/', {}, 'HEAD');
        expect([status, text]).to.eql([200, '']);
      });
    });

    describe('dispatch', () => {
      for (const stream of [false, true])
        it(`serves the names under a prefix, with stream: ${stream}`, async () => {
          const get = await site({ options: { stream }, dispatch: { path: '/help', prefix: 'docs/' } });
          for (const [path, body] of [
            ['/help/intro?x=1', 'intro'],
            ['/help', 'contents'],
            ['/help/', 'contents'],
            ['/help/cr%C3%A8me', 'cream'],
          ])
            expect((await get(path)).text, path).to.equal(`<h1>Shop</h1>${body}`);
          expect((await get('/help/intro', {}, 'HEAD')).status).to.equal(200);
          expect((await get('/help/intro', {}, 'POST')).status).to.equal(404);
          expect((await get('/help/broken')).status).to.equal(500);
          const rests = [
            'missing',
            '../secret',
            '..%2Fsecret',
            'a%5Cb',
            'a%00',
            '/intro',
            'intro.html%3F',
            '%252e%252e',
            'x'.repeat(3000),
            'x'.repeat(500),
          ];
          for (const path of ['/shop.home', '/helpintro', ...rests.map((rest) => `/help/${rest}`)])
            expect((await get(path)).status, path.slice(0, 40)).to.equal(404);
          // Some servers refuse these before any route sees them.
          for (const rest of ['%E0%A4%A', '%2e%2e/secret'])
            expect((await get(`/help/${rest}`)).status, rest).to.be.oneOf([400, 404]);
        });

      it("tells a page that is missing from a layout that is, which is the app's fault", async () => {
        for (const [prefix, status] of Object.entries({ 'lost/': 500, 'orphan/': 500, 'docs/': 404, 'kin/': 404 })) {
          const get = await site({ dispatch: { prefix } });
          for (const path of ['/a', '/html', '/template'])
            expect((await get(path)).status, prefix + path).to.equal(status);
        }
      });

      it('serves the names that the app lists', async () => {
        for (const names of [['shop.home', 'gone', 'lost/page'], (name) => name !== 'feed']) {
          const get = await site({ dispatch: { names } });
          const paths = ['/shop.home', '/feed', '/gone', '/lost/page'];
          expect(await Promise.all(paths.map(async (path) => (await get(path)).status))).to.eql([200, 404, 404, 500]);
        }
      });
    });
  });
}
