import { expect } from 'chai';
import { createContainer, memoryLoader } from '../../../lib/index.js';
import { app, failureOf } from '../../support/app.js';

const FILES = {
  '/part.ftl': 'plain',
  '/part_en.ftl': 'en',
  '/part_de.ftl': 'de',
  '/part_zh_TW.ftl': 'tw',
  '/only_en_US.ftl': 'us',
  '/outer.ftl': '<#include "part.ftl">',
};

const render = (source, files = {}, renderOptions = {}) =>
  app({ ...FILES, '/page.ftl': source, ...files }).renderTemplateSync('/page.ftl', {}, renderOptions);

describe("FreeMarker's localised look-up", () => {
  for (const inline of [true, false]) {
    it(`finds the template of a definition and of an attribute, ${inline ? 'with' : 'without'} the inliner`, () => {
      const files = { ...FILES, '/layout.html': '<tiles:insertAttribute name="a"/> <tiles:insertAttribute name="b"/>' };
      const definitions = {
        part: { template: '/part.ftl' },
        only: { template: '/only.ftl' },
        both: { template: '/layout.html', attributes: { a: '/part.ftl', b: '/only.ftl' } },
      };
      const tiles = app(files, definitions, { inline });
      expect(['part', 'only', 'both'].map((name) => tiles.renderSync(name))).to.deep.equal(['en', 'us', 'en us']);
    });
  }

  it('follows the visitor only where the template says so', () => {
    expect(render('<#include "part.ftl">', {}, { locale: 'de' })).to.equal('en');
    const pages = { 'de-AT': 'de', 'zh-Hant-TW': 'tw', it: 'plain', '': 'en' };
    for (const target of ['"part.ftl"', '"par" + "t.ftl"', '"out" + "er.ftl"']) {
      for (const [locale, page] of Object.entries(pages))
        expect(render(`<#setting locale=.locale><#include ${target}>`, {}, { locale }), target + locale).to.equal(page);
    }
  });

  it('reads no file for a new locale', () => {
    const source = '<#setting locale=.locale><#include "part.ftl"><#include "par" + "t.ftl">';
    const memory = memoryLoader({ ...FILES, '/page.ftl': source });
    const asked = [];
    const loader = {
      list: () => (asked.push('list'), memory.list()),
      read: (path) => (asked.push(path), memory.read(path)),
    };
    const tiles = createContainer({ loader });
    tiles.renderTemplateSync('/page.ftl', {}, { locale: 'it' });
    asked.length = 0;
    for (const locale of ['fr', 'xx-YY', '../../x', 'pt-BR-abcde'])
      tiles.renderTemplateSync('/page.ftl', {}, { locale });
    expect(asked.filter((path) => path !== '/part_en.ftl')).to.deep.equal([]);
  });

  it('names the locale for which there is no file', async () => {
    const error = await failureOf(() => render('<#setting locale="de">\n<#include "only.ftl">'));
    expect(error).to.include({ code: 'TEMPLATE_NOT_FOUND', file: '/page.ftl', line: 2 });
    expect(error.message).to.include('/only.ftl for the locale "de"');
  });

  for (const broken of ['\n<#if>', '\n${a?nothing}']) {
    it(`fails for ${broken.trim()} in a variant only under its locale`, async () => {
      const run = (locale) => render(`<#setting locale="${locale}"><#include "part.ftl">`, { '/part_de.ftl': broken });
      expect(run('it')).to.equal('plain');
      expect(await failureOf(() => run('de'))).to.include({ file: '/part_de.ftl', line: 2 });
    });
  }

  it('reports a fault of a library that several variants import', async () => {
    const importing = '<#import "lib.ftl" as lib>';
    const files = { '/part_de.ftl': importing, '/part_en.ftl': importing, '/lib.ftl': '${a?nothing}' };
    expect(await failureOf(() => render('<#include "part.ftl">', files))).to.include({ file: '/lib.ftl' });
  });

  it('takes no other ending for a locale', () => {
    const files = { '/link.ftl': '<a>', '/link_row.ftl': '<a href="' };
    expect(render('<#include "link.ftl">${"a" + 1}', files)).to.equal('<a>a1');
  });

  it('sees a variant that is added before a reload', async () => {
    const files = new Map([['/page.ftl', 'plain']]);
    const tiles = createContainer({ loader: { list: () => files.keys(), read: (path) => files.get(path) } });
    expect(tiles.renderTemplateSync('/page.ftl')).to.equal('plain');
    files.set('/page_en.ftl', 'en');
    await tiles.reload();
    expect(tiles.renderTemplateSync('/page.ftl')).to.equal('en');
  });
});
