import { expect } from 'chai';
import { app, failureOf } from '../../support/app.js';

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

  it('gives a fragment though another insert of its name finds no attribute, and falls back', () => {
    const files = {
      '/page.html': `${insert('cart')}<tiles:insertTemplate template="/ad.html" fallback="F"/>`,
      '/ad.html': insert('cart'),
    };
    const shop = app(files, { page: { template: '/page.html', attributes: { cart: 'CART' } } }, { onError() {} });
    expect(shop.renderSync('page', {}, { fragments: ['cart'] })).to.equal('CART');
  });
});
