import { expect } from 'chai';
import { contextsBetween, HTML, PLAIN, XML } from '../../../../lib/engine/escape/contexts/output-context.js';
import { escapeHtml } from '../../../../lib/engine/escape/writers/html.js';
import { segmentsAtCompileTime } from '../../../../lib/engine/escape/writers/segments.js';
import { writerFor } from '../../../../lib/engine/escape/writers/writer.js';
import { Authored, Mixed, raw } from '../../../../lib/engine/model/markup.js';

const BLOCKED = 'about:invalid#blocked';
const authored = (text) => new Authored(text);

/** Each § in a source stands for a value. */
const partsOf = (source, values) =>
  source.split('§').flatMap((piece, index) => (index === 0 ? [authored(piece)] : [values[index - 1], authored(piece)]));
const body = (source, ...values) => new Mixed(partsOf(source, values));

/** What each value becomes, having checked that writing the whole as markup and writing its segments agree. */
function written(source, values, root = HTML) {
  const pieces = source.split('§');
  const texts = contextsBetween(pieces, root).map((context, index) => writerFor(context)(values[index]));
  const page = pieces.map((piece, index) => piece + (texts[index] ?? '')).join('');
  const parts = values.map((value) => (value instanceof Authored ? new Mixed([value]) : value));
  expect(writerFor(root)(body(source, ...parts))).to.equal(page);
  const rest = [...values];
  const segments = segmentsAtCompileTime(root, partsOf(source, []));
  expect(segments.map((each) => (typeof each === 'string' ? each : writerFor(each)(rest.shift()))).join('')).to.equal(
    page,
  );
  return texts;
}

/** A row is a source, its values, and what each becomes. */
function table(title, rows, root = HTML) {
  describe(title, () => {
    for (const [source, ...rest] of rows) {
      const values = rest.slice(0, rest.length / 2);
      it(`${source} with ${values.map(String).join(' and ')}`, () => {
        expect(written(source, values, root)).to.eql(rest.slice(values.length));
      });
    }
  });
}

table('data in markup', [
  ['<p>§', `<a b="c">'&`, '&lt;a b=&#034;c&#034;&gt;&#039;&amp;'],
  ['§ § § §', null, undefined, 0, ['<', 1], '', '', '0', '[&lt;, 1]'],
  ['<title><§</title>', '/title ', '&#047;title '],
  ['<title></title§</title>', ' ', '&#032;'],
  ['<!-- §> -->', 'a--', 'a-&#045;'],
  ['<a title=§ id=a>', 'a b=`', 'a&#032;b&#061;&#096;'],
  ['<a title=§ id=a>', '', '""'],
  ['<a title=§ id=a>', raw(''), '""'],
  ['<a href=§/a>', '', ''],
  ['<iframe srcdoc="<p>§"></iframe>', '<', '&amp;lt;'],
  ['<script type="text/template"><a href="§">§</a></script>', 'javascript:a', '<', BLOCKED, '&lt;'],
  ['<h§>a</h§>', 2, 2, '2', '2'],
  ['<§ class="§">a</§>', 'b', 'a b', 'b', 'b', 'a b', 'b'],
  ['<option § §>', 'selected disabled', null, 'selected disabled', ''],
  ['<option§>', ' selected', ' selected'],
  ['<p data-§="§">', 'url', '"', 'url', '&#034;'],
  ['1<§</p>', 2.5, '2.5'],
]);

table('data in URLs', [
  ...['javascript:a', ' \x01JAVA\tscript:a', 'data:text/html,a', 'data:image/svg+xml,a', 'vbscript:a'].map((url) => [
    '<a href="§">',
    url,
    BLOCKED,
  ]),
  ...[
    'HTTPS://a/é b%',
    'mailto:a@b',
    'tel:+1',
    '//a',
    'a/b:c',
    '?a:b',
    '12:30',
    'a b:c',
    'data:image/png;base64,a',
  ].map((url) => ['<a href="§">', url, url]),
  ['<a href="§&q=§">', '/a?b', 'a&b', '/a?b', 'a%26b'],
  ['<a href="§/x/§?q=§#§">', '', 'a:b c', 'é\uD800', '#', '', 'a:b c', '%C3%A9%EF%BF%BD', '%23'],
  ['<a href="§§">', 'java', 'script:a', 'java', 'script%3Aa'],
  ['<a href="§§">', '', 'https://a', '', 'https://a'],
  ['<a href="java§">', 'script:a', 'script%3Aa'],
  ['<a href="§://§">', 'javascript', 'a', BLOCKED, 'a'],
  ['<a href="§§:§">', 'java', 'script', 'a', BLOCKED, BLOCKED, 'a'],
  ['<a href="§://§:§/">', 'https', 'a', 80, 'https', 'a', '80'],
  ['<a href="http§://a">', 's', 's'],
  ['<a href="myapp://§">', 'a:b', 'a:b'],
  ['<a href="javascript:f(\'§\', §)">', "%27'", 'a', '%2527\\u0027', '&#034;a&#034;'],
  ['<a href="javascript:f(\'%§\')">', '27', '\\u00327'],
  ['<img srcset="§">', 'a.png 1x, javascript:a 2x', BLOCKED],
  ['<img srcset="§">', 'data:image/png;base64,a 1x, /b 2x', 'data:image/png;base64,a 1x, /b 2x'],
  ['<svg><animate values="/§"/></svg>', 'a;javascript:a', BLOCKED],
  ['<img srcset="/a?b 1x, § 2x">', 'javascript:a', BLOCKED],
  ['<img src="data:§;base64,§">', 'image/png', 'a+/=', 'image/png', 'a+/='],
  ['<iframe src="data:§,a"></iframe>', 'text/html', 'application/octet-stream'],
  ['<meta content="§; URL=§" http-equiv=refresh>', 0, 'javascript:a', '0', BLOCKED],
  ['<meta content="§">', '0;url=javascript:a', `0;url=${BLOCKED}`],
  ['<meta content="§">', 'Note: a', 'Note: a'],
  ['<svg><a xlink:href="§"><set to="§"/></a></svg>', 'javascript:a', 'javascript:a', BLOCKED, BLOCKED],
  ['<button FormAction=§>', 'javascript:a', BLOCKED],
]);

table('data in scripts', [
  ['<script>f(§, §, §)</script>', null, undefined, 10n, 'null', 'null', '10'],
  ['<script>f(§)</script>', { a: ['</script>'] }, '{"a":["\\u003c/script\\u003e"]}'],
  ['<script>f(§)</script>', new Map([['a', new Set([1n])]]), '{"a":[1]}'],
  ['<script>a-§</script>', -1, ' -1'],
  ['<script>"§"</script>', '"\\\n/\u2028', '\\u0022\\\\\\n/\\u2028'],
  ['<script>"</§>"</script>', 'script', '\\u0073cript'],
  ['<script>`$§`</script>', '{a}`', '\\u007ba}\\u0060'],
  ['<script>/§/; /a§/</script>', '', '.', '(?:)', '\\u002e'],
  ['<script>/* § */ // §\n</script>', '*/', '\n', '\\u002a\\u002f', '\\n'],
  ['<p onclick="f(§)">', 'a', '&#034;a&#034;'],
  ['<p onclick="f(\'&§\')">', '#39;', '\\u002339;'],
  ['<p hx-on:click="§" @click="§" x-data="§">', [], [], {}, '[]', '[]', '{}'],
]);

table('data in styles', [
  ...['#fff', '10px', 'rgb(1, 2, 3)', '50%', '-1.5em !important', 'calc((1px + 2%) * 3)', '"Open Sans", serif'].map(
    (value) => ['<style>a { b: § }</style>', value, value],
  ),
  ...['a; b: c', 'a}', 'url(a)', 'expression(a)', 'rgb(', '"a', 'a/*', '\\61', '</style>', '@import'].map((value) => [
    '<p style="a: §">',
    value,
    'blocked',
  ]),
  ['<style>a { b: "§" }</style>', '"<', '\\22 \\3c '],
  ['<style>a { b: url(§) url("§") }</style>', '/a)', 'javascript:a', '/a\\29 ', BLOCKED],
]);

table(
  'data in XML',
  [
    ['<script>§</script>', '<\0\uD800😀', '&lt;\uFFFD\uFFFD😀'],
    ['<a href="§"/>', 'urn:a\n', 'urn:a&#010;'],
    ['<![CDATA[§]]>', '<a>]]>', '<a>]]]]><![CDATA[>'],
    ['<!--§-->', 'a--b-', 'a&#045;-b&#045;'],
  ],
  XML,
);

table('data in plain text', [['<script>§', '<&', '<&']], PLAIN);

table('markup as a value', [
  ...['a < b', "It's", '1<2', '<b>x</b>', '<div>'].map((text) => ['<p>§</p>', authored(text), text]),
  ['<p>§§', authored('<'), 'img ', '&lt;', 'img '],
  ['<p title="§">', authored(`"a" 'b' &amp; & <`), `&#034;a&#034; 'b' &amp; & <`],
  ['<p title=§>', authored('a b'), 'a&#032;b'],
  ['<p title=§>', body(''), '""'],
  ['<p §>', body('title="§" hidden', '"'), 'title="&#034;" hidden'],
  ['<a href="§">', body('/a?b=1&c=§', '&'), '/a?b=1&c=%26'],
  ['<a href="§">', body('§', 'javascript:a'), BLOCKED],
  ['<a href="§">', authored('javascript:void(0)'), 'javascript:void(0)'],
  ['<title>§</title>', authored('<b></title>'), '<b>&lt;/title>'],
  ['<!-- § -->', authored('a --> b'), 'a --&#062; b'],
  ['<script>§</script>', body('var x = §;', 'a'), 'var x = "a";'],
  ['<script>§ g()</script>', authored('f() // note'), 'f() // note\n'],
  ['<script>"§"</script>', body('"\\\n</script>§', '"'), '\\"\\\\\\n\\u003c/script>\\u0022'],
  ['<script>`§`</script>', authored('`${a}'), '\\`\\u0024{a}'],
  ['<p onclick="f(\'§\')">', authored('&#39;"&amp;'), "\\'&#034;&amp;"],
  ['<p onclick="§">', body('f("§")', '"'), 'f(&#034;\\u0022&#034;)'],
  ['<style>a { b: "§" }</style>', authored('"'), '\\22 '],
  ['<script>"§"</script>', raw('"<'), '"<'],
]);

describe('what cannot be written', () => {
  const cases = [
    ['<§>', 'script', 'RENDER_FAILED'],
    ['<§ipt>', 'SCR', 'RENDER_FAILED'],
    ['<s§>', 'tyle', 'RENDER_FAILED'],
    ['<§>', '!--', 'RENDER_FAILED'],
    ['<p §="a">', 'onclick', 'RENDER_FAILED'],
    ['<p §nclick="a">', 'o', 'RENDER_FAILED'],
    ['<p on§="a">', 'click', 'RENDER_FAILED'],
    ['<p §="a">', 'a href', 'RENDER_FAILED'],
    ['<p §>', 'a=b', 'RENDER_FAILED'],
    ['<script §></script>', 'type', 'RENDER_FAILED'],
    ['<p>§', authored('<script>'), 'CONTEXT_UNDECIDED'],
    ['<p>§', authored('<a title="'), 'CONTEXT_UNDECIDED'],
    ['<§>', authored('script'), 'CONTEXT_UNDECIDED'],
    ['<p § ="a">', authored('onclick'), 'CONTEXT_UNDECIDED'],
    ['<a href="§:a">', authored('javascript'), 'CONTEXT_UNDECIDED'],
    ['<a href="§a">', authored('javascript:'), 'CONTEXT_UNDECIDED'],
    ['<script>§</script>', authored('"'), 'CONTEXT_UNDECIDED'],
  ];
  for (const [source, value, code] of cases) {
    it(`${source} with ${value} is ${code}`, () => {
      expect(() => written(source, [value]))
        .to.throw()
        .with.property('code', code);
    });
  }

  it('a cycle in a script value is an error with its cause', () => {
    const cycle = [];
    cycle.push(cycle);
    expect(() => written('<script>§</script>', [cycle]))
      .to.throw(/as JSON/)
      .with.property('cause');
  });

  it('has no segments', () => expect(segmentsAtCompileTime(HTML, [authored('<script>')])).to.equal(undefined));
});

describe('the writer of HTML text', () => {
  it('follows markup nested deeper than the stack', () => {
    let nested = body('');
    for (let count = 0; count < 50_000; count++) nested = new Mixed([nested, '<']);
    expect(writerFor(HTML)(nested)).to.equal('&lt;'.repeat(50_000));
  });

  it('escapes texts of every length alike', () => {
    for (let length = 0; length < 70; length++) {
      const plain = 'é'.repeat(length);
      expect(escapeHtml(plain)).to.equal(plain);
      expect(escapeHtml(`${plain}<${plain}'`)).to.equal(`${plain}&lt;${plain}&#039;`);
    }
  });
});
