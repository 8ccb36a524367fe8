import { expect } from 'chai';
import { app } from '../../../support/app.js';

export const visitor = (who) => ({
  user: { name: who },
  session: { id: `s-${who}`, who, cookie: { originalMaxAge: 1, expires: Math.random() } },
  params: { who, lang: who === 'Ann' ? 'fr' : 'de', utm: String(Math.random()) },
  request: {
    method: who === 'Ann' ? 'GET' : 'POST',
    url: `/${who}?q=a%20${who}`,
    headers: { 'x-who': who, cookie: `who=${who}; seen=${Math.random()}`, 'x-trace': String(Math.random()) },
  },
});

export const TILE = '<tiles:insertDefinition name="tile" CACHE/>';
export const put = (value) =>
  `<tiles:insertDefinition name="tile" CACHE><tiles:putAttribute name="a" value="${value}"/></tiles:insertDefinition>`;
export const IMPORT = '<tiles:importAttribute name="a"/>';
export const set = (name, value, scope = 'request') => `<c:set var="${name}" value="${value}" scope="${scope}"/>`;
export const loading = (read) => ({ tile: '${v}', preparer: { load: (context) => ({ v: read(context) }) } });

/** An app with the definition `tile`, whose renders are counted. `cache` takes the place of CACHE in its templates. */
export function countingApp(
  { layout = TILE, tile = '', extension = '.html', preparer, files, definitions, options },
  cache,
) {
  const state = { runs: 0, errors: [] };
  const parts = typeof preparer === 'function' ? { prepare: preparer } : preparer;
  const counting = { ...parts, load: (context) => (state.runs++, parts?.load?.(context)) };
  const all = { '/page.html': layout, [`/tile${extension}`]: tile, ...files };
  const tiles = app(
    {
      ...Object.fromEntries(Object.entries(all).map(([path, text]) => [path, text.replaceAll('CACHE', cache)])),
      '/messages.json': '{ "hi": "Hello" }',
      '/messages_fr.json': '{ "hi": "Bonjour" }',
      '/Ann.properties': 'hi=A',
      '/Bob.properties': 'hi=B',
    },
    { tile: { template: `/tile${extension}`, preparer: 'counting' }, ...definitions },
    { ...options, preparers: { counting, ...options?.preparers }, onError: (error) => state.errors.push(error) },
  );
  return { tiles, state };
}

/** A hit must equal a miss. This renders a page for several visitors, with the cache and without it. */
export async function compareWithUncached(settings, cache = 'cache="1m"') {
  const [cached, plain] = [countingApp(settings, cache), countingApp(settings, '')];
  const pages = [];
  for (const who of ['Ann', 'Bob', 'Ann', 'Bob']) {
    const [actual, expected] = await Promise.all(
      [cached, plain].map(({ tiles }) =>
        tiles.renderTemplate('/page.html', settings.model?.(who), { ...visitor(who), ...settings.visitor?.(who) }),
      ),
    );
    expect(actual).to.equal(expected);
    pages.push(expected);
  }
  return { pages, ...cached.state };
}
