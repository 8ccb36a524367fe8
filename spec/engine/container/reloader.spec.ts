import { expect } from 'chai';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { createContainer } from '../../../lib/index.js';
import { failureOf, gate } from '../../support/app.js';
import { PROJECT, scratchFolder, until, writeFiles } from '../../support/disk.js';

const definitions = (title, more = {}) =>
  JSON.stringify({
    definitions: {
      page: { template: '/layout.html', attributes: { title, body: '/body.html' } },
      unused: { template: '/unused.html' },
      ...more,
    },
  });

describe('reloading under watch', () => {
  let root, tiles, errors, reloads, held;

  beforeEach(async () => {
    root = writeFiles(scratchFolder(), {
      'tiles.json': definitions('one'),
      'layout.html':
        '<tiles:getAsString name="title"/><%@ include file="part.jspf" %><tiles:insertAttribute name="body"/>',
      'part.jspf': ':',
      'body.html': 'A',
      'unused.html': 'old',
      'broken.html': '<c:if>',
    });
    [errors, reloads, held] = [[], 0, gate()];
    tiles = createContainer({
      root,
      watch: true,
      preparers: { hold: () => held.promise },
      onError: (error) => errors.push(error),
      onReload: () => reloads++,
    });
    await tiles.ready();
    expect(tiles.renderSync('page')).to.equal('one:A');
  });
  afterEach(() => tiles.close());

  const becomes = (page, options) => until(() => tiles.renderSync('page', {}, options) === page);

  it('keeps the last good state when a message bundle in use is broken', async () => {
    writeFiles(root, { 'messages.json': '{"k": "B"}', 'body.html': '<fmt:message key="k"/>' });
    await becomes('one:B');
    writeFiles(root, { 'messages.json': '{' });
    await until(() => errors.length > 0);
    expect([errors[0].file, tiles.renderSync('page')]).to.deep.equal(['/messages.json', 'one:B']);
  });

  it('picks up definitions, templates and included files', async () => {
    writeFiles(root, { 'tiles.json': definitions('two'), 'body.html': 'B', 'part.jspf': '-' });
    await becomes('two-B');
    expect(errors).to.deep.equal([]);
  });

  it('picks up new and deleted files', async () => {
    writeFiles(root, {
      'tiles_fr.json': definitions('un'),
      'more/tiles.json': '{"definitions":{"extra":{"extends":"page"}}}',
    });
    await until(() => tiles.has('extra'));
    await becomes('un:A', { locale: 'fr' });
    fs.rmSync(path.join(root, 'more'), { recursive: true });
    fs.rmSync(path.join(root, 'body.html'));
    await until(() => !tiles.has('extra') && !tiles.hasTemplate('/body.html'));
    expect((await failureOf(() => tiles.render('page'))).code).to.equal('TEMPLATE_NOT_FOUND');
  });

  const BROKEN = {
    'tiles.json': ['{"definitions": {', definitions('one')],
    'body.html': ['${', 'A'],
    'part.jspf': ['<c:if test="x">', ':'],
  };
  for (const [file, [broken, mended]] of Object.entries(BROKEN)) {
    it(`keeps all of the last good state while ${file} is broken`, async () => {
      writeFiles(root, { [file]: broken, 'unused.html': 'new' });
      await until(() => errors.length > 0);
      expect([errors[0].file, tiles.renderSync('page'), tiles.renderSync('unused')]).to.deep.equal([
        `/${file}`,
        'one:A',
        'old',
      ]);
      writeFiles(root, { [file]: mended });
      await until(() => tiles.renderSync('unused') === 'new');
    });
  }

  it('is not held up by a template that was broken before', async () => {
    writeFiles(root, { 'broken.html': '<c:if >', 'body.html': 'B' });
    await becomes('one:B');
  });

  it('lets a render under way finish in its own state, and keeps what was defined', async () => {
    tiles.define({ slow: { extends: 'page', preparer: 'hold' } });
    const rendering = tiles.render('slow');
    writeFiles(root, { 'body.html': 'B' });
    await until(() => reloads > 0);
    held.open();
    expect([await rendering, await tiles.render('slow')]).to.deep.equal(['one:A', 'one:B']);
  });

  it('lets the process end after close, even at once', () => {
    const script = `const { createContainer } = await import('./lib/index.ts');
      const [early, late] = [1, 2].map(() => createContainer({ root: process.argv[1], watch: true }));
      await early.close(); await late.ready(); await late.close(); console.log('closed');`;
    const output = execFileSync(process.execPath, ['--import=tsx', '--input-type=module', '-e', script, root], {
      cwd: PROJECT,
      timeout: 25_000,
    });
    expect(String(output)).to.equal('closed\n');
  });
});
