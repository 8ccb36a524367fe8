import { expect } from 'chai';
import { html, raw } from '../../../lib/index.js';
import { app, failureOf } from '../../support/app.js';

const render = (source, model = {}, options = {}, files = {}) =>
  app({ '/page.ftl': source, ...files }, undefined, { onError() {}, ...options }).renderTemplateSync(
    '/page.ftl',
    model,
  );

describe('FreeMarker', () => {
  describe('escaping', () => {
    const model = { v: `<'&">`, js: 'javascript:x', trusted: raw('<b>'), made: html`<i>${'<'}</i>` };
    const TEXT = '&lt;&#039;&amp;&#034;&gt;';
    const BACKSLASHED = '&lt;&#039;&amp;\\&#034;&gt;';
    const SCRIPT = render('<script>"${v}"</script>', model);
    const cases = [
      ['${v}', TEXT],
      ['${v?html}', TEXT],
      ['${v?html?html?trim}', TEXT],
      ['<#escape x as x?html>${v}${v?html}</#escape>', TEXT + TEXT],
      ['<#ftl output_format="HTML">${v}${v?esc}${"<"}${trusted}${made}', `${TEXT}${TEXT}&lt;<b><i>&lt;</i>`],
      ['<#ftl output_format="plainText">${v}', TEXT],
      ['${"<b>" + v + "</b>"}', `<b>${TEXT}</b>`],
      ['<#assign c><b>${v}</b></#assign>${c}${c?no_esc}${c?trim}', `<b>${TEXT}</b>`.repeat(3)],
      ['${[v, v]?join("<br>")}', `${TEXT}<br>${TEXT}`],
      ['${"a-b"?replace("-", v)}', `a${TEXT}b`],
      ['${v?replace("(.+)", "$1", "r")}', TEXT],
      ['<#compress> ${v} </#compress>', TEXT],
      ['<#function f x><#return x></#function>${f(v)}', TEXT],
      ['${v?no_esc}<#noautoesc>${v}</#noautoesc>${trusted}', `${model.v}${model.v}<b>`],
      ['<script>"${v?js_string}"</script>', SCRIPT],
      ['<#macro m><script>"${v?json_string}"</script></#macro><@m/>', SCRIPT],
      ['<script>"${v?j_string}"</script>', SCRIPT],
      ['<script>"${v?js_string?html}"</script>', SCRIPT],
      ['<#macro m><p data-a="${v?json_string?html}"></#macro><@m/>', `<p data-a="${BACKSLASHED}">`],
      ['<#assign s = v?json_string><#compress>${s}</#compress>', BACKSLASHED],
      ['<script>f(#{1.5; m2})</script>', '<script>f(1.5)</script>'],
      ['<#macro m><script>"<#nested>"</script></#macro><@m>${v}</@m>', SCRIPT],
      ['<#macro m>${v}</#macro><script>"<@m/>"</script>', SCRIPT],
      ['<#escape x as x?html><script>"${v}"</script></#escape>', SCRIPT],
      ['<script>f(${1000}, ${0.5?c}, ${true?c})</script>', '<script>f(1000, 0.5, true)</script>'],
      ['<a href="?q=${"a &"?url}">', '<a href="?q=a%20%26">'],
      ['<#macro m to><a href="${to}"></a></#macro><@m js/>', render('<a href="${js}"></a>', model)],
    ];
    for (const [source, page] of cases) it(source, () => expect(render(source, model)).to.equal(page));

    it('escapes by itself in .ftlh, with compat too', () => {
      const tiles = app({ '/a.ftlh': '${v}${("" + v)?trim}${v?no_esc}' }, undefined, { compat: true });
      expect(tiles.renderTemplateSync('/a.ftlh', { v: '<' })).to.equal('&lt;&lt;<');
    });

    it('escapes in plain text only where it is asked to', () => {
      const tiles = app({ '/a.txt.ftl': '${v} ${v?html} ${v?json_string}' });
      expect(tiles.renderTemplateSync('/a.txt.ftl', { v: '"' })).to.equal('" &quot; \\"');
    });
  });

  describe('trust', () => {
    for (const path of ['constructor', '__proto__', 'globalThis', 'process', 'o.constructor', 'o["__pro" + "to__"]'])
      it(`cannot reach ${path}`, () => expect(render(`\${(${path})???c}`, { o: {} })).to.equal('false'));

    it('cannot reach them through special variables, macros or ranges', () => {
      const paths = ['.vars["con" + "structor"]', '.data_model.constructor', 'm.constructor', '(1..2).constructor'];
      const source = `<#macro m></#macro>${paths.map((path) => `\${(${path})???c}`).join('')}`;
      expect(render(source)).to.equal('false'.repeat(4));
    });

    it('keeps any name apart from its own variables and from prototypes', () => {
      const source = '<#assign "#site" = 1 __proto__ = {"__proto__": {"a": 2}}>${.vars["#site"]}${a!"-"}${{}.a!"-"}';
      expect(render(source)).to.equal('1--');
    });

    it('never evaluates data', async () => {
      expect(render('${"${v}"}', { v: '${1 + 1}<#stop>' })).to.equal('${1 + 1}&lt;#stop&gt;');
      for (const name of ['interpret', 'new', 'api'])
        expect((await failureOf(() => render(`\${v?${name}}`))).message).to.include(`?${name} is not supported`);
    });

    for (const text of [
      'secret',
      '1 + 1',
      'spy()',
      '[spy()]',
      '{"a": secret}',
      '"${spy()}"',
      '-secret',
      '"a"?length',
      '1..9',
    ]) {
      it(`does not ?eval ${text}`, async () => {
        const model = { text, secret: 1, spy: () => expect.fail('called') };
        const error = await failureOf(() => render('<#assign x = text?eval>', model));
        expect(error).to.include({ code: 'UNSUPPORTED', file: '/page.ftl', line: 1 });
      });
    }

    for (const name of ['eval', 'eval_json']) {
      it(`keeps what ?${name} reads from data as data`, () => {
        const text = '{"<k>": "<v>", "__proto__": {"a": 1}}';
        const source = `<#assign h = text?${name}>\${h?keys?first}\${h?values?first}\${h.a!"-"}\${{}.a!"-"}`;
        expect(render(source, { text })).to.equal('&lt;k&gt;&lt;v&gt;--');
      });

      it(`limits the nesting of ?${name}`, async () => {
        const error = await failureOf(() => render(`\n\${text?${name}}`, { text: '['.repeat(100_000) }));
        expect(error).to.include({ code: 'LIMIT_EXCEEDED', file: '/page.ftl', line: 2 });
      });
    }

    it('leaves the model as it is', async () => {
      const model = { n: 1, list: [2, 1] };
      render('<#assign n = 2 list = list?sort?reverse + [3]><#global n = 3>', model);
      await failureOf(() => render('${list.push(1)}', model));
      expect(model).to.deep.equal({ n: 1, list: [2, 1] });
    });

    it('lets data name no template', () => {
      const source = '<@tiles.insertAttribute name="a" defaultValue=v?trim + ""/>';
      expect(render(source, { v: '/a.ftl' }, {}, { '/a.ftl': 'secret' })).to.equal('/a.ftl');
    });

    for (const [path, source] of [
      ['../x.ftl', '<#include v>'],
      ['/.env', '<#include v>'],
      ['/.env', '<#include "/.env" parse=false>'],
    ]) {
      it(`refuses ${path} in ${source}`, async () => {
        const error = await failureOf(() => render(source, { v: path }, {}, { '/.env': 'secret' }));
        expect(error.code).to.equal('PATH_REFUSED');
      });
    }
  });

  describe('limits', () => {
    const doubling = (name, next) => [`/${name}.ftl`, `<#include "/${next}.ftl"><#include "/${next}.ftl">`];
    const files = Object.fromEntries(Array.from({ length: 40 }, (_, index) => doubling(index, index + 1)));
    const cases = {
      'an endless range': ['<#list 1.. as i></#list>', 'pageSize'],
      'a huge range': ['${(1..999999999999)?join("")}', 'pageSize'],
      'nested lists': ['<#list [1,2,3,4,5,6,7,8,9] as i>'.repeat(20) + '</#list>'.repeat(20), 'pageSize'],
      'a macro that calls itself': ['<#macro m><@m/></#macro><@m/>', 'tileDepth'],
      'a function that calls itself': ['<#function f><#return f()></#function>${f()}', 'tileDepth'],
      'a macro that forks': ['<#macro m n><#if n gt 0><@m n-1/><@m n-1/></#if></#macro><@m 99/>', 'pageSize'],
      'recursion under attempt': ['<#macro m><#attempt><@m/><#recover><@m/></#attempt></#macro><@m/>', 'tileDepth'],
      'a file that includes itself': ['<#include "page.ftl">', 'tileDepth'],
      'includes that fork': ['<#include "/0.ftl">', 'fileSize'],
      'a string that doubles': ['<#assign s = "a"><#list 1..99 as i><#assign s += s></#list>', 'pageSize'],
      'a sequence that doubles': ['<#assign s = [1]><#list 1..99 as i><#assign s += s></#list>', 'pageSize'],
      'a huge padding': ['${"a"?left_pad(999999999999)}', 'pageSize'],
      'deep tags': ['<#if true>'.repeat(5000), 'nesting'],
      'a deep expression': [`\${${'('.repeat(5000)}}`, 'nesting'],
      'a long chain': [`\${a${'?trim'.repeat(5000)}}`, 'nesting'],
    };
    for (const [name, [source, limit]] of Object.entries(cases)) {
      it(`stops ${name}`, async () => {
        const limits = { pageSize: 1 << 22, fileSize: 1 << 16 };
        const error = await failureOf(() => render(source, {}, { limits }, { ...files, '/40.ftl': '' }));
        expect(error).to.include({ code: 'LIMIT_EXCEEDED', line: 1 });
        expect(error.message).to.include(limit);
      });
    }

    it('lets libraries import each other', () => {
      const libraries = {
        '/a.ftl': '<#import "b.ftl" as b><#assign v = 1><#macro m><@b.m/></#macro>',
        '/b.ftl': '<#import "a.ftl" as a><#macro m>${a.v}</#macro>',
      };
      expect(render('<#import "a.ftl" as a><@a.m/>', {}, {}, libraries)).to.equal('1');
    });
  });

  describe('errors', () => {
    const cases = [
      ['a\n <#visit x>', 'UNSUPPORTED', '<#visit>', 2, 2],
      ['${a?uper_case}', 'UNSUPPORTED', 'upper_case', 1, 3],
      ['#{1; m3M1}', 'EXPRESSION_SYNTAX', 'm3M1', 1, 6],
      ['[#ftl]\n[#if true]', 'TEMPLATE_SYNTAX', 'never closed', 2, 1],
      ['<#ftl strip_whitespace="maybe">', 'TEMPLATE_SYNTAX', 'maybe', 1, 24],
      ['<#ftl auto_esc="no">', 'TEMPLATE_SYNTAX', 'without quotes', 1, 16],
      ['<#ftl strict_syntax=false>\n<if a>', 'UNSUPPORTED', 'without "#"', 2, 1],
      ['\n ${"[1,"?eval}', 'EXPRESSION_FAILED', '?eval cannot read', 2, 2],
      ['\n ${"[1,"?eval_json}', 'EXPRESSION_FAILED', 'at character 4', 2, 2],
      ['${1?string("0;; nan=x")}', 'TAG_INVALID', '"nan"', 1, 1],
      ['${.node}', 'UNSUPPORTED', '.node', 1, 3],
      ['<#setting classic_compatible=true>', 'UNSUPPORTED', 'classic_compatible', 1, 1],
      ['<#import a as b>', 'UNSUPPORTED', 'computed', 1, 1],
      ['\n<@tiles.insertAtribute/>', 'TAG_UNKNOWN', 'insertAttribute', 2, 1],
      ['<#assign f=JspTaglibs["urn:form"]>\n<@f.input/>', 'TAG_UNKNOWN', 'urn:form', 2, 1],
      ['<#macro m>\n  ${a.b}\n</#macro><@m/>', 'EXPRESSION_FAILED', 'a is null or missing', 2, 3],
    ];
    for (const [source, code, words, line, column] of cases) {
      it(JSON.stringify(source), async () => {
        const error = await failureOf(() => render(source));
        expect(error).to.include({ code, file: '/page.ftl', line, column });
        expect(error.message).to.include(words);
      });
    }

    it('does not take FreeMarker under another extension for text', async () => {
      const run = (text) =>
        render('<@tiles.insertTemplate template="/a.html" templateType="freemarker"/>', {}, {}, { '/a.html': text });
      expect(run('<p>')).to.equal('<p>');
      expect((await failureOf(() => run('<#if a></#if>'))).hint).to.include('/a.html.ftl');
    });

    it('places a fault in the included file, and only where the page gets there', async () => {
      const run = (on) => render('<#if on><#include "b.ftl"></#if>.', { on }, {}, { '/b.ftl': '\n<#if>' });
      expect(run(false)).to.equal('.');
      expect(await failureOf(() => run(true))).to.include({ file: '/b.ftl', line: 2 });
    });
  });

  it("reads JavaScript's values", () => {
    class User {
      get name() {
        return 'Ann';
      }
      greet(word) {
        return `${word}!`;
      }
    }
    const model = {
      user: new User(),
      set: new Set([1, 2]),
      map: new Map([['k', 3n]]),
      twice: (n) => n * 2,
      header: 'h',
    };
    const source = '${user.name} ${user.greet("hi")} ${set?join("")} ${map.k + 1} ${twice(2)} ${header}';
    expect(render(source, model)).to.equal('Ann hi! 12 4 4 h');
  });

  it("gives the application's code a boolean for ?matches", () => {
    const tagLibraries = [{ prefix: 'my', tags: { type: { render: ({ of }) => typeof of } } }];
    const source = '<#assign m = "a"?matches("b")>${type(m)} <@my.type of=m/><@c.if test=m>!</@c.if>';
    expect(render(source, { type: (value) => typeof value }, { tagLibraries })).to.equal('boolean boolean');
  });

  it('calls the tags and functions of other libraries', () => {
    const source = '<#assign f=JspTaglibs["jakarta.tags.functions"]>${f.length("abc")}<@fmt.formatNumber value=1000/>';
    expect(render(source)).to.equal('31,000');
  });

  describe('with a layout in a macro', () => {
    const files = {
      '/frame.ftl': '<#macro page><head><@tiles.slot name="head"/></head><main><#nested></main></#macro>',
      '/layout.ftl': '<#import "frame.ftl" as f><@f.page><@tiles.insertAttribute name="cart"/></@f.page>',
      '/cart.ftl': '<@tiles.asset slot="head" style="/cart.css"/>${count}',
    };
    const definitions = {
      home: { template: '/layout.ftl', attributes: { cart: { definition: { template: '/cart.ftl', preparer: 'p' } } } },
    };
    const tiles = () => app(files, definitions, { preparers: { p: { load: async () => ({ count: 3 }) } } });
    const PAGE = /^<head><link [^>]*cart\.css[^>]*>\s*<\/head><main>3<\/main>$/;

    it('waits for a tile', async () => expect(await tiles().render('home')).to.match(PAGE));
    it('streams', async () => expect(await new Response(tiles().stream('home')).text()).to.include('<main>3</main>'));
    it('renders a fragment', async () => {
      expect(await tiles().render('home', {}, { fragments: ['cart'] })).to.match(/^3|3$/);
    });
  });
});
