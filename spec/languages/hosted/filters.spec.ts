import { expect } from 'chai';
import { Liquid } from 'liquidjs';
import nunjucks from 'nunjucks';
import { html, raw } from '../../../lib/index.js';
import { app } from '../../support/app.js';

const render = (file, source, model, engines = {}) =>
  app({ [file]: source }, undefined, { engines }).renderTemplateSync(file, model);

/** The output of each filter, but for those that refuse their input. */
function outputsOf(names, outputOf) {
  return names.flatMap((name) => {
    try {
      return [[name, outputOf(name)]];
    } catch {
      return [];
    }
  });
}

describe("a filter's result", () => {
  const post = `<p>x" y='z</p>`;
  const liquidFilters = Object.keys(new Liquid().filters).filter((name) => name !== 'raw');

  for (const subject of ['captured', 'given', 'nested.given', 'captured | strip', 'post | escape'])
    it(`has no tags or quotes in Liquid: ${subject}`, () => {
      const model = { post, given: raw(post), nested: { given: raw(post) } };
      // These choose a value, which is then printed as it would be without them.
      const names = liquidFilters.filter((name) => name !== 'default');
      for (const args of ['', ': 99', `: ' 15" <i>'`, ': "x", captured']) {
        const source = (name) =>
          `{% capture captured %}{{ post | raw }}{% endcapture %}{{ ${subject} | ${name}${args} }}`;
        const outputs = outputsOf(names, (name) => render('/a.liquid', source(name), model));
        expect(outputs.length).to.be.above(40);
        for (const [name, output] of outputs) expect(output, name + args).not.to.match(/["'<>]/);
      }
    }).timeout(30_000);

  for (const subject of ['given', 'nested.given', 'plain | trim | replace("a", post)'])
    it(`has no tags or quotes in Nunjucks: ${subject}`, () => {
      const model = { post, given: raw(post), nested: { given: raw(post) }, plain: html`a${'&'}` };
      const others = ['safe', 'default', 'd'];
      const names = Object.keys(new nunjucks.Environment([]).filters).filter((name) => !others.includes(name));
      const outputs = outputsOf(names, (name) => render('/a.njk', `{{ ${subject} | ${name} }}`, model));
      expect(outputs.length).to.be.above(20);
      for (const [name, output] of outputs) expect(output, name).not.to.match(/["'<>]/);
    }).timeout(30_000);

  it('keeps the data of a capture escaped before `raw`', () => {
    const names = liquidFilters.filter((name) => !name.includes('decode'));
    for (const use of ['c | NAME', 'c | strip | NAME', 'c | split: "," | NAME', 'c | NAME: ";"', 'c | NAME | json'])
      for (const capture of ['{{ n }}', '<p>{{ n }}</p>']) {
        const source = (name) => `{% capture c %}${capture}{% endcapture %}{{ ${use.replace('NAME', name)} | raw }}`;
        const outputs = outputsOf(names, (name) => render('/a.liquid', source(name), { n: '<img>' }));
        expect(outputs.length).to.be.above(40);
        for (const [name, output] of outputs) expect(output, `${use} with ${name}`).not.to.match(/<img/i);
      }
  }).timeout(30_000);

  for (const [use, expected] of [
    ['{{ c | strip_html }}', '1 &lt; 2 &gt; 0 &amp;'],
    ['{{ c | strip_html | size }}', '11'],
    ['{{ c | split: "</b>" | first | raw }}', '<b>1 &lt; 2 &gt; 0 &amp;'],
    ['{{ absent | default: c }}', '<b>1 &lt; 2 &gt; 0 &amp;</b>'],
    ['{{ c | append: "|" | append: c | split: "|" | uniq | size }}', '1'],
    [`{{ "&" | escape | append: ' 15"' }}`, '&amp; 15&#34;'],
    ['{{ "&lt;" | escape | strip }}', '&amp;lt;'],
  ])
    it(use, () => {
      const source = `{% capture c %}<b>{{ n }}</b>{% endcapture %}${use}`;
      expect(render('/a.liquid', source, { n: '1 < 2 > 0 &' })).to.equal(expected);
    });

  it('is escaped once in Nunjucks, and is HTML before `safe`', () => {
    const source = '{{ m | striptags }} {{ m | escape }} {{ m | trim | safe }}';
    expect(render('/a.njk', source, { m: html`<b>${'&'}</b>` })).to.equal(
      '&amp; &lt;b&gt;&amp;&lt;/b&gt; <b>&amp;</b>',
    );
  });
});

describe("an application's Liquid filter", () => {
  function renderWith(use) {
    const liquid = new Liquid();
    let notes = 0;
    liquid.registerFilter('parse', (text) => ({ html: text, type: typeof text }));
    liquid.registerFilter('note', () => `[${++notes}]`);
    liquid.registerFilter('choose', (flag, yes, no) => (flag ? yes : no));
    return render('/a.liquid', `{% capture c %}<p>{{ n }}</p>{% endcapture %}${use}`, { n: '<img>' }, { liquid });
  }

  it('gets a string in which the data is escaped', () => {
    const print = '{{ d.type }} {{ d.html | raw }}';
    expect(renderWith(`{% assign d = c | parse %}${print}`)).to.equal('string <p>&lt;img&gt;</p>');
    expect(renderWith(`{% assign d = c | strip | parse %}${print}`)).to.equal('string <p>&lt;img&gt;</p>');
    expect(renderWith(`{% assign d = n | escape | parse %}${print}`)).to.equal('string &lt;img&gt;');
  });

  it('runs once', () => expect(renderWith('{{ c | note }}{{ c | note }}')).to.equal('[1][2]'));

  it('can hand on a capture that is its argument', () =>
    expect(renderWith('{{ true | choose: c, n }}')).to.equal('<p>&lt;img&gt;</p>'));
});
