import { expect } from 'chai';
import { memoryLoader } from '../../../lib/index.js';
import { Preview } from '../../../lib/tools/serve/preview.js';

describe('the preview', () => {
  it('is reloaded by the files that can show in a page, and not by a log', async () => {
    const loader = memoryLoader({ '/pages.conf': '<tiles-definitions/>' });
    const preview = new Preview({ loader, definitions: 'pages.conf', extensions: ['.tpl'] }, loader, undefined);
    await preview.answer(new URL('http://localhost/'), {});
    const shown = ['/', '/folder', '/a.html', '/a.tpl', '/a.css', '/a.json', '/a.properties', '/pages.conf'];
    expect([...shown, '/app.log', '/db.sqlite'].filter((file) => preview.dependsOn(file))).to.deep.equal(shown);
  });
});
