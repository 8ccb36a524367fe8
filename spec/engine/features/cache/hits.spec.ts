import { expect } from 'chai';
import { createContainer, html } from '../../../../lib/index.js';
import { app, turn } from '../../../support/app.js';
import { readSuites, renderCase } from '../../../support/suites.js';
import { compareWithUncached, set, TILE } from './support.js';

describe('a hit', () => {
  const EFFECTS = {
    'sets the variables that the tile set': {
      tile: set('v', '<b>${1}</b>') + set('w', '${[1, 2]}', 'session'),
      after: '${v}${w}',
      page: '<b>1</b>[1, 2]',
    },
    'sets a variable to a body': {
      tile: '<c:set var="v" scope="request"> <b>${1}</b> </c:set>',
      after: '${v}',
      page: '<b>1</b>',
    },
    'removes those that it removed': {
      tile: '<c:remove var="v"/>',
      model: () => ({ v: 'x' }),
      after: '(${v})',
      page: '()',
    },
    'sets what its preparer set': {
      preparer: ({ model }) => void Object.assign(model, { title: html`<i>${'&'}</i>`, rows: [{ at: new Date(0) }] }),
      after: '${title}${rows[0].at.time}',
      page: '<i>&amp;</i>0',
    },
    'sets the locale that it set': {
      tile: '<fmt:setLocale value="fr" scope="request"/>',
      after: '<fmt:message key="hi"/>',
      page: 'Bonjour',
    },
    'declares the definitions that it declared': {
      tile: '<tiles:definition name="late" template="/b.html"><tiles:putAttribute name="b" value="<b>"/></tiles:definition>',
      files: { '/b.html': '<tiles:insertAttribute name="b"/>' },
      after: '<tiles:insertDefinition name="late"/>',
      page: '<b>',
    },
    'does not depend on a variable that the tile sets before reading it': {
      layout: set('v', '${param.utm}') + TILE,
      tile: `${set('v', 'own')}\${v}`,
      page: 'own',
    },
    'does not depend on what a load after it reads': {
      preparer: { load: turn },
      after: '<tiles:insertTemplate template="/tile.html" preparer="later"/>',
      options: { preparers: { later: { load: ({ user }) => ({ user }) } } },
      page: '',
    },
  };
  for (const [what, { after, page, ...settings }] of Object.entries(EFFECTS)) {
    it(what, async () => {
      const { pages, runs, errors } = await compareWithUncached({ layout: TILE + after, ...settings });
      expect([pages[3], runs, errors]).to.eql([page, 1, []]);
    });
  }

  it("confines an author's text as a miss does, also inside another cached tile", async () => {
    const { pages } = await compareWithUncached({
      tile: '<tiles:insertTemplate template="/inner.html" CACHE/>',
      files: { '/inner.html': `<c:set var="t" value='a"b'/><p title="\${t}">` },
    });
    expect(pages[3]).to.equal('<p title="a&#034;b">');
  });

  it('tells getAsString from insertAttribute', () => {
    const tiles = app(
      { '/page.html': '<tiles:getAsString name="a"/> <tiles:insertAttribute name="a"/>', '/a.html': 'A' },
      { page: { template: '/page.html', attributes: { a: { value: '/a.html', cache: '1m' } } } },
    );
    expect(tiles.renderSync('page')).to.equal('/a.html A');
  });
});

describe('the pages of the conformance suites are the same as cached tiles', () => {
  for (const { name, cases, options } of readSuites().filter((suite) => suite.cases.some(({ template }) => template))) {
    it(name, async () => {
      const { loader } = options;
      const wrapper = (cache) => {
        const inner = `<tiles:insertTemplate template="\${param.tile}" ${cache}/>`;
        return { '/inner.html': inner, '/outer.html': `<tiles:insertTemplate template="/inner.html" ${cache}/>` };
      };
      const [cached, plain] = ['cache="1m" cacheKey="${param.case}"', ''].map(wrapper).map((files) =>
        createContainer({
          ...options,
          loader: { ...loader, read: (path) => files[path] ?? loader.read(path) },
          onError() {},
        }),
      );
      for (const [index, spec] of cases.entries()) {
        if (!spec.template) continue;
        const params = { ...spec.params, tile: spec.template, case: String(index) };
        const show = (tiles) =>
          renderCase(tiles, { ...spec, template: '/outer.html', params }).catch(({ code }) => code);
        const expected = await show(plain);
        expect([await show(cached), await show(cached)], spec.name).to.eql([expected, expected]);
      }
    });
  }
});
