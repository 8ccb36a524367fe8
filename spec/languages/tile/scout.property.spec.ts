import { expect } from 'chai';
import fc from 'fast-check';
import { grammar } from '../../support/any-input.js';
import { app, gate, turn } from '../../support/app.js';

/** Whatever of it runs is noted in `runs`. */
function modelFor(runs) {
  const noted = (name, result) => () => (runs.push(name), result);
  function* count(name) {
    for (const number of [1, 2]) yield (runs.push(name), number);
  }
  class Money {
    valueOf() {
      return noted('valueOf', 5)();
    }
    toString() {
      return noted('toString', '5')();
    }
  }
  const holder = { method: noted('method', 1), map: noted('map', []), toJSON: noted('toJSON', 1) };
  const values = { f: noted('f', 1), money: new Money(), holder, iterator: count('iterator') };
  return {
    ...values,
    primitive: { [Symbol.toPrimitive]: noted('toPrimitive', 1), [Symbol.replace]: noted('replace', '') },
    collection: { [Symbol.iterator]: () => count('collection') },
    generate: () => count('generate'),
    nested: Object.values(values),
    inMap: new Map([['a', values.money]]),
    numbers: [2, 1],
    Thing: function () {
      runs.push('constructor');
    },
  };
}

const LEAVES = "f money holder iterator primitive collection nested inMap numbers x x 1 'a' nested[3] [f]".split(' ');
const RULES = [
  ...['f(_)', 'f?.(_)', '(_)()', '(_)?.()', 'holder.method(_)', '(_).map(_)', "holder['met' + 'hod'](_)", 'f.call(_)'],
  ...['generate()', 'iterator.next()', 'new Thing(_)', 'f`${_}`', 'Reflect.apply(f, _, [])', '(_).toString()'],
  ...['(_ + _)', '(_ < _)', '(_ == _)', '(_ in holder)', '(-_)', '`${_}`', 'numbers[_]', '({ [_]: 1 })', '(_ ?? _)'],
  ...['[_]', '[_, _]', '[..._]', '({ ..._ })', '({ a: _ })', '(_, _)', '(_ ? _ : _)', '({ toString: f })'],
  ...['String(_)', 'Number(_)', 'Math.max(..._)', 'JSON.stringify(_)', 'Array.from(_)', 'Object.values(_)'],
  ...['[_].join()', '[_, _].toSorted()', '[_].map(String)', 'numbers.map(...[_])', 'numbers.slice(_)', '[_].values()'],
  ...["'a'.replace(_, _)", "'a'.replace('a', () => _)", 'numbers.toSorted(() => _)', '[_].at(0)', '[_].map((x) => _)'],
  ...['[_].map((x) => x())', '[_].map(([x]) => _)', '[[_]].map(([[x]]) => _)', '[_].map((x, i, all, [y] = x) => y)'],
  ...['[_].map(async (x) => _).length', '[_].map((x) => { return _ })', '({ a() { return _ } }).a()', '(() => _)()'],
  ...["urlFor('/', { a: _ })", 'formatNumber(_)', 'raw(_)', 'encodeURIComponent(_)'],
];

const PLACES = [
  '<x-late value="${§}"/>',
  '<x-late value="a ${§}"/>',
  '<x-late class="a ${§}"/>',
  '<x-late t:if="§"/>',
  '<x-late t:for="x of §"/>',
  '<x-late t:for="[x] of [§]"/>',
  '<x-late t:let="[x] = §"/>',
  '<x-late t:let="{ a: [x] } = { a: § }"/>',
  '<x-late t:let="{ g, x = g() } = { g: § }"/>',
  '<x-late t:let="g = () => §" value="${g()}"/>',
  '<x-late t:attrs="{ value: § }"/>',
  '<p class="${§}"><x-late/>',
  '<p style="${{ color: § }}"><x-late/>',
  '<p t:attrs="{ title: § }"></p><x-late/>',
  '<x-late><p t:if="§">${§}</p></x-late>',
];

const DEFINITIONS = {
  first: { template: '/empty.tile', preparer: 'first' },
  late: { template: '/late.tile', preparer: 'late' },
  last: { template: '/empty.tile', preparer: 'last' },
};

/** Renders `source` after a load that waits. Tells what had run and what had started by then. */
async function scouted(source, inline, model) {
  const first = gate();
  const started = [];
  const preparer = (name, result) => ({ load: () => (started.push(name), result) });
  const preparers = { first: preparer('first', first.promise), late: preparer('late'), last: preparer('last') };
  const files = { '/page.tile': `<x-first/>${source}<x-last/>`, '/empty.tile': '', '/late.tile': '<t:slot/>' };
  const runs = [];
  const page = app(files, DEFINITIONS, { preparers, inline, onError() {} })
    .renderTemplate('/page.tile', { ...modelFor(runs), ...model })
    .catch((error) => error);
  while (!started.includes('first')) if (await Promise.race([page, turn()])) throw await page;
  await turn();
  const early = { runs: [...runs], started: [...started] };
  first.open({});
  await page;
  return early;
}

describe('a scout in a .tile template', () => {
  it("runs none of the model's code and uses up no iterator, whatever the expression", async function () {
    const numRuns = Number(process.env.RUNS ?? 600);
    this.timeout(numRuns * 100);
    const expressions = fc.oneof(...[1, 1, 2, 3].map((depth) => grammar(LEAVES, RULES, depth)));
    const check = async (place, code, inline) => {
      const source = place.replaceAll('§', () => code);
      const { runs, started } = await scouted(source, inline);
      expect(runs).to.eql([]);
      // The scout has got past the expression.
      expect(started).to.include('last');
    };
    const property = fc.asyncProperty(fc.constantFrom(...PLACES), expressions, fc.boolean(), check);
    await fc.assert(property, { seed: Number(process.env.SEED ?? 8), numRuns });
  });

  for (const attributes of [
    't:for="[index, item] of nested.entries()" value="${index}"',
    't:for="item of [...nested].slice(0, 1)"',
    't:for="[key] of Object.entries(holder).filter(([key]) => key.startsWith(`m`))"',
    't:for="number of numbers.toSorted((a, b) => a - b)" value="a ${number * 2}"',
    't:if="money != null && when < 5 && inMap.has(`a`)" class="${{ on: numbers.includes(1) }}"',
    'value="${urlFor(\'/\', { a: numbers.join() })}"',
  ]) {
    it(`starts the load of a component with ${attributes}`, async () => {
      const { started } = await scouted(`<x-late ${attributes}/>`, true, { when: new Date(0) });
      expect(started).to.include('late');
    });
  }
});
