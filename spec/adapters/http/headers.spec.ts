import { expect } from 'chai';
import { mergeVary } from '../../../lib/adapters/http/headers.js';

describe('Vary', () => {
  it('is merged', () => {
    expect(mergeVary(['Cookie', 'a, b'], 'A, C')).to.equal('Cookie, a, b, C');
    expect(mergeVary('*', 'A')).to.equal('*');
  });
});
