import { expect } from 'chai';
import { failureOf } from '../../support/app.js';
import { render } from './support.js';

describe("FreeMarker's errors", () => {
  const cases = [
    ['a\n <#visit x>', 'UNSUPPORTED', '<#visit>', 2, 2],
    ['${a?uper_case}', 'UNSUPPORTED', 'upper_case', 1, 3],
    ['#{1; m3M1}', 'EXPRESSION_SYNTAX', 'm3M1', 1, 6],
    ['[#ftl]\n[#if true]', 'TEMPLATE_SYNTAX', 'never closed', 2, 1],
    ['<#ftl strip_whitespace="maybe">', 'TEMPLATE_SYNTAX', 'maybe', 1, 24],
    ['<#ftl auto_esc="no">', 'TEMPLATE_SYNTAX', 'without quotes', 1, 16],
    ['<#ftl strict_syntax=false>\n<if a>', 'UNSUPPORTED', 'without "#"', 2, 1],
    ['\n ${"[1,"?eval}', 'EXPRESSION_FAILED', '?eval cannot read', 2, 2],
    ['\n ${"[1,"?eval_json}', 'EXPRESSION_FAILED', 'at character 4', 2, 2],
    ['${1?string("0;; nan=x")}', 'TAG_INVALID', '"nan"', 1, 1],
    ['${.node}', 'UNSUPPORTED', '.node', 1, 3],
    ['<#setting classic_compatible=true>', 'UNSUPPORTED', 'classic_compatible', 1, 1],
    ['<#import a as b>', 'UNSUPPORTED', 'computed', 1, 1],
    ['\n<@tiles.insertAtribute/>', 'TAG_UNKNOWN', 'insertAttribute', 2, 1],
    ['<#assign f=JspTaglibs["urn:form"]>\n<@f.input/>', 'TAG_UNKNOWN', 'urn:form', 2, 1],
    ['<#macro m>\n  ${a.b}\n</#macro><@m/>', 'EXPRESSION_FAILED', 'a is null or missing', 2, 3],
  ];
  for (const [source, code, words, line, column] of cases) {
    it(JSON.stringify(source), async () => {
      const error = await failureOf(() => render(source));
      expect(error).to.include({ code, file: '/page.ftl', line, column });
      expect(error.message).to.include(words);
    });
  }

  it('does not take FreeMarker under another extension for text', async () => {
    const run = (text) =>
      render('<@tiles.insertTemplate template="/a.html" templateType="freemarker"/>', {}, {}, { '/a.html': text });
    expect(run('<p>')).to.equal('<p>');
    expect((await failureOf(() => run('<#if a></#if>'))).hint).to.include('/a.html.ftl');
  });

  it('gives an error the position in the included file, and only where the page gets there', async () => {
    const run = (on) => render('<#if on><#include "b.ftl"></#if>.', { on }, {}, { '/b.ftl': '\n<#if>' });
    expect(run(false)).to.equal('.');
    expect(await failureOf(() => run(true))).to.include({ file: '/b.ftl', line: 2 });
  });
});
