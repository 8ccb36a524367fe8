import { expect } from 'chai';
import { raw } from '../../../../lib/index.js';
import { renderPage } from '../../../../lib/tools/pages.js';
import { app, failureOf, page } from '../../../support/app.js';

const bytes = (text) => Buffer.from(text, 'latin1');
const render = (path, content, options = {}, files = {}) =>
  app({ [path]: content, ...files }, undefined, options).renderTemplate(path, { name: 'é', charset: 'latin1' });

const UTF8 = '<meta charset="UTF-8">';
const RUSSIAN = '<meta charset="windows-1251">';
/** "Да" in windows-1251. */
const YES = '\xc4\xe0';

describe('the encoding that a template’s markup names', () => {
  for (const extension of 'html jsp ftl ftlh vm ejs eta hbs mustache njk liquid'.split(' ')) {
    for (const compat of [false, true]) {
      it(`is read from a .${extension} file and written as UTF-8, with compat: ${compat}`, async () => {
        expect(await render(`/p.${extension}`, bytes(RUSSIAN + YES), { compat })).to.equal(`${UTF8}Да`);
      });
    }
  }

  it('is read from Pug, where a value without quotes is code', async () => {
    const source = `head\n  meta(http-equiv='Content-Type', content='text/html; charset=windows-1251')\np ${YES}`;
    expect(await render('/p.pug', bytes(source))).to.equal(
      '<head><meta http-equiv="Content-Type" content="text/html; charset=UTF-8"/></head><p>Да</p>',
    );
    expect(await render('/p.pug', "meta(charset='utf' + '-8')\nmeta(charset='utf-8'.trim())")).to.equal(
      '<meta charset="utf-8"/>'.repeat(2),
    );
  });

  for (const [include, part] of [
    ['<%@ include file="part.html" %>', RUSSIAN + YES],
    [`${RUSSIAN}<%@ include file="part.html" %>`, YES],
    ['<%@ page pageEncoding="Cp1252" %><%@ include file="part.html" %>', RUSSIAN + YES],
    ['<jsp:include page="part.html"/>', RUSSIAN + YES],
    ['<c:import url="part.html"/>', RUSSIAN + YES],
    ['<tiles:insertTemplate template="/part.html"/>', RUSSIAN + YES],
  ]) {
    it(`holds through ${include}`, async () => {
      expect(await render('/p.html', include, {}, { '/part.html': bytes(part) })).to.equal(`${UTF8}Да`);
    });
  }

  for (const [title, content, encoding, text] of [
    ['yields to a page directive', bytes(`<%@ page pageEncoding="Cp1252" %>${RUSSIAN}${YES}`), undefined, 'Äà'],
    ['yields to sound UTF-8', Buffer.from(`${RUSSIAN}é`), undefined, 'é'],
    ['yields to a byte-order mark', Buffer.from(`\uFEFF${RUSSIAN}é`, 'utf16le'), undefined, 'é'],
    ['outranks the option encoding', bytes(RUSSIAN + YES), 'latin1', 'Да'],
    ['leaves a file that is wrongly called UTF-8 to the option', bytes(UTF8 + YES), 'windows-1251', 'Да'],
    ['is not taken from a comment', bytes(`<%-- <meta charset=latin1> --%>${RUSSIAN}${YES}`), undefined, 'Да'],
  ]) {
    it(title, async () => expect(await render('/p.html', content, { encoding })).to.equal(UTF8 + text));
  }

  it('does not hide a stray byte in UTF-8', async () => {
    const content = Buffer.concat([Buffer.from('<meta charset="latin1">déjà réglé\n'), bytes('é')]);
    expect(await failureOf(() => render('/p.html', content))).to.include({ code: 'BAD_ENCODING', line: 2, column: 1 });
  });

  it('is only text in a text file', async () => {
    expect(await render('/p.txt', RUSSIAN)).to.equal(RUSSIAN);
    expect((await failureOf(() => render('/p.txt', bytes(RUSSIAN + YES)))).code).to.equal('BAD_ENCODING');
  });
});

describe('the encoding that a page names', () => {
  const typed = (charset) => `<meta http-equiv="Content-Type" content="text/html; charset=${charset}">`;
  const xml = (charset) => `<?xml version="1.0" encoding="${charset}"?><a/>`;

  for (const [path, source, expected] of [
    ['/p.html', `${typed('ISO-8859-1')}\${name}`, `${typed('UTF-8')}é`],
    ['/p.html', '<meta charset=gbk><meta charset=utf-16>', '<meta charset=UTF-8><meta charset=UTF-8>'],
    ['/p.html', '<meta id="${name}" charset="latin1">', '<meta id="é" charset="UTF-8">'],
    ['/p.html', '<meta charset="${charset}">', UTF8],
    ['/p.html', typed('x-${charset}-y'), typed('UTF-8')],
    ['/p.html', `<meta charset="\${empty name ? 'gbk' : 'big5'}">`, UTF8],
    ['/p.html', `<c:if test="true">${RUSSIAN}</c:if>`, UTF8],
    ['/p.ftl', '<#macro head><meta charset="${charset}"></#macro><@head/>', UTF8],
    ['/p.ejs', typed('<%= charset %>'), typed('UTF-8')],
    ['/p.njk', '<meta charset="{{ charset }}">', UTF8],
    ['/p.xml', xml('ISO-8859-1'), xml('UTF-8')],
    ['/p.svg', xml('Shift_JIS'), xml('UTF-8')],
    ['/p.jsp', `<%@ page contentType="text/xml" %>${xml('ISO-8859-1')}`, xml('UTF-8')],
    ['/p.vm', xml('ISO-8859-1'), xml('UTF-8')],
  ]) {
    it(`is UTF-8 for ${source} in ${path}`, async () => expect(await render(path, source)).to.equal(expected));
  }

  for (const source of [
    '<meta charset="utf-8">',
    `<!-- ${RUSSIAN} -->`,
    `<textarea>${RUSSIAN}</textarea>`,
    `<script src="a.js" charset="latin1">'${RUSSIAN}'</script>`,
    '<meta name="description" content="On charset=latin1"><form accept-charset="latin1">',
  ]) {
    it(`leaves ${source} alone`, () => expect(page(source)).to.equal(source));
  }

  it('does not move the position of an error', async () => {
    const error = await failureOf(() => page(`${RUSSIAN}<c:if/>`));
    expect(error).to.include({ line: 1, column: RUSSIAN.length + 1 });
  });

  it('is UTF-8 in what the commands write, even if it came with the data', async () => {
    const tiles = app({ '/p.html': '${head}' });
    expect(await renderPage(tiles, '/p.html', { head: raw(RUSSIAN) }, {})).to.equal(UTF8);
  });
});
