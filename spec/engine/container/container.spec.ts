import { expect } from 'chai';
import { pathToFileURL } from 'node:url';
import { createContainer, html, raw } from '../../../lib/index.js';
import { app, failureOf, page } from '../../support/app.js';
import { scratchFolder, writeFiles } from '../../support/disk.js';

const FILES = { '/say.html': '<tiles:insertAttribute name="v"/>' };
const saying = (v, more = {}) => ({ page: { template: '/say.html', attributes: { v }, ...more } });

describe('createContainer', () => {
  const WRONG = [
    [{ preparer: {} }, 'Did you mean "preparers"?'],
    [{ compat: 'yes' }, 'compat must be of type boolean'],
    [{ limits: { tileDept: 3 } }, '"tileDepth"'],
    [{ preparers: { menu: {} } }, '"menu" must be a function'],
    [{ timeZone: 'Mars/Olympus' }, 'Mars/Olympus'],
    [{ root: '/no/such/folder' }, '/no/such/folder'],
  ];
  for (const [options, words] of WRONG) {
    it(`refuses ${JSON.stringify(options)}`, async () =>
      expect((await failureOf(() => createContainer(options))).message).to.include(words));
  }

  it('takes several roots, and file URLs', () => {
    const [theme, base] = [{ 'a.html': 'theme' }, { 'a.html': 'base', 'b.html': '<jsp:include page="a.html"/>' }].map(
      (files) => writeFiles(scratchFolder(), files),
    );
    expect(createContainer({ root: [theme, pathToFileURL(base)] }).renderTemplateSync('/b.html')).to.equal('theme');
  });

  it('describes its definitions', () => {
    const tiles = app(
      { '/mail.txt': '', '/tiles_fr.json': '{"definitions":{}}' },
      { mail: { template: '/mail.txt' }, 'feed/*': { extends: 'mail', contentType: 'application/atom+xml' } },
    );
    expect(tiles.list().map(({ name, pattern }) => [name, pattern])).to.deep.equal([
      ['mail', false],
      ['feed/*', true],
    ]);
    expect(['mail', 'feed/a', '/a.html'].map((name) => tiles.contentType(name))).to.deep.equal([
      'text/plain; charset=utf-8',
      'application/atom+xml',
      'text/html; charset=utf-8',
    ]);
    expect([
      tiles.has('feed/x'),
      tiles.has('x'),
      tiles.hasTemplate('/mail.txt'),
      tiles.hasTemplate('/tiles.json'),
      tiles.locales,
    ]).to.deep.equal([true, false, true, false, ['fr']]);
  });

  it('refuses roles that are not a list', async () => {
    const tiles = app(FILES, saying('secret', { role: 'admin' }));
    expect((await failureOf(() => tiles.render('page', {}, { roles: 'superadmin' }))).code).to.equal('INVALID_OPTION');
  });
});

describe('definition sources', () => {
  it('may be the parents of files, and are read again by reload', async () => {
    let text = 'one';
    const tiles = app(
      FILES,
      { child: { extends: 'page' } },
      { sources: [async () => [{ definitions: saying(text) }, { definitions: saying('un'), locale: 'fr' }]] },
    );
    expect((await failureOf(() => tiles.renderSync('child'))).code).to.equal('MUST_WAIT');
    expect([await tiles.render('child'), tiles.renderSync('child', {}, { locale: 'fr' })]).to.deep.equal(['one', 'un']);
    text = 'two';
    await tiles.reload();
    expect(tiles.renderSync('child')).to.equal('two');
  });

  it('are tried again after a failure, and a failed reload changes nothing', async () => {
    let down = true;
    const tiles = app(FILES, undefined, {
      sources: [async () => (down ? Promise.reject(new Error('down')) : { definitions: saying('up') })],
    });
    expect((await failureOf(() => tiles.render('page'))).cause.message).to.equal('down');
    down = false;
    expect(await tiles.render('page')).to.equal('up');
    down = true;
    expect([(await failureOf(() => tiles.reload())).code, tiles.renderSync('page')]).to.deep.equal([
      'SOURCE_FAILED',
      'up',
    ]);
  });
});

describe('definitions at run time', () => {
  it('replace what pages were compiled against, unless they are broken', async () => {
    const tiles = app({ ...FILES, '/x.html': 'X' }, saying('word'));
    expect(tiles.renderSync('page')).to.equal('word');
    expect((await failureOf(() => tiles.define({ word: { extends: 'absent' } }))).code).to.equal('PARENT_NOT_FOUND');
    expect(tiles.renderSync('page')).to.equal('word');
    tiles.define({ word: { template: '/x.html' } });
    expect(tiles.renderSync('page')).to.equal('X');
  });

  it('may last for one render, in any order', () => {
    const tiles = app({ ...FILES, '/x.html': 'X' }, saying('word'));
    const definitions = { word: { extends: 'later' }, later: { template: '/x.html' } };
    expect([
      tiles.renderSync('page'),
      tiles.renderSync('page', {}, { definitions }),
      tiles.renderSync('page'),
    ]).to.deep.equal(['word', 'X', 'word']);
  });
});

describe('plugins', () => {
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
