import { expect } from 'chai';
import { failureOf, page } from '../../support/app.js';
import { DIALECTS, evaluate } from '../expressions/evaluate.js';

class Person {
  #name = 'Ann';
  get name() {
    return this.#name;
  }
  get broken() {
    throw new Error('no luck');
  }
  getAge() {
    return 31;
  }
  isAdult() {
    return true;
  }
  greet(other) {
    return `${this.#name} greets ${other}`;
  }
}

const makeModel = () => ({
  map: new Map<unknown, unknown>([
    ['key', 'v'],
    [7, 'seven'],
  ]),
  set: new Set(['x', 'y']),
  range: {
    *[Symbol.iterator]() {
      yield* [1, 2];
    },
  },
  once: ['p', 'q'].values(),
  day: new Date('2020-03-04T05:06:07Z'),
  later: new Date('2021-01-01T00:00:00Z'),
  big: 9007199254740993n,
  person: new (class extends Person {})(),
  bare: Object.assign(Object.create(null), { key: 'v' }),
  bytes: Uint8Array.of(1, 2),
  url: new URL('https://example.org/?q=1'),
});

const ROWS = [
  ['map.key', 'v'],
  ['map[7] == map["7"] ? map.get(7) : 0', 'seven'],
  ['map.size + map.size()', '4'],
  ['map.containsKey("key") && map.has(7)', 'true'],
  ['map', '{key=v, 7=seven}'],
  ['set.size + set.size()', '4'],
  ['set.contains("x") && set.has("y")', 'true'],
  ['set', '[x, y]'],
  ['range[1] + range.size()', '4'],
  ['once.size() == 2 ? once : 0', '[p, q]'],
  ['day', 'Wed Mar 04 05:06:07 UTC 2020'],
  ['day.time', '1583298367000'],
  ['day.getFullYear()', '2020'],
  ['day.toISOString()', '2020-03-04T05:06:07.000Z'],
  ['day < later && day.before(later) && day != later', 'true'],
  ['big + 2', '9007199254740995'],
  ['big * 2 % 10', '6'],
  ['big > 9007199254740992 && big == 9007199254740993', 'true'],
  ['person.name', 'Ann'],
  ['person.getName()', 'Ann'],
  ['person.adult ? person.age : 0', '31'],
  ['person.greet("Bo")', 'Ann greets Bo'],
  ['person.greet', ''],
  ['bare.key', 'v'],
  ['bare', '{key=v}'],
  ['bytes[1] + bytes.length', '4'],
  ['url.searchParams.get("q")', '1'],
];

describe("JavaScript's own data", () => {
  for (const [source, expected] of ROWS) {
    it(source, () => {
      for (const dialect of DIALECTS) expect(evaluate(`${dialect}:${source}`, makeModel()), dialect).to.equal(expected);
    });
  }

  it('keeps what a getter threw as the cause', async () => {
    for (const dialect of DIALECTS) {
      const error = await failureOf(() => evaluate(`${dialect}:person.broken`, makeModel()));
      expect([error.code, error.cause.message]).to.eql(['EXPRESSION_FAILED', 'no luck']);
    }
  });

  it('reads the getters and methods of a model that is an instance', () => {
    for (const dialect of DIALECTS) {
      expect(evaluate(`${dialect}:greet(name)`, new Person()), dialect).to.equal('Ann greets Ann');
    }
  });

  it('loops over an iterator that was already asked whether it is empty', () => {
    expect(page('${empty once}<c:forEach var="i" items="${once}">${i}</c:forEach>', makeModel())).to.equal('falsepq');
  });

  it('prints and compares data that is cyclic or very deep', () => {
    const nest = () => Array.from({ length: 50_000 }).reduce((inner) => [inner], []);
    const ring: Record<string, unknown> = {};
    ring.self = ring;
    const model = { ring, a: nest(), b: nest() };
    expect(page('${ring} ${a == b} ${a.toString().length()}', model)).to.equal('{self=(this Map)} true 100002');
  });
});
