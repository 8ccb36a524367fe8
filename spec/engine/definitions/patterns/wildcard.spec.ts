import { wildcard } from '../../../../lib/engine/definitions/patterns/wildcard.js';
import { catchesAll, matches, takesAnySource } from './support.js';

const r = String.raw;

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
  takesAnySource(wildcard);
});
