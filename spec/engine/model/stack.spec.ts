import { expect } from 'chai';
import path from 'node:path';
import { inspect } from 'node:util';
import { createContainer, memoryLoader, TileworkError } from '../../../lib/index.js';
import { app, failureOf } from '../../support/app.js';
import { bundled } from '../../support/bundled.js';
import { scratchFolder, writeFiles } from '../../support/disk.js';

const firstFrameOf = (error) => /^ {4}at (.*)$/m.exec(error.stack)[1];
const onDisk = (files) => writeFiles(scratchFolder(), files);

function failInApp() {
  throw new Error('No stock');
}
const MODEL = { shop: Object.defineProperty({}, 'stock', { get: failInApp, enumerable: true }) };
const FAILING = '<p>\n  ${shop.stock}';

/** For each language, a template that does not compile and one that fails as it runs, both in their second line. */
const MISTAKES = {
  tile: ['<p>\n<p t:iff="a">', FAILING],
  html: ['<p>\n${1 +}', FAILING],
  jsp: ['<p>\n<c:if test="${true}">', FAILING],
  ftl: ['<p>\n<#if>', FAILING],
  vm: ['<p>\n#if(', '<p>\n$shop.stock'],
  ejs: ['<p>\n<%= 1 + %>', '<p>\n<%= shop.stock %>'],
  pug: ['p\np= 1 +', 'p\np= shop.stock'],
};

describe("an error's stack", () => {
  for (const [extension, sources] of Object.entries(MISTAKES)) {
    for (const [index, source] of sources.entries()) {
      it(`begins at the line of a .${extension} file that ${index ? 'fails' : 'does not compile'}`, async () => {
        const root = onDisk({ [`page.${extension}`]: source });
        const error = await failureOf(() => createContainer({ root }).renderTemplate(`/page.${extension}`, MODEL));
        expect(firstFrameOf(error)).to.equal(`${path.join(root, `page.${extension}`)}:2:${error.column ?? 1}`);
        expect(error.stack).to.include(`\n  2 | ${source.split('\n')[1]}\n`);
      });
    }
  }

  const DRIVERS = {
    render: (tiles) => tiles.renderTemplate('/page.html', MODEL),
    renderSync: (tiles) => tiles.renderTemplateSync('/page.html', MODEL),
    stream: (tiles) => new Response(tiles.streamTemplate('/page.html', MODEL)).text(),
  };
  for (const [name, drive] of Object.entries(DRIVERS)) {
    it(`has the message, the line, a caret and the real path after ${name}`, async () => {
      const root = onDisk({ 'page.html': FAILING });
      const error = await failureOf(() => drive(createContainer({ root })));
      expect(error.stack.split('\n').slice(0, 4)).to.eql([
        `TileworkError: ${error.message}`,
        '  2 |   ${shop.stock}',
        '    |   ^',
        `    at ${path.join(root, 'page.html')}:2:3`,
      ]);
    });
  }

  it('leaves the source and the real path out of the message and the other fields', async () => {
    const root = onDisk({ 'page.html': `<!-- private -->${FAILING} private` });
    const error = await failureOf(() => DRIVERS.render(createContainer({ root })));
    expect(error).to.include({ file: '/page.html', line: 2, column: 3 });
    expect(error.message + JSON.stringify(error))
      .not.to.include('private')
      .and.not.include(root);
  });

  it("is printed with the frames of the cause, in the app's code", async () => {
    const error = await failureOf(() => DRIVERS.render(app({ '/page.html': FAILING })));
    expect(firstFrameOf(error.cause)).to.include('failInApp');
    expect(inspect(error)).to.include('    |   ^\n    at /page.html:2:3\n').and.include('failInApp');
  });

  it('can be cloned and assigned', async () => {
    const error = await failureOf(() => DRIVERS.render(app({ '/page.html': FAILING })));
    expect(structuredClone(error).stack).to.equal(error.stack);
    error.stack = 'mine';
    expect(error.stack).to.equal('mine');
  });

  it('names the root that supplies the file', async () => {
    const root = [onDisk({ 'other.html': '' }), onDisk({ 'page.html': FAILING }), onDisk({ 'page.html': '' })];
    const error = await failureOf(() => DRIVERS.render(createContainer({ root })));
    expect(firstFrameOf(error)).to.equal(`${path.join(root[1], 'page.html')}:2:3`);
  });

  it('begins in a definitions file that fails createContainer or reload', async () => {
    const root = onDisk({ 'tiles.json': '{ "definitions": {} }' });
    const tiles = createContainer({ root });
    writeFiles(root, { 'tiles.json': '{\n"definitions": ? }' });
    for (const load of [() => createContainer({ root }), () => tiles.reload()]) {
      const error = await failureOf(load);
      expect(firstFrameOf(error)).to.equal(`${path.join(root, 'tiles.json')}:2:16`);
    }
  });

  it('has the source in an error that only onError gets', async () => {
    const errors = [];
    const definitions = { page: { template: '/page.html', fallback: 'Sorry' } };
    const tiles = app({ '/page.html': FAILING }, definitions, { onError: (error) => errors.push(error) });
    expect(await tiles.render('page', MODEL)).to.equal('Sorry');
    expect(errors[0].stack).to.include('2 |   ${shop.stock}');
  });

  it('reads the file only when it is asked for, and does without one that cannot be read', async () => {
    const files = memoryLoader({ '/page.html': FAILING });
    const loader = { ...files };
    const error = await failureOf(() => DRIVERS.render(createContainer({ loader })));
    loader.read = failInApp;
    expect(error.stack).to.include(`${error.message}\n    at /page.html:2:3\n`);
  });

  it("keeps the source of another container's render, within this one", async () => {
    const inner = app({ '/page.html': FAILING });
    const preparers = { nested: () => DRIVERS.render(inner) };
    const outer = app(
      { '/page.html': 'a\nb' },
      { page: { template: '/page.html', preparer: 'nested' } },
      { preparers },
    );
    expect((await failureOf(() => outer.render('page'))).stack).to.include('2 |   ${shop.stock}');
  });

  it('shows no line of a file whose path is also in a container that the page can switch to', async () => {
    const other = app({ '/page.html': FAILING }, { failing: { template: '/page.html' } });
    const source = '<tiles:setCurrentContainer containerKey="other"/>\n<tiles:insertDefinition name="failing"/>';
    const error = await failureOf(() => DRIVERS.render(app({ '/page.html': source }, {}, { containers: { other } })));
    expect(error.stack).to.include(`${error.message}\n    at /page.html:2:3\n`);
  });

  it('begins at the position of an error that an application makes, whatever its message', () => {
    const error = new TileworkError('RENDER_FAILED', '$& a\n    at b', { at: { file: '/a.html', line: 3 } });
    expect(error.stack).to.include(`TileworkError: ${error.message}\n    at /a.html:3:1\n    at `);
  });

  it('begins at the path under the root in a bundle', async function () {
    this.timeout(60_000);
    const bundle = await (await bundled({ 'views/page.html': FAILING })).load();
    const error = await DRIVERS.render(bundle.createContainer()).catch((thrown) => thrown);
    expect(error.stack).to.include(`TileworkError: ${error.message}\n    at /page.html:2:3\n`);
  });
});
