import { expect } from 'chai';
import { createContainer } from '../../../lib/index.js';
import { failureOf, gate, turn } from '../../support/app.js';
import { scratchFolder, writeFiles } from '../../support/disk.js';
import { components, MODES, pages, setup, site } from './support.js';

const files = components({
  layout: '<head><title><t:slot name="title"/></title></head><body><t:slot/></body>',
  panel: `${setup('const { id } = props;')}(\${id}:\${loaded}<t:slot/>)`,
  map: '<link t:asset rel="stylesheet" href="/map.css?a&amp;b"><script t:asset="end" src="/map.js"></script>m',
});

/** A preparer whose loads wait until the test opens them. */
function slowLoads() {
  const started = [];
  const opened = gate();
  const load = async ({ attributes }) => {
    started.push(attributes.get('id'));
    await opened.promise;
    return { loaded: 'L' };
  };
  return {
    started,
    open: opened.open,
    options: { files, definitions: { panel: { preparer: 'slow' } }, preparers: { slow: { load } } },
  };
}

describe('.tile: streaming and loads', () => {
  for (const mode of MODES) {
    it(`sends a layout's head before its children have loaded, with their assets: ${JSON.stringify(mode)}`, async () => {
      const { open, options } = slowLoads();
      const tiles = site('<x-layout title="T">a<x-panel id="1"/><x-map/></x-layout>', { ...options, ...mode });
      const reader = tiles.stream('page').pipeThrough(new TextDecoderStream()).getReader();
      const head = '<head><title>T</title><link rel="stylesheet" href="/map.css?a&amp;b"></head><body>a';
      expect((await reader.read()).value).to.equal(head);
      open();
      expect((await reader.read()).value).to.equal('(1:L)m<script src="/map.js"></script></body>');
    });

    it(`starts the loads of components together: ${JSON.stringify(mode)}`, async () => {
      const { started, open, options } = slowLoads();
      const source = `<x-layout><x-panel id="a"><x-panel id="\${name}"/></x-panel>
        <x-panel t:for="[i, n] of items.slice(0, 2).map((n) => n * 2).entries()" id="\${n}" title="\${formatNumber(i)}">\${i}</x-panel>
        <x-panel t:if="!name" id="hidden"/></x-layout><x-panel id="z"/>`;
      const page = site(source, { ...options, ...mode }).render('page', { name: 'b', items: [1, 2, 3] });
      await turn();
      expect(started).to.eql(['a', 'b', 2, 4, 'z']);
      open();
      expect((await page).replace(/\s/g, '')).to.include('(a:L(b:L))(2:L0)(4:L1)</body>(z:L)');
      expect(started).to.have.length(5);
    });
  }

  it("runs each of a page's own calls once", async () => {
    const { started, open, options } = slowLoads();
    const calls = [];
    const note = (name) => (calls.push(name), name);
    const source = `${setup('const first = note("setup");')}<x-panel id="1"/><x-panel id="\${note('prop')}">\${note('child')}</x-panel>
      <x-panel t:if="helper.note('if')" id="2"/><x-panel t:for="id of ['for'].map(note)" id="\${id}"/><x-panel id="3"/>`;
    const page = site(source, options).render('page', { note, helper: { note } });
    await turn();
    expect([started, calls]).to.eql([['1', '3'], ['setup']]);
    open();
    await page;
    expect([started, calls]).to.eql([
      ['1', '3', 'prop', '2', 'for'],
      ['setup', 'prop', 'child', 'if', 'for'],
    ]);
  });

  it('lets a load that was started early read its children', async () => {
    const preparers = { slow: { load: async ({ attributes }) => ({ loaded: attributes.get('body') }) } };
    const tiles = site('<x-panel id="1">a</x-panel><x-panel id="2">${name}</x-panel>', {
      files,
      preparers,
      definitions: { panel: { preparer: 'slow' } },
    });
    expect(await tiles.render('page', { name: 'b' })).to.equal('(1:aa)(2:bb)');
  });

  it('says why children that wait cannot be read as a value', async () => {
    const { options } = slowLoads();
    const all = { ...files, ...components({ value: `${setup('const { body } = props;')}\${body}` }) };
    const error = await failureOf(() =>
      site('<x-value><x-panel/></x-value>', { ...options, files: all }).render('page'),
    );
    expect([error.code, error.hint]).to.eql(['MUST_WAIT', 'Insert it as an attribute, as <t:slot/> does.']);
  });
});

describe('.tile: caching', () => {
  function counting(source, more = {}) {
    let count = 0;
    const preparers = { count: { load: async () => ({ loaded: ++count }) } };
    return site(source, { files, preparers, definitions: { panel: { preparer: 'count', cache: '1m' } }, ...more });
  }

  for (const mode of MODES) {
    it(`keeps an entry for each set of props and children: ${JSON.stringify(mode)}`, async () => {
      const tiles = counting('<x-panel id="${id}">${name}</x-panel>', mode);
      const render = (id, name) => tiles.render('page', { id, name });
      const pages = [await render(1, '<'), await render(1, 'b'), await render(2, '<'), await render(1, '<')];
      expect(pages).to.eql(['(1:1&lt;)', '(1:2b)', '(2:3&lt;)', '(1:1&lt;)']);
      await tiles.invalidate('panel');
      expect(await render(1, '<')).to.equal('(1:4&lt;)');
    });
  }

  it('waits for children that load', async () => {
    const tiles = counting('<x-panel id="a"><x-panel id="b"/></x-panel>');
    expect([await tiles.render('page'), await tiles.render('page')]).to.eql(['(a:2(b:1))', '(a:2(b:1))']);
  });

  it('takes a key from a local', async () => {
    const tiles = counting('<x-panel t:for="n of [1, 2, 1]" id="a" t:cache-key="n"/>');
    expect(await tiles.render('page')).to.equal('(a:1)(a:2)(a:1)');
  });

  it("adds a layout's key to the cached tiles in its children", async () => {
    const tiles = counting('<x-layout t:cache-key="user.id"><x-panel id="a"/></x-layout>');
    const render = async (id) => (await tiles.render('page', {}, { user: { id } })).match(/\(.*\)/)[0];
    expect([await render(1), await render(2), await render(1)]).to.eql(['(a:1)', '(a:2)', '(a:1)']);
  });

  it('caches a whole page, with the assets in its head and the nonce of each request', async () => {
    const tiles = counting('<x-layout>${loaded}<x-map/></x-layout>', {
      definitions: { page: { preparer: 'count', cache: '1m' } },
    });
    for (const nonce of ['n1', 'n2']) {
      expect(await tiles.render('page', {}, { nonce })).to.equal(
        `<head><title></title><link rel="stylesheet" href="/map.css?a&amp;b"></head><body>1m<script src="/map.js" nonce="${nonce}"></script></body>`,
      );
    }
  });
});

describe('.tile: assets', () => {
  const link = '<link rel="stylesheet" href="/map.css?a&amp;b">';
  const script = '<script src="/map.js"></script>';
  pages(
    [
      [
        'a slot of its own',
        '<head><t:assets name="head"/>a</head><t:assets name="end"/><x-map/>',
        `<head>${link}a</head>${script}m`,
      ],
      [
        'a slot in another file',
        '<head></head><x-map/><x-styles/>',
        `<head></head>m${link}${script}`,
        { files: components({ styles: '<t:assets/>' }) },
      ],
      [
        'the end of the head is not in a script',
        '<head><script>w("</head>")</script></head><x-map/>',
        `<head><script>w("</head>")</script>${link}</head>m${script}`,
      ],
      [
        "a definition's assets",
        '<head></head>',
        '<head><script src="/a.js"></script></head>',
        { definitions: { page: { assets: [{ script: '/a.js' }] } } },
      ],
      [
        'a value in an asset is escaped',
        '<meta t:asset name="a" content="${name}"><head></head>',
        '<head><meta name="a" content="&#034;"></head>',
        { model: { name: '"' } },
      ],
      [
        'paths are mapped',
        '<x-map/><img src="${assetUrl(\'/a.png\')}">',
        'm<img src="/v1/a.png"><link rel="stylesheet" href="/v1/map.css?a&amp;b"><script src="/v1/map.js"></script>',
        { assetUrl: (path) => `/v1${path}` },
      ],
      [
        'the nonce',
        '<x-layout><style></style><script t:if="true" async="${true}"></script>${raw("<script>")}</x-layout>',
        '<head><title></title></head><body><style nonce="n"></style><script async nonce="n"></script><script></body>',
        { render: { nonce: 'n' } },
      ],
    ],
    { files },
  );
});

describe('.tile: fragments', () => {
  const only = (...fragments) => ({ render: { fragments } });
  const source =
    '<x-layout title="T">${other}<ul t:fragment="list"><li t:for="n of items" t:fragment="row-${n}">${n}</li></ul><p t:if="false" t:fragment="hidden">a</p></x-layout>';
  pages(
    [
      ['the content of an element', source, '<li>&lt;</li><li>2</li>', only('list')],
      ['one of a loop', source, '2', only('row-2')],
      ['one that is hidden', source, '', only('hidden')],
      ['a slot', source, 'T', only('title')],
      [
        'a whole element, and a component',
        '<t:group t:fragment="a"><b></b></t:group>-<x-map t:fragment="b"/>',
        '<b></b>m',
        only('a', 'b'),
      ],
    ],
    { files, model: { items: ['<', 2] } },
  );

  it('runs only the loads that a fragment needs', async () => {
    const { started, open, options } = slowLoads();
    open();
    const tiles = site(
      '<x-panel id="1">a</x-panel><x-panel id="2"><p t:fragment="f"><x-panel id="3"/></p></x-panel>',
      options,
    );
    expect(await tiles.render('page', {}, { fragments: ['f'] })).to.equal('(3:L)');
    expect(started).to.eql(['2', '3']);
  });

  it('suggests the nearest', async () => {
    const tiles = site('<x-layout><p t:fragment="cart"></p></x-layout>', { files });
    const error = await failureOf(() => tiles.render('page', {}, { fragments: ['crat'] }));
    expect([error.code, error.hint]).to.eql(['FRAGMENT_NOT_FOUND', 'Did you mean "cart"?']);
  });
});

describe('.tile: watch', () => {
  it('sees a changed component, and a new page and component', async () => {
    const root = writeFiles(scratchFolder(), { 'page.tile': '<x-a>b</x-a>', 'components/a.tile': '1<t:slot/>' });
    let reloaded = gate();
    const tiles = createContainer({ root, watch: true, onReload: () => reloaded.open() });
    const save = async (saved) => {
      reloaded = gate();
      writeFiles(root, saved);
      await reloaded.promise;
    };
    try {
      await tiles.ready();
      expect(await tiles.render('page')).to.equal('1b');
      await save({ 'components/a.tile': '2<t:slot/>' });
      expect(await tiles.render('page')).to.equal('2b');
      await save({ 'components/new/c.tile': 'c' });
      await save({ 'more.tile': '<x-new.c/>' });
      expect([await tiles.render('more'), tiles.list().map(({ name }) => name)]).to.eql(['c', ['more', 'page']]);
    } finally {
      await tiles.close();
    }
  });
});
