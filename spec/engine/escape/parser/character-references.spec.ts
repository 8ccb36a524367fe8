import { expect } from 'chai';
import { decodeHTMLAttribute } from 'entities/decode';
import fc from 'fast-check';
import { decodeEntities, hasRareReference } from '../../../../lib/engine/escape/parser/character-references.js';
import { textOf } from './support.js';

describe('character references', () => {
  it('are decoded as by the full table', () => {
    const pieces = '& & & # x X ; ; = 0 1 39 150 d800 110000 amp AMP lt not in eacute yuml nbsp apos mdash colon'.split(
      ' ',
    );
    const check = (text) => void expect(decodeEntities(text)).to.equal(decodeHTMLAttribute(text));
    fc.assert(fc.property(textOf(pieces), check), { numRuns: 5000 });
  });

  it('are rare only if they need that table', () => {
    expect(hasRareReference('?a=1&amp;b&c=2 &copy; &#39; x&&y')).to.equal(false);
    expect(['&colon;', '&#150;'].map(hasRareReference)).to.deep.equal([true, true]);
  });
});
