import { expect } from 'chai';
import fc from 'fast-check';
import { regexp } from '../../../lib/languages/patterns/regexp.js';
import {
  CAMPAIGN,
  capturesOf,
  catchesAll,
  groupsOf,
  matches,
  refuses,
  shortText,
  takesAnySource,
} from '../../engine/definitions/patterns/support.js';

const r = String.raw;

describe('REGEXP', () => {
  matches(regexp, [
    ['left|right', 'lefty'],
    ['(a)(b)?', 'a', ['a', '']],
    ['a(?i)b', 'aB', []],
    ['a(?i)b', 'AB'],
    ['(?i:a)b', 'aB'],
    ['(?i)é', 'É'],
    ['(?iu)[à-ÿ]', 'É', []],
    [r`\p{Alpha}`, 'é'],
    [r`(?U)\w\p{IsLatin}`, 'éé', []],
    [r`\Qa.(\E(.)`, 'a.(b', ['b']],
    [r`\Aa\h\R\z`, 'a\t\r\n', []],
    [r`a\Z\n`, 'a\n', []],
    ['[a-z&&[^b]]+', 'ac', []],
    ['[a-z&&[^b]]+', 'ab'],
    ['[^a[b]]', 'b'],
    [r`(?<x>.)\k<x>(.)\2`, 'aabb', ['a', 'b']],
    ['.', '\u0085'],
    ['(?s).', '\n', []],
    [r`\s`, '\u00a0'],
    ['a*+a', 'aa'],
    ['(?>a|ab)(c)', 'ac', ['c']],
    ['(?x) a b # c', 'ab', []],
    [r`\-\_]}`, '-_]}', []],
    [r`\x{1F600}\0141`, '😀a', []],
  ]);
  refuses(regexp, [
    [r`\p{InGreek}`, 'Unicode block'],
    [r`\X`, 'grapheme'],
    [r`(a)?\1`, 'back reference'],
    [r`(?i)(a)\1`, 'back reference'],
    ['(?<=a++)', 'possessive'],
    ['a)(b', 'closes nothing'],
    ['(a', 'never closed'],
    ['[a', 'never closed'],
    ['*', 'repeats nothing'],
    [r`\p{Nope}`, 'Nope'],
    ['[z-a]', 'backwards'],
    ['('.repeat(100_000), 'deep'],
    ['['.repeat(100_000), 'deep'],
  ]);
  catchesAll(
    regexp,
    ['.*', '(.+)/(.+)', 'a|.*', '(?!admin).*', '(page)?.*', r`\w+\.\w+`],
    ['left|right', r`(?i)item\.\d+`, '(ab)+'],
  );
  takesAnySource(regexp);

  it('captures what JavaScript does, where the two have the same syntax', () => {
    const { choice } = fc.letrec((tie) => ({
      atom: fc.oneof(
        { maxDepth: 2 },
        { weight: 3, arbitrary: fc.constantFrom('a', 'b', '.', r`\.`, r`\w`, r`\W`, '[ab]', '[^a]', '[a-]', r`\x61`) },
        { weight: 1, arbitrary: fc.tuple(fc.constantFrom('(', '(?:', '(?=', '(?!'), tie('choice'), fc.constant(')')) },
      ),
      repeated: fc.tuple(tie('atom'), fc.constantFrom('', '', '*', '+', '?', '*?', '{1,2}')),
      choice: fc
        .array(fc.array(tie('repeated'), { maxLength: 3 }), { minLength: 1, maxLength: 2 })
        .map((branches) => branches.map((branch) => branch.flat(2).join('')).join('|')),
    }));
    const check = (source, name) => void expect(capturesOf(regexp(source), name)).to.eql(groupsOf(source, name));
    fc.assert(fc.property(choice, shortText(0, 4), check), CAMPAIGN);
  });
});
