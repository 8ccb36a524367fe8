import { expect } from 'chai';
import { createContainer, memoryLoader } from '../../../../lib/index.js';

describe('the option encoding', () => {
  const read = (bytes, encoding) =>
    createContainer({ loader: memoryLoader({ '/a.jsp': bytes }), encoding }).renderTemplateSync('/a.jsp');

  it('reads the templates that declare none and are not UTF-8', () => {
    expect(['latin1', 'utf8'].map((saved) => read(Buffer.from('café', saved), 'ISO-8859-1'))).to.eql(['café', 'café']);
  });

  it('never garbles the characters that Windows adds to EUC-KR', async () => {
    const outcome = await (async () => read(Buffer.from([0x8c, 0x63]), 'MS949'))().catch(({ code }) => code);
    expect(outcome).to.be.oneOf(['똠', 'BAD_ENCODING']);
  });
});
