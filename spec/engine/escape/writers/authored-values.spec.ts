import { expect } from 'chai';
import { page } from '../../../support/app.js';
import { BLOCKED, reporting } from './support.js';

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
