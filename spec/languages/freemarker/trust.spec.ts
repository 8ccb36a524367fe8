import { expect } from 'chai';
import { failureOf } from '../../support/app.js';
import { render } from './support.js';

describe('what a FreeMarker template and its data can reach', () => {
  for (const path of ['constructor', '__proto__', 'globalThis', 'process', 'o.constructor', 'o["__pro" + "to__"]'])
    it(`cannot reach ${path}`, () => expect(render(`\${(${path})???c}`, { o: {} })).to.equal('false'));

  it('cannot reach them through special variables, macros or ranges', () => {
    const paths = ['.vars["con" + "structor"]', '.data_model.constructor', 'm.constructor', '(1..2).constructor'];
    const source = `<#macro m></#macro>${paths.map((path) => `\${(${path})???c}`).join('')}`;
    expect(render(source)).to.equal('false'.repeat(4));
  });

  it('keeps any name apart from its own variables and from prototypes', () => {
    const source = '<#assign "#site" = 1 __proto__ = {"__proto__": {"a": 2}}>${.vars["#site"]}${a!"-"}${{}.a!"-"}';
    expect(render(source)).to.equal('1--');
  });

  it('never evaluates data', async () => {
    expect(render('${"${v}"}', { v: '${1 + 1}<#stop>' })).to.equal('${1 + 1}&lt;#stop&gt;');
    for (const name of ['interpret', 'new', 'api'])
      expect((await failureOf(() => render(`\${v?${name}}`))).message).to.include(`?${name} is not supported`);
  });

  for (const text of [
    'secret',
    '1 + 1',
    'spy()',
    '[spy()]',
    '{"a": secret}',
    '"${spy()}"',
    '-secret',
    '"a"?length',
    '1..9',
  ]) {
    it(`does not ?eval ${text}`, async () => {
      const model = { text, secret: 1, spy: () => expect.fail('called') };
      const error = await failureOf(() => render('<#assign x = text?eval>', model));
      expect(error).to.include({ code: 'UNSUPPORTED', file: '/page.ftl', line: 1 });
    });
  }

  for (const name of ['eval', 'eval_json']) {
    it(`keeps what ?${name} reads from data as data`, () => {
      const text = '{"<k>": "<v>", "__proto__": {"a": 1}}';
      const source = `<#assign h = text?${name}>\${h?keys?first}\${h?values?first}\${h.a!"-"}\${{}.a!"-"}`;
      expect(render(source, { text })).to.equal('&lt;k&gt;&lt;v&gt;--');
    });

    it(`limits the nesting of ?${name}`, async () => {
      const error = await failureOf(() => render(`\n\${text?${name}}`, { text: '['.repeat(100_000) }));
      expect(error).to.include({ code: 'LIMIT_EXCEEDED', file: '/page.ftl', line: 2 });
    });
  }

  it('leaves the model as it is', async () => {
    const model = { n: 1, list: [2, 1] };
    render('<#assign n = 2 list = list?sort?reverse + [3]><#global n = 3>', model);
    await failureOf(() => render('${list.push(1)}', model));
    expect(model).to.deep.equal({ n: 1, list: [2, 1] });
  });

  it('lets data name no template', () => {
    const source = '<@tiles.insertAttribute name="a" defaultValue=v?trim + ""/>';
    expect(render(source, { v: '/a.ftl' }, {}, { '/a.ftl': 'secret' })).to.equal('/a.ftl');
  });

  for (const [path, source] of [
    ['../x.ftl', '<#include v>'],
    ['/.env', '<#include v>'],
    ['/.env', '<#include "/.env" parse=false>'],
  ]) {
    it(`refuses ${path} in ${source}`, async () => {
      const error = await failureOf(() => render(source, { v: path }, {}, { '/.env': 'secret' }));
      expect(error.code).to.equal('PATH_REFUSED');
    });
  }
});
