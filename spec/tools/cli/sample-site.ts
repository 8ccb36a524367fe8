import { scratchFolder, writeFiles } from '../../support/disk.js';

const DEFINITIONS = {
  home: { template: '/layout.html', attributes: { body: '/home.html', tools: { value: 'Tools', role: 'admin' } } },
  'shop/*': { extends: 'home', attributes: { body: { definition: { template: '/home.html' } } } },
};

/** Writes a small application under `views`, and returns its folder. */
export const site = (files = {}) =>
  writeFiles(scratchFolder(), {
    'views/tiles.json': JSON.stringify({ definitions: DEFINITIONS }),
    'views/tiles_fr.json': '{"definitions": {"home": {"template": "/fr.html"}}}',
    'views/layout.html': '<main><tiles:insertAttribute name="body"/></main><tiles:insertAttribute name="tools"/>',
    'views/home.html': 'Hi ${name}${param.q}',
    'views/fr.html': 'Salut',
    ...files,
  });
