import { expect } from 'chai';
import { createContainer, memoryLoader } from '../../../lib/index.js';
import { check } from '../../../lib/tools/check/index.js';
import { pageNames, roleNames } from '../../../lib/tools/graph/container.js';
import { inFolder, scratchFolder, writeFiles } from '../../support/disk.js';

const json = (definitions) => JSON.stringify({ definitions }, null, 1);
const optionsOf = (definitions, files = {}, options = {}) => ({
  loader: memoryLoader({
    '/text.html': 'text',
    '/titled.html': '<tiles:getAsString name="title"/>',
    '/tiles.json': json(definitions),
    ...files,
  }),
  ...options,
});

const whole = { template: '/text.html' };
const untitled = { template: '/titled.html' };
/** The page `home`, of one template, beside a definition `shop` of another. */
const beside = (source, attributes = {}, file = '/own.html') => [
  { home: { template: file, attributes }, shop: whole },
  { [file]: source },
];
const loop = (body) => `<tiles:importAttribute name="all"/><c:forEach var="i" items="\${all}">${body}</c:forEach>`;
const insertShop = '<tiles:insertDefinition name="shop"/>';
const insertCard =
  '<tiles:insertDefinition name="card"><tiles:putAttribute name="title" value="t"/></tiles:insertDefinition>';

/** Each row: what it is, the pages, and the arguments of `optionsOf`. */
// prettier-ignore
const ROWS = [
  ['a name that is printed', ['home', 'shop'], ...beside('<tiles:getAsString name="active"/>', { active: 'shop' })],
  ['a name that is imported', ['home', 'shop'], ...beside('<tiles:importAttribute name="active"/>${active}', { active: 'shop' })],
  ['a name of the type string', ['home', 'shop'], ...beside('<tiles:insertAttribute name="a"/>', { a: { value: 'shop', type: 'string' } })],
  ['a title that nothing reads', ['home', 'shop'], ...beside('x', { title: 'shop' })],
  ['an unread name of a page of the same layout', ['home', 'shop'], { home: { ...whole, attributes: { active: 'shop' } }, shop: whole }],
  ['a name in a list that is printed', ['home', 'shop'], ...beside(loop('${i}'), { all: ['shop'] })],
  ['a name in a definition that is replaced', ['home', 'shop'], { home: { ...untitled, attributes: { a: { value: 'shop', type: 'definition' } } }, shop: whole }, { '/tiles2.json': json({ home: whole }) }],
  ['a page that names itself', ['home', 'shop'], ...beside('<tiles:getAsString name="active"/>', { active: 'home' })],
  ['a name that another engine prints', ['home', 'shop'], ...beside("<%= getAsString('active') %>", { active: 'shop' }, '/own.ejs')],
  ["a title in another engine's layout", ['home', 'shop'], ...beside('<%= title %>', { title: 'shop' }, '/own.ejs')],
  ["a value in another engine's script", ['home', 'shop'], ...beside("<% const link = { value: 'shop' } %>", {}, '/own.ejs')],
  ['a page that a template without a definition shows', ['shop'], { shop: whole }, { '/index.jsp': insertShop }],
  ["a page that another engine's view shows", ['shop'], { shop: whole }, { '/index.ejs': "<%- insertDefinition('shop') %>" }],
  ['a page that is named like a base', ['email.template'], { 'email.template': { ...untitled, fallback: 'x' } }],

  ['a parent', ['home'], { root: whole, home: { extends: 'root' } }],
  ['an attribute that is inserted', ['home'], ...beside('<tiles:insertAttribute name="a"/>', { a: 'shop' })],
  ['a definition that a template inserts', ['home'], ...beside(insertShop)],
  ['an unread name of a definition with another template', ['home'], ...beside('x', { side: 'shop' })],
  ['a fallback', ['home'], ...beside('<tiles:insertTemplate template="/text.html" fallback="shop"/>')],
  ['an item that is inserted', ['home'], ...beside(loop('<tiles:insertAttribute value="${i}"/>'), { all: ['shop'] })],
  ['an item that is picked', ['home'], ...beside('<tiles:importAttribute name="all"/><tiles:insertAttribute value="${all[0]}"/>', { all: ['shop'] })],
  ['what another engine may insert', ['home'], ...beside('<%- insertAttribute(which) %>', { a: 'shop' }, '/own.ejs')],
  ["what another engine's partial inserts", ['home'], { home: { template: '/a.ejs' }, shop: whole }, { '/a.ejs': "<%- include('b') %>", '/b.ejs': "<%- insertDefinition('shop') %>" }],
  ['the parent of a definition that a template declares', ['home'], ...beside('<tiles:definition name="d" extends="shop"/>')],
  ['a nested definition with a name', ['home'], { home: { ...whole, attributes: { a: { definition: { name: 'inner', ...whole } } } } }],
  ['a part that a template without a definition completes', [], { card: untitled }, { '/index.jsp': insertCard }],
  ['a base that nothing extends yet', [], { 'admin.base': untitled }],

  ['files alone', ['home', 'shop/list'], {}, { '/home.tile': '<x-card/>', '/shop/list.tile': 'x', '/components/card.tile': 'x' }],
  ["settings for a page's file", ['home'], { home: { role: 'admin' } }, { '/home.tile': 'x' }],
  ["a pattern of settings for pages' files", ['admin/users'], { 'admin/*': { role: 'admin' } }, { '/admin/users.tile': 'x' }],
  ['settings that another page extends', ['about', 'home'], { about: { extends: 'home' }, home: { role: 'admin' } }, { '/home.tile': 'x', '/about.tile': 'x' }],
  ["settings for a component's file", [], { card: { cache: '1m' } }, { '/components/card.tile': 'x' }],
  ['a definition that is a component', ['home'], { card: whole }, { '/home.tile': '<x-card/>' }],
  ['a definition in the children of a component', ['home'], { card: whole, box: whole }, { '/home.tile': '<x-box><x-card/></x-box>' }],
  ['a definition that an unused component uses', [], { card: whole }, { '/components/box.tile': '<x-card/>' }],
  ['a page that has the name of a component', ['card'], {}, { '/card.tile': '<x-card/>', '/components/card.tile': 'x' }],
  ['a file that is the template of its own name', ['home'], { home: { template: '/home.tile' } }, { '/home.tile': 'x' }],
  ['files that are a template and an attribute', ['home'], { home: { template: '/frame.tile', attributes: { body: '/a.tile', unread: '/b.tile' } } }, { '/frame.tile': '<t:slot/>', '/a.tile': 'x', '/b.tile': 'x' }],
  ['a file that fits a pattern', ['home'], { home: { template: '/own.html' } }, { '/own.html': '<tiles:insertTemplate template="/parts/${x}.tile"/>', '/parts/a.tile': 'x' }],
  ['a file that is a fallback', ['home'], {}, { '/home.tile': '<x-card t:fallback="/sorry.tile"/>', '/sorry.tile': 'x', '/components/card.tile': 'x' }],
  ['a file that another engine inserts', ['home'], { home: { template: '/a.ejs' } }, { '/a.ejs': "<%- insertTemplate('/part.tile') %>", '/part.tile': 'x' }],
];

describe("an application's pages", () => {
  for (const [title, pages, ...args] of ROWS) {
    it(`are ${pages.join(' and ') || 'none'}, in check and in build, with ${title}`, async () => {
      const options = optionsOf(...args);
      const { ready, blocked, atRisk } = (await check(options)).summary;
      expect([...ready, ...blocked, ...atRisk]).to.eql(pages);
      expect(pageNames(createContainer(options), undefined)).to.eql(pages);
    });
  }

  it('include those of a module in build, though check does not count them', async () => {
    const folder = writeFiles(scratchFolder(), {
      'views/tiles.json': json({ home: { extends: 'frame' } }),
      'node_modules/theme/package.json': '{"name": "theme", "tilework": {}}',
      'node_modules/theme/tiles.json': json({ frame: whole, about: { extends: 'frame' } }),
      'node_modules/theme/text.html': 'text',
    });
    await inFolder(folder, async () => {
      const options = { root: 'views', modules: ['theme'] };
      expect((await check(options)).summary.ready).to.eql(['home']);
      expect(pageNames(createContainer(options), undefined)).to.have.members(['home', 'about']);
    });
  });

  it('include one that only another locale extends, unless it lacks something', async () => {
    const french = json({ mentions: { extends: 'about' }, seul: { extends: 'frame', attributes: { title: 'T' } } });
    const options = optionsOf({ about: whole, frame: untitled }, { '/tiles_fr.json': french });
    expect((await check(options)).summary.ready).to.have.members(['about', 'mentions', 'seul']);
    expect(pageNames(createContainer(options), 'en')).to.eql(['about']);
  });

  it('may have values that are functions or objects', async () => {
    const tiles = createContainer(optionsOf(...beside('<tiles:insertAttribute name="a"/>')));
    const attributes = { a: { value: () => 'x', type: 'function' }, b: { value: Object.create(null) } };
    tiles.define({ home: { template: '/own.html', attributes } });
    expect(pageNames(tiles, undefined)).to.have.members(['home', 'shop']);
  });

  it('include those of define(), and change with them', async () => {
    const tiles = createContainer(optionsOf({ root: whole }));
    expect(pageNames(tiles, undefined)).to.eql(['root']);
    tiles.define({ home: { extends: 'root' } });
    expect(pageNames(tiles, undefined)).to.eql(['home']);
  });
});

describe("an application's roles", () => {
  it('are those of its definitions and of the tags that they lead to', async () => {
    const source = '<tiles:insertTemplate template="/text.html" role="tag"/><tiles:getAsString name="a" role="${x}"/>';
    const attributes = { a: { value: 'x', role: 'attribute' }, all: [{ value: 'x', role: 'item' }] };
    const options = optionsOf({ home: { template: '/own.html', role: 'page', attributes } }, { '/own.html': source });
    expect(roleNames(createContainer(options), undefined)).to.eql(['attribute', 'item', 'page', 'tag']);
  });
});
