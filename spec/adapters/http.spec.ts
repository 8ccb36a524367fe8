import { expect } from 'chai';
import { build } from 'esbuild';
import { LocaleChooser } from '../../lib/adapters/http/locale.js';
import { inTurboFrame } from '../../lib/adapters/http/targets.js';
import { mergeVary } from '../../lib/adapters/http/headers.js';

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

describe('Vary', () => {
  it('is merged', () => {
    expect(mergeVary(['Cookie', 'a, b'], 'A, C')).to.equal('Cookie, a, b, C');
    expect(mergeVary('*', 'A')).to.equal('*');
  });
});

describe('a Turbo frame', () => {
  it('is added only where it is missing', () => {
    const framed = "<turbo-frame class=x id='a'>1</turbo-frame>";
    expect(inTurboFrame('a', framed)).to.equal(framed);
    expect(inTurboFrame('b', framed)).to.equal(`<turbo-frame id="b">${framed}</turbo-frame>`);
  });
});

describe('the adapters', () => {
  const bundle = (name, options) =>
    build({
      entryPoints: [`lib/adapters/${name}.ts`],
      bundle: true,
      write: false,
      metafile: true,
      format: 'esm',
      logLevel: 'silent',
      ...options,
    });

  for (const name of ['fetch', 'hono'])
    it(`${name} is bundled without Node's modules or the compiler`, async () => {
      const { metafile } = await bundle(name, { platform: 'browser' });
      expect(
        Object.keys(metafile.inputs).filter((file) => /^lib\/(?!adapters|engine\/(model|values))/.test(file)),
      ).to.eql([]);
    });

  for (const name of ['express', 'fastify', 'koa', 'hono'])
    it(`${name} does not load its framework`, async () => {
      const { metafile } = await bundle(name, { platform: 'node', packages: 'external' });
      expect(Object.values(metafile.outputs)[0].imports.filter(({ path }) => path.startsWith(name))).to.eql([]);
    });
});
