import { expect } from 'chai';
import { failureOf, page } from '../../../support/app.js';
import { becomes, BLOCKED, blocks, passes, written } from './support.js';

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

describe('htmx', () => {
  it('has URLs, which data cannot make scripts', () => {
    for (const name of names(
      'hx-get hx-query hx-action data-hx-post hx-push-url:inherited hx-sse:connect ws-connect',
    )) {
      blocks(`<b ${name}="§">`, 'js:run()');
      blocks(`<b ${name}="§">`, 'javascript:void(0)');
      becomes(`<b ${name}="/a?q=§">`, 'a&b', 'a%26b');
    }
    passes('<b hx-ws:connect="§">', 'wss://a/b');
    blocks('<b hx-get="j§">', 's:run()', 's%3Arun()');
  });

  it("reads a script after the author's prefix", () => {
    for (const name of names('hx-get hx-action hx-confirm hx-vals hx-request')) {
      for (const prefix of ['js', 'javascript']) becomes(`<b ${name}="${prefix}:f('§')">`, "%'", '%\\u0027');
    }
  });

  it('asks a question that data cannot make a script', () => {
    passes('<b hx-confirm="§">', `Note: it's "js:"`);
    passes('<b hx-confirm="Delete §?">', 'js:a');
    blocks('<b hx-confirm="§">', 'js:run()', '\u2060js:run()');
    blocks('<b hx-confirm:inherited="java§">', 'script:run()', '\u2060script:run()');
    blocks('<b hx-confirm="§: run()">', 'js', '\u2060js');
  });

  it('takes events from data, but no filter', () => {
    passes('<b hx-trigger="§">', 'keyup changed delay:1s, search from:(form input)');
    passes('<b hx-trigger="click[a[0]], every §s">', '2');
    blocks('<b hx-trigger="§">', 'load[run()]', 'blocked');
    becomes(`<b hx-trigger="keyup[a[0] == '§']">`, "'],[", '\\u0027\\u005d\\u002c\\u005b');
    becomes('<b hx-trigger="every 1s [a == §]">', ']', '"\\u005d"');
  });

  it('takes whole settings as text, if their values are single words', () => {
    for (const name of names('hx-request hx-config:inherited')) {
      for (const text of ['{"timeout":100}', '{ "a": true, "b": "no-cors" }', '"timeout": 100', 'timeout:5s a:b', '{}'])
        passes(`<b ${name}="§">`, text);
      for (const text of ['js:a', 'action:js:a', 'a:run()']) becomes(`<b ${name}="§">`, text, `"${text}"`);
      passes(`<b ${name}="§">`, '');
      becomes(`<b ${name}="§">`, { a: 'b c' }, '{"a":"b c"}');
    }
    becomes('<b hx-vals="§">', 'a:1', '"a:1"');
    becomes('<b hx-config="a:§">', '1 b:2', '"1 b:2"');
  });

  it('takes no more options from data than the author gave', () => {
    becomes('<b hx-config="a:§, b:1">', 'x" c:1', '"x\\u0022 c:1"');
    becomes(`<b hx-config="a:'§'">`, "' c:1", '\\u0027 c:1');
    passes('<b hx-status:422="target:#row-§ swap:none">', 'a-1');
    blocks('<b hx-status:422="target:#row-§">', '1 text:a', 'blocked');
    passes('<b hx-boost="§">', 'true');
    blocks('<b hx-boost:inherited="§">', 'confirm:js:run()', 'blocked');
    becomes(`<meta name="htmx-config" content='{"a": "§"}'>`, '"', '\\u0022');
    blocks('<b hx-config="timeout:§s">', '1 action:a', 'blocked');
  });
});

describe('a conditional comment', () => {
  const inside = (markup) => `<!--[if gte mso 9]>${markup}<![endif]-->`;

  it('is markup', () => {
    blocks(inside('<v:roundrect href="§">'), 'javascript:run()', BLOCKED);
    becomes(inside('<a href="/r?t=§">'), 'a+b', 'a%2Bb');
    passes(inside('<v:fill src="§"/>'), 'cid:logo');
    blocks(inside('<td style="width: §">'), '1; a: b', 'blocked');
    becomes(inside('<script>f(§)</script>'), '-->', '"--\\u003e"');
  });

  it('is not ended by data', () => {
    becomes(inside('§>'), 'a--', 'a-&#045;');
    becomes(inside('<td §>'), 'a--', 'a-&#045;');
  });

  it('ends where any comment does', () => {
    passes(`${inside('<script>')}§`, 'a');
    becomes('<!--[if !mso]><!--><script>§</script><!--<![endif]-->', 'a', '"a"');
    passes('<!--[note]><a href="§">-->', 'javascript:a');
  });

  it('takes a body with its data', () => {
    const body = '<c:set var="b"><td width=${w}><a href="?${w}"></c:set>';
    expect(page(body + inside('${b}'), { w: '1%' })).to.equal(inside('<td width=1%><a href="?1%25">'));
  });
});

describe('a line break that begins data', () => {
  for (const name of ['textarea', 'pre', 'LISTING']) {
    it(`is doubled where <${name}> would drop it`, () => {
      for (const text of ['\na', '\r\na', '\ra']) becomes(`<${name} title="a>b">§</${name}>`, text, `\n${text}`);
      passes(`<${name}>§</${name}>`, 'a\n');
      passes(`<${name}>\n§</${name}>`, '\na');
      expect(written(`<${name}>§§</${name}>`, ['', '\na']).texts.join('')).to.equal('\n\na');
      expect(written(`<${name}>§§</${name}>`, ['>', '\na']).texts.join('')).to.equal('>\na');
    });
  }

  it('is doubled after a tag that writes nothing, and only once', () => {
    const source =
      '<pre><c:set var="a" value="1"/><c:if test="${on}"><b></c:if><c:forEach items="${all}" var="t">${t}</c:forEach>';
    expect(page(source, { all: ['\na', '\nb'] })).to.equal('<pre>\n\na\nb');
    expect(page(source, { all: ['\na'], on: true })).to.equal('<pre><b>\na');
  });

  it('is doubled in a tile and through c:out', () => {
    const insert = '<tiles:insertAttribute name="none" defaultValue="${t}"/>';
    for (const inline of [true, false]) {
      for (const body of [insert, `\${none}${insert}`, '<c:out value="${t}"/>', '${fn:escapeXml(t)}']) {
        expect(page(`<pre>${body}</pre>`, { t: '\na' }, {}, { inline })).to.equal('<pre>\n\na</pre>');
      }
    }
  });

  it('is left alone with compat, and in other elements', () => {
    expect(page('<textarea>${t}', { t: '\na' }, {}, { compat: true })).to.equal('<textarea>\na');
    for (const source of ['<p>§', '<pre><code>§', '<pre></pre>§', '<svg><textarea>§']) passes(source, '\na');
  });
});
