import { expect } from 'chai';
import fs from 'node:fs';
import path from 'node:path';
import { tilework } from '../../support/cli.js';
import { scratchFolder, writeFiles } from '../../support/disk.js';

const FILES = {
  'tilework.config.json': '{ "root": "views" }',
  'views/components/layout.tile': '<h1><t:slot name="title"/></h1><t:slot/>',
  'views/index.tile': '<x-layout title="Home"><p t:fragment="greeting">Hi ${name ?? "you"}</p></x-layout>',
  'views/shop/rakes.tile': '<x-layout title="Rakes">${request.locale}</x-layout>',
  'views/feed.xml.tile': '<feed/>',
  'views/robots.txt.tile': '${"a&b"}',
};
const HOME = '<h1>Home</h1><p>Hi you</p>';

const site = (files = {}) => writeFiles(scratchFolder(), { ...FILES, ...files });
const json = (definitions) => JSON.stringify({ definitions });
const builtIn = (folder) =>
  fs.readdirSync(path.join(folder, 'out'), { recursive: true }).filter((file) => path.extname(file) !== '');

describe('pages by file, with no definitions', () => {
  it('are rendered by name, with or without the extension, and in fragments', async () => {
    const folder = site();
    for (const name of ['index', 'index.tile', '/index.tile'])
      expect(await tilework(folder, ['render', name])).to.include({ stdout: HOME, stderr: '' });
    const args = ['render', 'index', '--fragment', 'greeting', '--data', '-'];
    expect((await tilework(folder, args, '{"name": "<Ann>"}')).stdout).to.equal('Hi &lt;Ann&gt;');
  });

  it('are listed, without the components', async () => {
    const folder = site();
    expect((await tilework(folder, ['list'])).stdout).to.equal('feed.xml\nindex\nrobots.txt\nshop/rakes\n');
    const [, index] = JSON.parse((await tilework(folder, ['list', '--json'])).stdout);
    expect(index).to.deep.equal({ name: 'index', pattern: false, template: '/index.tile', file: '/index.tile' });
  });

  it('are all built, in each locale', async () => {
    const folder = site();
    const result = await tilework(folder, ['build', '--out', 'out', '--locale', 'en', '--locale', 'fr']);
    expect(result).to.include({ stdout: 'Wrote 8 pages to out.\n', stderr: '' });
    const files = ['feed.xml', 'index.html', 'robots.txt', 'shop/rakes.html'];
    expect(builtIn(folder)).to.have.members(files.flatMap((file) => [`en/${file}`, `fr/${file}`]));
    expect(fs.readFileSync(path.join(folder, 'out/fr/shop/rakes.html'), 'utf8')).to.equal('<h1>Rakes</h1>fr');
  });

  it('are built by name, with or without the extension', async () => {
    const folder = site();
    expect((await tilework(folder, ['build', '--out', 'out', 'index.tile', 'feed.xml'])).stderr).to.equal('');
    expect(builtIn(folder)).to.have.members(['index.html', 'feed.xml']);
  });

  it('fail the build if they are broken', async () => {
    const folder = site({ 'views/a.tile': '<p t:if="a">', 'views/b.tile': '<x-gone/>', 'views/c.tile': '${absent}' });
    const { status, stdout, stderr } = await tilework(folder, ['build', '--out', 'out']);
    expect([status, stdout]).to.deep.equal([1, 'Wrote 0 pages to out; 3 pages failed.\n']);
    for (const name of ['a', 'b', 'c']) expect(stderr).to.include(`/${name}.tile:1:`);
  });
});

describe('pages by file, beside definitions', () => {
  it('are built with the settings of a definition that has no template', async () => {
    const folder = site({
      'views/tiles.json': json({ about: { attributes: { who: 'Us' } }, 'shop/*': { attributes: { a: 'b' } } }),
      'views/about.tile': '<t:slot name="who"/>',
    });
    expect((await tilework(folder, ['build', '--out', 'out'])).stderr).to.equal('');
    expect(builtIn(folder)).to.include.members(['about.html', 'shop/rakes.html']);
    expect(fs.readFileSync(path.join(folder, 'out/about.html'), 'utf8')).to.equal('Us');
  });

  it('are named by the build if it leaves them out', async () => {
    const folder = site({
      'views/tiles.json': json({
        old: { template: '/old.html', attributes: { menu: '/menu.tile' } },
        'shop/*': { template: '/old.html' },
      }),
      'views/old.html': '<tiles:insertAttribute name="menu"/>',
      'views/menu.tile': 'Menu',
    });
    const { status, stderr } = await tilework(folder, ['build', '--out', 'out']);
    expect(status).to.equal(0);
    expect(stderr.trim().split('\n')).to.deep.equal([
      'Left out /menu.tile: it is a part of other pages. To build it alone, name "menu".',
      'Left out /shop/rakes.tile: the name "shop/rakes" belongs to a definition with another template.',
    ]);
  });

  it('do not exist for an application that lists .tile in its extensions', async () => {
    const folder = writeFiles(scratchFolder(), {
      'tilework.config.json': '{ "root": "views", "extensions": [".tile"] }',
      'views/tiles.json': json({ home: { template: '/old.tile' } }),
      'views/old.tile': '<x-a><c:if test="${empty name}">Nobody</c:if></x-a>',
    });
    expect((await tilework(folder, ['render', 'home'])).stdout).to.equal('<x-a>Nobody</x-a>');
    expect((await tilework(folder, ['list'])).stdout).to.equal('home\n');
    expect((await tilework(folder, ['render', 'old'])).stderr).to.include('DEFINITION_NOT_FOUND');
    expect(await tilework(folder, ['build', '--out', 'out'])).to.include({
      stdout: 'Wrote 1 page to out.\n',
      stderr: '',
    });
  });
});
