import { expect } from 'chai';
import { createResponder } from '../../../lib/adapters/fetch.js';
import { app } from '../../support/app.js';

const BODY = '<tiles:insertAttribute name="body"/>';
const FILES = { '/body.html': BODY, '/docs/intro.html': 'intro', '/docs/data.json': '{}', '/layout.txt2': BODY };

/** The page's text, 404, or the code of the error. */
async function outcomeOf(tiles, path, prefix = 'docs/') {
  try {
    const response = await createResponder(tiles).dispatch(new Request(`http://127.0.0.1${path}`), { prefix });
    return response ? await response.text() : 404;
  } catch (error) {
    return error.code;
  }
}

const withBody = (body) => ({ 'docs/**': { template: '/body.html', attributes: { body } } });
const OWN = { 'docs/**': { template: '/own.html', attributes: { page: '{1}', part: '/layout.html' } } };
const INTRO = { intro: { template: '/docs/intro.html' } };

describe('dispatch', () => {
  describe('gives 404 where the URL names', () => {
    for (const [what, definitions, files = {}, options = {}] of [
      ['a template', { 'docs/**': { template: '/docs/{1}.html' } }],
      ['an attribute', withBody('/docs/{1}.html')],
      ['a relative path', withBody({ value: 'docs/{1}.html', type: 'template' })],
      ['a path with a query', withBody('/docs/{1}.html?a=1')],
      ['a path by its whole name', withBody('/{0}.html')],
      ['a nested template', withBody({ definition: { template: '/docs/{1}.html' } })],
      ['a nested parent', { ...INTRO, ...withBody({ definition: { extends: '{1}' } }) }],
      ['a definition', { ...INTRO, ...withBody({ value: '{1}', type: 'definition' }) }],
      ['a parent', { ...INTRO, 'docs/**': { extends: '{1}' } }],
      ["a second pattern's file", { 'docs/**': { extends: 'page:{1}' }, 'page:**': { template: '/docs/{1}.html' } }],
      ['an expression', withBody({ expression: '/docs/${captures[1]}.html', type: 'template' })],
      ['an include', OWN, { '/own.html': '<jsp:include page="/docs/${captures[1]}.html"/>' }],
      ['an import', OWN, { '/own.html': '<c:import url="/docs/${captures[1]}.html"/>' }],
      [
        'an insert, through an attribute',
        OWN,
        { '/own.html': '<tiles:importAttribute/><tiles:insertTemplate template="/docs/${page}.html"/>' },
      ],
      [
        'an inserted definition',
        { ...INTRO, ...OWN },
        { '/own.html': '<tiles:insertDefinition name="${captures[1]}"/>' },
      ],
      [
        "FreeMarker's include",
        { 'docs/**': { template: '/own.ftl', attributes: { page: '{1}' } } },
        {
          '/own.ftl': '<@tiles.importAttribute name="page"/><#include "/docs/" + page + ".ftl">',
          '/docs/intro.ftl': 'intro',
        },
      ],
      [
        'one of several options',
        { 'docs/**': { template: '/{options[folders]}/{1}.html', attributes: { folders: ['new', 'docs'] } } },
      ],
      [
        "a preparer's path",
        { 'docs/**': { template: '/body.html', preparer: 'choose' } },
        {},
        {
          preparers: {
            choose: (tile) => tile.attributes.put('body', `/docs/${tile.captures[1]}.html`, { type: 'template' }),
          },
        },
      ],
    ])
      it(`${what} that is missing`, async () => {
        const tiles = app({ ...FILES, ...files }, definitions, options);
        expect(await outcomeOf(tiles, '/intro')).to.equal('intro');
        for (const path of ['/gone', '/a/b', '/v1.2', '/---', '/docs', '/%7Boptions%5Bx%5D%7D'])
          expect(await outcomeOf(tiles, path), path).to.equal(404);
      });

    it('a file that is no template', async () => {
      expect(await outcomeOf(app(FILES, withBody('/docs/{1}')), '/data.json')).to.equal(404);
    });

    it('part of a file name', async () => {
      const tiles = app(FILES, { 'docs/item*': { template: '/docs/in{1}Body.html' } });
      for (const path of ['/item42', '/item']) expect(await outcomeOf(tiles, path), path).to.equal(404);
    });
  });

  describe('fails, whatever the URL, for', () => {
    const PATHS = ['/intro', '/lay', '/layout', '/layout.html', '/html', '/---'];
    for (const [what, code, definitions, own = ''] of [
      ['a missing layout', 'TEMPLATE_NOT_FOUND', { 'docs/**': { template: '/layout.html', attributes: { b: '{1}' } } }],
      ['a refused layout', 'PATH_REFUSED', { 'docs/**': { template: '/layout.txt2' } }],
      ['a layout outside the root', 'PATH_REFUSED', { 'docs/**': { template: '/../layout.html' } }],
      ['a missing parent', 'PARENT_NOT_FOUND', { 'docs/**': { extends: 'layout' } }],
      ['a missing nested parent', 'PARENT_NOT_FOUND', withBody({ definition: { extends: 'layout', role: 'x{1}' } })],
      ['a missing attribute file', 'TEMPLATE_NOT_FOUND', withBody('/layout.html')],
      ['a missing definition', 'DEFINITION_NOT_FOUND', withBody({ value: 'layout', type: 'definition' })],
      ['a missing include', 'TEMPLATE_NOT_FOUND', OWN, '<jsp:include page="/layout.html"/>'],
      ['a missing import', 'TEMPLATE_NOT_FOUND', OWN, '<c:import url="/layout.html"/>'],
      ['a missing static include', 'TEMPLATE_NOT_FOUND', OWN, '<%@ include file="/layout.html" %>'],
      ['a missing insert', 'TEMPLATE_NOT_FOUND', OWN, '<tiles:insertTemplate template="/layout.html"/>'],
      ['a missing inserted definition', 'DEFINITION_NOT_FOUND', OWN, '<tiles:insertDefinition name="layout"/>'],
      [
        "an attribute's missing include",
        'TEMPLATE_NOT_FOUND',
        OWN,
        '<tiles:importAttribute/><jsp:include page="${part}"/>',
      ],
      [
        'a file that a tile of another pattern lacks',
        'TEMPLATE_NOT_FOUND',
        { ...withBody('widget.out'), 'widget.*': { template: '/widgets/{1}.html' } },
      ],
      ['a layout that the prefix names', 'TEMPLATE_NOT_FOUND', { '*/*': { template: '/layouts/{1}.html' } }],
    ])
      it(what, async () => {
        const tiles = app({ ...FILES, '/own.html': own }, definitions);
        for (const path of PATHS) expect(await outcomeOf(tiles, path), path).to.equal(code);
      });

    it('a page that exists, and includes a file that does not', async () => {
      const files = { ...FILES, '/docs/intro.html': '<jsp:include page="/parts/intro.html"/>' };
      expect(await outcomeOf(app(files, withBody('/docs/{1}.html')), '/intro')).to.equal('TEMPLATE_NOT_FOUND');
    });
  });

  describe('with a bundle whose errors do not say what is missing', () => {
    function older(tiles) {
      const render = (...args) =>
        tiles.render(...args).catch(({ code, chain }) => Promise.reject(Object.assign(new Error(), { code, chain })));
      return { ...tiles, render };
    }

    it('gives 404 for a missing page', async () => {
      for (const definitions of [withBody('/docs/{1}.html'), { 'docs/*': { template: '/docs/{1}.html' } }])
        expect(await outcomeOf(older(app(FILES, definitions)), '/gone')).to.equal(404);
    });

    it('fails for a missing layout', async () => {
      const tiles = older(app(FILES, { 'docs/*': { template: '/layout.html' } }));
      expect(await outcomeOf(tiles, '/lay')).to.equal('TEMPLATE_NOT_FOUND');
    });
  });
});
