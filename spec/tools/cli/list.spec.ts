import { expect } from 'chai';
import { tilework } from '../../support/cli.js';
import { site } from './sample-site.js';

describe('tilework list', () => {
  it('prints the names, or JSON, without anonymous and ready-made definitions', async () => {
    const folder = site();
    expect((await tilework(folder, ['list', '--root', 'views'])).stdout).to.equal('home\nshop/*\n');
    const { stdout } = await tilework(folder, ['list', '--root', 'views', '--json', '--definitions', '**/*.json']);
    expect(JSON.parse(stdout)[1]).to.include({ name: 'shop/*', pattern: true, file: '/tiles.json', line: 1 });
  });
});
