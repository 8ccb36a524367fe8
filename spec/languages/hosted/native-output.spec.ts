import { expect } from 'chai';
import ejs from 'ejs';
import { Eta } from 'eta';
import Handlebars from 'handlebars';
import { Drop, Liquid } from 'liquidjs';
import Mustache from 'mustache';
import nunjucks from 'nunjucks';
import { app } from '../../support/app.js';

// Each template is rendered by its engine alone, and the page must be the same here.

const model = () => ({ name: 'A<B', list: [1, 2], user: { name: 'Ann', tags: ['x'] }, twice: (n) => 2 * n });

function renderHere(extension, source, files, engines) {
  const all = Object.fromEntries(Object.entries(files).map(([name, text]) => [`/${name}`, text]));
  const path = `/page.${extension}`;
  return app({ ...all, [path]: source }, undefined, { engines }).renderTemplateSync(path, model());
}

describe('EJS, as it is alone', () => {
  const files = { 'row.ejs': '[<%= name %><%= typeof n === "undefined" ? "" : n %>]', 'calls.ejs': '<%- cell(1) %>' };
  const includer = (name) => ({ template: files[`${name}.ejs`] });
  for (const [source, options = {}] of [
    ['<%= Object.keys(locals) %> <%- JSON.stringify(locals) %>'],
    ['<% var include2 = include; list.forEach((n) => { %><%- include2("row", { n }) %><% }) %>'],
    ['<%- include("calls", { cell: (n) => `<td>${twice(n)}` }) %>'],
    ['<% /* %>hidden <%= name %><% */ %>shown'],
    ['<%# note %> <%_ if (name) { _%>\n a\n <%_ } -%>\n<%% b %%><%= name // why\n %><%= 1; %>'],
    ['<% echo("<i>") %><%= escapeFn("<") %>', { outputFunctionName: 'echo' }],
    ['<%= this.site %><%- include("row") %>', { context: { site: 'Shop' } }],
    ['<%= it.name %><%= name %>', { localsName: 'it', _with: false, destructuredLocals: ['name'] }],
    ['<%- include("row") %>', { compileDebug: false }],
    ['  a  \n\n  <%= name %>\n', { rmWhitespace: true }],
    ['<%= name %><%= list %>', { escape: JSON.stringify }],
    ['We await (eagerly) <%= "await you" %><% async function later() { await 1 } %>'],
  ])
    it(source, () => {
      const alone = ejs.render(source, model(), { ...options, includer });
      expect(renderHere('ejs', source, files, { ejs: { options } })).to.equal(alone);
    });

  it('hands all its variables to an include, when one of them is named `locals`', () => {
    const tiles = app({ '/a.ejs': '<%- include("b") %>', '/b.ejs': '<%= name %><%= locals.n %>' });
    expect(tiles.renderTemplateSync('/a.ejs', { name: 'Ann', locals: { n: 1 } })).to.equal('Ann1');
  });

  it('has `locals` as an ordinary object, as in EJS 3', () => {
    const source = '<%= locals.hasOwnProperty("name") %> <%= locals.hasOwnProperty("include") %> <%= locals %>';
    expect(renderHere('ejs', `${source} <%- include("in") %>`, { 'in.ejs': source }, {})).to.equal(
      'true false [object Object] true false [object Object]',
    );
  });
});

describe('Eta, as it is alone', () => {
  for (const [source, options = {}] of [
    ['<% if (!it.name) { %>a<% } %><% else { %>b<% } %>'],
    ['<% switch (it.list.length) { %><% case 2: %>two<% } %>'],
    ['a<% [1, 2].forEach((n) => { %><%= n %><% }) %>'],
    ['<% if (!it.name) %>a<% else %>b'],
    ['<% /* %>hidden <%= it.name %><% */ %><%~ it.name; %><%= it.absent %><%~ null %>'],
    ['<%= it.hasOwnProperty("name") %> <%= Object.keys(it) %>'],
    ['<%~ this.renderString("<" + "%= it.n %" + ">", { n: "<" }) %>'],
    ['<%= name %><%~ name %>', { useWith: true, autoFilter: true, filterFunction: (text) => text.toLowerCase() }],
    ['<%= it.name %>', { autoEscape: false }],
  ])
    it(source, () => {
      const alone = new Eta(options).renderString(source, model());
      expect(renderHere('eta', source, {}, { eta: new Eta(options) })).to.equal(alone);
    });
});

describe('Handlebars, as it is alone', () => {
  const files = { icon: '(icon {{name}})', frame: '[{{> @partial-block}}{{#> side}}none{{/side}}]' };
  function engine() {
    const made = Handlebars.create();
    made.registerPartial({
      card: '<{{> icon}}{{> inner}}>',
      inner: '{{> icon name="x"}}',
      compiled: made.compile('c{{> icon}}{{> card}}{{#> absent}}default{{/absent}}'),
      plain: (context) => `plain ${context.user.name}`,
    });
    made.registerHelper({
      bold: (options) => new made.SafeString(`<b>${options.fn(options.data.root)}</b>`),
      has(name) {
        // eslint-disable-next-line no-prototype-builtins -- as helpers do
        return this.hasOwnProperty(name);
      },
      again(source) {
        return new made.SafeString(made.compile(source)(this));
      },
    });
    return made;
  }
  for (const [source, options = {}] of [
    ['{{#each list}}{{../name}}{{.}}{{/each}}'],
    ['{{#with user}}{{#each tags}}{{../name}}{{../../name}}{{@root.name}}{{/each}}{{/with}}'],
    ['{{#each list}}{{name}}{{/each}}', { compat: true }],
    ['{{> card}}{{> compiled}}{{> plain}}{{> card user}}'],
    ['{{#> frame}}{{#*inline "side"}}{{> card}}{{/inline}}{{name}}{{/frame}}'],
    ['{{#bold}}{{name}}{{/bold}}{{has "name"}}{{again "{{name}}"}}{{{name}}}{{this}}'],
    ['{{#if name}}\na\n{{/if}}\n', { ignoreStandalone: true }],
    ['  {{> card}}\n {{~name~}} {{@site}}', { data: { site: 'Shop' } }],
    ['{{#each list as |n i|}}{{i}}{{n}}{{/each}}', { data: true }],
  ])
    it(source, () => {
      const data = typeof options.data === 'object' ? options.data : undefined;
      const alone = engine().compile(source, options)(model(), { partials: { ...files }, data });
      const hbs = Object.fromEntries(Object.entries(files).map(([name, text]) => [`${name}.hbs`, text]));
      expect(renderHere('hbs', source, hbs, { handlebars: { engine: engine(), options } })).to.equal(alone);
    });

  it('has the operations in a registered partial, and leaves that partial as it is', () => {
    const made = Handlebars.create();
    made.registerPartial('title', '{{getAsString "title" defaultValue=name}}');
    expect(renderHere('hbs', '{{> title}}', {}, { handlebars: made })).to.equal('A&lt;B');
    expect(made.partials.title).to.be.a('string');
  });
});

describe('Nunjucks, as it is alone', () => {
  const files = {
    'part.njk': '({{ x }})',
    'base.njk': '[{% block a %}a{{ name }}{% endblock %}]',
    'middle.njk': '{% extends "base.njk" %}{% block a %}m{{ super() }}{% endblock %}',
    'macros.njk': '{% macro box(n=1) %}<{{ n }}{{ caller() if caller }}{{ name }}>{% endmacro %}{% set v = 3 %}',
  };
  function environment(loaders, options) {
    const made = new nunjucks.Environment(loaders, { ...options });
    made.addFilter('part', function (x) {
      return this.env.filters.safe(this.env.render('part.njk', { x }));
    });
    made.addFilter('inline', function (x) {
      return this.env.renderString('{{ x }}{% include "part.njk" %}', { x });
    });
    made.addGlobal('compiled', function (x) {
      return this.env.getTemplate('part.njk').render({ x, y: this.ctx.name });
    });
    made.addExtension('Upper', {
      tags: ['upper'],
      preprocess: (source) => source.replaceAll('@@', 'at'),
      parse(parser, nodes) {
        parser.advanceAfterBlockEnd(parser.nextToken().value);
        const body = parser.parseUntilBlocks('endupper');
        parser.advanceAfterBlockEnd();
        return new nodes.CallExtension(this, 'run', null, [body]);
      },
      run: (context, body) => new nunjucks.runtime.SafeString(body().toUpperCase() + context.lookup('list')),
    });
    return made;
  }
  for (const [source, options] of [
    ['{{ name | part }}{{ name | inline }}{{ compiled(1) }}'],
    ['{% extends "middle.njk" %}{% block a %}p{{ super() }}{% endblock %}'],
    ['{% import "macros.njk" as m with context %}{% call m.box(n=2) %}{{ name }}{% endcall %}{{ m.v }}'],
    ['{% from "macros.njk" import box as b %}{{ b() | trim }}'],
    ['{% for x in list %}{% include "part.njk" %}{% include "absent.njk" ignore missing %}{% endfor %}'],
    ['{% set c %}<i>{{ name }}</i>{% endset %}{{ c | safe }}{{ c }}{% filter upper %}{{ name }}{% endfilter %}'],
    ['{% upper %}@@ {{ name }}{% endupper %}'],
    ['{{ not name == list }} {{ name == name }} {{ list[0] < list[1] and 1 in list }} {{ list is iterable }}'],
    ['\n {% if name %}\n a {{- name -}} \n {% endif %}\n', { trimBlocks: true, lstripBlocks: true }],
    [
      '<% if name %><$ name $><% endif %>',
      { tags: { blockStart: '<%', blockEnd: '%>', variableStart: '<$', variableEnd: '$>' } },
    ],
  ])
    it(source, () => {
      const loader = { getSource: (path) => (path in files ? { src: files[path], path } : null) };
      const alone = environment([loader], options).renderString(source, model());
      expect(renderHere('njk', source, files, { nunjucks: environment([], options) })).to.equal(alone);
    });
});

describe('Liquid, as it is alone', () => {
  const files = { 'part.liquid': '({{ x }})', 'base.liquid': '{% block a %}a & {{ name }}{% endblock %}' };
  class Settings extends Drop {
    liquidMethodMissing = (key) => `no ${key}`;
  }
  function engine(options = {}) {
    const made = new Liquid({ globals: { settings: new Settings(), by: { 'Tom & Jerry': 'found' } }, ...options });
    made.registerFilter('shout', (text) => text.toUpperCase());
    made.registerFilter('part', function (x) {
      return this.liquid.renderFileSync('part.liquid', { x });
    });
    return made;
  }
  const unescaped = (html) =>
    html.replace(
      /&(amp|lt|gt|#34|#39);/gi,
      (_, name) => ({ amp: '&', lt: '<', gt: '>', '#34': '"', '#39': "'" })[name.toLowerCase()],
    );

  // Alone it escapes nothing, so the page must be the same once its escaping is undone.
  for (const capture of ['Tom & Jerry', '{{ name }}', ' <i>{{ name }}</i>, b ', 'a={{ name }}&b={{ name }}'])
    for (const use of [
      '{% if c == "Tom & Jerry" or c == name %}same{% endif %}{% if c != blank and c != empty %}full{% endif %}',
      '{% case c %}{% when name %}name{% when "Tom & Jerry" %}pair{% else %}other{% endcase %}',
      '{% if c contains "<" %}less{% endif %}{% if c > "B" %}after{% endif %}{{ by[c] }}',
      '{% assign all = "Tom & Jerry,A<B" | split: "," %}{% if all contains c %}in{% endif %}',
      '{{ c }} {{ c.size }} {{ c | size }} {% for item in c %}[{{ item }}]{% endfor %}',
      '{{ c | strip }} {{ c | upcase }} {{ c | append: name }} {{ name | append: c }} {{ c | default: 1 }}',
      '{{ c | truncate: 6 }} {{ c | slice: 1, 2 }} {{ c | replace: "&", "and" }} {{ c | remove: "<i>" }}',
      '{{ c | url_encode }} {{ c | json }} {{ c | base64_encode }} {{ c | slugify }}',
      '{% assign parts = c | split: "&" %}{{ parts | size }} {{ parts | reverse | join: "+" }} {{ parts.first }}',
      '{% capture d %}[{{ c }}]{% endcapture %}{{ d }} {{ d | size }} {% render "part.liquid", x: c %}',
    ]) {
      const source = `{% capture c %}${capture}{% endcapture %}${use}`;
      it(source, () => {
        const here = renderHere('liquid', source, files, { liquid: engine() });
        expect(unescaped(here)).to.equal(engine({ templates: files }).parseAndRenderSync(source, model()));
        expect(here).not.to.match(/a<b/i);
      });
    }

  for (const [source, expected] of [
    ['{% capture c %} <i>{{ name }}</i> {% endcapture %}{{ c | strip | raw }}', '<i>A&lt;B</i>'],
    ['{% capture c %}<i>{{ name }}</i>{% endcapture %}{{ c | replace: "i>", "b>" | raw }}', '<b>A&lt;B</b>'],
    ['{% capture c %}<i>{{ name }}</i>{% endcapture %}{{ c | escape }}', '&lt;i&gt;A&lt;B&lt;/i&gt;'],
    ['{% capture c %}<i>{{ name }}</i>{% endcapture %}{{ c | shout | raw }}', '<I>A&LT;B</I>'],
    ['{% capture c %}{{ name }}{% endcapture %}{{ c | raw }}{{ c | json | raw }}', 'A&lt;B"A&lt;B"'],
    ['{% capture c %}<i>,{{ name }}{% endcapture %}{{ c | split: "," | join: name }}', '&lt;i&gt;A&lt;BA&lt;B'],
    ['{% capture c %}<B>{{ name }}></B>{% endcapture %}{{ c | remove: "<B>" | raw }}', 'A&lt;B></B>'],
    ['{% capture c %}<Ann>{% endcapture %}{{ c | replace: user.name, "a" }}', '&lt;a&gt;'],
    ['{% capture c %}a<i>b</i>{% endcapture %}{{ c | slice: 0, 3 }}', 'a&lt;i'],
    ['{% capture m %}<b>n</b>{% endcapture %}{{ user.name | escape | replace: user.name, m | raw }}', '<b>n</b>'],
    ['{% assign e = name | escape %}{{ e }}{{ name | escape | downcase }}', 'A&lt;Ba&lt;b'],
    ['{{ name | append: "\\n" | escape | newline_to_br }}', 'A&lt;B<br />\n'],
    ['{{ name | append: "\\n" | newline_to_br }}', 'A&lt;B<br />\n'],
    ['{{ name | append: "\\n" | newline_to_br | raw }}', 'A<B<br />\n'],
    ['{% layout "base" %}{% block a %}{{ block.super }}!{% endblock %}', 'a & A&lt;B!'],
    ['{{ name | part | raw }} {{ settings.color }}', '(A&lt;B) no color'],
  ])
    it(source, () => expect(renderHere('liquid', source, files, { liquid: engine() })).to.equal(expected));
});

describe('Mustache, as it is alone', () => {
  it('has the view as an ordinary object, and renders the text of a lambda', () => {
    const source = '{{.}} {{#bold}}{{name}}{{> part}}{{/bold}}';
    const view = { name: '<', bold: () => (text, render) => `<b>${render(text)}</b>` };
    const tiles = app({ '/page.mustache': source, '/part.mustache': '{{{name}}}' });
    expect(tiles.renderTemplateSync('/page.mustache', view)).to.equal(
      Mustache.render(source, view, { part: '{{{name}}}' }),
    );
  });
});
