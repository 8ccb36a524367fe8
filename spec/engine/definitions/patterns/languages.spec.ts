import { expect } from 'chai';
import fc from 'fast-check';
import { wildcard } from '../../../../lib/engine/definitions/patterns/wildcard.js';
import { TileworkError } from '../../../../lib/engine/model/errors.js';
import { path } from '../../../../lib/languages/patterns/path.js';
import { regexp } from '../../../../lib/languages/patterns/regexp.js';

const r = String.raw;
const CAMPAIGN = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 2000) };

function matches(language, rows) {
  for (const [source, name, expected] of rows) {
    it(`${source.slice(0, 40)} on ${JSON.stringify(name.slice(0, 20))}`, () => {
      const captures = language(source).match(name);
      expect(captures && Object.values(captures)).to.eql(expected);
    });
  }
}

function refuses(language, rows) {
  for (const [source, words] of rows) {
    it(`refuses ${source.slice(0, 40)}`, () => expect(() => language(source)).to.throw(TileworkError, words));
  }
}

function catchesAll(language, all, specific) {
  it('tells a catch-all from a pattern with literal text', () => {
    expect([...all, ...specific].filter((source) => language(source).catchAll)).to.eql(all);
  });
}

describe('WILDCARD', () => {
  matches(wildcard, [
    ['a/*', 'a/', ['']],
    ['a/*', 'a/b/c'],
    ['*.*', 'a.b.c', ['a', 'b.c']],
    ['**.*', 'a.b.c', ['a.b', 'c']],
    ['x*y', 'xayby'],
    ['t.***', 't.a/b', ['a/b']],
    [r`a\**`, 'a*b', ['b']],
    [r`b\d.*`, 'bd.x', ['x']],
    ['plain', 'plain', []],
    ['ab**b', 'ab'],
    [`${'*a'.repeat(100)}b`, 'a'.repeat(2000)],
    [`${'**a'.repeat(100)}b`, 'a'.repeat(2000)],
  ]);
  catchesAll(wildcard, ['*', '**/**', '*.*', '/*-*'], ['a*', '*.page', 'é/**']);
});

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
});

describe('PATH', () => {
  it('captures by number and by name', () => {
    expect(path('/users/{id:[0-9]{1,3}}/:tab/**').match('/users/7/posts/a/b')).to.eql({
      1: '7',
      2: 'posts',
      3: 'a/b',
      id: '7',
      tab: 'posts',
    });
  });
  matches(path, [
    ['/a/{x}', '/a/'],
    ['/a/{x}', '/a/b/c'],
    ['/a/{x:[0-9]+}', '/a/1x'],
    ['/a/**', '/a', ['']],
    ['/a/**', '/ab'],
    ['/a/b/**', '/a'],
    ['/{*rest}', '/a/b', ['a/b', 'a/b']],
    ['/{x:(a|b)}-*', '/a-c', ['a', 'c', 'a']],
    ['/{x:[^/]+}', '/a', ['a', 'a']],
    ['/*.*', '/a.b.c', ['a.b', 'c']],
    [`/${'*-'.repeat(10)}x`, `/${'-'.repeat(2000)}`],
    [`/${'*-'.repeat(10)}x`, `/${'a-'.repeat(1000)}`],
    [`/${'*.*--'.repeat(60)}x`, `/${'a.a---a'.repeat(280)}`],
    ['/*--*--*', '/a--b---c', ['a', 'b-', 'c']],
  ]);
  refuses(path, [
    ['/**/a', 'last segment'],
    ['/{a}/{a}', 'twice'],
    ['/{a', 'never closed'],
    ['/{}', 'no capture'],
    ['/{a}{b}', 'no text between'],
    ['/{a:x)(y}', 'closes nothing'],
  ]);
  catchesAll(path, ['/**', '/{page}', '/{a}.{b}'], ['/users/{id}', '/{page}.html']);
});

describe('any pattern source', () => {
  const tokens = r`a b é 😀 / : . * ** + ? | ( ) (? (?i) (?x) (?<n> (?<= (?> [ [^ ] && - { } {2} {x} {y: ^ $ # \ \1 \Q \E \p \p{L} \x \u \c \k<n> \b`;
  const source = fc.string({ unit: fc.constantFrom(' ', ...tokens.split(' ')), maxLength: 8 });
  for (const language of [wildcard, regexp, path]) {
    it(`is a ${language.name} pattern or a TileworkError`, () => {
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
});

describe('patterns that JavaScript can say too', () => {
  const text = (minLength, maxLength) => fc.string({ unit: fc.constantFrom(...'aab.-'), minLength, maxLength });
  const capturesOf = (pattern, name) => pattern.match(name) && Object.values(pattern.match(name));
  const groupsOf = (source, name) =>
    new RegExp(`^(?:${source})$`)
      .exec(name)
      ?.slice(1)
      .map((group) => group ?? '');

  it('a regular expression captures the same in both languages', () => {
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
    fc.assert(fc.property(choice, text(0, 4), check), CAMPAIGN);
  });

  it('the stars of a route divide a segment as greedy groups do', () => {
    const between = fc.array(text(1, 2), { maxLength: 3 });
    const check = (head, middle, tail, values) => {
      const texts = [head, ...middle, tail];
      const name = texts.map((part, index) => (index > 0 ? values[index - 1] : '') + part).join('');
      const source = texts.map((part) => part.replaceAll('.', r`\.`)).join('(.+)');
      for (const each of [name, name.slice(1), name.slice(0, -1)])
        expect(capturesOf(path(`/${texts.join('*')}`), `/${each}`)).to.eql(groupsOf(source, each));
    };
    const values = fc.array(text(0, 3), { minLength: 4, maxLength: 4 });
    fc.assert(fc.property(text(0, 2), between, text(0, 2), values, check), CAMPAIGN);
  });
});
