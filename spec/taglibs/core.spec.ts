import { expect } from 'chai';
import { raw } from '../../lib/index.js';
import { app, failureOf, page } from '../support/app.js';
import { faults, pages, render } from './table.js';

const setting = {
  options: { contextPath: '/shop' },
  files: { '/part.jsp': '<b>${param.p}</b>', '/tiles.xml': '<tiles-definitions/>', '/.env': 'secret' },
  model: {
    v: '<i>&',
    lines: 'a<\nb',
    nl: '\n',
    script: 'javascript:go()',
    remote: 'https://example.org/x.jsp',
    up: '/../part.jsp',
    safe: raw('<u>x</u>'),
    map: new Map([['k', 1]]),
    set: new Set(['a', 'b']),
  },
};

describe('taglib URIs', () => {
  const USES = { core: '<x:out value="1"/>', functions: "${x:length('a')}", fmt: '<x:formatNumber value="1"/>' };
  const each = (use, uris) => {
    for (const uri of uris)
      it(uri, () => expect(page(`<%@ taglib prefix="x" uri="${uri}" %>${use}`, { one: 1 })).to.equal('1'));
  };
  for (const [name, use] of Object.entries(USES)) {
    const homes = ['http://java.sun.com/jsp/jstl/', 'http://xmlns.jcp.org/jsp/jstl/', 'jakarta.tags.', '/tags/jstl-'];
    each(
      use,
      homes.map((home) => home + name),
    );
  }
  each(USES.core, ['http://java.sun.com/jstl/core', 'http://java.sun.com/jstl/core_rt', '/WEB-INF/tld/c.tld']);
  each('<x:message text="1"/>', ['/WEB-INF/spring.tld', '/spring']);
  each('<x:authorize access="permitAll">1</x:authorize>', ['/WEB-INF/security.tld', 'http://acegisecurity.org/authz']);
  each('<x:write name="one"/>', ['http://jakarta.apache.org/struts/tags-bean', '/WEB-INF/struts-bean.tld']);
  each('<x:present name="one">1</x:present>', ['/tags/struts-logic', 'http://struts.apache.org/tags-logic-el']);
});

describe('c:url', () => {
  pages(setting, [
    [
      '<c:url var="u" value="/a?b=1"><c:param name="q" value="${v}"/></c:url><a href="${u}">',
      '<a href="/shop/a?q=%3Ci%3E%26&amp;b=1">',
      '<a href="/shop/a?q=%3Ci%3E%26&b=1">',
    ],
    ['<c:url var="u" value="/a?b&c"/><a href="${fn:escapeXml(u)}">', '<a href="/shop/a?b&amp;c">'],
    ['<c:url var="u" value="/a?b&c"/><a href="<c:out value="${u}"/>">', '<a href="/shop/a?b&amp;c">'],
    ['<a href="<c:url value="/a?b&amp;c"/>">', '<a href="/shop/a?b&amp;c">'],
    ['<a href="<c:url value="${script}"/>">', '<a href="about:invalid#blocked">', '<a href="javascript:go()">'],
    ['<c:url value="/${v}?q=${v}"/>', '/shop/&lt;i&gt;&amp;?q=%3Ci%3E%26', '/shop/<i>&?q=<i>&'],
    ['<c:url value="a"><c:param name="q">${v}</c:param></c:url>', 'a?q=%3Ci%3E%26'],
  ]);
  faults(setting, [
    ['<c:url value="a" context="/o"/>', 'TAG_INVALID', 'must start with "/"'],
    ['<c:param name="a" value="b"/>', 'TAG_INVALID', 'must be inside url'],
  ]);
});

describe('c:import', () => {
  pages(setting, [
    [
      '<c:import url="part.jsp" var="t"><c:param name="p" value="${v}"/></c:import>${t}',
      '<b>&lt;i&gt;&amp;</b>',
      '<b><i>&</b>',
    ],
  ]);
  faults(setting, [
    ['<c:import url="${remote}"/>', 'UNSUPPORTED', 'only a local path'],
    ['<c:import url="//example.org/x.jsp"/>', 'UNSUPPORTED', 'only a local path'],
    ['<c:import url="file:///part.jsp"/>', 'UNSUPPORTED', 'only a local path'],
    ['<c:import url="${up}"/>', 'PATH_REFUSED', 'part.jsp'],
    ['<c:import url="/tiles.xml"/>', 'PATH_REFUSED', 'definitions file'],
    ['<c:import url="/.env"/>', 'PATH_REFUSED', '.env'],
    ['<c:import url="${absent}"/>', 'TAG_INVALID', 'empty'],
  ]);
});

describe('c:redirect', () => {
  it("calls the host's function with no line break, and ends the template", () => {
    const urls = [];
    const given = { ...setting, redirect: (url) => urls.push(url) };
    expect(render('a<c:redirect url="/${nl}"><c:param name="q" value="1"/></c:redirect>b', given)).to.equal('a');
    expect(urls).to.deep.equal(['/shop/%0A?q=1']);
  });
  faults(setting, [['<c:redirect url="/"/>', 'UNSUPPORTED', 'render option "redirect"']]);
});

describe('c:set and c:forEach', () => {
  const MAP = '<jsp:useBean id="m" class="java.util.HashMap" scope="request"/>';
  pages(setting, [
    [`${MAP}<c:set target="\${m}" property="a"><b>\${v}</b></c:set>\${m.a}`, '<b>&lt;i&gt;&amp;</b>', '<b><i>&</b>'],
    [
      `${MAP}<c:set target="\${m}" property="a" value="1"/><c:set target="\${m}" property="a" value="\${no}"/>\${m}`,
      '{}',
    ],
    ['<c:set target="${sessionScope}" property="${nl}" value="1"/>${sessionScope[nl]}', '1'],
    ['<c:forEach var="x" items="${set}">${x}</c:forEach><c:forEach var="e" items="${map}">${e.key}</c:forEach>', 'abk'],
    ['<c:forEach var="x" items="<b>,${v}">${x}</c:forEach>', '<b>&lt;i&gt;&amp;', '<b><i>&'],
  ]);
  faults(setting, [
    ['<c:set target="${map}" property="k" value="2"/>', 'UNSUPPORTED', 'never changes its model'],
    ['<c:set target="${map}" value="2"/>', 'TAG_INVALID', '"property"'],
    ['<jsp:useBean id="cart" class="com.shop.Cart"/>', 'UNSUPPORTED', 'com.shop.Cart'],
    ['<c:forEach items="${5}"></c:forEach>', 'EXPRESSION_FAILED', 'Cannot loop over 5'],
  ]);

  it('changes a map once, though a load makes the page look ahead', async () => {
    const tile = '<tiles:insertDefinition name="slow"/>';
    const files = {
      '/page.jsp': `${MAP}<c:set var="n" value="\${m}" scope="session"/><tiles:insertTemplate template="/rest.jsp"/>`,
      '/rest.jsp': `${tile}\${n}<c:set target="\${sessionScope.n}" property="a" value="1"/>${tile}`,
      '/slow.jsp': '',
    };
    const definitions = { slow: { template: '/slow.jsp', preparer: 'slow' } };
    const tiles = app(files, definitions, { preparers: { slow: { load: async () => ({}) } } });
    expect(await tiles.renderTemplate('/page.jsp')).to.equal('{}');
  });
});

describe('fn', () => {
  const BODY = '<c:set var="b"> <b>${v}</b> </c:set>';
  pages(setting, [
    ['<c:out value="${fn:escapeXml(v)}"/>', '&lt;i&gt;&amp;', '&amp;lt;i&amp;gt;&amp;amp;'],
    ['<c:set var="e" value="${fn:escapeXml(v)}"/><p title="${e}">${e}', '<p title="&lt;i&gt;&amp;">&lt;i&gt;&amp;'],
    ["${fn:replace(fn:escapeXml(lines), nl, '<br>')}", 'a&lt;<br>b'],
    ["${fn:replace(lines, nl, '<br>')}", 'a&lt;&lt;br&gt;b', 'a<<br>b'],
    ["${fn:replace(fn:escapeXml('a'), 'a', v)}", '&lt;i&gt;&amp;', '<i>&'],
    ["${fn:join(fn:split(fn:escapeXml(lines), nl), '<br>')}", 'a&lt;<br>b'],
    ['${fn:toLowerCase(fn:substring(fn:escapeXml(v), 0, 5))}', '&lt;i'],
    [`${BODY}\${fn:toUpperCase(b)}`, '<B>&lt;I&gt;&amp;</B>', '<B><I>&</B>'],
    [`${BODY}<c:out value="\${fn:substringAfter(b, 'b>')}" escapeXml="false"/>`, '&lt;i&gt;&amp;</b>', '<i>&</b>'],
    [
      `<c:set var="a"><a href="URL"></c:set>\${fn:replace(a, 'URL', script)}`,
      '<a href="about:invalid#blocked">',
      '<a href="javascript:go()">',
    ],
    ['<c:out value="a${fn:escapeXml(v)}"/>', 'a&lt;i&gt;&amp;', 'a&amp;lt;i&amp;gt;&amp;amp;'],
    [`${BODY}<c:out value="\${v}\${b}" escapeXml="false"/>`, '<i>&<b>&lt;i&gt;&amp;</b>', '<i>&<b><i>&</b>'],
    ['${fn:trim(safe)}', '<u>x</u>'],
    ["${fn:length(map)} ${fn:length(set)} ${fn:join(set, '-')}", '1 2 a-b'],
  ]);
  faults(setting, [['${fn:length(5)}', 'EXPRESSION_FAILED', 'no length']]);

  it('counts the arguments when it compiles', async () => {
    const error = await failureOf(() => page("${false ? fn:trim('a', 'b') : ''}"));
    expect(error.message).to.include('takes 1 argument');
  });
});
