import { expect } from 'chai';
import { pathToFileURL } from 'node:url';
import { createContainer } from '../../../lib/index.js';
import { app, failureOf } from '../../support/app.js';
import { scratchFolder, writeFiles } from '../../support/disk.js';

const FILES = { '/say.html': '<tiles:insertAttribute name="v"/>' };
const saying = (v, more = {}) => ({ page: { template: '/say.html', attributes: { v }, ...more } });

describe('createContainer', () => {
  const WRONG = [
    [{ preparer: {} }, 'Did you mean "preparers"?'],
    [{ compat: 'yes' }, 'compat must be of type boolean'],
    [{ limits: { tileDept: 3 } }, '"tileDepth"'],
    [{ preparers: { menu: {} } }, '"menu" must be a function'],
    [{ timeZone: 'Mars/Olympus' }, 'Mars/Olympus'],
    [{ root: '/no/such/folder' }, '/no/such/folder'],
  ];
  for (const [options, words] of WRONG) {
    it(`refuses ${JSON.stringify(options)}`, async () =>
      expect((await failureOf(() => createContainer(options))).message).to.include(words));
  }

  it('takes several roots, and file URLs', () => {
    const [theme, base] = [{ 'a.html': 'theme' }, { 'a.html': 'base', 'b.html': '<jsp:include page="a.html"/>' }].map(
      (files) => writeFiles(scratchFolder(), files),
    );
    expect(createContainer({ root: [theme, pathToFileURL(base)] }).renderTemplateSync('/b.html')).to.equal('theme');
  });

  it('describes its definitions', () => {
    const tiles = app(
      { '/mail.txt': '', '/tiles_fr.json': '{"definitions":{}}' },
      { mail: { template: '/mail.txt' }, 'feed/*': { extends: 'mail', contentType: 'application/atom+xml' } },
    );
    expect(tiles.list().map(({ name, pattern }) => [name, pattern])).to.deep.equal([
      ['mail', false],
      ['feed/*', true],
    ]);
    expect(['mail', 'feed/a', '/a.html'].map((name) => tiles.contentType(name))).to.deep.equal([
      'text/plain; charset=utf-8',
      'application/atom+xml',
      'text/html; charset=utf-8',
    ]);
    expect([
      tiles.has('feed/x'),
      tiles.has('x'),
      tiles.hasTemplate('/mail.txt'),
      tiles.hasTemplate('/tiles.json'),
      tiles.locales,
    ]).to.deep.equal([true, false, true, false, ['fr']]);
  });

  it('refuses roles that are not a list', async () => {
    const tiles = app(FILES, saying('secret', { role: 'admin' }));
    expect((await failureOf(() => tiles.render('page', {}, { roles: 'superadmin' }))).code).to.equal('INVALID_OPTION');
  });
});
