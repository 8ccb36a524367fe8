import { expect } from 'chai';
import { runInNewContext } from 'node:vm';
import { Liquid, toPromise } from 'liquidjs';
import nunjucks from 'nunjucks';
import { html } from '../../../lib/index.js';
import { app, failureOf, gate, turn } from '../../support/app.js';

describe('a promise that a template does not wait for', () => {
  const promises = {
    'a promise': () => Promise.resolve({ name: 'Ann' }),
    'a promise of another realm': () => runInNewContext('Promise.resolve({})'),
    'a query builder': () => ({ then: () => expect.fail('The query was run') }),
  };
  const uses = {
    ejs: [
      '<%= p %>',
      '<%- p %>',
      '<%= a.p %>',
      '<%- a.p %>',
      '<%= f() %>',
      '<%= list %>',
      '<%= p.name %>',
      '<% if (p) {} %>',
      '<%= "a" + p %>',
    ],
    eta: ['<%= it.p %>', '<%~ it.a.p %>', '<%= it.f() %>', '<%= it.p.name %>', '<% if (it.p) {} %>'],
    hbs: [
      '{{p}}',
      '{{{a.p}}}',
      '{{f}}',
      '{{list}}',
      '{{p.name}}',
      '{{#if a.p}}{{/if}}',
      '{{#if (f)}}{{/if}}',
      '{{#if f}}{{/if}}',
      '{{#later}}{{/later}}',
      '{{#./f}}{{/./f}}',
      '{{#each list}}{{name}}{{/each}}',
      '{{#p}}{{/p}}',
      '{{#with (lookup a "p")}}{{/with}}',
    ],
    njk: [
      '{{ p }}',
      '{{ a.p | safe }}',
      '{{ f() }}',
      '{{ p.name }}',
      '{% if a.p %}{% endif %}',
      '{{ 1 if not p }}',
      '{% for x in p %}{% endfor %}',
      '{{ "a" ~ p }}',
      '{{ p | length }}',
      '{{ list | join }}',
      '{{ p == 1 }}',
      '{{ p == a }}',
    ],
    mustache: [
      '{{p}}',
      '{{{a.p}}}',
      '{{f}}',
      '{{p.name}}',
      '{{#a.p}}{{/a.p}}',
      '{{^p}}{{/p}}',
      '{{#list}}{{name}}{{/list}}',
      '{{#lambda}}{{/lambda}}',
    ],
    pug: [
      '= p',
      '!= a.p',
      '= p.name',
      'if a.p\n  b',
      'unless a.p\n  b',
      'each x in f()\n  b',
      'a(href=a.p)',
      'a(class=a.p)',
      'a&attributes(a)',
      'b #{a.p}',
      'b !{a.p}',
    ],
    liquid: ['{{ list }}', '{{ list | join }}'],
  };
  for (const [extension, sources] of Object.entries(uses))
    for (const source of sources)
      it(`is an error in .${extension}: ${source}`, async () => {
        const file = `/a.${extension}`;
        const tiles = app({ [file]: `hr\n${source}` });
        for (const [kind, make] of Object.entries(promises)) {
          const p = make();
          const model = { p, a: { p }, list: [p], f: () => p, later: async () => 1, lambda: () => () => p };
          const error = await failureOf(() => tiles.renderTemplate(file, model));
          expect(error, kind).to.include({ code: 'EXPRESSION_FAILED', file, line: 2 });
          expect(error.reason).to.match(/^A promise cannot be/);
        }
      });

  it('does no harm if no template reads it', () => {
    const files = { '/a.ejs': '<%- include("b") %>', '/b.ejs': 'a', '/a.eta': '<%~ include("b") %>', '/b.eta': 'a' };
    const tiles = app({ ...files, '/a.pug': '| a', '/a.hbs': '{{> b n=1}}', '/b.hbs': 'a', '/a.njk': 'a' });
    for (const extension of ['ejs', 'eta', 'pug', 'hbs', 'njk'])
      expect(tiles.renderTemplateSync(`/a.${extension}`, { p: Promise.resolve() })).to.equal('a');
  });
});

describe('a template that waits', () => {
  function engines() {
    const environment = new nunjucks.Environment([]);
    environment.addFilter('wait', (promise, done) => promise.then((value) => done(null, value), done), true);
    environment.addFilter(
      'part',
      function (path, done) {
        setImmediate(() => this.env.render(path, { name: 'late' }, done));
      },
      true,
    );
    environment.addExtension('After', {
      tags: ['after'],
      parse(parser, nodes) {
        const { value } = parser.nextToken();
        const args = parser.parseSignature(null, true);
        parser.advanceAfterBlockEnd(value);
        const body = parser.parseUntilBlocks('endafter');
        parser.advanceAfterBlockEnd();
        return new nodes.CallExtensionAsync(this, 'run', args, [body]);
      },
      run(_context, promise, body, done) {
        promise.then(() => body((error, text) => done(error, new nunjucks.runtime.SafeString(text))), done);
      },
    });
    const liquid = new Liquid();
    liquid.registerFilter('later', async (value) => value);
    liquid.registerTag('after', {
      parse(_token, tokens) {
        const end = tokens.findIndex((token) => token.name === 'endafter');
        this.body = this.liquid.parser.parseTokens(tokens.splice(0, end + 1).slice(0, -1));
      },
      async render(context) {
        await context.environments.p;
        const body = await toPromise(this.liquid.renderer.renderTemplates(this.body, context));
        return body + (await this.liquid.renderFile('empty'));
      },
    });
    return { nunjucks: environment, liquid, ejs: { options: { async: true } } };
  }

  const FILES = {
    '/title.ejs': '<%= await p %><%= getAsString("title") %><%- a.markup %>',
    '/title.eta': '<%= await (it.p) %><%= getAsString("title") %><%~ it.a.markup %>',
    '/title.liquid': '{{ p | later }}{% getAsString "title" %}{{ a.markup }}',
    '/title.njk': '{{ p | wait }}{{ getAsString("title") }}{{ a.markup }}',
    '/base.eta': '<%~ it.body %><%= getAsString("title") %><%~ it.a.markup %>',
    '/base.njk': '{% block x %}{% endblock %}{{ getAsString("title") }}{{ a.markup }}',
    '/empty.liquid': '',
    '/empty.njk': '',
    '/broken.njk': '\n\n{{ absent() }}',
  };
  function container(extension, source) {
    const template = `/page.${extension}`;
    const definitions = { home: { template, attributes: { title: { expression: '${name}' } } } };
    return app({ ...FILES, [template]: source }, definitions, { engines: engines() });
  }

  for (const [extension, source] of [
    ['ejs', '<%- await include("title") %>'],
    ['ejs', '<% const value = await (p) %><%= value %><%- insertAttribute("title") %><%= a.markup %>'],
    ['eta', '<%~ await includeAsync("title") %>'],
    ['eta', '<% layout("base") %><%= await it.p %>'],
    ['liquid', '{% include "title" %}'],
    ['liquid', '{% if p %}{{ p }}{% endif %}{% insertAttribute "title" %}{{ a.markup | raw }}'],
    ['liquid', '{% after %}{% include "title" %}{% endafter %}'],
    ['njk', '{% include "title" %}{{ "empty" | part }}'],
    ['njk', '{% extends "base" %}{% block x %}{{ p | wait }}{% endblock %}'],
    ['njk', '{% after p %}{% include "title" %}{% endafter %}'],
    ['njk', '{% for n in [1] %}{% set v = p | wait %}{{ v }}{% endfor %}{{ insertAttribute("title") }}{{ a.markup }}'],
  ]) {
    const modelOf = (name, p) => ({ name, p, a: { markup: html`<i>${name}</i>` } });

    it(`keeps to its own page in .${extension}: ${source}`, async () => {
      const tiles = container(extension, source);
      const [first, second] = [gate(), gate()];
      const pages = [
        tiles.render('home', modelOf('A<', first.promise)),
        tiles.render('home', modelOf('B', second.promise)),
      ];
      await turn();
      first.open('1<');
      second.open('2');
      expect(await Promise.all(pages)).to.deep.equal(['1&lt;A&lt;<i>A&lt;</i>', '2B<i>B</i>']);
      expect((await failureOf(() => tiles.renderSync('home', modelOf('', first.promise)))).code).to.equal('MUST_WAIT');
    });

    it(`fails with a rejection in .${extension}: ${source}`, async () => {
      const { promise, fail } = gate();
      const page = failureOf(() => container(extension, source).render('home', modelOf('', promise)));
      await turn();
      fail(new Error('No stock'));
      expect(await page).to.include({ code: 'RENDER_FAILED', line: 1 });
      expect((await page).reason).to.match(/: No stock$/);
    });
  }

  for (const [source, expected] of [
    ['{{ p | wait }}\n{{ absent() }}', { file: '/page.njk', line: 2 }],
    ['{% include "title" %}\n{{ absent() }}', { file: '/page.njk', line: 2 }],
    ['{{ p | wait }}{% include "broken" %}', { file: '/broken.njk', line: 3 }],
    ['{% after p %}\n{{ absent() }}{% endafter %}', { file: '/page.njk', line: 2 }],
    ['{{ "broken" | part }}', { file: '/broken.njk', line: 3 }],
    ['\n{{ "absent" | part }}', { code: 'TEMPLATE_NOT_FOUND', file: '/page.njk', line: 2 }],
    ['{% for n in [1] %}{% include "title" %}{% endfor %}', { code: 'UNSUPPORTED', file: '/title.njk', line: 1 }],
  ])
    it(`fails its render, and not the process: ${JSON.stringify(source)}`, async () => {
      const model = { p: Promise.resolve(1), a: {} };
      expect(await failureOf(() => container('njk', source).render('home', model))).to.include(expected);
    });
});
