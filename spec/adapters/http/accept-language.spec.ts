import { expect } from 'chai';
import fc from 'fast-check';
import { createResponder } from '../../../lib/adapters/fetch.js';
import { LocaleChooser } from '../../../lib/adapters/http/locale.js';
import { app } from '../../support/app.js';

/** The suffix of the bundle and of the definitions that serve a header, and the locale of the page. */
async function served(header, suffixes, locales) {
  const files = { '/page.html': '<fmt:message key="k"/> <tiles:getAsString name="a"/> ${pageContext.request.locale}' };
  for (const suffix of ['', ...suffixes]) {
    const [name, tail] = [suffix || 'base', suffix && `_${suffix}`];
    files[`/messages${tail}.properties`] = `k=${name}`;
    files[`/tiles${tail}.json`] = JSON.stringify({
      definitions: { page: { template: '/page.html', attributes: { a: name } } },
    });
  }
  const request = new Request('http://127.0.0.1/', { headers: { 'accept-language': header } });
  const response = await createResponder(app(files), { locales }).render(request, 'page');
  return (await response.text()).split(' ');
}

describe('Accept-Language', () => {
  for (const [header, suffixes, file, locale, locales] of [
    // A range finds a longer tag, and its likely region first.
    ['de,en-US;q=0.7,en;q=0.3', 'de_DE', 'de_DE', 'de_DE'],
    ['de', 'de_AT de_CH de_DE', 'de_DE', 'de_DE'],
    ['de', 'de de_DE', 'de', 'de'],
    ['de', 'de_CH', 'de_CH', 'de_CH'],
    ['pt', 'pt_PT pt_BR', 'pt_BR', 'pt_BR'],
    ['de, de-CH;q=0.5', 'de_CH de_DE', 'de_CH', 'de_CH'],
    // A tag finds a shorter one, and keeps its region.
    ['de-AT', 'de de_DE', 'de', 'de_AT'],
    ['de-CH-1901', 'de_CH de_CH_1901', 'de_CH_1901', 'de_CH_1901'],
    ['en-US-a', 'fr', 'base', 'en_US'],
    // Another region of the language comes before the next language.
    ['fr-CA,fr;q=0.9', 'fr_FR', 'fr_FR', 'fr_FR'],
    ['de-AT,en;q=0.5', 'de_CH de_DE', 'de_DE', 'de_DE'],
    ['de-AT,de-CH;q=0.9,de;q=0.8', 'de_CH de_DE', 'de_CH', 'de_CH'],
    ['pt-PT,pt;q=0.9,es;q=0.8', 'pt_BR es', 'pt_BR', 'pt_BR', ['en', 'pt-BR', 'es']],
    // Scripts.
    ['zh-TW,zh;q=0.9', 'zh_Hans zh_Hant', 'zh_Hant', 'zh_Hant_TW'],
    ['zh-TW,zh;q=0.9', 'zh zh_Hant', 'zh_Hant', 'zh_Hant_TW'],
    ['zh-TW', 'zh_Hant zh_TW', 'zh_TW', 'zh_TW'],
    ['zh-CN', 'zh_Hans zh_Hant', 'zh_Hans', 'zh_Hans_CN'],
    ['zh', 'zh_Hant zh_Hans', 'zh_Hans', 'zh_Hans'],
    ['zh-Hant', 'zh_CN zh_HK zh_TW', 'zh_TW', 'zh_TW'],
    ['zh-HK,zh;q=0.9', 'zh_CN zh_TW', 'zh_TW', 'zh_TW'],
    ['zh-HK,zh;q=0.9', 'zh zh_TW', 'zh_TW', 'zh_TW'],
    ['zh-Hans-HK', 'zh_CN zh_HK', 'zh_CN', 'zh_CN'],
    ['zh-TW', 'zh', 'zh', 'zh_TW'],
    ['zh-TW,fr;q=0.5', 'zh_CN fr', 'fr', 'fr'],
    ['sr-ME', 'sr sr_Latn', 'sr_Latn', 'sr_Latn_ME'],
    ['sr-RS', 'sr_Cyrl sr_Latn', 'sr_Cyrl', 'sr_Cyrl_RS'],
    // Other codes of one language.
    ['he', 'iw_IL', 'iw_IL', 'he_IL'],
    ['iw-IL', 'he', 'he', 'he_IL'],
    ['in', 'id', 'id', 'id'],
    ['nb-NO', 'no', 'no', 'no_NO'],
    ['no', 'nb_NO', 'nb_NO', 'nb_NO'],
    ['nb', 'nb no', 'nb', 'nb'],
    ['no', 'nb no', 'no', 'no'],
    ['no', 'no_NO no_NO_NY', 'no_NO', 'no_NO'],
    ['fil-PH', 'tl', 'tl', 'tl_PH'],
    // Weights, refusals and the wildcard.
    ['de;q=0.5, FR-ca;q=0.8', 'de fr', 'fr', 'fr_CA'],
    ['de, de-DE;q=0', 'de_CH de_DE', 'de_CH', 'de_CH'],
    ['de-AT, de;q=0.0, fr;q=0.1', 'de_DE fr', 'fr', 'fr'],
    ['de-DE, de;q=0', 'de_DE', 'de_DE', 'de_DE'],
    ['en;q=0, *', 'de fr', 'de', 'de'],
    ['*, de;q=0', 'de fr', 'fr', 'fr', ['de']],
    ['ja, *;q=0.5', 'de', 'base', 'ja'],
    // The base files.
    ['en-AU', 'en_GB', 'base', 'en_AU'],
    ['en', 'en_GB', 'base', 'en'],
    ['en-GB', 'fr', 'base', 'en_GB', ['en-US', 'fr']],
    ['en', 'fr', 'base', 'en_GB', ['en-GB', 'fr']],
    ['de-AT', 'de_DE', 'de_DE', 'de_DE', ['de-DE']],
  ])
    it(`${header} finds ${file} among ${suffixes}`, async () => {
      expect(await served(header, suffixes.split(' '), locales)).to.eql([file, file, locale]);
    });

  it('takes any header, and any list of locales', () => {
    const text = fc.stringMatching(/^(de|zh|no|x|Hant|TW|\*|q=0|[-_,; a1.]){0,12}$/);
    const check = (header, listed) => {
      const chosen = new LocaleChooser(['en', ...listed]).choose(header, ['de-DE', 'zh-Hant']);
      expect(chosen).to.match(/^[a-z]{2,3}([-_]|$)/i);
    };
    fc.assert(fc.property(text, fc.array(text, { maxLength: 3 }), check), { seed: 1, numRuns: 500 });
  });
});
