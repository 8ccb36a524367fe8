import { expect } from 'chai';
import fc from 'fast-check';
import { TileworkError } from '../../../../lib/engine/model/errors.js';

export const CAMPAIGN = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 2000) };

export function matches(language, rows) {
  for (const [source, name, expected] of rows) {
    it(`${source.slice(0, 40)} on ${JSON.stringify(name.slice(0, 20))}`, () => {
      const captures = language(source).match(name);
      expect(captures && Object.values(captures)).to.eql(expected);
    });
  }
}

export function refuses(language, rows) {
  for (const [source, words] of rows) {
    it(`refuses ${source.slice(0, 40)}`, () => expect(() => language(source)).to.throw(TileworkError, words));
  }
}

export function catchesAll(language, all, specific) {
  it('tells a catch-all from a pattern with literal text', () => {
    expect([...all, ...specific].filter((source) => language(source).catchAll)).to.eql(all);
  });
}

export function takesAnySource(language) {
  const tokens = String.raw`a b é 😀 / : . * ** + ? | ( ) (? (?i) (?x) (?<n> (?<= (?> [ [^ ] && - { } {2} {x} {y: ^ $ # \ \1 \Q \E \p \p{L} \x \u \c \k<n> \b`;
  const source = fc.string({ unit: fc.constantFrom(' ', ...tokens.split(' ')), maxLength: 8 });
  it('makes any source a pattern or a TileworkError', () => {
    const check = (text, name) => {
      try {
        for (const capture of Object.values(language(text).match(name) ?? {})) expect(name).to.contain(capture);
      } catch (error) {
        if (!(error instanceof TileworkError)) throw error;
      }
    };
    const name = fc.string({ unit: fc.constantFrom(...'ab/.'), maxLength: 4 });
    fc.assert(fc.property(source, name, check), CAMPAIGN);
  });
}

export const shortText = (minLength, maxLength) =>
  fc.string({ unit: fc.constantFrom(...'aab.-'), minLength, maxLength });

export const capturesOf = (pattern, name) => pattern.match(name) && Object.values(pattern.match(name));

/** What JavaScript's own regular expression captures. */
export const groupsOf = (source, name) =>
  new RegExp(`^(?:${source})$`)
    .exec(name)
    ?.slice(1)
    .map((group) => group ?? '');
