import { expect } from 'chai';
import { page } from '../../support/app.js';

describe('JavaScript in a template', () => {
  const model = { user: { name: 'Ann' }, items: [1], q: 'a&b', n: '7.5' };
  const FAULTS = [
    ['${JSON.stringify(user)}', 'already written as JSON'],
    ['${Date.now()}', "JavaScript's globals: Date"],
    ['${Object.keys(user).length}', 'keySet()'],
    ['${encodeURIComponent(q)}', '<c:param>'],
    ['${parseInt(n)}', 'intValue()'],
    ['${items.map(i => i.name)}', '"->"'],
    ['${items.reduce((a, b) => a + b)}', '"->"'],
    ['${items.map(() => 1)}', '"->"'],
    ['${q ?? 1}', 'empty a ? b : a'],
    ['${user?.name}', '"." alone'],
    ['<c:if test="${n === 3}"/>', 'no "==="'],
    ['${n !== 3}', 'write "!="'],
    ['${`a`}', '"+="'],
    ['<script>`\n<li>${new Date()}`</script>', '"\\${"'],
    ['<c:if test="${true}">a<c:else>b</c:else></c:if>', '<c:choose>'],
  ];
  for (const [source, advice] of FAULTS)
    it(`explains ${source}`, () => expect(() => page(source, model)).to.throw(advice));

  it('leaves the name of a global to the model', () =>
    expect(page('${JSON.stringify(1)}|${Date.year}|${Object.name}|${true?.5:1}', { JSON })).to.equal('1|||0.5'));

  it('gives advice that works', () =>
    expect(
      page('<a href="/?q=${q}">${(n + 0).intValue()} ${user.keySet()}<script>h${2 + 0}()</script>', model),
    ).to.equal('<a href="/?q=a%26b">7 [name]<script>h2()</script>'));
});
