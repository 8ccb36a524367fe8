import { expect } from 'chai';
import { page } from '../../../support/app.js';
import { becomes, BLOCKED, blocks, passes } from './support.js';

describe('a conditional comment', () => {
  const inside = (markup) => `<!--[if gte mso 9]>${markup}<![endif]-->`;

  it('is markup', () => {
    blocks(inside('<v:roundrect href="§">'), 'javascript:run()', BLOCKED);
    becomes(inside('<a href="/r?t=§">'), 'a+b', 'a%2Bb');
    passes(inside('<v:fill src="§"/>'), 'cid:logo');
    blocks(inside('<td style="width: §">'), '1; a: b', 'blocked');
    becomes(inside('<script>f(§)</script>'), '-->', '"--\\u003e"');
  });

  it('is not ended by data', () => {
    becomes(inside('§>'), 'a--', 'a-&#045;');
    becomes(inside('<td §>'), 'a--', 'a-&#045;');
  });

  it('ends where any comment does', () => {
    passes(`${inside('<script>')}§`, 'a');
    becomes('<!--[if !mso]><!--><script>§</script><!--<![endif]-->', 'a', '"a"');
    passes('<!--[note]><a href="§">-->', 'javascript:a');
  });

  it('takes a body with its data', () => {
    const body = '<c:set var="b"><td width=${w}><a href="?${w}"></c:set>';
    expect(page(body + inside('${b}'), { w: '1%' })).to.equal(inside('<td width=1%><a href="?1%25">'));
  });
});
