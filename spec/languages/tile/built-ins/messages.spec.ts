import { expect } from 'chai';
import { createContainer, html, raw } from '../../../../lib/index.js';
import { app, failureOf, turn } from '../../../support/app.js';
import { scratchFolder, until, writeFiles } from '../../../support/disk.js';
import { show } from './support.js';

const MOMENT = new Date('2024-03-09T23:30:00Z');
const ITEMS = '{n, plural, one {# item} other {# items}}';
const GUESTS = '{n, plural, offset:1 =0 {Nobody} =1 {Ann} one {Ann and # other} other {Ann and # others}}';
const PLACE = '{n, selectordinal, one {#st} two {#nd} few {#rd} other {#th}}';
const ROLE = '{role, select, admin {Admin} true {Yes} other {Guest}}';

/** One message with its values, in a file of the render's locale if it has one. */
function message(text, values = undefined, locale = undefined, options = {}) {
  const files = { [locale ? `/messages_${locale}.json` : '/messages.json']: JSON.stringify({ k: text }) };
  return show("${t('k', values)}", { files, model: { values }, render: { locale }, ...options });
}

describe('t', () => {
  describe('syntax', () => {
    for (const [text, values, expected, locale] of [
      ["l'article <b>&copy;</b>", undefined, "l'article <b>&copy;</b>"],
      ["It''s '{'x'}'", undefined, "It's {x}"],
      ["l'<b>{a}</b> <i class='x'>{a}</i>", { a: 1 }, "l'<b>1</b> <i class='x'>1</i>"],
      ["'{'<b>{a}</b>", { a: 1 }, '{<b>1</b>'],
      ['{year}', { year: 2024 }, '2024'],
      ['[{a}{b}{c}]', { a: null, b: undefined, c: false }, '[]'],
      ['{a}', new Map([['a', 'A']]), 'A'],
      ['{a}', Object.create({ a: 'inherited' }), 'inherited'],
      ['{1} {0}', ['a', 'b'], 'b a'],
      ['{d}', { d: MOMENT }, '3/9/2024'],
      [ITEMS, { n: 1 }, '1 item'],
      [ITEMS, { n: '1200' }, '1,200 items'],
      [ITEMS, { n: 1n }, '1 item'],
      [ITEMS, { n: 0 }, '0 item', 'fr'],
      [GUESTS, { n: 0 }, 'Nobody'],
      [GUESTS, { n: 1 }, 'Ann'],
      [GUESTS, { n: 2 }, 'Ann and 1 other'],
      [GUESTS, { n: 5 }, 'Ann and 4 others'],
      ['{a, plural, other {# {b, plural, other {#}} #}}', { a: 1, b: 2 }, '1 2 1'],
      [PLACE, { n: 22 }, '22nd'],
      [ROLE, { role: 'admin' }, 'Admin'],
      [ROLE, { role: true }, 'Yes'],
      [ROLE, { role: 'constructor' }, 'Guest'],
      [ROLE, { role: undefined }, 'Guest'],
      ['{n, number}', { n: 1234.5 }, '1.234,5', 'de'],
      ['{n, number, integer} {n, number, percent}', { n: 1.25 }, '1 125%'],
      ['{n, number, ::currency/EUR}', { n: 5 }, '€5.00'],
      ['{n, number, ::%x100} {n, number, ::scale/100 .0}', { n: 0.07 }, '7% 7.0'],
      ['{d, date} {d, date, long}', { d: MOMENT }, 'Mar 9, 2024 March 9, 2024'],
      ['{d, time, short} {d, date, ::MMMMd}', { d: MOMENT }, '23:30 9. März', 'de'],
      ['{d, time, ::jmm}', { d: MOMENT }, '23:30', 'de'],
    ]) {
      it(`gives ${expected} for ${text}`, () => expect(message(text, values, locale)).to.equal(expected));
    }

    it("shows the hour of a skeleton's j as the locale does", () =>
      expect(message('{d, time, ::jmm}', { d: MOMENT })).to.match(/^11:30\sPM$/));

    it('shows dates in the time zone', () =>
      expect(message('{d, date}', { d: MOMENT }, 'en', { timeZone: 'Asia/Tokyo' })).to.equal('Mar 10, 2024'));
  });

  describe('plurals of the file that names no locale', () => {
    const RUSSIAN = '{n, plural, one {# файл} few {# файла} many {# файлов} other {# файла}}';
    for (const [text, n, locale, expected, files] of [
      [ITEMS, 1, 'ja', '1 item'],
      [ITEMS, 21, 'ru', '21 items'],
      [ITEMS, 0, 'fr-CA', '0 items', { '/messages_fr.json': '{}' }],
      [PLACE, 2, 'de', '2nd'],
      [RUSSIAN, 21, 'ru', '21 файл'],
      ['{n, plural, one {# article} other {# articles}}', 0, 'fr', '0 article'],
    ]) {
      it(`give ${expected} in ${locale}`, () => {
        const setting = { messages: { k: text }, files, model: { n }, render: { locale } };
        expect(show("${t('k', { n })}", setting)).to.equal(expected);
      });
    }
  });

  describe('escaping', () => {
    const messages = {
      plain: 'Say "{v}"',
      bold: '<b>{v}</b>',
      entity: 'A&nbsp;{v}',
      link: '<a href="{url}">x</a><a href="/s?q={v}">y</a>',
    };
    const setup = '<script t:setup>const { value } = props;</script>';
    const files = {
      '/components/text.tile': setup + '<p>${value}</p>',
      '/components/code.tile': setup + '<script>f(${value})</script>',
      '/components/slotted.tile': '<script>f(<t:slot/>)</script>',
      '/components/query.tile': setup + '<a href="?q=${value}"></a>',
    };
    const JSON_OF_BOLD = '"\\u003cb\\u003e\\u003c\\u0026\\u003c/b\\u003e"';
    for (const [source, expected] of [
      ["${t('plain', { v })}", 'Say "&lt;&amp;"'],
      ["${t('bold', { v })}", '<b>&lt;&amp;</b>'],
      ["${true && t('bold', { v })}", '<b>&lt;&amp;</b>'],
      ["${true && t('entity', { v })}", 'A&nbsp;&lt;&amp;'],
      ["${true && t('plain', { v: raw('<hr>') })}", 'Say "<hr>"'],
      ["${t('bold', { v: t('bold', { v }) })}", '<b><b>&lt;&amp;</b></b>'],
      ["${t('plain', { v: 'a' }).toUpperCase().slice(0, 3)} ${typeof t('plain', { v })}", 'SAY string'],
      ["${t('bold', { v }) + '!'}", '&lt;b&gt;&lt;&amp;&lt;/b&gt;!'],
      ['<i title="${t(\'plain\', { v })}"></i>', '<i title="Say &#034;&lt;&amp;&#034;"></i>'],
      ['<meta content="${t(\'entity\', { v })}">', '<meta content="A&nbsp;&lt;&amp;">'],
      [
        "${t('link', { url: 'javascript:f()', v })}",
        '<a href="about:invalid#blocked">x</a><a href="/s?q=%3C%26">y</a>',
      ],
      ["<script>f(${t('bold', { v })})</script>", `<script>f(${JSON_OF_BOLD})</script>`],
      ['<x-text value="${t(\'bold\', { v })}"/>', '<p><b>&lt;&amp;</b></p>'],
      ['<x-code value="${t(\'bold\', { v })}"/>', `<script>f(${JSON_OF_BOLD})</script>`],
      ["<x-slotted>${t('bold', { v })}</x-slotted>", `<script>f(${JSON_OF_BOLD})</script>`],
      ['<x-query value="${t(\'bold\', { v })}"/>', '<a href="?q=%3Cb%3E%3C%26%3C%2Fb%3E"></a>'],
    ]) {
      it(`holds in ${source}`, () => {
        for (const options of [{}, { inline: false }, { compat: true }]) {
          const page = show(source, { messages, files, model: { v: '<&' }, onError() {}, ...options });
          expect(page, JSON.stringify(options)).to.equal(expected);
        }
      });
    }

    it('holds for a message that is handed to a template which compat does not escape', () => {
      const tiles = app(
        {
          '/page.tile': '<x-old value="${t(\'bold\', { v })}"/>',
          '/old.html': '<tiles:getAsString name="value"/>',
          '/messages.json': JSON.stringify(messages),
        },
        { old: { template: '/old.html' } },
        { compat: true },
      );
      expect(tiles.renderTemplateSync('/page.tile', { v: '<&' })).to.equal('<b>&lt;&amp;</b>');
    });

    it('is left out in plain text, with compat too', () => {
      const files = {
        '/mail.txt.tile': "${t('plain', { v })} ${true && t('bold', { v })}",
        '/messages.json': JSON.stringify(messages),
      };
      for (const compat of [false, true]) {
        const mail = app(files, undefined, { compat }).renderTemplateSync('/mail.txt.tile', { v: '&' });
        expect(mail).to.equal('Say "&" <b>&</b>');
      }
    });

    it('holds in a .tile template that a compat page inserts', () => {
      const files = {
        '/layout.html': '<tiles:insertAttribute name="body"/>',
        '/body.tile': "${t('bold', { v })}<script>f(${t('bold', { v })})</script>",
        '/messages.json': JSON.stringify(messages),
      };
      const definitions = { home: { template: '/layout.html', attributes: { body: '/body.tile' } } };
      for (const inline of [true, false]) {
        const page = app(files, definitions, { compat: true, inline }).renderSync('home', { v: '<&' });
        expect(page).to.equal(`<b>&lt;&amp;</b><script>f(${JSON_OF_BOLD})</script>`);
      }
    });

    it('gives the same page from the cache', async () => {
      const source = '<x-cached t:cache="1m"/>';
      const cached = "${t('bold', { v: '<' })}<script>f(${t('bold', { v: '<&' })})</script>";
      const tiles = app({
        '/page.tile': source,
        '/components/cached.tile': cached,
        '/messages.json': JSON.stringify(messages),
      });
      const expected = `<b>&lt;</b><script>f(${JSON_OF_BOLD})</script>`;
      expect(await tiles.renderTemplate('/page.tile')).to.equal(expected);
      expect(await tiles.renderTemplate('/page.tile')).to.equal(expected);
    });
  });

  describe('look-up', () => {
    it('searches the basenames in order, in both formats', () => {
      const files = {
        '/i18n/site_fr.properties': "a=l'été de {who}",
        '/i18n/site.json': '{ "nav": { "b": "B" } }',
        '/more.json': '{ "a": "hidden", "c": "C" }',
      };
      const tiles = app({ ...files, '/page.tile': "${t('a', { who: 1 })} ${t('nav.b')} ${t('c')}" }, undefined, {
        messages: { basenames: ['i18n.site', 'more'] },
      });
      expect(tiles.renderTemplateSync('/page.tile', {}, { locale: 'fr_CA' })).to.equal("l'été de 1 B C");
    });

    it('asks messages.translate first', () => {
      const translate = (key, { locale, values }) =>
        ({ text: `<${locale} ${values?.v}>`, markup: html`<i>${values?.v}</i>`, trusted: raw('f()') })[key];
      const source = "${t('text', { v })} ${t('markup', { v })} ${t('k')}<script>${t('trusted')}</script>";
      const files = { '/page.tile': source, '/messages.json': '{ "text": "hidden", "k": "K" }' };
      const tiles = app(files, undefined, { messages: { translate } });
      expect(tiles.renderTemplateSync('/page.tile', { v: '&' }, { locale: 'de_AT' })).to.equal(
        '&lt;de-AT &amp;&gt; <i>&amp;</i> K<script>"f()"</script>',
      );
    });

    it('prints a missing key as data, and reports it once, even when a scout meets it', async () => {
      const errors = [];
      const tiles = app(
        {
          '/page.tile': '<x-slow t:preparer="slow"/>${t(\'titel\')}${t(\'<i>\')}<x-slow t:preparer="slow"/>',
          '/components/slow.tile': '.',
          '/messages.json': '{ "title": "T" }',
        },
        undefined,
        { onError: (error) => errors.push(error), preparers: { slow: { load: () => turn().then(() => ({})) } } },
      );
      expect(await tiles.renderTemplate('/page.tile')).to.equal('.titel&lt;i&gt;.');
      await tiles.renderTemplate('/page.tile');
      expect(errors.map(({ code }) => code)).to.eql(['MESSAGE_NOT_FOUND', 'MESSAGE_NOT_FOUND']);
      expect(errors[0].message).to.include('"titel" in /messages.json').and.include('"title"');
    });

    it('follows a changed message under watch', async () => {
      const root = writeFiles(scratchFolder(), {
        'page.tile': "${t('k', { n: 1 })}",
        'messages.json': '{ "k": "old {n}" }',
      });
      const tiles = createContainer({ root, watch: true });
      try {
        await tiles.ready();
        expect(tiles.renderTemplateSync('/page.tile')).to.equal('old 1');
        writeFiles(root, { 'messages.json': '{ "k": "changed {n}" }' });
        await until(() => tiles.renderTemplateSync('/page.tile') === 'changed 1');
      } finally {
        await tiles.close();
      }
    });
  });

  describe('errors', () => {
    for (const [text, values, code, words] of [
      ['Hi {name', {}, 'EXPRESSION_SYNTAX', 'expected argument closing brace at character 4'],
      ['Hi {{name}}', {}, 'EXPRESSION_SYNTAX', 'Write a value as {name}'],
      ['{n, plural, one {x}}', {}, 'EXPRESSION_SYNTAX', 'Add a branch other'],
      ['{n, number, currency}', {}, 'EXPRESSION_SYNTAX', '::currency/EUR'],
      ['{n, number, ::curency/EUR}', {}, 'EXPRESSION_SYNTAX', '"curency/EUR" is not supported'],
      ['{d, date, yyyy}', {}, 'EXPRESSION_SYNTAX', 'no date or time style "yyyy"'],
      ['{d, date, ::YYYY}', {}, 'EXPRESSION_SYNTAX', 'use `y` instead'],
      ['{name}', undefined, 'EXPRESSION_FAILED', 'needs the value "name"'],
      ['{count}', { cuont: 1 }, 'EXPRESSION_FAILED', 'Did you mean "cuont"'],
      ['{toString}', {}, 'EXPRESSION_FAILED', 'needs the value "toString"'],
      ['{a}', { a: {} }, 'EXPRESSION_FAILED', 'an object'],
      ['{a}', { a: Promise.resolve() }, 'EXPRESSION_FAILED', 'promise'],
      [ITEMS, { n: undefined }, 'EXPRESSION_FAILED', 'Expected a number, but got nothing, for {n}'],
      ['{d, date}', { d: 'soon' }, 'EXPRESSION_FAILED', 'Expected a date'],
    ]) {
      it(`name the file and the key for ${text}: ${words}`, async () => {
        const error = await failureOf(() => message(text, values));
        expect(error).to.include({ code, file: '/page.tile', line: 1 });
        expect(error.message).to.include(words).and.include('"k" in /messages.json');
      });
    }

    for (const [source, words] of [
      ['${t(undefined)}', 't needs the key of a message, but got nothing'],
      ["${t('k', 3)}", 'must be an object, and not the number 3'],
    ]) {
      it(`explain ${source}`, async () => expect((await failureOf(() => show(source))).message).to.include(words));
    }
  });
});
