import { expect } from 'chai';
import { memoryLoader } from '../../../lib/index.js';
import { check } from '../../../lib/tools/check/index.js';

async function findingsOf(source, { home = {}, files = {}, options = {}, template = '/own.html' } = {}) {
  const definitions = { home: { template, ...home } };
  const loader = memoryLoader({ '/tiles.json': JSON.stringify({ definitions }), [template]: source, ...files });
  return (await check({ loader, ...options })).findings;
}

const script = (code) => `<script>${code}</script>`;
const date = (pattern) => `<fmt:formatDate value="\${d}" pattern="${pattern}"/>`;
const price = (more = '') => `<fmt:formatNumber value="\${p}" type="currency" ${more}/>`;
const bundle = (text, name = 'messages') => ({ files: { [`/${name}.properties`]: `# It's {0}\na=${text}` } });
const cached = (cacheKey) => ({ home: { cache: '1m', cacheKey } });
const insert = (key) => `<tiles:insertAttribute value="x" cache="1m" cacheKey="${key}"/>`;
const MESSAGE = '<fmt:message key="a"/>';
const COMPAT = { options: { compat: true } };

describe('check, of pages that render but not as meant,', () => {
  // prettier-ignore
  const WARNINGS = [
    ['TEXT_AS_CONDITION', "empty a ? 'text' : a", "${name || 'Guest'}"],
    ['TEXT_AS_CONDITION', "a ? 'text' : ''", '<c:set var="a" value="${on and \'active\'}"/>'],
    ['TEXT_AS_CONDITION', 'default', '<tiles:getAsString name="a"/>', { home: { attributes: { a: { expression: "${b || 'c'}" } } } }],
    ['TEXT_AS_CONDITION', 'test="${user.admin}"', '<c:if test="user.admin">a</c:if>'],
    ['TEXT_AS_CONDITION', 'one ${', '<c:choose><c:when test="${n} > 2">a</c:when></c:choose>'],
    ['TEXT_AS_CONDITION', 'space', '<c:if test="${on} ">a</c:if>'],
    ['SCRIPT_VALUE', '\\${', script('rows.map((r) => `<li>${r.title}</li>`)')],
    ['SCRIPT_VALUE', '\\${', script('`${x}`'), COMPAT],
    ['SCRIPT_VALUE', '\\${', `<c:set var="a">${script('`${x}`')}</c:set>`],
    ['SCRIPT_VALUE', 'brackets', script('document.${f}.submit()')],
    ['SCRIPT_VALUE', 'brackets', '<a onclick="handler<c:out value="${id}"/>()">'],
    ['BOOLEAN_ATTRIBUTE', "'checked' : ''", '<input value="${a}" checked="${off}">'],
    ['BOOLEAN_ATTRIBUTE', "'disabled'", '<input disabled=${off}>', COMPAT],
    ['BOOLEAN_ATTRIBUTE', "'selected'", '<option selected="${off}">', { template: '/own.ftl' }],
    ['FORMAT_DOUBTFUL', `"yyyy-MM-dd 'DAY'"`, date("YYYY-MM-DD 'DAY'")],
    ['FORMAT_DOUBTFUL', 'currencyCode', price()],
    ['FORMAT_DOUBTFUL', "''", MESSAGE, bundle("It's {0}")],
    ['FORMAT_DOUBTFUL', "''", '<%@ taglib prefix="spring" uri="http://www.springframework.org/tags" %><spring:message code="a"/>', bundle("No '{0}'", 'messages_fr')],
    ['FORMAT_DOUBTFUL', "''", '<fmt:setBundle basename="a.b"/>', bundle("l'un {0} d'eux", 'a/b')],
    ['CACHE_KEY_CONSTANT', '"${user.id}"', '', cached('user.id')],
    ['CACHE_KEY_CONSTANT', '"${user.id}"', insert('user.id')],
    ['SLOT_UNKNOWN', '"scripts"?', '<tiles:slot name="scripts"/><tiles:asset slot="script" script="/a.js"/>'],
    ['SLOT_UNKNOWN', '<tiles:slot name="head"/>', '', { home: { assets: [{ script: '/a.js' }] } }],
  ];
  for (const [code, hint, source, setting] of WARNINGS) {
    it(`warns of ${source} ${JSON.stringify(setting) ?? ''}`, async () => {
      const findings = await findingsOf(source, setting);
      expect(findings.map((each) => [each.severity, each.code])).to.eql([['warning', code]]);
      expect(findings[0].hint).to.include(hint);
      expect(findings[0].line).to.be.a('number');
    });
  }

  // prettier-ignore
  const SOUND = [
    ["${a == 'x' || b == 'y'} ${a || 'true'} ${a ? true : 'no'} ${empty a ? 'Guest' : a}"],
    ['<c:if test="true">a</c:if><c:if test="false">a</c:if><c:if test="${a}${b}">a</c:if>'],
    [script('`\\${x} ${pageContext.request.contextPath} <c:out value="${x}"/>`') + '`${x}`'],
    [`<c:url var="u" value="/a"/>${script('fetch(`${u}`)')}`],
    [script('f(${a}, "b${c}", 1.${d}, ...${e}); return${f}; g${s.index}(); h${id + 0}() // i${j}')],
    [script('document.${f}'), COMPAT],
    ['<input checked="${on ? \'checked\' : \'\'}" data-checked="${a}" :disabled="${a}"> checked="${a}" <x-tabs selected="${i}">'],
    ['<a selected="${a}"/>', { template: '/own.xml' }],
    [date('yyyy-MM-dd') + date("YYYY-'W'ww") + date('yyyy-DDD') + date("MMM 'DD'")],
    [price('currencyCode="EUR"') + price('currencySymbol="$"') + price('pattern="0.00"')],
    [`<fmt:setLocale value="en_US"/>${price()}`],
    [price(), { files: { '/top.html': '<fmt:setLocale value="en_US" scope="request"/>' } }],
    [MESSAGE, bundle("It''s {0} '{'a'}' {1,date,d 'de' MMMM}\nb=It's")],
    [MESSAGE, bundle("It's {0}", 'log4j')],
    ['<%@ taglib prefix="bean" uri="http://struts.apache.org/tags-bean" %><bean:message key="a"/>', bundle("It's {0}")],
    [insert('u${user.id}'), cached('${user.id}')],
    ['', cached('MVEL:user.id')],
    ['', cached('{1}')],
    ['<tiles:slot/><tiles:asset script="/a.js"/><tiles:asset slot="${s}" script="/a.js"/>'],
    ['<tiles:slot name="${s}"/><tiles:asset slot="a" script="/a.js"/>'],
    ['<@tiles.slot name="a"/>', { template: '/own.ftl', home: { assets: [{ slot: 'a', script: '/a.js' }] } }],
  ];
  for (const [source, setting] of SOUND)
    it(`is silent about ${source} ${JSON.stringify(setting) ?? ''}`, async () =>
      expect(await findingsOf(source, setting)).to.eql([]));

  it('adds nothing to the errors that it has read past', async () => {
    const source = '<%@ taglib prefix="f" uri="urn:f" %><f:input disabled="${a}"/>' + script('`${a => b}`');
    expect((await findingsOf(source)).map(({ code }) => code)).to.eql(['TAG_UNKNOWN', 'EXPRESSION_SYNTAX']);
  });

  it('points at the apostrophe', async () => {
    const [finding] = await findingsOf(MESSAGE, bundle("It's {0}"));
    expect(finding).to.include({ file: '/messages.properties', line: 2, column: 5 });
  });

  it('gives the page and the line of what a tile leaves open', async () => {
    const files = { '/s.html': '<script></script>\n<c:if test="${a > 1}">b</c:if>\n <script>\nif (a <b) c();\n' };
    const [finding] = await findingsOf('<tiles:insertTemplate template="/s.html"/>', { files });
    expect(finding).to.include({ code: 'CONTEXT_UNDECIDED', file: '/s.html', line: 3, column: 2 });
    expect(finding.reason).to.include('"home"');
  });
});
