import { expect } from 'chai';
import { excerptOf } from '../../../lib/engine/model/excerpt.js';

describe('an excerpt', () => {
  const TEN_LINES = 'a\nb\nc\nd\ne\nf\ng\r\nh\rij\nk\n';

  it('has the lines around the position, with their numbers aligned', () => {
    expect(excerptOf(TEN_LINES, { line: 9, column: 2 }, 2)).to.eql({
      before: [' 7 | g', ' 8 | h'],
      marked: [' 9 | ij', '   |  ^'],
      after: ['10 | k'],
    });
  });

  it('stops at the start of the file', () => {
    expect(excerptOf(TEN_LINES, { line: 1 }, 1)).to.eql({ before: [], marked: ['1 | a', '  | ^'], after: ['2 | b'] });
  });

  it('cuts all long lines at the same columns', () => {
    const { before, marked } = excerptOf(`${'a'.repeat(300)}\n${'b'.repeat(100)}!`, { line: 2, column: 101 }, 1);
    expect(before).to.eql([`1 | …${'a'.repeat(120)}…`]);
    expect(marked).to.eql([`2 | …${'b'.repeat(60)}!`, `  | ${' '.repeat(61)}^`]);
  });

  it('is undefined without a text or without that line', () => {
    expect(excerptOf(undefined, { line: 1 })).to.equal(undefined);
    expect(excerptOf('a', {})).to.equal(undefined);
    expect(excerptOf('a', { line: 2 })).to.equal(undefined);
  });
});
