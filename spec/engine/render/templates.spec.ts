import { expect } from 'chai';
import { app, failureOf, page } from '../../support/app.js';

const FILES = { '/say.html': '<tiles:insertAttribute name="v"/>' };
const saying = (v, more = {}) => ({ page: { template: '/say.html', attributes: { v }, ...more } });

describe('templates', () => {
  it('render the first of their options that exists', async () => {
    const definitions = {
      'page/*': { template: '/say.html', attributes: { skins: ['{1}', 'plain'], v: '/{options[skins]}/a.html' } },
    };
    const tiles = app({ ...FILES, '/dark/a.html': 'dark', '/plain/a.html': 'plain' }, definitions);
    expect(['page/dark', 'page/absent'].map((name) => tiles.renderSync(name))).to.deep.equal(['dark', 'plain']);
    expect((await failureOf(() => app(FILES, definitions).render('page/x'))).message).to.include(
      '/x/a.html, /plain/a.html',
    );
  });

  it('take parameters in their path', () => {
    expect(
      app({ ...FILES, '/a.html': '${paramValues.p}' }, saying('/a.html?p=1')).renderSync(
        'page',
        {},
        { params: { p: '2' } },
      ),
    ).to.equal('[1, 2]');
  });

  it('see the request and the globals', () => {
    const request = {
      method: 'GET',
      url: 'https://example.org/a?b=1',
      headers: { 'user-agent': 'UA', cookie: 'x=1; y=2' },
    };
    const source =
      "${header['User-Agent']} ${cookie.y.value} ${pageContext.request.requestURI} ${pageContext.request.serverPort} ${pageContext.request.locale} ${site}";
    expect(page(source, {}, { request, locale: 'fr-CA' }, { globals: { site: 'S' } })).to.equal('UA 2 /a 443 fr_CA S');
  });

  it('name the tile that does not cascade a missing attribute', async () => {
    const tiles = app(
      { ...FILES, '/inner.html': '<tiles:getAsString name="title"/>' },
      { base: { template: '/say.html', attributes: { title: 'T', v: '/inner.html' } } },
    );
    const error = await failureOf(() => tiles.render('base'));
    expect(error.message).to.include('/inner.html:1:1').and.include('"base" has "title", but does not cascade it');
    expect(error.chain).to.deep.equal(['base', '/say.html', '/inner.html']);
  });
});
