import { expect } from 'chai';
import { Temporal } from 'temporal-polyfill';
import dayjs from 'dayjs';
import Decimal from 'decimal.js';
import { DateTime } from 'luxon';
import { app, failureOf } from '../../support/app.js';
import { render as renderPage } from './support.js';

const INSTANT = '2024-03-09T23:30:00Z';

class Document {
  _doc = { name: 'Ann', password: 'secret' };

  toJSON() {
    return { name: this._doc.name };
  }
}

class Model {
  #word = 'hi';
  price = new Decimal('19.99');
  huge = new Decimal('12345678901234567890.5');
  date = new Date(INSTANT);
  dayjs = dayjs(INSTANT);
  luxon = DateTime.fromISO(INSTANT, { zone: 'UTC' });
  instant = Temporal.Instant.from(INSTANT);
  day = Temporal.PlainDate.from('2024-03-09');
  clock = Temporal.PlainDateTime.from('2024-03-09T23:30');
  url = new URL('https://example.org/');
  document = new Document();
  promise = Promise.resolve([1]);

  greet() {
    return this.#word;
  }
}

const render = (source) => app({ '/page.ftl': source }).renderTemplateSync('/page.ftl', new Model());

describe("FreeMarker, with other libraries' values", () => {
  const TOKYO = '<#setting time_zone="Asia/Tokyo">';
  const cases = [
    [
      '${price} ${price * 3} ${price + 1} ${-price} ${price / 3} ${price % 7}',
      '19.99 59.97 20.99 -19.99 6.6633333333 5',
    ],
    [
      '${price?string("0.0")} ${price?round} ${price?floor} ${(-price)?abs} #{price; M1} ${price.toFixed(1)}',
      '20.0 20 19 19.99 20 20.0',
    ],
    [
      '${huge?c} ${huge?ceiling?c} ${(huge + 1)?c}',
      '12345678901234567890.5 12345678901234567891 12345678901234567891.5',
    ],
    ['<#setting number_format="0.000">${price}', '19.990'],
    ['${(price == 19.99)?c} ${(price gt 9)?c} ${price?is_number?c} ${price?is_hash?c}', 'true true true false'],
    ['${[20, price, 3]?sort?join(" ")} ${[price, 3]?max} ${[19.99]?seq_contains(price)?c}', '3 19.99 20 19.99 true'],
    ['<script>f(${price?c}, ${price * 2})</script>', '<script>f(19.99, 39.98)</script>'],
    [
      '<#list [dayjs, luxon, instant] as d>${(d == date)?c} ${d?iso_utc} ${d?date} </#list>',
      `true ${INSTANT} Mar 9, 2024 `.repeat(3),
    ],
    [`${TOKYO}\${luxon?string("d HH")} \${dayjs} \${luxon.year?c}`, '10 08 Mar 10, 2024, 8:30:00 AM 2024'],
    ['${day} ${day?is_date_only?c} ${day?string.long} ${day?iso_utc}', '2024-03-09 true March 9, 2024 2024-03-09'],
    [
      `${TOKYO}\${clock?string.iso} \${clock?date} \${clock?time} \${(clock?date == day)?c}`,
      '2024-03-09T23:30:00 Mar 9, 2024 11:30:00 PM true',
    ],
    ['${url?is_string?c} ${(url == "https://example.org/")?c} ${url?length} ${url.host}', 'true true 20 example.org'],
    ['<#list document as key, value>${key}=${value}</#list>', 'name=Ann'],
    ['${greet()}', 'hi'],
  ];
  for (const [source, page] of cases) it(source, () => expect(render(source)).to.equal(page));

  for (const use of [
    '',
    '??',
    '!1',
    '?has_content',
    '?size',
    '?keys',
    '?is_string',
    ' == 1',
    ' + 1',
    '?first',
    '.a',
    '[0]',
  ]) {
    it(`refuses promise${use}`, async () => {
      const error = await failureOf(() => render(`\${(promise${use})?string}`));
      expect(error.message).to.include('A promise');
    });
  }
});

describe("FreeMarker, with JavaScript's values", () => {
  it('reads getters, methods, functions, Sets and Maps', () => {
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
    expect(renderPage(source, model)).to.equal('Ann hi! 12 4 4 h');
  });
});
