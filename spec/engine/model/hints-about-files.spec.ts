import fs from 'node:fs';
import path from 'node:path';
import { diskLoader } from '../../../lib/index.js';
import { scratchFolder, writeFiles } from '../../support/disk.js';
import { followRemedies } from '../../support/remedies.js';

const latin = (text) => Buffer.from(text, 'latin1');
const file = (name, content) => ({ files: { [name]: content } });
const options = (given) => ({ options: given });
const A = '<tiles:insertAttribute name="a"/>';
const K = '<fmt:message key="k"/>';
const put = (rest) => ({ source: A, xml: `<put-attribute name="a" ${rest}` });
const PAGE = '<tiles-definitions><definition name="p" template="/p.html"/></tiles-definitions>';
const ownXml = (text, more = {}) => ({ source: 'P', files: { '/tiles.json': undefined, '/tiles.xml': text, ...more } });
const json = (text) => ({
  source: A,
  ...file('/tiles.json', `{ "definitions": { "p": { "template": "/p.html", ${text} } } }`),
});

describe('the hints about files', () => {
  const folder = writeFiles(scratchFolder(), {
    'views/p.html': 'P',
    'common/parts/h.html': 'H',
    'module/package.json': '// A module\n{ "name": "module", "tilework": { "root": "files" }, }',
    'module/files/m.html': 'M',
    'large/l.html': 'x'.repeat(200),
  });
  const at = (name) => path.join(folder, name);
  fs.symlinkSync('../common/parts', at('views/linked'));
  fs.symlinkSync('../module/files/m.html', at('views/of-module.html'));
  const template = (name, given) => ({ run: (tiles) => tiles.renderTemplate(name), ...options(given) });
  const large = (maxBytes) => ({ root: undefined, loader: diskLoader(at('large'), { maxBytes }) });

  // prettier-ignore
  followRemedies([
    ['Name the folder', template('/p.html', { root: at('view') }), options({ root: at('views') }), 'P'],
    ['should that be views?', template('/p.html', { root: folder, definitions: [] }), options({ root: at('views') }), 'P'],
    ['as another root', template('/linked/h.html', { root: at('views') }), options({ root: [at('views'), at('common/parts')] }), 'H'],
    ['as another root', template('/linked/h.html', { root: at('views') }), options({ root: [at('views'), at('common')] }), 'H'],
    ['as another root', template('/of-module.html', { root: at('views') }), options({ root: at('views'), modules: [at('module')] }), 'M'],
    ['For a folder, write ./', template('/m.html', { root: at('views'), modules: ['module'] }), options({ root: at('views'), modules: [`./${path.relative('.', at('module'))}`] }), 'M'],
    ['limits.fileSize', template('/l.html', { root: at('large'), limits: { fileSize: 100 } }), options({ root: at('large'), limits: { fileSize: 9000 } }), 'x'.repeat(200)],
    ['its maxBytes', template('/l.html', large(100)), options(large(200)), 'x'.repeat(200)],
    ['Separate folders', { source: '<%@ include file="a\\\\b.html" %>', ...file('/a/b.html', 'B') }, '<%@ include file="a/b.html" %>', 'B'],
    ['add ".tpl" to the option extensions', { path: '/p.tpl', source: '${1}' }, options({ extensions: ['.tpl'] }), '1'],
    ['Did you mean "/part.html"', { source: '<jsp:include page="/prat.html"/>', ...file('/part.html', 'B') }, '<jsp:include page="/part.html"/>', 'B'],
    ['Save it as UTF-8', { source: latin('é') }, { source: Buffer.from('é') }, 'é'],
    ['<meta charset="windows-1252">', { source: latin('é') }, { source: latin('<meta charset="windows-1252">é') }, '<meta charset="UTF-8">é'],
    ['the option encoding', { source: latin('é'), path: '/p.txt' }, options({ encoding: 'windows-1252' }), 'é'],
    ['the option encoding', { source: latin('é'), path: '/p.ftl' }, options({ encoding: 'windows-1252' }), 'é'],
    ['the option encoding', { source: latin('é'), path: '/p.ejs' }, options({ encoding: 'windows-1252' }), 'é'],
    ['said to be in UTF-8', { source: latin('<%@ page pageEncoding="UTF-8" %>é') }, { source: latin('<%@ page pageEncoding="Cp1252" %>é') }, 'é'],
    ['UTF-8, and declare that', { source: latin('<%@ page pageEncoding="x" %>é') }, { source: Buffer.from('<%@ page pageEncoding="UTF-8" %>é') }, 'é'],
    ['encoding="windows-1252"?>', ownXml(latin(`<!-- é -->${PAGE}`)), ownXml(latin(`<?xml version="1.0" encoding="windows-1252"?><!-- é -->${PAGE}`)), 'P'],
  ]);
});

describe('the hints about definitions', () => {
  const JSON_PAGE = '// Pages\n{ "definitions": { "p": { "template": "/p.html" } } }';
  const INNER = { source: '<tiles:insertDefinition name="inner"/>', files: { '/inner.html': A } };
  const inner = (a) => ({ definitions: { inner: { template: '/inner.html' } }, page: { attributes: { a } } });

  // prettier-ignore
  followRemedies([
    ['needs a tiles.xml or a tiles.json', ownXml(undefined), ownXml(PAGE), 'P'],
    ['see the option definitions', ownXml(undefined, { '/pages.xml': PAGE }), options({ definitions: 'pages.xml' }), 'P'],
    ['starts at the root', { ...ownXml(undefined, { '/WEB-INF/pages.xml': PAGE }), ...options({ definitions: 'pages.xml' }) }, options({ definitions: 'WEB-INF/pages.xml' }), 'P'],
    ['end the name of the file in .json', ownXml(JSON_PAGE), ownXml(undefined, { '/tiles.json': JSON_PAGE }), 'P'],
    ['leave it out of the option definitions', ownXml(PAGE, { '/tiles-beans.xml': '<beans/>' }), options({ definitions: 'tiles.xml' }), 'P'],
    ['remove it', ownXml(`<!DOCTYPE>${PAGE}`), ownXml(PAGE), 'P'],
    ['a definitions file of its own', ownXml('<!DOCTYPE t [<!ENTITY e SYSTEM "e.xml">]><tiles-definitions>&e;</tiles-definitions>'), ownXml('<tiles-definitions/>', { '/tiles-e.xml': PAGE }), 'P'],
    ['write &amp;nbsp;', put('value="&nbsp;"/>'), put('value="&amp;nbsp;"/>'), '&nbsp;'],
    ['Write it as &amp;', put('value="a & b"/>'), put('value="a &amp; b"/>'), 'a & b'],
    ['Write "<" as &lt;', put('value="<br>"/>'), put('value="&lt;br>"/>'), '<br>'],
    ['Write it as &lt;', put('>1 < 2</put-attribute>'), put('>1 &lt; 2</put-attribute>'), '1 < 2'],
    ['CDATA', put('><br/></put-attribute>'), put('><![CDATA[<br/>]]></put-attribute>'), '<br/>'],
    ['Keep one of them', put('value="1">2</put-attribute>'), put('value="1"/>'), '1'],
    ['Use a list', put(`>${'<definition template="/tilework/none.html"/>'.repeat(2)}</put-attribute>`), { source: '<tiles:importAttribute name="a"/><c:forEach var="i" items="${a}"><tiles:insertAttribute value="${i}"/></c:forEach>', xml: `<put-list-attribute name="a">${'<add-attribute><definition template="/b.html"/></add-attribute>'.repeat(2)}</put-list-attribute>`, ...file('/b.html', 'B') }, 'BB'],
    ['has the form', { source: 'P', ...file('/tiles.json', '{ "p": { "template": "/p.html" } }') }, file('/tiles.json', JSON_PAGE), 'P'],
    ['Remove or rename', json('"attributes": { "a": "1", "a": "2" }'), json('"attributes": { "a": "1" }'), '1'],
    ['Put it in quotes', json('"attributes": { "a": 12345678901234567891 }'), json('"attributes": { "a": "12345678901234567891" }'), '12345678901234567891'],
    ['as { value: … }', { source: '<tiles:importAttribute name="a"/>${a.time}', render: { definitions: { p: { template: '/p.html', attributes: { a: new Date(5) } } } } }, { render: { definitions: { p: { template: '/p.html', attributes: { a: { value: new Date(5) } } } } } }, '5'],
    ['250ms, 30s', { source: 'P', page: { cache: 'soon' } }, { page: { cache: '30s' } }, 'P'],
    ['Give it a template', { source: 'P', page: { template: undefined } }, { page: {} }, 'P'],
    ['Write {name}', { source: 'P', name: 'a/b', definitions: { 'PATH:a/{}': { extends: 'p' } } }, { definitions: { 'PATH:a/{name}': { extends: 'p' } } }, 'P'],
    ['ignore="true" if it is optional', A, '<tiles:insertAttribute name="a" ignore="true"/>', ''],
    ['ignore="true" if it is optional', '<tiles:getAsString name="a"/>', '<tiles:getAsString name="a" ignore="true"/>', ''],
    ['ignore="true" if it is optional', '<tiles:importAttribute name="a"/>', '<tiles:importAttribute name="a" ignore="true"/>', ''],
    ['ignore="true" if it may be null', { source: '<tiles:importAttribute name="a"/>', page: { attributes: { a: { expression: '${none}' } } } }, '<tiles:importAttribute name="a" ignore="true"/>', ''],
    ['Add "cascade": true', { ...INNER, ...inner('A') }, inner({ value: 'A', cascade: true }), 'A'],
    ['import it and put it again', { ...INNER, ...inner('A') }, '<tiles:importAttribute name="a"/><tiles:insertDefinition name="inner"><tiles:putAttribute name="a" value="${a}"/></tiles:insertDefinition>', 'A'],
    ['the option renderers', { source: A, page: { attributes: { a: { value: 'a', type: 'loud' } } } }, options({ renderers: { loud: (value) => value.toUpperCase() } }), 'A'],
    ['name a function of the option renderers', { source: A, page: { attributes: { a: { value: 'a', type: 'function' } } } }, { page: { attributes: { a: { value: 'a', type: 'own' } } }, ...options({ renderers: { own: () => 'A' } }) }, 'A'],
    ['Rename it to /b.html.ftl', { source: A, page: { attributes: { a: { value: '/b.html', type: 'freemarker' } } }, files: { '/b.html': '<#if true>B</#if>', '/b.html.ftl': '<#if true>B</#if>' } }, { page: { attributes: { a: { value: '/b.html.ftl', type: 'freemarker' } } } }, 'B'],
  ]);
});

describe('the hints about messages', () => {
  const bundle = (text, name = '/messages.properties') => file(name, text);
  const SPRING = '<%@ taglib prefix="spring" uri="http://www.springframework.org/tags" %><spring:message code="k"/>';
  const WITH_ARGUMENT = '<fmt:message key="k"><fmt:param value="1"/></fmt:message>';

  // prettier-ignore
  followRemedies([
    ['Write \\\\ for a backslash', { source: K, ...bundle('k=C:\\users') }, bundle('k=C:\\\\users'), 'C:\\users'],
    ["Write '{' for a brace", { source: WITH_ARGUMENT, ...bundle('k={ {0}') }, bundle("k='{' {0}''"), "{ 1'"],
    ["Write '{' for a brace", { source: WITH_ARGUMENT, ...bundle('{"k": "{ {0}"}', '/messages.json') }, bundle(`{"k": "'{' {0}''"}`, '/messages.json'), "{ 1'"],
    ["{ encoding: { '': 'windows-1250' } }", { source: K, ...bundle(latin('k=P\xf8idat zbo\x9e\xed')) }, options({ messages: { encoding: { '': 'windows-1250' } } }), 'Přidat zboží'],
    ['Type the character', { source: K, ...bundle(latin('k=\xc3\xa9\xe9')) }, bundle(Buffer.from('k=éé')), 'éé'],
    ['render in one of those locales', { source: SPRING, ...bundle('k=oui', '/messages_fr.properties') }, { render: { locale: 'fr' } }, 'oui'],
    ['a file that names no locale', { source: SPRING, ...bundle('k=oui', '/messages_fr.properties') }, bundle('k=yes'), 'yes'],
    ['see the option messages', { source: SPRING, ...bundle('k=yes', '/i18n/texts.properties') }, options({ messages: { basenames: ['texts'], folders: ['/i18n'] } }), 'yes'],
    ['Load the translations before', { source: K, ...options({ messages: { translate: async () => 'yes' } }) }, options({ messages: { translate: () => 'yes' } }), 'yes'],
  ]);
});
