import { expect } from 'chai';
import { errorOf, inDefinition, itRefuses, json, read, xml } from './support.js';

const withEntities = (declarations, body) => `<!DOCTYPE tiles-definitions [${declarations}]>${body}`;
const repeat = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('');
const laughs = (seed, levels, width = 10) =>
  `<!ENTITY e0 "${seed}">${repeat(levels, (n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(width)}">`)}`;
const xmlLists = (depth) => inDefinition('<putList name="l">'.repeat(depth) + '</putList>'.repeat(depth));
const jsonLists = (depth) => `{"definitions":{"a":{"attributes":{"l":${'['.repeat(depth)}${']'.repeat(depth)}}}}}`;

describe('entities', () => {
  it('stand for text, other entities and elements', () => {
    const declarations = `
      <!-- ]> --> <!ENTITY shop 'The "A&amp;B" &kind;'> <!ENTITY kind "shop"> <!ENTITY kind "ignored">
      <!ENTITY common "<put name='y' value='&kind;'/>"> <!ELEMENT put ANY>`;
    const text = withEntities(declarations, inDefinition('<put name="x" value="&shop;!"/>\n &common;'));
    const { attributes } = read('xml', text)[0];
    expect([...attributes.values()].map(({ value }) => String(value))).to.deep.equal(['The "A&B" shop!', 'shop']);
    expect(attributes.get('y').position).to.include({ line: 4, column: 2 });
  });

  itRefuses('xml', 'DEFINITIONS_SYNTAX', [
    [withEntities('<!ENTITY more SYSTEM "more.xml">', xml('‸&more;')), '&more;', 'never read'],
    [withEntities('<!ENTITY % more SYSTEM "more.dtd">‸%more;', xml('')), 'parameter entities'],
    [withEntities('‸<!ATTLIST put cascade CDATA "true">', xml('')), 'attribute defaults'],
    [withEntities('<!ENTITY a "&b;"><!ENTITY b "&a;">', xml('‸&a;')), 'contains itself'],
    [withEntities('<!ENTITY shop "x">', xml('‸&shpo;')), 'Did you mean "shop"?'],
    [withEntities('<!ENTITY b "<b>">', xml('<definition name="‸&b;"/>')), 'in an attribute'],
  ]);
});

describe('the limits of a definitions file', () => {
  for (const [title, format, text, limit] of [
    ['a billion laughs', 'xml', withEntities(laughs('lol', 9), xml('<definition name="&e9;"/>')), 'fileSize'],
    [
      'a long entity used often',
      'xml',
      withEntities(laughs('x'.repeat(1e5), 0), inDefinition('&e0;'.repeat(200))),
      'fileSize',
    ],
    ['a million tags from entities', 'xml', withEntities(laughs('<a/>', 6), xml('&e6;')), 'fileSize'],
    ['a million references from entities', 'xml', withEntities(laughs('&lt;', 6), xml('&e6;')), 'fileSize'],
    ['a long chain of entities', 'xml', withEntities(laughs('', 2e4, 1), xml('&e20000;')), 'nesting'],
    ['deep elements', 'xml', xmlLists(5e4), 'nesting'],
    ['deep lists', 'json', jsonLists(5e4), 'nesting'],
    ['deep JSON in XML', 'xml', inDefinition(`<put name="x" json="${'['.repeat(5e4)}"/>`), 'nesting'],
    ['a long name', 'xml', xml(`<definition name="${'x'.repeat(2049)}"/>`), 'nameLength'],
    ['a long name', 'json', json({ ['x'.repeat(2049)]: {} }), 'nameLength'],
    ['a large file', 'json', new Uint8Array(2 ** 24 + 1), 'fileSize'],
  ]) {
    it(`refuse ${title} in ${format}`, () => {
      const error = errorOf(() => read(format, text));
      expect(error).to.include({ code: 'LIMIT_EXCEEDED', file: `/tiles.${format}`, line: 1 });
      expect(error.message).to.include(`limits.${limit}`);
    });
  }

  it('count the same nesting in both formats, and can be raised', () => {
    for (const [format, lists] of Object.entries({ xml: xmlLists, json: jsonLists })) {
      expect(read(format, lists(98))).to.have.length(1);
      expect(errorOf(() => read(format, lists(99))).code).to.equal('LIMIT_EXCEEDED');
      expect(read(format, lists(300), { limits: { nesting: 302 } })).to.have.length(1);
    }
  });
});
