import { expect } from 'chai';
import { app, failureOf, gate, turn } from '../../../support/app.js';

const insert = (name) => `<tiles:insertAttribute name="${name}"/>`;

describe('the tile cache', () => {
  function site({
    tile = {},
    layout = `<tiles:slot/>${insert('a')}`,
    body = '<tiles:asset style="/a.css"/>${count}${text}',
    ...options
  } = {}) {
    const state = { count: 0, held: undefined, errors: [] };
    const load = () => {
      const count = ++state.count;
      return state.held ? state.held.promise.then(() => ({ count })) : { count };
    };
    const definitions = {
      'page*': { template: '/layout.html', attributes: { a: 'tile' } },
      tile: { template: '/a.html', preparer: 'count', cache: '1m', cacheKey: '${id}', ...tile },
    };
    const tiles = app({ '/layout.html': layout, '/a.html': body }, definitions, {
      preparers: { count: { load } },
      globals: { id: 0 },
      onError: (error) => state.errors.push(error),
      ...options,
    });
    const count = async (model, renderOptions, name = 'page') =>
      (await tiles.render(name, model, renderOptions)).replace(/<.*>/, '');
    return { tiles, state, count };
  }

  it('replays the output and the assets, in renderSync too', async () => {
    const { tiles } = site();
    const page = '<link rel="stylesheet" href="/a.css">1&lt;';
    expect([
      await tiles.render('page', { text: '<' }),
      await tiles.render('page'),
      tiles.renderSync('page'),
    ]).to.deep.equal([page, page, page]);
  });

  it('keeps keys, locales, roles and captures apart', async () => {
    const { count } = site();
    const calls = [
      [],
      [{ id: 1 }],
      [{ id: { a: 1 } }],
      [{ id: { a: 2 } }],
      [{}, { locale: 'fr' }],
      [{}, { roles: ['a', 'b'] }],
      [{}, {}, 'page2'],
    ];
    for (let round = 0; round < 2; round++)
      for (const [index, args] of calls.entries()) expect(await count(...args)).to.equal(String(index + 1));
    expect(await count({}, { roles: ['b', 'a'] })).to.equal('6');
  });

  it('escapes a cached tile for each output context that it is written in', async () => {
    const layout = `${insert('a')}<script>a = "${insert('a')}"</script><c:set var="x">${insert('a')}</c:set><script>a = "\${x}"</script>`;
    const [cached, plain] = [{}, { cache: undefined, cacheKey: undefined }].map(
      (tile) => site({ layout, body: '${text}', tile }).tiles,
    );
    const expected = await plain.render('page', { text: '<"' });
    expect([await cached.render('page', { text: '<"' }), await cached.render('page')]).to.deep.equal([
      expected,
      expected,
    ]);
  });

  it('keeps an empty tile', async () => {
    const { tiles, state } = site({ body: '' });
    expect([await tiles.render('page'), await tiles.render('page'), state.count]).to.deep.equal(['', '', 1]);
  });

  it('lets an entry expire', async () => {
    const { count } = site();
    const { now } = Date;
    const after = (delay) => {
      Date.now = () => now() + delay;
      return count().finally(() => (Date.now = now));
    };
    expect([await after(0), await after(30_000), await after(61_000)]).to.deep.equal(['1', '1', '2']);
  });

  it('gives the store the lifetime', async () => {
    const lifetimes = [];
    await site({ cache: { store: { get() {}, set: (_key, _value, lifetime) => lifetimes.push(lifetime) } } }).count();
    expect(lifetimes).to.deep.equal([60_000]);
  });

  it('lets concurrent misses share one render, even if the first is aborted', async () => {
    const { count, state } = site();
    state.held = gate();
    const controller = new AbortController();
    const [first, ...others] = [count({}, { signal: controller.signal }), count(), count(), count()];
    await turn();
    expect(state.count).to.equal(1);
    controller.abort();
    await failureOf(() => first);
    state.held.open();
    expect(await Promise.all(others)).to.deep.equal(['2', '2', '2']);
  });

  it('is invalidated by key, by name and whole', async () => {
    const { tiles, count } = site();
    const both = async () => [await count({ id: 1 }), await count({ id: 2 })].join();
    expect(await both()).to.equal('1,2');
    await tiles.invalidate('tile', 1);
    expect(await both()).to.equal('3,2');
    await tiles.invalidate('other');
    expect(await both()).to.equal('3,2');
    await tiles.invalidate('tile');
    expect(await both()).to.equal('4,5');
    await tiles.invalidate();
    expect(await both()).to.equal('6,7');
  });

  it('does not keep a render that was under way when it was invalidated', async () => {
    const { tiles, count, state } = site();
    state.held = gate();
    const stale = count();
    await tiles.invalidate('tile');
    state.held.open();
    expect([await stale, await count()]).to.deep.equal(['1', '2']);
  });

  it('stays within its size', async () => {
    const { count } = site({ cache: { maxBytes: 5000 } });
    for (let id = 0; id < 50; id++) await count({ id });
    expect([await count({ id: 49 }), await count({ id: 0 })]).to.deep.equal(['50', '51']);
  });

  const BROKEN = {
    throws: () => JSON.parse(''),
    rejects: () => Promise.reject(new Error('down')),
    hangs: () => new Promise(() => {}),
  };
  for (const [how, answer] of Object.entries(BROKEN)) {
    it(`loses only the cache when the store ${how}`, async () => {
      const { tiles, count, state } = site({ cache: { store: { get: answer, set: answer }, timeout: 5 } });
      expect([await count(), await count(), state.errors[0].code]).to.deep.equal(['1', '2', 'CACHE_FAILED']);
      expect((await failureOf(() => tiles.invalidate())).code).to.equal('CACHE_FAILED');
    });
  }
});
