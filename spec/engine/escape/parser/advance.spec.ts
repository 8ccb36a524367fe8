import { expect } from 'chai';
import fc from 'fast-check';
import { describeState } from '../../../../lib/engine/escape/contexts/describe.js';
import { HTML, XML } from '../../../../lib/engine/escape/contexts/output-context.js';
import { advance } from '../../../../lib/engine/escape/parser/advance.js';

const CODE = 'a <script> element';
const STRING = `a string in ${CODE}`;
const REGEXP = `a regular expression in ${CODE}`;

describe('the parser state after text', () => {
  const cases = [
    ["a < b, 1<2, It's <b>x</b>", 'text'],
    ['<!DOCTYPE html><?xml ?></>', 'text'],
    ['<a title="a>b" ', 'an open tag'],
    ['</a title="a>b', 'a quoted attribute'],
    ['<A HREF = "', 'a URL in a quoted attribute'],
    ['<a href=" Java&#9;Script&colon;f(%27', 'a string in a javascript: URL in a quoted attribute'],
    ['<a onclick="f(&quot;', 'a string in an event handler'],
    ['<a onclick="f(&#x00027;a&apos;, ', 'an event handler'],
    ['<iframe srcdoc="&lt;script>\'', `${STRING} in a quoted attribute`],
    ['<!--[if IE]><script>', 'a comment'],
    ['<!--[if !IE]><!--><script>', CODE],
    ['<!--><!---><!-- --!>', 'text'],
    ['<![CDATA[ > <script>', CODE],
    ['<title><script>', 'a <title> element'],
    ['<textarea></textareas>', 'a <textarea> element'],
    ['<xmp><script></XMP >', 'text'],
    ['<plaintext></plaintext>', 'a <plaintext> element'],
    ['<noscript><a href="', 'a URL in a quoted attribute'],
    ['<script/>', CODE],
    ['<svg><script/><title/>', 'text'],
    ['<svg><title><a href="', 'a URL in a quoted attribute'],
    ['<svg><script>f(&quot;', STRING],
    ['<svg><script><![CDATA[f("&quot;', STRING],
    ['<svg><foreignObject><textarea>', 'a <textarea> element'],
    ['<svg><p><title>', 'a <title> element'],
    ['<script>"</script>', 'text'],
    ['<script><!-- it\'s\nwrite("<script></script>', STRING],
    ['<script><!--\nf()\n//--></script>', 'text'],
    ['<script type="text/template"><a href="', `a URL in a quoted attribute in ${CODE}`],
    ['<script type=text/plain>"', CODE],
    ['<script type="application/ld+json">{"a": "', STRING],
    ['<script>"a\\"', STRING],
    ['<script>"a\\\r\nb', STRING],
    ["<script>/* ' */ // '\n", CODE],
    ['<script>`a${ {b: `c${d}`}.b }', `a template literal in ${CODE}`],
    ['<script>`a${b}\\${`', CODE],
    ...['x = /a', 'return /a', 'if (f(x)) /a', '{}\n/a', 'x = /[/]a', 'x = /\\/a', 'a + /a', '[.../a'].map((code) => [
      `<script>${code}`,
      REGEXP,
    ]),
    ...['a', 'f(x)', 'a[0]', 'a++', '1.', 'a.return', 'returns', '"a"', '/a/g', 'a /* */', 'é'].map((code) => [
      `<script>${code} / "`,
      STRING,
    ]),
    ['<style>a { b: URL( ', 'a url() in a <style> element'],
    ['<style>a { b: url(//a/*) "', 'a string in a <style> element'],
    ["<style>/* ' */ a { b: url(')') ", 'a <style> element'],
  ];
  for (const [text, expected] of cases) {
    it(`${JSON.stringify(text)} ends in ${expected}`, () => {
      expect(describeState(advance(HTML.states[0], text))).to.equal(expected);
    });
  }

  it('is the same wherever the text is cut', () => {
    const pieces = [
      ...'<script>|</script>|<script type="|text/html|<style>|</style>|<title>|</title>|<svg>|</svg>|<a |<p|</'.split(
        '|',
      ),
      ...'href=|onclick=|style=|srcdoc=|srcset=|<meta content="|0;url=|javascript:|url(|<!--|-->|<![CDATA[|]]>'.split(
        '|',
      ),
      ...'<pre>|<textarea>|<img |<link rel=|icon|<!--[if a]>|[i|hx-vals|hx-trigger=|hx-confirm=|hx-get=|js:'.split('|'),
      ...':append=|data-text=|data-on|onfoo=|online|x-|$a|,|*'.split('|'),
      ...'&quot;|&#39|&amp|%27|return|if|${|/*|*/|<?|?>|\r\n'.split('|'),
      ...'<>"\'`/\\ \n=-!(){}[]?#&%;:.+a1',
    ];
    const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 24, size: 'max' }).map((list) => list.join(''));
    fc.assert(
      fc.property(fc.constantFrom(HTML, HTML, XML), texts, fc.nat(), ({ states: [start] }, text, offset) => {
        const whole = advance(start, text);
        const cut = offset % (text.length + 1);
        expect(advance(advance(start, text.slice(0, cut)), text.slice(cut))).to.deep.equal(whole);
        expect([...text].reduce((parser, char) => advance(parser, char), start)).to.deep.equal(whole);
      }),
      { seed: 1, numRuns: 2000 },
    );
  });
});
