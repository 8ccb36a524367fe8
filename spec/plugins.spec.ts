import { expect } from 'chai';
import { createContainerWith } from '../lib/engine/container/create.js';
import { memoryLoader, TileworkError } from '../lib/index.js';
import { elPlugin } from '../lib/languages/el/plugin.js';
import { freemarkerPlugin } from '../lib/languages/freemarker/plugin.js';
import { hostedPlugin } from '../lib/languages/hosted/plugin.js';
import { jspPlugin } from '../lib/languages/jsp/plugin.js';
import { mvelPlugin } from '../lib/languages/mvel/plugin.js';
import { ognlPlugin } from '../lib/languages/ognl/plugin.js';
import { patternsPlugin } from '../lib/languages/patterns/plugin.js';
import { tilePlugin } from '../lib/languages/tile/plugin.js';
import { velocityPlugin } from '../lib/languages/velocity/plugin.js';
import { BUILT_IN_PLUGINS } from '../lib/plugins.js';
import { coreTagsPlugin } from '../lib/taglibs/core/plugin.js';
import { fmtTagsPlugin } from '../lib/taglibs/fmt/plugin.js';
import { fnPlugin } from '../lib/taglibs/fn/plugin.js';
import { jspTagsPlugin } from '../lib/taglibs/jsp/plugin.js';
import { springTagsPlugin } from '../lib/taglibs/spring/plugin.js';
import { strutsTagsPlugin } from '../lib/taglibs/struts/plugin.js';
import { tilesTagsPlugin } from '../lib/taglibs/tiles/plugin.js';
import { tiles1TagsPlugin } from '../lib/taglibs/tiles1/plugin.js';

const sourceOf = (extension, source) => ({
  files: { [`/page${extension}`]: source },
  page: { template: `/page${extension}` },
});
const expression = (source) => ({ page: { templateExpression: source, templateType: 'string' } });

/** By its folder: each plugin, and a page that shows `ok` only with it. */
const SAMPLES = {
  'languages/tile': [tilePlugin, sourceOf('.tile', '${word}')],
  'languages/jsp': [jspPlugin, sourceOf('.html', '${word}')],
  'languages/freemarker': [freemarkerPlugin, sourceOf('.ftl', '${word}')],
  'languages/hosted': [hostedPlugin, sourceOf('.ejs', '<%= word %>')],
  'languages/velocity': [velocityPlugin, sourceOf('.vm', '$word')],
  'languages/el': [elPlugin, expression('${word}')],
  'languages/mvel': [mvelPlugin, expression('MVEL:word')],
  'languages/ognl': [ognlPlugin, expression('OGNL:word')],
  'languages/patterns': [patternsPlugin, { name: 'REGEXP:pa.e', page: { template: 'ok', templateType: 'string' } }],
  'taglibs/tiles': [tilesTagsPlugin, tags('<tiles:getAsString name="a" defaultValue="ok"/>')],
  'taglibs/tiles1': [tiles1TagsPlugin, tags('<tiles:get name="absent"/>ok')],
  'taglibs/jsp': [jspTagsPlugin, tags('<jsp:text>ok</jsp:text>')],
  'taglibs/core': [coreTagsPlugin, tags('<c:out value="ok"/>')],
  'taglibs/fn': [fnPlugin, tags("${fn:trim(' ok ')}")],
  'taglibs/fmt': [fmtTagsPlugin, tags('<fmt:setLocale value="de"/>ok')],
  'taglibs/spring': [
    springTagsPlugin,
    tags(
      '<%@ taglib prefix="spring" uri="http://www.springframework.org/tags" %><spring:message code="absent" text="ok"/>',
    ),
  ],
  'taglibs/struts': [
    strutsTagsPlugin,
    tags('<%@ taglib prefix="bean" uri="/tags/struts-bean" %><bean:write name="word"/>'),
  ],
};

function tags(source) {
  return { ...sourceOf('.html', source), needs: 'languages/jsp' };
}

/** The page, or the code of its error. */
function outcomeOf(plugins, { files = {}, name = 'page', page }) {
  const loader = memoryLoader({ ...files, '/tiles.json': JSON.stringify({ definitions: { [name]: page } }) });
  const tiles = createContainerWith(plugins, { loader });
  try {
    return tiles.renderSync('page', { word: 'ok' });
  } catch (error) {
    expect(error).to.be.instanceOf(TileworkError);
    return error.code;
  }
}

describe('the list of plugins', () => {
  it('has a sample for each', () => {
    expect(Object.values(SAMPLES).map(([plugin]) => plugin)).to.have.members([...BUILT_IN_PLUGINS]);
  });

  for (const [folder, [removed]] of Object.entries(SAMPLES)) {
    it(`without ${folder}, loses that plugin and nothing else`, () => {
      const plugins = BUILT_IN_PLUGINS.filter((plugin) => plugin !== removed);
      for (const [other, [, sample]] of Object.entries(SAMPLES)) {
        const isLost = other === folder || sample.needs === folder;
        expect(outcomeOf(plugins, sample) === 'ok', `the sample of ${other}`).to.equal(!isLost);
      }
    });
  }

  it("may be empty, and still composes the pages of an application's renderers", () => {
    const definitions = {
      layout: { template: 'frame', templateType: 'frame' },
      'page.*': { extends: 'layout', attributes: { body: '{1}' } },
    };
    const tiles = createContainerWith([], {
      loader: memoryLoader({ '/tiles.json': JSON.stringify({ definitions }) }),
      renderers: { frame: (_, tile) => `<main>${tile.insertAttribute('body')}</main>` },
    });
    expect(tiles.renderSync('page.a&b')).to.equal('<main>a&amp;b</main>');
  });

  it('takes a new language and a new tag library', () => {
    // Each line is text, a variable after `=`, or a tag after `!`.
    const shout = { compile: (_, code) => [code.text('!')] };
    const parse = (path, { read, libraries }) =>
      read(path)
        .split('\n')
        .map((line, index) => {
          const at = { file: path, line: index + 1, column: 1 };
          const name = line.slice(1);
          if (line.startsWith('=')) return { kind: 'output', value: { kind: 'variable', name }, at };
          if (!line.startsWith('!')) return { kind: 'text', text: line };
          const tag = libraries.find(({ tags }) => tags?.[name]).tags[name];
          return { kind: 'element', written: name, name, tag, attributes: new Map(), children: [], at };
        });
    const plugin = { templateLanguages: [{ extensions: ['.lines'], parse }], tagLibraries: [{ tags: { shout } }] };
    const tiles = createContainerWith([plugin], {
      loader: memoryLoader({ '/a.lines': '<a href="\n=url\n">\n!shout' }),
    });
    expect(tiles.renderTemplateSync('/a.lines', { url: '/a"b' })).to.equal('<a href="/a&#034;b">!');
  });
});
