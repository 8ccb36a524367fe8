import { expect } from 'chai';
import { errors, pages, render } from '../table.js';

const setting = { options: { contextPath: '/shop' }, model: { v: '<i>&', nl: '\n', script: 'javascript:go()' } };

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
  errors(setting, [
    ['<c:url value="a" context="/o"/>', 'TAG_INVALID', 'must start with "/"'],
    ['<c:param name="a" value="b"/>', 'TAG_INVALID', 'must be inside url'],
  ]);
});

describe('c:redirect', () => {
  it("calls the host's function with no line break, and ends the template", () => {
    const urls = [];
    const given = { ...setting, redirect: (url) => urls.push(url) };
    expect(render('a<c:redirect url="/${nl}"><c:param name="q" value="1"/></c:redirect>b', given)).to.equal('a');
    expect(urls).to.deep.equal(['/shop/%0A?q=1']);
  });
  errors(setting, [['<c:redirect url="/"/>', 'UNSUPPORTED', 'render option "redirect"']]);
});
