import { expect } from 'chai';
import { raw } from '../../../lib/index.js';
import { app, failureOf, gate, page, turn } from '../../support/app.js';

// Where two features meet.

const insert = (name) => `<tiles:insertAttribute name="${name}"/>`;
const FILES = { '/wrap.html': insert('a'), '/value.html': '${v}', '/empty.html': '' };
const wrapping = (a, more = {}) => ({ template: '/wrap.html', attributes: { a }, ...more });
const quiet = (definitions, files = {}, preparers = {}) =>
  app({ ...FILES, ...files }, definitions, { preparers, onError() {} });
const failing = { load: () => turn().then(() => Promise.reject(new Error('down'))) };

describe('the cache', () => {
  it('never passes the definitions of one render to another', async () => {
    const tiles = quiet({ outer: wrapping('inner', { cache: '1m' }), inner: wrapping('public') });
    const mine = () => tiles.render('outer', {}, { definitions: { inner: wrapping('private') } });
    expect([await mine(), await tiles.render('outer'), await mine()]).to.deep.equal(['private', 'public', 'private']);
  });

  it("tells apart what a page's tags have defined", async () => {
    const source = `<tiles:definition name="inner" template="/wrap.html"><tiles:putAttribute name="a" value="\${v}"/></tiles:definition><tiles:insertDefinition name="outer"/>`;
    const tiles = quiet({ outer: wrapping('inner', { cache: '1m' }) }, { '/page.html': source });
    expect(['a', 'b'].map((v) => tiles.renderTemplateSync('/page.html', { v }))).to.deep.equal(['a', 'b']);
  });

  it('tells markup from data, and one role from another, in what is put', () => {
    const put = '<tiles:putAttribute name="a" value="${v}" role="${role}"/>';
    const tiles = quiet(
      {},
      { '/page.html': `<tiles:insertTemplate template="/wrap.html" cache="1m">${put}</tiles:insertTemplate>` },
    );
    const models = [{ v: raw('<b>') }, { v: '<b>' }, { v: '<b>', role: 'admin' }];
    expect(models.map((model) => tiles.renderTemplateSync('/page.html', model))).to.deep.equal([
      '<b>',
      '&lt;b&gt;',
      '',
    ]);
  });

  it("keeps a script's values in a captured tile", () => {
    const tiles = quiet(
      {},
      {
        '/page.html': '<c:set var="w"><tiles:insertTemplate template="/js.html" cache="1m"/></c:set>${w}',
        '/js.html': '<script>f(${a}, ${b}, ${c})</script>${a}',
      },
    );
    for (const model of [{ a: { k: 1 }, b: 5 }, {}])
      expect(tiles.renderTemplateSync('/page.html', model)).to.equal('<script>f({"k":1}, 5, null)</script>{k=1}');
  });

  it('refuses a key whose state it cannot see', async () => {
    class User {
      #id = 1;
      get id() {
        return this.#id;
      }
    }
    const tiles = quiet({ a: { template: '/value.html', cache: '1m', cacheKey: '${user}' } });
    expect((await failureOf(() => tiles.render('a', { user: new User() }))).message).to.include(
      'one User from another',
    );
  });

  it('keeps no tile with a fallback in it, even one that came from a shared render', async () => {
    let up = false;
    const tiles = quiet(
      {
        a: wrapping('middle', { cache: '1m' }),
        b: wrapping('middle', { cache: '1m' }),
        middle: wrapping('inner', { cache: '1m' }),
        inner: { template: '/value.html', preparer: 'p', fallback: 'sorry' },
      },
      {},
      { p: { load: () => (up ? { v: 'well' } : failing.load()) } },
    );
    const all = () => Promise.all(['middle', 'middle', 'a', 'b'].map((name) => tiles.render(name)));
    expect(new Set(await all())).to.deep.equal(new Set(['sorry']));
    up = true;
    expect(new Set(await all())).to.deep.equal(new Set(['well']));
  });

  it('voids the tiles around one that is invalidated', async () => {
    const tiles = quiet({
      outer: wrapping('middle', { cache: '1m' }),
      middle: wrapping('inner', { cache: '1m' }),
      inner: { template: '/value.html', cache: '1m', cacheKey: '${k}' },
    });
    await tiles.render('middle', { k: 1, v: 1 });
    await tiles.render('outer', { k: 1, v: 2 });
    await tiles.invalidate('inner', 2);
    expect(await tiles.render('outer', { k: 1, v: 3 })).to.equal('1');
    await tiles.invalidate('inner', 1);
    expect(await tiles.render('outer', { k: 1, v: 4 })).to.equal('4');
  });
});

describe('a tile that fails', () => {
  const asset = (name) => `<tiles:asset script="/${name}.js"/>`;

  it('has none of its assets streamed, while those after it are', async () => {
    const tiles = quiet(
      {
        home: { template: '/home.html', attributes: { a: 'outer' } },
        outer: { template: '/outer.html', attributes: { a: 'inner' }, fallback: 'sorry' },
        inner: { template: '/inner.html', preparer: 'failing' },
      },
      {
        '/home.html': `<tiles:slot name="head"/>${insert('a')}${asset('kept')}`,
        '/outer.html': asset('before') + insert('a') + asset('after'),
        '/inner.html': asset('inner'),
      },
      { failing },
    );
    const whole = '<script src="/kept.js"></script>sorry';
    expect([await tiles.render('home'), await new Response(tiles.stream('home')).text()]).to.deep.equal([whole, whole]);
  });

  it('no longer changes the model once its time is up', async () => {
    const [late, wrote] = [gate(), gate()];
    const tiles = quiet(
      {
        slow: { template: '/empty.html', preparer: 'slow', timeout: 1, fallback: 'sorry' },
        next: { template: '/value.html', preparer: 'next' },
      },
      { '/page.html': '<tiles:insertDefinition name="slow"/><tiles:insertDefinition name="next"/>' },
      {
        slow: ({ model }) => late.promise.then(() => wrote.open((model.v = 'late'))),
        next: () => (late.open(), wrote.promise),
      },
    );
    expect(await tiles.renderTemplate('/page.html')).to.equal('sorry');
  });

  it('fails the fragment that it holds', async () => {
    const inner = { template: '/b.html', attributes: { b: 'B' }, preparer: 'failing', fallback: 'sorry' };
    const tiles = quiet({ home: wrapping('inner'), inner }, { '/b.html': insert('b') }, { failing });
    expect((await failureOf(() => tiles.render('home', {}, { fragments: ['b'] }))).code).to.equal('PREPARER_FAILED');
  });

  it('meets the limit if it is its own fallback, or is cached inside itself', async () => {
    const tiles = quiet(
      { a: { template: '/empty.html', preparer: 'failing', fallback: 'a' } },
      { '/self.html': '<tiles:insertTemplate template="/self.html" cache="1m"/>' },
      { failing },
    );
    for (const run of [() => tiles.render('a'), () => tiles.renderTemplate('/self.html')])
      expect(await failureOf(run))
        .to.include({ code: 'LIMIT_EXCEEDED' })
        .and.property('message')
        .to.include('tileDepth');
  });
});

describe('the look ahead', () => {
  it("leaves the model's methods to a FreeMarker page", async () => {
    const slow = '<@tiles.insertDefinition name="slow"/>';
    const source = `${slow}<#list queue.take() as m>\${m}${slow}</#list>`;
    const tiles = quiet(
      { slow: { template: '/empty.html', preparer: 'p' } },
      { '/page.ftl': source },
      { p: { load: turn } },
    );
    const items = ['a', 'b'];
    expect(await tiles.renderTemplate('/page.ftl', { queue: { take: () => items.splice(0) } })).to.equal('ab');
  });

  it("leaves the model's methods to the page", async () => {
    const each = (items) => `<c:forEach items="\${${items}}" var="m">\${m}</c:forEach>`;
    const source = `<tiles:insertDefinition name="slow"/>${each('flash.take()')}${each('take()')}`;
    const tiles = quiet(
      { slow: { template: '/empty.html', preparer: 'p' } },
      { '/page.html': source },
      { p: { load: turn } },
    );
    const once = (items) => () => items.splice(0);
    expect(await tiles.renderTemplate('/page.html', { flash: { take: once(['a']) }, take: once(['b']) })).to.equal(
      'ab',
    );
  });
});

describe('a pattern that matches the path of its own body', () => {
  it('reports the missing file', async () => {
    const tiles = quiet({ 'PATH:/p/{slug}': wrapping('/p/{slug}.html') }, { '/p/yes.html': 'yes' });
    expect(tiles.renderSync('/p/yes')).to.equal('yes');
    expect(await failureOf(() => tiles.render('/p/no'))).to.include({ code: 'TEMPLATE_NOT_FOUND' });
  });
});

describe('the page size', () => {
  it('counts text beyond Latin-1 twice', async () => {
    const run = (v) =>
      page('<c:forEach begin="1" end="700">${v}</c:forEach>', { v: v.repeat(1000) }, {}, { limits: { pageSize: 1e6 } });
    expect(run('é')).to.have.length(7e5);
    expect((await failureOf(() => run('日'))).code).to.equal('LIMIT_EXCEEDED');
  });

  it('refuses a loop that cannot fit without running it all, but not one that may stop', async () => {
    let rounds = 0;
    await failureOf(() =>
      page('<c:forEach begin="1" end="2000000000">${count()}x</c:forEach>', { count: () => void rounds++ }),
    );
    expect(rounds).to.be.below(1e6);
    const tiles = app({ '/a.ftl': '<#list 1..2000000000 as i>x<#if i == 100000><#break></#if></#list>' });
    expect(tiles.renderTemplateSync('/a.ftl')).to.have.length(1e5);
  });
});

describe('the session and the user', () => {
  it("keep a session's own id from a bare name", () => {
    const session = Object.defineProperty({ cart: 2 }, 'id', { value: 'secret' });
    expect(page('(${id})${cart}${sessionScope.id}', {}, { session })).to.equal('()2secret');
  });

  for (const name of ['user', 'session', 'params', 'locale']) {
    it(`come awaited: ${name} cannot be a promise`, async () => {
      const error = await failureOf(() => page('', {}, { [name]: Promise.resolve() }));
      expect([error.code, error.reason]).to.eql(['INVALID_OPTION', `The render option ${name} is a promise`]);
    });
  }
});
