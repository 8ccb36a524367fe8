import { expect } from 'chai';
import { app } from '../../support/app.js';

/** What the application gets as `value`, by each way to call it. */
const CALLS = {
  'a function': (value) => `\${take(${value})}`,
  'a method': (value) => `\${service.take(${value})}`,
  "a library's function": (value) => `<#assign t = JspTaglibs["urn:my"]>\${t.take(${value})}`,
  'a tag': (value) => `<@my.take value=${value}/>`,
  'the model': (value) => `<@c.set var="kept" scope="request" value=${value}/><@my.read/>`,
  'an attribute': (value) =>
    `<@tiles.insertTemplate template="/empty.html" preparer="read"><@tiles.putAttribute name="a" value=${value}/></@>`,
};

function given(source, model = {}) {
  let taken;
  const take = (value) => ((taken = value), '');
  const my = {
    prefix: 'my',
    uris: ['urn:my'],
    functions: { take },
    tags: { take: { render: ({ value }) => take(value) }, read: { render: (_, { model }) => take(model.kept) } },
  };
  const tiles = app({ '/page.ftl': source, '/empty.html': '' }, undefined, {
    tagLibraries: [my],
    preparers: { read: ({ attributes }) => take(attributes.get('a')) },
  });
  const page = tiles.renderTemplateSync('/page.ftl', { ...model, take, service: { take } });
  return { taken, page };
}

const FUNCTIONS = '<#function rest r...><#return r></#function><#function all a b><#return .args></#function>';
const AB = ['a', 'b'];

describe("FreeMarker's calls of the application", () => {
  for (const [value, expected] of [
    ['["a", "${\'b\'}"]', AB],
    ['"a,b"?split(",")', AB],
    ['" a b"?word_list', AB],
    ['{"a": 1, "b": 2}?keys', AB],
    ['{"x": "a", "y": "b"}?values', AB],
    ['["b", "a"]?sort', AB],
    ['["b", "a"]?reverse', AB],
    ['["A", "B"]?map(x -> x?lower_case)?filter(x -> true)', AB],
    ['(["a"] + ["b"])', AB],
    ['["x", "a", "b"][1..]', AB],
    ['"ab"?matches(".")?sequence', AB],
    ['rest("a", "b")', AB],
    ['all("a", "b")', AB],
    ['["a"]?chunk(2, "b")', [AB]],
    [`'[["a", "b"]]'?eval_json`, [AB]],
    [`'[["a", "b"]]'?eval`, [AB]],
    ['[1, {"k": ["a", "b"]} + {"l": "c"}]', [1, new Map(Object.entries({ k: AB, l: 'c' }))]],
  ])
    it(`give plain strings in ${value}`, () => {
      for (const [name, call] of Object.entries(CALLS))
        expect(given(FUNCTIONS + call(value)).taken, name).to.eql(expected);
    });

  it("give plain strings in a macro's left-over arguments", () => {
    expect(given('<#macro m r...>${take(r)}</#macro><@m a="b"/>').taken).to.eql(new Map([AB]));
  });

  it("neither copy nor read the application's own values", () => {
    const own = Object.defineProperty([], 0, { get: () => expect.fail('An item was read') });
    const map = new Map([['k', own]]);
    expect(given('${take(own)}', { own }).taken).to.equal(own);
    const { taken } = given('${take(["a", own, map])}', { own, map });
    expect([taken[1] === own, taken[2] === map]).to.eql([true, true]);
  });

  it("leave the strings the author's", () => {
    expect(given('<#assign l = ["<b>"]>${take(l)}${l[0]}').page).to.equal('<b>');
  });

  it("give plain strings to JavaScript's methods of a sequence", () => {
    expect(given('${"a,b"?split(",").includes("b")?c}').page).to.equal('true');
  });

  it('copy a sequence once, however often it is nested', () => {
    const { taken } = given('<#assign l = ["a"]><#list 1..60 as i><#assign l = [l, l]></#list>${take(l)}');
    expect(taken[0] === taken[1]).to.equal(true);
  });
});
