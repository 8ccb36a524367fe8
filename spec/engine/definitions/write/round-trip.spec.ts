import { expect } from 'chai';
import fc from 'fast-check';
import { writeJson } from '../../../../lib/engine/definitions/write/json.js';
import { writeXml } from '../../../../lib/engine/definitions/write/xml.js';
import { validFile } from '../read/arbitraries.js';
import { CAMPAIGN, errorOf, inDefinition, json, meaningOf, read, xml } from '../read/support.js';

describe('the writers', function () {
  this.timeout(0);

  for (const [format, write] of Object.entries({ json: writeJson, xml: writeXml })) {
    it(`write ${format} that reads back the same`, () => {
      const check = (file) => {
        const definitions = read('json', JSON.stringify(file));
        expect(meaningOf(read(format, Buffer.from(write(definitions))))).to.deep.equal(meaningOf(definitions));
      };
      fc.assert(fc.property(validFile, check), CAMPAIGN);
    });
  }

  it('write the short forms of JSON', () => {
    const puts =
      '<put name="t" value="T" cascade="true"/><put name="b">B</put><putList name="l"><add value="1"/></putList>';
    expect(JSON.parse(writeJson(read('xml', inDefinition(puts))))).to.deep.equal({
      definitions: { a: { attributes: { b: 'B', l: ['1'], t: { value: 'T', cascade: true } } } },
    });
  });

  it("give a repeated name the first one's place and the last one's content", () => {
    const text = xml('<definition name="*" role="old"/><definition name="**"/><definition name="*" role="new"/>');
    const { definitions } = JSON.parse(writeJson(read('xml', text)));
    expect(Object.entries(definitions)).to.deep.equal([
      ['*', { role: 'new' }],
      ['**', {}],
    ]);
  });

  it('keep a repeated name whose first declaration holds a named definition', () => {
    const first = '<definition name="a"><put name="x"><definition name="inner"/></put></definition>';
    const definitions = read('xml', xml(`${first}<definition name="a"/>`));
    expect(meaningOf(read('json', writeJson(definitions)))).to.deep.equal(meaningOf(definitions));
  });

  it('declare the Tiles 3 DTD only where it covers the file', () => {
    const written = (definition) => writeXml(read('json', json({ a: definition })));
    expect(written({ attributes: { x: '<item cache="1">' } })).to.include('tiles-config_3_0.dtd');
    for (const more of [{ description: 'A' }, { cache: 1 }, { attributes: { x: 1 } }, { assets: [{ style: 's' }] }]) {
      expect(written(more)).not.to.include('DOCTYPE');
    }
  });

  it('refuse a character that XML cannot hold', () => {
    const error = errorOf(() => writeXml(read('json', json({ a: { attributes: { x: '\0' } } }))));
    expect(error).to.include({ code: 'UNSUPPORTED', file: '/tiles.json', line: 1 });
  });
});
