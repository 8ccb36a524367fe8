import { expect } from 'chai';
import { applyCaptures } from '../../../lib/engine/definitions/placeholders.js';
import { Authored, Mixed } from '../../../lib/engine/model/markup.js';
import { declare, text } from './declare.js';

const captures = { 0: 'name', 1: 'x', 2: '{1}', 3: '', 4: 'a,b', id: '7' };
const fill = (attribute, name = 'a') =>
  [...applyCaptures(declare('*', undefined, { [name]: attribute }), captures).attributes][0];

describe('placeholders', () => {
  it("keeps a capture apart from the author's text", () => {
    const [, { value }] = fill(text('/pages/{1}.jsp'));
    expect(value).to.be.instanceOf(Mixed);
    expect(value.mixedParts).to.eql([new Authored('/pages/'), 'x', new Authored('.jsp')]);
  });

  it('replaces in one pass, and leaves other braces', () => {
    expect(String(fill(text("{2} {01} {id} {9} {constructor} it's {{1}}"))[1].value)).to.equal(
      "{1} x 7 {9} {constructor} it's {x}",
    );
  });

  it('marks exactly the attributes that change', () => {
    const plain = text('{9}', {
      roles: ['r'],
      items: [text('a')],
      expression: { source: '${a}' },
      definition: declare('n'),
    });
    expect(fill(plain)[1]).to.equal(plain);
    expect(fill(plain, 'a{1}')).to.eql(['ax', { ...plain, captures }]);
    expect(fill({ expression: { source: '${a[{1}]}' } })[1]).to.deep.include({
      expression: { source: '${a[{1}]}', captures },
      captures,
    });
  });

  it('reaches beans, policies, assets and nested definitions', () => {
    const nested = declare(
      undefined,
      'p.{1}',
      { bean: { value: { link: new Authored('/{1}') } } },
      { assets: [{ slot: 's', value: new Authored('{1}.js') }] },
    );
    const [, { definition, policy, type }] = fill({
      definition: nested,
      type: 't{1}',
      policy: { fallback: text('f{1}') },
    });
    const found = [
      definition.extends,
      definition.attributes.get('bean').value.link,
      definition.assets[0].value,
      policy.fallback.value,
      type,
    ];
    expect(found.map(String)).to.eql(['p.x', '/x', 'x.js', 'fx', 'tx']);
  });

  it('neither adds nor removes a role', () => {
    expect(fill(text('', { roles: ['{3}', '{4}'] }))[1].roles).to.eql(['{3}', 'a,b']);
  });
});
