import { expect } from 'chai';
import { app, failureOf, page } from '../../support/app.js';
import { bundled } from '../../support/bundled.js';

const onCdn = (path) => `https://cdn.example${path}`;

describe('the option assetUrl', () => {
  it('maps scripts, modules and styles, of templates and of definitions, and nothing else', () => {
    const tiles = app(
      { '/page.html': '<img src="/a.png"><tiles:asset module="${path}"/><tiles:asset><link href="/b"></tiles:asset>' },
      { home: { template: '/page.html', assets: [{ script: '/a.js' }, { style: '/a.css' }] } },
      { assetUrl: onCdn },
    );
    expect(tiles.renderSync('home', { path: '/m.js' })).to.equal(
      '<img src="/a.png"><script src="https://cdn.example/a.js"></script>' +
        '<link rel="stylesheet" href="https://cdn.example/a.css">' +
        '<script type="module" src="https://cdn.example/m.js"></script><link href="/b">',
    );
  });

  it('is given the path as text, the locale and the context path', () => {
    const calls = [];
    const assetUrl = (...args) => (calls.push(args), onCdn(args[0]));
    const source = '<tiles:asset script="/${name}.js?a&amp;b"/>';
    expect(page(source, { name: 'map' }, { locale: 'fr_CA' }, { assetUrl, contextPath: '/shop' })).to.equal(
      '<script src="https://cdn.example/map.js?a&amp;b"></script>',
    );
    expect(calls).to.eql([['/map.js?a&b', { locale: 'fr-CA', contextPath: '/shop' }]]);
  });

  it("gives data, unless it leaves an author's path alone", () => {
    const options = { assetUrl: (path) => path.replace('x', ''), onError() {} };
    expect(page('<tiles:asset script="${path}"/>', { path: 'xjavascript:1' }, {}, options)).to.equal(
      '<script src="about:invalid#blocked"></script>',
    );
    expect(page('<tiles:asset script="data:,1"/>', {}, {}, options)).to.equal('<script src="data:,1"></script>');
  });

  for (const [what, assetUrl] of Object.entries({
    nothing() {},
    'a promise': async () => '/a.js',
    'no text': () => '',
  })) {
    it(`fails the page if it returns ${what}`, async () => {
      const error = await failureOf(() => page('\n<tiles:asset script="/a.js"/>', {}, {}, { assetUrl }));
      expect(error).to.include({ code: 'INVALID_OPTION', file: '/page.html', line: 2 });
      expect(error.message).to.include('assetUrl gave no URL for "/a.js"');
    });
  }

  it('fails the page with what it throws', async () => {
    const assetUrl = () => {
      throw new Error('not built');
    };
    const tiles = app({ '/a.html': '' }, { home: { template: '/a.html', assets: [{ script: 'a.js' }] } }, { assetUrl });
    expect((await failureOf(() => tiles.render('home'))).message)
      .to.include('not built')
      .and.include('/tiles.json');
  });

  it('must be a function', async () => {
    expect((await failureOf(() => app({}, undefined, { assetUrl: '/static' }))).message).to.include('function');
  });

  it('lets a cached tile hit until a URL changes', async () => {
    const store = new Map();
    let runs = 0;
    const show = (assetUrl) =>
      app(
        { '/tile.html': '<tiles:asset script="a.js"/>' },
        { tile: { template: '/tile.html', preparer: 'count', cache: '1m' } },
        { assetUrl, cache: { store }, preparers: { count: () => void runs++ } },
      ).render('tile');
    expect(await show(undefined)).to.equal('<script src="a.js"></script>');
    for (const url of ['/a-1.js', '/a-1.js', '/a-2.js', '/a-2.js'])
      expect(await show(() => url)).to.equal(`<script src="${url}"></script>`);
    expect(runs).to.equal(3);
  });

  it('is named by tilework bundle, and taken by the bundle', async function () {
    this.timeout(60_000);
    const made = await bundled({
      'views/page.html': '<tiles:asset script="/a.js"/>',
      'tilework.config.js': 'export default { assetUrl: (path) => path };',
      'package.json': '{ "type": "module" }',
    });
    expect(made.stdout + made.stderr).to.include('assetUrl');
    expect((await made.load()).createContainer({ assetUrl: onCdn }).renderTemplateSync('/page.html')).to.equal(
      '<script src="https://cdn.example/a.js"></script>',
    );
  });
});
