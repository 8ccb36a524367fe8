import { expect } from 'chai';
import { app, failureOf, page } from '../../support/app.js';
import { evaluate } from './evaluate.js';

const model = {
  s: 'text',
  n: 7,
  half: 0.5,
  yes: true,
  list: ['a', 'b', 'c'],
  nums: [3, 1, 2],
  map: { k: 'v' },
  people: [
    { name: 'Ann', age: 31 },
    { name: 'Bo', age: 17 },
  ],
  twice: (n) => n * 2,
};

const VALUES = {
  EL: [
    ['1 + 2 * 3 - -1', '8'],
    ['7 div 2 += " " += 7 mod 4', '3.5 3'],
    ["'3' * '4' + absent", '12'],
    ['9007199254740991 + 2', '9007199254740993'],
    ['1e21 * 10', '1e+22'],
    ["n == '7' and '10' lt '9' and not (absent < 1)", 'true'],
    ["s ? 1 : 'TRUE' ? 2 : 3", '2'],
    ['yes || s + 1', 'true'],
    ["[empty '', empty [], empty {}, empty 0, empty map]", '[true, true, true, false, false]'],
    ["{'a': [1, null], 'b': {2, 2}}", '{a=[1, null], b=[2]}'],
    ['[1, [2]] == [1, [2]]', 'true'],
    ['absent.a[1].b()', ''],
    ['yes ? s:twice(1)', 'text'],
    ['fn:toUpperCase(s) += twice(n)', 'TEXT14'],
    ['(x -> y -> x - y)(3)(1)', '2'],
    ['people.stream().filter(p -> p.age > 18).map(p -> p.name).toList()', '[Ann]'],
    ['nums.stream().sorted().limit(2).sum()', '3'],
    ['[].stream().max().orElse(0)', '0'],
    ['map.entrySet().iterator().next().key', 'k'],
    ["'a,b,,'.split(',')", '[a, b]'],
    ["s.matches('[a-z&&[^q]]+') && s.matches('\\\\x{74}ext')", 'true'],
    ["'a.b'.replace('.', '$&')", 'a$&b'],
    ["'a-1'.replaceAll('(\\\\p{Alpha})\\\\-', '$1$0')", 'aa-1'],
    ["'é!'.matches('\\\\A\\\\p{IsL}\\\\Q!\\\\E\\\\z')", 'true'],
    ["s.padStart(5, '.') += half.toFixed(2)", '.text0.50'],
  ],
  MVEL: [
    ["s + '-' + n + absent", 'text-7null'],
    ["1 + 2 + '3'", '33'],
    ['7 / 2 + 2 ** 3', '11.5'],
    ["010 + 0x10 + 1L + '\\101\\u0042'", '25AB'],
    ["absent or '' or s", 'text'],
    ['n > 9 or n < 8', 'true'],
    ["[' ' == empty, 0 == empty, list != empty, absent == nil]", '[true, true, true, true]'],
    ["list contains 'b' && map contains 'k' && s ~= 't.*'", 'true'],
    ['isdef s && !isdef absent', 'true'],
    ['map.?absent.?deeper', ''],
    ["['a': {1, 2}, 'b': [:]]", '{a=[1, 2], b={}}'],
    ['(name in people if age < n * 3)', '[Bo]'],
    ['($ * 2 in nums)', '[6, 2, 4]'],
  ],
  OGNL: [
    ['{7 / 2, 7.0 / 2, half / 2}', '[3, 3.5, 0.25]'],
    ["absent || 'other'", 'other'],
    ['n && s', 'text'],
    ["{'' ? 1 : 2, 0 ? 1 : 2, absent ? 1 : 2}", '[1, 2, 2]'],
    ["n gte 7 and s neq 'x' and n not in nums", 'true'],
    ["#{'key': n}.key", '7'],
    ['people.{name}', '[Ann, Bo]'],
    ['people.{? age > #root.n * 3}.{name}', '[Ann]'],
    ['nums.{^ #this < 3} + nums.{$ #this < 3}', '[1, 2]'],
    ['list[^] + list[|] + list[$]', 'abc'],
    ['{list.size, map.keys, map.values, map.isEmpty}', '[3, [k], [v], false]'],
  ],
};

const ERRORS = [
  ['s + 1', 'EXPRESSION_FAILED', '"+="'],
  ['n ? 1 : 2', 'EXPRESSION_FAILED', 'n != 0'],
  ['n % 0', 'EXPRESSION_FAILED', 'zero'],
  ['s.substring(9)', 'EXPRESSION_FAILED', 'index 9'],
  ['s.toUppercase()', 'EXPRESSION_FAILED', '"toUpperCase"'],
  ["s.matches('[&&]+')", 'EXPRESSION_FAILED', '"&&"'],
  ["s.matches('\\\\Xext')", 'EXPRESSION_FAILED', 'not supported'],
  ['absent(1)', 'EXPRESSION_FAILED', 'no function "absent"'],
  ['fn:lenght(s)', 'EXPRESSION_SYNTAX', '"fn:length"'],
  ['n = 7', 'UNSUPPORTED', '"=="'],
  ['Integer.MAX_VALUE', 'UNSUPPORTED', 'Java classes: Integer'],
  ['MVEL:new Date()', 'UNSUPPORTED', 'Java classes'],
  ['MVEL:if (yes) { 1 }', 'UNSUPPORTED', 'statements'],
  ['MVEL:n << 1', 'UNSUPPORTED', 'bitwise'],
  ['MVEL:s s', 'EXPRESSION_SYNTAX', 'an operator'],
  ['OGNL:#x', 'UNSUPPORTED', '#this'],
  ['OGNL:n / 0', 'EXPRESSION_FAILED', 'zero'],
];

const ERROR_POSITIONS = [
  ['a\n  ${1 + * 2}', 2, 9],
  ['${a\r\n  b}', 2, 3],
  ["${'a\\n'}", 1, 5],
  ["${1 + 'a}", 1, 7],
  ['${1 + fn:length()}', 1, 7],
  ['é ${s} ${s + 1}', 1, 8],
  ['<c:out value="${&quot;a\\" += \\"b&quot; # 1}"/>', 1, 40],
  ['<c:out\n value="a ${s"/>', 2, 11],
  ['\n <c:out value="${s + 1}"/>', 2, 2],
];

describe('expressions', () => {
  for (const [dialect, rows] of Object.entries(VALUES)) {
    for (const [source, expected] of rows)
      it(`${dialect}: ${source}`, () => expect(evaluate(`${dialect}:${source}`, model)).to.equal(expected));
  }

  for (const [source, code, words] of ERRORS) {
    it(`refuses ${source}, at its attribute`, async () => {
      const error = await failureOf(() => evaluate(source, model));
      expect(error).to.deep.include({ code, file: '/tiles.json', line: 6 });
      expect(error.message).to.include(words);
    });
  }

  for (const [source, line, column] of ERROR_POSITIONS) {
    it(`gives the position of the error in ${JSON.stringify(source)}`, async () => {
      expect(await failureOf(() => page(source, model))).to.deep.include({ file: '/page.html', line, column });
    });
  }

  it('lets a variable have the name of a Java class', () => {
    expect(evaluate('Math.max(1, 2)', { Math })).to.equal('2');
  });

  for (const expression of ['${map.{1}}', "${map['{1}']}", 'MVEL:map.{1}', 'OGNL:map.{1}']) {
    it(`reads the capture in ${expression} as a value, never as code`, () => {
      const attributes = { v: { expression } };
      const tiles = app({ '/a.txt': '<tiles:getAsString name="v"/>' }, { 'p/*': { template: '/a.txt', attributes } });
      const map = { k: 'v', "k'] += s += map['k": 'odd' };
      expect(Object.keys(map).map((key) => tiles.renderSync(`p/${key}`, { ...model, map }))).to.eql(['v', 'odd']);
    });
  }
});
