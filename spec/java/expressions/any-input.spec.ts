import { expect } from 'chai';
import { raw } from '../../../lib/index.js';
import { damaged, expectPageOrFault, grammar, holdsFor } from '../../support/any-input.js';
import { app, failureOf, page } from '../../support/app.js';
import { DIALECTS, evaluate } from './evaluate.js';

const model = {
  s: 'text',
  n: 7,
  big: 10n ** 400n,
  yes: true,
  list: [1, 'a', null, [2]],
  map: new Map([['k', { a: 1 }]]),
  bare: Object.create(null),
  day: new Date(NaN),
  symbol: Symbol('s'),
  markup: raw('<b>'),
  f: (value) => value,
};

const LEAVES = [
  ...Object.keys(model),
  ...'x absent null true 0 1.5 1e999 99999999999999999999 "" "7" \'a\' "{1}" {1} a{1} param requestScope'.split(' '),
  '"`${\\\\\u2028</script>"',
];
const METHODS = `size() get(_) toString() equals(_) compareTo(_) contains(_) substring(_,_) split(_) matches(_) map(_)
  replaceAll(_,_) stream().sorted().toList() stream().sum() keySet() iterator().next() join(_) k length size time`;
const RULES = [
  ...'+ - * / % == != < >= && || and or'.split(' ').map((operator) => `_ ${operator} _`),
  ...METHODS.split(/\s+/).map((method) => `(_).${method}`),
  ...['(_)', '-_', '!_', '_ ? _ : _', '(_)[_]', 'f(_)', 'fn:length(_)'],
];
const OWN_RULES = {
  EL: ['_ += _', 'empty _', '[_, _]', '{_, _}', '{_: _}', '(x -> _)', '(x -> _)(_)', '((x, x) -> _)(_)', '_}a${_'],
  MVEL: ['_ ** _', '_ # _', '_ contains _', '_ ~= _', '_ == empty', '[_: _]', '(_ in _)', '(_ in _ if _)', '(_).?k'],
  OGNL: ['_ in _', '_ not in _', '{_, _}', '#{_: _}', '(_).{_}', '(_).{? _}', '(_)[$]', '(_).{#this + _}', '(_).keys'],
};
const PIECES = [...'()[]{}"\'\\.,:?#@$=;&', '->', '${', ' in ', '0x', 'e', '\n'];

describe('any expression', () => {
  for (const dialect of DIALECTS) {
    const own = OWN_RULES[dialect];
    const sources = damaged(grammar(LEAVES, [...RULES, ...own, ...own]), PIECES);
    it(`in ${dialect} gives a value or a placed error`, function () {
      holdsFor(this, sources, 0.1, (source) => {
        const expression = dialect === 'EL' ? `\${${source}}` : `${dialect}:${source}`;
        const definitions = { 'p/*': { template: '/say.html', attributes: { v: { expression } } } };
        const files = { '/say.html': '<tiles:getAsString name="v"/>', '/page.html': expression };
        const tiles = app(files, definitions);
        const inAttribute = expectPageOrFault(() => tiles.renderSync('p/k', model));
        const inTemplate = dialect !== 'EL' || expectPageOrFault(() => tiles.renderTemplateSync('/page.html', model));
        return inAttribute && inTemplate;
      });
    });
  }

  const SHAPES = {
    'a sum': [(n) => `0${' + 1'.repeat(n)}`, 400, '400'],
    alternatives: [(n) => `${'false || '.repeat(n)}yes`, 400, 'true'],
    conditions: [(n) => `${'!yes ? 0 : '.repeat(n)}1`, 400, '1'],
    members: [(n) => `map${'.k'.repeat(n)}`, 400, ''],
    indexes: [(n) => `s${'[0]'.repeat(n)}`, 400, 't'],
    calls: [(n) => `s${'.trim()'.repeat(n)}`, 400, 'text'],
    brackets: [(n) => `${'('.repeat(n)}1${')'.repeat(n)}`, 100, '1'],
    negations: [(n) => `${'!'.repeat(n)}yes`, 100, 'true'],
  };
  for (const [name, [make, size, expected]] of Object.entries(SHAPES)) {
    it(`works as ${name} of ${size}, and is refused at 100,000 whatever the limit`, async () => {
      for (const dialect of DIALECTS) {
        expect(evaluate(`${dialect}:${make(size)}`, model), dialect).to.equal(expected);
        const error = await failureOf(() => evaluate(`${dialect}:${make(100_000)}`, model));
        expect([error.code, error.message.includes('nesting')], dialect).to.eql(['LIMIT_EXCEEDED', true]);
      }
      const error = await failureOf(() => page(`\${${make(100_000)}}`, model, {}, { limits: { nesting: 1e6 } }));
      expect(error).to.include({ code: 'LIMIT_EXCEEDED', line: 1 });
    });
  }

  it('is refused where a text would have too many parts, however they are grouped', async () => {
    const doubled = Array.from({ length: 14 }).reduce((inner) => `(${inner} += ${inner})`, 's');
    for (const value of ['${s}'.repeat(10_001), '${s += s}'.repeat(5001), `\${${doubled}}`])
      expect(await failureOf(() => page(`<c:out value="${value}"/>`))).to.include({ code: 'LIMIT_EXCEEDED', line: 1 });
  });
});
