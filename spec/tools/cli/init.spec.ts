import { expect } from 'chai';
import fs from 'node:fs';
import path from 'node:path';
import { tilework } from '../../support/cli.js';
import { scratchFolder } from '../../support/disk.js';

const render = (folder, args, input = '') => tilework(folder, ['render', '--root', 'views', ...args], input);

describe('tilework init', () => {
  it('writes three files that render, and never overwrites one', async () => {
    const folder = scratchFolder();
    await tilework(folder, ['init']);
    expect(fs.readdirSync(path.join(folder, 'views'))).to.have.length(3);
    expect((await render(folder, ['home'])).stdout).to.include('<title>Welcome</title>');
    fs.rmSync(path.join(folder, 'views/tiles.json'));
    expect((await tilework(folder, ['init'])).status).to.equal(1);
    expect(fs.readdirSync(path.join(folder, 'views'))).to.have.length(2);
  });
});
