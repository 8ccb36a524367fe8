import { expect } from 'chai';
import fs from 'node:fs';
import path from 'node:path';
import { tilework } from '../../support/cli.js';
import { site } from './sample-site.js';

const render = (folder, args, input = '') => tilework(folder, ['render', '--root', 'views', ...args], input);

describe('tilework render', () => {
  for (const [args, page, input] of [
    [['home'], '<main>Hi </main>'],
    [['home', '--data', '-', '--role', 'x', '--role', 'admin'], '<main>Hi &lt;b&gt;</main>Tools', '{"name":"<b>"}'],
    [['home', '--data', '-', '--compat'], '<main>Hi <b></main>', '{"name":"<b>"}'],
    [['home', '--locale', 'fr-CA'], 'Salut'],
    [['shop/rakes', '--param', 'q=a=b', '--fragment', 'body'], 'Hi a=b'],
    [['/home.html', '--data', '-'], 'Hi 9007199254740993', '{"name": 9007199254740993, /* c */}'],
    [['/home.html', '--data', '-'], 'Hi ', '{"__proto__": {"name": "x"}}'],
    [['/home.html', '--data', '-'], 'Hi Zoë', Buffer.from('\ufeff{"name":\r\n"Zoë"}', 'utf16le')],
  ]) {
    it(`prints the page alone for ${args.join(' ')} ${input ?? ''}`.replace(/[^ -~]/g, ''), async () => {
      expect(await render(site(), args, input)).to.deep.equal({ status: 0, stdout: page, stderr: '' });
    });
  }

  it('shows the source line of a fault, with a caret', async () => {
    const { status, stdout, stderr } = await render(site({ 'views/home.html': 'a\r\n\t<p>日本 ${1 +}</p>' }), ['home']);
    expect([status, stdout]).to.deep.equal([1, '']);
    expect(stderr).to.include('at /home.html:2:13\n  2 | \t<p>日本 ${1 +}</p>\n    | \t             ^\n');
  });

  for (const [data, words] of [
    ['{\n "a": oops}', '2 |  "a": oops}\n    |       ^'],
    ['[1]', 'must be a JSON object'],
    ['', 'Invalid JSON'],
    [Buffer.from('{"a":"é"}', 'latin1'), 'BAD_ENCODING'],
    [`{"a":${'['.repeat(1e5)}`, 'nesting'],
  ]) {
    it(`names the data file that is at fault: ${words.slice(0, 14)}`, async () => {
      const { status, stderr } = await render(site({ 'my data.json': data }), ['home', '--data', 'my data.json']);
      expect(status).to.equal(1);
      expect(stderr).to.include('my data.json').and.include(words);
    });
  }

  it('replaces the output only with a whole page', async () => {
    const folder = site();
    const read = () => fs.readFileSync(path.join(folder, 'out/a.html'), 'utf8');
    expect((await render(folder, ['home', '--out', 'out/a.html'])).stdout).to.equal('');
    expect((await render(folder, ['hmoe', '--out', 'out/a.html'])).stderr).to.include('Did you mean "home"');
    expect(read()).to.equal('<main>Hi </main>');
  });

  it('reads tilework.config.js, and ends although that keeps a timer', async () => {
    const folder = site({
      'tilework.config.mjs': `setInterval(() => {}, 1000);
        export default { root: 'views', watch: true, globals: { name: 'config' } };`,
      'elsewhere/x': '',
    });
    expect((await tilework(folder, ['render', 'home'])).stdout).to.include('Hi config');
    const away = await tilework(path.join(folder, 'elsewhere'), [
      'render',
      'home',
      '--config',
      '../tilework.config.mjs',
    ]);
    expect(away.stdout).to.include('Hi config');
  });

  it('reads a config in JSON, with comments, as Windows saves it', async () => {
    const config = '\uFEFF{\r\n  // The templates\r\n  "root": "views", /* and */ "globals": { "name": "é" },\r\n}';
    const folder = site({ 'tilework.config.json': Buffer.from(config, 'utf16le') });
    expect((await tilework(folder, ['render', 'home'])).stdout).to.equal('<main>Hi é</main>');
  });

  for (const [config, words] of [
    ['{\n  "root" "views" }', /Expected ":"[^]*tilework\.config\.json:2:10/],
    ['["views"]', /must be a JSON object[^]*tilework\.config\.json/],
  ]) {
    it(`says what is wrong with the config ${JSON.stringify(config)}`, async () => {
      const { status, stderr } = await render(site({ 'tilework.config.json': config }), ['home']);
      expect(status).to.equal(1);
      expect(stderr).to.match(words);
    });
  }

  it('says that it does not read a config in TypeScript', async () => {
    const { status, stderr } = await render(site({ 'tilework.config.ts': 'export default {}' }), ['home']);
    expect([status, stderr]).to.eql([0, 'tilework.config.ts is not read unless --config names it.\n']);
  });

  it('says so only once when the command fails', async () => {
    const { stderr } = await render(site({ 'tilework.config.ts': 'export default {}' }), ['hmoe']);
    expect(stderr.match(/is not read/g)).to.have.length(1);
  });

  it('says that the data is a folder', async () => {
    expect((await render(site(), ['home', '--data', 'views'])).stderr).to.include('it is a folder');
  });

  it('keeps what the application logs out of the result', async () => {
    const { stdout, stderr } = await render(site({ 'tilework.config.mjs': 'console.log("hi"); export default {}' }), [
      'home',
    ]);
    expect([stdout, stderr]).to.deep.equal(['<main>Hi </main>', 'hi\n']);
  });

  it('fails if the page can never finish', async () => {
    const folder = site({
      'tilework.config.mjs': 'export default { preparers: { p: () => new Promise(() => {}) } }',
      'views/home.html': '<tiles:insertTemplate template="/fr.html" preparer="p"/>',
    });
    const { status, stderr } = await render(folder, ['home']);
    expect(status).to.equal(1);
    expect(stderr).to.include('never settle');
  });

  it('names the config file that is at fault', async () => {
    const { status, stderr } = await render(site({ 'tilework.config.mjs': 'export default { roots: 1 }' }), ['home']);
    expect(status).to.equal(1);
    expect(stderr).to.include('tilework.config.mjs').and.include('"root"');
  });
});
