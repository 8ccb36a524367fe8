import { expect } from 'chai';
import { tilework } from '../../support/cli.js';
import { scratchFolder, writeFiles } from '../../support/disk.js';

const DEFINITIONS = {
  home: { template: '/layout.html', attributes: { body: '/home.html', tools: { value: 'Tools', role: 'admin' } } },
  'shop/*': { extends: 'home', attributes: { body: { definition: { template: '/home.html' } } } },
};
const site = (files = {}) =>
  writeFiles(scratchFolder(), {
    'views/tiles.json': JSON.stringify({ definitions: DEFINITIONS }),
    'views/tiles_fr.json': '{"definitions": {"home": {"template": "/fr.html"}}}',
    'views/layout.html': '<main><tiles:insertAttribute name="body"/></main><tiles:insertAttribute name="tools"/>',
    'views/home.html': 'Hi ${name}${param.q}',
    'views/fr.html': 'Salut',
    ...files,
  });

describe('tilework list', () => {
  it('prints the names, or JSON, without anonymous and ready-made definitions', async () => {
    const folder = site();
    expect((await tilework(folder, ['list', '--root', 'views'])).stdout).to.equal('home\nshop/*\n');
    const { stdout } = await tilework(folder, ['list', '--root', 'views', '--json', '--definitions', '**/*.json']);
    expect(JSON.parse(stdout)[1]).to.include({ name: 'shop/*', pattern: true, file: '/tiles.json', line: 1 });
  });
});
