import { expect } from 'chai';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { gunzipSync } from 'node:zlib';
import { PROJECT, scratchFolder, writeFiles } from '../support/disk.js';
import { FRAMEWORKS, servers } from './support.js';

describe('a bundle made by release 0.1.0', () => {
  const serve = servers();
  let tiles;
  before(async () => {
    const code = gunzipSync(fs.readFileSync(path.join(PROJECT, 'fixtures/released/pages.mjs.gz')));
    const folder = writeFiles(scratchFolder(), { 'pages.mjs': code });
    const { createContainer } = await import(pathToFileURL(path.join(folder, 'pages.mjs')).href);
    tiles = createContainer();
  });

  for (const [framework, appOf] of Object.entries(FRAMEWORKS)) {
    for (const stream of [false, true]) {
      it(`is ${stream ? 'streamed' : 'served'} by ${framework}, in the visitor's language and in fragments`, async () => {
        const route = { name: 'home', model: { name: 'A&B' }, user: { id: 1, roles: ['admin'] }, call: { stream } };
        const get = await serve(appOf(tiles, { ...route, options: { targets: ['body'] } }));
        expect((await get('/', { 'accept-language': 'de' })).text).to.equal('<main id="body">Hallo A&amp;B</main>');
        expect((await get('/', { 'hx-request': 'true', 'hx-target': 'body' })).text).to.equal('Hello A&amp;B');
      });
    }

    it(`is dispatched by ${framework}, which tells an unknown page from a broken layout`, async () => {
      const get = await serve(appOf(tiles, { dispatch: { names: () => true } }));
      expect((await get('/docs/intro')).text).to.equal('<main id="body">Intro</main>');
      expect((await get('/docs/unknown')).status).to.equal(404);
      expect((await get('/broken/intro')).status).to.equal(500);
    });
  }
});
