import { expect } from 'chai';
import { memoize } from '../../../lib/engine/model/memoize.js';

describe('a memoized function', () => {
  it('keeps only so many results, and none under a long key', () => {
    const [made, long] = [[], 'x'.repeat(1000)];
    const make = memoize((key) => (made.push(key), {}), 2);
    for (const key of ['a', 'a', 'b', 'c', 'a', long, long]) make(key);
    expect(made).to.deep.equal(['a', 'b', 'c', 'a', long, long]);
  });
});
