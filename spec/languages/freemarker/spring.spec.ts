import { expect } from 'chai';
import { FORM_MACROS } from '../../../lib/languages/freemarker/parse/spring.js';
import { app, failureOf } from '../../support/app.js';

const BUNDLES = {
  '/messages.properties': "hi=Hello\nbold=<b>It's</b> bold\ngreet=Hello {0}, {1} items\nquote=It''s {0}",
  '/messages_de.properties': 'hi=Hallo\ngreet=Hallo {0}, {1}',
  '/theme.properties': 'css=/green.css\nlogo=/logo-{0}.png',
};
const IMPORT = '<#import "/spring.ftl" as spring>';
const MODEL = { word: 'text', tag: '<i>', js: 'javascript:x', slash: '/example.org', query: 'a&b=c' };

function render(source, { files = {}, path = '/page.ftl', options = {}, ...renderOptions } = {}) {
  const tiles = app({ ...BUNDLES, [path]: source, ...files }, undefined, { contextPath: '/shop', ...options });
  return tiles.renderTemplateSync(path, MODEL, renderOptions);
}

describe('FreeMarker: spring.ftl', () => {
  const cases = [
    ['<@spring.message "hi"/> <@spring.message code="bold"/>', "Hello <b>It's</b> bold"],
    ['<@spring.message "greet"/>', 'Hello {0}, {1} items'],
    ['<@spring.messageText "hi", "Other"/> <@spring.messageText "none" "<i>other</i>"/>', 'Hello <i>other</i>'],
    ['<@spring.messageText code="none" text=""/>', ''],
    [
      '<@spring.messageArgs "greet", [word, 1234]/> <@spring.messageArgs "quote", ["x"]/>',
      "Hello text, 1,234 items It's x",
    ],
    ['<@spring.messageArgsText "none", ["a", "b"], "{0} and {1}"/>', 'a and b'],
    ['<@spring.theme "css"/> <@spring.themeText "none", "plain"/>', '/green.css plain'],
    ['<@spring.themeArgs "logo", [word]/> <@spring.themeArgsText "none", [word], "a {0}"/>', '/logo-text.png a text'],
    [
      '<@spring.url "/a?b=1&c"/> <@spring.url relativeUrl="/{id}"/> <@spring.url ""/>',
      '/shop/a?b=1&c /shop/{id} /shop',
    ],
    ['<@spring.url relativeUrl="/u/{id}?q={q}" id="a b/c" q=query other=1/>', '/shop/u/a%20b/c?q=a%26b%3Dc'],
    ['<#assign t><@spring.message "hi"/></#assign>${t?upper_case}', 'HELLO'],
  ];
  for (const [source, page] of cases) {
    it(source, () => {
      expect(render(IMPORT + source)).to.equal(page);
      expect(render(IMPORT + source, { options: { compat: true } })).to.equal(page);
      expect(render(IMPORT + source, { path: '/page.ftlh' })).to.equal(page);
    });
  }

  it("writes messages in the visitor's locale", () => {
    expect(render(`${IMPORT}<@spring.messageArgs "greet", [word, 1234.5]/>`, { locale: 'de' })).to.equal(
      'Hallo text, 1.234,5',
    );
  });

  it('escapes the data in a message and in a URL', () => {
    expect(render(`${IMPORT}<@spring.messageArgs "quote", [tag]/> <@spring.messageText "none", tag/>`)).to.equal(
      "It's &lt;i&gt; &lt;i&gt;",
    );
    const link = (args) =>
      render(`${IMPORT}<a href="<@spring.url ${args}/>">`, { options: { contextPath: '', onError() {} } });
    expect(link('"/a?q=${query}"')).to.equal('<a href="/a?q=a%26b%3Dc">');
    expect(link('js')).to.equal('<a href="about:invalid#blocked">');
    expect(link('relativeUrl="/{p}" p=slash')).to.equal('<a href="/example.org">');
  });

  for (const path of [
    '/spring.ftl',
    'spring.ftl',
    '../spring.ftl',
    '*/spring.ftl',
    '/org/springframework/web/servlet/view/freemarker/spring.ftl',
  ]) {
    it(`is found as ${path}`, () => {
      expect(render(`<#import "${path}" as s><@s.message "hi"/>`, { path: '/views/page.ftl' })).to.equal('Hello');
    });
  }

  it('can be included, imported by a library, or not imported at all', () => {
    const files = { '/lib.ftl': `${IMPORT}<#macro m><@spring.message "hi"/></#macro>` };
    expect(render('<#include "/spring.ftl"><@message "hi"/>')).to.equal('Hello');
    expect(render('<#import "lib.ftl" as lib><@lib.m/>', { files })).to.equal('Hello');
    expect(render('<@spring.message code="hi"/> <@spring.url "/a"/> <@spring.messageText "no", "text"/>')).to.equal(
      'Hello /shop/a text',
    );
  });

  it("gives way to the application's own file", () => {
    const files = { '/spring.ftl': '<#macro message code>[${springMacroRequestContext.getMessage(code)}]</#macro>' };
    expect(render(`${IMPORT}<@spring.message "hi"/>`, { files })).to.equal('[Hello]');
  });

  it('does not stand in for a missing file of the application', async () => {
    expect((await failureOf(() => render('<#import "/lib/spring.ftl" as s>'))).code).to.equal('TEMPLATE_NOT_FOUND');
  });

  it('has springMacroRequestContext', () => {
    const read = (path) =>
      render(`\${springMacroRequestContext.${path}}`, { locale: 'de-CH', request: { url: '/shop/a?b=1' } });
    const values = {
      contextPath: '/shop',
      'getContextPath()': '/shop',
      locale: 'de_CH',
      'locale.language': 'de',
      requestUri: '/shop/a',
      'getQueryString()': 'b=1',
      'getContextUrl("/{a}", {"a": "b"})': '/shop/b',
      'getMessage("hi")': 'Hallo',
      'getMessage("none", "<b>")': '<b>',
      'getMessage("none", [tag], "<b>{0}", false)': '<b>&lt;i&gt;',
      'getMessage("none", [], "<b>", true)': '&lt;b&gt;',
      'getMessage({"codes": ["none", "hi"]})': 'Hallo',
      'getThemeMessage("css")': '/green.css',
    };
    for (const [path, value] of Object.entries(values)) expect(read(path), path).to.equal(value);
  });

  const errors = [
    ['<@spring.message "none"/>', 'EXPRESSION_FAILED', 'No message "none"'],
    ['<@spring.messageText "none"/>', 'EXPRESSION_FAILED', '"text"'],
    ['<@spring.messageArgs "greet", "a"/>', 'EXPRESSION_FAILED', 'a sequence'],
    ['<@spring.url relativeUrl="/{id}" q=1/>', 'EXPRESSION_FAILED', '{id}'],
    ['${springMacroRequestContext.getBindStatus("a")}', 'UNSUPPORTED', 'getBindStatus'],
    ['<#assign input = spring.formInput><@input "user.name"/>', 'UNSUPPORTED', 'formInput'],
    ...FORM_MACROS.map((name) => [`<@spring.${name} "user.name"/>`, 'UNSUPPORTED', name]),
  ];
  for (const [source, code, words] of errors) {
    it(`fails where ${source} is run`, async () => {
      expect(render(`${IMPORT}<#if false>${source}</#if>.`)).to.equal('.');
      const error = await failureOf(() => render(`${IMPORT}\n${source}`));
      expect(error).to.include({ code, file: '/page.ftl', line: 2 });
      expect(error.message).to.include(words);
    });
  }
});
