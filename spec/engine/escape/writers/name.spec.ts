import { expect } from 'chai';
import { failureOf, page } from '../../../support/app.js';

describe('a name from data', () => {
  it('may have any text as its value, but must not be empty', async () => {
    expect(page('<a ${k}="${v}">', { k: 'title', v: '/a?"' })).to.equal('<a title="/a?&#034;">');
    expect(await failureOf(() => page('<a ${k}="${v}">', { v: 'a' }))).to.include({ code: 'RENDER_FAILED' });
  });
});
