import { expect } from 'chai';
import fc from 'fast-check';
import { path } from '../../../lib/languages/patterns/path.js';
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
  takesAnySource(path);

  it('divides a segment among its stars as greedy groups do', () => {
    const between = fc.array(shortText(1, 2), { maxLength: 3 });
    const check = (head, middle, tail, values) => {
      const texts = [head, ...middle, tail];
      const name = texts.map((part, index) => (index > 0 ? values[index - 1] : '') + part).join('');
      const source = texts.map((part) => part.replaceAll('.', r`\.`)).join('(.+)');
      for (const each of [name, name.slice(1), name.slice(0, -1)])
        expect(capturesOf(path(`/${texts.join('*')}`), `/${each}`)).to.eql(groupsOf(source, each));
    };
    const values = fc.array(shortText(0, 3), { minLength: 4, maxLength: 4 });
    fc.assert(fc.property(shortText(0, 2), between, shortText(0, 2), values, check), CAMPAIGN);
  });
});
