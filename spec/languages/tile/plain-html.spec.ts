import { expect } from 'chai';
import { app } from '../../support/app.js';

const render = (source) => app({ '/page.tile': source }).renderTemplateSync('/page.tile', { a: 'A' });

describe('plain HTML in a .tile template', () => {
  for (const [name, source] of [
    ['a regular expression that lists "${}"', "<script>s.replace(/[.*+?^${}()|[\\]\\\\]/g, '\\\\$&')</script>"],
    ['a regular expression that looks for "${"', '<script>/\\${(\\w+)}/; /a\\${a}/</script>'],
    ['a template literal that is commented out', '<script>// f(`${a}`)\n/* `\n${a}` */\n// `\n// ${a}`\n</script>'],
    ['a script that writes a script', "<script><!--\nf('<script></script><!-- a -->')\n//--></script>"],
    ['a textarea that a slash does not close', '<textarea/><!-- a --></textarea>'],
    ['what a condition hides from Outlook', '<!--[if !mso]><!--->a<!--<![endif]-->'],
    ['the same, with a remark', '<!--[if !mso]><!-- for the rest -->a<!--<![endif]-->'],
  ]) {
    it(`keeps ${name}`, () => expect(render(source)).to.equal(source));
  }

  for (const [name, source, page] of [
    ['the first line break of a pre', '<pre id=a><!-- a --><!-- b -->\nb</pre>', '<pre id=a><!---->\nb</pre>'],
    ['the halves of an entity', '&<!-- a -->amp; Q&A<!-- b --> ', '&<!---->amp; Q&A '],
    ['the halves of a tag', '<<!-- a -->b>', '<<!---->b>'],
  ]) {
    it(`leaves an empty comment to keep ${name}`, () => expect(render(source)).to.equal(page));
  }

  it('still writes a value in a regular expression, and in a comment of a script without template literals', () => {
    const source = '<script>`a`</script><script>/${a}[${a}]/ // ${a}\n</script>';
    expect(render(source)).to.equal('<script>`a`</script><script>/A[A]/ // A\n</script>');
  });

  it('ends a directive at its quote, though a string in it holds "${"', () => {
    expect(render(`<i t:if="a !== '\${'">1</i><b t:if="a !== '}'">2</b>`)).to.equal('<i>1</i><b>2</b>');
  });
});
