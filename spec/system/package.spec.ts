import { expect } from 'chai';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { PROJECT, scratchFolder, writeFiles } from '../support/disk.js';
import { examplesIn } from '../support/manual.js';
import { freePort } from '../support/port.js';
import { appWith, pack, packProject, run } from './install.js';

const tilework = (app, ...args) => run(app, path.join(app, 'node_modules/.bin/tilework'), ...args);

async function expectToWork(app) {
  await tilework(app, 'init');
  const page = await tilework(app, 'render', 'home');
  expect(page).to.include('Hello, world!');
  const use = "process.stdout.write(createContainer({ root: 'views' }).renderSync('home'))";
  writeFiles(app, {
    'use.mjs': `import { createContainer } from 'tilework'; import 'tilework/express'; ${use}`,
    'use.cjs': `const { createContainer } = require('tilework'); require('tilework/express'); ${use}`,
  });
  for (const file of ['use.mjs', 'use.cjs']) expect(await run(app, process.execPath, file)).to.equal(page);
}

describe('the package', function () {
  this.timeout(600_000);
  let tarball;
  before(async () => (tarball = await packProject()));

  it('is clean for publint and attw', async () => {
    expect(await run(PROJECT, 'npx', 'publint', '--strict', tarball)).to.include('All good');
    await run(PROJECT, 'npx', 'attw', tarball);
  });

  it('works from a tarball: import, require and every command', async () => {
    const app = await appWith(tarball);
    await expectToWork(app);
    expect(await tilework(app, 'list')).to.equal('home\n');
    expect(await tilework(app, 'check', '--json')).to.match(/^\[\s*\]/);
    expect(await tilework(app, 'explain', 'home')).to.include('/components/card.tile');
    writeFiles(app, { 'old/tiles.json': '{"definitions": {"home": {"template": "/home.html"}}}' });
    expect(await tilework(app, 'convert', 'old/tiles.json')).to.include('<tiles-definitions');
    expect(await tilework(app, 'build', '--out', 'site')).to.include('1 page');
    await tilework(app, 'bundle', '--out', 'pages.mjs');
    const { createContainer } = await import(pathToFileURL(path.join(app, 'pages.mjs')).href);
    expect(createContainer().renderSync('home')).to.equal(fs.readFileSync(path.join(app, 'site/home.html'), 'utf8'));

    const server = spawn(path.join(app, 'node_modules/.bin/tilework'), ['serve', '--port', '0'], { cwd: app });
    try {
      const url = String(await once(server.stdout, 'data')).trim();
      expect(await (await fetch(`${url}home`)).text()).to.include('Hello, world!');
      expect(await (await fetch(`${url}_tilework/client.js`)).text()).to.include('EventSource');
    } finally {
      server.kill();
    }
  });

  it('works from a git URL', async () => {
    const repository = scratchFolder();
    const tracked = await run(PROJECT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
    for (const file of tracked.split('\0').filter((each) => each && fs.existsSync(path.join(PROJECT, each))))
      fs.cpSync(path.join(PROJECT, file), path.join(repository, file));
    await run(repository, 'git', 'init', '--quiet');
    await run(repository, 'git', 'add', '.');
    await run(repository, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.test', 'commit', '-qm', 'Test');
    await expectToWork(await appWith(`git+${pathToFileURL(repository)}`));
  });

  it('takes a layout from a packed module, which the application partly overrides', async () => {
    const theme = writeFiles(scratchFolder(), {
      'package.json': JSON.stringify({
        name: 'theme',
        version: '1.0.0',
        tilework: { root: 'views', initializer: 'init.cjs' },
      }),
      'init.cjs': 'module.exports = () => ({ preparers: { year: ({ model }) => void (model.year = 2030) } })',
      'views/tiles.xml': `<tiles-definitions><definition name="theme.page" template="/theme/page.html" preparer="year">
        <put-attribute name="head" value="/theme/head.html"/><put-attribute name="body" value="None"/></definition></tiles-definitions>`,
      'views/theme/page.html': '<tiles:insertAttribute name="head"/>|<tiles:insertAttribute name="body"/>|${year}',
      'views/theme/head.html': 'Theme',
    });
    const app = writeFiles(await appWith(tarball, await pack(theme)), {
      'tilework.config.mjs': "export default { root: 'views', discoverModules: true }",
      'views/tiles.json': '{"definitions": {"home": {"extends": "theme.page", "attributes": {"body": "Home"}}}}',
      'views/theme/head.html': 'Mine',
    });
    expect(await tilework(app, 'render', 'home')).to.equal('Mine|Home|2030');
  });

  it("runs the README's site", async () => {
    const { files } = examplesIn(fs.readFileSync(path.join(PROJECT, 'README.md'), 'utf8'));
    const app = writeFiles(await appWith(tarball, 'express'), files);
    const PORT = await freePort();
    const server = spawn(process.execPath, ['app.mjs'], { cwd: app, env: { ...process.env, PORT } });
    try {
      await once(server.stdout, 'data');
      const text = async (path, init) => (await fetch(`http://127.0.0.1:${PORT}${path}`, init)).text();
      expect(await text('/', { headers: { 'accept-language': 'fr' } })).to.match(/Boutique[^]*0 article</);
      const headers = { 'hx-request': 'true', 'hx-target': 'aside#cart' };
      expect(await text('/add', { method: 'POST', headers })).to.equal('1 item');
    } finally {
      server.kill();
    }
  });
});
