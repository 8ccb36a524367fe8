import { expect } from 'chai';
import { LocaleChooser } from '../../../lib/adapters/http/locale.js';

describe('locale negotiation', () => {
  for (const [header, defined, others, expected] of [
    [undefined, ['fr'], undefined, undefined],
    ['*', ['fr'], undefined, undefined],
    ['../../etc, <b>', ['fr'], undefined, undefined],
    ['ja, fr-CA;q=0.5', ['fr'], undefined, 'fr-CA'],
    ['en-GB, fr;q=0.5', ['fr'], undefined, 'en-GB'],
    ['en-GB, fr;q=0.5', ['fr'], ['de'], 'fr'],
    ['fr;q=0, ja', ['fr'], undefined, 'ja'],
    ['de;q=0.1, FR;q=0.9', ['de', 'fr'], undefined, 'FR'],
    ['pt-PT, pt-BR;q=0.5', ['pt-BR'], undefined, 'pt-BR'],
    ['ja, zh-Hant-TW;q=0.5', ['zh-TW'], undefined, 'zh-Hant-TW'],
    ['ja, en;q=0.5', [], undefined, 'ja'],
    ['ar', ['fr'], ['de', 'it'], 'de'],
    ['fr-CA', ['fr'], ['de'], 'fr-CA'],
    [undefined, [], ['de'], 'de'],
    ['ja, it-CH;q=0.5', [], ['it'], 'it-CH'],
  ])
    it(`${header} with [${defined}] and [${others ?? ''}] gives ${expected}`, () => {
      expect(new LocaleChooser(others).choose(header, defined)).to.equal(expected);
    });

  it('follows a reload', () => {
    const chooser = new LocaleChooser(undefined);
    expect(['fr', 'de'].map((locale) => chooser.choose('ja, de;q=0.5, fr;q=0.1', [locale]))).to.eql(['fr', 'de']);
  });
});
