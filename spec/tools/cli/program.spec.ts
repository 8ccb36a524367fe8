import { expect } from 'chai';
import { tilework } from '../../support/cli.js';
import { scratchFolder } from '../../support/disk.js';

describe('the command line', () => {
  for (const args of [
    [],
    ['rendr'],
    ['render'],
    ['render', 'a', 'b'],
    ['list', '--jsn'],
    ['render', 'a', '--locale', '!'],
  ]) {
    it(`ends with status 2 for the call "${args.join(' ')}"`, async () => {
      const { status, stdout, stderr } = await tilework(scratchFolder(), args);
      expect([status, stdout]).to.deep.equal([2, '']);
      expect(stderr).to.include('--help');
    });
  }

  it('prints its help', async () => {
    const { status, stdout } = await tilework(scratchFolder(), ['render', '--help']);
    expect(status).to.equal(0);
    expect(stdout).to.include('--definitions <glob>');
  });
});
