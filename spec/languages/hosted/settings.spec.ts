import { expect } from 'chai';
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import * as ejs from 'ejs';
import { Eta } from 'eta';
import Handlebars from 'handlebars';
import { Liquid } from 'liquidjs';
import nunjucks from 'nunjucks';
import { buildSync } from 'esbuild';
import { createContainer } from '../../../lib/index.js';
import { app, failureOf } from '../../support/app.js';
import { inFolder, PROJECT, scratchFolder, writeFiles } from '../../support/disk.js';
import { ENGINES } from './languages.js';

const render = (file, source, engines, files = {}) =>
  app({ [file]: source, ...files }, undefined, { engines }).renderTemplateSync(file, { name: 'a<' });
const shout = (text) => text.toUpperCase();

describe('the option engines', () => {
  for (const [type, { extension, tile }] of Object.entries(ENGINES)) {
    it(`takes the namespace of ${type}`, async () => {
      const engine = await import({ liquid: 'liquidjs', velocity: 'velocityjs' }[type] ?? type);
      expect(render(`/a${extension}`, tile, { [type]: engine })).to.equal('<p>a&lt;</p>');
    });
  }

  it("takes an engine's options, and other extensions", () => {
    const options = { delimiter: '?', strict: true };
    const engines = { ejs: { engine: ejs, options, extensions: ['html'] } };
    const files = { '/b.html': `<?= locals.name ?><?= getAsString('x', { defaultValue: 1 }) ?>` };
    expect(render('/a.html', `<?- include('b') ?>`, engines, files)).to.equal('a&lt;1');
    expect(render('/a.mustache', '[[name]]', { mustache: { options: { tags: ['[[', ']]'] } } })).to.equal('a&lt;');
    const jekyll = { liquid: { options: { jekyllInclude: true } } };
    expect(render('/a.liquid', '{% include b x=name %}', jekyll, { '/b.liquid': '{{ include.x }}' })).to.equal('a&lt;');
    const known = { handlebars: { options: { knownHelpersOnly: true } } };
    expect(render('/a.hbs', '{{getAsString "x" defaultValue=name}}', known)).to.equal('a&lt;');
    expect(render('/a.pug', 'br', { pug: { options: { doctype: 'html' } } })).to.equal('<br>');
  });

  it('takes an instance with its helpers, keeps escaping on, and leaves the instance as it is', () => {
    const handlebars = Handlebars.create();
    handlebars.registerHelper({ shout });
    handlebars.registerPartial({ part: '{{shout name}}' });
    expect(render('/a.hbs', '{{> part}}', { handlebars })).to.equal('A&lt;');
    expect(handlebars.helpers).not.to.have.property('insertAttribute');

    const environment = new nunjucks.Environment([]).addFilter('shout', shout).addGlobal('mark', '!');
    expect(render('/a.njk', '{{ name | shout }}{{ mark }}', { nunjucks: environment })).to.equal('A&lt;!');
    expect(environment.globals).not.to.have.property('insertAttribute');

    const liquid = new Liquid();
    liquid.registerFilter('shout', shout);
    expect(render('/a.liquid', '{{ name | shout }}', { liquid })).to.equal('A&lt;');
    expect(liquid.parseAndRenderSync('{{ "<" }}')).to.equal('<');

    const eta = new Eta({ useWith: true });
    eta.loadTemplate('@part', '<%= name %>');
    expect(render('/a.eta', `<%= name %><%~ include('@part') %>`, { eta })).to.equal('a&lt;a&lt;');
    expect(eta.config.debug).to.equal(false);
  });

  it('keeps apart two containers that share an engine', () => {
    const [one, two] = ['1', '2'].map((text) =>
      app({ '/a.hbs': '{{> b}}', '/b.hbs': text }, undefined, { engines: { handlebars: Handlebars } }),
    );
    expect([one, two, one].map((tiles) => tiles.renderTemplateSync('/a.hbs'))).to.deep.equal(['1', '2', '1']);
  });

  for (const [engines, words] of [
    [{ handelbars: {} }, 'Did you mean "handlebars"'],
    [{ ejs: 'ejs' }, 'is not EJS'],
    [{ ejs: { delimiter: '?' } }, 'has no setting "delimiter"'],
    [{ ejs: { engine: Handlebars } }, 'has an engine that is not EJS'],
    [{ ejs: { options: { cache: true } } }, 'cannot have the option "cache"'],
    [{ ejs: { folders: '/parts' } }, 'must have strings as its folders'],
  ]) {
    it(`says that it ${words}`, async () => {
      const error = await failureOf(() => app({}, undefined, { engines }));
      expect(error.code).to.equal('INVALID_OPTION');
      expect(error.message).to.include(words);
    });
  }
});

describe("an engine's package", () => {
  const ejsThatPrints = (text) => ({
    'node_modules/ejs/index.js': `module.exports = {
      escapeXML: String,
      Template: class { opts = {}; source = ''; compile = () => () => '${text}'; },
    };`,
  });
  const renderIn = (root) => createContainer({ root }).renderTemplateSync('/a.ejs');

  it('is looked for from the root, then from the working directory, then beside Tilework', async () => {
    const own = writeFiles(scratchFolder(), { 'views/a.ejs': 'real', ...ejsThatPrints('root') });
    const bare = writeFiles(scratchFolder(), { 'a.ejs': 'real' });
    await inFolder(writeFiles(scratchFolder(), ejsThatPrints('working')), () => {
      expect(renderIn(pathToFileURL(path.join(own, 'views')))).to.equal('root');
      expect(renderIn(bare)).to.equal('working');
    });
    await inFolder(bare, () => expect(renderIn(bare)).to.equal('real'));
  });

  it('is loaded only for its first template, and is not passed over if it is broken', async () => {
    const files = { 'a.ejs': '', 'a.html': 'fine', 'node_modules/ejs/index.js': `require('its-dependency')` };
    const tiles = createContainer({ root: writeFiles(scratchFolder(), files) });
    expect(tiles.renderTemplateSync('/a.html')).to.equal('fine');
    const error = await failureOf(() => tiles.renderTemplateSync('/a.ejs'));
    expect(error.message).to.include('failed to load').and.include('its-dependency');
  });

  it('is named, with the command to install it, where there is none', () => {
    const folder = writeFiles(scratchFolder(), { 'a.liquid': '' });
    const outfile = path.join(folder, 'app.mjs');
    const contents = `import { createContainer } from './dist/index.js';
      await createContainer().renderTemplate('/a.liquid').catch((error) => console.log(error.code, error.message));`;
    buildSync({
      stdin: { contents, resolveDir: PROJECT },
      outfile,
      bundle: true,
      platform: 'node',
      format: 'esm',
    });
    const env = { ...process.env, NODE_PATH: '' };
    expect(execFileSync(process.execPath, [outfile], { cwd: folder, env, encoding: 'utf8' })).to.match(
      /^RENDERER_NOT_FOUND .*\/a\.liquid.*npm install liquidjs/,
    );
  });
});
