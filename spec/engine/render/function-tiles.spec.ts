import { expect } from 'chai';
import { html } from '../../../lib/index.js';
import { app, failureOf } from '../../support/app.js';

const FILES = {
  '/card.html': '<b><tiles:insertAttribute name="body"/></b>',
  '/bold.html': '<b>${name}</b>',
};

describe('a function as a tile', () => {
  const card = (body, options = {}) => {
    const tiles = app(FILES, undefined, options);
    tiles.define({ card: { template: '/card.html', attributes: { body, url: 'a b' } } });
    return tiles.render('card', { name: '<' });
  };

  it('is the value of an attribute, and may be async', async () => {
    expect(await card({ type: 'function', value: async ({ name }) => html`<i>${name}</i>` })).to.equal(
      '<b><i>&lt;</i></b>',
    );
  });

  it('is a renderer, by its name', async () => {
    const renderers = { greeting: (word, tile) => html`${word} ${tile.model.name}` };
    expect(await card({ type: 'greeting', value: 'Hi' }, { renderers })).to.equal('<b>Hi &lt;</b>');
  });

  it('inserts a tile in a URL', async () => {
    const value = (_, tile) => html`<a href="/find?q=${tile.insertAttribute(undefined, { value: 'a&b' })}"></a>`;
    expect(await card({ type: 'function', value })).to.equal('<b><a href="/find?q=a%26b"></a></b>');
  });

  it('must be a function', async () => {
    expect((await failureOf(() => card({ type: 'function', value: 'x' }))).code).to.equal('RENDER_FAILED');
  });
});
