import { expect } from 'chai';
import { page } from '../support/app.js';

const MODEL = {
  ok: true,
  pair: 'a&b=1',
  url: '/home',
  evil: 'javascript:x()',
  n: 42,
  query: new URLSearchParams({ a: 1, b: 'x"y' }),
};
const request = { url: `/list?a=1&b=%20'x` };
const either = (value) => `<a href="<c:if test="\${!ok}">#</c:if><c:if test="\${ok}">\${${value}}</c:if>">`;

describe('an idiom of older pages works without compat', () => {
  for (const [source, expected] of [
    [either('url'), '<a href="/home">'],
    [either('evil'), '<a href="about:invalid#blocked">'],
    ['<a href="?${pageContext.request.queryString}&c=1">', '<a href="?a=1&amp;b=%20%27x&c=1">'],
    ['<a href="?${query}">', '<a href="?a=1&amp;b=x%22y">'],
    ['<script>q = ${pageContext.request.queryString}</script>', '<script>q = "a=1\\u0026b=%20%27x"</script>'],
    ['<c:set var="on" value="false"/><script>f(<c:out value="${on}"/>)</script>', '<script>f(false)</script>'],
    [`<p style="<c:out value="\${ok ? 'display:none' : ''}"/>">`, '<p style="display:none">'],
    [
      '<script>f(<c:out value="${none}" default="1"/>, <c:out value="${url}"/>)</script>',
      '<script>f(1, "/home")</script>',
    ],
    ['<script>f(<fmt:formatNumber value="${n}" pattern="0.00"/>)</script>', '<script>f(42)</script>'],
    ['<script>f(1-<fmt:formatNumber value="${-n}"/>)</script>', '<script>f(1- -42)</script>'],
    ['<fmt:setLocale value="de"/><script>f(<fmt:formatNumber value="1500"/>)</script>', '<script>f("1.500")</script>'],
    ['<a href="/s<c:if test="${ok}">?q=</c:if>${pair}">', '<a href="/s?q=a%26b%3D1">'],
    ['<a href="<c:if test="${ok}">?q=</c:if>${pair}">', '<a href="?q=a%26b%3D1">'],
    [
      '<a href="<c:if test="${empty url}">javascript:void(0)</c:if><c:if test="${not empty url}">${url}</c:if>">',
      '<a href="/home">',
    ],
    ['<a href="<c:if test="${n == 1}">#</c:if><c:if test="${n != 1}">${url}</c:if>">', '<a href="/home">'],
    ['<c:if test="${ok}"><c:set var="ok" value="${false}"/>a</c:if><c:if test="${!ok}">b</c:if>', 'ab'],
    ['<a href="?<c:out value="${pageContext.request.queryString}"/>">', '<a href="?a=1&amp;b=%20%27x">'],
    ['<a href="<c:url value="/a?${pageContext.request.queryString}"/>">', '<a href="/a?a=1&amp;b=%20%27x">'],
    ['<c:if test="${empty param.z}"><jsp:include page="page.html?z=${pair}"/></c:if>${param.z}${param.b}', 'a&amp;b=1'],
    ['<c:if test="${empty param.z}"><c:import url="page.html?z=${pair}"/></c:if>${param.z}${param.b}', 'a&amp;b=1'],
    ['<script>f(<fmt:formatNumber value="${n}" pattern="000"/>)</script>', '<script>f("042")</script>'],
  ]) {
    it(source, () => expect(page(source, MODEL, { request })).to.equal(expected));
  }

  it('and no key of data sets a prototype in a script', () => {
    expect(page('<script>${o}</script>', { o: JSON.parse('{"a":1,"__proto__":{"admin":true}}') })).to.include(
      '>{"a":1}<',
    );
  });

  it('and a long text is escaped whole', () => {
    expect(page('${a}', { a: 'a<'.repeat(1e5) }) === 'a&lt;'.repeat(1e5)).to.equal(true);
  });
});
