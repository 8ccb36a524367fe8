import { once } from 'node:events';
import path from 'node:path';
import { expect } from 'chai';
import { engine, useTiles } from '../../lib/adapters/express.js';
import { createContainer, memoryLoader } from '../../lib/index.js';
import { app, gate } from '../support/app.js';
import { scratchFolder, writeFiles } from '../support/disk.js';
import { EXPRESSES, FRAMEWORKS, servers } from './support.js';

const FILES = {
  '/components/layout.tile': '<h1><t:slot name="title"/></h1><t:slot/>',
  '/components/slow.tile': '${stock} left',
  '/products/list.tile': '<x-layout title="Shop"><p id="cart" t:fragment="cart">${count} items</p></x-layout>',
  '/products/live.tile': '<x-layout title="Live"><x-slow t:preparer="stock"/></x-layout>',
  '/products/broken.tile': '<x-layout title="Shop">\n${count.a.b}</x-layout>',
  '/values.tile':
    '${[list.map((n) => n * 2).join(), prices.get("a"), Object.keys(shop), isPlain(shop), who].join(" ")}',
  '/feed.xml.tile': '<feed>${count}</feed>',
  '/pages/index.tile': 'Index',
  '/pages/about.tile': '<x-layout title="About">Us</x-layout>',
  '/pages/team/index.tile': 'Team',
  '/pages/gone.tile': '<x-gone/>',
};
const LIST = '<h1>Shop</h1><p id="cart">3 items</p>';
const model = { count: 3 };

for (const [framework, build] of Object.entries(FRAMEWORKS)) {
  describe(`pages by file through ${framework}`, () => {
    const serve = servers();
    const site = (setup, definitions = undefined, options = {}) =>
      serve(build(app(FILES, definitions, options), { name: 'products/list', model, ...setup }));

    it('renders one by its name, with or without its extension, whole or streamed', async () => {
      for (const name of ['products/list', 'products/list.tile', '/products/list.tile']) {
        for (const stream of [false, true]) {
          const { status, headers, text } = await (await site({ name, call: { stream } }))('/');
          expect([status, headers['content-type'], text], name).to.eql([200, 'text/html; charset=utf-8', LIST]);
        }
      }
    });

    it('takes the content type from the name of the file', async () => {
      for (const name of ['feed.xml', 'feed.xml.tile']) {
        const { headers, text } = await (await site({ name }))('/');
        expect([headers['content-type'], text]).to.eql(['application/xml; charset=utf-8', '<feed>3</feed>']);
      }
    });

    it("keeps a definition's roles for a page that is named with its extension", async () => {
      const definitions = { 'products/list': { role: 'admin' } };
      const name = 'products/list.tile';
      expect((await (await site({ name }, definitions))('/')).text).to.equal('');
      expect((await (await site({ name, user: { roles: ['admin'] } }, definitions))('/')).text).to.equal(LIST);
    });

    it('fails for a name that is missing, or that is a component', async () => {
      for (const name of ['products/none', 'products/none.tile', 'components/layout', 'components/layout.tile']) {
        const { status, text } = await (await site({ name }))('/');
        expect([status, text], name).to.eql([500, 'DEFINITION_NOT_FOUND']);
      }
    });

    it('gives the page the locals and the model as they are', async () => {
      const shop = { name: 'Rakes' };
      const locals = { shop, prices: new Map([['a', 5]]), isPlain: (value) => value === shop, who: 'local' };
      // A Request has no locals.
      const given = { ...(framework === 'Fetch' && locals), list: [1, 2], who: 'model' };
      expect((await (await site({ name: 'values', locals, model: given }))('/')).text).to.equal(
        '2,4 5 name true model',
      );
    });

    it('sends the layout before a component has loaded', async () => {
      const stock = gate();
      const preparers = { stock: { load: () => stock.promise } };
      const get = await site({ name: 'products/live', call: { stream: true } }, undefined, { preparers });
      const response = await get.open('/');
      expect(String(await once(response, 'data'))).to.equal('<h1>Live</h1>');
      const rest = response.toArray();
      stock.open({ stock: 2 });
      expect((await rest).join('')).to.equal('2 left');
    });

    it('answers htmx with a fragment, or with the page for any other target', async () => {
      const get = await site({ options: { targets: true } });
      const textFor = async (target) => (await get('/', { 'hx-request': 'true', 'hx-target': target })).text;
      expect([await textFor('cart'), await textFor('menu')]).to.eql(['3 items', LIST]);
    });

    it('shows the line of a mistake on the error page', async () => {
      const get = await site({ name: 'products/broken', options: { errorPage: true } }, undefined, { onError() {} });
      const { status, text } = await get('/');
      expect(status).to.equal(500);
      expect(text).to.include('/products/broken.tile:2').and.include('${count.a.b}');
    });

    for (const stream of [false, true]) {
      describe(stream ? 'dispatch, streaming,' : 'dispatch', () => {
        async function answersOf(dispatch, urls, definitions = undefined) {
          const get = await site({ dispatch, options: { stream } }, definitions);
          const answers = await Promise.all(urls.map((url) => get(url)));
          return answers.map(({ status, text }) => (status === 200 ? text : status));
        }
        const HELP = { path: '/help', prefix: 'pages/' };
        const URLS = ['/help/about', '/help/', '/help/team/', '/help/none', '/help/about.tile', '/help/gone'];
        const ANSWERS = ['<h1>About</h1>Us', 'Index', 'Team', 404, 404, 500];

        it('serves files and indexes, and tells a missing page from a missing component', async () => {
          expect(await answersOf(HELP, URLS)).to.eql(ANSWERS);
        });

        it('does the same where a pattern gives the files their settings, or names them', async () => {
          for (const pattern of [{ attributes: { a: 'b' } }, { template: '/pages/{1}.tile' }])
            expect(await answersOf(HELP, URLS, { 'pages/**': pattern })).to.eql(ANSWERS);
        });

        it('serves no component', async () => {
          const urls = [
            ...['layout', 'layout.tile', 'layout/', 'layout?', 'layout%00'].map((end) => `/components/${end}`),
            ...['Components', '%63omponents', '/components', './components', 'pages/../components'].map(
              (folder) => `/${folder}/layout`,
            ),
            ...['/components%2Flayout', '/components%5Clayout', '/pages/%2E%2E/components/layout', '/layout'],
          ];
          for (const dispatch of [{ names: () => true }, { prefix: '/' }, { prefix: 'components/' }]) {
            // Hono's server refuses an encoded dot segment itself.
            for (const answer of await answersOf(dispatch, urls)) expect(answer).to.be.oneOf([404, 400]);
          }
        });
      });
    }
  });
}

describe('pages by file, where the file system ignores case', () => {
  it('has no component among them', () => {
    const files = memoryLoader(FILES);
    const loader = { list: () => files.list(), read: (file) => files.read(file.toUpperCase().toLowerCase()) };
    const tiles = createContainer({ loader });
    const names = ['Pages/About', 'COMPONENTS/layout', 'componentſ/layout'];
    expect(names.map((name) => tiles.has(name))).to.eql([true, false, false]);
  });
});

for (const [version, express] of Object.entries(EXPRESSES)) {
  describe(`pages by file among the view engines of ${version}`, () => {
    const serve = servers();
    const views = writeFiles(scratchFolder(), {
      ...FILES,
      'old.ejs': 'EJS <%= count %>',
      'products/list.ejs': 'EJS list',
    });

    /** Gives a function from a name to its page, or to the message of its error. */
    async function site(setUp, options = {}) {
      const web = express().set('views', views);
      const inner = setUp(web, createContainer({ root: views, ...options })) ?? web;
      inner.get('/', (req, res) => res.render(req.query.name, model));
      inner.get('/text', (req, res, next) =>
        web.render(req.query.name, model, (error, text) => (error ? next(error) : res.send(text))),
      );
      web.use((error, req, res, next) => (res.headersSent ? next(error) : res.status(500).send(error.message)));
      const get = await serve(web);
      return async (name, route = '/') => (await get(`${route}?name=${name}`)).text;
    }

    for (const isCached of [false, true]) {
      it(`puts a page before another engine's file${isCached ? ', with the view cache' : ''}`, async () => {
        const render = await site((web, tiles) =>
          useTiles(web.set('view engine', 'ejs').set('view cache', isCached), tiles),
        );
        const pages = [];
        for (const name of ['products/list', 'products/list', 'products/list.tile', 'products/list.ejs', 'old'])
          pages.push(await render(name));
        expect(pages).to.eql([LIST, LIST, LIST, 'EJS list', 'EJS 3']);
      });
    }

    for (const viewEngine of ['tile', '.tile']) {
      it(`needs no engine for the view engine "${viewEngine}"`, async () => {
        const render = await site((web, tiles) => useTiles(web.set('view engine', viewEngine), tiles));
        for (const route of ['/', '/text']) {
          expect(await render('products/list', route)).to.equal(LIST);
          expect(await render('products/list.tile', route)).to.equal(LIST);
          expect(await render('old.ejs', route)).to.equal('EJS 3');
          expect(await render('products/lsit', route)).to.include('Did you mean "products/list"');
          expect(await render('components/layout', route)).to.include('A component is never a page');
        }
      });
    }

    it('serves a sub-app that has that view engine', async () => {
      const render = await site((web, tiles) => {
        const sub = express().set('views', views).set('view engine', 'tile');
        useTiles(web, tiles);
        web.use(sub);
        return sub;
      });
      expect(await render('products/list')).to.equal(LIST);
    });

    it('can be an ordinary view engine, with or without useTiles', async () => {
      for (const install of [() => {}, useTiles]) {
        const render = await site((web, tiles) => {
          install(web.engine('tile', engine(tiles)).set('view engine', 'tile'), tiles);
        });
        expect([await render('products/list'), await render('products/list.tile')]).to.eql([LIST, LIST]);
      }
    });

    it("leaves .tile to an app's own engine, if the container has another meaning for it", async () => {
      const own = (file, _, callback) => callback(null, `Own ${path.basename(file)}`);
      const setUp = (web, tiles) => useTiles(web.engine('tile', own).set('view engine', 'tile'), tiles);
      const render = await site(setUp, { extensions: ['.tile'] });
      expect([await render('products/list'), await render('products/list.tile')]).to.eql([
        'Own list.tile',
        'Own list.tile',
      ]);
    });
  });
}
