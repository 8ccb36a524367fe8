import { expect } from 'chai';
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { createContainer, memoryLoader } from '../lib/index.js';
import { exec } from './support/cli.js';
import { PROJECT, scratchFolder, writeFiles } from './support/disk.js';

// What a release exports stays for ever. Add to these lists with care, and never take from them.
const EXPORTS = {
  '.': `createContainer TileworkError html raw diskLoader memoryLoader
    Container DefinitionInfo ContainerOptions DefinitionSet DefinitionSource Evaluator Renderer Initializer ErrorCode Limits
    Markup PatternLanguage AttributeInput DefinitionInput DefinitionsInput ResourceLoader CacheStore TileContext Preparer
    RenderContext RenderOptions RendererContext RenderFunction Tag TagContext TagLibrary Code CodeBuilder TagUse Value`,
  './express': 'useTiles engine dispatch decorate HttpOptions PageOptions',
  './fastify': 'fastifyTiles dispatch HttpOptions PageOptions',
  './koa': 'tilesRenderer dispatch decorate HttpOptions PageOptions',
  './hono': 'tilesRenderer dispatch HttpOptions PageOptions',
  './fetch': 'createResponder Responder HttpOptions PageOptions',
};
const METHODS = `render renderSync stream renderTemplate renderTemplateSync streamTemplate has hasTemplate contentType list
  locales define invalidate ready reload close`;

const { exports } = JSON.parse(fs.readFileSync(path.join(PROJECT, 'package.json'), 'utf8'));
const words = (text) => text.trim().split(/\s+/);
const run = async (flag, code) => (await exec(process.execPath, [flag, '-p', code], { cwd: PROJECT })).stdout.trim();

describe('the package', () => {
  it('exports exactly these names, types included', () => {
    const files = Object.keys(EXPORTS).map((entry) => path.join(PROJECT, exports[entry].import.replace(/js$/, 'd.ts')));
    const program = ts.createProgram(files, { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
    const checker = program.getTypeChecker();
    expect(exports).to.have.all.keys(...Object.keys(EXPORTS), './package.json');
    Object.values(EXPORTS).forEach((names, index) => {
      const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(files[index])));
      expect(symbols.map(({ name }) => name)).to.have.members(words(names));
    });
  });

  it('is the same through require, and through a path that require resolves', async () => {
    const code = `const { raw } = require('tilework');
      Promise.all([require.resolve('tilework'), './dist/index.cjs'].map((file) => import(file))).then((all) =>
        console.log(all.map((each) => each.raw === raw).join())), ''`;
    expect(await run('--no-warnings', code)).to.equal('true,true');
  });

  it('gives a container exactly these members', () => {
    expect(createContainer({ loader: memoryLoader({}) })).to.have.all.keys(words(METHODS));
  });

  it("leaves V8's fast path for the methods of strings as it was", async () => {
    expect(await run('--allow-natives-syntax', "require('tilework'); %HasFastProperties(String.prototype)")).to.equal(
      'true',
    );
  });

  describe('loads', () => {
    const WATCHER = /\/chokidar\b/;
    const ENGINES = /node_modules\/(ejs|eta|handlebars|liquidjs|mustache|nunjucks|pug|velocityjs)\//;
    const FRAMEWORKS = /node_modules\/(express|fastify|hono|koa)\//;
    const importAll = Object.keys(EXPORTS).map((entry) => `import 'tilework${entry.slice(1)}';`);

    /** The URL of each script, of either format, that V8 has compiled by the time that `code` has run. */
    async function scriptsAfter(code) {
      const root = writeFiles(scratchFolder(), {
        'a.html': 'a',
        'a.mustache': 'a',
        'plain.tile': '<p>${1 + 1}</p>',
        'typed.tile': '<script t:setup lang="ts">const n: number = 2;</script>${t("a", { n })}',
        'messages.json': '{ "a": "{n, plural, other {# items}}" }',
      });
      const program = `${importAll.join('')}
        import { Session } from 'node:inspector';
        import { createContainer } from 'tilework';
        const root = ${JSON.stringify(root)};
        ${code};
        const session = new Session();
        session.connect();
        session.on('Debugger.scriptParsed', ({ params }) => console.log(params.url));
        session.post('Debugger.enable');`;
      const { status, stdout, stderr } = await exec(process.execPath, ['--input-type=module', '-e', program], {
        cwd: PROJECT,
      });
      expect(status, stderr).to.equal(0);
      return stdout;
    }

    it('no watcher, engine, framework or second copy of itself to render a page', async () => {
      const scripts = await scriptsAfter("await createContainer({ root }).renderTemplate('/a.html')");
      expect(scripts).to.include('/dist/adapters/express.js');
      for (const unwanted of [WATCHER, ENGINES, FRAMEWORKS, /commonjs\.cjs/]) expect(scripts).not.to.match(unwanted);
    });

    const librariesIn = (scripts) => scripts.match(/(?<=\/dist\/libraries\/).*/g).sort();

    it('none of the libraries of .tile for an application that uses no such file', async () => {
      const scripts = await scriptsAfter(`const tiles = createContainer({ root });
        await tiles.renderTemplate('/a.html');
        tiles.list();
        tiles.has('a')`);
      expect(librariesIn(scripts)).to.deep.equal(['index.cjs']);
    });

    it('the libraries for TypeScript and for messages when a .tile file needs them', async () => {
      const librariesFor = async (name) =>
        librariesIn(await scriptsAfter(`await createContainer({ root }).render('${name}')`));
      expect(await librariesFor('plain'))
        .to.include('acorn.cjs')
        .and.not.include('messages.cjs');
      expect(await librariesFor('typed')).to.include.members(['messages.cjs', 'typescript.cjs']);
    });

    it('the watcher and an engine when they are used', async () => {
      const scripts = await scriptsAfter(`const tiles = createContainer({ root, watch: true });
        await tiles.ready();
        await tiles.renderTemplate('/a.mustache');
        await tiles.close()`);
      expect(scripts).to.match(WATCHER).and.match(ENGINES);
    });
  });

  it('has the licence of each package whose code it holds', () => {
    const textOf = (file) => fs.readFileSync(path.join(PROJECT, 'dist', file), 'utf8');
    const code = fs.readdirSync(path.join(PROJECT, 'dist/chunks')).map((file) => textOf(`chunks/${file}`));
    const namesIn = (text, pattern) => [...new Set(Array.from(text.matchAll(pattern), ([, name]) => name))];
    // esbuild begins the code of each source file with its path.
    const copied = namesIn(code.join('\n'), /^\/\/ .*node_modules\/((?:@[^/]+\/)?[^/]+)/gm);
    expect(copied).to.include('fast-xml-parser');
    expect(namesIn(textOf('licences.txt'), /^\/\*! (.+)/gm)).to.include.members(copied);
  });
});
