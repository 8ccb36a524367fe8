import { expect } from 'chai';
import { raw } from '../../../../lib/index.js';
import { failureOf } from '../../../support/app.js';
import { quiet, wrapping } from '../../../support/wrapping.js';

describe('the cache, in a page with definitions, puts and fallbacks of its own,', () => {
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
