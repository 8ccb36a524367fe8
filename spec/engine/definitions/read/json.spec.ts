import { expect } from 'chai';
import { definitionsFrom } from '../../../../lib/engine/definitions/read/input.js';
import { DEFAULT_LIMITS } from '../../../../lib/engine/model/limits.js';
import { Authored } from '../../../../lib/engine/model/markup.js';
import { errorOf, itRefuses, json, meaningOf, read } from './support.js';

const file = (definition) => `{ "definitions": { "a": ${definition} } }`;
const attribute = (text) => file(`{ "attributes": { ${text} } }`);

describe('the JSON reader', () => {
  it('reads the short and the long forms', () => {
    const attributes = {
      text: 'Shop',
      count: 0,
      nothing: null,
      list: ['a', [false]],
      user: { expression: '${user}', type: 'string', role: 'a, b', cascade: true },
      more: { items: [], inherit: true },
      side: { definition: { template: '/side.html' }, timeout: '2s' },
    };
    const side = { template: { value: '/side.html' }, attributes: [], cascaded: [] };
    expect(meaningOf(read('json', json({ a: { extends: 'b', preparer: 'p', attributes } })))).to.deep.equal([
      {
        name: 'a',
        extends: 'b',
        preparer: 'p',
        attributes: [
          ['text', { value: 'Shop' }],
          ['count', { value: 0 }],
          ['nothing', { value: null }],
          ['list', { items: [{ value: 'a' }, { items: [{ value: false }] }] }],
          ['more', { items: [], inherit: true }],
          ['side', { definition: side, policy: { timeout: 2000 } }],
        ],
        cascaded: [['user', { expression: { source: '${user}' }, type: 'string', roles: ['a', 'b'] }]],
      },
    ]);
  });

  it('keeps the order of names that look like numbers, and a name that is declared again', () => {
    const definitions = read('json', '{ "definitions": { "b": {}, "404": {}, "__proto__": {}, "b": {} } }');
    expect(definitions.map(({ name }) => name)).to.deep.equal(['b', '404', '__proto__', 'b']);
  });

  it("takes the strings of an object for the author's, and __proto__ for a plain key", () => {
    const { value } = read('json', attribute('"x": { "value": { "__proto__": ["<b>"] } }'))[0].attributes.get('x');
    expect(Object.entries(value)).to.deep.equal([['__proto__', [new Authored('<b>')]]]);
  });

  it('gives each definition, attribute and item its line and column', () => {
    const [definition] = read('json', '{ "definitions": {\r\n  "a": { "attributes": {\n\t"l": [ 1 ] } } } }');
    const list = definition.attributes.get('l');
    const places = [definition, list, list.items[0]].map(({ position }) => `${position.line}:${position.column}`);
    expect(places).to.deep.equal(['2:3', '3:2', '3:9']);
  });

  itRefuses('json', 'DEFINITIONS_SYNTAX', [
    ['‸', 'Expected a value'],
    ['{ "definitions": {\n "a": {}\n ‸"b": {} } }', 'Expected ","'],
    ['{ "definitions": {} ‸', 'Expected "}"'],
    ['{ "definitions": {} } ‸{}', 'end of the file'],
    ["{ ‸'definitions': {} }", "'definitions'"],
    ['{ ‸/* open', 'never closed'],
    [file('{ "template": ‸"C:\\pages" }'), 'backslash'],
    [attribute('"x": ‸1e999'), 'too large'],
    [attribute('"x": ‸12345678901234567890'), 'in quotes'],
  ]);

  itRefuses('json', 'DEFINITION_INVALID', [
    ['‸[]', 'no "definitions"'],
    ['‸{ "home": { "template": "/a.html" } }', 'no "definitions"'],
    ['{ ‸"dfeinitions": {} }', '"dfeinitions"', 'Did you mean "definitions"?'],
    ['{ "definitions": {}, ‸"more": {} }', '"more"'],
    ['{ ‸"definitions": [] }', 'not a list'],
    ['{ "definitions": { ‸"": {} } }', 'empty name'],
    ['{ "definitions": { ‸"a": "/a.html" } }', '"template"'],
    [file('{ ‸"tempalte": "/a" }'), '"tempalte"', 'definition "a"', 'Did you mean "template"?'],
    [file('{ "template": "/a", ‸"template": "/b" }'), 'twice'],
    [file('{ ‸"extends": ["b"] }'), 'must be a string, not a list'],
    [file('{ ‸"timeout": null }'), 'a length of time'],
    [file('{ ‸"role": [1] }'), 'list of strings'],
    [file('{ "assets": [‸"/a.js"] }'), '"script"'],
    [file('{ "attributes": { "x": { "cascade": true } }, "cascaded": { ‸"x": 1 } }'), 'cascaded twice'],
    [attribute('"x": 1, ‸"x": 2'), 'twice'],
    [attribute('"x": { ‸"vlaue": 1 }'), 'Did you mean "value"?'],
    [attribute('"x": { ‸"cascade": "true" }'), 'true or false'],
    [attribute('"x": { ‸"inherit": true }'), 'no "items"'],
    [attribute('"x": { "items": [], ‸"value": 1 }'), 'cannot have "value"'],
    [attribute('"x": [{ ‸"cascade": true }]'), '"cascade"'],
  ]);
});

describe('definitions as plain objects', () => {
  const from = (input) => definitionsFrom(input, 'define()', { limits: DEFAULT_LIMITS });

  it('mean what their JSON does', () => {
    const input = { a: { template: '/a.html', role: undefined, attributes: { l: ['x', { value: 1, role: ['r'] }] } } };
    expect(meaningOf(from(input))).to.deep.equal(meaningOf(read('json', json(input))));
  });

  it("keep an application's object as data", () => {
    const value = { text: '<b>' };
    expect(from({ a: { attributes: { x: { value } } } })[0].attributes.get('x').value).to.equal(value);
  });

  it('name the definition that is wrong', () => {
    const { message } = errorOf(() => from({ a: { attributes: { x: new Date() } } }));
    expect(message).to.include('definition "a"').and.include('Date');
  });

  it('may not contain themselves', () => {
    const definition = { attributes: {} };
    definition.attributes.x = { definition };
    expect(errorOf(() => from({ a: definition })).code).to.equal('LIMIT_EXCEEDED');
  });
});
