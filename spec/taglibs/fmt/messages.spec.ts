import { expect } from 'chai';
import fs from 'node:fs';
import path from 'node:path';
import { createContainer, html, memoryLoader } from '../../../lib/index.js';
import { failureOf } from '../../support/app.js';
import { scratchFolder, until, writeFiles } from '../../support/disk.js';
import { errors, pages, render } from '../table.js';

const message = (key, value = '${v}') => `<fmt:message key="${key}"><fmt:param value="${value}"/></fmt:message>`;
const K = '<fmt:message key="k"/>';

describe('messages', () => {
  const files = {
    '/messages.properties': 'hi=<b>{0}</b> &amp; co\nlink=<a href="{0}">x</a>\nsay=Say "it\'s"\nbad={0,nmber}',
    '/messages.json': JSON.stringify({ a: { b: "l'{0}' l'ami {0} c''est", list: ['one'] }, n: 5 }),
    '/package.json': '{ "k": "secret" }',
  };
  const setting = { files, model: { v: '<i>{0}', script: 'javascript:go()' } };
  pages(setting, [
    [message('hi'), '<b>&lt;i&gt;{0}</b> &amp; co', '<b><i>{0}</b> &amp; co'],
    [message('hi', '<u>${v}</u>'), '<b><u>&lt;i&gt;{0}</u></b> &amp; co', '<b><u><i>{0}</u></b> &amp; co'],
    [message('hi', '${fn:escapeXml(v)}'), '<b>&lt;i&gt;{0}</b> &amp; co'],
    [message('link', '${script}'), '<a href="about:invalid#blocked">x</a>', '<a href="javascript:go()">x</a>'],
    ['<p title="<fmt:message key="say"/>">', '<p title="Say &#034;it\'s&#034;">', '<p title="Say "it\'s"">'],
    ['<fmt:message key="${v}"/>', '???&lt;i&gt;{0}???', '???<i>{0}???'],
    [message('a.b', 'x'), "l{0} l'ami x c'est"],
    ['<fmt:message key="a.list.0"/> <fmt:message key="n"/>', 'one 5'],
    [`<fmt:setBundle basename="package"/>${K}`, '???k???'],
  ]);
  errors(setting, [[message('bad'), 'TAG_INVALID', '"bad" in /messages.properties']]);

  it('searches the basenames and the folders of the options, in order', () => {
    const given = {
      files: { '/i18n/a.properties': 'k=a', '/i18n/b.properties': 'k=b\nj=b', '/a.properties': 'j=root' },
      options: { messages: { basenames: ['classpath:a', 'b'], folders: ['i18n'] } },
    };
    expect(render(`${K}<fmt:message key="j"/>`, given)).to.equal('ab');
  });

  it('finds no bundle outside the root', () => {
    const folder = writeFiles(scratchFolder(), {
      'secret.properties': 'k=secret',
      'root/page.jsp': `<fmt:setBundle basename="\${b}"/>${K}`,
    });
    const tiles = createContainer({ root: path.join(folder, 'root') });
    for (const b of ['../secret', '..\\secret', path.join(folder, 'secret')])
      expect(tiles.renderTemplateSync('/page.jsp', { b })).to.equal('???k???');
  });

  it('says which locales a bundle has, when none serves the render', async () => {
    const given = { files: { '/messages_en.properties': 'k=1' }, locale: 'de' };
    expect((await failureOf(() => render('<spring:message code="k"/>', given))).hint).to.include('has only en');
  });

  for (const [messages, words] of [
    [{ basename: ['a'] }, 'basenames'],
    [{ basenames: 'a' }, 'array of strings'],
    [{ translate: {} }, 'must be a function'],
    [{ translate: async () => 'late' }, 'returned a promise'],
  ]) {
    it(`refuses an option: ${words}`, async () => {
      const error = await failureOf(() => render(K, { options: { messages } }));
      expect(error.code).to.equal('INVALID_OPTION');
      expect(error.message).to.include(words);
    });
  }

  describe('from a translate function', () => {
    const translate = (key, { locale, args, basename }) =>
      ({ text: `${locale} ${basename} ${args}`, markup: html`<b>${args[0]}</b>` })[key];
    pages({ ...setting, locale: 'fr_CA', options: { messages: { translate } } }, [
      [`<fmt:setBundle basename="b"/>${message('text')}`, 'fr-CA b &lt;i&gt;{0}', 'fr-CA b <i>{0}'],
      [message('markup', 'x'), '<b>x</b>'],
      ['<spring:message code="n"/>', '5'],
    ]);
  });
});

describe('a bundle as people save it', () => {
  const utf16 = (text) => Buffer.from(text, 'utf16le');
  const SAVES = {
    'UTF-8': (text) => Buffer.from(text),
    'a byte-order mark': (text) => Buffer.from(`\uFEFF${text}`),
    'UTF-16LE': (text) => utf16(`\uFEFF${text}`),
    'UTF-16BE': (text) => utf16(`\uFEFF${text}`).swap16(),
    'UTF-16 with no mark': utf16,
    CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
    CR: (text) => Buffer.from(text.replaceAll('\n', '\r')),
  };
  const TEXTS = { properties: 'k=déjà \\\n  vu\nj=1\n', json: '{\n"k": "déjà vu"\n}\n' };
  const saved = (name, bytes) => render(K, { files: { [`/messages.${name}`]: bytes } });
  const latin = (text) => Buffer.from(text, 'latin1');

  for (const [name, text] of Object.entries(TEXTS)) {
    for (const [how, save] of Object.entries(SAVES))
      it(`.${name} in ${how}`, () => expect(saved(name, save(text))).to.equal('déjà vu'));
  }

  it('.properties in ISO-8859-1 or windows-1252, whatever its comments are in', () => {
    expect(saved('properties', latin('# \xcf\xf0\xe8\xe2\xe5\xf2\nk=d\xe9j\xe0 \x80'))).to.equal('déjà €');
  });

  for (const name of ['json', 'jsonc']) {
    it(`.${name} with comments and trailing commas`, () => {
      expect(saved(name, '// texts\n{ /* a link */ "k": "http://a/*b*/", "j": [1,], }')).to.equal('http://a/*b*/');
      expect(saved(name, '// nothing yet\n/* to do */')).to.equal('???k???');
    });
  }

  it('under a name with spaces and accents', () => {
    const root = writeFiles(scratchFolder(), {
      'mes e\u0301crans/textes_fr.properties': 'k=oui',
      'page.jsp': `<fmt:setBundle basename="mes écrans.textes"/>${K}`,
    });
    expect(createContainer({ root }).renderTemplateSync('/page.jsp', {}, { locale: 'fr' })).to.equal('oui');
  });

  for (const [how, name, bytes, code, line, column] of [
    ['windows-1251', 'properties', latin('\nk=\xcf\xf0\xe8\xe2\xe5\xf2'), 'BAD_ENCODING', 2, 3],
    ['two encodings', 'properties', latin('j=\xc3\xa9\nk=\xe9 '), 'BAD_ENCODING', 2, 3],
    ['ISO-8859-1', 'json', latin('{"k": "\xe9"}'), 'BAD_ENCODING', 1, 8],
    ['a bad escape', 'properties', '\nk=C:\\users', 'FILE_UNREADABLE', 2, undefined],
    ['two commas', 'json', '{"k": 1,\n,}', 'FILE_UNREADABLE', 2, 1],
    ['a bare word', 'json', '{\n"k": yes }', 'FILE_UNREADABLE', 2, 6],
    ['no end', 'json', '{\n"k": ', 'FILE_UNREADABLE', 2, 6],
    ['a list', 'json', '[]', 'FILE_UNREADABLE', 1, undefined],
  ]) {
    it(`refuses .${name} with ${how}`, async () => {
      expect(await failureOf(() => saved(name, bytes))).to.include({ code, file: `/messages.${name}`, line, column });
    });
  }
});

describe('bundles over time', () => {
  it('are read once, whatever locales and basenames the requests name', () => {
    const source = `<fmt:bundle basename="\${b}">${K}</fmt:bundle>${K}`;
    const files = memoryLoader({ '/page.jsp': source, '/messages.properties': 'k=1' });
    const calls = [];
    const loader = {
      list: () => (calls.push('list'), files.list()),
      read: (file) => (calls.push(file), files.read(file)),
    };
    const tiles = createContainer({ loader });
    const visit = (n) => tiles.renderTemplateSync('/page.jsp', { b: `b${n}` }, { locale: `en-US-v${n}` });
    visit(0);
    calls.length = 0;
    for (let n = 1; n < 2000; n++) expect(visit(n)).to.equal('???k???1');
    expect(calls).to.deep.equal([]);
  });

  it('follow their files under watch', async () => {
    const root = writeFiles(scratchFolder(), { 'page.jsp': K, 'WEB-INF/classes/messages.properties': 'k=old' });
    const tiles = createContainer({ root, watch: true });
    const shows = (text) => until(() => tiles.renderTemplateSync('/page.jsp', {}, { locale: 'fr' }) === text);
    try {
      await tiles.ready();
      expect(tiles.renderTemplateSync('/page.jsp')).to.equal('old');
      writeFiles(root, { 'WEB-INF/classes/messages.properties': 'k=new' });
      await shows('new');
      writeFiles(root, { 'messages_fr.json': '{ "k": "neuf" }' });
      await shows('neuf');
      fs.rmSync(path.join(root, 'messages_fr.json'));
      await shows('new');
    } finally {
      await tiles.close();
    }
  });
});
