import { expect } from 'chai';
import { createContainer, memoryLoader } from '../../../lib/index.js';
import { check } from '../../../lib/tools/check/index.js';

const json = (definitions) => JSON.stringify({ definitions }, null, 1);
const insert = (name) => `<tiles:insertAttribute name="${name}"/>`;
const FILES = { '/layout.html': insert('body'), '/text.html': 'text' };
const run = (definitions, files = {}, options = {}) =>
  check({ loader: memoryLoader({ ...FILES, '/tiles.json': json(definitions), ...files }), ...options });

const text = { template: '/text.html' };
const page = (attributes) => ({ template: '/layout.html', attributes });
const own = (source, files, options) => [
  { home: { template: '/own.html' } },
  { '/own.html': source, ...files },
  options,
];
const card = (extension, source, templateType?) => [
  { home: { template: `/p.${extension}`, templateType }, card: page({}) },
  { [`/p.${extension}`]: source },
];
const shop = { 'shop/*': { template: '/shop/{1}.html' } };
const zip = { '/shop/a.html': insert('zip') };
const chosen = (l?) => page({ l, body: '/{options[l]}/x.html' });
const use = (key) => `<tiles:setCurrentContainer containerKey="${key}"/>`;
const containers = { a: createContainer({ loader: memoryLoader({ '/tiles.json': json({}) }) }) };
const MESSAGE = '<fmt:message key="a"/>';
const STRUTS = '<%@ taglib prefix="bean" uri="http://struts.apache.org/tags-bean" %><bean:message key="a"/>';

/** Each row: what it is, the codes (`~` marks a warning), and the arguments of `run`. */
// prettier-ignore
const ROWS = [
  ['a part of a Velocity page', [], ...card('vm', '#tiles_insertDefinition({"name":"card"})#end')],
  ['a part whose name is not the first option', [], ...card('vm', '#tiles_insertDefinition({"role":"a", "name" : "card"})#end')],
  ['a part whose name Velocity computes', [], ...card('vm', '#tiles_insertDefinition({"name":"ca$x"})#end')],
  ['a part in a Mustache section', [], ...card('mustache', '{{#insertDefinition}}card{{/insertDefinition}}')],
  ['a part that is given a name', [], ...card('ejs', "<%- insertDefinition('card', { attributes: { name: 'n' } }) %>")],
  ['a part of Handlebars in an .html file', [], ...card('html', '{{insertDefinition "card" body="x"}}', 'handlebars')],
  ['a page that Velocity does not insert', ['ATTRIBUTE_NOT_FOUND'], ...card('vm', '#tiles_insertDefinition({"name":"other"})#end')],
  ['EJS in .html files', [], { home: { template: '/p.html', templateType: 'ejs' } }, { '/p.html': '<%- include("q") %>', '/q.html': '<%- include("./in/r.html") %>', '/in/r.html': '<%= 1 %>' }],
  ['EJS behind a pattern', [], { 'p/*': { template: '/p/{1}.html', templateType: 'ejs' } }, { '/p/a.html': '<%= 1 %>' }],
  ['EJS that a loose page inserts', [], { home: text }, { '/a.html': '<%= 1 %>', '/z.jsp': '<tiles:insertTemplate template="/a.html" templateType="ejs"/>' }],
  ['EJS that is also rendered as ours', ['UNSUPPORTED'], { a: { template: '/p.html', templateType: 'ejs' }, b: { template: '/p.html' } }, { '/p.html': '<%= 1 %>' }],

  ['patterns in a cycle', ['INHERITANCE_CYCLE'], { 'a/*': { extends: 'b/{1}' }, 'b/*': { extends: 'a/{1}' }, 'c/*': { extends: 'b/{1}' } }],
  ['a regexp and a route in a cycle', ['INHERITANCE_CYCLE'], { 'REGEXP:a(\\d+)': { extends: '/b/{1}' }, 'PATH:/b/{id}': { extends: 'a{id}' } }],
  ['a pattern that grows without end', ['INHERITANCE_CYCLE'], { 'a/*': { extends: 'a/{1}{1}x' } }],
  ['a cycle that an exact name ends', [], { 'a/*': { extends: 'b/{1}' }, 'b/*': { extends: 'a/{1}' }, 'b/x': text }],
  ['a cycle that an earlier pattern ends', [], { '*.base': text, '*': { extends: '{1}.base' } }],
  ['a pattern that shortens its name', [], { 'a/*/**': { extends: 'a/{2}' }, 'a/*': text }],
  ['a computed parent that nothing fits', ['~PARENT_NOT_FOUND'], { 'a/*': { extends: 'b/{1}' } }],

  ['what every file of a pattern lacks', ['ATTRIBUTE_NOT_FOUND'], shop, zip],
  ['what one file of a pattern lacks', ['~ATTRIBUTE_NOT_FOUND'], shop, { ...zip, '/shop/b.html': 'b' }],
  ["what a pattern's body lacks", ['ATTRIBUTE_NOT_FOUND'], { 'shop/*': page({ body: '/shop/{1}.html' }) }, zip],
  ['what an exact page gives such a file', [], { ...shop, sale: { extends: 'shop/a', attributes: { zip: 'z' } } }, zip],
  ['what a loose page gives it', [], shop, { ...zip, '/p.jsp': '<tiles:insertTemplate template="/shop/a.html"><tiles:putAttribute name="zip" value="z"/></tiles:insertTemplate>' }],
  ['what another engine may give it', [], shop, { ...zip, '/p.ejs': "<%- insertTemplate('/shop/a.html', { attributes }) %>" }],
  ['what a pattern may give it', [], { ...shop, 'p/*': { extends: 'shop/{1}', attributes: { zip: 'z' } } }, zip],

  ['a placeholder beyond the wildcards', ['TEMPLATE_NOT_FOUND'], { 'shop/*': { template: '/shop/{2}.html' } }, { '/shop/a.html': 'a' }],
  ['a placeholder beyond the groups', ['PARENT_NOT_FOUND'], { 'REGEXP:(a|b)c': { extends: '{2}' } }],
  ['a placeholder that is no variable of a route', ['TEMPLATE_NOT_FOUND'], { 'PATH:/shop/{id}': { template: '/shop/{shop}.html' } }, { '/shop/a.html': 'a' }],
  ['a placeholder of a custom language', [], { 'MY:a': { template: '/shop/{7}.html' } }, { '/shop/a.html': 'a' }, { patterns: { MY: () => ({ match: () => ({}) }) } }],

  ['options without a file', ['TEMPLATE_NOT_FOUND'], { home: chosen(['a', 'b']) }],
  ['options without a list', ['ATTRIBUTE_NOT_FOUND'], { home: chosen() }, { '/a/x.html': 'x' }],
  ['what the chosen option lacks', ['ATTRIBUTE_NOT_FOUND'], { home: chosen(['a', 'b']) }, { '/b/x.html': insert('zip') }],
  ['options that are computed', [], { home: chosen([{ expression: '${a}' }, 'b']) }],
  ['options that a base leaves open', [], { root: chosen([]), home: { extends: 'root', attributes: { l: ['a'] } } }, { '/a/x.html': 'x' }],
  ['options that a preparer may put', [], { home: { ...chosen(), preparer: 'p' } }, {}, { preparers: { p: ({ attributes }) => attributes } }],

  ['a broken translation', ['FILE_UNREADABLE'], ...own(MESSAGE, { '/messages.json': '{}', '/messages_fr.json': '{"a" "b"}' })],
  ['a broken bundle that a page chose', ['FILE_UNREADABLE'], ...own(`<fmt:setBundle basename="m"/>${MESSAGE}`, { '/m.properties': 'a=\\u1' })],
  ['a broken bundle of Struts', ['FILE_UNREADABLE'], ...own(STRUTS, { '/ApplicationResources.properties': 'a=\\u1' })],
  ['a broken bundle behind translate', ['~FILE_UNREADABLE'], ...own(MESSAGE, { '/messages.json': '[]' }, { messages: { translate: String } })],
  ['a file that no tag takes for a bundle', [], { home: text }, { '/messages.json': '[]' }],

  ['an unknown container', ['INVALID_OPTION'], ...own(use('zz'))],
  ['an unknown container after a known one', ['INVALID_OPTION'], ...own(use('a') + use('zz'), {}, { containers })],
  ['known and computed containers', [], ...own(use('a') + use('${x}') + use(''), {}, { containers })],
];

describe('check, of what is computed or not ours,', () => {
  for (const [title, codes, ...args] of ROWS) {
    it(`${codes.length > 0 ? 'reports' : 'is silent about'} ${title}`, async () => {
      const { findings } = await run(...args);
      expect(findings.map(({ severity, code }) => (severity === 'error' ? code : `~${code}`))).to.eql(codes);
    });
  }

  it('offers as a parent neither the definition nor its descendants', async () => {
    const { findings } = await run({ b: { extends: 'a' }, c: { extends: 'b' }, d: { extends: 'c' } });
    expect(findings.map(({ hint }) => hint)).to.eql([undefined]);
  });

  it('names the locale that alone has a definition', async () => {
    const definitions = { b: { extends: 'a' }, home: page({ body: { value: 'a', type: 'definition' } }) };
    const { findings } = await run(definitions, { '/tiles_fr.json': json({ a: text }) });
    expect(findings.map(({ code }) => code)).to.have.members(['PARENT_NOT_FOUND', 'DEFINITION_NOT_FOUND']);
    for (const { hint } of findings) expect(hint).to.include('"a" is defined only for the locale fr');
  });
});
