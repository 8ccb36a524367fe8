import { expect } from 'chai';
import fs from 'node:fs';
import path from 'node:path';
import { exec, tilework } from '../../support/cli.js';
import { PROJECT, scratchFolder, writeFiles } from '../../support/disk.js';

const TEMPLATES = ['components/card.tile', 'components/layout.tile', 'home.tile'];
const CONFIG = 'tilework.config.mjs';

const filesIn = (folder) =>
  fs
    .readdirSync(folder, { recursive: true })
    .filter((file) => !fs.lstatSync(path.join(folder, file)).isDirectory())
    .sort();
const under = (root) => TEMPLATES.map((file) => `${root}/${file}`);

describe('tilework init', () => {
  for (const [type, keyword] of Object.entries({ module: 'import', commonjs: 'require' })) {
    it(`writes a starter that works with no flag, and by the lines that it prints, in a project of type ${type}`, async () => {
      const folder = writeFiles(scratchFolder(), { 'package.json': JSON.stringify({ type }) });
      const { stdout, stderr } = await tilework(folder, ['init']);
      expect(stdout.trim().split('\n')).to.have.members([CONFIG, ...under('views')]);
      expect(stderr).to.include('npx tilework render home\n').and.include(keyword);

      const page = await tilework(folder, ['render', 'home']);
      expect(page).to.include({ status: 0, stderr: '' });
      expect(page.stdout).to.match(/^<!doctype html>[^]*<title>Welcome[^]*\.card \{[^]*<\/head>[^]*Hello, world!/);
      expect(page.stdout.match(/<article class="card">/g)).to.have.length(3);
      expect(JSON.parse((await tilework(folder, ['check', '--json'])).stdout)).to.deep.equal([]);

      const express = type === 'module' ? "import express from 'express';" : "const express = require('express');";
      writeFiles(folder, {
        'app.js': `${express} const app = express(); ${stderr.split('In an Express app:')[1]}
          const server = app.listen(0, '127.0.0.1', async () => {
            console.log(await (await fetch('http://127.0.0.1:' + server.address().port)).text());
            server.close().closeAllConnections();
          });`,
      });
      fs.mkdirSync(path.join(folder, 'node_modules'));
      fs.symlinkSync(PROJECT, path.join(folder, 'node_modules/tilework'));
      fs.symlinkSync(path.join(PROJECT, 'node_modules/express'), path.join(folder, 'node_modules/express'));
      const served = await exec(process.execPath, ['app.js'], { cwd: folder });
      expect(served.stdout, served.stderr).to.include('Hello, Ada!');
    });
  }

  for (const args of [['site/pages'], ['--root', "Bob's pages"], ['.']]) {
    it(`writes into the folder of init ${args.join(' ')}`, async () => {
      const folder = scratchFolder();
      await tilework(folder, ['init', ...args]);
      expect(filesIn(folder)).to.have.members([CONFIG, ...under(args.at(-1)).map(path.normalize)]);
      expect((await tilework(folder, ['render', 'home'])).stdout).to.include('Hello, world!');
    });
  }

  it('leaves a config file as it is, and then names the root', async () => {
    const folder = writeFiles(scratchFolder(), { 'tilework.config.json': '{}' });
    const { status, stderr } = await tilework(folder, ['init']);
    expect(status).to.equal(0);
    expect(stderr).to.include('tilework.config.json was left').and.include('render home --root views');
    expect(filesIn(folder)).to.have.members(['tilework.config.json', ...under('views')]);
  });

  it('writes no config file for a folder outside the working directory', async () => {
    const folder = scratchFolder();
    const other = scratchFolder();
    expect((await tilework(folder, ['init', other])).stderr).to.include(`--root ${other}`);
    expect([filesIn(folder), filesIn(other)]).to.deep.equal([[], TEMPLATES]);
  });

  for (const [what, files, reason] of [
    ['one of its files exists', { 'views/home.tile': 'Mine' }, 'views/home.tile exists already'],
    ['a file is in the way', { 'views/components': 'Mine' }, 'cannot be written'],
    ['a definition would hide its page', { 'views/tiles.json': '{"definitions": {"home": {}}}' }, 'a definition'],
  ]) {
    it(`writes nothing if ${what}`, async () => {
      const folder = writeFiles(scratchFolder(), files);
      const { status, stderr } = await tilework(folder, ['init']);
      expect(status).to.equal(1);
      expect(stderr).to.include(reason);
      const contents = filesIn(folder).map((file) => [file, fs.readFileSync(path.join(folder, file), 'utf8')]);
      expect(Object.fromEntries(contents)).to.deep.equal(files);
    });
  }
});
