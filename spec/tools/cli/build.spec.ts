import { expect } from 'chai';
import fs from 'node:fs';
import path from 'node:path';
import { tilework } from '../../support/cli.js';
import { scratchFolder, writeFiles } from '../../support/disk.js';

const definitions = {
  base: { template: '/page.html' },
  part: { template: '/page.html' },
  index: { extends: 'base', attributes: { side: { value: 'part', type: 'definition' } } },
  feed: { template: '/feed.xml' },
  'REGEXP:.*/.*': { extends: 'base' },
};
const site = (pages = []) =>
  writeFiles(scratchFolder(), {
    'views/tiles.json': JSON.stringify({ definitions }),
    'views/page.html': '${site} ${title} ${pageContext.request.locale}',
    'views/feed.xml': '<feed/>',
    'site/pages.json': JSON.stringify(pages),
    'site/rakes.json': '{"title": "Rakes"}',
    'all.json': '{"site": "Shop", "title": "None"}',
  });
const build = (folder, ...args) => tilework(folder, ['build', '--root', 'views', '--out', 'out', ...args]);
const outputOf = (folder) =>
  Object.fromEntries(
    fs
      .readdirSync(path.join(folder, 'out'), { recursive: true })
      .filter((file) => fs.statSync(path.join(folder, 'out', file)).isFile())
      .map((file) => [file, fs.readFileSync(path.join(folder, 'out', file), 'utf8')]),
  );

describe('tilework build', () => {
  it('builds the whole pages by default, in each locale', async () => {
    const folder = site();
    expect((await build(folder, '--locale', 'en', '--locale', 'fr')).stdout).to.equal('Wrote 4 pages to out.\n');
    expect(outputOf(folder)).to.have.all.keys('en/index.html', 'en/feed.xml', 'fr/index.html', 'fr/feed.xml');
    expect(outputOf(folder)['fr/index.html']).to.equal('  fr');
  });

  it('builds a page that only a locale has', async () => {
    const folder = writeFiles(site(), { 'views/tiles_fr.json': '{"definitions": {"seul": {"extends": "base"}}}' });
    await build(folder, '--locale', 'en', '--locale', 'fr');
    expect(outputOf(folder)).to.include.keys('fr/seul.html').and.not.to.have.property('en/seul.html');
  });

  it('builds a page whose name is the text of an attribute, and no part that a template inserts', async () => {
    const page = (active) => ({ template: '/menu.html', attributes: { active } });
    const folder = writeFiles(site(), {
      'views/tiles.json': JSON.stringify({
        definitions: { home: page('shop'), shop: page('none'), logo: { template: '/logo.html' } },
      }),
      'views/menu.html': '<tiles:insertDefinition name="logo"/> <tiles:getAsString name="active"/>',
      'views/logo.html': 'Logo',
    });
    await build(folder);
    expect(outputOf(folder)).to.deep.equal({ 'home.html': 'Logo shop', 'shop.html': 'Logo none' });
  });

  it('builds again into a folder under the root', async () => {
    const folder = site();
    const run = () => tilework(folder, ['build', '--root', 'views', '--out', 'views/out']);
    await run();
    expect((await run()).stdout).to.equal('Wrote 2 pages to views/out.\n');
  });

  it('never replaces its own sources', async () => {
    const folder = site([{ name: 'index', out: 'views/page.html' }]);
    for (const args of [
      ['feed', '--out', 'views'],
      ['--pages', 'site/pages.json', '--out', '.'],
    ])
      expect((await tilework(folder, ['build', '--root', 'views', ...args])).stderr).to.include('WRITE_FAILED');
    expect(fs.readFileSync(path.join(folder, 'views/page.html'), 'utf8')).to.include('${site}');
  });

  it('builds a list of names and data', async () => {
    const folder = site([
      { name: 'shop/rakes', data: 'rakes.json', locale: 'de' },
      { name: 'index', data: { title: 'Lost' }, out: '404.html', locale: 'fr' },
      { name: 'shop/', locale: 'de' },
    ]);
    await build(folder, '--pages', 'site/pages.json', '--data', 'all.json');
    expect(outputOf(folder)).to.deep.equal({
      'de/shop/rakes.html': 'Shop Rakes de',
      '404.html': 'Shop Lost fr',
      'de/shop/index.html': 'Shop None de',
    });
  });

  it('reports every failed page, and leaves the earlier output whole', async () => {
    const folder = writeFiles(site(), { 'out/index.html': 'old', 'out/nope.html': 'old' });
    const { status, stderr } = await build(folder, 'index', 'nope', 'none');
    expect(status).to.equal(1);
    expect(stderr).to.include('"nope"').and.include('"none"');
    expect(outputOf(folder)).to.deep.equal({ 'index.html': 'old', 'nope.html': 'old' });
    expect((await build(folder, 'feed', 'nope', '--keep-going')).status).to.equal(1);
    expect(outputOf(folder)).to.deep.equal({ 'index.html': 'old', 'nope.html': 'old', 'feed.xml': '<feed/>' });
  });

  for (const [pages, words] of [
    [['../escaped'], 'could leave'],
    [[{ name: 'index', out: 'a/../../escaped.html' }], 'could leave'],
    [[{ name: 'index', out: '..\\escaped.html' }], 'backslash'],
    [['link/escaped'], 'is a link'],
    [[{ name: 'index', locale: '../..' }], 'not a locale'],
    [['index', { name: 'feed', out: 'INDEX.html' }], 'both need'],
    [['a/b', { name: 'feed', out: 'a' }], 'both need'],
    [['index', `p/${'x'.repeat(300)}`], 'too long'],
    [[{ name: 'index', dta: {} }], 'Did you mean "data"'],
  ]) {
    it(`refuses ${JSON.stringify(pages).slice(0, 60)}`, async () => {
      const folder = site(pages);
      fs.mkdirSync(path.join(folder, 'out'));
      fs.symlinkSync(folder, path.join(folder, 'out/link'));
      const { status, stderr } = await build(folder, '--pages', 'site/pages.json');
      expect(stderr).to.include(words);
      expect(status).to.equal(1);
      expect(fs.readdirSync(path.join(folder, 'out'))).to.deep.equal(['link']);
      expect(fs.existsSync(path.join(folder, 'escaped.html'))).to.equal(false);
    });
  }
});
