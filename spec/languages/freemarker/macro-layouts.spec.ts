import { expect } from 'chai';
import { app } from '../../support/app.js';

describe('a layout in a FreeMarker macro', () => {
  const files = {
    '/frame.ftl': '<#macro page><head><@tiles.slot name="head"/></head><main><#nested></main></#macro>',
    '/layout.ftl': '<#import "frame.ftl" as f><@f.page><@tiles.insertAttribute name="cart"/></@f.page>',
    '/cart.ftl': '<@tiles.asset slot="head" style="/cart.css"/>${count}',
  };
  const definitions = {
    home: { template: '/layout.ftl', attributes: { cart: { definition: { template: '/cart.ftl', preparer: 'p' } } } },
  };
  const tiles = () => app(files, definitions, { preparers: { p: { load: async () => ({ count: 3 }) } } });
  const PAGE = /^<head><link [^>]*cart\.css[^>]*>\s*<\/head><main>3<\/main>$/;

  it('waits for a tile', async () => expect(await tiles().render('home')).to.match(PAGE));
  it('streams', async () => expect(await new Response(tiles().stream('home')).text()).to.include('<main>3</main>'));
  it('renders a fragment', async () => {
    expect(await tiles().render('home', {}, { fragments: ['cart'] })).to.match(/^3|3$/);
  });
});
