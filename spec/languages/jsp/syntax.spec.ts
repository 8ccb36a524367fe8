import { expect } from 'chai';
import { damaged, expectPageOrFault, grammar, holdsFor } from '../../support/any-input.js';
import { app, failureOf, page } from '../../support/app.js';
import { LEAVES, PIECES, RULES } from './grammar.js';

describe('the HTML/JSP syntax', () => {
  const model = { map: { k: 'v' }, x: 'X' };
  const PAGES = [
    ['<c:out value="${map["k"]}"/><c:out value="${map[\\"k\\"]}"/>', 'vv'],
    ['<c:out value="a&quot;b \\\\ %\\> <\\% \\${x}" escapeXml="false"/>', 'a"b \\ %> <% ${x}'],
    ['<\\% \\${x} /\\$/ #{x}', '<% ${x} /\\$/ #{x}'],
    ["<c:if\n  test = '${true}'\n>a</c:if\n>", 'a'],
    ['<%@ page isELIgnored="true" %>${x}', '${x}'],
    ['<c:out value="<%=request.getContextPath()%>/a"/><![CDATA[${x}]]>', '/a<![CDATA[X]]>'],
    ['<% /* a */ // b\n %><%! %>.', '.'],
    ['<%@ taglib prefix="form" uri="urn:unknown" %><o:p>a</o:p>', '<o:p>a</o:p>'],
    ['<c:out><jsp:attribute name="value"> a${x} </jsp:attribute></c:out>', 'aX'],
    ['<c:set var="on" value="${true ? \'class=\\"on\\"\' : x}"/><li ${on}>', '<li class="on">'],
  ];
  for (const [source, expected] of PAGES) it(`reads ${source}`, () => expect(page(source, model)).to.equal(expected));

  it('reads an include that declares no encoding in that of the page', () => {
    const files = {
      '/p.jsp': '<%@ page pageEncoding="ISO-8859-1" %><%@ include file="a.jspf" %>',
      '/a.jspf': '<%@ include file="b.jspf" %><%@ include file="c.jspf" %><%@ include file="d.jspf" %>',
      '/b.jspf': Uint8Array.of(0xe9),
      '/c.jspf': Buffer.from('<%@ page pageEncoding="ISO-8859-7" %>\xe1', 'latin1'),
      '/d.jspf': Buffer.from('ü'),
    };
    expect(app(files, { p: { template: '/p.jsp' } }).renderSync('p')).to.equal('éαü');
  });

  const ERRORS = [
    ['a\n <c:if test="x">', 'TEMPLATE_SYNTAX', 2, 2, 'never closed'],
    ['<c:if test="x">\r\n</c:out>', 'TEMPLATE_SYNTAX', 2, 1, 'Expected </c:if>'],
    ['</c:if>', 'TEMPLATE_SYNTAX', 1, 1, 'not open'],
    ['<c:if test=x>', 'TEMPLATE_SYNTAX', 1, 7, 'quoted'],
    ['<c:if test="a" test="b"/>', 'TEMPLATE_SYNTAX', 1, 16, 'twice'],
    ['<%-- a', 'TEMPLATE_SYNTAX', 1, 1, '--%>'],
    ['<%@ page pageEncodng="UTF-8" %>', 'TEMPLATE_SYNTAX', 1, 1, '"pageEncoding"'],
    ['<%@ include file="page.html" %>', 'TEMPLATE_SYNTAX', 1, 1, 'includes itself'],
    ['\n<%@ include file="absent.html" %>', 'TEMPLATE_NOT_FOUND', 2, 1, '/absent.html'],
    ['<%@ taglib prefix="f" uri="urn:f" %><f:a/>', 'TAG_UNKNOWN', 1, 37, 'urn:f'],
    ['<%@ taglib prefix="f" %>', 'TEMPLATE_SYNTAX', 1, 1, '"uri"'],
    ['a<f:a/><%@ taglib prefix="f" uri="urn:f" %>', 'TEMPLATE_SYNTAX', 1, 2, 'before its taglib'],
    ['<%@ page isELIgnored="yes" %>', 'TEMPLATE_SYNTAX', 1, 1, '"true" or "false"'],
    ['<%@ include file="<%=request.getContextPath()%>" %>', 'TEMPLATE_SYNTAX', 1, 1, 'plain text'],
    ['<jsp:text><![CDATA[</jsp:text>', 'TEMPLATE_SYNTAX', 1, 11, ']]>'],
    ['<c:if test="true">a<jsp:body/></c:if>', 'TAG_INVALID', 1, 1, '<jsp:body>'],
    ['<c:foreach/>', 'TAG_UNKNOWN', 1, 1, '"forEach"'],
    ['<c:set var="a" value="b" scope="reqest"/>', 'TAG_INVALID', 1, 1, '"request"'],
    ['<c:choose><c:when tset="a"/></c:choose>', 'TAG_INVALID', 1, 11, '"test"'],
    ['<a href="<%= url %>">', 'UNSUPPORTED', 1, 10, 'scriptlet'],
    ['<c:forEach items="${3}"/>', 'EXPRESSION_FAILED', 1, 1, 'Cannot loop'],
  ];
  for (const [source, code, line, column, words] of ERRORS) {
    it(`gives the position of the error in ${JSON.stringify(source)}`, async () => {
      const error = await failureOf(() => page(source));
      expect(error).to.deep.include({ code, file: '/page.html', line, column });
      expect(error.message).to.include(words);
    });
  }

  const TEXT = '<%@ page pageEncoding="ENCODING" %>café ${x}';
  const SAVED = {
    'UTF-8 with a mark': Buffer.from(`\uFEFF${TEXT.replace('ENCODING', 'UTF-8')}`),
    'UTF-16': Buffer.from(`\uFEFF${TEXT.replace('ENCODING', 'UTF-8')}`, 'utf16le'),
    'a declared code page': Buffer.from(TEXT.replace('ENCODING', 'Cp1252'), 'latin1'),
    'the charset of its content type': Buffer.from(
      '<%-- <%@ page pageEncoding="UTF-8" %> --%><%@ page contentType="text/html; charset=ISO-8859-1" %>café ${x}',
      'latin1',
    ),
  };
  for (const [how, bytes] of Object.entries(SAVED))
    it(`reads a file in ${how}`, () => expect(page(bytes, model)).to.equal('café X'));

  it('refuses bytes that are not UTF-8 where nothing is declared', async () => {
    expect(await failureOf(() => page(Buffer.from('café', 'latin1')))).to.deep.include({
      code: 'BAD_ENCODING',
      file: '/page.html',
    });
  });

  it('gives a page or a placed error for any input', function () {
    holdsFor(this, damaged(grammar(LEAVES, RULES), PIECES), 0.15, (source) => {
      const files = {
        '/a.html': source,
        '/a.jsp': source,
        '/b.html': '${x}<tiles:insertAttribute name="a" ignore="true"/>',
      };
      const asHtml = expectPageOrFault(() => app(files).renderTemplateSync('/a.html', model));
      const asJsp = expectPageOrFault(() =>
        app(files, undefined, { compat: true }).renderTemplateSync('/a.jsp', model),
      );
      return asHtml && asJsp;
    });
  });

  const times = (count, piece) => Array.from({ length: count }, (_, index) => piece.replaceAll('@', index)).join('');
  const LARGE = {
    'sibling tags': [times(5000, '<c:if test="${x == \'X\'}">${x}</c:if>'), 'X'.repeat(5000)],
    variables: [`${times(5000, '<c:set var="v@" value="@"/>')}\${v4999}`, '4999'],
    branches: [
      `<c:choose>${times(3000, ' <c:when test="${2998 <= @}">@</c:when>')}</c:choose>`,
      `${' '.repeat(2999)}2998 `,
    ],
    escapes: [times(50_000, '\\${'), '${'.repeat(50_000)],
  };
  for (const [what, [source, expected]] of Object.entries(LARGE))
    it(`reads thousands of ${what} on one line`, () => expect(page(source, model)).to.equal(expected));

  it('nests tags up to the limit, and never beyond what the stack holds', async () => {
    const nested = (depth) => `${'<c:if test="true">'.repeat(depth)}a${'</c:if>'.repeat(depth)}`;
    const raised = { limits: { nesting: 1e6 } };
    expect([page(nested(100)), page(nested(300), {}, {}, raised)]).to.eql(['a', 'a']);
    expect(await failureOf(() => page(nested(101)))).to.include({ code: 'LIMIT_EXCEEDED', column: 1801 });
    expect(await failureOf(() => page(nested(50_000), {}, {}, raised))).to.include({ code: 'LIMIT_EXCEEDED' });
  });

  it('counts included files against the size limit', async () => {
    const twice = (index) => [`/${index}.html`, `<%@ include file="${index + 1}.html" %>`.repeat(2)];
    const files = { ...Object.fromEntries(Array.from({ length: 40 }, (_, index) => twice(index))), '/40.html': '' };
    const tiles = app(files, undefined, { limits: { fileSize: 50_000 } });
    expect((await failureOf(() => tiles.renderTemplate('/0.html'))).message).to.include('fileSize');
  });
});
