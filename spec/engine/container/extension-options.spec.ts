import { expect } from 'chai';
import { html, raw } from '../../../lib/index.js';
import { app } from '../../support/app.js';

const FILES = { '/say.html': '<tiles:insertAttribute name="v"/>' };
const saying = (v, more = {}) => ({ page: { template: '/say.html', attributes: { v }, ...more } });

describe('the options that extend a container', () => {
  it('run async plain preparers in page order, from a factory that is asked once', async () => {
    const [asked, order] = [[], []];
    const preparerFactory = async (name) => (
      asked.push(name),
      async ({ model }) => void (order.push(name), await null, (model.last = name))
    );
    const tile = (preparer) => `<tiles:insertTemplate template="/last.html" preparer="${preparer}"/>`;
    const tiles = app({ '/last.html': '${last}', '/page.html': tile('a') + tile('b') + tile('a') }, undefined, {
      preparerFactory,
    });
    expect([await tiles.renderTemplate('/page.html'), asked, order]).to.deep.equal([
      'aba',
      ['a', 'b'],
      ['a', 'b', 'a'],
    ]);
  });

  it("give a preparer the methods and getters of the model's class", () => {
    class Model {
      #name = 'Ann';
      get name() {
        return this.#name;
      }
      greet() {
        return `Hi ${this.#name}`;
      }
    }
    const preparers = { p: ({ model, attributes }) => attributes.put('v', `${model.name}: ${model.greet()}`) };
    expect(app(FILES, saying('', { preparer: 'p' }), { preparers }).renderSync('page', new Model())).to.equal(
      'Ann: Hi Ann',
    );
  });

  for (const type of ['string', 'template', 'definition']) {
    it(`may replace the ${type} renderer`, async () => {
      const tiles = app(
        {},
        { page: { template: '/p', templateType: 'wrap', attributes: { v: { value: 'x', type } } } },
        {
          renderers: {
            [type]: async (value) => `[${value}]`,
            wrap: (_, tile) => html`<i>${tile.insertAttribute('v')}</i>`,
          },
        },
      );
      expect(await tiles.render('page')).to.equal('<i>[x]</i>');
    });
  }

  it('give an evaluator the page variables and the captures', () => {
    const evaluators = {
      JS:
        (name) =>
        ({ model, captures }) =>
          `${model[name]}<${captures[1]}`,
    };
    const tiles = app(
      { '/say.html': '<c:set var="x" value="page"/><tiles:insertAttribute name="v"/>' },
      { 'a/*': saying({ expression: 'JS:x' }).page },
      { evaluators },
    );
    expect(tiles.renderSync('a/b', { x: 'model' })).to.equal('page&lt;b');
  });

  it("treat a tag's result as data, and bind its library by URI", async () => {
    const tags = { text: { render: async ({ v }) => v }, markup: { render: ({ v }) => raw(v) } };
    const tiles = app(
      { '/p.html': '<%@ taglib prefix="x" uri="urn:mine" %><x:text v="<"/><x:markup v="<br>"/>${x:size("ab")}' },
      undefined,
      {
        tagLibraries: [{ uris: ['urn:mine'], tags, functions: { size: (text) => text.length } }],
      },
    );
    expect(await tiles.renderTemplate('/p.html')).to.equal('&lt;<br>2');
  });

  it('may switch to another container and back', () => {
    const other = app({ '/say.html': 'other' }, saying(''));
    const insert = '<tiles:insertDefinition name="page"/>';
    const source = `${insert}<tiles:setCurrentContainer containerKey="b"/>${insert}<tiles:setCurrentContainer/>${insert}`;
    expect(
      app({ ...FILES, '/p.html': source }, saying('own'), { containers: { b: other } }).renderTemplateSync('/p.html'),
    ).to.equal('ownotherown');
  });
});
