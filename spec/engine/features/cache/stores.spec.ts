import { expect } from 'chai';
import Keyv from 'keyv';
import { EventEmitter } from 'node:events';
import fs from 'node:fs';
import { createContainer, memoryLoader } from '../../../../lib/index.js';
import { app, failureOf, gate, turn } from '../../../support/app.js';

const CACHED = { tile: { template: '/tile.html', cache: '1m' } };

function mapStore(entries = new Map()) {
  return { entries, get: async (key) => entries.get(key), set: async (key, value) => void entries.set(key, value) };
}

function site(store, options = {}) {
  const errors = [];
  const tiles = app({ '/tile.html': '${v}' }, CACHED, {
    cache: { store, ...options },
    onError: (error) => errors.push(error),
  });
  return { tiles, errors, show: (v, renderOptions) => tiles.render('tile', { v }, renderOptions) };
}

describe('a store that refuses writes', () => {
  /** As @keyv/redis does: it emits the error, and resolves. */
  class QuietAdapter extends EventEmitter {
    opts = {};
    get() {}
    async set() {
      this.emit('error', new Error('out of memory'));
    }
    delete() {}
    clear() {}
  }
  const STORES = {
    'by an event': [() => new Keyv(new QuietAdapter()), 'out of memory'],
    'by returning false': [() => ({ get() {}, set: async () => false }), 'refused'],
  };
  for (const [how, [make, words]] of Object.entries(STORES)) {
    it(`${how} is reported, and fails invalidate()`, async () => {
      const { tiles, errors, show } = site(make());
      expect([await show('a'), errors.map(({ code }) => code)]).to.eql(['a', ['CACHE_FAILED']]);
      for (const error of [errors[0], await failureOf(() => tiles.invalidate('tile'))])
        expect(error.message).to.include(words);
    });
  }

  it('without a word fails invalidate()', async () => {
    const store = mapStore();
    const { tiles } = site(store);
    await tiles.invalidate('tile');
    store.set = async () => true;
    for (const name of ['tile', 'other'])
      expect((await failureOf(() => tiles.invalidate(name))).code).to.equal('CACHE_FAILED');
  });

  it('is the default one, for a tile that is larger than it', async () => {
    const { errors, show } = site(undefined, { maxBytes: 2000 });
    await show('x'.repeat(2000));
    expect(errors[0].message).to.include('cache.maxBytes');
  });
});

describe('a store that hides a failed read', () => {
  it('does not bring back what was invalidated', async () => {
    const store = Object.assign(new EventEmitter(), mapStore());
    const { tiles, errors, show } = site(store);
    await show('old');
    await tiles.invalidate('tile');
    store.get = async (key) =>
      key.includes('"mark"') ? void store.emit('error', new Error('lost')) : store.entries.get(key);
    expect([await show('new'), errors[0].code]).to.eql(['new', 'CACHE_FAILED']);
  });
});

describe('a write to the store', () => {
  function slow() {
    const [store, held] = [mapStore(), gate()];
    const { set } = store;
    store.set = (...args) => held.promise.then(() => set(...args));
    return { store, held, ...site(store, { timeout: 20_000 }) };
  }

  it('is given to waitUntil, and the page does not wait for it', async () => {
    const { store, held, show } = slow();
    const works = [];
    expect([await show('a', { waitUntil: (work) => works.push(work) }), store.entries.size]).to.eql(['a', 0]);
    held.open();
    await Promise.all(works);
    expect([works.length, store.entries.size]).to.eql([1, 1]);
  });

  it('is otherwise done before the page or its stream ends', async () => {
    for (const render of [(tiles) => tiles.render('tile'), (tiles) => new Response(tiles.stream('tile')).text()]) {
      const { tiles, store, held } = slow();
      const sizeAtEnd = render(tiles).then(() => store.entries.size);
      for (let round = 0; round < 5; round++) await turn();
      held.open();
      expect(await sizeAtEnd).to.equal(1);
    }
  });

  it('holds nothing of what the tile read and did not print', async () => {
    const store = mapStore();
    const tiles = app({ '/tile.html': '${empty pageContext.request.userPrincipal}${empty cookie.sid}' }, CACHED, {
      cache: { store },
    });
    for (const secret of ['secret1', 'secret2'])
      await tiles.render('tile', {}, { user: { secret }, request: { headers: { cookie: `sid=${secret}` } } });
    expect(store.entries.size).to.equal(2);
    expect(JSON.stringify([...store.entries])).not.to.include('secret');
  });
});

describe('processes that share a store', () => {
  function deployment() {
    const files = {
      '/tiles.json': JSON.stringify({ definitions: CACHED }),
      '/tile.html': '<%@ include file="/part.html" %><fmt:message key="k"/>${v}',
      '/part.html': 'a',
      '/messages.properties': 'k=m',
    };
    const store = mapStore();
    const loader = { read: (path) => files[path], list: () => Object.keys(files) };
    return { files, start: (options) => createContainer({ loader, cache: { store }, ...options }) };
  }
  const show = (tiles, v) => tiles.render('tile', { v });

  const CHANGES = {
    'an included file': ['/part.html', 'b', 'bm'],
    'a message': ['/messages.properties', 'k=n', 'an'],
    'a definition': [
      '/tiles.json',
      JSON.stringify({ definitions: { tile: { template: '/part.html', cache: '1m' } } }),
      'a',
    ],
  };
  for (const [what, [path, text, expected]] of Object.entries(CHANGES)) {
    it(`never serve what was written before ${what} changed`, async () => {
      const { files, start } = deployment();
      const [reloaded, stale] = [start(), start()];
      await Promise.all([show(reloaded), show(stale)]);
      files[path] = text;
      expect(await show(start())).to.equal(expected);
      await reloaded.reload();
      expect([await show(stale), await show(reloaded), await show(start())]).to.eql(['am', expected, expected]);
    });
  }

  it('share entries while their files are the same, however often each has reloaded', async () => {
    const { start } = deployment();
    const first = start();
    await first.reload();
    expect([await show(first, 1), await show(start(), 2)]).to.eql(['am1', 'am1']);
  });

  it('lose their entries at a reload', async () => {
    const tiles = deployment().start();
    await show(tiles, 1);
    await tiles.reload();
    expect(await show(tiles, 2)).to.equal('am2');
  });

  it('do not pass off a template compiled before a change as the new one', async () => {
    const { files, start } = deployment();
    const early = start();
    await early.renderTemplate('/tile.html');
    files['/part.html'] = 'b';
    expect([await show(early), await show(start())]).to.eql(['am', 'bm']);
  });

  it('do not pass off a template compiled after a change as the old one', async () => {
    const { files, start } = deployment();
    const other = { other: { template: '/part.html', cache: '1m' } };
    const [old, late] = [start(), start()];
    for (const tiles of [old, late]) tiles.define(other);
    await old.renderTemplate('/tile.html');
    await Promise.all([old.render('other'), late.render('other')]);
    files['/part.html'] = 'b';
    expect([await show(late), await show(old)]).to.eql(['bm', 'am']);
  });

  it('keep apart what define() and their options make different', async () => {
    const { start } = deployment();
    const defining = (inner, options) => {
      const tiles = start(options);
      tiles.define({ inner: { template: inner }, outer: { template: '/tile.html', cache: '1m' } });
      return tiles;
    };
    const pages = [];
    for (const [v, tiles] of [
      defining('/a'),
      defining('/a'),
      defining('/b'),
      defining('/a', { timeZone: 'Asia/Tokyo' }),
      defining('/a', { messages: { basenames: ['messages', 'more'] } }),
    ].entries())
      pages.push(await tiles.render('outer', { v }));
    expect(pages).to.eql(['am0', 'am0', 'am2', 'am3', 'am4']);
  });

  it('lose their entries when define() replaces a closure by one of the same text', async () => {
    const tiles = app({ '/f.html': '<tiles:insertAttribute name="f"/>' }, undefined, { cache: { store: mapStore() } });
    const show = (text) => {
      const attributes = { f: { type: 'function', value: () => text } };
      tiles.define({ tile: { template: '/f.html', cache: '1m', cacheKey: 'k', attributes } });
      return tiles.render('tile');
    };
    expect([await show('one'), await show('two')]).to.eql(['one', 'two']);
  });
});

describe('the entries that version 0.1 stored', () => {
  const { files, options, page, stored } = JSON.parse(fs.readFileSync('fixtures/cache/version-0.1.json', 'utf8'));
  function upgraded() {
    const store = mapStore(new Map(Object.entries(stored)));
    const start = () => createContainer({ loader: memoryLoader(files), cache: { store } });
    return { start, show: (tiles) => tiles.render('page', { id: 7, v: 'new' }, options) };
  }

  it('are read', async () => {
    const { start, show } = upgraded();
    expect(await show(start())).to.equal(page);
  });

  it('are voided by invalidate()', async () => {
    const { start, show } = upgraded();
    const tiles = start();
    await tiles.invalidate('keyed', 7);
    expect(await show(tiles)).to.equal(page.replace('[R&amp;D]', '[new]'));
  });

  it('are voided for all by a reload', async () => {
    const { start, show } = upgraded();
    await start().reload();
    expect(await show(start())).not.to.include('R');
  });
});
