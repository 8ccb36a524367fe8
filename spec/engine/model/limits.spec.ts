import { expect } from 'chai';
import { html } from '../../../lib/index.js';
import { ENGINES } from '../../languages/hosted/languages.js';
import { app, failureOf, turn } from '../../support/app.js';

/** The engines that include as they run. Pug does so as it compiles. */
const INCLUDING = Object.entries(ENGINES).filter(([type]) => type !== 'pug');

/** Forty templates, each of which uses the next one twice. */
function doubling(extension, use) {
  const files = Array.from({ length: 40 }, (_, n) => [`/${n}${extension}`, use(`/${n + 1}${extension}`).repeat(2)]);
  return Object.fromEntries([...files, [`/40${extension}`, 'x']]);
}

const insert = (path, more = '') => `<tiles:insertTemplate template="${path}" ${more}/>`;

async function expectRefusal(limit, run) {
  const { code, hint, file } = await failureOf(run);
  expect([code, hint]).to.eql(['LIMIT_EXCEEDED', `If that is intended, raise the option limits.${limit}.`]);
  expect(file).to.match(/^\//);
}

describe('the limit tileCount', () => {
  const WAYS = {
    inserts: ['.html', insert],
    includes: ['.html', (path) => `<jsp:include page="${path}"/>`],
    'inserts that are caught': ['.html', (path) => `<c:catch>${insert(path, 'fallback="no"')}</c:catch>`],
    'cached inserts': ['.html', (path) => insert(path, 'cache="1m"')],
    'inserts that load': ['.html', (path) => insert(path, 'preparer="wait"')],
    'inserts in FreeMarker': ['.ftl', (path) => `<@tiles.insertTemplate template="${path}"/>`],
    'inserts in EJS': ['.ejs', (path) => `<%= insertTemplate('${path}') %>`],
    ...Object.fromEntries(
      INCLUDING.map(([type, { extension, include }]) => [`includes in ${type}`, [extension, include]]),
    ),
  };
  for (const [way, [extension, use]] of Object.entries(WAYS)) {
    it(`stops ${way} that double`, async () => {
      const options = { limits: { tileCount: 500 }, preparers: { wait: { load: turn } } };
      await expectRefusal('tileCount', () =>
        app(doubling(extension, use), undefined, options).renderTemplate(`/0${extension}`),
      );
    });
  }

  it('stops a renderer that doubles without any template', async () => {
    const twice = (depth, tile) => {
      const next = () => tile.insertAttribute('none', { defaultValue: String(depth - 1), defaultValueType: 'twice' });
      return depth > 0 ? html`${next()}${next()}` : '';
    };
    const files = { '/page.html': '<tiles:insertAttribute name="none" defaultValue="40" defaultValueType="twice"/>' };
    const options = { limits: { tileCount: 500 }, renderers: { twice } };
    await expectRefusal('tileCount', () => app(files, undefined, options).renderTemplate('/page.html'));
  });

  for (const [type, { extension, include }] of INCLUDING) {
    it(`counts each include of ${type} once`, async () => {
      const files = { [`/page${extension}`]: include('a').repeat(3), [`/a${extension}`]: 'a' };
      const render = (tileCount) =>
        app(files, undefined, { limits: { tileCount } }).renderTemplate(`/page${extension}`);
      expect(await render(4)).to.equal('aaa');
      await expectRefusal('tileCount', () => render(3));
    });
  }

  it("stops Velocity's macros that double", async () => {
    const macros = Array.from({ length: 40 }, (_, n) => `#macro(m${n})#m${n + 1}()#m${n + 1}()#end`);
    const tiles = app({ '/page.vm': `${macros.join('')}#m0()` }, undefined, { limits: { tileCount: 500 } });
    await expectRefusal('tileCount', () => tiles.renderTemplate('/page.vm'));
  });

  for (const costly of ['preparer="wait"', 'preparer="fail" fallback="a"', 'cache="1m"']) {
    it(`counts a tile with ${costly} again for each template around it`, async () => {
      const files = { '/0.html': insert('/1.html'), '/1.html': insert('/2.html'), '/a.html': 'a' };
      const preparers = { wait: turn, fail: () => JSON.parse('') };
      const render = (tileCount) =>
        app({ ...files, '/2.html': insert('/a.html', costly) }, undefined, {
          limits: { tileCount },
          preparers,
          onError() {},
        }).renderTemplate('/0.html');
      expect(await render(7)).to.equal('a');
      await expectRefusal('tileCount', () => render(5));
    });
  }

  it("leaves Pug's includes to the limit fileSize", async () => {
    const files = doubling('.pug', (path) => `include ${path}\n`);
    await expectRefusal('fileSize', () => app(files).renderTemplate('/0.pug'));
  });

  it('is there by default', async () => {
    await expectRefusal('tileCount', () => app(doubling('.html', insert)).renderTemplate('/0.html'));
  });

  for (const inline of [true, false]) {
    it(`counts each tile once, in each render, with inline ${inline}`, async () => {
      const files = {
        '/page.html': `<c:forEach begin="1" end="\${n}">${insert('/a.html')}</c:forEach>`,
        '/a.html': 'a',
      };
      const tiles = app(files, { page: { template: '/page.html' } }, { inline, limits: { tileCount: 4 } });
      expect([tiles.renderSync('page', { n: 3 }), tiles.renderSync('page', { n: 3 })]).to.eql(['aaa', 'aaa']);
      await expectRefusal('tileCount', () => tiles.render('page', { n: 4 }));
    });
  }
});

describe('the limit nodeCount', () => {
  const TEMPLATES = {
    values: ['/a.html', (n) => '<b>${a}</b>'.repeat(n)],
    tags: ['/a.html', (n) => '<c:out value=""/>'.repeat(n)],
    'the items of an expression': ['/a.html', (n) => `\${[${'1,'.repeat(n - 1)}1]}`],
    'included values': ['/a.html', (n) => '<%@ include file="part.html" %>'.repeat(n / 2)],
    'values in FreeMarker': ['/a.ftl', (n) => '${1}'.repeat(n)],
    'the items of a FreeMarker expression': ['/a.ftl', (n) => `\${[${'1,'.repeat(n - 2)}1]?size}`],
  };
  for (const [what, [path, make]] of Object.entries(TEMPLATES)) {
    it(`counts ${what}`, async () => {
      const render = (n) =>
        app({ [path]: make(n), '/part.html': '${a}' }, undefined, { limits: { nodeCount: 100 } }).renderTemplate(path);
      expect(await render(90)).to.be.a('string');
      await expectRefusal('nodeCount', () => render(102));
    });
  }

  it('counts what tags compile to', async () => {
    const files = { '/a.html': '<c:forEach items="${a}" varStatus="s"/>'.repeat(45) };
    await expectRefusal('nodeCount', () =>
      app(files, undefined, { limits: { nodeCount: 100 } }).renderTemplate('/a.html'),
    );
  });

  it('refuses by default before it has read the rest', async () => {
    await expectRefusal('nodeCount', () =>
      app({ '/a.html': `${'${a}'.repeat(100_001)}\${` }).renderTemplate('/a.html'),
    );
  });
});
