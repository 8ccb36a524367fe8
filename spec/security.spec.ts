import { expect } from 'chai';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { createContainer, raw } from '../lib/index.js';
import { app, failureOf, page, turn } from './support/app.js';
import { scratchFolder, writeFiles } from './support/disk.js';

// One test for each promise of docs/security.md.

const FILES = { '/say.html': '<tiles:insertAttribute name="v"/>', '/secret.html': 'SECRET' };
const saying = (v, more = {}) => ({ template: '/say.html', attributes: { v }, ...more });
const codeOf = async (run) => (await failureOf(run)).code;

for (const inline of [true, false]) {
  describe(`by default, with the inliner ${inline ? 'on' : 'off'}`, () => {
    const preparers = { put: ({ model, attributes }) => attributes.put('v', model.x) };
    const passOn = (put) => `<tiles:insertTemplate template="/say.html">${put}</tiles:insertTemplate>`;
    const tiles = app(
      {
        ...FILES,
        '/value.html': passOn('<tiles:putAttribute name="v" value="${x}"/>'),
        '/body.html': `<c:set var="y">\${x}</c:set>${passOn('<tiles:putAttribute name="v"> ${y} </tiles:putAttribute>')}`,
        '/default.html': '<tiles:insertAttribute name="none" defaultValue="${x}"/>',
        '/direct.html': '<tiles:insertAttribute value="${x}"/>',
        '/param.html': passOn('<tiles:putAttribute name="v" value="${param.x}"/>'),
        '/ignore.html': '<tiles:insertAttribute name="v" ignore="true"/>',
      },
      {
        secret: { template: '/secret.html' },
        expression: saying({ expression: '${x}' }),
        prepared: saying('', { preparer: 'put' }),
        'capture:**': saying('{1}'),
        ignoring: { template: '/ignore.html', attributes: { v: '/absent.html' } },
        unregistered: saying('', { preparer: 'absent' }),
      },
      { preparers, inline },
    );
    const ways = (x) => [
      ...['expression', 'prepared', `capture:${x}`].map((name) => tiles.renderSync(name, { x })),
      ...['value', 'body', 'default', 'direct', 'param'].map((name) =>
        tiles.renderTemplateSync(`/${name}.html`, { x }, { params: { x } }),
      ),
    ];

    it('data is escaped exactly once, however it arrives', () => {
      expect(new Set(ways(`<&"'>`))).to.deep.equal(new Set(['&lt;&amp;&#034;&#039;&gt;']));
    });

    it('data never chooses its renderer', () => {
      for (const x of ['/secret.html', 'secret']) expect(new Set(ways(x))).to.deep.equal(new Set([x]));
    });

    it('only raw and escapeXml="false" are ways out', () => {
      const forged = JSON.parse('{"trustedText": "<b>", "authoredText": "<b>", "mixedParts": ["<b>"]}');
      expect(page('${a}<c:out value="${b}" escapeXml="false"/>', { a: raw('<a>'), b: '<b>' })).to.equal('<a><b>');
      expect(page('${forged}', { forged })).to.not.include('<');
    });

    it('ignore hides no failure, and an unregistered preparer is one', async () => {
      expect(await codeOf(() => tiles.render('ignoring'))).to.equal('TEMPLATE_NOT_FOUND');
      expect(await codeOf(() => tiles.render('unregistered'))).to.equal('PREPARER_NOT_FOUND');
    });
  });
}

for (const compat of [false, true]) {
  describe(`${compat ? 'with' : 'without'} compat`, () => {
    it('data is never evaluated, and never becomes source', async () => {
      const tiles = app(
        { ...FILES, '/put.html': '<tiles:putAttribute name="v" expression="${x}"/><tiles:getAsString name="v"/>' },
        { 'a/*': saying({ expression: '{1}${x}' }) },
        { compat },
      );
      expect(tiles.renderSync('a/${1+1}`+1+`\\', { x: '${2+2}' })).to.equal('${1+1}`+1+`\\${2+2}');
      expect(await codeOf(() => tiles.renderTemplate('/put.html', { x: '${1+1}' }))).to.equal('TAG_INVALID');
    });

    it('no path leaves the root, and only templates render', async () => {
      const outside = writeFiles(scratchFolder(), {
        'out.html': 'OUT',
        'root/a.html': 'A',
        'root/.env': 'KEY',
        'root/app.js': 'code',
        'root/tiles.xml': '<tiles-definitions><definition name="p/**" template="/{1}"/></tiles-definitions>',
        'root/unloaded.xml': '<tiles-definitions/>',
        'root/WEB-INF/web.xml': '<web-app/>',
      });
      const root = path.join(outside, 'root');
      fs.symlinkSync(path.join(outside, 'out.html'), path.join(root, 'link.html'));
      const tiles = createContainer({ root, compat });
      for (const target of [
        '../out.html',
        'link.html',
        '..\\out.html',
        'a.html\0.html',
        '.env',
        'app.js',
        'tiles.xml',
        'unloaded.xml',
        'WEB-INF/web.xml',
      ]) {
        expect(await codeOf(() => tiles.renderTemplate(`/${target}`)), target).to.equal('PATH_REFUSED');
        expect(await codeOf(() => tiles.render(`p/${target}`)), target).to.equal('PATH_REFUSED');
      }
      expect(await codeOf(() => tiles.render('p/WEB-INF/../a.html'))).to.equal('PATH_REFUSED');
    });

    it("an application's own loader is never asked for a path outside the root", async () => {
      const loader = { read: () => 'ANY', list: () => [] };
      expect(await codeOf(() => createContainer({ loader, compat }).renderTemplate('/../a.html'))).to.equal(
        'PATH_REFUSED',
      );
    });

    it('a definitions file never renders, whatever the extensions', async () => {
      const tiles = app({}, {}, { compat, extensions: ['.json'] });
      expect(await codeOf(() => tiles.renderTemplate('/tiles.json'))).to.equal('PATH_REFUSED');
    });

    it('nothing is fetched', async () => {
      let requests = 0;
      const server = http.createServer((_, response) => (requests++, response.end('x'))).listen(0, '127.0.0.1');
      await once(server, 'listening');
      const url = `http://127.0.0.1:${server.address().port}/x`;
      try {
        const xml = (doctype, value) => ({
          ...FILES,
          '/tiles.xml': `<!DOCTYPE tiles-definitions ${doctype}><tiles-definitions><definition name="a" template="/say.html"><put name="v">${value}</put></definition></tiles-definitions>`,
        });
        expect(await app(xml(`SYSTEM "${url}"`, 'text'), undefined, { compat }).render('a')).to.equal('text');
        await failureOf(() => app(xml(`[<!ENTITY e SYSTEM "${url}">]`, '&e;'), undefined, { compat }));
        expect(await codeOf(() => page(`<c:import url="${url}"/>`, {}, {}, { compat }))).to.equal('UNSUPPORTED');
        await turn();
        expect(requests).to.equal(0);
      } finally {
        server.close();
      }
    });

    it('expressions reach no constructor, prototype or global', () => {
      class User {
        get name() {
          return 'Ann';
        }
        greet() {
          return 'Hi';
        }
      }
      const reads = ['constructor', '__proto__', 'prototype'].flatMap((key) => [
        key,
        `user.${key}`,
        `user['${key}']`,
        `user[keys.${key.at(2)}]`,
        `f.${key}`,
        `requestScope.${key}`,
        `pageScope.${key}`,
        `param.${key}`,
      ]);
      const source = [...reads, 'process', 'globalThis', 'require', 'toString', 'user.name', 'user.greet()']
        .map((read) => `\${empty (${read}) ? '' : ${read}}`)
        .join('');
      expect(
        page(
          source,
          { user: new User(), f: User, keys: { n: 'constructor', p: '__proto__', o: 'prototype' } },
          {},
          { compat },
        ),
      ).to.equal('AnnHi');
      const own = JSON.parse('{"constructor": 1, "__proto__": 2, "prototype": 3}');
      expect(page('${constructor}${__proto__}${prototype}', own, {}, { compat })).to.equal('');
    });

    it('the model is never read for options, never changed, and never shared', async () => {
      const files = {
        ...FILES,
        '/set.html':
          '${left}${sessionScope.left}<c:set var="left" value="1" scope="request"/><c:set var="left" value="1" scope="session"/><c:remove var="x"/>',
      };
      const preparers = { set: ({ model }) => void ((model.x = 2), (model.added = 1), delete model.list) };
      const tiles = app(
        files,
        { set: { template: '/set.html', preparer: 'set' }, secret: saying('secret', { role: 'admin' }) },
        { compat, preparers },
      );
      const [model, session] = [{ x: 1, list: [1], roles: ['admin'], fragments: ['none'] }, {}];
      const before = structuredClone(model);
      expect(['set', 'set', 'secret'].map((name) => tiles.renderSync(name, model, { session }))).to.deep.equal([
        '',
        '',
        '',
      ]);
      await failureOf(() => page('${list.push(2)}', model, {}, { compat }));
      expect([model, session]).to.deep.equal([before, {}]);
    });

    it('containers share nothing', () => {
      const [a, b] = ['a', 'b'].map((text) =>
        app(
          { '/page.html': `${text}<fmt:message key="k"/>`, '/messages.properties': `k=${text}` },
          { page: { template: '/page.html', cache: '1m' } },
          { compat },
        ),
      );
      a.define({ more: { extends: 'page' } });
      expect([a.renderSync('page'), b.renderSync('page'), b.has('more')]).to.deep.equal(['aa', 'bb', false]);
    });
  });
}

describe('each limit refuses with its name', () => {
  const doubling = Object.fromEntries(
    Array.from({ length: 40 }, (_, n) => [`/${n}.html`, `<%@ include file="${n + 1}.html" %>`.repeat(2)]),
  );
  const CASES = [
    ['fileSize', () => page('x'.repeat(101), {}, {}, { limits: { fileSize: 100 } })],
    ['fileSize', () => app({ ...doubling, '/40.html': '' }).renderTemplate('/0.html')],
    ['nesting', () => page('<c:if test="true">'.repeat(101))],
    ['nesting', () => page(`\${${'('.repeat(5000)}1}`)],
    ['tileDepth', () => page('<jsp:include page="page.html"/>')],
    [
      'tileDepth',
      () => app(FILES, { a: saying('b'), b: saying('/secret.html') }, { limits: { tileDepth: 2 } }).render('a'),
    ],
    [
      'tileDepth',
      () => {
        const showing = (name) => ({ template: name, templateType: 'definition' });
        return app({}, { a: showing('b'), b: showing('a') }).render('a');
      },
    ],
    ['nameLength', () => app(FILES, { '**': saying('') }).render('x'.repeat(2049))],
    [
      'pageSize',
      () =>
        page(
          '<c:catch><c:forEach begin="1" end="2000000000">xx</c:forEach></c:catch>',
          {},
          {},
          { limits: { pageSize: 3e6 } },
        ),
    ],
    [
      'pageSize',
      () =>
        page(
          '<c:set var="a"><c:forEach begin="1" end="2000000000">x</c:forEach></c:set>',
          {},
          {},
          { limits: { pageSize: 3e6 } },
        ),
    ],
    [
      'pageSize',
      () =>
        page(
          '<c:set var="a" value="x"/><c:forEach begin="1" end="60"><c:set var="a">${a}${a}</c:set></c:forEach>${a}',
          {},
          {},
          { limits: { pageSize: 3e6 } },
        ),
    ],
  ];
  CASES.forEach(([limit, run], index) => {
    it(`${limit}, case ${index + 1}`, async () => {
      const error = await failureOf(run);
      expect(error.code).to.equal('LIMIT_EXCEEDED');
      expect(error.message).to.include(limit);
    });
  });
});
