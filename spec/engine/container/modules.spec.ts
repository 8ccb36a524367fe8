import { expect } from 'chai';
import path from 'node:path';
import { createContainer } from '../../../lib/index.js';
import { failureOf } from '../../support/app.js';
import { scratchFolder, until, writeFiles } from '../../support/disk.js';

const json = (definitions) => JSON.stringify({ definitions });

/** The files of an installed module. */
function installed(name, files, manifest = {}) {
  const all = { 'package.json': JSON.stringify({ name, type: 'module', tilework: {}, ...manifest }), ...files };
  return Object.fromEntries(Object.entries(all).map(([file, text]) => [`node_modules/${name}/${file}`, text]));
}
const starting = (name, body, manifest = {}) =>
  installed(name, { 'init.js': body }, { tilework: { initializer: 'init.js' }, ...manifest });
const logging = (name, manifest = {}) =>
  starting(
    name,
    `export default ({ globals: { log } }) => (log.push('+${name}'), { close: () => log.push('-${name}') })`,
    manifest,
  );

const THEME = installed('theme', {
  'tiles.json': json({
    base: { template: '/layout.html', attributes: { head: '/head.html' } },
    title: { template: '/head.html' },
    'p/*': { template: '/head.html' },
  }),
  'tiles_fr.json': json({ title: { template: '/fr.html' } }),
  'layout.html': '[<tiles:insertAttribute name="head"/>]',
  'head.html': 'theme',
  'fr.html': 'thème',
});

function open(files, options) {
  const folder = writeFiles(scratchFolder(), { 'views/.keep': '', ...files });
  return Object.assign(createContainer({ root: path.join(folder, 'views'), ...options }), { folder });
}

describe('modules', () => {
  it('supply definitions, their translations and templates', () => {
    const tiles = open({ ...THEME, 'views/tiles.json': json({ home: { extends: 'base' } }) }, { modules: ['theme'] });
    expect(tiles.renderSync('home')).to.equal('[theme]');
    expect(tiles.renderSync('title', {}, { locale: 'fr' })).to.equal('thème');
    expect(tiles.list().map(({ file }) => file)).to.include('theme:/tiles.json');
  });

  it("yield to the application's templates, names and patterns, in every locale", () => {
    const own = json({ title: { template: '/own.html' }, 'p/**': { template: '/own.html' } });
    const tiles = open(
      { ...THEME, 'views/tiles.json': own, 'views/own.html': 'own', 'views/head.html': 'mine' },
      { modules: ['theme'] },
    );
    expect(['base', 'title', 'p/a'].map((name) => tiles.renderSync(name, {}, { locale: 'fr' }))).to.deep.equal([
      '[mine]',
      'own',
      'own',
    ]);
  });

  it('override those listed before them', () => {
    const files = { ...THEME, ...installed('dark', { 'head.html': 'dark' }) };
    expect(open(files, { modules: ['theme', 'dark'] }).renderSync('base')).to.equal('[dark]');
    expect(open(files, { modules: ['dark', 'theme'] }).renderSync('base')).to.equal('[theme]');
  });

  it('come after those they depend on, wherever those are listed', () => {
    const files = { ...THEME, ...installed('dark', { 'head.html': 'dark' }, { dependencies: { theme: '1' } }) };
    expect(open(files, { modules: ['dark', 'theme'] }).renderSync('base')).to.equal('[dark]');
  });

  it('are found among the dependencies, start after their own, and close once in reverse', async () => {
    const log = [];
    const files = {
      'package.json': JSON.stringify({
        dependencies: { a: '1', plain: '1', c: '1' },
        devDependencies: { d: '1' },
      }),
      ...logging('a', { dependencies: { b: '1' } }),
      ...logging('b', { peerDependencies: { a: '1' } }),
      ...logging('c'),
      ...logging('d'),
      ...installed('plain', {}, { tilework: undefined }),
    };
    open(files, { globals: { log } });
    expect(log).to.deep.equal([]);
    const tiles = open(files, { discoverModules: true, globals: { log } });
    await tiles.close();
    await tiles.close();
    expect(log).to.deep.equal(['+b', '+a', '+c', '-c', '-a', '-b']);
  });

  it('report the dependencies that cannot be searched, as after bundling, unless they are optional', () => {
    const manifest = {
      dependencies: { tilework: '1', theme: '1', gone: '1', extra: '1' },
      optionalDependencies: { extra: '1' },
      peerDependencies: { peer: '1' },
    };
    const reasons = [];
    const onError = ({ code, reason }) => reasons.push(`${code} ${reason}`);
    const tiles = open({ ...THEME, 'package.json': JSON.stringify(manifest) }, { discoverModules: true, onError });
    expect(tiles.renderSync('base')).to.equal('[theme]');
    expect(reasons).to.have.length(1);
    expect(reasons[0]).to.match(/^MODULE_FAILED .*not installed.*: gone$/);
  });

  it('take comments in their manifest, and place a fault in it', async () => {
    const manifest = (text) => ({ ...THEME, 'node_modules/theme/package.json': text });
    const tiles = open(manifest('\uFEFF{ // The theme\n "tilework": {}, }'), { modules: ['theme'] });
    expect(tiles.renderSync('base')).to.equal('[theme]');
    const error = await failureOf(() => open(manifest('{\n "tilework" {} }'), { modules: ['theme'] }));
    expect(error).to.include({ code: 'MODULE_FAILED', line: 2, column: 13 });
  });

  it('register preparers, tags and renderers, even after a wait', async () => {
    const init = `await 0; export default async () => ({
      preparers: { a: ({ model }) => void (model.a = 'module'), b: ({ model }) => void (model.b = 'module') },
      tagLibraries: [{ prefix: 'ui', tags: { hi: { render: () => 'hi' } } }],
      renderers: { loud: (text) => text.toUpperCase() },
    })`;
    const tiles = open(
      {
        ...starting('kit', init),
        'views/tiles.json': json({
          home: { template: '/a.html', preparer: 'a', attributes: { x: { value: 'x', type: 'loud' } } },
        }),
        'views/a.html':
          '${a} <ui:hi/> <tiles:insertAttribute name="x"/> <tiles:insertTemplate template="/b.html" preparer="b"/>',
        'views/b.html': '${b}',
      },
      { modules: ['kit'], preparers: { b: ({ model }) => void (model.b = 'app') } },
    );
    expect(await tiles.render('home')).to.equal('module hi X app');
  });

  for (const [files, words] of [
    [starting('bad', 'export default () => { throw new Error("no database") }'), 'bad failed to start: no database'],
    [starting('bad', 'export default () => ({ preparer: {} })'), 'Did you mean "preparers"'],
    [starting('bad', 'export const a = 1'), 'must be a function'],
    [installed('bad', { 'tiles.json': '{' }), 'bad:/tiles.json:1:2'],
  ]) {
    it(`close those that started when the start fails: ${words}`, async () => {
      const log = [];
      const error = await failureOf(() =>
        open({ ...logging('a'), ...files }, { modules: ['a', 'bad'], globals: { log } }),
      );
      expect(error.message).to.include(words);
      await until(() => log.length === 2);
      expect(log).to.deep.equal(['+a', '-a']);
    });
  }

  for (const [manifest, words] of [
    [{ name: 'other', tilework: undefined }, 'no "tilework" key'],
    [{ tilework: { roots: 'a' } }, 'Did you mean "root"'],
    [{ tilework: { root: 'gone' } }, 'does not exist'],
    [{ tilework: { definitions: 'gone.xml' } }, 'gone.xml'],
  ]) {
    it(`say what is wrong with ${JSON.stringify(manifest)}`, async () => {
      const error = await failureOf(() => open(installed('bad', {}, manifest), { modules: ['bad'] }));
      expect(error.message).to.include(words).and.include('bad');
    });
  }

  it('say what to install', async () => {
    expect((await failureOf(() => open({}, { modules: ['absent-theme'] }))).message).to.include(
      'npm install absent-theme',
    );
  });

  it('reload under watch, if they are folders', async () => {
    const module = writeFiles(scratchFolder(), { 'package.json': '{"tilework": {}}', 'a.html': 'one' });
    const tiles = open({}, { modules: [module], watch: true });
    try {
      await tiles.ready();
      writeFiles(module, { 'a.html': 'two' });
      await until(() => tiles.renderTemplateSync('/a.html') === 'two');
      writeFiles(tiles.folder, { 'views/a.html': 'three' });
      await until(() => tiles.renderTemplateSync('/a.html') !== 'two');
      expect(tiles.renderTemplateSync('/a.html')).to.equal('three');
    } finally {
      await tiles.close();
    }
  });
});
