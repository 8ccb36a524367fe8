import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect } from 'chai';
import Koa from 'koa';
import * as forExpress from '../../../lib/adapters/express.js';
import * as forKoa from '../../../lib/adapters/koa.js';
import { app as container } from '../../support/app.js';
import { EXPRESSES, servers } from '../support.js';

const HTMX = { 'hx-request': 'true' };
const DATE = new Date(0).toUTCString();
const [BARE, DECORATED] = ['<p>old</p>', '[<p>old</p>]'];
const tiles = container(
  { '/layout.html': '[<tiles:insertAttribute name="body"/>]', '/own.html': 'own' },
  { base: { template: '/layout.html' } },
);
const definition = ({ url }) => (url.includes('plain') ? undefined : 'base');

/** Each of the conditions that a browser may make from a response. */
function conditionsFrom({ headers }) {
  const all = Object.entries({ 'if-none-match': headers.etag, 'if-modified-since': headers['last-modified'] });
  const conditions = all.filter(([, value]) => value).map(([name, value]) => ({ [name]: value }));
  expect(conditions).not.to.be.empty;
  return conditions;
}

/** `pages` are decorated, and `others` are not. */
function checkValidators(site, pages, others) {
  for (const url of pages) {
    it(`do not pass the bare ${url} for the decorated one`, async () => {
      const get = await site();
      const bare = await get(url, HTMX);
      expect(bare.text).to.equal(BARE);
      for (const condition of conditionsFrom(bare)) {
        expect(await get(url, condition)).to.include({ status: 200, text: DECORATED });
        const head = await get(url, condition, 'HEAD');
        expect(head.status).to.equal(200);
        expect(head.headers.etag).not.to.equal(bare.headers.etag);
        expect(head.headers['content-length']).to.be.oneOf([undefined, `${DECORATED.length}`]);
        const again = await get(url, { ...HTMX, ...condition });
        expect([again.status, again.headers.vary]).to.eql([304, bare.headers.vary]);
      }
    });

    it(`do not pass the decorated ${url} for the bare one`, async () => {
      const get = await site();
      for (const condition of conditionsFrom(await get(url))) {
        expect(await get(url, { ...HTMX, ...condition })).to.include({ status: 200, text: BARE });
        expect((await get(url, condition)).status).to.equal(304);
      }
    });
  }

  for (const url of others)
    it(`still give 304 for ${url}`, async () => {
      const get = await site();
      for (const condition of conditionsFrom(await get(url))) {
        expect(await get(url, condition)).to.include({ status: 304, text: '' });
        expect((await get(url, condition, 'HEAD')).status).to.equal(304);
      }
      expect((await get(url, { 'if-none-match': '"other"' })).status).to.equal(200);
    });
}

/** `/api` answers 304 to any condition that it sees, before it has a type. */
function checkOwnConditions(site) {
  for (const [url, accept, status] of [
    ['/api', 'application/json', 304],
    ['/api', 'application/json, text/plain, */*', 304],
    ['/api', 'application/json, text/html;q=0', 304],
    ['/api/plain', 'text/html', 304],
    ['/api', 'application/xhtml+xml, text/html;q=0.9', 200],
    ['/api', '*/*', 200],
  ])
    it(`are ${status === 304 ? 'seen' : 'not seen'} by the handler of ${url} for ${accept}`, async () => {
      const get = await site();
      for (const condition of [{ 'if-none-match': '"v1"' }, { 'if-modified-since': new Date(-1000).toUTCString() }])
        expect((await get(url, { accept, ...condition })).status).to.equal(status);
    });

  it('do not pass a bare page for the decorated one, whatever is accepted', async () => {
    const get = await site();
    for (const condition of conditionsFrom(await get('/old.html', HTMX)))
      expect(await get('/old.html', { accept: 'application/json', ...condition })).to.include({ text: DECORATED });
  });
}

describe('validators under decorate', () => {
  const serve = servers();
  let root;
  before(() => {
    root = fs.mkdtempSync(path.join(os.tmpdir(), 'tilework-'));
    for (const name of ['old.html', 'plain.html', 'style.css']) fs.writeFileSync(`${root}/${name}`, BARE);
  });
  after(() => fs.rmSync(root, { recursive: true }));

  for (const [version, express] of Object.entries(EXPRESSES))
    describe(`in ${version}`, () => {
      function site() {
        const app = express();
        forExpress.useTiles(app, tiles);
        app.use(forExpress.decorate({ definition }), express.static(root));
        app.get('/sent', (req, res) => res.send(BARE));
        app.get('/own', (req, res) => res.render('/own.html'));
        app.get('/early/:type', (req, res) => {
          res.set({ etag: '"v1"', 'last-modified': DATE });
          return req.fresh ? res.sendStatus(304) : res.type(req.params.type).end(BARE);
        });
        app.get(['/api', '/api/plain'], (req, res) =>
          req.get('if-none-match') || req.get('if-modified-since') ? res.sendStatus(304) : res.json(1),
        );
        app.get('/copied', (req, res) => res.json({ ...req.headers }['if-none-match']));
        return serve(app);
      }

      checkValidators(site, ['/sent', '/old.html', '/early/html'], ['/style.css', '/plain.html', '/own', '/early/css']);

      checkOwnConditions(site);

      it('are among the headers that a proxy of JSON copies', async () => {
        const get = await site();
        expect((await get('/copied', { accept: 'application/json', 'if-none-match': 'v1' })).text).to.equal('"v1"');
      });

      it('are hidden while the function that names the layout throws, and may be read by it', async () => {
        const app = express();
        forExpress.useTiles(app, tiles);
        app.use(forExpress.decorate({ definition: (req) => req.section.layouts[req.get('if-none-match')] }));
        app.get('/', (req, res) => {
          const seen = req.get('if-none-match');
          req.section = { layouts: { '"v1"': 'base', undefined: 'base' } };
          res.send(`${seen}`);
        });
        expect((await (await serve(app))('/', { 'if-none-match': '"v1"' })).text).to.equal('[undefined]');
      });

      it('give no range of a bare page, but one of any other file', async () => {
        const get = await site();
        const { headers } = await get('/old.html', HTMX);
        for (const ifRange of [{}, { 'if-range': headers.etag }, { 'if-range': headers['last-modified'] }])
          expect(await get('/old.html', { range: 'bytes=0-2', ...ifRange })).to.include({
            status: 200,
            text: DECORATED,
          });
        expect(await get('/style.css', { range: 'bytes=0-2' })).to.include({ status: 206, text: '<p>' });
        expect((await get('/style.css', { range: 'bytes=0-2', 'if-range': '"other"' })).status).to.equal(200);
      });
    });

  /** What koa-etag and koa-conditional-get do together. */
  async function conditional(ctx, next) {
    await next();
    if (ctx.body == null) return;
    ctx.etag = createHash('sha1').update(ctx.body).digest('hex');
    if (ctx.fresh) ctx.status = 304;
  }

  function koaSite(before, after) {
    const app = new Koa();
    for (const each of [...before, forKoa.tilesRenderer(tiles), forKoa.decorate({ definition }), ...after])
      app.use(each);
    app.use((ctx) => {
      if (ctx.path === '/own') return ctx.render('/own.html');
      Object.assign(ctx, { body: BARE, type: path.extname(ctx.path), lastModified: DATE });
    });
    return serve(app.callback());
  }

  describe('in Koa, with conditional middleware before it', () => {
    checkValidators(() => koaSite([conditional], []), ['/old.html'], ['/style.css', '/plain.html', '/own']);
  });

  describe('in Koa, with conditional middleware on both sides', () => {
    checkValidators(() => koaSite([conditional], [conditional]), ['/old.html'], []);
  });

  it('are hidden from a Koa handler that reads them before it has a status', async () => {
    function own(ctx, next) {
      Object.assign(ctx, { type: 'html', etag: '"v1"' });
      return ctx.get('if-none-match') === ctx.etag ? (ctx.status = 304) : next();
    }
    const get = await koaSite([], [own]);
    expect(await get('/old.html', { 'if-none-match': '"v1"' })).to.include({ status: 200, text: DECORATED });
  });

  describe('in Koa, with a handler that reads them itself', () => {
    function api(ctx, next) {
      const isCurrent = ctx.path.startsWith('/api') && (ctx.get('if-none-match') || ctx.get('if-modified-since'));
      return isCurrent ? (ctx.status = 304) : next();
    }
    checkOwnConditions(() => koaSite([], [api, conditional]));
  });

  describe('in Koa, with conditional middleware after it', () => {
    checkValidators(() => koaSite([], [conditional]), [], ['/style.css', '/plain.html', '/own']);
  });
});
