import { expect } from 'chai';
import { failureOf, page } from '../../../support/app.js';
import { becomes, passes } from './support.js';

const names = (list) => list.trim().split(/\s+/);

describe('attributes that hold a script', () => {
  const SCRIPTS = {
    HTML: 'onclick ONLOAD ononline onbegin onbeforetoggle onscrollsnapchange onwebkitfullscreenchange onpointerfuture',
    htmx: `hx-on hx-on:click hx-on::after-request hx-on-click data-hx-on:click hx-vars hx-live hx-live:text include-vals
      hx-vals hx-headers hx-request hx-config hx-status:422 hx-vals:inherited hx-headers:append hx-vals:inherited:append
      data-hx-headers:inherited hx-headers-inherited hx-config_append`,
    Alpine: `x-data x-init x-show.important x-on:click.prevent x-bind:class x-model.lazy x-modelable x-id x-trap.inert
      x-anchor.top x-resize x-sort:item x-intersect:enter x-mask:dynamic data-x-data @click :class`,
    Vue: 'v-if v-model v-model:title.trim v-bind v-on v-memo v-slot:row v-scope v-tooltip #row .value',
    Datastar: `data-on:click__debounce.1s data-on-click data-on-intersect__once data-on-signal-patch data-signals
      data-signals:a data-signals-a data-computed:a data-class:on data-attr:title data-init__delay.1s data-star-text`,
  };
  for (const [owner, list] of Object.entries(SCRIPTS)) {
    it(`are known for ${owner}`, () => {
      for (const name of names(list)) {
        becomes(`<b ${name}="§">`, 'run()', '"run()"');
        becomes(`<b ${name}='{"a": "§"}'>`, '"', '\\u0022');
      }
    });
  }

  it('do not include those that only look like one', () => {
    const plain = `online once only one onboarding-step ontology on-label x-ref x-transition:enter x-mask x-format
      hx-target hx-swap hx-prompt data-turbo-confirm data-text data-class data-style data-on data-on-text data-bind`;
    for (const name of names(plain)) passes(`<b ${name}="§">`, `It's "on" (a = 1)`);
  });

  it('include an unknown on… unless it holds mere words', () => {
    passes('<b onsale="§">', 'until 1.5.');
    passes('<b onsale="from § on">', 'May');
    becomes('<b onfuture="§">', 'run()', '"run()"');
    becomes('<b onfuture="f(§)">', 'a', '"a"');
    becomes(`<b onfuture="f('§')">`, "'", '\\u0027');
  });

  it('include a name of both kinds where the author wrote code', () => {
    for (const code of ["'§'", "$a + '§'", "@get('/§')", "el.title = '§'", "{a: '§'}"]) {
      becomes(`<b data-text="${code}">`, "'", '\\u0027');
    }
    becomes(`<b x-tooltip="'§'">`, "'", '\\u0027');
    for (const prose of ["It's §", 'Price (§)', '$§', "Say: '§'"]) passes(`<b data-text="${prose}">`, "a'b");
  });

  it('leave alone the text of pages that have no Datastar', () => {
    for (const text of ['Delete file(s) §?', 'Add new file(s): §', 'color:rgb(§)', "background-image: url('§')"])
      for (const name of names('data-text data-style data-on-success')) passes(`<b ${name}="${text}">`, "/a.b?c=1&d='");
    passes('<b data-text="3 file(s) §">', 'Old mail');
    for (const name of names('data-computed-price data-signals-count data-on-error data-on-change')) {
      for (const value of ['12.50', 'Not saved.', '/a/b.html?c=1&d=2#e', 'https://a.example/b?c=/d&e'])
        passes(`<b ${name}="§">`, value);
      passes(`<b ${name}="§ EUR">`, '-1,200.50');
    }
  });

  it('still include those names where data or the author has code', () => {
    for (const name of names('data-computed-a data-signals-a data-on-error data-on-keydown__window')) {
      for (const code of ['run()', 'document.cookie', 'a=b', '/a/,b=c', '/a?/.b=c', '/a/?b=c:d', 'http://\nb=c'])
        becomes(`<b ${name}="§">`, code, JSON.stringify(code));
      becomes(`<b ${name}="§">`, '@get($a)', '"\\u0040get(\\u0024a)"');
      becomes(`<b ${name}="§:1">`, '/a/?b=c', '"/a/?b=c"');
      becomes(`<b ${name}="$a = §">`, 'b', '"b"');
    }
    for (const name of names('data-on-click data-on:error data-signals data-computed:a'))
      becomes(`<b ${name}="§">`, 'a', '"a"');
    for (const code of ["let a = '§'", "new Date('§')", "Math.max('§')", "String('§')", "a ? b : f('§')"])
      becomes(`<b data-effect="${code}">`, "'", '\\u0027');
    becomes('<b data-init="f() §">', ',run()', '",run()"');
  });

  it("keep Datastar from rewriting a string's signals and actions", () => {
    becomes(`<b data-on:click="f('§')">`, '$a @b( ;', '\\u0024a \\u0040b( \\u003b');
    becomes('<b data-signals="§">', { $a: ['@b('] }, '{"\\u0024a":["\\u0040b("]}');
  });

  it('cannot be named by data', async () => {
    for (const name of names('onfuture hx-vals:append hx-trigger hx-confirm hx-action v-model data-on:click x-id')) {
      expect(await failureOf(() => page('<b ${name}="a">', { name })), name).to.include({ code: 'RENDER_FAILED' });
    }
    expect(page('<b ${a}="1" data-${b}="2">', { a: 'online', b: 'text' })).to.equal('<b online="1" data-text="2">');
  });
});
