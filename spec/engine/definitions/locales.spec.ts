import { expect } from 'chai';
import fc from 'fast-check';
import { localeChain, normalizeLocale } from '../../../lib/engine/definitions/locales.js';

describe('locales', () => {
  for (const [text, tag] of [
    ['fr_ca', 'fr-CA'],
    [' FR ', 'fr'],
    ['zh_Hant_TW', 'zh-Hant-TW'],
    ['zh_TW_#Hant', 'zh-Hant-TW'],
    ['es-419', 'es-419'],
    ['en_US.UTF-8', 'en-US'],
    ['iw_IL', 'he-IL'],
    ['in', 'id'],
    ['ji', 'yi'],
    ['de-CH-1901', 'de-CH-1901'],
    ['no_NO_NY', 'no-NO-x-ny'],
    ['no-NO-x-lvariant-NY', 'no-NO-x-ny'],
    ['th-TH-u-nu-thai', 'th-TH'],
    [undefined, ''],
    ['*', ''],
    ['und', ''],
    ['../fr', ''],
    ['constructor', ''],
    ['fr-'.repeat(1000), ''],
  ]) {
    it(`reads ${text?.slice(0, 20)} as "${tag}"`, () => expect(normalizeLocale(text)).to.equal(tag));
  }

  it('falls back from the most specific', () => {
    expect(localeChain('zh-Hant-TW')).to.eql(['zh-Hant-TW', 'zh-Hant', 'zh-TW', 'zh', '']);
    expect(localeChain('no_NO_NY')).to.eql(['no-NO-x-ny', 'no-NO', 'no', '']);
    expect(localeChain('zh_HK')).to.eql(['zh-HK', 'zh-Hant-HK', 'zh-Hant', 'zh', '']);
    expect(localeChain('zh-Hant')).to.eql(['zh-Hant', 'zh-Hant-TW', 'zh-TW', 'zh', '']);
    expect(localeChain('')).to.eql(['']);
  });

  it('gives only stable tags that Intl accepts', () => {
    const part = fc.stringMatching(/^[a-cux1#]{0,10}$/);
    const check = (parts) => {
      const tag = normalizeLocale(['en', ...parts].join('_'));
      expect(normalizeLocale(tag)).to.equal(tag);
      expect(localeChain(tag)[0]).to.equal(tag);
      if (tag) expect(() => new Intl.Locale(tag), tag).not.to.throw();
    };
    fc.assert(fc.property(fc.array(part, { maxLength: 5 }), check), { seed: 1, numRuns: 1000 });
  });
});
