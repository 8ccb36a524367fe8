import { nodeFileTrace } from '@vercel/nft';
import { expect } from 'chai';
import { build } from 'esbuild';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import webpack from 'webpack';
import { exec } from '../support/cli.js';
import { PROJECT, scratchFolder, writeFiles } from '../support/disk.js';
import { appWith, packProject, run } from './install.js';

const FIXTURE = path.join(PROJECT, 'fixtures/deployed');
const EXPECTED = JSON.parse(fs.readFileSync(path.join(FIXTURE, 'expected.json'), 'utf8'));

const PRINT = `(async () => console.log(JSON.stringify({
  results: await app.useEverything(),
  answer: await app.answerRequest(),
  hint: await app.hintForEngine(),
  isOneCopy: required.raw === raw,
})))();`;

const TESTS = `
test('everything', async () => expect(await app.useEverything()).toEqual(${JSON.stringify(EXPECTED)}));
test('an installed engine', async () => expect(await app.hintForEngine()).toBeUndefined());
if (globalThis.Request) test('a request', async () => expect(await app.answerRequest()).toBe('Bonjour'));`;

const FILES = {
  'required.cjs': "module.exports = require('tilework');",
  'main.mjs': `import * as app from './app.mjs'; import required from './required.cjs'; import { raw } from 'tilework'; ${PRINT}`,
  'main.cjs': `const app = require('./app.cjs'), required = require('./required.cjs'), { raw } = require('tilework'); ${PRINT}`,
  'required.test.js': `const app = require('./app.cjs'); ${TESTS}`,
  'imported.test.mjs': `import * as app from './app.mjs'; ${TESTS}`,
  // The globals of Node that the jsdom environment lacks.
  'hide.js': `for (const name of ['TextDecoder', 'TextEncoder', 'ReadableStream', 'Request', 'Response', 'setImmediate', 'structuredClone'])
    delete globalThis[name];`,
};

describe('an application', function () {
  this.timeout(300_000);
  let app;
  before(async () => {
    app = writeFiles(await appWith(await packProject(), 'mustache'), FILES);
    fs.cpSync(FIXTURE, app, { recursive: true });
    await build({ entryPoints: [path.join(app, 'app.mjs')], outfile: path.join(app, 'app.cjs'), format: 'cjs' });
  });

  /** Runs a program in a folder that has no other package than those put there, and checks all that it prints. */
  async function expectToRunAlone(folder, program) {
    for (const name of ['views', 'theme', 'plugin'])
      fs.cpSync(path.join(app, name), path.join(folder, name), { recursive: true });
    const { stdout, stderr } = await exec(process.execPath, [program], { cwd: folder, env: {} });
    expect(stderr).to.equal('');
    const printed = JSON.parse(stdout);
    expect(printed).to.deep.include({ results: EXPECTED, answer: 'Bonjour', isOneCopy: true });
    return printed;
  }

  for (const [format, program] of Object.entries({ cjs: 'out.cjs', esm: 'out.mjs' })) {
    it(`runs alone after esbuild has minified it as ${format}, and says how to pass an engine`, async () => {
      const folder = scratchFolder();
      const files = { entryPoints: [path.join(app, 'main.mjs')], outfile: path.join(folder, program) };
      const { warnings } = await build({ ...files, bundle: true, minify: true, platform: 'node', format });
      expect(warnings).to.deep.equal([]);
      const { hint } = await expectToRunAlone(folder, program);
      expect(hint).to.include("import * as mustache from 'mustache'").and.include('engines: { mustache }');
    });
  }

  it("runs alone after webpack's production mode", async () => {
    const folder = scratchFolder();
    const stats = await promisify(webpack)({
      mode: 'production',
      target: 'node20',
      entry: path.join(app, 'main.mjs'),
      output: { path: folder, filename: 'out.cjs' },
      // Minifying would take most of this suite's time, and esbuild covers it.
      optimization: { minimize: false },
    });
    expect(stats.toString('errors-warnings')).to.include('compiled successfully');
    // webpack writes the paths of this machine into the bundle, so they must lead nowhere.
    fs.renameSync(path.join(app, 'node_modules'), path.join(app, 'hidden'));
    try {
      await expectToRunAlone(folder, 'out.cjs');
    } finally {
      fs.renameSync(path.join(app, 'hidden'), path.join(app, 'node_modules'));
    }
  });

  for (const program of ['main.mjs', 'main.cjs']) {
    it(`runs from the files that @vercel/nft traces from ${program}`, async () => {
      const folder = scratchFolder();
      const { fileList, warnings } = await nodeFileTrace([path.join(app, program)], { base: app });
      expect([...warnings]).to.deep.equal([]);
      for (const file of fileList) fs.cpSync(path.join(app, file), path.join(folder, file));
      await expectToRunAlone(folder, program);
    });
  }

  const asJsdom = { testEnvironmentOptions: { customExportConditions: ['browser'] }, setupFiles: ['./hide.js'] };
  for (const [title, { file = 'required.test.js', config = {}, flags = [], passed = 3 }] of Object.entries({
    'as it comes': {},
    "with jsdom's export conditions and globals": { config: asJsdom, passed: 2 },
    'in ES module mode': { file: 'imported.test.mjs', flags: ['--experimental-vm-modules'] },
  })) {
    it(`passes its tests in Jest, ${title}`, async () => {
      const jest = path.join(PROJECT, 'node_modules/jest/bin/jest.js');
      const settings = { ...config, testRegex: file, testTimeout: 60_000, cacheDirectory: scratchFolder() };
      const args = ['--runInBand', '--json', '--no-watchman', '--config', JSON.stringify(settings)];
      const report = await run(app, process.execPath, ...flags, jest, ...args);
      expect(JSON.parse(report)).to.include({ numPassedTests: passed, numTotalTests: passed });
    });
  }
});
