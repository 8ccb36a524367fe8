import { expect } from 'chai';
import { inDefinition, itRefuses, json, meaningOf, read, xml } from './support.js';

const doctype = (version) =>
  `<!DOCTYPE tiles-definitions PUBLIC "-//Apache Software Foundation//DTD Tiles Configuration ${version}//EN"
    "http://tiles.invalid/tiles-config_${version.replace('.', '_')}.dtd">`;
const expectSame = (text, definitions) =>
  expect(meaningOf(read('xml', text))).to.deep.equal(meaningOf(read('json', json(definitions))));
const valueOf = (put) => String(read('xml', inDefinition(put))[0].attributes.get('x').value);

describe('the XML reader', () => {
  for (const version of ['1.1', '1.3', '1.4']) {
    it(`reads Tiles ${version}`, () => {
      const body = `
        <definition id="d1" name="a" path="/a.jsp" controllerClass="shop.Menu" role="admin, staff">
          <icon><small-icon>s.gif</small-icon><large-icon>l.gif</large-icon></icon>
          <display-name>A</display-name>
          <description> The first </description>
          <put name="direct" content="/x" direct="true"/>
          <put name="indirect" value="/x" direct="false"/>
          <put name="page" value="x" type="page"/>
          <put name="body" type="string">
            Some text
          </put>
          <putList name="menu">
            <add value="one" type="definition"/><add>two</add>
            <item value="Home" link="/" icon="h.gif" tooltip="Go" classtype="shop.Item"/>
            <bean classtype="shop.Item"><set-property property="size" value="007"/></bean>
            <putList name="inner"><add content="three"/></putList>
          </putList>
        </definition>
        <definition name="b" extends="a" page="/b.jsp" controllerUrl="/menu.do"/>`;
      expectSame(doctype(version) + xml(body), {
        a: {
          template: '/a.jsp',
          preparer: 'shop.Menu',
          role: ['admin', 'staff'],
          description: 'The first',
          attributes: {
            direct: { value: '/x', type: 'string' },
            indirect: '/x',
            page: { value: 'x', type: 'template' },
            body: { value: 'Some text', type: 'string' },
            menu: [
              { value: 'one', type: 'definition' },
              'two',
              { value: { value: 'Home', link: '/', icon: 'h.gif', tooltip: 'Go' } },
              { value: { size: '007' } },
              ['three'],
            ],
          },
        },
        b: { extends: 'a', template: '/b.jsp', preparer: '/menu.do' },
      });
    });
  }

  it('reads the root element of the first Tiles', () => {
    expectSame('<component-definitions><definition name="a"/></component-definitions>', { a: {} });
  });

  it('reads Tiles 2.0', () => {
    const body = `<definition name="a" template="/a.jsp" preparer="menu">
      <put-attribute name="x" type="object" role="admin"><![CDATA[<b>&amp;</b>]]></put-attribute>
      <put-list-attribute name="l" role="staff">
        <add-attribute>one</add-attribute><item value="Home" link="/"/>
        <add-list-attribute role="admin"><add-attribute value="two"/></add-list-attribute>
      </put-list-attribute></definition>`;
    const items = ['one', { value: { value: 'Home', link: '/' } }, { items: ['two'], role: 'admin' }];
    const attributes = { x: { value: '<b>&amp;</b>', type: 'object', role: 'admin' }, l: { items, role: 'staff' } };
    expectSame(doctype('2.0') + xml(body), { a: { template: '/a.jsp', preparer: 'menu', attributes } });
  });

  for (const version of ['2.1', '3.0', undefined]) {
    it(`reads Tiles ${version ?? 'with no DOCTYPE'}`, () => {
      const body = `<definition name="a/*" templateExpression="\${layout}" templateType="freemarker">
        <put-attribute name="x" expression="MVEL:user" cascade="true"/>
        <put-attribute name="side"><definition extends="b"><put-attribute name="y" value="{1}"/></definition></put-attribute>
        <put-list-attribute name="l" inherit="true" cascade="true">
          <add-attribute><definition name="c" template="/c.jsp"/></add-attribute>
        </put-list-attribute></definition>`;
      const attributes = {
        x: { expression: 'MVEL:user', cascade: true },
        side: { definition: { extends: 'b', attributes: { y: '{1}' } } },
        l: { items: [{ definition: { name: 'c', template: '/c.jsp' } }], inherit: true, cascade: true },
      };
      expectSame((version ? doctype(version) : '') + xml(body), {
        'a/*': { templateExpression: '${layout}', templateType: 'freemarker', attributes },
      });
    });
  }

  it('reads what Tilework adds', () => {
    const body = `<definition name="a" contentType="text/plain" cache="5m" cacheKey="\${id}">
      <put-attribute name="x" json='{"n": [1, true]}' timeout="2s" fallback="Later"/>
      <asset script="/a.js"/><asset slot="end"><![CDATA[<hr>]]></asset></definition>`;
    const attributes = { x: { value: { n: [1, true] }, timeout: 2000, fallback: 'Later' } };
    const assets = [{ script: '/a.js' }, { slot: 'end', markup: '<hr>' }];
    expectSame(xml(body), { a: { contentType: 'text/plain', cache: 300000, cacheKey: '${id}', attributes, assets } });
  });

  for (const [written, value] of [
    ['value="  padded "/>', '  padded '],
    ['value="007"/>', '007'],
    ['value="1e3"/>', '1e3'],
    ['>007</put>', '007'],
    ['value=""/>', ''],
    ['value="&#65;&#x42;&#x1F600;"/>', 'AB😀'],
    ['>&#65; &lt; &#66;</put>', 'A < B'],
    ['value="&amp;lt; &amp;#65; &quot;&apos;"/>', `&lt; &#65; "'`],
    ['value="a\tb\nc\r\nd\re"/>', 'a b c d e'],
    ['value="a&#9;b&#10;c&#13;"/>', 'a\tb\nc\r'],
    [`value='"a" > b/'/>`, '"a" > b/'],
    ['>a\r\nb</put>', 'a\nb'],
    ['> \u00a0a\u00a0 </put>', '\u00a0a\u00a0'],
    ['>a<!-- <b> --> <?pi x?>b<![CDATA[ ]]]]><![CDATA[> &lt;]]></put>', 'a b ]]> &lt;'],
  ]) {
    it(`reads ${JSON.stringify(written)} as ${JSON.stringify(value)}`, () => {
      expect(valueOf(`<put name="x" ${written}`)).to.equal(value);
    });
  }

  it('gives each element its line and column, whatever ends the lines', () => {
    for (const end of ['\n', '\r\n', '\r']) {
      const lines = ['<!-- <x> é -->', '  <definition name="a">', '\t<putList name="l"> <add value="1"/></putList>'];
      const [definition] = read('xml', xml(`${lines.join(end)}</definition>`));
      const list = definition.attributes.get('l');
      const places = [definition, list, list.items[0]].map(({ position }) => `${position.line}:${position.column}`);
      expect(places).to.deep.equal(['2:3', '3:2', '3:21']);
    }
  });

  it('keeps one name both local and cascaded, and lets the last put of a name win', () => {
    const puts = '<put name="x" value="1"/><put name="x" value="2" cascade="true"/><put name="x" value="3"/>';
    expectSame(inDefinition(puts), { a: { attributes: { x: '3' }, cascaded: { x: '2' } } });
  });

  it('reports all the errors that leave the rest readable', () => {
    const errors = [];
    const body = '<definition/><defintion/><definition name="a" rol="x"><put name="x" cascade="1"/></definition>';
    const definitions = read('xml', xml(body), { onError: (error) => errors.push(error.code) });
    expect(errors).to.deep.equal(Array(4).fill('DEFINITION_INVALID'));
    expect(definitions.map(({ name }) => name)).to.deep.equal(['a']);
  });

  itRefuses('xml', 'DEFINITIONS_SYNTAX', [
    ['‸', 'no <tiles-definitions>'],
    ['\n‸{ "definitions": {} }', '.json'],
    [xml('\n<definition name="a">\r\n‸</definitoin>'), 'Expected </definition>', 'line 2'],
    ['<tiles-definitions>\n ‸<definition name="a">', 'never closed'],
    [`${xml('')}‸<definition name="a"/>`, 'outside the root'],
    [`${xml('')}\n‸stray`, 'outside the root'],
    [xml('<definition name="a" ‸name="b"/>'), '"name" twice'],
    [xml('<definition ‸name=a/>'), 'in quotes'],
    [xml('<definition ‸name=“a”/>'), 'in quotes'],
    [xml('<definition name="a"‸role="b"/>'), 'a space'],
    [xml('<definition ‸name="a/>'), 'closing quote'],
    [xml('<definition name="a" ‸'), 'not closed'],
    [xml('‸<!-- open'), '-->'],
    [inDefinition('<put name="x" value="R‸&D"/>'), '&amp;'],
    [inDefinition('<put name="x" value="‸&nbsp;"/>'), '&amp;nbsp;'],
    [inDefinition('<put name="x">‸&#0;</put>'), 'not a character'],
    [inDefinition('‸<put name="x" json="{"/>'), 'Invalid JSON'],
  ]);

  itRefuses('xml', 'DEFINITION_INVALID', [
    ['‸<tile-definitions/>', 'Did you mean "tiles-definitions"?'],
    ['‸<web-app/>', '<web-app>', 'leave it out'],
    [xml('‸<Definition name="a"/>'), '<Definition>', 'Did you mean "definition"?'],
    [xml('‸<definition name="a" extend="b"/>'), '"extend"', 'Did you mean "extends"?'],
    [xml('‸<definition name="a" __proto__="b"/>'), '"__proto__"', 'It can have: name, extends'],
    [xml('‸<constructor/>'), '<constructor>'],
    [xml('‸<definition template="/a"/>'), 'needs the attribute "name"'],
    [xml('‸<definition name="a" template="/a" path="/b"/>'), 'both "template" and "path"'],
    [xml('‸<definition name="a" cache="soon"/>'), '"soon"'],
    [xml('‸<definition name="a">stray</definition>'), '"stray"'],
    [inDefinition('\n‸<put-atribute name="x"/>'), '<put-atribute>', 'Did you mean "put-attribute"?'],
    [inDefinition('‸<put-attribute value="x"/>'), 'needs the attribute "name"'],
    [inDefinition('‸<put-attribute name="x" cascade="yes"/>'), 'true or false, not "yes"'],
    [inDefinition('‸<put name="x" value="a">b</put>'), 'both text and "value"'],
    [inDefinition('<put name="x">‸<b>bold</b></put>'), 'CDATA'],
    [inDefinition('<put name="x"><definition/>‸<definition/></put>'), 'only one definition'],
    [inDefinition('<putList name="l">‸<put name="x"/></putList>'), 'cannot hold <put>'],
    [inDefinition('<putList name="l">‸<putList inherit="true"/></putList>'), '"inherit"'],
    [inDefinition('<putList name="l"><bean>‸<set-property property="p"/></bean></putList>'), '"value"'],
    [inDefinition('‸<asset script="/a.js" style="/a.css"/>'), 'exactly one'],
  ]);
});
