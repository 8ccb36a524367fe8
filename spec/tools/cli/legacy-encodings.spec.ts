import { expect } from 'chai';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { tilework } from '../../support/cli.js';
import { scratchFolder, writeFiles } from '../../support/disk.js';

const bytes = (text) => Buffer.from(text, 'latin1');

describe('the commands, on files in legacy encodings and JSON with comments,', () => {
  const FILES = {
    'tilework.config.mjs': "export default { messages: { encoding: { '': 'windows-1250' } } };",
    'tiles.json': '// Pages\n{ "definitions": { "home": { "template": "/home.html", }, }, }',
    'home.html': bytes('<meta charset="windows-1251">\xc4\xe0 <fmt:message key="a"/> <fmt:message key="b"/>'),
    'messages.properties': bytes('a=P\xf8idat'),
    'messages.jsonc': '// Texts\n{ "b": "B", }',
  };
  const PAGE = '<meta charset="UTF-8">Да Přidat B';
  const run = async (args, files = {}) => {
    const folder = writeFiles(scratchFolder(), { ...FILES, ...files });
    return { ...(await tilework(folder, args)), at: (name) => path.join(folder, name) };
  };

  it('build a page that is UTF-8 and says so', async () => {
    const { at, stderr } = await run(['build', '--out', 'site']);
    expect(fs.readFileSync(at('site/home.html'), 'utf8'), stderr).to.equal(PAGE);
  });

  it('bundle the same page', async () => {
    const { at } = await run(['bundle', '--out', 'pages.mjs']);
    const { createContainer } = await import(pathToFileURL(at('pages.mjs')).href);
    expect(createContainer().renderSync('home')).to.equal(PAGE);
  });

  it('check them, and quote a line as it was meant', async () => {
    expect((await run(['check'])).status).to.equal(0);
    const { stdout } = await run(['check'], { 'home.html': bytes('<meta charset="windows-1251">\n\xc4\xe0 ${a +}') });
    expect(stdout).to.include('2 | Да ${a +}');
  });

  it('quote the line of a bad byte', async () => {
    const { stderr } = await run(['render', 'home'], { 'home.html': bytes('caf\xe9') });
    expect(stderr).to.include('1 | caf\ufffd');
  });
});
