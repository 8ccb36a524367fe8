import { expect } from 'chai';
import { html, raw } from '../../../lib/index.js';
import { app, failureOf, gate, page, turn } from '../../support/app.js';
import { bundled } from '../../support/bundled.js';
import { insert } from '../../support/wrapping.js';

const MODEL = { yes: true, no: false, url: '/a.js', data: '<script>x</script>', trusted: raw('<script>x</script>') };

/** An expected page has `@` where the nonce goes. */
const withNonce = (expected, nonce) => expected.replaceAll('@', nonce ? ` nonce="${nonce}"` : '');

/** A template and its page. With no page, it is the template. */
const CASES = [
  ['<script src="/map.js" defer@></script>'],
  ['<script@>a > b</script><STYLE media=print@>a > b {}</STYLE>'],
  ['<script type="module" title="a>b" data-nonce="x" id=nonce@></script>'],
  ['<script src=/a/@></script><script\n  async\n@></script>'],
  ['<svg><style@/><script href="/a.js" @/><style@>a {}</style></svg>'],
  ['<template><script@></script></template>'],
  ['<script nonce="own"></script><style NONCE></style><script@></script>'],
  ['<scripts></scripts><style-x></style-x><link rel="stylesheet" href="/a.css"><p style="">'],
  ['<!-- <script></script> --><!--[if IE]><script></script><![endif]-->'],
  ['<textarea><script></script></textarea><title><style></title>'],
  ['<script@>write("<style>")</script><script type="text/html"@><style></style></script>'],
  ['<p title="<script>"><iframe srcdoc="<script></script>"></iframe>'],
  ['<script src="${url}"></script>', '<script src="/a.js"@></script>'],
  ['<script src=${url}></script>', '<script src=/a.js@></script>'],
  ['<script<c:if test="${yes}"> async</c:if>></script>', '<script async@></script>'],
  ['<script ${no ? "async" : "defer"}></script>', '<script defer@></script>'],
  [
    '<script<c:forEach items="${[1, 2]}" var="i"> data-a${i}</c:forEach>></script>',
    '<script data-a1 data-a2@></script>',
  ],
  ['<c:forEach begin="1" end="2"><style></style></c:forEach>', '<style@></style><style@></style>'],
  ['<script nonce="${url}" async></script><style></style>', '<script nonce="/a.js" async></script><style@></style>'],
  ['<script<c:if test="${yes}"> nonce="own"</c:if>></script>', '<script nonce="own"></script>'],
  ['<script<c:if test="${no}"> nonce="own"</c:if>></script>', '<script@></script>'],
  ['<c:set var="a">nonce="own"</c:set><script ${a}></script>', '<script nonce="own"></script>'],
  ['<c:set var="a">async</c:set><script ${a}="1"></script>', '<script async="1"@></script>'],
  ['<c:set var="tag">style</c:set><${tag}></${tag}>', '<style@></style>'],
  ['<style></style><c:set var="a">1 <</c:set>${a}', '<style@></style>1 &lt;'],
  ['<c:set var="a"><style></style> <</c:set>${a}', '<style@></style> &lt;'],
  ['${data}${trusted}', '&lt;script&gt;x&lt;/script&gt;<script>x</script>'],
  ['<c:out value="${data}" escapeXml="false"/>', '<script>x</script>'],
  [
    '<c:set var="a"><style></style></c:set>${a}<textarea>${a}</textarea><!-- ${a} -->${fn:length(a)}',
    '<style@></style><textarea><style></style></textarea><!-- <style></style> -->15',
  ],
  ['<tiles:asset script="/a.js"/><tiles:asset script="${url}"/>', '<script src="/a.js"@></script>'],
  ['<tiles:asset module="/a.js"/>', '<script type="module" src="/a.js"@></script>'],
  ['<tiles:asset style="/a.css"/>', '<link rel="stylesheet" href="/a.css"@>'],
  ['<tiles:asset><style>a {}</style>${trusted}</tiles:asset>', '<style@>a {}</style><script>x</script>'],
].map(([template, expected = template]) => [template.replaceAll('@', ''), expected]);

const putOf = (body, more = '') =>
  `<tiles:insertTemplate template="/wrap.html" ${more}><tiles:putAttribute name="a">${body}</tiles:putAttribute></tiles:insertTemplate>`;
const CACHED = '<tiles:insertTemplate template="/tile.html" cache="1m"/>';

/** Each is a page that shows /tile.html. */
const ROUTES = {
  inserted: '<tiles:insertTemplate template="/tile.html"/>',
  'in a put': putOf('<tiles:insertTemplate template="/tile.html"/>'),
  'with a fallback': '<tiles:insertTemplate template="/tile.html" fallback="Sorry"/>',
  cached: CACHED,
  'cached in a put': putOf(CACHED),
  'cached in a cached tile': '<tiles:insertTemplate template="/cached.html" cache="1m"/>',
};

const textOf = (stream) => new Response(stream).text();

describe('the render option nonce', () => {
  for (const [template, expected] of CASES) {
    it(`in ${JSON.stringify(template)}`, () => {
      for (const [route, source] of Object.entries(ROUTES)) {
        for (const inline of [true, false]) {
          const files = {
            '/page.html': source,
            '/tile.html': template,
            '/wrap.html': insert('a'),
            '/cached.html': CACHED,
          };
          const tiles = app(files, undefined, { inline, onError: (error) => errors.push(error) });
          const errors = [];
          for (const nonce of [undefined, 'n1', 'a+/b==', undefined]) {
            const actual = tiles.renderTemplateSync('/page.html', MODEL, { nonce });
            expect(actual, `${route}, inline: ${inline}`).to.equal(withNonce(expected, nonce));
          }
          expect(errors).to.eql([]);
        }
      }
    });
  }

  for (const inline of [true, false]) {
    it(`reaches what definitions hold, with inline: ${inline}`, () => {
      const attributes = { a: '<style></style>', b: { expression: '<script src="${url}"></script>' }, c: 'async' };
      const assets = [{ script: '/a.js' }, { style: '/a.css' }, { markup: '<style>a {}</style>' }];
      const layout = `${insert('a')}${insert('b')}<script ${insert('c')}></script><textarea>${insert('a')}</textarea>`;
      const tiles = app(
        { '/layout.html': layout },
        { plain: { template: '/layout.html', attributes }, more: { extends: 'plain', assets } },
        { inline },
      );
      const plain =
        '<style@></style><script src="/a.js"@></script><script async@></script><textarea><style></style></textarea>';
      const more = `${plain}<script src="/a.js"@></script><link rel="stylesheet" href="/a.css"@><style@>a {}</style>`;
      expect(tiles.renderSync('plain', MODEL, { nonce: 'n1' })).to.equal(withNonce(plain, 'n1'));
      expect(tiles.renderSync('more', MODEL, { nonce: 'n1' })).to.equal(withNonce(more, 'n1'));
    });
  }

  it('reaches FreeMarker, its macros and the tag html', () => {
    const source = '<#macro m><script<#if yes> async</#if>><#nested></script></#macro><@m>1</@m><style></style>${made}';
    const model = { ...MODEL, made: html`<script src="${'/a.js'}"></script>` };
    expect(app({ '/page.ftlh': source }).renderTemplateSync('/page.ftlh', model, { nonce: 'n1' })).to.equal(
      withNonce('<script async@>1</script><style@></style><script src="/a.js"@></script>', 'n1'),
    );
  });

  for (const path of ['/page.txt', '/page.xml']) {
    it(`is not added in ${path}`, () => {
      const tiles = app({ [path]: `<script></script>${CACHED}`, '/tile.html': '<style></style>' });
      expect(tiles.renderTemplateSync(path, {}, { nonce: 'n1' })).to.equal('<script></script><style></style>');
    });
  }

  it('reaches a fragment and a fallback', () => {
    const attributes = {
      a: '/a.html',
      b: { value: '/missing.html', type: 'template', fallback: '<style></style>' },
    };
    const tiles = app(
      { '/layout.html': insert('a') + insert('b'), '/a.html': '<script></script>' },
      { home: { template: '/layout.html', attributes } },
      { onError() {} },
    );
    expect(tiles.renderSync('home', {}, { nonce: 'n1' })).to.equal(
      withNonce('<script@></script><style@></style>', 'n1'),
    );
    expect(tiles.renderSync('home', {}, { nonce: 'n1', fragments: ['a'] })).to.equal('<script nonce="n1"></script>');
  });

  it('reaches a stream, with the assets that are sent ahead', async () => {
    const tiles = app(
      {
        '/layout.html':
          '<tiles:slot/><style></style><tiles:insertDefinition name="slow"/><tiles:asset style="/a.css"/>',
        '/slow.html': '<tiles:asset style="/a.css"/><script></script>',
      },
      { slow: { template: '/slow.html', preparer: 'slow', cache: '1m' } },
      { preparers: { slow: { load: turn } } },
    );
    for (const nonce of ['n1', 'n2']) {
      expect(await textOf(tiles.streamTemplate('/layout.html', {}, { nonce }))).to.equal(
        withNonce('<link rel="stylesheet" href="/a.css"@><style@></style><script@></script>', nonce),
      );
    }
  });

  it('works in a bundle', async function () {
    this.timeout(60_000);
    const files = Object.fromEntries(CASES.map(([template], index) => [`views/${index}.html`, template]));
    const cached = '<tiles:insertTemplate template="${path}" cache="1m"/>';
    const tiles = (await (await bundled({ ...files, 'views/cached.html': cached })).load()).createContainer();
    for (const [index, [, expected]] of CASES.entries()) {
      // The model's raw() is not the bundle's.
      if (CASES[index][0].includes('trusted')) continue;
      for (const nonce of ['n1', 'n2', undefined]) {
        const model = { ...MODEL, path: `/${index}.html` };
        for (const path of [model.path, '/cached.html'])
          expect(tiles.renderTemplateSync(path, model, { nonce })).to.equal(withNonce(expected, nonce));
      }
    }
  });

  it('is reported where a tag may be no tag', () => {
    const errors = [];
    const source = '\n<c:if test="${no}"><!--</c:if><script></script><c:if test="${no}">--></c:if><!-- -->';
    const tiles = app({ '/page.html': source }, undefined, { onError: (error) => errors.push(error) });
    const plain = tiles.renderTemplateSync('/page.html', MODEL);
    expect(errors).to.eql([]);
    expect(tiles.renderTemplateSync('/page.html', MODEL, { nonce: 'n1' })).to.equal(plain);
    expect(errors.map(({ code, file, line }) => [code, file, line])).to.eql([['CONTEXT_UNDECIDED', '/page.html', 2]]);
  });

  for (const inline of [true, false]) {
    it(`is added under compat, which still escapes nothing, with inline: ${inline}`, () => {
      const files = {
        '/page.html': `<tiles:slot/><script src="\${url}"></script>\${data}<tiles:insertAttribute name="own"/>
          <tiles:insertTemplate template="/box.html"><tiles:putAttribute name="a"><style>\${data}</style></tiles:putAttribute></tiles:insertTemplate>`,
        '/box.html': '<tiles:insertAttribute name="a"/>',
      };
      const definition = {
        template: '/page.html',
        attributes: { own: '<style></style>' },
        assets: [{ script: '/b.js' }],
      };
      const tiles = app(
        files,
        { page: definition },
        { compat: true, inline, onError: (error) => expect.fail(error.message) },
      );
      const expected = `<script src="/b.js"@></script><script src="/a.js"@></script>${MODEL.data}<style@></style>
          <style@>${MODEL.data}</style>`;
      for (const nonce of ['n1', undefined])
        expect(tiles.renderSync('page', MODEL, { nonce })).to.equal(withNonce(expected, nonce));
    });

    it(`is not added to raw() in a definition, with inline: ${inline}`, () => {
      const tiles = app({ '/page.html': insert('a') }, undefined, { inline });
      tiles.define({ page: { template: '/page.html', attributes: { a: MODEL.trusted } } });
      expect(tiles.renderSync('page', {}, { nonce: 'n1' })).to.equal('<script>x</script>');
    });
  }

  for (const nonce of ['', "'nonce-abc'", 'a"b', 'a b', 'a=b', 7, () => 'abc', Promise.resolve('abc')]) {
    it(`is refused if it is ${JSON.stringify(String(nonce))}`, async () => {
      const error = await failureOf(() => page('', {}, { nonce }));
      expect(error.code).to.equal('INVALID_OPTION');
      expect(error.message).to.include('The render option nonce');
    });
  }

  describe('in a cached tile', () => {
    function site(files, { load = () => {}, store = undefined, template = '/tile.html' } = {}) {
      const state = { runs: 0 };
      const counting = { load: (context) => (state.runs++, load(context)) };
      const tiles = app(
        { '/page.html': '<tiles:insertDefinition name="tile"/>', ...files },
        { tile: { template, preparer: 'counting', cache: '1m' } },
        { preparers: { counting }, cache: { store } },
      );
      return { state, show: (nonce, model = {}) => tiles.renderTemplate('/page.html', model, { nonce }) };
    }

    it("is the request's own in a hit from another process, and is not stored", async () => {
      const store = new Map();
      const files = { '/tile.html': '<script></script><tiles:asset style="/a.css"/>' };
      const [first, second] = [site(files, { store }), site(files, { store })];
      await first.show('first-nonce');
      expect(await second.show('n2')).to.equal(
        withNonce('<script@></script><link rel="stylesheet" href="/a.css"@>', 'n2'),
      );
      expect(second.state.runs).to.equal(0);
      expect(JSON.stringify([...store]))
        .to.include('<script')
        .and.not.include('first-nonce');
    });

    it('is the own one of each request that waits for the same fill', async () => {
      const loaded = gate();
      const { state, show } = site({ '/tile.html': '<script></script>' }, { load: () => loaded.promise });
      const pages = Promise.all([show('n1'), show('n2')]);
      await turn();
      loaded.open();
      expect(await pages).to.eql(['<script nonce="n1"></script>', '<script nonce="n2"></script>']);
      expect(state.runs).to.equal(1);
    });

    it('is not given to raw data that held the nonce of the request that filled the entry', async () => {
      const { show } = site({ '/tile.html': '${comment}' });
      await show('n1', { comment: raw('<script nonce="n1"></script>') });
      expect(await show('n2')).to.equal('<script nonce="n1"></script>');
    });

    it('can be printed, and left for the rest of the page', async () => {
      const { state, show } = site(
        {
          '/page.html': '<tiles:insertDefinition name="tile"/>${left}',
          '/tile.html': '<meta nonce="${n}"><c:set var="left" value="${n}" scope="request"/>',
        },
        { load: ({ nonce }) => ({ n: nonce }) },
      );
      for (const nonce of ['n1', 'n2']) expect(await show(nonce)).to.equal(`<meta nonce="${nonce}">${nonce}`);
      expect(state.runs).to.equal(1);
    });

    it('does not repeat an asset that the page has too', async () => {
      const asset = '<tiles:asset script="/a.js"/>';
      const { show } = site({ '/page.html': `${asset}<tiles:insertDefinition name="tile"/>`, '/tile.html': asset });
      for (const nonce of ['n1', 'n2'])
        expect(await show(nonce)).to.equal(`<script src="/a.js" nonce="${nonce}"></script>`);
    });

    for (const [template, source] of Object.entries({
      '/tile.ejs': '<script nonce="<%= cspNonce %>"></script>',
      '/tile.pug': 'script(nonce=cspNonce)',
      '/tile.hbs': '<script nonce="{{cspNonce}}"></script>',
      '/tile.njk': '<script nonce="{{ cspNonce }}"></script>',
      '/tile.liquid': '<script nonce="{{ cspNonce }}"></script>',
      '/tile.mustache': '<script nonce="{{cspNonce}}"></script>',
      '/tile.eta': '<script nonce="<%= it.cspNonce %>"></script>',
      '/tile.vm': '<script nonce="$cspNonce"></script>',
    })) {
      it(`is cspNonce in ${template}, whether the model has it or not`, async () => {
        const { state, show } = site({ [template]: source }, { template });
        expect(await show('n1', { cspNonce: 'n1' })).to.equal('<script nonce="n1"></script>');
        expect(await show('n2')).to.equal('<script nonce="n2"></script>');
        expect(state.runs).to.equal(1);
      });
    }
  });

  describe('with another engine', () => {
    const show = (files, model = MODEL) => app(files).renderTemplateSync(Object.keys(files)[0], model, { nonce: 'n1' });

    it('is not added to its output, even inside svg', () => {
      const tile = '<tiles:insertTemplate template="/tile.ejs"/>';
      expect(show({ '/page.html': `${tile}<svg>${tile}</svg>`, '/tile.ejs': '<%- data %>' })).to.equal(
        '<script>x</script><svg><script>x</script></svg>',
      );
    });

    it('is added to the tiles that it inserts, and to their assets', () => {
      const files = {
        '/page.ejs': "<body><%- insertTemplate('/tile.html') %></body>",
        '/tile.html': '<style></style><tiles:asset script="/a.js"/>',
      };
      expect(show(files)).to.equal(withNonce('<body><style@></style><script src="/a.js"@></script></body>', 'n1'));
    });

    it("leaves alone an application's cspNonce that is something else", () => {
      expect(show({ '/page.ejs': '<%= cspNonce %>' }, { cspNonce: 'other' })).to.equal('other');
    });
  });
});
