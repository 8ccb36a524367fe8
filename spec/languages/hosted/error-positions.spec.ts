import { expect } from 'chai';
import Handlebars from 'handlebars';
import { Liquid, Value } from 'liquidjs';
import nunjucks from 'nunjucks';
import { app, failureOf } from '../../support/app.js';

function fail() {
  throw new Error('No stock');
}

const MODEL = {
  fail,
  list: [1, 2],
  user: Object.defineProperty({}, 'bad', { get: fail, enumerable: true }),
  reject() {
    throw 'No stock';
  },
};

function engines() {
  const handlebars = Handlebars.create();
  handlebars.registerHelper({ after: (options) => options.fn({}) + fail(), broken: fail });
  handlebars.registerPartial({ card: '\n\n\n{{broken}}', unclosed: '\n\n\n{{#if}}', frame: '{{> @partial-block}}' });
  const liquid = new Liquid({ strictFilters: true });
  liquid.registerFilter('broken', fail);
  liquid.registerTag('plain', { render: () => '' });
  liquid.registerTag('valued', { parse: (token) => void new Value(token.args, liquid), render: () => '' });
  const environment = new nunjucks.Environment([]).addFilter('broken', fail);
  environment.addExtension('Broken', {
    tags: ['broken'],
    parse(parser, nodes) {
      parser.advanceAfterBlockEnd(parser.nextToken().value);
      return new nodes.CallExtension(this, 'run');
    },
    run: fail,
  });
  environment.addFilter('part', function () {
    return this.env.render('b.njk');
  });
  return { handlebars, liquid, nunjucks: environment };
}

/** By extension: the position, the page `a`, and the file `b`. */
const CASES = {
  ejs: [
    ['a:3', '<% if (false) { %>\n\n<% } %><%= absent %>'],
    ['a:3', '<% if (false) { %>\n\n<% } else if (absent) { %><% } %>'],
    ['a:4', '\n<%\nconst a = 1;\nfail();\n%>'],
    ['a:2', '\n<%= reject() %>'],
    ['a:2', '\n<% const = 1 %>\n\n'],
    ['a:4', '\n<%\nlet a;\nlet a;\n%>\n'],
    ['a:2', '\n<%= a b %>\n'],
    ['a:2', '{\n<% if (list) { %>\n}<% if ("}") { %><% } %>\n\n'],
    ['a:2', '\n<% list.forEach((n) => { %>\n\n'],
    ['a:2', '{\n<% } %>\n\n'],
    ['a:2', '\n<%= await fail() %>'],
    ['a:3', '<% await 1 %>\n\n<% const = 1 %>\n'],
    ['a:2', '\n<%- include("absent") %>'],
    ['a:2', '\n<%- insertDefinition("absent") %>\n'],
    ['b:3', '\n<%- include("b") %>', '\n\n<%= a b %>'],
    ['b:3', '\n<%- await include("b") %>', '<% await 1 %>\n\n<%= absent %>'],
    ['a:2', '<% function cell() { %>\n<%= absent %><% } %>\n<%- include("b", { cell }) %>', '\n\n\n<% cell() %>'],
  ],
  eta: [
    ['a:3', '<% if (false) { %>\n\n<% } else if (absent) { %><% } %>'],
    ['a:2', '\n<% const = 1 %>\n\n'],
    ['a:2', '\n<% if (it.list) { %>\n<%= 1 %>\n'],
    ['a:2', '\n<% } %>\n<%= 1 %>\n'],
    ['a:2', '\n<%= it.reject() %>'],
    ['a:2', '\n<% layout("absent") %>\n<%= 1 %>\n'],
    ['a:2', '\n<%~ insertDefinition("absent") %>\n'],
    ['b:3', '<% layout("b") %>', '\n\n<%= absent %>'],
    ['b:3', '<%~ include("b") %>', '\n\n<%= a b %>'],
  ],
  hbs: [
    ['a:2', '\n{{user.bad}}'],
    ['a:2', '\n{{absent 1}}'],
    ['a:2', '\n{{#after}}\n{{a}}\n{{/after}}'],
    ['a:2', '\n{{broken\n1\nlist}}'],
    ['a:2', '{{#if no}}{{broken}}{{/if}}\n{{#if list}}{{broken}}{{/if}}'],
    ['a:2', '\n{{> absent}}'],
    ['a:2', '\n{{> card}}'],
    ['a:2', '\n{{> unclosed}}'],
    ['a:2', '\n{{#if a}}{{/each}}'],
    ['a:2', '{{#> frame}}\n{{broken}}{{/frame}}'],
    ['a:2', '{{#> b}}\n{{broken}}{{/b}}', '\n\n{{> @partial-block}}'],
    ['a:2', '{{#*inline "x"}}\n{{broken}}{{/inline}}{{> b}}', '\n\n{{> x}}'],
    ['a:2', '{{#> b}}\n{{insertDefinition "absent"}}{{/b}}', '\n\n{{> @partial-block}}'],
    ['b:3', '{{#> b}}\n{{a}}{{/b}}', '{{> @partial-block}}\n\n{{broken}}'],
  ],
  njk: [
    ['b:4', '{% import "b.njk" as m %}\n{{ m.f() }}', '{% macro f() %}\n\n\n{{ absent() }}{% endmacro %}'],
    ['b:2', '{% from "b.njk" import f %}{{ f() }}', '{% macro f() %}\n{{ 1 | broken }}{% endmacro %}'],
    ['b:2', '{% from "b.njk" import f %}{{ f() }}', '{% macro f() %}\n{% include "absent" %}{% endmacro %}'],
    ['b:2', '{% from "b.njk" import f %}{{ f() }}', '{% macro f() %}\n{{ insertDefinition("absent") }}{% endmacro %}'],
    ['a:3', '{% from "b.njk" import f %}\n\n{{ f() | broken }}', '{% macro f() %}\n{{ 1 }}{% endmacro %}'],
    [
      'a:3',
      '{% from "b.njk" import f %}{% call f() %}\n\n{{ fail() }}{% endcall %}',
      '{% macro f() %}{{ caller() }}{% endmacro %}',
    ],
    ['a:2', '\n{% from "b.njk" import absent %}', '\n\n{{ 1 }}'],
    ['a:3', '{{ range(1) }}\n\n{{ 1 | broken }}'],
    ['a:2', '\n{{ 1 | absent }}'],
    ['a:2', '\n{{ user.bad }}'],
    ['a:2', '\n{{ reject() }}'],
    ['a:3', '{% if no %}\n\n{% elif user.bad %}{% endif %}'],
    ['a:2', '\n{% for a in user.bad %}{% endfor %}'],
    ['a:2', '\n{% set a = user.bad %}'],
    ['a:2', '\n{% broken %}'],
    ['a:2', '\n{% block x %}{{ super() }}{% endblock %}'],
    ['a:2', '\n{% include "absent" %}'],
    ['a:2', '\n{% extends "absent" %}'],
    ['a:2', '\n{% if a %}'],
    ['a:2', '\n{# open'],
    ['a:2', '{% include "b.njk" %}\n{{ fail() }}', '\n\n{{ 1 }}'],
    ['a:2', '{% extends "b.njk" %}{% block x %}\n{{ fail() }}{% endblock %}', '\n\n{% block x %}{% endblock %}'],
    [
      'b:3',
      '{% extends "b.njk" %}{% block x %}\n{{ super() }}{% endblock %}',
      '{% block x %}\n\n{{ fail() }}{% endblock %}',
    ],
    ['b:3', '{% extends "b.njk" %}', '\n\n{{ 1 | broken }}'],
    ['b:3', '{% import "b.njk" as m %}', '\n\n{{ a b }}'],
    ['b:3', '{{ 1 | part }}', '\n\n{{ 1 | broken }}'],
  ],
  liquid: [
    ['b:3', '{% render "b" %}', '\n\n{{ 1 | broken }}'],
    ['b:3', '{% render "b" %}', '\n\n{{ 1 | absent }}'],
    ['b:3', '{% render "b" %}', '\n\n{{ 1'],
    ['b:3', '{% render "b" %}', '\n\n{{ (1..2) | where_exp: "a", "a[" }}'],
    ['b:3', '{% render "b" %}', '{% liquid\n  echo 1\n  echo 1 | broken\n%}'],
    ['b:3', '{% render "b" %}', '\n\n{% render "absent" %}'],
    ['b:3', '{% render "b" %}', '\n\n{% assign %}'],
    ['b:3', '{% include "b" %}', '\n\n{% plain a: user.bad %}'],
    ['b:3', '{% include "b" %}', '\n\n{% valued a[ %}'],
    ['b:3', '{% include "b" %}', '\n\n{% insertAttribute user.bad %}'],
    ['b:3', '{% include "b" %}', '\n\n{% insertAttribute a[ %}'],
    ['b:3', '{% include "b" %}', '\n\n{% render "{{ 1 | broken }}" %}'],
    ['b:3', '{% layout "b" %}', '\n\n{% insertDefinition "absent" %}'],
    ['a:2', '{% layout "b" %}{% block x %}\n{{ user.bad }}{% endblock %}', '\n\n{% block x %}{% endblock %}'],
  ],
  mustache: [
    ['a:2', '\n{{> absent}}'],
    ['a:2', '\n{{insertDefinition absent}}'],
    ['b:3', '{{#list}}\n  {{> b}}\n{{/list}}', 'a\nb\n{{#user.bad}}{{/user.bad}}'],
    ['a:2', '{{> b}}\n{{{fail}}}', '\n\n{{list}}'],
  ],
  pug: [
    ['b:3', 'include b\n+m', 'mixin m\n  p\n  p= fail()'],
    ['a:3', 'extends b\nblock x\n  p= fail()', 'block x'],
    ['b:2', 'p\ninclude b', 'p\n- const = 1\np'],
    ['b:2', 'p\ninclude b', 'p\np= a b'],
    ['b:2', 'p\ninclude b', 'p\ninclude absent'],
    ['b:2', 'p\ninclude b', 'p\n!= insertDefinition("absent")\np'],
    ['a:2', 'p\np= reject()'],
  ],
};

for (const [extension, cases] of Object.entries(CASES))
  describe(`the position of an error in .${extension}`, () => {
    for (const [position, a, b = ''] of cases)
      it(`is ${position} for ${JSON.stringify(a)} ${JSON.stringify(b)}`, async () => {
        const tiles = app({ [`/a.${extension}`]: a, [`/b.${extension}`]: b }, undefined, { engines: engines() });
        const error = await failureOf(() => tiles.renderTemplate(`/a.${extension}`, MODEL));
        expect(`${error.file}:${error.line}`, error.message).to.equal(`/${position.replace(':', `.${extension}:`)}`);
        expect(error.message).not.to.include('\n');
      });
  });

describe("an engine's error", () => {
  it('names a registered partial', async () => {
    const tiles = app({ '/a.hbs': '{{> card}}' }, undefined, { engines: engines() });
    const error = await failureOf(() => tiles.renderTemplate('/a.hbs'));
    expect(error.reason).to.equal('Handlebars: In the partial "card": No stock');
  });

  it('counts the blank lines that rmWhitespace drops', async () => {
    const options = { rmWhitespace: true };
    for (const file of ['/a.ejs', '/a.eta']) {
      const tiles = app({ [file]: 'a\n\n\n<%= absent %>' }, undefined, {
        engines: { ejs: { options }, eta: { options } },
      });
      expect(await failureOf(() => tiles.renderTemplate(file))).to.include({ file, line: 4 });
    }
  });

  it('leaves the error that the application threw as it is', async () => {
    const thrown = new Error('No stock');
    const model = { fail: () => (function* () {})().throw(thrown) };
    for (const [file, source] of Object.entries({ '/a.ejs': '<%= fail() %>', '/a.pug': '= fail()' }))
      expect((await failureOf(() => app({ [file]: source }).renderTemplate(file, model))).cause).to.equal(thrown);
    expect(thrown.message).to.equal('No stock');
  });
});
