import crypto from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import express from 'express';
import helmet from 'helmet';
import * as vite from 'vite';
import { useTiles } from '../../lib/adapters/express.js';
import { createContainer, raw } from '../../lib/index.js';
import { servers } from '../adapters/support.js';
import { app as container, failureOf } from '../support/app.js';
import { PROJECT, scratchFolder, until, writeFiles } from '../support/disk.js';
import { examplesIn } from '../support/manual.js';
import { launchBrowser } from './browser.js';

const GREEN = 'rgb(0, 128, 0)';
const BLACK = 'rgb(0, 0, 0)';

/** Only a nonce allows a script or a style. */
function strictApp(tiles) {
  const app = express();
  app.use((req, res, next) => {
    res.locals.cspNonce = crypto.randomBytes(16).toString('base64');
    next();
  });
  const nonceSource = (req, res) => `'nonce-${res.locals.cspNonce}'`;
  const directives = { scriptSrc: [nonceSource], styleSrc: [nonceSource], connectSrc: ['ws://127.0.0.1:*'] };
  app.use(helmet({ contentSecurityPolicy: { directives: { ...directives, upgradeInsecureRequests: null } } }));
  useTiles(app, tiles, { nonce: (req, res) => res.locals.cspNonce });
  return app;
}

describe("a page under helmet's policy, in Chromium", function () {
  this.timeout(60_000);
  const serve = servers();
  let browser;
  let page;
  before(async () => (browser = await launchBrowser()));
  after(() => browser?.close());
  beforeEach(async () => {
    page = await browser.newPage();
    await page.addInitScript(`
      window.ran = [];
      window.refused = [];
      document.addEventListener('securitypolicyviolation', (event) => refused.push(event.effectiveDirective));`);
  });
  afterEach(() => page.close());

  const colorOf = (id) => page.evaluate(`getComputedStyle(document.getElementById('${id}')).color`);
  const ran = async () => (await page.evaluate('ran')).sort();

  it('runs what authors wrote, in a cached tile too, and not what came as data', async () => {
    let fills = 0;
    const tiles = container(
      {
        '/layout.html': `<!doctype html><head><tiles:slot/><style>#inline { color: green }</style></head><body>
          <p id="inline"></p><p id="asset"></p><p id="cached"></p><p id="injected"></p>
          <script>ran.push('inline')</script>
          <script src="/ran/\${name}.js"<c:if test="\${true}"> defer</c:if>></script>
          <tiles:insertAttribute name="text"/>
          <tiles:insertTemplate template="/box.html">
            <tiles:putAttribute name="body"><script>ran.push('put')</script></tiles:putAttribute>
          </tiles:insertTemplate>
          <tiles:insertTemplate template="/part.tile"/>
          <tiles:insertDefinition name="cached"/><tiles:insertTemplate template="/hosted.ejs" cache="1m"/>
          \${injected}</body>`,
        '/part.tile': `<x-panel t:cache="1m"><script>ran.push('slot')</script></x-panel>`,
        '/components/panel.tile': `<script t:asset="end" src="/ran/component.js"></script><t:slot/>`,
        '/box.html': '<tiles:insertAttribute name="body"/>',
        '/cached.html': `<script>ran.push('cached')</script><style>#cached { color: green }</style>
          <tiles:asset module="/ran/module.js"/>\${injected}`,
        '/hosted.ejs': `<script nonce="<%= cspNonce %>">ran.push('hosted')</script>`,
      },
      {
        home: {
          template: '/layout.html',
          attributes: { text: "<script>ran.push('definition')</script>" },
          assets: [{ script: '/ran/asset.js' }, { style: '/asset.css' }],
        },
        cached: { template: '/cached.html', preparer: 'count', cache: '1m' },
      },
      { preparers: { count: () => void fills++ } },
    );
    const injected = raw("<script>ran.push('injected')</script><style>#injected { color: green }</style>");
    const app = strictApp(tiles);
    app.get('/ran/:name.js', (req, res) => res.type('js').send(`ran.push(${JSON.stringify(req.params.name)})`));
    app.get('/asset.css', (req, res) => res.type('css').send('#asset { color: green }'));
    app.get('/', (req, res) => res.render('home', { name: 'external', injected }));
    const { origin } = await serve(app);

    const policies = new Set();
    for (let visit = 0; visit < 2; visit++) {
      policies.add((await page.goto(origin)).headers()['content-security-policy']);
      expect(await ran()).to.eql([
        'asset',
        'cached',
        'component',
        'definition',
        'external',
        'hosted',
        'inline',
        'module',
        'put',
        'slot',
      ]);
      expect(await Promise.all(['inline', 'asset', 'cached', 'injected'].map(colorOf))).to.eql([
        GREEN,
        GREEN,
        GREEN,
        BLACK,
      ]);
      await until(() => page.evaluate('refused.length === 4'));
    }
    expect([policies.size, fills]).to.eql([2, 1]);
  });

  describe("with the manual's recipe for Vite", () => {
    const { files } = examplesIn(fs.readFileSync(path.join(PROJECT, 'docs/assets.md'), 'utf8'));
    const SOURCES = {
      'package.json': '{ "type": "module" }',
      'src/main.js': "import './main.css'; import { note } from './shared.js'; note('main'); import('./late.js');",
      'src/admin.js': "import { note } from './shared.js'; note('admin');",
      'src/shared.js': "import './shared.css'; export const note = (name) => window.ran.push(name);",
      'src/late.js': "import './late.css'; window.ran.push('late');",
      'src/main.css': '#main { color: green }',
      'src/shared.css': '#shared { color: green }',
      'src/late.css': '#late { color: green }',
      'src/print.css': '#print { color: green }',
      'views/both.tile': `${files['views/home.tile']}
        <x-vite t:preparer="vite" entry="src/admin.js"/>
        <link t:asset rel="stylesheet" href="src/print.css" nonce="\${request.nonce}">
        <p id="main"></p><p id="shared"></p><p id="late"></p><p id="print"></p>`,
      'views/wrong.html': '<tiles:asset module="src/mian.js"/>',
    };
    let root;
    let viteAssets;
    before(async () => {
      root = writeFiles(scratchFolder(), { ...files, ...SOURCES });
      await vite.build({ root, logLevel: 'warn' });
      ({ viteAssets } = await import(pathToFileURL(path.join(root, 'vite-assets.js')).href));
    });

    function tilesFor(devServer = undefined) {
      const manifestFile = path.join(root, 'dist/.vite/manifest.json');
      return createContainer({ root: path.join(root, 'views'), ...viteAssets({ devServer, manifestFile }) });
    }

    async function expectAllToLoad(tiles) {
      const app = strictApp(tiles);
      app.get('/', (req, res) => res.render('both'));
      app.use(express.static(path.join(root, 'dist')));
      const response = await page.goto((await serve(app)).origin);
      await until(() => page.evaluate("ran.includes('late')"));
      expect(await ran()).to.eql(['admin', 'late', 'main']);
      for (const id of ['main', 'shared', 'late', 'print']) expect(await colorOf(id), id).to.equal(GREEN);
      expect(await page.evaluate('refused')).to.eql([]);
      return response.text();
    }

    it('loads what vite build made, each file once', async () => {
      const text = await expectAllToLoad(tilesFor());
      const names = [...text.matchAll(/"\/assets\/(\w+)-[\w-]+(\.\w+)"/g)].map(([, name, ending]) => name + ending);
      expect(names).to.eql(['main.css', 'shared.css', 'main.js', 'shared.js', 'admin.js', 'print.css']);
    });

    it('loads the sources from the development server', async () => {
      const server = await vite.createServer({ root, logLevel: 'warn', server: { host: '127.0.0.1', port: 0 } });
      try {
        await server.listen();
        await expectAllToLoad(tilesFor(new URL(server.resolvedUrls.local[0]).origin));
      } finally {
        await server.close();
      }
    });

    it('fails for a file that is not in the manifest', async () => {
      const error = await failureOf(() => tilesFor().renderTemplate('/wrong.html'));
      expect(error.message).to.include("src/mian.js is not in Vite's manifest").and.include('/wrong.html');
    });
  });
});
