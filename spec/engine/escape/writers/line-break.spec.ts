import { expect } from 'chai';
import { page } from '../../../support/app.js';
import { becomes, passes, written } from './support.js';

describe('a line break that begins data', () => {
  for (const name of ['textarea', 'pre', 'LISTING']) {
    it(`is doubled where <${name}> would drop it`, () => {
      for (const text of ['\na', '\r\na', '\ra']) becomes(`<${name} title="a>b">§</${name}>`, text, `\n${text}`);
      passes(`<${name}>§</${name}>`, 'a\n');
      passes(`<${name}>\n§</${name}>`, '\na');
      expect(written(`<${name}>§§</${name}>`, ['', '\na']).texts.join('')).to.equal('\n\na');
      expect(written(`<${name}>§§</${name}>`, ['>', '\na']).texts.join('')).to.equal('>\na');
    });
  }

  it('is doubled after a tag that writes nothing, and only once', () => {
    const source =
      '<pre><c:set var="a" value="1"/><c:if test="${on}"><b></c:if><c:forEach items="${all}" var="t">${t}</c:forEach>';
    expect(page(source, { all: ['\na', '\nb'] })).to.equal('<pre>\n\na\nb');
    expect(page(source, { all: ['\na'], on: true })).to.equal('<pre><b>\na');
  });

  it('is doubled in a tile and through c:out', () => {
    const insert = '<tiles:insertAttribute name="none" defaultValue="${t}"/>';
    for (const inline of [true, false]) {
      for (const body of [insert, `\${none}${insert}`, '<c:out value="${t}"/>', '${fn:escapeXml(t)}']) {
        expect(page(`<pre>${body}</pre>`, { t: '\na' }, {}, { inline })).to.equal('<pre>\n\na</pre>');
      }
    }
  });

  it('is left alone with compat, and in other elements', () => {
    expect(page('<textarea>${t}', { t: '\na' }, {}, { compat: true })).to.equal('<textarea>\na');
    for (const source of ['<p>§', '<pre><code>§', '<pre></pre>§', '<svg><textarea>§']) passes(source, '\na');
  });
});
