import { expect } from 'chai';
import { runInNewContext } from 'node:vm';
import dayjs from 'dayjs';
import Decimal from 'decimal.js';
import { DateTime } from 'luxon';
import { Temporal } from 'temporal-polyfill';
import { html } from '../../lib/index.js';
import { app } from '../support/app.js';
import { ENGINES } from './languages.js';

class Person {
  #name;
  constructor(name) {
    this.#name = name;
  }
  get name() {
    return this.#name;
  }
  get costly() {
    throw new Error('Not to be read');
  }
  remove() {
    throw new Error('Not to be called');
  }
}

/** How each engine prints with its escaping off. */
const UNESCAPED = {
  ejs: (name) => `<%- ${name} %>`,
  eta: (name) => `<%~ it.${name} %>`,
  handlebars: (name) => `{{{${name}}}}`,
  liquid: (name) => `{{ ${name} | raw }}`,
  mustache: (name) => `{{{${name}}}}`,
  nunjucks: (name) => `{{ ${name} | safe }}`,
  pug: (name) => `!= ${name}`,
};

const render = (file, source, model, files = {}, options = {}) =>
  app({ [file]: source, ...files }, undefined, options).renderTemplateSync(file, model);

for (const [type, unescaped] of Object.entries(UNESCAPED)) {
  const { extension, print, include } = ENGINES[type];
  const file = `/page${extension}`;

  describe(`values in ${type}`, () => {
    it("reads the getters of a class's instance, as the model or in it", () => {
      expect(render(file, print('name'), new Person('A<'))).to.equal('A&lt;');
      expect(render(file, include('b'), new Person('A<'), { [`/b${extension}`]: print('name') })).to.equal('A&lt;');
      expect(render(file, print('user.name'), { user: new Person('A<') })).to.equal('A&lt;');
    });

    it('prints a value object as its text', () => {
      const time = '2024-03-05T10:00:00Z';
      const values = [new Decimal('1.10'), dayjs(time), DateTime.fromISO(time), Temporal.Instant.from(time)];
      for (const value of [...values, Temporal.PlainDate.from('2024-03-05')]) {
        expect(render(file, print('a.b'), { a: { b: value } })).to.equal(value.toString());
        expect(render(file, unescaped('a.b'), { a: { b: value } })).to.equal(value.toString());
      }
    });

    it('keeps the data in nested markup escaped, with its escaping off', () => {
      expect(render(file, unescaped('a.b'), { a: { b: html`<i>${'<'}</i>` } })).to.equal('<i>&lt;</i>');
    });

    it('takes a model of another realm', () => {
      expect(render(file, print('a.b'), runInNewContext('({ a: { b: "<" } })'))).to.equal('&lt;');
      expect(render(file, print('a'), runInNewContext('new Map([["a", "<"]])'))).to.equal('&lt;');
    });
  });
}

describe("a class's instance", () => {
  const people = [new Person('Bo'), new Person('Ann')];

  it('keeps its getters in a Handlebars partial with arguments', () => {
    const files = { '/b.hbs': '{{name}}{{n}}' };
    expect(render('/a.hbs', '{{#each people}}{{> b n=1}}{{/each}}', { people }, files)).to.equal('Bo1Ann1');
    expect(render('/a.hbs', '{{> b n=1}}', people[0], files)).to.equal('Bo1');
  });

  it("has its getters in Liquid's filters, but not its methods or its class", () => {
    const source = '{{ people | sort: "name" | map: "name" | join }} {{ people | where: "name", "Bo" | size }}';
    expect(render('/a.liquid', source, { people })).to.equal('Ann Bo 1');
    expect(render('/a.liquid', '{{ p.remove }}{{ p.constructor.name }}{{ p.__proto__ }}', { p: people[0] })).to.equal(
      '',
    );
  });

  it('hides them where the application says so', () => {
    const engines = {
      liquid: { options: { ownPropertyOnly: true } },
      handlebars: { options: { allowProtoPropertiesByDefault: false } },
    };
    for (const file of ['/a.liquid', '/a.hbs'])
      expect(render(file, '{{p.name}}', { p: people[0] }, {}, { engines })).to.equal('');
    const p = Object.assign(new Person('Bo'), { toLiquid: () => ({}) });
    expect(render('/a.liquid', '{{ p.name }}', { p })).to.equal('');
  });
});

describe('value objects', () => {
  const day = (text) => Temporal.PlainDate.from(text);
  for (const [kind, make, low, high] of [
    ['Decimal', (text) => new Decimal(text), '9', '10'],
    ['dayjs', dayjs, '2024-01-02', '2024-02-01'],
    ['Luxon', (text) => DateTime.fromISO(text), '2024-01-02', '2024-02-01'],
    ['Temporal', day, '2024-01-02', '2024-02-01'],
    ['a Date of another realm', (text) => runInNewContext(`new Date("${text}")`), '2024-01-02', '2024-02-01'],
  ])
    it(`compare by their value in Liquid and Nunjucks: ${kind}`, () => {
      const tests = ['a < b', 'a > b', 'a == same', 'a != same', 'b >= a'];
      const source = tests.map((test) => `{% if ${test} %}y{% else %}n{% endif %}`).join('');
      for (const file of ['/a.liquid', '/a.njk'])
        expect(render(file, source, { a: make(low), b: make(high), same: make(low) }), file).to.equal('ynyny');
    });

  it("are dates to Liquid's filter", () => {
    const time = '2024-03-05T10:00:00Z';
    for (const value of [
      dayjs(time),
      DateTime.fromISO(time),
      Temporal.Instant.from(time),
      runInNewContext(`new Date("${time}")`),
    ])
      expect(render('/a.liquid', '{{ value | date: "%d %H", 0 }}', { value })).to.equal('05 10');
    expect(render('/a.liquid', '{{ value | date: "%F" }}', { value: day('2024-03-05') })).to.equal('2024-03-05');
  });
});
