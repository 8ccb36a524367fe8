import { expect } from 'chai';
import { inTurboFrame } from '../../../lib/adapters/http/targets.js';

describe('a Turbo frame', () => {
  it('is added only where it is missing', () => {
    const framed = "<turbo-frame class=x id='a'>1</turbo-frame>";
    expect(inTurboFrame('a', framed)).to.equal(framed);
    expect(inTurboFrame('b', framed)).to.equal(`<turbo-frame id="b">${framed}</turbo-frame>`);
  });
});
