import { expect } from 'chai';
import { resolvePath } from '../../../lib/engine/files/paths.js';

describe('resolvePath', () => {
  for (const [given, from, expected] of [
    ['a.html', undefined, '/a.html'],
    ['b.html', '/sub/a.html', '/sub/b.html'],
    ['../b.html', '/sub/a.html', '/b.html'],
    ['//sub/./x/../b.html/', '/other/a.html', '/sub/b.html'],
    ['/..a/%2e%2e/b', undefined, '/..a/%2e%2e/b'],
  ]) {
    it(`makes ${given} ${expected}`, () => expect(resolvePath(given, from)).to.equal(expected));
  }
});
