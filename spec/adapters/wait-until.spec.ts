import { expect } from 'chai';
import { Hono } from 'hono';
import { createResponder } from '../../lib/adapters/fetch.js';
import { tilesRenderer } from '../../lib/adapters/hono.js';
import { app, turn } from '../support/app.js';

const request = () => new Request('http://127.0.0.1/');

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
