import { expect } from 'chai';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { CLI } from '../../support/cli.js';
import { scratchFolder, until, writeFiles } from '../../support/disk.js';

const FILES = {
  'views/components/layout.tile':
    '<!doctype html><head><title><t:slot name="title"/></title></head><main><t:slot/></main><t:slot name="end"/>',
  'views/components/card.tile':
    '<script t:setup>const { body } = props;</script><style t:asset>p{}</style><p title="${body}"><t:slot/></p>',
  'views/components/name.tile': 'Shop',
  'views/home.tile': `<x-layout><t:group t:slot="title"><x-name/></t:group><x-card t:for="n of [1, 2]"><x-name/>\${n}</x-card><i t:slot="end" t:fragment="note">End</i></x-layout>`,
  'views/shop/rakes.tile': '${count} rakes',
  'samples/shop/rakes.json': '{ "count": 3 }',
};
const MARK = /<!--tile (\S*)-->|<!--\/tile -->/g;

describe('tilework serve, with pages by file', () => {
  let folder, server, url;
  const get = (path) => fetch(url + path);
  const textOf = async (path) => (await get(path)).text();
  const listed = async () => Array.from((await textOf('')).matchAll(/_show=[^>]*>([^<]*)/g), ([, name]) => name);

  beforeEach(async () => {
    folder = writeFiles(scratchFolder(), FILES);
    server = spawn(process.execPath, [CLI, 'serve', '--root', 'views', '--port', '0'], { cwd: folder });
    url = String(await once(server.stdout, 'data')).trim();
  });
  afterEach(() => server.kill());

  it('lists the pages and shows each with its sample data, but no component and no source', async () => {
    expect(await textOf(''))
      .to.include('<h2>Pages</h2>')
      .and.not.include('Layouts and parts');
    expect(await listed()).to.deep.equal(['home', 'shop/rakes']);
    for (const path of ['shop/rakes', '?_page=shop/rakes']) expect(await textOf(path)).to.match(/^3 rakes/);
    for (const path of ['components/card', 'components/card.tile', 'home.tile'])
      expect((await get(path)).status, path).to.equal(404);
  });

  it('reloads when a component is saved, and when a page is added', async () => {
    const events = (await get('_tilework/changes')).body.getReader();
    await events.read();
    expect(await textOf('home')).to.include('<title>Shop');

    writeFiles(folder, { 'views/components/name.tile': 'Store' });
    await events.read();
    await until(async () => (await textOf('home')).includes('<title>Store'));

    writeFiles(folder, { 'views/about.tile': 'About' });
    await until(async () => (await listed()).includes('about'));
    expect(await textOf('about')).to.match(/^About/);
    await events.cancel();
  });

  it('shows the line of a missing component', async () => {
    writeFiles(folder, { 'views/lost.tile': '\n<x-crad/>' });
    const response = await get('lost');
    expect(response.status).to.equal(500);
    expect(await response.text())
      .to.include('/lost.tile:2')
      .and.include('Did you mean');
  });

  it('outlines each component, also within a slot, and changes nothing else', async () => {
    const outlined = await textOf('home?_outline');
    expect(outlined.replace(MARK, '')).to.equal(await textOf('home'));
    expect(outlined).to.include('<title>Shop</title>').and.include('title="Shop1"');
    const nesting = Array.from(outlined.matchAll(MARK), ([, label]) =>
      label ? `${JSON.parse(decodeURIComponent(label))[0]}(` : ')',
    );
    expect(nesting.join('')).to.equal('layout(card(name())card(name()))');
  });
});
