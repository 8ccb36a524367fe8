import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import { Hono } from 'hono';
import { createResponder } from '../../lib/adapters/fetch.js';
import { tilesRenderer } from '../../lib/adapters/hono.js';
import { withLocals } from '../../lib/adapters/http/locals.js';
import { app, failureOf, page, turn } from '../support/app.js';

const request = () => new Request('http://127.0.0.1/');

describe('user.roles', () => {
  /** The texts of a page that asks for no role and of one that asks for `admin`, and what each reported. */
  async function outcomeFor(user) {
    const reports = [];
    const definitions = { admin: { template: '/page.html', role: 'admin' } };
    const pages = createResponder(
      app({ '/page.html': 'shown' }, definitions, { onError: (error) => reports.push(error) }),
    );
    const textOf = async (name) => (await pages.render(request(), name, {}, { user })).text();
    expect([await textOf('/page.html'), reports]).to.eql(['shown', []]);
    await textOf('admin');
    return { isShown: (await textOf('admin')) === 'shown', reports };
  }

  for (const [shape, roles] of Object.entries({
    name: 'admin',
    list: ['editor', null, 'admin'],
    Set: new Set(['admin']),
    'Set of another realm': runInNewContext('new Set(["admin"])'),
    collection: { [Symbol.iterator]: () => ['admin'].values() },
    'list that also has objects': [{ name: 'editor' }, 'admin'],
  }))
    it(`grants the names in a ${shape}`, async () => {
      expect(await outcomeFor({ roles })).to.eql({ isShown: true, reports: [] });
    });

  const unloaded = () => {
    throw new Error('not loaded');
  };
  for (const [shape, read] of Object.entries({
    map: () => ({ admin: false }),
    Map: () => new Map([['admin', false]]),
    'bit mask': () => 5,
    method: () => () => ['admin'],
    promise: () => Promise.resolve(['admin']),
    'promise that fails': () => Promise.reject(new Error('no connection')),
    'query that runs when awaited': () => ({ then: () => expect.fail('the query ran') }),
    'list of objects': () => [{ name: 'admin', revoked: true, toString: () => 'admin' }],
    'getter that throws': unloaded,
    'collection that throws': () => ({ [Symbol.iterator]: unloaded }),
  }))
    it(`grants nothing as a ${shape}, and is reported once a role is asked for`, async () => {
      const { isShown, reports } = await outcomeFor(Object.defineProperty({}, 'roles', { get: read }));
      await turn();
      expect([isShown, reports.map(({ code }) => code)]).to.eql([false, ['INVALID_OPTION']]);
      expect(reports[0].message).to.include('"admin"').and.include('user.roles').and.include('option roles');
    });

  it('is not reported where it is absent, or lacks the role', async () => {
    for (const user of [undefined, false, 'ann', {}, { roles: null }, { roles: [] }, { roles: 'superadmin' }])
      expect(await outcomeFor(user)).to.eql({ isShown: false, reports: [] });
  });
});

describe('a model over locals', () => {
  const locals = { site: 'Shop', name: 'hidden' };
  class Order {
    #total = 7;
    name = 'own';
    get total() {
      return this.#total;
    }
    get unloaded() {
      throw new Error('not loaded');
    }
    getTax() {
      return this.#total * 2;
    }
  }

  it('reads as the instance does alone', () => {
    const model = withLocals(locals, Object.freeze(new Order()));
    expect(page('${site} ${name} ${total} ${tax} ${getTax()} ${requestScope.total}', model)).to.equal(
      'Shop own 7 14 14 7',
    );
  });

  it('does so in other template languages', async () => {
    const files = {
      '/a.ftl': '${site} ${name} ${total}',
      '/a.ejs': '<%= site %> <%= name %> <%= total %>',
      '/a.hbs': '{{site}} {{name}} {{total}}',
      '/a.njk': '{{ site }} {{ name }} {{ total }}',
      '/a.liquid': '{{ site }} {{ name }} {{ total }}',
      '/a.vm': '$site $name $total',
    };
    class Plain {
      #total = 7;
      name = 'own';
      get total() {
        return this.#total;
      }
    }
    for (const path of Object.keys(files))
      expect(await app(files).renderTemplate(path, withLocals(locals, new Plain())), path).to.equal('Shop own 7');
  });

  it('hides no local behind a method', () => {
    expect(page('${getTax}', withLocals({ getTax: 'local' }, new Order()))).to.equal('local');
  });

  it('keeps what is not enumerable', () => {
    expect(page('${site}: ${message}', withLocals(locals, new Error('gone')))).to.equal('Shop: gone');
  });

  it("gains nothing of another realm's Object", () => {
    expect(Object.keys(withLocals(locals, runInNewContext('({ a: 1 })')))).to.eql(['site', 'name', 'a']);
  });

  it('takes locals that are an instance or a Map', () => {
    class State {
      #site = 'Shop';
      get site() {
        return this.#site;
      }
    }
    for (const state of [new State(), new Map([['site', 'Shop']])])
      expect(page('${site} ${a}', withLocals(state, { a: 1 }))).to.equal('Shop 1');
  });

  it('is refused if it is a promise', async () => {
    expect((await failureOf(() => page('', withLocals(locals, Promise.resolve({}))))).code).to.equal('INVALID_OPTION');
  });
});

describe('a write to the tile cache', () => {
  function cachedTiles() {
    const entries = new Map();
    const store = {
      get: async (key) => entries.get(key),
      set: (key, value) => turn().then(() => void entries.set(key, value)),
      delete: async (key) => entries.delete(key),
    };
    const tiles = app(
      { '/a.html': 'cached' },
      { 'docs/a': { template: '/a.html', cache: '1h' } },
      { cache: { store } },
    );
    const isStored = () => JSON.stringify([...entries.values()]).includes('cached');
    return { tiles, isStored };
  }

  for (const [how, answer] of Object.entries({
    "Hono's execution context": (tiles, host) =>
      new Hono()
        .use(tilesRenderer(tiles))
        .get('/', (c) => c.render('docs/a'))
        .fetch(request(), {}, host),
    'the option of an app': (tiles, host) =>
      createResponder(tiles, { waitUntil: (work) => host.waitUntil(work) }).render(request(), 'docs/a'),
    'the option of a dispatched page': (tiles, host) =>
      createResponder(tiles).dispatch(
        new Request('http://127.0.0.1/a'),
        { prefix: 'docs/' },
        { waitUntil: (work) => host.waitUntil(work) },
      ),
  }))
    it(`outlives the response through ${how}`, async () => {
      const { tiles, isStored } = cachedTiles();
      const host = {
        pending: [],
        waitUntil(work) {
          this.pending.push(work);
        },
      };
      await answer(tiles, host);
      expect(host.pending).not.to.be.empty;
      await Promise.all(host.pending);
      expect(isStored()).to.equal(true);
    });

  it('needs no execution context in Hono', async () => {
    const site = new Hono().use(tilesRenderer(cachedTiles().tiles)).get('/', (c) => c.render('docs/a'));
    expect(await (await site.request('/')).text()).to.equal('cached');
  });
});
