import { raw } from '../../../lib/index.js';
import { followRemedies } from '../../support/remedies.js';

const options = (given) => ({ options: given });
const using = (source, model) => ({ source, model });
const ftl = (source, model = {}) => ({ path: '/p.ftl', source, model });
const prepared = (preparer) => ({ page: { preparer: 'own' }, ...options({ preparers: { own: preparer } }) });
const B = { files: { '/b.html': 'B' } };

describe('the hints about tags', () => {
  const SECURITY = '<%@ taglib prefix="sec" uri="http://www.springframework.org/security/tags" %>';
  const STRUTS =
    '<%@ taglib prefix="bean" uri="http://struts.apache.org/tags-bean" %><%@ taglib prefix="logic" uri="http://struts.apache.org/tags-logic" %>';
  const tags = { a: { render: () => 'A' } };
  const LOADS = options({ preparers: { own: { load: () => ({ a: 'A' }) } } });

  // prettier-ignore
  followRemedies([
    ['Add </c:if>', '<c:if test="true">a', '<c:if test="true">a</c:if>', 'a'],
    ['Write test="…"', '<c:if test=true>a</c:if>', '<c:if test="true">a</c:if>', 'a'],
    ['End the tag with "/>"', '<c:remove var="a">b</c:remove>', '<c:remove var="a"/>', ''],
    ['write <\\%', 'a <% b', 'a <\\% b', 'a <% b'],
    ['move it to a preparer', '<%= 1 + 1 %>', { source: '${n}', ...prepared({ load: () => ({ n: 1 + 1 }) }) }, '2'],
    ['Move the directive up', '<k:out value="a"/><%@ taglib prefix="k" uri="jakarta.tags.core" %>', '<%@ taglib prefix="k" uri="jakarta.tags.core" %><k:out value="a"/>', 'a'],
    ['the option tagLibraries', '<%@ taglib prefix="f" uri="urn:f" %><f:a/>', options({ tagLibraries: [{ uris: ['urn:f'], tags }] }), 'A'],
    ['the option tagLibraries', '<%@ taglib prefix="f" tagdir="/WEB-INF/tags" %><f:a/>', options({ tagLibraries: [{ prefix: 'f', tags }] }), 'A'],
    ['the option tagLibraries', '<tiles:a/><tiles:insertAttribute value="b"/>', options({ tagLibraries: [{ prefix: 'tiles', tags }] }), 'Ab'],
    ['Write <c:choose>', '<c:if test="false">a<c:else>b</c:else></c:if>', '<c:choose><c:when test="${false}">a</c:when><c:otherwise>b</c:otherwise></c:choose>', 'b'],
    ['<%-- --%> for a comment', '<c:choose><!-- a --><c:when test="true">b</c:when></c:choose>', '<c:choose><%-- a --%><c:when test="true">b</c:when></c:choose>', 'b'],
    ['Move it into a when', '<c:choose><c:out value="a"/></c:choose>', '<c:choose><c:when test="true"><c:out value="a"/></c:when></c:choose>', 'a'],
    ['Use var', { source: '<c:import url="/b.html" varReader="r"/>', ...B }, '<c:import url="/b.html" var="r"/>${r}', 'B'],
    ["in a preparer's load", '<c:import url="https://example.com/"/>', { source: '${text}', ...prepared({ load: async () => ({ text: 'fetched' }) }) }, 'fetched'],
    ['Pass redirect:', '<c:redirect url="/a"/>', { render: { redirect() {} } }, ''],
    ['<jsp:include page="…"/>', { source: '<jsp:forward page="/b.html"/>', ...B }, '<jsp:include page="/b.html"/>', 'B'],
    ['<c:set var="…">', '<jsp:setProperty name="a" property="b" value="c"/>', '<c:set var="b" value="c"/>${b}', 'c'],
    ['choose it with <c:choose>', '<jsp:element name="${a}">x</jsp:element>', '<c:choose><c:when test="${a}"><b>x</b></c:when><c:otherwise><i>x</i></c:otherwise></c:choose>', '<i>x</i>'],
    ['<tiles:insertAttribute name="body"/>', { source: '<tiles:insertTemplate template="/b.html"><tiles:putAttribute name="body">x</tiles:putAttribute></tiles:insertTemplate>', files: { '/b.html': '<jsp:doBody/>' } }, { files: { '/b.html': '<tiles:insertAttribute name="body"/>' } }, 'x'],
    ['write scope="request"', '<jsp:useBean id="u" class="a.User"/>${u.name}', using('<jsp:useBean id="u" class="a.User" scope="request"/>${u.name}', { u: { name: 'Ann' } }), 'Ann'],
    ['make a map with', using('<c:set target="${m}" property="a" value="b"/>${m.a}', { m: {} }), '<jsp:useBean id="m" class="java.util.LinkedHashMap"/><c:set target="${m}" property="a" value="b"/>${m.a}', 'b'],
    ['Pass the result as value=', using('<tiles:putAttribute name="a" expression="${e}"/><tiles:getAsString name="a"/>', { e: '${1}' }), '<tiles:putAttribute name="a" value="${e}"/><tiles:getAsString name="a"/>', '${1}'],
    ['evaluated later', using('<tiles:putAttribute name="a" expression="${e}"/><tiles:getAsString name="a"/>', { e: '${1}' }), '<tiles:putAttribute name="a" expression="\\${e}"/><tiles:getAsString name="a"/>', '${1}'],
    ['insertDefinition or insertTemplate', { source: '<tiles:insertAttribute value="/b.html" preparer="own"/>', files: { '/b.html': '${a}' }, ...LOADS }, '<tiles:insertTemplate template="/b.html" preparer="own"/>', 'A'],
    ['Use template', { source: '<tiles:definition name="d" page="/b.html"/><tiles:insertDefinition name="d"/>', ...B }, '<tiles:definition name="d" template="/b.html"/><tiles:insertDefinition name="d"/>', 'B'],
    ["hasRole('${role}')", { ...using(`${SECURITY}<sec:authorize access="hasRole(\${role})">a</sec:authorize>`, { role: 'x' }), render: { roles: ['x'] } }, `${SECURITY}<sec:authorize access="hasRole('\${role}')">a</sec:authorize>`, 'a'],
    ['logic:present', `${STRUTS}<bean:write name="a"/>`, `${STRUTS}<logic:present name="a"><bean:write name="a"/></logic:present>`, ''],
    ['list[0] or map(key)', using(`${STRUTS}<bean:write name="a" property="m{k}]"/>`, { a: { m: { k: 1 } } }), `${STRUTS}<bean:write name="a" property="m(k)"/>`, '1'],
    ["Put text in quotes: 'T'", using(`<fmt:formatDate value="\${d}" pattern="yyyyT"/>`, { d: 0 }), `<fmt:formatDate value="\${d}" pattern="yyyy'T'"/>`, '1970T'],
    ["Write '' for an apostrophe", using(`<fmt:formatDate value="\${d}" pattern="'yy"/>`, { d: 0 }), `<fmt:formatDate value="\${d}" pattern="''yy"/>`, "'70"],
    ['use fmt:parseDate', '<fmt:formatDate value="31.12.1999" pattern="yyyy"/>', '<fmt:parseDate var="d" value="31.12.1999" pattern="dd.MM.yyyy"/><fmt:formatDate value="${d}" pattern="yyyy"/>', '1999'],
    ['such as EUR', '<fmt:formatNumber value="1" type="currency" currencyCode="€"/>', '<fmt:formatNumber value="1" type="currency" currencyCode="EUR"/>', '€1.00'],
    ['such as GMT+2', using('<fmt:formatDate value="${d}" pattern="H" timeZone="Paris"/>', { d: 0 }), '<fmt:formatDate value="${d}" pattern="H" timeZone="GMT+2"/>', '2'],
    ['limits.nesting', { source: `${'<c:if test="true">'.repeat(120)}a${'</c:if>'.repeat(120)}` }, options({ limits: { nesting: 150 } }), 'a'],
    ['limits.nesting', `\${${'('.repeat(120)}1${')'.repeat(120)}}`, options({ limits: { nesting: 500 } }), '1'],
    ['limits.pageSize', { source: 'abcdef', ...options({ limits: { pageSize: 3 } }) }, options({ limits: { pageSize: 30 } }), 'abcdef'],
  ]);
});

describe('the hints about expressions', () => {
  const USER = { user: { name: 'Ann' }, items: [1, 2], n: '7.5', date: new Date(0) };
  const el = (source) => using(source, USER);

  // prettier-ignore
  followRemedies([
    ['"n != 0"', el('${items.size() ? 1 : 2}'), '${items.size() != 0 ? 1 : 2}', '1'],
    ['"not empty x"', el('${user ? 1 : 2}'), '${not empty user ? 1 : 2}', '1'],
    ['Use its ".time"', el('${date + 1}'), '${date.time + 1}', '1'],
    ['write "+="', el("${user.name + '!'}"), "${user.name += '!'}", 'Ann!'],
    ['orElse()', '${[].stream().max().get()}', '${[].stream().max().orElse(0)}', '0'],
    ['write ${value} alone', el('<script>${JSON.stringify(user)}</script>'), '<script>${user}</script>', '<script>{"name":"Ann"}</script>'],
    ['<fmt:formatDate>', el('${Date.now()}'), '<fmt:formatDate value="${date}" pattern="yyyy"/>', '1970'],
    ['keySet()', el('${Object.keys(user)}'), '${user.keySet()} ${user.values()} ${user.size()}', '[name] [Ann] 1'],
    ['<c:url> with <c:param>', "${encodeURIComponent('a&b')}", '<c:url value="/"><c:param name="q" value="a&b"/></c:url>', '/?q=a%26b'],
    ['".intValue()"', el('${parseInt(n)}'), '${(n + 0).intValue()}', '7'],
    ["'' += value", el('${String(1)}'), "${('' += 12).length()}", '2'],
    ['the option functions', "${btoa('a')}", options({ functions: { btoa } }), 'YQ=='],
    ['in a function', el('${Array.isArray(items)}'), { source: '${isArray(items)}', ...options({ functions: { isArray: Array.isArray } }) }, 'true'],
    ['Put it in the model', '${twice(2)}', { model: { twice: (n) => n * 2 } }, '4'],
    ['the option functions', '${twice(2)}', options({ functions: { twice: (n) => n * 2 } }), '4'],
    ['in a function', '${Math.max(1, 2)}', { source: '${max(1, 2)}', ...options({ functions: { max: Math.max } }) }, '2'],
    ['"i -> i.name"', el('${items.map(i => i * 2)}'), '${items.map(i -> i * 2)}', '[2, 4]'],
    ['write "=="', '${1 === 1}', '${1 == 1}', 'true'],
    ['write "=="', '${a = 1}', '${a == 1}', 'false'],
    ['"empty a ? b : a"', '${a ?? 1}', '${empty a ? 1 : a}', '1'],
    ['"." alone', '${a?.b}', '${a.b}', ''],
    ['Write a backslash as \\\\', "${'a\\b'}", "${'a\\\\b'}", 'a\\b'],
    ['template literal', '<script>`${sum(2)}`</script>', '<script>`\\${sum(2)}`</script>', '<script>`${sum(2)}`</script>'],
    ['template literal', { source: '<script>`${sum(2)}`</script>', path: '/p.jsp' }, '<script>`\\${sum(2)}`</script>', '<script>`${sum(2)}`</script>'],
    ["return it from a preparer's load", using('${a}', { a: Promise.resolve(1) }), prepared({ load: async () => ({ a: await Promise.resolve(1) }) }), '1'],
  ]);
});

describe('the hints about escaping', () => {
  const circle = { name: 'a' };
  Object.assign(circle, { circle });
  const INSERT = '<tiles:insertTemplate template="/b.html"/>';

  // prettier-ignore
  followRemedies([
    ['join the files', { source: `${INSERT}b">`, files: { '/b.html': '<a title="' } }, '<%@ include file="/b.html" %>b">', '<a title="b">'],
    ['write &lt;', { source: '<tiles:insertAttribute name="a"/>', page: { attributes: { a: 'a <b' } } }, { page: { attributes: { a: 'a &lt;b' } } }, 'a &lt;b'],
    ['use <c:choose>', using('<c:if test="${a}"><a title="</c:if><c:if test="${b}"><script></c:if>${x}', { a: true, x: 1 }), '<c:choose><c:when test="${a}"><a title="${x}"></c:when><c:otherwise><script>${x}</script></c:otherwise></c:choose>', '<a title="1">'],
    ['use a CDATA section', using('<svg><script>a<b; ${x}</script></svg>', { x: 1 }), '<svg><script><![CDATA[a<b; ${x}]]></script></svg>', '<svg><script><![CDATA[a<b; 1]]></script></svg>'],
    ['write &lt;', using('<svg><script>a<b; ${x}</script></svg>', { x: 1 }), '<svg><script>a&lt;b; ${x}</script></svg>', '<svg><script>a&lt;b; 1</script></svg>'],
    ['double the backslash', using('<script>"\\<c:out value="${x}"/>"</script>', { x: 1 }), '<script>"\\\\<c:out value="${x}"/>"</script>', '<script>"\\\\1"</script>'],
    ['raw(url)', using('<a href="data:text/html,${x}">', { x: 'a', url: raw('data:text/html,a') }), '<a href="${url}">', '<a href="data:text/html,a">'],
    ['choosing with <c:if>', using('<a ${x}="b">', { x: 'href' }), `<a <c:if test="\${x == 'href'}">href="b"</c:if>>`, '<a href="b">'],
    ['a toJSON method', using('<script>${x}</script>', { x: circle }), { model: { x: { ...circle, toJSON: () => 1 } } }, '<script>1</script>'],
    ['the option urlSchemes', using('<a href="${x}">', { x: 'myapp:a' }), options({ urlSchemes: ['myapp'] }), '<a href="myapp:a">'],
    ['write it in the template', using('<a href="${x}">', { x: 'myapp:a', rest: 'a' }), '<a href="myapp:${rest}">', '<a href="myapp:a">'],
    ['raw(url)', using('<a href="${x}">', { x: 'javascript:a()' }), { model: { x: raw('javascript:a()') } }, '<a href="javascript:a()">'],
    ['Write url()', using('<a style="background: ${x}">', { x: 'red; color: blue', url: '/a.png' }), '<a style="background: url(${url})">', '<a style="background: url(/a.png)">'],
  ]);
});

describe('the hints about options and preparers', () => {
  const slow = { sources: [async () => ({ definitions: { late: { extends: 'p' } } })] };
  const cached = (more) => ({ page: { cache: '1m', ...more } });

  // prettier-ignore
  followRemedies([
    ['Did you mean "compat"', { source: 'P', ...options({ compatt: true }) }, options({ compat: true }), 'P'],
    ['Europe/Paris', { source: 'P', ...options({ timeZone: 'Paris' }) }, options({ timeZone: 'Europe/Paris' }), 'P'],
    ['await tiles.ready()', { source: 'P', ...options(slow), run: (tiles) => tiles.renderSync('late') }, { run: async (tiles) => (await tiles.ready(), tiles.renderSync('late')) }, 'P'],
    ['Await it first', { source: '${a}', run: (tiles) => tiles.render('p', Promise.resolve({ a: 1 })) }, { run: async (tiles) => tiles.render('p', await Promise.resolve({ a: 1 })) }, '1'],
    ['Use render() or stream()', { source: 'P', ...prepared(async () => {}), run: (tiles) => tiles.renderSync('p') }, { run: undefined }, 'P'],
    ['the option preparers', { source: 'P', page: { preparer: 'own' } }, prepared(() => {}), 'P'],
    ['return { items }', { source: '${items}', ...prepared({ load: () => [1] }) }, prepared({ load: () => ({ items: [1] }) }), '[1]'],
    ['Cache the tiles inside', { source: '<tiles:slot name="head"/><tiles:insertAttribute name="a"/>', ...cached({ attributes: { a: 'A' } }) }, { page: { attributes: { a: { value: 'A', cache: '1m' } } } }, 'A'],
    ["empty user ? 'guest' : user.id", { source: 'P', ...cached({ cacheKey: '${user.id}' }) }, cached({ cacheKey: "${empty user ? 'guest' : user.id}" }), 'P'],
    ['as in ${user.id}', { ...using('P', { user: new (class { id = 1 })() }), ...cached({ cacheKey: '${user}' }) }, cached({ cacheKey: '${user.id}' }), 'P'],
  ]);
});

describe('the hints about other languages', () => {
  // prettier-ignore
  followRemedies([
    ['name!"none"', ftl('${a.b}'), '${name!"none"} ${(a.b)!"none"}', 'none none'],
    ['x?has_content', ftl('<#if x>a</#if>', { x: 'b' }), '<#if x?? && x?has_content>a</#if>', 'a'],
    ['?number', ftl('${x * 2}', { x: '2' }), '${x?number * 2}', '4'],
    ['"as key, value"', ftl('<#list x as i></#list>', { x: { a: 1 } }), '<#list x as key, value>${key}${value}</#list>', 'a1'],
    ['Write ?c', ftl('${x}', { x: true }), '${x?c} ${x?string("yes", "no")}', 'true yes'],
    ['Write <@name', ftl('<#macro m>a</#macro>${m()}'), '<#macro m>a</#macro><@m/>', 'a'],
    ['choose with <#if>', { ...ftl('<#import x as l><@l.m/>', { x: '/l.ftl' }), files: { '/l.ftl': '<#macro m>a</#macro>' } }, '<#import "/l.ftl" as l><#if x == "/l.ftl"><@l.m/></#if>', 'a'],
    ['insertAttribute "name", option: value', { path: '/p.liquid', source: '{% insertAttribute "a" = %}' }, '{% insertAttribute "a", ignore: true %}', ''],
    ['insertAttribute(name, { … })', { path: '/p.ejs', source: "<%- insertAttribute({ name: 'a', ignore: true }) %>" }, "<%- insertAttribute('a', { ignore: true }) %>", ''],
    ['Set a variable', { path: '/p.vm', source: '#set($a.b = 1)$a.b', model: { a: new (class { b = 0 })() } }, '#set($b = 1)$b', '1'],
  ]);
});
