import { expect } from 'chai';
import { build } from 'esbuild';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import v8 from 'node:v8';
import { bundled } from '../support/bundled.js';
import { exec } from '../support/cli.js';
import { PROJECT } from '../support/disk.js';
import { expectationOf, readSuites } from '../support/suites.js';

const json = (definitions) => JSON.stringify({ definitions });

const RUNNER = `
import fs from 'node:fs';
import v8 from 'node:v8';
import { createContainer } from './edge.mjs';

const { cases, preparers } = v8.deserialize(fs.readFileSync('cases.bin'));
const preparerOf = (spec) => ({ model, attributes }) => {
  Object.assign(model, spec.model);
  for (const [name, value] of Object.entries(spec.attributes ?? {})) attributes.put(name, value);
  for (const [name, value] of Object.entries(spec.cascaded ?? {})) attributes.put(name, value, { cascade: true });
};
const tiles = createContainer({
  preparers: Object.fromEntries(Object.entries(preparers).map(([name, spec]) => [name, preparerOf(spec)])),
});
const results = [];
for (const { definition, template, model, locale, roles, params, session, fragments, nonce } of cases) {
  const render = definition === undefined ? tiles.renderTemplate : tiles.render;
  results.push(await render(definition ?? template, model, { locale, roles, params, session, fragments, nonce }).then(
    (page) => ({ page }),
    ({ name, code, message }) => ({ name, code, message }),
  ));
}
console.log(JSON.stringify(results));`;

/** Passes a bundle through esbuild, for a host that has none of Node's modules, and deletes its sources. */
async function forEdge(folder) {
  const settings = { bundle: true, minify: true, format: 'esm', platform: 'neutral', logLevel: 'silent' };
  await build({ ...settings, entryPoints: [path.join(folder, 'pages.mjs')], outfile: path.join(folder, 'edge.mjs') });
  for (const name of ['views', 'pages.mjs']) fs.rmSync(path.join(folder, name), { recursive: true });
}

describe('tilework bundle', function () {
  this.timeout(120_000);

  for (const { name, root, cases, options } of readSuites().filter(({ name }) => name !== 'velocity')) {
    for (const compat of [true, false]) {
      it(`gives the pages of the suite ${name}${compat ? ' with compat' : ''}, with no files and no eval`, async () => {
        const { loader, definitions, contextPath } = options;
        const { preparers = {} } = JSON.parse(fs.readFileSync(path.join(root, 'cases.json'), 'utf8'));
        const { folder, stdout, stderr } = await bundled(
          {
            ...Object.fromEntries(loader.list().map((file) => [`views${file}`, loader.read(file)])),
            'tilework.config.mjs': `export default ${JSON.stringify({ definitions, contextPath, compat })}`,
            'cases.bin': v8.serialize({ cases, preparers }),
            'run.mjs': RUNNER,
          },
          ['--keep-going'],
        );
        expect(stdout, stderr).to.include('Wrote pages.mjs');
        await forEdge(folder);
        const run = await exec(process.execPath, ['--disallow-code-generation-from-strings', 'run.mjs'], {
          cwd: folder,
        });
        expect(run.status, run.stderr.slice(-2000)).to.equal(0);
        const wrong = JSON.parse(run.stdout).flatMap((result, index) => {
          const { words, page } = expectationOf(cases[index], compat);
          const fails =
            result.code === cases[index].code && [words].flat().every((word) => result.message?.includes(word));
          // A page of another engine was reported when the bundle was made.
          const refused = /\.vm\b/.test(result.message) && result.code === 'UNSUPPORTED' && stderr.includes('.vm');
          return (words ? fails : result.page === page) || refused
            ? []
            : [{ case: cases[index].name, page, words, result }];
        });
        expect(wrong, JSON.stringify(wrong.slice(0, 5), null, 1)).to.deep.equal([]);
      });
    }
  }

  it('runs loads together, streams, and renders fragments', async () => {
    const part = { definition: { template: '/part.html', preparer: 'slow' } };
    const { load } = await bundled({
      'views/tiles.json': json({ home: { template: '/layout.html', attributes: { a: part, b: part } } }),
      'views/layout.html': '<main><tiles:insertAttribute name="a"/>|<tiles:insertAttribute name="b"/></main>',
      'views/part.html': '${n}',
    });
    let started = 0;
    const slow = { load: async () => (started++, await new Promise(setImmediate), { n: started }) };
    const tiles = (await load()).createContainer({ preparers: { slow } });
    expect(await new Response(tiles.stream('home')).text()).to.equal('<main>2|2</main>');
    expect(await tiles.render('home', {}, { fragments: ['b'] })).to.equal('3');
  });

  it("takes the application's functions, tags and renderers from the same config", async () => {
    const { load, folder, stderr } = await bundled({
      'tilework.config.mjs': `export default {
        root: 'views',
        functions: { shout: (text) => text.toUpperCase() },
        tagLibraries: [{ prefix: 'ui', tags: { twice: { render: ({ of }) => of + of } } }],
        renderers: { md: { extensions: ['.md'], render: (file, tile) => '<h1>' + tile.read(file).slice(2) + '</h1>' } },
      }`,
      'views/page.html': '${shout(a)} <ui:twice of="${a}"/> <tiles:insertTemplate template="/a.md"/>',
      'views/a.md': '# Hi',
    });
    expect(stderr).to.include('renderers, tagLibraries, functions');
    const { createContainer } = await load();
    const { default: config } = await import(pathToFileURL(path.join(folder, 'tilework.config.mjs')).href);
    expect(createContainer(config).renderTemplateSync('/page.html', { a: 'x<' })).to.equal(
      'X&lt; x&lt;x&lt; <h1>Hi</h1>',
    );
    expect(() => createContainer()).to.throw('The bundle needs functions.shout');
  });

  it('reports all that cannot be bundled, and writes nothing', async () => {
    const { status, stderr, file } = await bundled({
      'views/tiles.json': json({ a: { template: '/a.ejs', attributes: { x: { expression: '${1 +}' } } } }),
      'views/tiles-more.json': json({
        b: { template: '/gone.html' },
        c: { template: '/b.html', templateType: 'pug' },
        'REGEXP:(': {},
      }),
      'views/a.ejs': 'a',
      'views/b.html': '\n<c:if>',
    });
    expect(status).to.equal(1);
    for (const part of ['/a.ejs', '/b.html:2:1', '/tiles.json:1:', '/gone.html', 'A pug template', 'PATTERN_INVALID'])
      expect(stderr).to.include(part);
    expect(fs.existsSync(file)).to.equal(false);
  });

  it('holds message bundles, and no other data', async () => {
    const { load, file } = await bundled({
      'views/page.html': '<fmt:message key="hi"/>',
      'views/messages.properties': 'hi=Hello',
      'views/messages_fr.properties': Buffer.from('hi=Allô', 'utf16le'),
      'views/application.properties': 'password=hunter2',
      'views/config.json': '{"password":"hunter2"}',
      'views/WEB-INF/web.xml': '<web-app>hunter2</web-app>',
    });
    expect(fs.readFileSync(file, 'utf8')).not.to.include('hunter2');
    expect((await load()).createContainer().renderTemplateSync('/page.html', {}, { locale: 'fr' })).to.equal('Allô');
  });

  it('holds a message bundle with comments, and one in the encoding that the options name', async () => {
    const { load } = await bundled({
      'tilework.config.json': '{ "messages": { "encoding": { "pl": "windows-1250" } } }',
      'views/page.html': '<fmt:message key="hi"/>',
      'views/messages.jsonc': '{ /* A greeting */ "hi": "Hello" }',
      'views/messages_pl.properties': Buffer.from('hi=Cze\x9c\xe6', 'latin1'),
    });
    const tiles = (await load()).createContainer();
    const pages = ['en', 'pl'].map((locale) => tiles.renderTemplateSync('/page.html', {}, { locale }));
    expect(pages).to.deep.equal(['Hello', 'Cześć']);
  });

  it('has a type that lists the names', async () => {
    const { folder } = await bundled({
      'views/tiles.json': json({ home: { template: '/a.html' }, 'shop/*': { template: '/a.html' } }),
      'views/a.html': 'a',
      'views/help/faq.tile': '<x-card/>',
      'views/components/card.tile': 'Card',
      'use.mts': `import { createContainer } from './pages.mjs';
        const tiles = createContainer();
        tiles.renderSync('home');
        tiles.renderSync('shop/rakes');
        tiles.renderSync('hmoe');
        tiles.renderSync('help/faq');
        tiles.renderSync('components/card');`,
    });
    fs.mkdirSync(path.join(folder, 'node_modules'));
    fs.symlinkSync(PROJECT, path.join(folder, 'node_modules/tilework'));
    const tsc = path.join(PROJECT, 'node_modules/typescript/bin/tsc');
    const flags = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'nodenext'];
    const { stdout } = await exec(process.execPath, [tsc, ...flags, 'use.mts'], { cwd: folder });
    expect(stdout.match(/^use\.mts\(\d+/gm), stdout).to.deep.equal(['use.mts(5', 'use.mts(7']);
  });
});
