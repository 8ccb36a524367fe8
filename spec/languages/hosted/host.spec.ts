import { expect } from 'chai';
import path from 'node:path';
import { createContainer, html, memoryLoader, raw } from '../../../lib/index.js';
import { app, failureOf, gate, turn } from '../../support/app.js';
import { scratchFolder, until, writeFiles } from '../../support/disk.js';
import { ENGINES } from './languages.js';
import { CARD, home, NAME, pageWith, SHARED, SHOWN } from './sample-page.js';

for (const [type, { extension, layout, tile, print, include, pass, broken, failing }] of Object.entries(ENGINES)) {
  const file = `/page${extension}`;
  const render = (source, model = {}, files = {}, options = {}) =>
    app({ [file]: source, ...files }, undefined, options).renderTemplateSync(file, model);

  describe(`the ${type} renderer`, () => {
    it('is chosen by type and by templateType', () => {
      const tiles = app(
        { ...CARD, '/layout.html': layout, '/tile.html': tile },
        { ...SHARED, home: home('/layout.html', { value: '/tile.html', type }, undefined, { templateType: type }) },
      );
      expect(tiles.renderSync('home', { name: NAME })).to.equal(pageWith(`<p>${SHOWN}</p>`));
    });

    it('waits for async tiles under its layout, whose loads start together', async () => {
      const [gates, started] = [{ a: gate(), b: gate() }, []];
      const loader = (name) => ({ load: () => (started.push(name), gates[name].promise) });
      const slow = (preparer) => ({ template: `/tile${extension}`, preparer });
      const tiles = app(
        { ...CARD, [file]: layout, [`/tile${extension}`]: tile },
        { ...SHARED, a: slow('a'), b: slow('b'), home: home(file, 'a', 'b') },
        { preparers: { a: loader('a'), b: loader('b') } },
      );
      const page = tiles.render('home', { name: NAME });
      await turn();
      expect(started).to.deep.equal(['a', 'b']);
      gates.b.open({ name: 'second' });
      gates.a.open({ name: 'first' });
      expect(await page).to.equal(pageWith('<p>first</p>', '<p>second</p>'));
      expect(started).to.deep.equal(['a', 'b']);
      expect((await failureOf(() => tiles.renderSync('home', { name: NAME }))).code).to.equal('MUST_WAIT');
    });

    it('hands a tile on as an attribute', () => {
      const files = { ...CARD, [file]: pass, '/body.html': '<p>${name}</p>' };
      const tiles = app(files, { ...SHARED, home: home(file, '/body.html') });
      expect(tiles.renderSync('home', { name: NAME })).to.equal(`<b><p>${SHOWN}</p></b>`);
    });

    it('does not let data that it puts choose a renderer', () => {
      const tiles = app({ ...CARD, [file]: layout }, { ...SHARED, home: home(file, 'text') });
      expect(tiles.renderSync('home', { name: '/card.html' })).to.match(/(<b>\/card.html<\/b>){2}$/);
    });

    it('escapes markup in the model once, at any depth', () => {
      const markup = html`<i>${NAME}</i>`;
      expect(render(print('a'), { a: markup })).to.equal(`<i>${SHOWN}</i>`);
      expect(render(print('a.b'), { a: { b: markup } })).to.equal(`<i>${SHOWN}</i>`);
      expect(render(print('a'), { a: raw('<hr>') })).to.equal('<hr>');
    });

    it('sees the globals, below the model', () => {
      expect(render(print('a'), {}, {}, { globals: { a: 'global' } })).to.equal('global');
      expect(render(print('a'), { a: 'model' }, {}, { globals: { a: 'global' } })).to.equal('model');
    });

    it('takes no option from the model', () => {
      const payload = 'x; throw 1; //';
      const keys = `client filename cache debug delimiter escape escapeFn escapeFunction outputFunctionName localsName
        async root views layout basedir pretty self globals helpers partials data tags varName useWith include
        insertAttribute __append __output __line pug pug_html autoescape`.split(/\s+/);
      const options = Object.fromEntries(keys.map((key) => [key, payload]));
      const model = { ...options, settings: { views: '/', 'view options': options }, name: NAME };
      const files = { ...CARD, [file]: layout, [`/a${extension}`]: include('b'), [`/b${extension}`]: tile };
      const tiles = app(files, { ...SHARED, home: home(file, `/a${extension}`) });
      expect(tiles.renderSync('home', model)).to.equal(pageWith(`<p>${SHOWN}</p>`));
      expect(render(print('client'), { client: 'Ann' })).to.equal('Ann');
    });

    it('includes through the loader, from the file that asks', () => {
      const files = {
        [`/parts/a${extension}`]: include('./b'),
        [`/parts/b${extension}`]: include(`../c${extension}`),
        [`/c${extension}`]: include('/parts/d'),
        [`/parts/d${extension}`]: tile,
      };
      expect(render(include('parts/a'), { name: NAME }, files)).to.equal(`<p>${SHOWN}</p>`);
      const engines = { [type]: { folders: ['/parts'] } };
      expect(render(include('d'), { name: NAME }, files, { engines })).to.equal(`<p>${SHOWN}</p>`);
    });

    it('includes nothing from outside the root, and no file that is not a template', async () => {
      const folder = writeFiles(scratchFolder(), { [`secret${extension}`]: 'secret', 'root/keys.json': 'secret' });
      for (const [target, code] of [
        ['../secret', 'PATH_REFUSED'],
        [path.join(folder, 'secret'), 'TEMPLATE_NOT_FOUND'],
        ['keys.json', 'PATH_REFUSED'],
        ['absent', 'TEMPLATE_NOT_FOUND'],
      ]) {
        writeFiles(folder, { [`root${file}`]: include(target) });
        const error = await failureOf(() => createContainer({ root: path.join(folder, 'root') }).renderTemplate(file));
        expect(error, target).to.include({ code, file });
      }
    });

    it('reads a template and its includes once', () => {
      const files = memoryLoader({ [file]: include('part'), [`/part${extension}`]: tile });
      let reads = 0;
      const tiles = createContainer({ loader: { list: files.list, read: (name) => (reads++, files.read(name)) } });
      tiles.renderTemplateSync(file, { name: 1 });
      const first = reads;
      expect(tiles.renderTemplateSync(file, { name: 2 })).to.equal('<p>2</p>');
      expect(reads).to.equal(first);
    });

    it('reloads an include under watch', async () => {
      const root = writeFiles(scratchFolder(), { [file]: include('part'), [`part${extension}`]: print('a') });
      const tiles = createContainer({ root, watch: true });
      try {
        await tiles.ready();
        expect(await tiles.renderTemplate(file, { a: 1, b: 2 })).to.equal('1');
        writeFiles(root, { [`part${extension}`]: print('b') });
        await until(async () => (await tiles.renderTemplate(file, { a: 1, b: 2 })) === '2');
      } finally {
        await tiles.close();
      }
    });

    it('names the file and the line of a syntax error, in an include too', async () => {
      const part = `/part${extension}`;
      for (const [source, at] of [
        [broken, file],
        [include('part'), part],
      ]) {
        const error = await failureOf(() => render(source, {}, { [part]: broken }));
        expect(error).to.include({ code: 'TEMPLATE_SYNTAX', file: at, line: 2 });
        expect(error.cause).to.be.instanceOf(Error);
        expect(error.message).not.to.match(/\n|undefined/);
      }
    });

    it('names the file and the line of a failure, and keeps its cause', async () => {
      const part = `/part${extension}`;
      const thrown = new Error('No stock');
      const fail = () => {
        throw thrown;
      };
      const error = await failureOf(() => render(include('part'), { user: { fail } }, { [part]: failing }));
      expect(error).to.include({ file: part, line: 2 });
      expect(error.reason).to.match(/: No stock$/);
      expect([error.cause, error.cause.cause, error.cause.originalError]).to.include(thrown);
    });

    it('names its own file for an attribute that is missing', async () => {
      for (const attributes of [{}, { title: 'x', items: [] }]) {
        const tiles = app({ ...CARD, [file]: layout }, { ...SHARED, home: { template: file, attributes } });
        const error = await failureOf(() => tiles.render('home', { name: '' }));
        expect(error).to.include({ code: 'ATTRIBUTE_NOT_FOUND', file });
        expect(error.chain).to.deep.equal(['home', file]);
        expect(error.message).to.match(/^No attribute "(title|body)" in "home" \(\/page[^\n]*$/);
      }
    });

    it('fails cleanly on a file that includes itself', async () => {
      const error = await failureOf(() => render(include('page')));
      expect(error.file).to.equal(file);
      // Pug expands its includes as it compiles, and runs out of stack.
      if (type !== 'pug') expect(error.code).to.equal('LIMIT_EXCEEDED');
    });
  });
}
