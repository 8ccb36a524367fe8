import { expect } from 'chai';
import { html, raw } from '../../../lib/index.js';
import { app } from '../../support/app.js';
import { mistakes, pages, setup, site } from './support.js';

const model = { name: 'A&B', none: null, gone: undefined, user: { name: 'Ann' }, items: [1, 2], twice: (n) => n * 2 };

describe('.tile: names', () => {
  pages(
    [
      ['null and undefined stay apart', '${none === null} ${absent === undefined} [${none}${gone}]', 'true true []'],
      [
        'a helper is given plain values',
        '${kind({ a: 1 })} ${kind([1])} ${kind("a")}',
        'Object Array String',
        { model: { kind: (value) => value.constructor.name } },
      ],
      [
        'the session and the globals',
        '${theme} ${brand}',
        'dark Acme',
        { render: { session: { theme: 'dark' } }, globals: { brand: 'Acme' } },
      ],
      [
        "the app's own names win",
        '${t("a")} ${request} ${slots[0]} ${slots.length} ${Date}',
        'mine r 9 1 d',
        { model: { t: () => 'mine', request: 'r', slots: [9], Date: 'd' } },
      ],
      ['the option functions', '${shout("a")}', 'A', { functions: { shout: (text) => text.toUpperCase() } }],
      ['a call with a type', '${new Set<string>(items).size}', '2'],
      ['an optional call', '${absent?.()}${twice?.(2)}', '4'],
      [
        'what is no global',
        '${typeof require} ${typeof globalThis} ${typeof eval} ${typeof toString}',
        'undefined undefined undefined undefined',
      ],
      [
        'the model in a setup script',
        `${setup('const { name: title, other = 1 } = model, { ...all } = model;')}\${title} \${other} \${all.user.name}`,
        'A&amp;B 1 Ann',
      ],
      ['a function that uses a later constant', `${setup('const f = () => g; const g = 2;')}\${f()}`, '2'],
      ['the setup script takes its line end', `${setup('const a = 1')}\r\n\n\${a}`, '\n1'],
    ],
    { model },
  );

  it("calls a method of the model's class on the model", () => {
    class Model {
      #secret = 'kept';
      reveal() {
        return this.#secret;
      }
    }
    expect(site('${reveal()}').renderSync('page', new Model())).to.equal('kept');
  });

  it('reads a Map as the model', () => {
    expect(
      site('${a}${b}').renderSync(
        'page',
        new Map([
          ['a', 1],
          ['b', undefined],
        ]),
      ),
    ).to.equal('1');
  });

  it("reads a pattern's captures, also in a definition's expression", () => {
    const attributes = { title: { expression: 'JS:captures[1].toUpperCase() + (absent ?? "!")' } };
    const tiles = app(
      { '/p.tile': '${captures[1]} <t:slot name="title"/>' },
      { 'p/*': { template: '/p.tile', attributes } },
    );
    expect(tiles.renderSync('p/a&b')).to.equal('a&amp;b A&amp;B!');
  });

  mistakes(
    [
      ['a\n §${nmae}', ['Nothing provides "nmae"', 'Did you mean "name"?']],
      ['<p t:for="item of items">§${itme}</p>', 'Did you mean "item"?'],
      ['<input value="§${email}">', "${email ?? ''}"],
      ['§${usr.name}', 'Did you mean "user"?'],
      ['§${none.name}', ['"none" is null', '"none?."']],
      ['§${formatNumbre(1)}', 'Did you mean "formatNumber"?'],
      ['§${name()}', '"name" is of the type string, and not a function'],
      ['<p t:let="price = 1">§${price.toFixd(2)}</p>', 'price.toFixd is not a function'],
      ['§${user.greet()}', 'user.greet is not a function'],
      ['§${slots.body()}', 'slots.body is not a function'],
      ['§${[...user]}', 'user is not iterable'],
      ['§${Math.rnd()}', '(intermediate value).rnd is not a function'],
      ['§${css`a`}', 'Nothing provides "css"'],
      ['§${param.a}', 'Write request.params'],
      ['${1 +§}', 'Something is missing before'],
      ['§${process.env}', 'Pass what it needs in the model'],
      ['§${props.title}', '<script t:setup>'],
      [setup('const a = §b, b = 1;'), '"b" is used before it has a value'],
      [setup('§let a = 1;'), 'only types and const'],
      [setup("§import a from 'a';"), 'only types'],
      ['${§await user}', 'cannot await'],
      ["${§import('a')}", 'only types'],
      ['${items.map((i) => §i++)}', 'cannot assign'],
    ],
    { model },
  );
});

describe('.tile: printing', () => {
  pages(
    [
      ['a literal is text', '${"<b>"}${true ? "&" : ""}', '&lt;b&gt;&amp;'],
      ['an array prints as in JavaScript', '${[1, [null, "<"], false]} ${[raw("<b>"), "<"]}', '1,,&lt;,false <b>,&lt;'],
      ['what has a text of its own', '${new URL("https://a.example/?b&c")} ${10n}', 'https://a.example/?b&amp;c 10'],
      [
        'markup from the app',
        '${bold}${link}',
        '<b><a href="/?q=%26"></a>',
        { model: { bold: raw('<b>'), link: html`<a href="/?q=${'&'}"></a>` } },
      ],
      [
        'in a script, a value is JSON',
        '<script>f(${none}, ${false}, ${name}, "${false}${name}")</script>',
        '<script>f(null, false, "A\\u0026B", "A\\u0026B")</script>',
      ],
      [
        'in Alpine and htmx too',
        '<p x-data="${{ a: 1 }}" hx-vals="${user}">',
        '<p x-data="{&#034;a&#034;:1}" hx-vals="{&#034;name&#034;:&#034;Ann&#034;}">',
      ],
      ['a whole query', '<a href="/s?${new URLSearchParams({ a: name, b: 1 })}">', '<a href="/s?a=A%26B&amp;b=1">'],
    ],
    { model },
  );

  it('leaves plain text unescaped, and escapes XML', () => {
    const tiles = app({
      '/mail.txt.tile': '<t:group t:for="i of items">${i}: ${name}\n</t:group>',
      '/feed.xml.tile': '<link t:if="name">${name}</link>',
    });
    expect(tiles.renderSync('mail.txt', model)).to.equal('1: A&B\n2: A&B\n');
    expect(tiles.renderSync('feed.xml', model)).to.equal('<link>A&amp;B</link>');
    expect(tiles.contentType('mail.txt')).to.equal('text/plain; charset=utf-8');
  });

  mistakes(
    [
      ['§${twice}', 'Cannot print a function'],
      ['<script>§${twice}</script>', 'Cannot print a function'],
      ['§${[user]}', 'Cannot print an object'],
      ['§${new Map()}', 'Cannot print an instance of Map'],
      ['<p title="§${Object.create(null)}">', 'Cannot print an object'],
      ['§${Promise.resolve()}', 'A promise cannot'],
      ['<p t:if="§Promise.resolve()"></p>', 'A promise cannot'],
    ],
    { model },
  );
});
