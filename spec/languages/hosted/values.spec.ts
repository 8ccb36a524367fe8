import { expect } from 'chai';
import { runInNewContext } from 'node:vm';
import dayjs from 'dayjs';
import Decimal from 'decimal.js';
import { DateTime } from 'luxon';
import { Temporal } from 'temporal-polyfill';
import { html } from '../../../lib/index.js';
import { app } from '../../support/app.js';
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

    it('reads the fields of an object that has a method `then`', () => {
      const step = { label: 'x', then: () => expect.fail('It was waited for') };
      expect(render(file, print('step.label'), { step })).to.equal('x');
      expect(render(file, print('flow.step.label'), { flow: { step } })).to.equal('x');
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

  it('shows Handlebars only the getters that the application lists', () => {
    const engines = { handlebars: { options: { allowedProtoProperties: { name: true, costly: false } } } };
    const user = new (class extends Person {
      get hash() {
        return 'secret';
      }
    })('Bo');
    for (const model of [{ user }, user])
      expect(render('/a.hbs', '{{user.name}}{{user.hash}}{{name}}{{hash}}', model, {}, { engines })).to.equal('Bo');
  });

  it('hides them where the application says so', () => {
    const engines = {
      liquid: { options: { ownPropertyOnly: true } },
      handlebars: { options: { allowProtoPropertiesByDefault: false } },
    };
    for (const file of ['/a.liquid', '/a.hbs'])
      for (const model of [{ p: people[0] }, people[0]])
        expect(render(file, '{{p.name}}{{name}}', model, {}, { engines })).to.equal('');
    expect(render('/a.hbs', '{{> b p n=1}}', { p: people[0] }, { '/b.hbs': '{{name}}{{n}}' }, { engines })).to.equal(
      '1',
    );
    const p = Object.assign(new Person('Bo'), { toLiquid: () => ({}) });
    expect(render('/a.liquid', '{{ p.name }}', { p })).to.equal('');
  });

  it("reads the getters and methods of the model's class only when asked", () => {
    class Model {
      #name = '<';
      get name() {
        return this.#name;
      }
      get costly() {
        throw new Error('Not to be read');
      }
      twice() {
        return this.#name.repeat(2);
      }
    }
    const files = { '/a.ejs': '<%= name %><%= twice() %>', '/a.pug': '= name + twice()', '/a.vm': '$name$twice()' };
    for (const file of Object.keys(files))
      expect(app(files).renderTemplateSync(file, new Model()), file).to.equal('&lt;&lt;&lt;');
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
  ]) {
    it(`are sorted and found by their value: ${kind}`, () => {
      const rows = [{ n: 2, key: make(high) }, { n: 3 }, { n: 1, key: make(low) }];
      const model = { rows, list: [make(high), make(low)], a: make(low), b: make(high) };
      const liquid =
        '{{ rows | sort: "key" | map: "n" | join: "" }} {% assign s = list | sort %}{% if s[0] == a %}first{% endif %} ' +
        '{% if list contains a %}in{% endif %} {% case a %}{% when b %}b{% when list[1] %}a{% endcase %}';
      expect(render('/a.liquid', liquid, model)).to.equal('123 first in a');
      const nunjucks =
        '{{ rows | sort(attribute="key") | join("", "n") }} {{ rows | sort(true, false, "key") | join("", "n") }} ' +
        '{{ (list | sort | first) == a }} {{ a in list }} {{ b is gt(a) }} {{ list | select("eq", a) | length }}';
      expect(render('/a.njk', nunjucks, model)).to.equal('123 213 true true true 1');
    });

    it(`compare by their value in Liquid and Nunjucks: ${kind}`, () => {
      const tests = ['a < b', 'a > b', 'a == same', 'a != same', 'b >= a'];
      const source = tests.map((test) => `{% if ${test} %}y{% else %}n{% endif %}`).join('');
      for (const file of ['/a.liquid', '/a.njk'])
        expect(render(file, source, { a: make(low), b: make(high), same: make(low) }), file).to.equal('ynyny');
    });
  }

  it('are added exactly in Nunjucks', () => {
    const [a, b, big] = ['0.1', '0.2', '12345678901234567890.5'].map((text) => new Decimal(text));
    for (const [expression, expected] of [
      ['a + b', '0.3'],
      ['1 + a + b - 1.3 + 2 * 2', '4'],
      ['big + a', '12345678901234567890.6'],
      ['[a, b] | sum', '0.3'],
      ['[{ p: a }, { p: b }] | sum("p", 1)', '1.3'],
      ['"$" + a + b', '$0.10.2'],
      ['"1" + 2 - 1', '11'],
      ['"n" ~ 1 + 2 + 3', 'n123'],
      ['("1" | safe) + ("2" | safe) + 3', '123'],
      ['5 - 2 - 1 + 1', '3'],
    ])
      expect(render('/a.njk', `{{ ${expression} }}`, { a, b, big }), expression).to.equal(expected);
  });

  it("match numbers in Liquid's `case`", () => {
    const source =
      '{% for n in list %}{% case n %}{% when "1" %}text{% when 1, d %}y{% else %}n{% endcase %}{% endfor %}';
    expect(
      render('/a.liquid', source, { list: [1, new Decimal(2), new Decimal(3), new Decimal(1)], d: new Decimal(2) }),
    ).to.equal('yyny');
  });

  it('have a length in Nunjucks, if they are collections of another realm', () => {
    const model = runInNewContext('({ map: new Map([[1, 2]]), set: new Set([1, 2]) })');
    expect(render('/a.njk', '{{ map | length }}{{ set | length }}', model)).to.equal('12');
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
