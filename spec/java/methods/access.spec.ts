import { expect } from 'chai';
import { raw, TileworkError } from '../../../lib/index.js';
import { failureOf, page } from '../../support/app.js';
import { appOf, DIALECTS, evaluate } from '../expressions/evaluate.js';

class Thing {
  method() {}
}

const makeModel = () => ({
  object: { a: 1 },
  list: [3, 1, 2],
  map: new Map([['a', 1]]),
  set: new Set([1]),
  text: 'abc',
  number: 1,
  day: new Date(0),
  thing: new Thing(),
  Thing,
  markup: raw('<b>'),
  bytes: Buffer.from('ab'),
  query: new URLSearchParams('a=1'),
  parsed: JSON.parse('{"__proto__": {"a": 1}, "constructor": {"a": 1}, "prototype": {"a": 1}}'),
});

/** What an expression prints. One that is refused prints nothing. */
function outcome(source, model, options = {}) {
  const tiles = appOf(source);
  try {
    return tiles.renderSync('page', model, options);
  } catch (error) {
    expect(error, source).to.be.instanceOf(TileworkError);
    expect(error.code, source).to.not.equal('EXPRESSION_SYNTAX');
    return '';
  }
}

describe('what an expression can reach', () => {
  const HOLDERS = [
    ...Object.keys(makeModel()),
    'requestScope',
    'param',
    'header',
    'pageContext',
    'pageContext.request',
  ];
  const SPELLINGS = [
    'it.NAME',
    'it["NAME"]',
    'it[key]',
    'it[markupKey]',
    'it[objectKey]',
    'it[shiftyKey]',
    'it.get(key)',
    'it.getOrDefault(key, null)',
    'it.getAttribute(key)',
    'it.NAME()',
    'it.__lookupGetter__(key)',
    'it.__lookupSetter__(key)',
  ];
  for (const spelling of SPELLINGS) {
    it(`finds no constructor or prototype by ${spelling}`, function () {
      for (const key of ['constructor', '__proto__', 'prototype']) {
        let reads = 0;
        const keys = {
          key,
          markupKey: raw(key),
          objectKey: { toString: () => key },
          shiftyKey: { toString: () => (reads++ % 2 === 0 ? 'absent' : key) },
        };
        for (const [index, holder] of HOLDERS.entries()) {
          const found = spelling.replace('it', holder).replace('NAME', key);
          const source = `${DIALECTS[(index + key.length) % 3]}:${found} == null ? null : "reached"`;
          expect(outcome(source, { ...makeModel(), ...keys }), source).to.equal('');
        }
      }
    });
  }

  const model = {
    ...makeModel(),
    secret: () => 'called',
    // A function that is not strict, whose `this` would be the global object.
    self: new Function('return this'),
  };
  const EVERYWHERE = `globalThis global process require module Function Object Reflect eval arguments this
    constructor __proto__ prototype toString valueOf r s k o at process.pid eval("1") Function("return\\u00201")
    secret.call(null) secret.apply(null) secret.bind(null) secret.caller secret.arguments secret.toString()
    thing.method thing.method.call(null) thing.getConstructor() object.getClass() object.valueOf
    markup.trustedText self().process list.map(self)[0].process list.stream().map(self).toList()[0].process`;
  for (const name of EVERYWHERE.split(/\s+/)) {
    it(`gets nothing from ${name}`, () => {
      for (const dialect of DIALECTS) {
        const source = `${dialect}:${name.replace('\\u0020', ' ')}`;
        expect(outcome(source, model), source).to.equal('');
      }
    });
  }

  for (const source of ['MVEL:(constructor in list)', 'OGNL:list.{constructor}', 'list.map(x -> x.constructor)']) {
    it(`gets nothing from ${source}`, () => expect(evaluate(source, model)).to.equal('[null, null, null]'));
  }

  it('keeps a key named __proto__ from changing any prototype', () => {
    const source = '<c:set var="__proto__" value="${object}"/>${pageScope.a}${{"__proto__": object}.a}${param.a}';
    expect(page(source, model, { params: JSON.parse('{"__proto__": ["x"]}') })).to.equal('');
  });
});

describe('an expression only reads', () => {
  const CHANGES = `list.push(1) list.pop() list.shift() list.sort() list.reverse() list.splice(0) list.fill(0) list.add(1)
    list.copyWithin(0,1) list.clear() list.stream().toList().pop() list.valueOf().pop() map.set("b",2) map.put("b",2)
    map.delete("a") map.clear() map.getOrInsert("b",2) set.add(2) set.clear() day.setTime(1) bytes.fill(0)
    bytes.write("x") bytes.swap16() query.append("b","2") object.put("a",2) object.__defineGetter__("a",Thing)`;
  for (const source of CHANGES.split(/\s+/)) {
    it(`refuses ${source}`, async () => {
      const model = makeModel();
      for (const dialect of DIALECTS)
        expect((await failureOf(() => evaluate(`${dialect}:${source}`, model))).code).to.equal('EXPRESSION_FAILED');
      expect(model).to.deep.equal(makeModel());
    });
  }

  for (const source of ['list.stream().sorted().toList()', 'list.reversed()', 'MVEL:list + 4', 'list.toSorted()']) {
    it(`copies for ${source}`, () => {
      const model = makeModel();
      expect(evaluate(source, model)).to.not.equal('[3, 1, 2]');
      expect(model.list).to.eql([3, 1, 2]);
    });
  }

  it('refuses clear() where the model or the session is a Map', async () => {
    const model = new Map([['a', 1]]);
    for (const source of ['clear()', 'requestScope.clear()', 'sessionScope.clear()'])
      await failureOf(() => evaluate(source, model, { session: model }));
    expect([...model]).to.eql([['a', 1]]);
  });
});
