import { expect } from 'chai';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { diskLoader } from '../../../lib/engine/files/disk.js';
import { layeredLoader } from '../../../lib/engine/files/layered.js';
import { memoryLoader } from '../../../lib/engine/files/memory.js';
import { TileworkError } from '../../../lib/engine/model/errors.js';
import { scratchFolder, until, writeFiles } from '../../support/disk.js';

const fails = (action, code, words = '') => expect(action).to.throw(TileworkError, words).with.property('code', code);

/** A root, and beside it a folder whose name starts like the root's. */
function site(links = {}) {
  const files = { 'root/a.html': 'A', 'root/sub/b é.html': 'B', 'root-private/secret.html': 'S' };
  const root = path.join(writeFiles(scratchFolder(), files), 'root');
  for (const [name, target] of Object.entries(links)) fs.symlinkSync(target, path.join(root, name));
  return root;
}

describe('diskLoader', () => {
  it('reads files under a path or a file URL', () => {
    const root = site();
    for (const given of [root, pathToFileURL(root), pathToFileURL(root).href]) {
      expect(String(diskLoader(given).read('/sub/b é.html'))).to.equal('B');
    }
  });

  it('has nothing for what is no file', () => {
    const loader = diskLoader(site({ loop: 'loop', broken: 'gone' }));
    for (const name of ['/', '/sub', '/gone', '/a.html/x', '/loop', '/broken', `/${'x'.repeat(5000)}`]) {
      expect([loader.read(name), loader.exists(name)]).to.deep.equal([undefined, false]);
    }
  });

  for (const [name, words] of [
    ['/../root-private/secret.html', 'leaves the root'],
    ['sub/../../root/a.html', 'leaves the root'],
    ['/..\\root-private\\secret.html', 'backslash'],
    ['/a.html\0.txt', 'NUL'],
    ['/file.html', 'through a link'],
    ['/folder/secret.html', 'through a link'],
  ]) {
    it(`refuses ${JSON.stringify(name)}`, () => {
      const loader = diskLoader(site({ 'file.html': '../root-private/secret.html', folder: '../root-private' }));
      fails(() => loader.read(name), 'PATH_REFUSED', words);
      fails(() => loader.exists(name), 'PATH_REFUSED', words);
    });
  }

  it('lists through links that stay inside, but no hidden folder, package or circle', () => {
    const root = site({ alias: 'sub', out: '../root-private', 'sub/up': '..', 'c.html': 'a.html' });
    const loader = diskLoader(writeFiles(root, { '.git/x': '', 'node_modules/x': '' }));
    expect(loader.list()).to.deep.equal(['/a.html', '/alias/b é.html', '/c.html', '/sub/b é.html']);
    expect(String(loader.read('/c.html'))).to.equal('A');
  });

  it('follows a root that is a link to a new release', () => {
    const folder = writeFiles(scratchFolder(), { 'one/a': '1', 'two/a': '2' });
    const current = path.join(folder, 'current');
    fs.symlinkSync('one', current);
    const loader = diskLoader(current);
    fs.unlinkSync(current);
    fs.symlinkSync('two', current);
    expect(String(loader.read('/a'))).to.equal('2');
  });

  it('refuses a file that is too large, and a root that is no folder', () => {
    const root = writeFiles(site(), { large: '12345' });
    fails(() => diskLoader(root, { maxBytes: 4 }).read('/large'), 'LIMIT_EXCEEDED', '/large');
    fails(() => diskLoader(path.join(root, 'gone')), 'FILE_UNREADABLE', 'does not exist');
    fails(() => diskLoader(path.join(root, 'a.html')), 'FILE_UNREADABLE', 'not a folder');
  });

  it('reports files that are added, changed and removed', async () => {
    const [root, seen] = [site(), new Set()];
    const watcher = await diskLoader(root).watch((paths) => paths.forEach((each) => seen.add(each)), expect.fail);
    try {
      writeFiles(root, { 'node_modules/x': '', 'a.html': 'changed', 'new.html': '' });
      fs.rmSync(path.join(root, 'sub/b é.html'));
      await until(() => seen.size >= 3);
      expect([...seen]).to.have.members(['/a.html', '/new.html', '/sub/b é.html']);
    } finally {
      await watcher.close();
    }
  });
});

describe('memoryLoader', () => {
  it('serves an object or a Map as it was', () => {
    const files = { 'b.html': 'B', '/a.html': '' };
    const loaders = [memoryLoader(files), memoryLoader(new Map(Object.entries(files)))];
    files['b.html'] = 'later';
    for (const loader of loaders) {
      expect(loader.list()).to.deep.equal(['/a.html', '/b.html']);
      expect(['/a.html', '/b.html', '/constructor'].map(loader.read)).to.deep.equal(['', 'B', undefined]);
    }
  });
});

describe('layeredLoader', () => {
  it('takes a file from the first loader that has it', () => {
    const loader = layeredLoader([memoryLoader({ b: '' }), memoryLoader({ a: 'second', b: 'second' })]);
    expect(['/a', '/b', '/c'].map(loader.read)).to.deep.equal(['second', '', undefined]);
    expect(loader.list()).to.deep.equal(['/a', '/b']);
  });

  it('closes the other watchers if one cannot start', async () => {
    const [closed, failure] = [[], new Error('No watcher')];
    const watching = (watch) => ({ ...memoryLoader({}), watch });
    const loader = layeredLoader([
      watching(() => ({ close: () => closed.push(1) })),
      watching(() => Promise.reject(failure)),
    ]);
    expect(await loader.watch(expect.fail, expect.fail).catch((error) => error)).to.equal(failure);
    expect(closed).to.deep.equal([1]);
  });
});
