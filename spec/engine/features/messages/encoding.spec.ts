import { expect } from 'chai';
import { decoderOf } from '../../../../lib/engine/files/encodings/charsets.js';
import { app, failureOf } from '../../../support/app.js';

/** A text's bytes in a legacy encoding, found by decoding each byte, and each pair of bytes if that is not enough. */
function encode(text, encoding) {
  const decoder = decoderOf(encoding, { fatal: false });
  const bytesOf = (character) => {
    for (let code = 0; code < 0x10000; code++) {
      const bytes = code < 0x100 ? Buffer.of(code) : Buffer.of(code >> 8, code & 0xff);
      if (decoder.decode(bytes) === character) return bytes;
    }
    throw new Error(`${encoding} has no ${character}`);
  };
  return Buffer.concat([...text].map(bytesOf));
}

function messageOf(locale, content, messages = undefined) {
  const file = locale ? `/messages_${locale}.properties` : '/messages.properties';
  const tiles = app({ '/p.html': '<fmt:message key="k"/>', [file]: content }, undefined, { messages });
  return tiles.renderTemplateSync('/p.html', {}, { locale: locale || undefined });
}

describe('a .properties file that is not Unicode', () => {
  for (const [locale, encoding, text] of [
    ['cs', 'windows-1250', 'Přidat'],
    ['cs_CZ', 'iso-8859-2', 'Další'],
    ['sk', 'windows-1250', 'Späť'],
    ['pl', 'windows-1250', 'był'],
    ['pl', 'windows-1250', '5 zł'],
    ['pl', 'windows-1250', '5 m, był'],
    ['pl', 'iso-8859-2', 'Wyślij'],
    ['hu', 'windows-1250', 'Előző'],
    ['ro', 'windows-1250', 'Adaugă'],
    ['sr_Latn', 'windows-1250', 'Početna'],
    ['tr', 'windows-1254', 'Giriş'],
    ['lt', 'windows-1257', 'Pridėti'],
    ['et', 'windows-1257', 'režiim'],
    ['ru', 'windows-1251', 'Да'],
    ['sr', 'windows-1251', 'Не'],
    ['el', 'windows-1253', 'Ναι'],
    ['iw', 'windows-1255', 'כן'],
    ['ja', 'shift_jis', '表示'],
    ['zh_TW', 'big5', '是'],
    ['ko', 'euc-kr', '예'],
    ['', 'windows-1250', 'Přidat zboží'],
    ['', 'windows-1250', 'Błąd połączenia'],
    ['', 'windows-1250', 'Következő oldal'],
    ['', 'windows-1254', 'Kullanıcı adı'],
  ]) {
    it(`is refused for "${text}" in the locale "${locale}", with an option that reads it`, async () => {
      const content = encode(`j=1\nk=${text}`, encoding);
      const error = await failureOf(() => messageOf(locale, content));
      expect(error).to.include({ code: 'BAD_ENCODING', line: 2 });
      const [, tag, offered] = /encoding: \{ '(.*)': '(.*)' \}/.exec(error.hint);
      expect(messageOf(locale, content, { encoding: { [tag]: offered } })).to.equal(text);
    });
  }

  it('is refused with the way to keep the Western reading', async () => {
    const content = encode('k=Crème', 'windows-1252');
    const { hint } = await failureOf(() => messageOf('cs', content));
    const [, offered] = /If "Crème" is right, name '(.*)' there/.exec(hint);
    expect(messageOf('cs', content, { encoding: { cs: offered } })).to.equal('Crème');
  });

  it('is refused in another script, though its name has no locale', async () => {
    const content = encode('k=Да, нет', 'koi8-r');
    expect((await failureOf(() => messageOf('', content))).code).to.equal('BAD_ENCODING');
    expect(messageOf('', content, { encoding: 'KOI8_R' })).to.equal('Да, нет');
  });

  for (const [locale, written, text = written] of [
    ['de', 'Größe ändern'],
    ['is', 'Þýðing'],
    ['gd', 'sgrìobhainnean'],
    ['et', 'Tõlke režiim'],
    ['cs', 'Název © 2020'],
    ['cs', 'P\\u0159idat zbo\\u017eí, Português', 'Přidat zboží, Português'],
    ['ru', '\\u0414\\u0430 «Français»', 'Да «Français»'],
    ['ja', '© Example'],
    ['pl', '5 m³, {0}\xa0cm², 3 µm, Acme®'],
    ['ru', '20 °C, 5 km²'],
    ['', 'Søren, José and María'],
    ['', 'Você já está na lista? Não'],
    ['', '¿Añadir 5 m² por 3 €?'],
    ['', 'Où est l’œuvre « déjà » créée…'],
    ['', 'Più città, così'],
    ['', 'Sales (£m)'],
    ['', 'It´s 20 ºC¹'],
    ['', 'Tomáš Škoda®'],
    ['', 'Þjóð og þýðing'],
  ]) {
    it(`is Western for "${written}" in the locale "${locale}"`, () => {
      expect(messageOf(locale, encode(`k=${written}`, 'windows-1252'))).to.equal(text);
    });
  }

  it('takes the encoding of its language, but not that of the files without a locale', () => {
    const encoding = { cs: 'Cp1250', '': 'windows-1251' };
    expect(messageOf('cs_CZ', encode('k=č', 'windows-1250'), { encoding })).to.equal('č');
    expect(messageOf('fr', encode('k=è', 'windows-1252'), { encoding })).to.equal('è');
  });

  it('leaves the option out for a file that is UTF-8', () => {
    expect(messageOf('ja', Buffer.from('k=é'), { encoding: 'Shift_JIS' })).to.equal('é');
  });

  it('is refused in ISO-2022-JP, whose bytes are those of ASCII', async () => {
    const content = Buffer.from('k=\x1b$BF|K\\\x1b(B');
    expect((await failureOf(() => messageOf('ja', content))).code).to.equal('BAD_ENCODING');
    expect(messageOf('ja', content, { encoding: 'ISO-2022-JP' })).to.equal('日本');
  });

  for (const encoding of ['klingon', { cs: 'klingon' }, { czech: 'windows-1250' }, ['windows-1250'], 1250]) {
    it(`has no use for the option ${JSON.stringify(encoding)}`, async () => {
      expect((await failureOf(() => messageOf('', 'k=1', { encoding }))).code).to.equal('INVALID_OPTION');
    });
  }
});
