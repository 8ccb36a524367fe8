import { expect } from 'chai';
import fs from 'node:fs';
import { Readable } from 'node:stream';
import { createResponder } from '../../../lib/adapters/fetch.js';
import { gate, turn } from '../../support/app.js';
import { bundled } from '../../support/bundled.js';

const MAX_BYTES = 155 * 1024;

const ONE_PAGE = {
  'views/components/layout.tile': `<!doctype html>
<html lang="en">
<head><title><t:slot name="title"/></title></head>
<body><main><t:slot/></main><footer>&copy; Shop</footer></body>
</html>`,
  'views/home.tile': `<x-layout title="Shop"><p t:if="user">Hello, \${user.name}</p>
<ul><li t:for="item of items"><a href="/items/\${item.id}">\${item.name}</a></li></ul></x-layout>`,
};

const FEATURES = {
  'views/components/layout.tile': '<head></head><h1><t:slot name="title"/></h1><t:slot/><t:slot name="end">-</t:slot>',
  'views/components/card.tile': `<script t:setup lang="ts">const { n, ...rest }: { n: number } = props;</script>
<script t:asset>go()</script><p t:attrs="rest">\${n}:<t:slot/></p>`,
  'views/components/stock.tile': '[${stock}]',
  'views/components/count.tile': '${count()}<t:slot/>',
  'views/cards.tile':
    '<x-layout title="${title}"><x-card t:for="n of [1, 2]" n="${n}" id="c${n}">${title}${n}</x-card><i t:slot="end" t:fragment="note">${title}</i></x-layout>',
  'views/loads.tile': '<x-layout title="Loads"><x-stock t:preparer="a"/><x-stock t:preparer="b"/></x-layout>',
  'views/cached.tile': '<x-count t:cache="1h">${word}</x-count>',
  'views/pages/about.tile': 'About',
  'views/pages/gone.tile': '<x-gone/>',
};

describe('a bundle of .tile files', function () {
  this.timeout(120_000);

  it('is at most 155 KiB for a page with a layout, a loop, a link and a condition', async () => {
    const { file, load } = await bundled(ONE_PAGE);
    expect(fs.statSync(file).size).to.be.at.most(MAX_BYTES);
    const model = { user: { name: '<Ann>' }, items: [{ id: 'a"b', name: 'Rake' }] };
    expect((await load()).createContainer().renderSync('home', model))
      .to.include('<title>Shop</title>')
      .and.include('<p>Hello, &lt;Ann&gt;</p>')
      .and.include('<a href="/items/a&#034;b">Rake</a>');
  });

  it('has no parser, even with --full', async () => {
    const code = fs.readFileSync((await bundled(FEATURES, ['--full'])).file, 'utf8');
    for (const text of ['/*! acorn', '/*! htmlparser2', 'eslint-scope', 'else-if', 'createRequire'])
      expect(code.includes(text), text).to.equal(false);
  });

  for (const args of [[], ['--no-inline']]) {
    describe(`made with ${args[0] ?? 'no flag'}`, () => {
      let createContainer;
      before(async () => ({ createContainer } = await (await bundled(FEATURES, args)).load()));

      it('renders components, slots and assets, with the nonce', () => {
        expect(createContainer().renderSync('cards', { title: '<' }, { nonce: 'abc' })).to.equal(
          '<head><script nonce="abc">go()</script></head><h1>&lt;</h1>' +
            '<p id="c1">1:&lt;1</p><p id="c2">2:&lt;2</p><i>&lt;</i>',
        );
      });

      it('renders a fragment', () => {
        expect(createContainer().renderSync('cards', { title: 'T' }, { fragments: ['note'] })).to.equal('T');
      });

      it('starts the loads in a slot together, and streams the layout before them', async () => {
        const stock = gate();
        const started = [];
        const preparer = (name) => ({ load: () => (started.push(name), stock.promise) });
        const tiles = createContainer({ preparers: { a: preparer('a'), b: preparer('b') } });
        const chunks = tiles.stream('loads').pipeThrough(new TextDecoderStream()).values();
        expect((await chunks.next()).value).to.equal('<head></head><h1>Loads</h1>');
        await turn();
        expect(started).to.deep.equal(['a', 'b']);
        stock.open({ stock: 2 });
        expect((await Readable.from(chunks).toArray()).join('')).to.equal('[2][2]-');
      });

      it('caches a component for each content', async () => {
        const tiles = createContainer();
        let calls = 0;
        const pages = [];
        for (const word of ['a', 'a', 'b']) pages.push(await tiles.render('cached', { word, count: () => ++calls }));
        expect(pages).to.deep.equal(['1a', '1a', '2b']);
      });

      it('lists the pages, and dispatches them', async () => {
        const tiles = createContainer();
        expect(tiles.list().map(({ name }) => name)).to.have.members([
          'cached',
          'cards',
          'loads',
          'pages/about',
          'pages/gone',
        ]);
        const pages = createResponder(tiles);
        const dispatch = (path) => pages.dispatch(new Request(`http://localhost/${path}`), { names: () => true });
        expect(await (await dispatch('pages/about')).text()).to.equal('About');
        expect([await dispatch('pages/none'), await dispatch('components/stock')]).to.eql([undefined, undefined]);
        expect(await dispatch('pages/gone').catch(({ code }) => code)).to.equal('DEFINITION_NOT_FOUND');
        expect(await (await pages.render(new Request('http://localhost/'), 'pages/about.tile')).text()).to.equal(
          'About',
        );
      });
    });
  }

  it('escapes under compat, in a page that does not and around one', async () => {
    const { load } = await bundled(
      {
        'views/tiles.json': '{"definitions": {"old": {"template": "/components/new.html"}}}',
        'views/components/new.html': '${text}<tiles:insertTemplate template="/part.tile"/>',
        'views/part.tile': '${text}',
        'views/home.tile': '${text}<x-old/>',
      },
      ['--compat'],
    );
    expect((await load()).createContainer().renderSync('home', { text: '<' })).to.equal('&lt;<&lt;');
  });

  it("knows the locales of its messages, and so answers in the visitor's language", async () => {
    const { load } = await bundled({
      'views/home.tile': '${t("hi")}',
      'views/messages.json': '{ "hi": "Hello" }',
      'views/messages_fr.json': '{ "hi": "Salut" }',
    });
    const request = new Request('http://localhost/', { headers: { 'accept-language': 'ja, fr;q=0.5' } });
    const response = await createResponder((await load()).createContainer()).render(request, 'home');
    expect(await response.text()).to.equal('Salut');
  });

  it('reports a mistake with its line, and writes nothing', async () => {
    const { status, stderr, file } = await bundled({ 'views/components/a.tile': '\n<p t:fi="a"></p>' });
    expect([status, fs.existsSync(file)]).to.deep.equal([1, false]);
    expect(stderr).to.include('/components/a.tile:2:');
  });

  it('keeps the meaning of .tile for an application that lists it in its extensions', async () => {
    const { load } = await bundled(
      {
        'tilework.config.json': '{ "extensions": [".tile"] }',
        'views/tiles.json': '{"definitions": {"home": {"template": "/old.tile"}}}',
        'views/old.tile': '<x-a><c:if test="${not empty name}">${name}</c:if></x-a>',
      },
      ['--compat'],
    );
    const tiles = (await load()).createContainer();
    expect(tiles.renderSync('home', { name: '<' })).to.equal('<x-a><</x-a>');
    expect(tiles.has('old')).to.equal(false);
  });
});
