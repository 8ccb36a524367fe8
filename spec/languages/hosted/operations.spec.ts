import { expect } from 'chai';
import { app, failureOf } from '../../support/app.js';

const FILES = {
  '/card.html': '<b><tiles:insertAttribute name="body"/></b>',
  '/bold.html': '<b>${name}</b>',
  '/part.ejs': '<i><%= a %><%= name %></i>',
  '/base.eta': '[<%~ it.body %>|<%~ block("side") %>|<%= getAsString("title") %>]',
  '/base.njk': '[{% block main %}<i>{{ name }}</i>{% endblock %}]',
  '/macros.njk': '{% macro show() %}<u>{{ insertAttribute("tile") }}</u>{% endmacro %}',
  '/base.pug': 'div\n  block main',
  '/base.liquid': '[{% block main %}{% endblock %}]',
  '/part.liquid': '{{ a }}{% insertAttribute "tile" %}',
  '/base.hbs': '[{{> @partial-block}}]',
  '/lines.mustache': 'a\nb\n',
};
const ATTRIBUTES = {
  title: 'A &amp; B',
  word: 'home',
  tile: '/bold.html',
  url: { expression: '${url}' },
  list: ['a&amp;b'],
};

function render(extension, source, model = {}) {
  const home = { template: `/page.${extension}`, attributes: ATTRIBUTES };
  const tiles = app({ ...FILES, [home.template]: source }, { home, card: { template: '/card.html' } });
  return tiles.renderSync('home', Object.freeze({ name: '<', url: 'javascript:x', ...model }));
}

describe("Tiles' operations, in each engine's own idiom", () => {
  for (const [extension, source, expected] of [
    ['ejs', `<%- include('part', { a: '&' }) %>`, '<i>&amp;&lt;</i>'],
    ['ejs', `<%= importAttribute('word') === 'home' %> <%= importAttribute('title') %>`, 'true A &amp; B'],
    ['ejs', `<%- getAsString('title') %><%- importAttribute('list')[0].value %>`, 'A &amp; Ba&amp;b'],
    ['ejs', `<%- locals.insertAttribute('tile') %><%- locals.include('part', { a: 1 }) %>`, '<b>&lt;</b><i>1&lt;</i>'],
    ['ejs', `<% name = 'mine' %><%= name %><%- insertAttribute('tile') %>`, 'mine<b>&lt;</b>'],
    ['ejs', `<%- insertAttribute('absent', { defaultValue: insertTemplate('bold.html') }) %>`, '<b>&lt;</b>'],
    [
      'ejs',
      `<%- insertDefinition('card', { attributes: { body: asMarkup(include('part', { a: 1 })) } }) %>`,
      '<b><i>1&lt;</i></b>',
    ],
    [
      'ejs',
      `<%- insertDefinition('card', { puts: [{ name: 'body', value: '/bold.html', type: 'template' }] }) %>`,
      '<b><b>&lt;</b></b>',
    ],
    [
      'ejs',
      `<%- insertDefinition('card', { attributes: { body: name + insertAttribute('tile') } }) %>`,
      '<b>&lt;<b>&lt;</b></b>',
    ],
    [
      'eta',
      `<% layout('base') %><% block('side', () => { %><%= it.name %><% }) %><%~ insertAttribute('tile') %>`,
      '[<b>&lt;</b>|&lt;|A &amp; B]',
    ],
    [
      'njk',
      '{% extends "base.njk" %}{% block main %}{{ super() }}{{ insertAttribute("tile") }}{% endblock %}',
      '[<i>&lt;</i><b>&lt;</b>]',
    ],
    ['njk', '{% import "macros.njk" as m %}{{ m.show() }}{% include "absent" ignore missing %}', '<u><b>&lt;</b></u>'],
    [
      'njk',
      '{% call insertDefinition("card") %}<i>{{ name }}</i>{{ insertAttribute("tile") }}{% endcall %}',
      '<b><i>&lt;</i><b>&lt;</b></b>',
    ],
    [
      'njk',
      '{{ insertDefinition("card", body="<hr>" | safe) }}{{ importAttribute("word") | upper }}',
      '<b><hr></b>HOME',
    ],
    ['pug', `extends base\nblock main\n  != insertAttribute('tile')`, '<div><b>&lt;</b></div>'],
    [
      'pug',
      `a(title=getAsString('title') class=importAttribute('list')[0] && importAttribute('word'))`,
      '<a class="home" title="A &amp; B"></a>',
    ],
    ['liquid', '{% layout "base" %}{% block main %}{% render "part", a: name %}{% endblock %}', '[&lt;<b>&lt;</b>]'],
    ['liquid', '{{ name | escape }}{% echo name %}{% cycle name %}{{ name | raw }}', '&lt;&lt;&lt;<'],
    [
      'liquid',
      '{% capture a %}<i>{{ name }}</i>{% endcapture %}{{ a }}{% insertDefinition "card", body: a %}',
      '<i>&lt;</i><b><i>&lt;</i></b>',
    ],
    [
      'liquid',
      '{% importAttribute "word", toName: "w" %}{% if w == "home" %}{{ w | upcase }}{% endif %}{% increment n %}',
      'HOME0',
    ],
    ['hbs', '{{#> base}}{{insertAttribute "tile"}}{{/base}}{{#> absent}}default{{/absent}}', '[<b>&lt;</b>]default'],
    [
      'hbs',
      '{{#*inline "own"}}{{name}}{{/inline}}{{> own}}{{> (getAsString "absent" defaultValue="own")}}',
      '&lt;&lt;',
    ],
    [
      'hbs',
      '{{#insertDefinition "card"}}<i>{{name}}</i>{{insertAttribute "tile"}}{{/insertDefinition}}',
      '<b><i>&lt;</i><b>&lt;</b></b>',
    ],
    [
      'hbs',
      '{{#importAttribute "title" as |t|}}{{t}}{{/importAttribute}}{{#importAttribute "x" ignore=true}}{{else}}!{{/importAttribute}}',
      'A &amp; B!',
    ],
    ['mustache', '  {{> lines}}\n{{#getAsString}} title {{/getAsString}}', '  a\n  b\nA &amp; B'],
  ])
    it(`${extension}: ${source}`, () => expect(render(extension, source)).to.equal(expected));

  it('escapes an inserted tile for the output context in which the engine printed it', () => {
    const page = render(
      'ejs',
      `<a href="<%- insertAttribute('url') %>"></a><script>f("<%- insertAttribute('tile') %>")</script>`,
    );
    expect(page).to.equal('<a href="about:invalid#blocked"></a><script>f("<b>\\u003c</b>")</script>');
  });

  for (const [extension, source, words] of [
    [
      'ejs',
      `<%- insertAttribute('tile', { ingore: true }) %>`,
      'no option "ingore" (/page.ejs:1:1). Did you mean "ignore"',
    ],
    ['ejs', `<%- insertAttribute({ name: 'tile' }) %>`, 'takes its options second'],
    ['ejs', `<%- insertAttribute('tile', true) %>`, 'takes its options as an object'],
    ['njk', '{{ insertAttribute("tile", true) }}', 'takes its options by name'],
    ['hbs', '{{insertAttribute "tile" true}}', 'takes its options by name'],
    ['hbs', '\n{{insertDefinition}}', 'needs a name'],
    ['hbs', '\n{{insertDefinition "crad"}}', '(/page.hbs:2:1). Did you mean "card"'],
    ['liquid', '\n{% insertAttribute "a" "b" %}', 'cannot read ""a" "b"" (/page.liquid:2:1)'],
    ['mustache', '{{insertAttribute a b}}', 'cannot read "a b"'],
    ['eta', `<%~ includeAsync('base') %>`, 'A promise cannot be written'],
    ['njk', '{% extends "base.njk" %}\n{% block main %}{{ absent() }}{% endblock %}', '(/page.njk:2:'],
  ]) {
    it(`${extension} refuses ${source.trim()}`, async () => {
      expect((await failureOf(() => render(extension, source))).message).to.include(words);
    });
  }

  it('shows the fallback of an attribute that getAsString cannot evaluate', () => {
    const attributes = { v: { expression: '${fail()}', fallback: 'later' } };
    const files = { '/a.ejs': '<%= getAsString("v") %>' };
    const tiles = app(files, { home: { template: '/a.ejs', attributes } }, { onError() {} });
    expect(tiles.renderSync('home', { fail: () => expect.fail('down') })).to.equal('later');
    expect(tiles.renderSync('home', { fail: () => '<' })).to.equal('&lt;');
  });
});
