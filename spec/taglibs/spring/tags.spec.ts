import { expect } from 'chai';
import { errors, pages, render } from '../table.js';

describe("Spring's tags", () => {
  const setting = {
    options: { contextPath: '/shop' },
    files: { '/messages.properties': 'two=<b>{0}</b> {1}\nquote=it\'s "a"' },
    model: {
      v: '<i>,&',
      list: ['a,b', 1234],
      pattern: '{0}<',
      slash: '/example.org',
      error: { codes: ['absent', 'two'], arguments: ['x', 'y'] },
    },
  };
  pages(setting, [
    ['<spring:message code="two" arguments="${list}"/>', '<b>a,b</b> 1,234'],
    ['<spring:message code="two" arguments="${v}"/>', '<b>&lt;i&gt;</b> &amp;', '<b><i></b> &'],
    ['<spring:message code="two" arguments="${v},2"/>', '<b>&lt;i&gt;,&amp;</b> 2', '<b><i>,&</b> 2'],
    ['<spring:message code="two" arguments="a;b,c" argumentSeparator=";"/>', '<b>a</b> b,c'],
    ['<spring:message code="two" arguments="a"><spring:argument>b</spring:argument></spring:message>', '<b>a</b> b'],
    ['<spring:message code="two" arguments="${v}" htmlEscape="true"/>', '&lt;b&gt;&lt;i&gt;&lt;/b&gt; &amp;'],
    ['<spring:message code="quote" htmlEscape="true"/>', 'it&#039;s &#034;a&#034;', 'it&#39;s &quot;a&quot;'],
    ['<spring:message code="absent" text="<b>{0}" arguments="1" var="t"/>${t}', '<b>1'],
    ['<spring:message text="${pattern}" arguments="1"/>', '{0}&lt;', '{0}<'],
    ['[<spring:message code="absent" text="${absent}"/>]', '[]'],
    ['<spring:message message="${error}"/>', '<b>x</b> y'],
    ['<spring:htmlEscape defaultHtmlEscape="true"/><spring:escapeBody><b></spring:escapeBody>', '&lt;b&gt;'],
    [
      '<spring:url value="{a}/{/b}"><spring:param name="a" value="x/ y"/><spring:param name="b" value="x/"/></spring:url>',
      'x/%20y/x%2F',
    ],
    ['<a href="<spring:url value="myapp://a"/>">', '<a href="myapp://a">'],
    ['<a href="<spring:url value="myapp://a" htmlEscape="true"/>">', '<a href="myapp://a">'],
    ['<c:forEach items="myapp://a,b" var="u"><a href="${u}"></c:forEach>', '<a href="myapp://a"><a href="b">'],
    ['<spring:url value="/a"><spring:param name="q" value="${v}"/></spring:url>', '/shop/a?q=%3Ci%3E,%26'],
    ['<spring:url value="/a"><spring:param name="q" value="${absent}"/></spring:url>', '/shop/a?q='],
    ['<spring:url value="?q={q}"><spring:param name="q" value="&"/></spring:url>', '?q=%26', '?q=&'],
    ['<spring:url value="/{p}" context="/"><spring:param name="p" value="${slash}"/></spring:url>', '/example.org'],
  ]);
  errors(setting, [
    ['<spring:message code="twoo"/>', 'EXPRESSION_FAILED', '"two"'],
    ['<spring:bind path="a"/>', 'TAG_UNKNOWN', 'spring:bind'],
  ]);

  for (const compat of [false, true]) {
    it(`javaScriptEscape escapes once, with compat ${compat}`, () => {
      const source = `<script>'<spring:message code="quote" javaScriptEscape="true"/>'</script>`;
      const literal = render(source, { ...setting, options: { compat } }).replace(/<\/?script>/g, '');
      expect(new Function(`return ${literal}`)()).to.equal('it\'s "a"');
    });
  }
});
