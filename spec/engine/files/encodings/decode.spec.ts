import { expect } from 'chai';
import { decodeFile, decodeHtml, xmlEncoding } from '../../../../lib/engine/files/encodings/decode.js';
import { TileworkError } from '../../../../lib/engine/model/errors.js';

const TEXT = '<p>é € 日本 😀</p>';
const utf16 = (text) => Buffer.from(text, 'utf16le');
const utf32 = (text) => Buffer.from(Uint32Array.from([...text], (character) => character.codePointAt(0)).buffer);
const declaration = (label) => `<?xml version='1.0' encoding = '${label}'?>\n`;
const declared = (label, hex) => Buffer.concat([Buffer.from(declaration(label)), Buffer.from(hex, 'hex')]);
const read = (bytes) => decodeFile(bytes, '/a.xml', xmlEncoding, 'Or declare the encoding.');

describe('decode', () => {
  for (const [title, save] of Object.entries({
    'a string': (text) => text,
    'UTF-8': (text) => Buffer.from(text),
    'UTF-16LE': utf16,
    'UTF-16BE': (text) => utf16(text).swap16(),
    'UTF-32LE': utf32,
    'UTF-32BE': (text) => utf32(text).swap32(),
  })) {
    it(`reads ${title} with and without a mark`, () => {
      expect([read(save(TEXT)), read(save(`\uFEFF${TEXT}`)), read(save('\uFEFF'))]).to.deep.equal([TEXT, TEXT, '']);
    });
  }

  for (const [label, hex, text] of [
    ['ISO-8859-1', 'e9', 'é'],
    ['ISO8859_1', 'e9', 'é'],
    ['Cp1252', '809394', '€“”'],
    ['ISO-8859-15', 'a4', '€'],
    ['windows-1251', 'c4e0', 'Да'],
    ['KOI8_R', 'e4c1', 'Да'],
    ['MS932', '93fa967b', '日本'],
    ['EUC_JP', 'c6fccbdc', '日本'],
    ['ISO-2022-JP', '1b2442467c4b5c1b2842', '日本'],
    ['GB2312', 'd6d0', '中'],
    ['GBK', 'c2a1', '隆'],
    ['Big5', 'a4a4', '中'],
    ['EUC-KR', 'c7d1', '한'],
    ['ISO-8859-1', 'c3a9', 'é'],
    ['windows-1250', 'c48d', 'č'],
    ['windows-1250', '56dd8a4b41', 'VÝŠKA'],
    ['windows-1251', 'c2a9', '©'],
    ['US-ASCII', 'c3a9', 'é'],
    ['UTF-16', 'c3a9', 'é'],
    ['x-unheard-of', '41', 'A'],
  ]) {
    it(`reads ${hex} declared as ${label}`, () =>
      expect(read(declared(label, hex))).to.equal(declaration(label) + text));
  }

  for (const [title, bytes, words, line, column] of [
    ['Latin-1 that declares nothing', Buffer.from('a\r\nbé', 'latin1'), 'declare the encoding', 2, 2],
    ['a fault far into a file', Buffer.concat([Buffer.from('é\n'.repeat(5000)), Buffer.of(0xff)]), 'UTF-8', 5001, 1],
    ['Latin-1 that declares UTF-8', declared('UTF-8', '41e941'), 'not valid UTF-8', 2, 2],
    ['bytes that the declared encoding lacks', declared('Shift_JIS', '41ff'), 'said to be in Shift_JIS', 2, 2],
    ['an unknown encoding', declared('x-unheard-of', 'e9'), '"x-unheard-of"', 1, 1],
    ['ISO-2022-JP that declares nothing', Buffer.from('a\n\x1b$BF|\x1b(B'), 'ISO-2022-JP', 2, 1],
    ['UTF-16 that is cut short', utf16('\uFEFFab').subarray(0, 5), 'cut short', 1, 2],
  ]) {
    it(`refuses ${title}`, () => {
      expect(() => read(bytes))
        .to.throw(TileworkError, words)
        .that.includes({ code: 'BAD_ENCODING', file: '/a.xml', line, column });
    });
  }
});

describe('decodeHtml', () => {
  // This byte is é in windows-1252, й in windows-1251, and nothing in UTF-8.
  const lastOf = (markup, charset = undefined) => decodeHtml(Buffer.from(`${markup}\xe9`, 'latin1'), charset).at(-1);
  const RUSSIAN = '<meta charset=windows-1251>';

  for (const [markup, letter] of [
    ['<meta charset="windows-1251">', 'й'],
    ["<META\nCHARSET = ' CP1251 '/>", 'й'],
    ['<meta/charset=windows-1251>', 'й'],
    ['<meta charset=windows-1251/>', 'й'],
    ['<meta http-equiv="Content-Type" content="text/html; charset=windows-1251">', 'й'],
    [`<meta content="text/html;charset = 'windows-1251';x" http-equiv=content-type>`, 'й'],
    ['<meta charset=windows-1251 charset=latin1>', 'й'],
    ['<meta http-equiv=content-type content="charset=latin1" charset=windows-1251>', 'й'],
    [`${RUSSIAN}<meta charset=latin1>`, 'й'],
    [`<meta charset=klingon><meta charset="">${RUSSIAN}`, 'й'],
    [`<!-- <meta charset=latin1> --><!-->${RUSSIAN}`, 'й'],
    [`<a title="<meta charset=latin1>">${RUSSIAN}`, 'й'],
    [`<script charset=latin1>write("<meta charset=latin1>")</script>${RUSSIAN}`, 'й'],
    [`<meta name=a content="charset=latin1"><metadata charset=latin1>${RUSSIAN}`, 'й'],
    [`<title>${'long '.repeat(500)}</title>${RUSSIAN}`, 'й'],
    ['<?xml version="1.0" encoding="windows-1251"?>', 'й'],
    ['<meta charset=us-ascii>', 'é'],
    ['<meta charset=x-user-defined>', 'é'],
    [`<meta charset=utf-16>${RUSSIAN}`, '\ufffd'],
    ['<meta content="text/html; charset=windows-1251">', '\ufffd'],
    [`<!-- ${RUSSIAN}`, '\ufffd'],
  ]) {
    it(`reads ${letter} after ${markup.slice(0, 90)}`, () => expect(lastOf(markup)).to.equal(letter));
  }

  it('puts a mark before the header, and the header before the markup', () => {
    expect(decodeHtml(Buffer.from('\uFEFFé'), 'windows-1251')).to.equal('é');
    expect(decodeHtml(Buffer.of(0x80, 0x93), 'ISO-8859-1')).to.equal('€“');
    expect([lastOf(RUSSIAN, 'latin1'), lastOf(RUSSIAN, 'klingon')]).to.deep.equal(['é', 'й']);
  });

  it('reads sound UTF-8 as that, whatever its markup says', () => {
    expect(decodeHtml(Buffer.from(`${RUSSIAN}é`))).to.equal(`${RUSSIAN}é`);
  });
});
