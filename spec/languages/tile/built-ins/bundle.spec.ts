import { expect } from 'chai';
import fs from 'node:fs';
import { bundled } from '../../../support/bundled.js';
import { exec } from '../../../support/cli.js';

const ITEMS = '{n, plural, one {# item} other {# items}}';
const FILES = {
  'views/tiles.json': JSON.stringify({ definitions: { home: { template: '/home.tile' } } }),
  'views/messages.json': JSON.stringify({ items: ITEMS, title: 'Shop', broken: 'Hi {name' }),
  'views/messages_fr.properties': Buffer.from('items={n, plural, one {# pièce} other {# pièces}}', 'latin1'),
  'views/other.json': '{ "items": "{n}" }',
  'views/other_fr.json': '{}',
};

describe('t in a bundle', function () {
  this.timeout(120_000);
  let app;

  before(async () => {
    const home = "${t('title').toUpperCase()} ${t(key, { n })} ${formatNumber(n)} ${urlFor(request.path, { n })}";
    app = await bundled({ ...FILES, 'views/home.tile': home });
  });

  it('works with no eval, no import and no parser', async () => {
    const script = `import { createContainer } from './pages.mjs';
      console.log(await createContainer().render('home', { key: 'items', n: 1.5 }, { locale: 'fr' }));`;
    const args = ['--disallow-code-generation-from-strings', '--input-type=module', '--eval', script];
    const { stdout } = await exec(process.execPath, args, { cwd: app.folder });
    expect(stdout).to.equal('SHOP 1,5 pièce 1,5 ?n=1.5\n');
    expect(fs.readFileSync(app.file, 'utf8')).not.to.match(/^import |\brequire\(|node:|MISSING_OTHER_CLAUSE/m);
  });

  it('keeps the error of a message that does not parse', async () => {
    const { createContainer } = await app.load();
    expect(() => createContainer().renderSync('home', { key: 'broken' })).to.throw(
      '"broken" in /messages.json does not parse',
    );
  });

  it('says so if it is later given bundles that it has not parsed', async () => {
    const { createContainer } = await app.load();
    const tiles = createContainer({ messages: { basenames: ['other', 'messages'] } });
    expect(() => tiles.renderSync('home', { key: 'items', n: 1 })).to.throw('was not parsed when the bundle was made');
  });

  it('is left out if no page uses it', async () => {
    const { file } = await bundled({ ...FILES, 'views/home.tile': '${n}' });
    const pieces = /PluralRules|"cardinal"/g;
    expect(new Set(fs.readFileSync(app.file, 'utf8').match(pieces)).size).to.equal(2);
    expect(fs.readFileSync(file, 'utf8').match(pieces)).to.equal(null);
  });
});
