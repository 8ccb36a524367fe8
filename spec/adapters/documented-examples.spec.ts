import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { transform } from 'esbuild';
import ts from 'typescript';
import { listenerOf, servers } from './support.js';

const VIEWS = {
  'layout.html':
    '<h1>${shop}</h1><tiles:insertAttribute name="body"/><tiles:insertAttribute name="cart" ignore="true"/>',
  'cart.html': '${count} items',
  'tiles.json': JSON.stringify({
    definitions: {
      base: { template: '/layout.html', attributes: { body: '' } },
      'shop.home': { extends: 'base', attributes: { cart: '/cart.html' } },
      'docs/faq': { extends: 'base', attributes: { body: 'Questions' } },
    },
  }),
};
const HOME = '<h1>Rakes</h1>3 items';
const COMMON = { '/live': HOME, '/help/faq': 'Questions' };
const OLD = { '/old': '<h1>Rakes</h1><p>Old page</p>' };

/** For each page, how its app is served, and what else it answers. */
const PAGES = {
  express: [(app) => app, { ...COMMON, ...OLD, '/file': '3 items' }],
  fastify: [async (app) => (await app.ready()).routing, COMMON],
  koa: [(app) => app.callback(), { ...COMMON, ...OLD }],
  hono: [(app) => listenerOf(app.fetch), COMMON],
  fetch: [(app) => listenerOf(app.fetch), COMMON],
  nestjs: [async (app) => (await app.init()).getHttpAdapter().getInstance(), {}],
};

function codeOf(page) {
  const blocks = fs.readFileSync(`docs/frameworks/${page}.md`, 'utf8').matchAll(/^```[jt]s\n(.*?)^```/gms);
  return [...blocks]
    .map(([, code]) => code)
    .join('\n')
    .replace(
      /from 'tilework(?:\/(\w+))?'/g,
      (_, name) => `from '${path.resolve('lib', name ? `adapters/${name}.js` : 'index.js')}'`,
    );
}

describe("the examples in the frameworks' manual pages", () => {
  const serve = servers();
  const home = process.cwd();
  let project;
  before(() => {
    project = fs.mkdtempSync(path.join(os.tmpdir(), 'tilework-'));
    fs.symlinkSync(path.resolve('node_modules'), `${project}/node_modules`, 'junction');
    fs.mkdirSync(`${project}/views`);
    for (const [name, text] of Object.entries(VIEWS)) fs.writeFileSync(`${project}/views/${name}`, text);
  });
  afterEach(() => process.chdir(home));
  after(() => fs.rmSync(project, { recursive: true }));

  for (const [page, [listen, answers]] of Object.entries(PAGES))
    it(`${page}.md runs`, async () => {
      const tsconfigRaw = { compilerOptions: { experimentalDecorators: true } };
      const { code } = await transform(codeOf(page), { loader: 'ts', tsconfigRaw });
      fs.writeFileSync(`${project}/${page}.mjs`, code);
      process.chdir(project);
      const { app } = await import(pathToFileURL(`${project}/${page}.mjs`).href);
      const get = await serve(listen(app));
      expect((await get('/')).text).to.equal(HOME);
      expect((await get('/', { 'hx-request': 'true', 'hx-target': 'cart' })).text).to.equal('3 items');
      expect((await get('/help/none')).status).to.equal(404);
      for (const [url, text] of Object.entries(answers)) expect((await get(url)).text, url).to.include(text);
    });

  it('type-check, and a wrong option does not', function () {
    this.timeout(180_000);
    const files = Object.keys(PAGES).map((page) => {
      const code = codeOf(page).replace('fetch(request)', 'fetch(request: Request)');
      const wrong = code.replace(/^(.*)\{ stream: true \}/m, '// @ts-expect-error\n$1{ stream: 1 }');
      return [code, wrong].map(
        (text, index) => (fs.writeFileSync(`${project}/${page}${index}.mts`, text), `${project}/${page}${index}.mts`),
      );
    });
    const options = {
      strict: true,
      noEmit: true,
      skipLibCheck: true,
      experimentalDecorators: true,
      module: ts.ModuleKind.NodeNext,
      target: ts.ScriptTarget.ES2023,
      types: ['node'],
    };
    const program = ts.createProgram(files.flat(), options);
    const faults = files.flat().flatMap((file) => program.getSemanticDiagnostics(program.getSourceFile(file)));
    expect(
      faults.map(({ file, messageText }) => `${file.fileName}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`),
    ).to.eql([]);
  });
});
