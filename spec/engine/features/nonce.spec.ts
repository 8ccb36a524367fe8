import { expect } from 'chai';
import { failureOf, page } from '../../support/app.js';

describe('the render option nonce', () => {
  for (const nonce of ['', "'nonce-abc'", 'a"b', 'a b', 'a=b', 7, () => 'abc', Promise.resolve('abc')]) {
    it(`is refused if it is ${JSON.stringify(String(nonce))}`, async () => {
      const error = await failureOf(() => page('', {}, { nonce }));
      expect(error.code).to.equal('INVALID_OPTION');
      expect(error.message).to.include('The render option nonce');
    });
  }
});
