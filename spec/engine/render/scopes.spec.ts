import { expect } from 'chai';
import { failureOf, page } from '../../support/app.js';

describe('the session and the user', () => {
  it("keep a session's own id from a bare name", () => {
    const session = Object.defineProperty({ cart: 2 }, 'id', { value: 'secret' });
    expect(page('(${id})${cart}${sessionScope.id}', {}, { session })).to.equal('()2secret');
  });

  for (const name of ['user', 'session', 'params', 'locale']) {
    it(`come awaited: ${name} cannot be a promise`, async () => {
      const error = await failureOf(() => page('', {}, { [name]: Promise.resolve() }));
      expect([error.code, error.reason]).to.eql(['INVALID_OPTION', `The render option ${name} is a promise`]);
    });
  }
});
