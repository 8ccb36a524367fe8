import { expect } from 'chai';
import fs from 'node:fs';
import { bundled } from '../../support/bundled.js';

const MAX_BYTES = 150 * 1024;
const REMEDY = 'tilework bundle --full';

const json = (definitions) => JSON.stringify({ definitions });

const ONE_PAGE = {
  'views/tiles.json': json({
    home: { template: '/layout.html', attributes: { title: 'Shop', body: '/home.html' } },
  }),
  'views/layout.html': `<!doctype html>
<html lang="en">
<head><title><tiles:getAsString name="title"/></title></head>
<body><main><tiles:insertAttribute name="body"/></main><footer>&copy; Shop</footer></body>
</html>`,
  'views/home.html': `<c:if test="\${not empty user}"><p>Hello, \${user.name}</p></c:if>
<ul><c:forEach var="item" items="\${items}"><li><a href="/items/\${item.id}">\${item.name}</a></li></c:forEach></ul>`,
};

/** Uses of what the one page does not, which only the running application knows of. */
const LATE_USES = {
  'a ready-made layout': ({ createContainer }) => {
    const definitions = { page: { extends: 'tilework.message', attributes: { body: 'Late' } } };
    return createContainer().render('page', {}, { definitions });
  },
  'a preparer': ({ createContainer }) => {
    const preparers = { user: { load: () => ({ user: { name: 'Late' } }) } };
    const definitions = { page: { extends: 'home', preparer: 'user' } };
    return createContainer({ preparers }).render('page', {}, { definitions });
  },
  'an evaluator': ({ createContainer }) => {
    const definitions = { page: { extends: 'home', attributes: { title: { expression: 'SAY:Late' } } } };
    return createContainer({ evaluators: { SAY: (text) => () => text } }).render('page', {}, { definitions });
  },
  'a renderer': ({ createContainer }) => createContainer({ untypedRenderer: () => 'Late' }).render('home'),
  'a rare character reference': ({ createContainer, html }) =>
    createContainer().render('home', { user: { name: html`<a href="/a&sol;${'Late'}"></a>` } }),
  'a shared cache': async ({ createContainer }) => {
    const store = new Map();
    await createContainer({ cache: { store } }).invalidate();
    return store.size > 0 ? 'Late' : '';
  },
};

describe('what a bundle holds', function () {
  this.timeout(120_000);
  let small;
  let full;
  before(async () => {
    small = await bundled(ONE_PAGE);
    full = await bundled(ONE_PAGE, ['--full']);
  });

  it('is at most 150 KiB for a page with a layout, a loop, a link and a condition', async () => {
    expect(fs.statSync(small.file).size).to.be.at.most(MAX_BYTES);
    const model = { user: { name: '<Ann>' }, items: [{ id: 'a"b', name: 'Rake' }] };
    expect((await small.load()).createContainer().renderSync('home', model))
      .to.include('<title>Shop</title>')
      .and.include('<p>Hello, &lt;Ann&gt;</p>')
      .and.include('<a href="/items/a&#034;b">Rake</a>');
  });

  it('has nothing that only .tile needs, unless there is such a file', () => {
    const texts = ['No component', 'A component is never a page', 'The content of a slot', 'AlwaysEscaped'];
    for (const text of texts) {
      expect(fs.readFileSync(full.file, 'utf8')).to.include(text);
      expect(fs.readFileSync(small.file, 'utf8').includes(text), text).to.equal(false);
    }
  });

  it('answers for a name that it lacks, without the code that looks for files', async () => {
    const tiles = (await small.load()).createContainer();
    expect(tiles.has('hoem')).to.equal(false);
    expect(() => tiles.renderSync('hoem')).to.throw(/No definition "hoem".*"home"/);
    expect(tiles.list().map(({ name }) => name)).to.deep.equal(['home']);
    expect(tiles.locales).to.deep.equal([]);
  });

  it('serves html, fallbacks and the render option definitions, though no page has them', async () => {
    const { createContainer, html } = await small.load();
    const name = html`<b onclick="greet(${'</b>'})">Ann</b>`;
    const attributes = { body: { value: '/gone.html', fallback: '/home.html' } };
    const definitions = { page: { extends: 'home', attributes } };
    const page = await createContainer({ onError() {} }).render('page', { user: { name } }, { definitions });
    expect(page).to.include('Hello, <b onclick="greet(').and.not.include('greet(</b>');
  });

  it('has nothing to invalidate without the cache', async () => {
    expect(await (await small.load()).createContainer().invalidate('home')).to.equal(undefined);
  });

  for (const [what, use] of Object.entries(LATE_USES)) {
    it(`names the remedy if it was made without ${what}, and the remedy works`, async () => {
      const error = await use(await small.load()).catch((thrown) => thrown);
      expect(error).to.include({ code: 'UNSUPPORTED' });
      expect(error.hint).to.include(REMEDY);
      expect(await use(await full.load())).to.include('Late');
    });
  }

  it('has the licence of a package only with its code', () => {
    expect(fs.readFileSync(full.file, 'utf8')).to.include('/*! lru-cache');
    expect(fs.readFileSync(small.file, 'utf8')).not.to.include('/*! lru-cache');
  });

  it('has each optional part that a definition uses', async () => {
    const { load } = await bundled({
      'views/tiles.json': json({
        'REGEXP:item-(\\d+)': { extends: 'tilework.document', attributes: { body: 'Item {1}' } },
        cached: { template: '/count.html', cache: '1h' },
        shouted: { template: 'hi', templateType: 'shout' },
        linked: { template: '/link.html', attributes: { url: '/a&sol;b' } },
      }),
      'views/count.html': '${count()}',
      'views/link.html': '<tiles:importAttribute name="url"/><a href="${url}"></a>',
      'tilework.config.mjs': 'export default { functions: { count() {} } }',
    });
    let count = 0;
    const tiles = (await load()).createContainer({
      functions: { count: () => ++count },
      renderers: { shout: (text) => text.toUpperCase() },
    });
    expect(await tiles.render('item-7')).to.include('<main id="body">Item 7</main>');
    expect([await tiles.render('cached'), await tiles.render('cached')]).to.deep.equal(['1', '1']);
    expect(await tiles.render('shouted')).to.equal('HI');
    expect(await tiles.render('linked')).to.equal('<a href="/a&sol;b"></a>');
  });

  it("runs the application's own tags, though it has no other code", async () => {
    const { load } = await bundled({
      'views/page.html': '<ui:hello/>',
      'tilework.config.mjs': "export default { tagLibraries: [{ prefix: 'ui', tags: { hello: { render() {} } } }] }",
    });
    const tagLibraries = [{ prefix: 'ui', tags: { hello: { render: () => 'Hello' } } }];
    expect(await (await load()).createContainer({ tagLibraries }).renderTemplate('/page.html')).to.equal('Hello');
  });

  it('has all that a renderer can ask for, though only a type shows that there is one', async () => {
    const { load } = await bundled({
      'views/tiles.json': json({ page: { template: 'any', templateType: 'own' } }),
      'views/count.html': '${count}',
    });
    let count = 0;
    const tiles = (await load()).createContainer({
      preparers: { count: { load: () => ({ count: ++count }) } },
      renderers: { own: (_, tile) => `${tile.insertTemplate('/count.html', { preparer: 'count', cache: '1h' })}` },
    });
    expect([await tiles.render('page'), await tiles.render('page')]).to.deep.equal(['1', '1']);
  });

  it('has the ready-made layouts that an expression may name, and the references that a message escapes', async () => {
    const { load } = await bundled({
      'views/tiles.json': json({
        page: { templateExpression: "${'tilework.' += kind}", templateType: 'definition' },
      }),
      'views/link.html': '<a href="<fmt:message key="link"><fmt:param value="${id}"/></fmt:message>"></a>',
      'views/messages.properties': 'link=/a\\u0026sol;{0}',
    });
    const tiles = (await load()).createContainer();
    expect(await tiles.render('page', { kind: 'site' })).to.include('<body class="tilework-site">');
    expect(await tiles.renderTemplate('/link.html', { id: 'b' })).to.equal('<a href="/a&sol;b"></a>');
  });

  it('has each optional part that a template uses', async () => {
    const { load } = await bundled({
      'views/layout.html': '<tiles:insertDefinition name="tilework.${kind}"/>',
      'views/cached.html': '<tiles:insertTemplate template="/text.html" cache="1h"/>',
      'views/text.html': 'Text',
      'views/prepared.html': '<tiles:insertAttribute value="x" preparer="greet"/>${greeting}',
      'views/shouted.html': '<tiles:insertTemplate template="hi" templateType="shout"/>',
      'views/linked.html': '<c:set var="link"><a href="/a&sol;${kind}"></a></c:set>${link}',
    });
    const tiles = (await load()).createContainer({
      renderers: { shout: (text) => text.toUpperCase() },
      preparers: { greet: ({ model }) => Object.assign(model, { greeting: 'Hi' }) },
    });
    const render = (name) => tiles.renderTemplate(`/${name}.html`, { kind: 'site' });
    expect(await render('layout')).to.include('<body class="tilework-site">');
    expect(await render('cached')).to.equal('Text');
    expect(await render('prepared')).to.equal('xHi');
    expect(await render('shouted')).to.equal('HI');
    expect(await render('linked')).to.equal('<a href="/a&sol;site"></a>');
  });
});
