import { expect } from 'chai';
import { failureOf } from '../../../support/app.js';
import { show } from './support.js';

function url(path, query, contextPath = '/shop') {
  return show('${raw(urlFor(path, query))}', { model: { path, query }, render: { contextPath } });
}

describe('urlFor', () => {
  for (const [path, query, expected, contextPath] of [
    ['/a', undefined, '/shop/a'],
    ['/', undefined, '/shop/'],
    ['/a', undefined, '/a', '/'],
    ['a/b', undefined, 'a/b'],
    ['https://example.com/a', { n: 1 }, 'https://example.com/a?n=1'],
    ['//example.com/a', undefined, '//example.com/a'],
    [new URL('https://example.com/a'), undefined, 'https://example.com/a'],
    ['/\\example.com', undefined, '/%5Cexample.com', ''],
    ['/\t/example.com', undefined, '/%09/example.com', ''],
    ['', { 'a b': 'é&=#' }, '?a%20b=%C3%A9%26%3D%23'],
    ['', { a: null, b: undefined, c: false, d: 0, e: '' }, '?c=false&d=0&e='],
    ['/a', { a: null, b: [] }, '/shop/a'],
    ['', { a: [1, null, 2], b: new Set([3]) }, '?a=1&a=2&b=3'],
    ['', { d: new Date(0) }, '?d=1970-01-01T00%3A00%3A00.000Z'],
    ['', new Map([['a', 1]]), '?a=1'],
    ['', new URLSearchParams('a=1&a=b+c'), '?a=1&a=b%20c'],
    ['a?x=1#top', { n: 1 }, 'a?x=1&n=1#top'],
    ['a#top?x', { n: 1 }, 'a?n=1#top?x'],
    ['a?', { n: 1 }, 'a?n=1'],
    ['a?x=why?', { n: 1 }, 'a?x=why?&n=1'],
  ]) {
    it(`gives ${expected}`, () => expect(url(path, query, contextPath)).to.equal(expected));
  }

  it('gives data, so a script URL is blocked', () => {
    const page = show('<a href="${urlFor(path)}"></a>', { model: { path: 'javascript:f()' }, onError() {} });
    expect(page).to.equal('<a href="about:invalid#blocked"></a>');
  });

  for (const [path, query, words] of [
    [undefined, undefined, 'urlFor needs a path, but got nothing'],
    [{}, undefined, 'urlFor needs a path, but got an object'],
    ['/a', 'n=1', 'The query of urlFor cannot be the string "n=1"'],
    ['/a', { filter: { a: 1 } }, 'The parameter "filter" of urlFor cannot be an object'],
    ['/a', { d: new Date(NaN) }, 'a valid Date'],
  ]) {
    it(`fails with "${words}"`, async () =>
      expect((await failureOf(() => url(path, query))).message).to.include(words));
  }
});
