import { expect } from 'chai';
import { html } from '../../../../lib/index.js';
import { failureOf, page } from '../../../support/app.js';
import { BLOCKED, reporting } from './support.js';

const LINK = '<a href="${u}">';
const insert = (puts) => `<tiles:insertTemplate template="/layout.html">${puts}</tiles:insertTemplate>`;

describe('a blocked value', () => {
  /** The files of a page, and where its reports point. */
  const ROUTES = {
    'in a template': [{ '/page.html': `${LINK}\n ${LINK}` }, ['/page.html:1:10', '/page.html:2:11']],
    'in a loop': [{ '/page.html': `<c:forEach begin="1" end="3">\n${LINK}</c:forEach>` }, ['/page.html:2:10']],
    'in a tile that is used twice': [
      { '/page.html': insert('') + insert(''), '/layout.html': LINK },
      ['/layout.html:1:10'],
    ],
    "in a put's body": [
      {
        '/page.html': insert(`<tiles:putAttribute name="a">\n${LINK}\n${LINK}</tiles:putAttribute>`),
        '/layout.html': '<tiles:insertAttribute name="a"/>',
      },
      ['/page.html:2:10', '/page.html:3:10'],
    ],
    'in a macro': [
      { '/page.html': '<jsp:include page="/a.ftl"/>', '/a.ftl': `<#macro a>\n${LINK}</#macro><@a/><@a/>` },
      ['/a.ftl:2:10'],
    ],
    'in a cached tile': [
      { '/page.html': '<tiles:insertTemplate template="/layout.html" cache="1m"/>', '/layout.html': LINK },
      ['/layout.html:1:10'],
    ],
    'in an asset': [{ '/page.html': '\n<tiles:asset script="${u}"/>' }, ['/page.html:2:1']],
    'from c:url': [{ '/page.html': '<a href="<c:url value="${u}"/>">' }, ['/page.html:1:10']],
    'in html``': [{ '/page.html': '\n${link}' }, ['/page.html:2:1']],
  };
  const model = { u: 'myapp://secret', link: html`<a href="${'myapp://secret'}"></a>` };

  for (const [name, [files, places]] of Object.entries(ROUTES)) {
    it(`${name} is reported once, where it is written`, async () => {
      for (const inline of [true, false]) {
        const { tiles, reports } = reporting(files, undefined, { inline });
        for (let round = 0; round < 2; round++)
          expect(await tiles.renderTemplate('/page.html', model)).to.include(BLOCKED);
        expect(reports.map(({ file, line, column }) => `${file}:${line}:${column}`)).to.eql(places);
        expect(reports[0].code).to.equal('VALUE_BLOCKED');
        expect(reports[0].message).to.include('"myapp:"').and.include('urlSchemes').and.not.include('secret');
      }
    });

    it(`${name} passes once its scheme is in urlSchemes`, async () => {
      const { tiles, reports } = reporting(files, undefined, { urlSchemes: ['myapp'] });
      expect(await tiles.renderTemplate('/page.html', model))
        .to.include('myapp://secret')
        .and.not.include(BLOCKED);
      expect(reports).to.eql([]);
    });
  }

  it("is reported from another engine's insert, and from html`` that the engine prints", () => {
    const definitions = { home: { template: '/page.ejs', attributes: { a: { expression: '${u}' } } } };
    for (const [source, given] of [
      [`<a href="<%- insertAttribute('a') %>">`, { u: model.u }],
      ['<%- link %>', model],
    ]) {
      const { tiles, reports } = reporting({ '/page.ejs': source }, definitions);
      expect(tiles.renderSync('home', given)).to.include(BLOCKED);
      expect(reports.map(({ code }) => code)).to.eql(['VALUE_BLOCKED']);
      expect(reports[0].line).to.be.a('number');
      const allowing = reporting({ '/page.ejs': source }, definitions, { urlSchemes: ['myapp'] });
      expect(allowing.tiles.renderSync('home', given)).to.include('myapp://secret');
    }
  });

  it('is reported to each container, and is given no remedy that would be refused', () => {
    for (let count = 0; count < 2; count++) {
      const { tiles, reports } = reporting({ '/page.html': LINK });
      tiles.renderTemplateSync('/page.html', { u: 'javascript:run()' });
      expect(reports.map(({ hint }) => hint.includes('urlSchemes'))).to.eql([false]);
    }
  });
});

describe('what the author wrote', () => {
  /** Ways in which the author's text reaches the variable `a`. */
  const ROUTES = {
    'c:set': (text) => `<c:set var="a" value="${text}"/>`,
    "c:set's body": (text) => `<c:set var="a">${text}</c:set>`,
    'a ternary': (text) => `<c:set var="a" value="\${empty none ? &quot;${text}&quot; : none}"/>`,
    'a definition': () => '<tiles:importAttribute name="a"/>',
    'a message': () => '<fmt:message key="a" var="a"/>',
  };

  function render(route, text, source, model = {}) {
    const files = { '/page.html': ROUTES[route](text) + source, '/messages.properties': `a=${text}` };
    const definitions = { home: { template: '/page.html', attributes: { a: text } } };
    const [inlined, called] = [true, false].map((inline) =>
      reporting(files, definitions, { inline }).tiles.renderSync('home', model),
    );
    expect(called).to.equal(inlined);
    return inlined;
  }

  for (const route of Object.keys(ROUTES)) {
    it(`through ${route} may be any URL or handler`, () => {
      for (const value of ['${a}', '<c:out value="${a}"/>', '${fn:escapeXml(a)}', '<c:url value="${a}"/>']) {
        expect(render(route, 'myapp://a?b&c', `<a href="${value}">`)).to.match(/^<a href="myapp:..a.b&(amp;)?c">$/);
        expect(render(route, "javascript:f('a')", `<a href="${value}">`)).to.match(/"javascript:f\(('|&#039;)a/);
      }
      for (const value of ['${a}', '<c:out value="${a}"/>', '${fn:escapeXml(a)}']) {
        expect(render(route, "f('a')", `<a onclick="${value}">`)).to.match(/onclick="f\(('|&#039;)a/);
      }
    });

    it(`through ${route} may be any name, which decides how the value is escaped`, () => {
      const model = { v: "javascript:'" };
      expect(render(route, 'href', '<a ${a}="${v}" id=b>', model)).to.equal(`<a href="${BLOCKED}" id=b>`);
      expect(render(route, 'src', '<img ${a}=${v}>', model)).to.equal(`<img src=${BLOCKED}>`);
      expect(render(route, 'click', `<a on\${a}="f('\${v}')">`, model)).to.equal(
        `<a onclick="f('javascript:\\u0027')">`,
      );
      expect(render(route, 'script', '<${a}>${v}</${a}>${v}', model)).to.equal(
        '<script>"javascript:\\u0027"</script>javascript:&#039;',
      );
    });
  }

  it('may be a name that is inserted', () => {
    const source = '<a <tiles:getAsString name="a"/>="?${v}">';
    expect(render('a definition', 'href', source, { v: '&' })).to.equal('<a href="?%26">');
  });

  it('may be a URL in a list, or the scheme of one that data ends', () => {
    expect(page(`<c:forEach items="\${[{'to': 'myapp://a'}]}" var="i"><a href="\${i.to}"></c:forEach>`)).to.equal(
      '<a href="myapp://a">',
    );
    for (const tag of ['c:url', 'c:out']) {
      expect(page(`<a href="<${tag} value="myapp://\${v}"/>">`, { v: '"' })).to.equal('<a href="myapp://&#034;">');
    }
  });

  it('may be a URL among tokens, or in spring:url', () => {
    const spring = '<%@ taglib prefix="spring" uri="http://www.springframework.org/tags" %>';
    for (const source of [
      '<c:forTokens items="myapp://a" delims="," var="u"><a href="${u}"></c:forTokens>',
      `${spring}<a href="<spring:url value="myapp://a"/>">`,
    ]) {
      expect(page(source)).to.equal('<a href="myapp://a">');
    }
  });

  it('never makes code of the data that comes with it', () => {
    const render = (source) => page(source, { v: "');run('" }, {}, { onError() {} });
    expect(render(`<a href="<c:url value="javascript:f('\${v}')"/>">`)).to.include('\\u0027);run(\\u0027');
    expect(render(`<a href="<c:out value="javascript:f('\${v}')"/>">`)).to.equal(`<a href="${BLOCKED}">`);
    expect(render(`<a href="<c:url value="javascript:f('"/>\${v}')">`)).to.include(BLOCKED);
    expect(render('<a href="<c:url value="javascript:a"><c:param name="b" value="${v}"/></c:url>">')).to.include(
      BLOCKED,
    );
  });

  it('is still a string where c:out puts it in a script', () => {
    expect(page(`<script>f(<c:out value="g('a')"/>)</script>`)).to.equal('<script>f("g(\\u0027a\\u0027)")</script>');
  });
});

describe('a name from data', () => {
  it('may have any text as its value, but must not be empty', async () => {
    expect(page('<a ${k}="${v}">', { k: 'title', v: '/a?"' })).to.equal('<a title="/a?&#034;">');
    expect(await failureOf(() => page('<a ${k}="${v}">', { v: 'a' }))).to.include({ code: 'RENDER_FAILED' });
  });
});
