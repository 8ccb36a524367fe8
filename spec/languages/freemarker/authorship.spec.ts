import { expect } from 'chai';
import { app } from '../../support/app.js';

const MODEL = { js: 'javascript:x', code: 'f()', text: `a'&b`, n: 7, attributes: { onclick: 'f()' } };

function render(source, extension = '.ftl') {
  const reports = [];
  const tiles = app({ [`/page${extension}`]: source }, undefined, { onError: (error) => reports.push(error) });
  return { page: tiles.renderTemplateSync(`/page${extension}`, MODEL), reports };
}

/** Each way to carry the string § to the place where `‹…›` is put. */
const WAYS = {
  assign: '<#assign x = §>‹x›',
  global: '<#global x = §>‹x›',
  local: '<#macro m><#local x = §>‹x›</#macro><@m/>',
  'a named argument': '<#macro m x>‹x›</#macro><@m x=§/>',
  'a positional argument': '<#macro m x>‹x›</#macro><@m §/>',
  'a default': '<#macro m x=§>‹x›</#macro><@m/>',
  'a rest argument': '<#macro m rest...>‹rest.x›</#macro><@m x=§/>',
  'a positional rest argument': '<#macro m rest...>‹rest[0]›</#macro><@m §/>',
  '?with_args': '<#macro m x>‹x›</#macro><@m?with_args({"x": §})/>',
  '.args': '<#macro m x>‹.args.x›</#macro><@m §/>',
  'a loop variable of a call': '<#macro m><#nested §></#macro><@m; x>‹x›</@m>',
  'a sequence': '<#list [§] as x>‹x›</#list>',
  'a changed sequence': '<#list ([§] + [])?reverse?filter(x -> true)?sort as x>‹x›</#list>',
  'a value of a hash': '<#list {"k": §} as k, x>‹x›</#list>',
  'a key of a hash': '<#list {§: 1} as x, v>‹x›</#list>',
  'a key of a sum of hashes': '<#list ({} + {§: 1})?keys as x>‹x›</#list>',
  'a function': '<#function f x><#return x></#function>‹f(§)›',
  'a sum': '<#assign x = "" + § + "">‹x›',
  'an interpolation': '<#assign y = § x = "${y}">‹x›',
  '?then': '<#assign x = true?then(§, js)>‹x›',
  '?switch': '<#assign x = n?switch(7, §, js)>‹x›',
  'a default value': '‹absent!§›',
  'string built-ins': '<#assign x = (" " + §?upper_case)?trim?lower_case?replace("~", "")>‹x›',
  '?split': '<#list (§ + "|")?split("|")[0..0] as x>‹x›</#list>',
  '?join': '‹[§]?join("")›',
  '?html': '<#assign x = §>‹x?html›',
  '<#escape>': '<#assign x = §><#escape y as y?html>‹x›</#escape>',
  '<#compress>': '<#assign x = §><#compress> ‹x› </#compress>',
};

/** A place, and what the author puts there. Data would be blocked, quoted or refused in each. */
const PLACES = [
  ['<a href="¤">', 'javascript:go()'],
  ['<a onclick="¤">', 'go(1)'],
  ['<p style="¤">', 'background: url(a.png); x: expression(1)'],
  ['<script>¤</script>', 'go(1)'],
  ['<a ¤="x">', 'onclick'],
  ['<¤></¤>', 'iframe'],
];

describe("FreeMarker: the author's names and values", () => {
  for (const [name, way] of Object.entries(WAYS)) {
    it(`stay the author's through ${name}`, () => {
      for (const [place, value] of PLACES) {
        const source = way
          .replace('§', `"${value}"`)
          .replace(/‹(.*)›/, (_, term) => place.split('¤').join(`\${${term}}`));
        for (const extension of ['.ftl', '.ftlh'])
          expect(render(source, extension), source + extension).to.deep.equal({
            page: place.replaceAll('¤', value),
            reports: [],
          });
      }
    });
  }

  const LINK = '<#macro link rest...><a<#list rest as k, v> ${k}="${v}"</#list>></#macro>';
  const SAME = [
    [`${LINK}<@link href="/a" onclick="go()"/>`, '<a href="/a" onclick="go()">'],
    [`${LINK}<@link href=js onclick=code title=text/>`, '<a href="${js}" onclick="${code}" title="${text}">'],
    [`${LINK}<@link href="/a?q=\${text}" onclick="go(\${text})"/>`, '<a href="/a?q=${text}" onclick="go(${text})">'],
    [`${LINK}<@link href="/a?q=" + text?url/>`, '<a href="/a?q=${text?url}">'],
    [`${LINK.replace('${k}', '${k?replace("_", "-")}')}<@link hx_get=js/>`, '<a hx-get="${js}">'],
    [`${LINK.replace('${v}', '${v?html}')}<@link href=js onclick="go(\${n})"/>`, '<a href="${js}" onclick="go(${n})">'],
    ['<a<#list {"href": js, "onclick": code} as k, v> ${k}="${v}"</#list>>', '<a href="${js}" onclick="${code}">'],
    ['<#assign h = {"href": js}><a<#list h?keys as k> ${k}="${h[k]}"</#list>>', '<a href="${js}">'],
    ['<#assign e = "click"><a on${e}="${code}">', '<a onclick="${code}">'],
    ['<#assign t = "script"><${t}>go(${text})</${t}>', '<script>go(${text})</script>'],
    ['<#macro m t><${t}><#nested></${t}></#macro><@m "script">go(${text})</@m>', '<script>go(${text})</script>'],
    ['<#macro m><a onclick="<#nested>"></#macro><@m>go(${text})</@m>', '<a onclick="go(${text})">'],
    ['<#compress><script>go(${n}, ${text})</script></#compress>', '<script>go(${n}, ${text})</script>'],
  ];
  for (const [source, literal] of SAME) {
    it(`escapes the data in ${source} for where it lands`, () => {
      for (const extension of ['.ftl', '.ftlh'])
        expect(render(source, extension).page, extension).to.equal(render(literal).page);
    });
  }

  it('follows a name that is put into a string', () => {
    const source = '<#assign k = "href" a = "${k}=\\"${js}\\""><a ${a}>';
    expect(render(source).page).to.equal('<a href="about:invalid#blocked">');
  });

  it("lets no key of the model's name a handler", () => {
    for (const hash of ['attributes', '{"id": "a"} + attributes', `'{"\${attributes?keys?first}": 1}'?eval_json`])
      expect(() => render(`<a<#list ${hash} as k, v> \${k}="\${v}"</#list>>`), hash).to.throw(
        '"onclick" cannot be the name',
      );
  });

  it('is still text under an output format', () => {
    const page = (place) => render(`<#assign x = "<a> & 'b'">${place}`, '.ftlh').page;
    expect(page('${x}')).to.equal('&lt;a&gt; &amp; &#039;b&#039;');
    expect(page('<a onclick="${x}">')).to.equal('<a onclick="&lt;a&gt; &amp; &#039;b&#039;">');
    expect(render(`<#assign x = 'a::after { content: "b" }'><style>\${x}</style>`, '.ftlh').page).to.include('"b"');
    expect(JSON.parse(/>(.*)</.exec(page('<script>"${x}"</script>'))[1])).to.equal("<a> & 'b'");
  });
});
