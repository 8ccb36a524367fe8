import { expect } from 'chai';
import { memoryLoader } from '../../../lib/index.js';
import { reportAsJson, reportAsText } from '../../../lib/tools/check/format.js';
import { check } from '../../../lib/tools/check/index.js';
import { tilework } from '../../support/cli.js';
import { scratchFolder, writeFiles } from '../../support/disk.js';

const json = (definitions) => JSON.stringify({ definitions }, null, 1);
const insert = (name, more = '') => `<tiles:insertAttribute name="${name}" ${more}/>`;
const when = (body) => `<c:if test="\${x}">${body}</c:if>`;
const FILES = { '/layout.html': insert('body'), '/text.html': 'text', '/titled.html': insert('title') };
const page = (attributes, more = {}) => ({ template: '/layout.html', attributes, ...more });

const run = (definitions, files = {}, options = {}) =>
  check({ loader: memoryLoader({ ...FILES, '/tiles.json': json(definitions), ...files }), ...options });
const codesOf = ({ findings }) => findings.map(({ severity, code }) => (severity === 'error' ? code : `~${code}`));
/** A page of one template. */
const only = (source, attributes = {}, definitions = {}, files = {}) => [
  { home: { template: '/own.html', attributes }, ...definitions },
  { '/own.html': source, ...files },
];
const engine = { renderers: { other: { extensions: ['.other'], render: () => '' } } };
const putsBody = ({ attributes }) => attributes.put('body', 'x');

/** Each row: what it is, the codes (`~` marks a warning), and the arguments of `run`. */
function table(rows) {
  for (const [title, codes, ...args] of rows) it(title, async () => expect(codesOf(await run(...args))).to.eql(codes));
}

describe('check', () => {
  describe('is silent about', () => {
    const part = { card: { template: '/titled.html' } };
    const put = '<tiles:putAttribute name="title" value="t"/>';
    const includesPut = `<jsp:include page="/put.html"/>${insert('title')}`;
    // prettier-ignore
    table([
      ['a base', { root: page({}), home: { extends: 'root', attributes: { body: 'x' } } }],
      ['a base without a template', { root: { attributes: { body: 'x' } }, home: page({}, { extends: 'root' }) }],
      ['a base that only a translation extends', { root: page({}) }, { '/tiles_fr.json': json({ home: { extends: 'root', attributes: { body: 'x' } } }) }],
      ['a pattern that is a base', { 'kind.*': page({}), home: { extends: 'kind.a', attributes: { body: 'x' } } }],
      ['a base that a pattern picks', { 'a.kind': page({}), 'p/*': { extends: '{1}.kind', attributes: { body: 'x' } } }],
      ['a pattern whose path also fits the layout', { 'p/*': { template: '/v/layout.html', attributes: { body: '/v/{1}.html' } } }, { '/v/layout.html': insert('body'), '/v/a.html': 'a' }],
      ['an insert under a condition', ...only(when(insert('side')))],
      ['ignore and defaultValue', ...only(insert('a', 'ignore="true"') + insert('b', 'defaultValue=""') + insert('c', 'ignore="${x}"'))],
      ['a computed attribute', ...only(insert('${x}'), { a: '/text.html' })],
      ['what a preparer may put', { home: page({}, { preparer: 'p' }) }, {}, { preparers: { p: putsBody } }],
      ['what a preparer may put, whatever its source', { home: page({}, { preparer: 'p' }) }, {}, { preparers: { p: ({ model }) => model } }],
      ['what an include puts for the second template that has it', ...only(['a', 'b'].map((name) => `<tiles:insertTemplate template="/${name}.html"/>`).join(''), {}, {}, { '/a.html': includesPut, '/b.html': includesPut, '/put.html': put })],
      ["what a tag's preparer may put", ...only(insert('body', 'preparer="p"')), { preparers: { p: putsBody } }],
      ['a preparer of a factory', { home: page({}, { preparer: 'p' }) }, {}, { preparerFactory: () => undefined }],
      ['a part that is given puts', ...only(`<tiles:insertDefinition name="card">${put}</tiles:insertDefinition>`, {}, part)],
      ['a part of a page without a definition', part, { '/p.html': `<tiles:insertDefinition name="card">${put}</tiles:insertDefinition>` }],
      ['a part with a computed name', ...only(`<tiles:insertDefinition name="ca\${x}">${put}</tiles:insertDefinition>`, {}, part)],
      ['a put under a condition', ...only(`<tiles:insertTemplate template="/titled.html">${when(put)}</tiles:insertTemplate>`)],
      ['a part that relies on a cascade', { home: page({ body: 'card', title: { value: 't', cascade: true } }), ...part }],
      ['an include, which shares its tile', ...only('<jsp:include page="titled.html"/>', { title: 't' })],
      ['placeholders', { 'p/*': page({ body: '/pages/{1}.html' }), 'PATH:/q/{id}': page({ body: '/pages/{id}.html' }) }, { '/pages/a.html': 'a' }],
      ['paths that are links', ...only('<tiles:getAsString name="a"/><tiles:importAttribute name="b"/>', { a: '/about.html', b: ['/site.css'] })],
      ["another engine's template", { home: { template: '/a.other', attributes: { link: '/a' } }, ...part }, { '/a.other': "<% insertDefinition('card') %>" }, engine],
      ['a definition that a template declares', ...only(`<tiles:definition name="d" extends="card">${put}</tiles:definition><tiles:insertDefinition name="d"/>`, {}, part)],
      ['recursion under a condition', ...only(when('<tiles:insertTemplate template="/own.html"/>'))],
      ['a fragment that needs its includer', ...only('<c:choose><%@ include file="f.jspf" %></c:choose>', {}, {}, { '/f.jspf': '<c:when test="${x}"/>' })],
      ['prefixes of XML', ...only('<svg:rect/><p xmlns:s="urn:s"><s:a/></p><%-- <spring:url/> --%>')],
      ['a cascaded placeholder', { 'p/*': page({ body: { value: '/{1}.html', cascade: true } }) }],
      ['a part that is its own fallback', { home: page({ body: 'safe' }), safe: { template: '/text.html', fallback: 'safe' } }],
      ['a put by a macro', { home: { template: '/m.ftl' } }, { '/m.ftl': '<#macro m><@tiles.putAttribute name="title" value="t"/></#macro><@tiles.insertTemplate template="/titled.html"><@m/></@tiles.insertTemplate>' }],
      ['a ready-made layout', { home: { extends: 'tilework.site', attributes: { title: 't', body: 'x' } } }],
      ['patterns in the right order', { 'a/b*': page({ body: 'x' }), 'a/*': page({ body: 'x' }), 'a/**': page({ body: 'x' }) }],
    ].map(([title, ...args]) => [title, [], ...args]));
  });

  describe('finds', () => {
    const loop =
      '<tiles:importAttribute name="all"/><c:forEach var="i" items="${all}"><tiles:insertAttribute value="${i}"/></c:forEach>';
    // prettier-ignore
    table([
      ['a missing parent, and nothing that follows from it', ['PARENT_NOT_FOUND'], { a: { extends: 'b' }, c: { extends: 'a' } }],
      ['an inheritance cycle', ['INHERITANCE_CYCLE'], { a: { extends: 'b' }, b: { extends: 'a' } }],
      ['a cycle of tiles', ['LIMIT_EXCEEDED'], { a: page({ body: 'b' }), b: page({ body: 'a' }) }],
      ['a cycle of definitions with no template between', ['LIMIT_EXCEEDED'], { a: { template: 'b', templateType: 'definition' }, b: { template: 'a', templateType: 'definition' } }],
      ['a missing template, once', ['TEMPLATE_NOT_FOUND'], { a: page({ body: '/no.html' }), b: page({ body: '/no.html' }) }],
      ['a missing template under a condition', ['TEMPLATE_NOT_FOUND'], ...only(when(insert('a')), { a: '/no.html' })],
      ['a missing template in a list', ['TEMPLATE_NOT_FOUND'], ...only(loop, { all: ['/text.html', '/no.html'] })],
      ["a missing template in a tag's list", ['TEMPLATE_NOT_FOUND'], ...only('<tiles:insertTemplate template="/l.html"><tiles:putListAttribute name="all"><tiles:addAttribute value="/no.html"/></tiles:putListAttribute></tiles:insertTemplate>', {}, {}, { '/l.html': loop })],
      ["a missing template in a tag's definition", ['TEMPLATE_NOT_FOUND'], ...only('<tiles:definition name="d" template="/no.html"/>')],
      ['a missing template of an engine', ['TEMPLATE_NOT_FOUND'], { home: { template: '/a.other', attributes: { body: '/no.other' } } }, { '/a.other': "insertAttribute('body')" }, engine],
      ['what a FreeMarker layout lacks', ['ATTRIBUTE_NOT_FOUND', 'TEMPLATE_NOT_FOUND'], { home: { template: '/m.ftl', templateType: 'freemarker' } }, { '/m.ftl': '<@tiles.insertAttribute name="a"/><#if x><#include "no.ftl"></#if>' }],
      ['what follows a stray end tag, or lies in an unclosed tag', ['TEMPLATE_SYNTAX', 'TEMPLATE_SYNTAX', 'TAG_INVALID'], ...only('</c:if><c:catch><c:out/>')],
      ['a missing definition', ['DEFINITION_NOT_FOUND'], ...only('<tiles:insertDefinition name="no"/>')],
      ['a missing preparer, and not what it would put', ['PREPARER_NOT_FOUND'], { home: page({}, { preparer: 'p' }) }],
      ['a missing renderer', ['RENDERER_NOT_FOUND'], { home: page({ body: { value: 'x', type: 'odd' } }) }],
      ['a page without a template', ['DEFINITION_INVALID'], { home: {} }],
      ['what a pattern lacks', ['ATTRIBUTE_NOT_FOUND'], { 'p/*': page({}) }],
      ['what a page lacks that a menu names', ['ATTRIBUTE_NOT_FOUND'], ...only('<tiles:getAsString name="active"/>', { active: 'shop' }, { shop: page({}) })],
      ['a path that leaves the root', ['PATH_REFUSED'], { home: page({ body: '/../a.html' }) }],
      ['an invalid pattern', ['PATTERN_INVALID'], { 'REGEXP:(': page({ body: 'x' }) }],
      ['a broken expression', ['EXPRESSION_SYNTAX'], { home: page({ body: { expression: '${1 +}' } }) }],
      ['a tile that ends in a script', ['CONTEXT_UNDECIDED'], { home: page({ body: '/s.html' }) }, { '/s.html': '<script>' }],
      ['a broken file, and not what it defines', ['DEFINITIONS_SYNTAX'], { root: page({}), home: { extends: 'b' } }, { '/tiles-b.xml': '<tiles-definitions><definition name="b" extends="root">' }],
      ['a file that holds no definitions', ['DEFINITION_INVALID'], {}, { '/tiles-b.xml': '<beans/>' }],
      ['a definitions file that is not there', ['FILE_UNREADABLE'], {}, {}, { definitions: ['/no.xml'] }],
      ['a scriptlet that no definition leads to', ['UNSUPPORTED'], { home: page({ body: 'x' }) }, { '/p.jsp': '<% a(); %>' }],
      ['a scriptlet that a pattern leads to', ['UNSUPPORTED'], { 'p/*': page({ body: '/p/{1}.html' }) }, { '/p/a.html': '<% a(); %>' }],
      ['an error of an include, once', ['UNSUPPORTED'], ...only('<%@ include file="i.jsp" %>', {}, {}, { '/i.jsp': '<% a(); %>', '/b.jsp': '<%@ include file="i.jsp" %>' })],
      ['several errors in one file of definitions', ['DEFINITION_INVALID', 'DEFINITION_INVALID'], { home: page({ body: 'x' }, { rol: 'a', cach: '1s' }) }],
    ]);

    it('every error of a template, each at its line', async () => {
      const lines = [
        '<%@ taglib prefix="form" uri="urn:form" %><% if (a) { %>',
        '<form:form><c:choose><c:when test="${a}">',
        '<form:input path="a"/></c:when></c:choose></form:form>',
        '<c:if tset="${a}"><c:if test="${b}">x</c:if></c:if>',
        '${1 +}<%-- <% no %> <form:input/> --%>',
        '<c:out value="<%= a %>"/>',
        '<form:input path="b"/>',
        '<%@ include file="no.jsp" %>',
        '${fn:lenght(a)}',
        insert('a'),
      ];
      const { findings } = await run(...only(lines.join('\n'), { a: '/no.html' }));
      expect(findings.map(({ line, code }) => `${line} ${code}`).slice(0, -1)).to.eql([
        ...['1 UNSUPPORTED', '2 TAG_UNKNOWN', '3 TAG_UNKNOWN', '4 TAG_INVALID', '5 EXPRESSION_SYNTAX'],
        ...['6 UNSUPPORTED', '7 TAG_UNKNOWN', '8 TEMPLATE_NOT_FOUND', '9 EXPRESSION_SYNTAX'],
      ]);
      expect(findings.at(-1).reason).to.equal('No template /no.html');
    });

    it('an attribute that is not cascaded, once for all pages and locales', async () => {
      const root = page({ title: 't', body: '/titled.html' });
      const report = await run(
        { root, a: { extends: 'root' }, b: { extends: 'root' } },
        { '/tiles_fr.json': json({}) },
      );
      expect(codesOf(report)).to.eql(['ATTRIBUTE_NOT_FOUND', '~ATTRIBUTE_UNUSED']);
      expect(report.findings[0]).to.include({ file: '/titled.html', reason: 'No attribute "title" in "a" and "b"' });
      expect(report.findings[0].hint).to.contain('has "title", but does not cascade it');
    });

    it('what one locale alone lacks', async () => {
      const report = await run({ home: page({ body: 'x' }) }, { '/tiles_fr.json': json({ home: page({}) }) });
      expect(report.findings.map(({ reason }) => reason)).to.eql(['No attribute "body" in "home", for the locale fr']);
      expect(report.summary.blocked).to.eql(['home']);
    });
  });

  describe('warns of', () => {
    const whole = page({ body: 'x' });
    // prettier-ignore
    table([
      ['a name in two files', ['~DUPLICATE_NAME'], { home: whole }, { '/tiles2.json': json({ home: whole }) }],
      ['a shadowed wildcard', ['~PATTERN_SHADOWED'], { 'a/**': whole, 'a/b/*': whole }],
      ['a shadowed regexp', ['~PATTERN_SHADOWED'], { 'a.*': whole, 'REGEXP:a\\.(\\d+)': whole }],
      ['an attribute that nothing reads', ['~ATTRIBUTE_UNUSED'], { home: page({ body: 'x', extra: 'y' }) }],
      ['a misspelt attribute', ['~LIKELY_TYPO'], ...only(insert('sidebar', 'ignore="true"'), { sidbar: 'x' })],
      ['a misspelt definition', ['~LIKELY_TYPO'], { home: page({ body: 'main.mneu' }), 'main.menu': { template: '/text.html' } }],
      ['a path without its slash', ['~LIKELY_TYPO'], { home: page({ body: 'text.html' }) }],
      ['a misspelt translation', ['~LIKELY_TYPO'], { home: whole }, { '/tiles_fr.json': json({ hoem: whole }) }],
      ['undeclared prefixes, once each', ['~PREFIX_UNDECLARED', '~PREFIX_UNDECLARED'], ...only('<spring:url/><spring:url/><tile:insertAttribute/>')],
      ['a pattern that no file fits', ['~TEMPLATE_NOT_FOUND'], { 'p/*': page({ body: '/pgaes/{1}.html' }) }],
      ['a placeholder that every page overrides', ['~TEMPLATE_NOT_FOUND'], { root: page({ body: '/no.html' }), home: { ...whole, extends: 'root' } }],
      ['a base that nothing extends yet', ['~ATTRIBUTE_NOT_FOUND'], { 'admin.base': page({}) }],
      ['a failure that is caught', ['~ATTRIBUTE_NOT_FOUND'], ...only('<tiles:insertTemplate template="/titled.html" fallback="x"/>')],
      ['what a conditional tile lacks', ['~ATTRIBUTE_NOT_FOUND'], ...only(when('<tiles:insertTemplate template="/titled.html"/>'))],
      ['what a preparer that only loads cannot put', ['~ATTRIBUTE_NOT_FOUND'], { home: page({}, { preparer: 'p' }) }, {}, { preparers: { p: { load: () => ({}) } } }],
      ['an unknown preparer under compat', ['~PREPARER_NOT_FOUND'], { home: { ...whole, preparer: 'p' } }, {}, { compat: true }],
      ['a static file that would be a broken template', ['~EXPRESSION_SYNTAX'], { home: whole }, { '/s.html': '`${a ?? b} ${c ?? d}`' }],
      ['an empty application', ['~NO_DEFINITIONS'], {}],
    ]);
  });

  describe('reports', () => {
    const definitions = {
      ready: page({ body: 'x' }),
      bare: page({}),
      one: page({ body: '/one.jsp' }),
      two: page({ body: { value: '/two.jsp', role: 'admin' } }),
    };
    const files = { '/one.jsp': '<% a(); %>', '/two.jsp': '<% b(); %>' };

    it('how many pages are ready, and the commonest cause first', async () => {
      const text = reportAsText(await run(definitions, files), () => undefined);
      expect(text.slice(text.indexOf('3 errors')).split('\n')).to.eql([
        '3 errors, 0 warnings.',
        '1 of 4 pages is ready; 2 are blocked; 1 may fail, depending on roles, data or preparers.',
        '',
        'What blocks them, most common first:',
        '  2 pages  Scriptlets',
        '             one and two',
        '  1 page   No attribute "body"',
        '             bare',
        '',
      ]);
    });

    it('the same keys for every finding', async () => {
      const [row] = JSON.parse(reportAsJson(await run({})));
      expect(row).to.have.all.keys('code', 'severity', 'file', 'line', 'column', 'message');
    });

    it('through the command, which fails for errors alone', async () => {
      const folder = writeFiles(scratchFolder(), { ...FILES, ...files, 'tiles.json': json(definitions) });
      const failed = await tilework(folder, ['check', '--json']);
      expect([failed.status, JSON.parse(failed.stdout).length, failed.stderr]).to.eql([1, 3, '']);
      const warned = await tilework(scratchFolder(), ['check']);
      expect(warned.status).to.equal(0);
      expect(warned.stdout).to.contain('0 errors, 1 warning.');
    }).timeout(30_000);
  });
});
