import { expect } from 'chai';
import fc from 'fast-check';
import { app, failureOf } from '../../../support/app.js';
import { randomApp } from '../../../support/random-app.js';

/** The sources of the functions that are compiled while `run` runs. */
function compiledBy(run) {
  const [original, sources] = [globalThis.Function, []];
  globalThis.Function = new Proxy(original, {
    construct: (target, args) => (sources.push(args.at(-1)), new target(...args)),
  });
  try {
    run();
  } finally {
    globalThis.Function = original;
  }
  return sources;
}

const insert = (name) => `<tiles:insertAttribute name="${name}"/>`;

describe('the inliner', () => {
  it('gives the same page, or the same error at the same place, for random apps', function () {
    const numRuns = Number(process.env.RUNS ?? 300);
    this.timeout(numRuns * 400);
    let pages = 0;
    const outcome = (tiles, name, model, options) => {
      try {
        const page = tiles.renderSync(name, model, options);
        pages++;
        return page;
      } catch (error) {
        expect(error.name, error.stack).to.equal('TileworkError');
        return error.code === 'LIMIT_EXCEEDED'
          ? error.code
          : [error.code, error.file, error.line, error.column, error.chain];
      }
    };
    const property = fc.property(
      randomApp,
      fc.boolean(),
      ({ files, definitions, preparers, names, model, roles }, compat) => {
        const [on, off] = [true, false].map((inline) =>
          app(files, definitions, { preparers, compat, inline, limits: { tileDepth: 12 } }),
        );
        for (const name of names)
          expect(outcome(on, name, model, { roles }), name).to.deep.equal(outcome(off, name, model, { roles }));
      },
    );
    fc.assert(property, { seed: Number(process.env.SEED ?? 4), numRuns });
    expect(pages).to.be.above(numRuns * 4);
  });

  it('makes one plain function of nested tiles, and joins their text', () => {
    const tiles = app(
      { '/layout.html': `<b>${insert('a')}</b>`, '/leaf.html': 'leaf' },
      {
        outer: { template: '/layout.html', attributes: { a: 'inner' } },
        inner: { template: '/layout.html', attributes: { a: '/leaf.html' } },
      },
    );
    const sources = compiledBy(() => expect(tiles.renderSync('outer')).to.equal('<b><b>leaf</b></b>'));
    expect(sources).to.have.length(1);
    expect(sources[0]).to.include('"<b><b>leaf</b></b>"').and.not.include('yield');
  });

  it('leaves a large tile that is used a thousand times a call', () => {
    const large = '<p>${a}</p>'.repeat(100);
    const use = (n) =>
      `<tiles:insertDefinition name="large"><tiles:putAttribute name="n" value="${n}"/></tiles:insertDefinition>`;
    for (const count of [100, 1000]) {
      const tiles = app(
        { '/large.html': large, '/page.html': Array.from({ length: count }, (_, n) => use(n)).join('') },
        { large: { template: '/large.html' } },
      );
      const sources = compiledBy(() =>
        expect(tiles.renderTemplateSync('/page.html', { a: 1 })).to.have.length(count * 800),
      );
      expect(sources.join('').split('"<p>"').length).to.be.below(10);
    }
  });

  it('does not unfold a tree that doubles at each level', () => {
    const levels = Array.from({ length: 14 }, (_, n) => [
      `d${n}`,
      { template: '/two.html', attributes: { a: n < 13 ? `d${n + 1}` : 'x' } },
    ]);
    const files = { '/two.html': insert('a') + insert('a') };
    const sources = compiledBy(() =>
      expect(app(files, Object.fromEntries(levels)).renderSync('d0')).to.have.length(2 ** 14),
    );
    expect(sources.join('').length).to.be.below(200_000);
  });

  it('compiles nothing for each name of a wildcard, or for each locale', () => {
    const files = { '/page.html': '<tiles:getAsString name="title"/>' };
    const tiles = app(files, {
      'item/*': { template: '/page.html', attributes: { title: 'Item {1}' } },
      'key/*': { extends: 'item/x', attributes: { '{1}': 'v' } },
    });
    const flood = (from) => {
      for (let n = from; n < from + 200; n++) {
        expect(tiles.renderSync(`item/${n}`, {}, { locale: `en-${100 + n}` })).to.equal(`Item ${n}`);
        expect(tiles.renderSync(`key/${n}`)).to.equal('Item x');
      }
    };
    flood(0);
    expect(compiledBy(() => flood(200))).to.deep.equal([]);
  });

  it('names the template and the line of an error in inlined code', async () => {
    const tiles = app(
      { '/layout.html': `one\n${insert('a')}`, '/leaf.html': '\n\n  ${word + 1}' },
      { page: { template: '/layout.html', attributes: { a: 'part' } }, part: { template: '/leaf.html' } },
    );
    const error = await failureOf(() => tiles.render('page', { word: 'x' }));
    expect(error).to.deep.include({
      file: '/leaf.html',
      line: 3,
      column: 3,
      chain: ['page', '/layout.html', 'part', '/leaf.html'],
    });
  });

  it('notices a name that a tile defines while the page renders', () => {
    const tiles = app(
      {
        '/layout.html': insert('a') + insert('b') + insert('a'),
        '/define.html': '<tiles:definition name="word" template="/x.html"/>',
        '/x.html': 'X',
      },
      { page: { template: '/layout.html', attributes: { a: 'word', b: '/define.html' } } },
    );
    expect(tiles.renderSync('page')).to.equal('wordX');
  });
});
