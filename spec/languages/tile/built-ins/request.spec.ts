import { expect } from 'chai';
import { app } from '../../../support/app.js';
import { show } from './support.js';

const at = (url, contextPath = '/shop') => ({ request: { url }, contextPath });

describe('request', () => {
  for (const [expression, render, expected] of [
    ['request.locale', { locale: 'fr_ca' }, 'fr-CA'],
    ['request.locale', {}, 'en-US'],
    ['request.user?.name', {}, ''],
    ["request.roles.includes('admin')", { roles: ['admin'] }, 'true'],
    ['request.roles.length + Object.keys(request.params).length', {}, '0'],
    ['request.path', at('/shop/products?page=2'), '/products'],
    ['request.path', at('https://example.com/shop'), '/'],
    ['request.path', at('/shopping'), '/shopping'],
    ['request.path', {}, ''],
    ['urlFor(request.path)', at('/shop//example.com'), '/shop/example.com'],
    ['urlFor(request.path)', at('//example.com', ''), '/example.com'],
    [
      'urlFor(request.path, { ...request.params, page: 2 })',
      { ...at('/shop/s'), params: { page: '1', tag: ['a', 'b'] } },
      '/shop/s?page=2&amp;tag=a&amp;tag=b',
    ],
  ]) {
    it(`gives "${expected}" for ${expression} with ${JSON.stringify(render)}`, () =>
      expect(show(`\${${expression}}`, { render })).to.equal(expected));
  }

  describe('in a cached tile', () => {
    function cached(expression) {
      const files = { '/page.tile': '<x-part t:cache="1m"/>', '/components/part.tile': `\${next()}:\${${expression}}` };
      let count = 0;
      const tiles = app(files, undefined, { globals: { next: () => ++count } });
      return (render) => tiles.renderTemplate('/page.tile', {}, render);
    }

    for (const [expression, renderWith] of [
      ['request.locale', (text) => ({ locale: text })],
      ['request.user', (text) => ({ user: text })],
      ['request.roles[0]', (text) => ({ roles: [text] })],
      ['request.params.q', (text) => ({ params: { q: text } })],
      ['Object.values({ ...request.params })[0]', (text) => ({ params: { q: text } })],
      ['request.path.slice(1)', (text) => at(`/${text}`)],
    ]) {
      it(`keeps an entry for each ${expression}`, async () => {
        const render = cached(expression);
        const pages = [];
        for (const text of ['de', 'fr', 'de']) pages.push(await render(renderWith(text)));
        expect(pages).to.eql(['1:de', '2:fr', '1:de']);
      });
    }

    it("never shows another render's nonce", async () => {
      const render = cached('request.nonce');
      expect(await render({ nonce: 'first' })).to.match(/:first$/);
      expect(await render({ nonce: 'second' })).to.match(/:second$/);
    });

    it('does not depend on what it has not read', async () => {
      const render = cached('request.path');
      await render({ ...at('/a?q=1'), user: 'ann', params: { q: '1' } });
      expect(await render({ ...at('/a?q=2'), user: 'bob', params: { q: '2' } })).to.equal('1:/a');
    });
  });
});
