import { expect } from 'chai';
import { combinePlugins } from '../../../../lib/engine/container/plugins.js';
import { afterText, contextFromKey, HTML, PLAIN, XML } from '../../../../lib/engine/escape/contexts/output-context.js';
import { rootContextOf } from '../../../../lib/engine/escape/contexts/root-context.js';
import { BUILT_IN_PLUGINS } from '../../../../lib/plugins.js';

describe('output contexts', () => {
  it('are the very root again after balanced markup', () => {
    expect(afterText(HTML, '<div class="a"><svg><g/></svg><script>"</script>')).to.equal(HTML);
    expect(afterText(XML, '<?xml version="1.0"?><a b="c"><![CDATA[<]]><script>')).to.equal(XML);
    expect(afterText(PLAIN, '<script>')).to.equal(PLAIN);
  });

  it('are revived from their keys, seen before or not', () => {
    const context = afterText(HTML, '<iframe srcdoc="<a href=\'/a');
    expect(contextFromKey(context.key)).to.equal(context);
    const revived = contextFromKey(context.key.replace('PATH', 'QUERY'));
    expect(revived).to.equal(afterText(context, '?'));
  });

  const { outputFormats } = combinePlugins(BUILT_IN_PLUGINS, {});

  it('start as the extension says', () => {
    const paths = ['/a.jsp', '/a.svg', '/a.TXT', '/a.txt.ftl', '/a.xml', '/a.atom', '/a.txt/b'];
    expect(paths.map((path) => rootContextOf(path, outputFormats))).to.have.ordered.members([
      HTML,
      HTML,
      PLAIN,
      PLAIN,
      XML,
      XML,
      HTML,
    ]);
  });

  it("start as a language's extension says only if a plugin supplies that", () => {
    const paths = ['/a.txt.jsp', '/a.txt.vm', '/a.xml.ftl', '/a.ftlx', '/a.txt.ejs', '/a.txt.ftl.ftl'];
    const startsWith = (formats) => paths.map((path) => rootContextOf(path, formats));
    expect(startsWith(outputFormats)).to.have.ordered.members([PLAIN, PLAIN, XML, XML, HTML, HTML]);
    expect(startsWith({})).to.have.ordered.members(paths.map(() => HTML));
  });

  it('keep the spelling of their keys, which cache entries and bundles store', () => {
    expect(afterText(HTML, '<a href="/a').key).to.equal(
      '[{"state":"value","quote":"\\"","language":"url","use":"link","url":"PATH"}]',
    );
  });
});
