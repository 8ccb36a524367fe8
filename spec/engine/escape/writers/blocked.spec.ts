import { expect } from 'chai';
import { html } from '../../../../lib/index.js';
import { BLOCKED, reporting } from './support.js';

const LINK = '<a href="${u}">';
const insert = (puts) => `<tiles:insertTemplate template="/layout.html">${puts}</tiles:insertTemplate>`;

describe('a blocked value', () => {
  /** The files of a page, and where its reports point. */
  const ROUTES = {
    'in a template': [{ '/page.html': `${LINK}\n ${LINK}` }, ['/page.html:1:10', '/page.html:2:11']],
    'in a loop': [{ '/page.html': `<c:forEach begin="1" end="3">\n${LINK}</c:forEach>` }, ['/page.html:2:10']],
    'in a tile that is used twice': [
      { '/page.html': insert('') + insert(''), '/layout.html': LINK },
      ['/layout.html:1:10'],
    ],
    "in a put's body": [
      {
        '/page.html': insert(`<tiles:putAttribute name="a">\n${LINK}\n${LINK}</tiles:putAttribute>`),
        '/layout.html': '<tiles:insertAttribute name="a"/>',
      },
      ['/page.html:2:10', '/page.html:3:10'],
    ],
    'in a macro': [
      { '/page.html': '<jsp:include page="/a.ftl"/>', '/a.ftl': `<#macro a>\n${LINK}</#macro><@a/><@a/>` },
      ['/a.ftl:2:10'],
    ],
    'in a cached tile': [
      { '/page.html': '<tiles:insertTemplate template="/layout.html" cache="1m"/>', '/layout.html': LINK },
      ['/layout.html:1:10'],
    ],
    'in an asset': [{ '/page.html': '\n<tiles:asset script="${u}"/>' }, ['/page.html:2:1']],
    'from c:url': [{ '/page.html': '<a href="<c:url value="${u}"/>">' }, ['/page.html:1:10']],
    'in html``': [{ '/page.html': '\n${link}' }, ['/page.html:2:1']],
  };
  const model = { u: 'myapp://secret', link: html`<a href="${'myapp://secret'}"></a>` };

  for (const [name, [files, positions]] of Object.entries(ROUTES)) {
    it(`${name} is reported once, where it is written`, async () => {
      for (const inline of [true, false]) {
        const { tiles, reports } = reporting(files, undefined, { inline });
        for (let round = 0; round < 2; round++)
          expect(await tiles.renderTemplate('/page.html', model)).to.include(BLOCKED);
        expect(reports.map(({ file, line, column }) => `${file}:${line}:${column}`)).to.eql(positions);
        expect(reports[0].code).to.equal('VALUE_BLOCKED');
        expect(reports[0].message).to.include('"myapp:"').and.include('urlSchemes').and.not.include('secret');
      }
    });

    it(`${name} passes once its scheme is in urlSchemes`, async () => {
      const { tiles, reports } = reporting(files, undefined, { urlSchemes: ['myapp'] });
      expect(await tiles.renderTemplate('/page.html', model))
        .to.include('myapp://secret')
        .and.not.include(BLOCKED);
      expect(reports).to.eql([]);
    });
  }

  it("is reported from another engine's insert, and from html`` that the engine prints", () => {
    const definitions = { home: { template: '/page.ejs', attributes: { a: { expression: '${u}' } } } };
    for (const [source, given] of [
      [`<a href="<%- insertAttribute('a') %>">`, { u: model.u }],
      ['<%- link %>', model],
    ]) {
      const { tiles, reports } = reporting({ '/page.ejs': source }, definitions);
      expect(tiles.renderSync('home', given)).to.include(BLOCKED);
      expect(reports.map(({ code }) => code)).to.eql(['VALUE_BLOCKED']);
      expect(reports[0].line).to.be.a('number');
      const allowing = reporting({ '/page.ejs': source }, definitions, { urlSchemes: ['myapp'] });
      expect(allowing.tiles.renderSync('home', given)).to.include('myapp://secret');
    }
  });

  it('is reported to each container, and is given no remedy that would be refused', () => {
    for (let count = 0; count < 2; count++) {
      const { tiles, reports } = reporting({ '/page.html': LINK });
      tiles.renderTemplateSync('/page.html', { u: 'javascript:run()' });
      expect(reports.map(({ hint }) => hint.includes('urlSchemes'))).to.eql([false]);
    }
  });
});
