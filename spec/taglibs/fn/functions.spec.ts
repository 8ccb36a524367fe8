import { expect } from 'chai';
import { raw } from '../../../lib/index.js';
import { failureOf, page } from '../../support/app.js';
import { errors, pages } from '../table.js';

const setting = {
  model: {
    v: '<i>&',
    lines: 'a<\nb',
    nl: '\n',
    script: 'javascript:go()',
    safe: raw('<u>x</u>'),
    map: new Map([['k', 1]]),
    set: new Set(['a', 'b']),
  },
};

describe('the fn: functions', () => {
  const BODY = '<c:set var="b"> <b>${v}</b> </c:set>';
  pages(setting, [
    ['<c:out value="${fn:escapeXml(v)}"/>', '&lt;i&gt;&amp;', '&amp;lt;i&amp;gt;&amp;amp;'],
    ['<c:set var="e" value="${fn:escapeXml(v)}"/><p title="${e}">${e}', '<p title="&lt;i&gt;&amp;">&lt;i&gt;&amp;'],
    ["${fn:replace(fn:escapeXml(lines), nl, '<br>')}", 'a&lt;<br>b'],
    ["${fn:replace(lines, nl, '<br>')}", 'a&lt;&lt;br&gt;b', 'a<<br>b'],
    ["${fn:replace(fn:escapeXml('a'), 'a', v)}", '&lt;i&gt;&amp;', '<i>&'],
    ["${fn:join(fn:split(fn:escapeXml(lines), nl), '<br>')}", 'a&lt;<br>b'],
    ['${fn:toLowerCase(fn:substring(fn:escapeXml(v), 0, 5))}', '&lt;i'],
    [`${BODY}\${fn:toUpperCase(b)}`, '<B>&lt;I&gt;&amp;</B>', '<B><I>&</B>'],
    [`${BODY}<c:out value="\${fn:substringAfter(b, 'b>')}" escapeXml="false"/>`, '&lt;i&gt;&amp;</b>', '<i>&</b>'],
    [
      `<c:set var="a"><a href="URL"></c:set>\${fn:replace(a, 'URL', script)}`,
      '<a href="about:invalid#blocked">',
      '<a href="javascript:go()">',
    ],
    ['<c:out value="a${fn:escapeXml(v)}"/>', 'a&lt;i&gt;&amp;', 'a&amp;lt;i&amp;gt;&amp;amp;'],
    [`${BODY}<c:out value="\${v}\${b}" escapeXml="false"/>`, '<i>&<b>&lt;i&gt;&amp;</b>', '<i>&<b><i>&</b>'],
    ['${fn:trim(safe)}', '<u>x</u>'],
    ["${fn:length(map)} ${fn:length(set)} ${fn:join(set, '-')}", '1 2 a-b'],
  ]);
  errors(setting, [['${fn:length(5)}', 'EXPRESSION_FAILED', 'no length']]);

  it('counts the arguments when it compiles', async () => {
    const error = await failureOf(() => page("${false ? fn:trim('a', 'b') : ''}"));
    expect(error.message).to.include('takes 1 argument');
  });
});
