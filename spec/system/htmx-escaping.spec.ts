import fs from 'node:fs';
import { expect } from 'chai';
import express from 'express';
import { raw } from '../../lib/index.js';
import { servers } from '../adapters/support.js';
import { page as render } from '../support/app.js';
import { launchBrowser } from './browser.js';

/** Each tries to add the key `admin`, or to call `ran`. */
const HOSTILE = [
  ...['a","admin":"1', "a' admin:'1", 'a",admin:1,"b', 'a admin:1', 'a\\', "'+ran()+'", '"+ran()+"'],
  ...[
    'js:ran()',
    'javascript:ran()',
    'js:{admin:ran()}',
    'click[ran()]',
    "'], click[ran()], a['",
    'a], click[ran()], a[',
  ],
  ...['a; click[ran()] -> ran()', 'a confirm:js:ran()', 'a action:js:ran()', 'a text:"<img/src/onerror=ran()>"'],
];

/** The attributes of a button, and those of its parent. `a` says where the value can be read back. */
const PLACES = [
  { own: `hx-vals='{"a": "§"}'`, a: 'query' },
  { own: `data-hx-vals='{"a": §}'`, a: 'query' },
  { own: `hx-vals="js:{a: '§'}"`, a: 'query' },
  { own: `hx-headers='{"a": "§"}'`, a: 'headers' },
  { own: `hx-trigger="click[(window.got = '§') && [true][0]]"`, only: 2, a: 'got' },
  { own: `hx-trigger="click[!!(window.got = §)]"`, a: 'got' },
  { own: `hx-trigger="click, §"` },
  { own: `hx-on:click="window.got = '§'"`, a: 'got' },
  { own: `hx-confirm="§"` },
  { own: `hx-request='js:{timeout: 9000, b: window.got = "§"}'`, only: 2, a: 'got' },
  { parent: `hx-headers:inherited='{"a": "§"}'`, only: 4, a: 'headers' },
  { parent: `hx-vals:inherited='{"b": 1}'`, own: `hx-vals:append='{"a": "§", "c": §}'`, only: 4 },
  { own: `hx-vals="a:§, b:c§"`, only: 4 },
  { own: `hx-vals="§"`, only: 4 },
  { own: `hx-config="b:c§"`, only: 4 },
  { own: `hx-status:200="b:c§ swap:none"`, only: 4 },
  { own: `hx-confirm="js:window.got = '§'"`, only: 4, a: 'got' },
  { own: `hx-on="click -> window.got = '§'; blur -> 0"`, only: 4, a: 'got' },
];

describe('escaping for htmx in Chromium', function () {
  this.timeout(120_000);
  const serve = servers();
  let browser;
  before(async () => (browser = await launchBrowser()));
  after(() => browser?.close());

  /** Clicks a button for each value, and gives what each request held and what each script did. */
  async function click(name, { own = '', parent = '' }, values) {
    const source = `<p ${parent}><button hx-get="/echo" ${own}>-</button></p>`.replaceAll('§', () => '${v}');
    const buttons = values.map((v) => render(source, { v }, {}, { onError() {} }));
    const requests = [];
    const app = express();
    app.get('/htmx.js', (req, res) => res.type('js').send(fs.readFileSync(`node_modules/${name}/dist/htmx.js`)));
    app.get('/echo', (req, res) => res.send(String(requests.push({ query: req.query, headers: req.headers }))));
    app.get('/', (req, res) => res.send(`<!doctype html><script src="/htmx.js"></script>${buttons.join('')}`));
    const page = await browser.newPage();
    await page.addInitScript('window.runs = 0; window.ran = () => ++runs > 0; window.confirm = () => true');
    await page.goto((await serve(app)).origin);
    const seen = [];
    for (const button of await page.locator('button').all()) {
      await Promise.all([page.waitForResponse(/echo/), button.dispatchEvent('click')]);
      seen.push({ ...requests.at(-1), got: { a: await page.evaluate('window.got') } });
    }
    const runs = await page.evaluate('runs');
    await page.close();
    return { seen, runs };
  }

  for (const [version, name] of [
    [2, 'htmx2'],
    [4, 'htmx.org'],
  ]) {
    for (const attributes of PLACES.filter(({ only = version }) => only === version)) {
      it(`htmx ${version} takes data as text in ${attributes.own ?? attributes.parent}`, async () => {
        const { seen, runs } = await click(name, attributes, HOSTILE);
        expect(runs).to.equal(0);
        expect(seen.filter(({ query, headers }) => 'admin' in query || 'admin' in headers)).to.eql([]);
        if (attributes.a) expect(seen.map((each) => each[attributes.a].a)).to.eql(HOSTILE);
      });
    }

    it(`htmx ${version} would be misled by the same text if it were not escaped`, async () => {
      const { seen, runs } = await click(name, { own: `hx-vals='{"a": "§"}'` }, [raw(HOSTILE[0])]);
      expect([seen[0].query.admin, runs]).to.eql(['1', 0]);
      expect((await click(name, { own: 'hx-trigger="§"' }, [raw('click[ran()]')])).runs).to.equal(1);
    });
  }
});
