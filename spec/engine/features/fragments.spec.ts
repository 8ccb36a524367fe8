import { expect } from 'chai';
import { app, failureOf, page } from '../../support/app.js';

const insert = (name) => `<tiles:insertAttribute name="${name}"/>`;

describe('fragments', () => {
  const tiles = app(
    {
      '/layout.html': `<title><tiles:getAsString name="title"/></title><c:set var="unit" value="kg" scope="request"/>${insert('side')}${insert('secret')}<c:if test="\${no}">${insert('rare')}</c:if>
<tiles:insertTemplate template="/box.html"><tiles:putAttribute name="content">${insert('title')}</tiles:putAttribute></tiles:insertTemplate>`,
      '/side.html': `<aside><c:forEach items="\${items}" var="n"><c:set var="item" value="\${n}" scope="request"/>${insert('cart')}</c:forEach></aside>`,
      '/cart.html': '[${item} ${unit} ${who} <tiles:getAsString name="title"/>]',
      '/box.html': `(${insert('content')})`,
    },
    {
      page: {
        template: '/layout.html',
        preparer: 'who',
        attributes: {
          title: { value: 'T', cascade: true },
          side: 'side',
          secret: { value: 'S', role: 'admin' },
          rare: 'R',
        },
      },
      side: { template: '/side.html', attributes: { cart: '/cart.html' } },
    },
    { preparers: { who: ({ model }) => void (model.who = '<Ann>') } },
  );
  const render = (fragments, roles) => tiles.renderSync('page', { items: [1, 2] }, { fragments, roles });

  it('have the scope, cascades and preparers of the full page, each time they occur', () => {
    expect(render(['cart'])).to.equal('[1 kg &lt;Ann&gt; T][2 kg &lt;Ann&gt; T]');
    expect(render()).to.include(render(['cart']));
  });

  it('come in page order, and once where one holds another', () => {
    expect(render(['secret', 'cart', 'side'], ['admin'])).to.equal(`<aside>${render(['cart'])}</aside>S`);
  });

  it('may be put by a tag', () => expect(render(['content'])).to.equal('T'));

  it('are empty where a role or a condition hides them', () => expect(render(['secret', 'rare'])).to.equal(''));

  it('must be in the page', async () => {
    const error = await failureOf(() => render(['crat']));
    expect([error.code, error.hint]).to.deep.equal(['FRAGMENT_NOT_FOUND', 'Did you mean "cart"?']);
  });
});

describe('assets', () => {
  it('fill a slot above them, once each, in page order', () => {
    const tiles = app(
      {
        '/layout.html': `<tiles:slot/>|${insert('a')}${insert('a')}|<tiles:slot name="end"/>`,
        '/a.html': '<tiles:asset slot="end" module="/a.js"/><tiles:asset><meta name="${name}"></tiles:asset>',
      },
      {
        base: { template: '/layout.html', assets: [{ style: '/base.css' }] },
        page: { extends: 'base', assets: [{ script: '/page.js' }], attributes: { a: '/a.html' } },
      },
    );
    const head = '<link rel="stylesheet" href="/base.css"><script src="/page.js"></script><meta name="&#034;">';
    for (let round = 0; round < 2; round++)
      expect(tiles.renderSync('page', { name: '"' })).to.equal(`${head}||<script type="module" src="/a.js"></script>`);
  });

  it('escape a URL that is data', () => {
    expect(page('<tiles:slot/><tiles:asset script="${url}"/>', { url: 'javascript:1' })).to.equal(
      '<script src="about:invalid#blocked"></script>',
    );
  });

  it('are not lost where the page has no such slot', () => {
    expect(page('<body><tiles:asset script="/a.js"/>x</body>')).to.equal('<body>x<script src="/a.js"></script></body>');
  });
});
