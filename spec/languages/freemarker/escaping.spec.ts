import { expect } from 'chai';
import { html, raw } from '../../../lib/index.js';
import { app } from '../../support/app.js';
import { render } from './support.js';

describe("FreeMarker's escaping", () => {
  const model = { v: `<'&">`, js: 'javascript:x', trusted: raw('<b>'), made: html`<i>${'<'}</i>` };
  const TEXT = '&lt;&#039;&amp;&#034;&gt;';
  const BACKSLASHED = '&lt;&#039;&amp;\\&#034;&gt;';
  const SCRIPT = render('<script>"${v}"</script>', model);
  const cases = [
    ['${v}', TEXT],
    ['${v?html}', TEXT],
    ['${v?html?html?trim}', TEXT],
    ['<#escape x as x?html>${v}${v?html}</#escape>', TEXT + TEXT],
    ['<#ftl output_format="HTML">${v}${v?esc}${"<"}${trusted}${made}', `${TEXT}${TEXT}&lt;<b><i>&lt;</i>`],
    ['<#ftl output_format="plainText">${v}', TEXT],
    ['${"<b>" + v + "</b>"}', `<b>${TEXT}</b>`],
    ['<#assign c><b>${v}</b></#assign>${c}${c?no_esc}${c?trim}', `<b>${TEXT}</b>`.repeat(3)],
    ['${[v, v]?join("<br>")}', `${TEXT}<br>${TEXT}`],
    ['${"a-b"?replace("-", v)}', `a${TEXT}b`],
    ['${v?replace("(.+)", "$1", "r")}', TEXT],
    ['<#compress> ${v} </#compress>', TEXT],
    ['<#function f x><#return x></#function>${f(v)}', TEXT],
    ['${v?no_esc}<#noautoesc>${v}</#noautoesc>${trusted}', `${model.v}${model.v}<b>`],
    ['<script>"${v?js_string}"</script>', SCRIPT],
    ['<#macro m><script>"${v?json_string}"</script></#macro><@m/>', SCRIPT],
    ['<script>"${v?j_string}"</script>', SCRIPT],
    ['<script>"${v?js_string?html}"</script>', SCRIPT],
    ['<#macro m><p data-a="${v?json_string?html}"></#macro><@m/>', `<p data-a="${BACKSLASHED}">`],
    ['<#assign s = v?json_string><#compress>${s}</#compress>', BACKSLASHED],
    ['<script>f(#{1.5; m2})</script>', '<script>f(1.5)</script>'],
    ['<#macro m><script>"<#nested>"</script></#macro><@m>${v}</@m>', SCRIPT],
    ['<#macro m>${v}</#macro><script>"<@m/>"</script>', SCRIPT],
    ['<#escape x as x?html><script>"${v}"</script></#escape>', SCRIPT],
    ['<script>f(${1000}, ${0.5?c}, ${true?c})</script>', '<script>f(1000, 0.5, true)</script>'],
    ['<a href="?q=${"a &"?url}">', '<a href="?q=a%20%26">'],
    ['<#macro m to><a href="${to}"></a></#macro><@m js/>', render('<a href="${js}"></a>', model)],
  ];
  for (const [source, page] of cases) it(source, () => expect(render(source, model)).to.equal(page));

  it('escapes by itself in .ftlh, with compat too', () => {
    const tiles = app({ '/a.ftlh': '${v}${("" + v)?trim}${v?no_esc}' }, undefined, { compat: true });
    expect(tiles.renderTemplateSync('/a.ftlh', { v: '<' })).to.equal('&lt;&lt;<');
  });

  it('escapes in plain text only where it is asked to', () => {
    const tiles = app({ '/a.txt.ftl': '${v} ${v?html} ${v?json_string}' });
    expect(tiles.renderTemplateSync('/a.txt.ftl', { v: '"' })).to.equal('" &quot; \\"');
  });
});
