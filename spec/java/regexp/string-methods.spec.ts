import { expect } from 'chai';
import { TileworkError } from '../../../lib/index.js';
import { matches, replaceAll, replaceFirst, split } from '../../../lib/java/regexp/string-methods.js';

const r = String.raw;

/** A test of each row: a text, a pattern, a replacement, and what `replaceAll` makes of them. */
function replaces(rows) {
  for (const [text, pattern, replacement, expected] of rows) {
    it(`replaces ${pattern} by ${replacement} in ${JSON.stringify(text)}`, () => {
      expect(replaceAll(text, pattern, replacement)).to.equal(expected);
    });
  }
}

describe("Java's string methods with a regular expression", () => {
  describe('as in Java', () => {
    replaces([
      ['abc', '[a-z&&[^b]]', '_', '_b_'],
      ['aab', '(?>a+)(b)', '$1', 'b'],
      ['aa', 'a*+a', '_', 'aa'],
      ['a b\tc', r`\h`, '_', 'a_b_c'],
      ['a\u00a0b c', r`\s`, '_', 'a\u00a0b_c'],
      ['aB AB', 'a(?i)b', '_', '_ AB'],
      ['É é', '(?i)é', '_', 'É _'],
      ['É é', '(?iu)é', '_', '_ _'],
      ['a\n', 'a$', '_', '_\n'],
      ['😀a\nb', '(?m)$', ';', '😀a;\nb;'],
      ['😀', '.', '_', '_'],
      ['aA bc', r`(?i)(\w)\1`, '_', '_ bc'],
      ['aβ', r`\p{Script=Greek}`, '_', 'a_'],
      ['ab', '(?<first>a)(b)', '$2${first}$0', 'baab'],
      ['ab', '(a)(b)', '$12', 'a2'],
      ['a', 'a', r`\$1\\`, '$1\\'],
    ]);

    it('matches only a whole text', () => {
      expect(['ab', 'abc', 'ab\n'].map((text) => matches(text, 'a|ab'))).to.deep.equal([true, false, false]);
    });

    it('gives the same result when a pattern is used again, and by another method', () => {
      const results = () => [replaceFirst('aa', 'a', 'b'), replaceAll('aa', 'a', 'b'), matches('aa', 'a')];
      expect([...results(), ...results()]).to.deep.equal(['ba', 'bb', false, 'ba', 'bb', false]);
    });

    it('splits', () => {
      expect(split(',a,,b,,', ',')).to.deep.equal(['', 'a', '', 'b']);
      expect(split('a,b,,', ',', -1)).to.deep.equal(['a', 'b', '', '']);
      expect(split('a,b,c', ',', 2)).to.deep.equal(['a', 'b,c']);
      expect(split('ab', '')).to.deep.equal(['a', 'b']);
      expect(split('', ',')).to.deep.equal(['']);
    });
  });

  describe('as in JavaScript, where Java would throw', () => {
    replaces([
      ['a {name}', '{name}', 'b', 'a b'],
      ['a\nb', 'a[^]b', '_', '_'],
      ['+-1,', r`[+-\d]`, '_', '___,'],
      ['xy', r`\y`, '_', 'x_'],
      ['a😀', r`\p{Extended_Pictographic}`, '_', 'a_'],
      ['ab', '(?<first_name>a)', '${first_name}!', 'a!b'],
      ['a', 'a', '$5 $ $& ${x}', '$5 $ $& ${x}'],
    ]);
  });

  for (const [pattern, words] of [
    [r`(?<=\G..)`, r`\G`],
    [r`\p{InGreek}`, 'Unicode block'],
    [r`(a)(?i)\1`, 'only part of the pattern'],
    ['(a', 'never closed'],
    ['('.repeat(10_000), 'nest more than'],
  ]) {
    it(`refuses ${pattern.slice(0, 20)}`, () => {
      expect(() => split('a', pattern))
        .to.throw(TileworkError, words)
        .with.property('code', 'EXPRESSION_FAILED');
    });
  }
});
