import { expect } from 'chai';
import { TileworkError } from '../../../lib/engine/model/errors.js';
import { catalogueOf, declare, definitionsOf, list, text } from './declare.js';

const items = (definition) => definition.attributes.get('list').items.map(({ value }) => String(value));

function fails(action, code, words) {
  expect(action).to.throw(TileworkError, words).with.property('code', code);
}

describe('Catalogue', () => {
  describe('inheritance', () => {
    it('takes what the child lacks, and keeps attributes identical', () => {
      const [title, template] = [text('T'), { expression: { source: '${layout}' } }];
      const child = definitionsOf(
        declare('child', 'base', {}, { template, policy: { cache: 2 }, assets: ['b'] }),
        declare(
          'base',
          undefined,
          { title },
          {
            template: text('/a'),
            roles: ['r'],
            preparer: 'p',
            contentType: 'c',
            templateType: 't',
            policy: { cache: 1, timeout: 3 },
            assets: ['a'],
          },
        ),
      ).exact('child');
      expect(child).to.include({ name: 'child', template, preparer: 'p', contentType: 'c', templateType: 't' });
      expect(child).to.deep.include({ roles: ['r'], assets: ['a', 'b'] });
      expect(child.policy).to.include({ cache: 2, timeout: 3 });
      expect(child.attributes.get('title')).to.equal(title);
    });

    it('joins lists back to the last one that does not inherit, 100,000 deep', function () {
      this.timeout(30_000);
      const chain = Array.from({ length: 100_000 }, (_, n) =>
        declare(`d${n}`, n ? `d${n - 1}` : undefined, { list: list(n !== 500, `${n}`), [`a${n}`]: text('') }),
      );
      const last = catalogueOf({ '': chain.toReversed() }).forLocale('').exact('d99999');
      expect(last.attributes.size).to.equal(100_001);
      expect(items(last).join()).to.equal(Array.from({ length: 99_500 }, (_, n) => n + 500).join());
    });

    it('shares a joined list between the names of a pattern, unless it holds a capture', () => {
      const definitions = definitionsOf(
        declare('base', undefined, { list: list(false, 'a') }),
        declare('same.*', 'base', { list: list(true, 'b') }),
        declare('own.*', 'base', { list: list(true, '{1}') }),
        declare('more.*', 'own.{1}', { list: list(true, 'c') }),
      );
      expect(definitions.find('same.x').attributes.get('list')).to.equal(
        definitions.find('same.y').attributes.get('list'),
      );
      expect(items(definitions.find('more.x'))).to.eql(['a', 'x', 'c']);
      expect(definitions.find('more.x').attributes.get('list').captures).to.include({ 1: 'x' });
      expect(definitions.lineage('more.x').map(({ name }) => name)).to.eql(['more.x', 'own.x', 'base']);
    });

    it('registers named nested definitions, and resolves anonymous ones', () => {
      const anonymous = declare(undefined, 'inner');
      const definitions = definitionsOf(
        declare('outer', undefined, {
          a: { items: [{ definition: declare('inner', undefined, {}, { preparer: 'p' }) }] },
          b: { definition: anonymous },
        }),
        declare('page.*', undefined, { a: { definition: declare('side.{1}', '{1}') } }),
      );
      expect([...definitions.declared.keys()]).to.eql(['inner', 'outer', 'page.*']);
      expect(definitions.resolve(anonymous)).to.equal(definitions.resolve(anonymous)).and.include({ preparer: 'p' });
      const defined = new Map([['inner', declare('inner', undefined, {}, { preparer: 'q' })]]);
      expect(definitions.resolve(anonymous, defined).preparer).to.equal('q');
    });
  });

  describe('errors', () => {
    it('fails at load for a missing parent or a cycle, in any locale', () => {
      fails(
        () => definitionsOf(declare('base'), declare('a', 'bsae')),
        'PARENT_NOT_FOUND',
        /tiles.xml.*Did you mean "base"/,
      );
      fails(
        () => definitionsOf(declare('a', undefined, { b: { definition: declare(undefined, 'c') } })),
        'PARENT_NOT_FOUND',
        '"c"',
      );
      fails(() => definitionsOf(declare('a', 'p.x'), declare('p.*', 'a')), 'INHERITANCE_CYCLE', 'p.x');
      fails(
        () => catalogueOf({ '': [declare('a'), declare('b', 'a')], fr: [declare('a', 'b')] }),
        'INHERITANCE_CYCLE',
        '"a" extends "b" extends "a"',
      );
      fails(
        () => catalogueOf({ '': [declare('a', 'p.x'), declare('p.*')], fr: [declare('p.*', 'a')] }),
        'INHERITANCE_CYCLE',
        'p.x',
      );
    });

    it('reports each error once', () => {
      const codes = [];
      const invalid = [
        declare('REGEXP:('),
        declare('a', 'b'),
        declare('b', 'a'),
        declare('c', 'none'),
        declare('d', 'c'),
      ];
      catalogueOf(
        { '': invalid, fr: [declare('e', 'b'), declare('f', 'd')] },
        { onError: ({ code }) => codes.push(code) },
      );
      expect(codes).to.eql(['PATTERN_INVALID', 'INHERITANCE_CYCLE', 'PARENT_NOT_FOUND']);
    });

    it('fails only the lookups that reach an invalid pattern', () => {
      const definitions = definitionsOf(
        declare('REGEXP:('),
        declare('ok.*'),
        declare('self.*', 'self.{1}'),
        declare('grow.*', 'grow.{1}x'),
        declare('double.*', 'double.{1}{1}'),
        declare('exact', 'self.x'),
      );
      expect(definitions.find('ok.x').pattern).to.equal('ok.*');
      expect(definitions.findSpecific('text')).to.equal(undefined);
      fails(() => definitions.find('other'), 'PATTERN_INVALID', /"other".*"REGEXP:\(".*tiles.xml/);
      fails(() => definitions.find('exact'), 'INHERITANCE_CYCLE', 'self.x');
      fails(() => definitions.find('grow.a'), 'INHERITANCE_CYCLE', 'grow.a');
      fails(() => definitions.find('double.a'), 'LIMIT_EXCEEDED', 'nameLength');
      fails(() => definitions.find('x'.repeat(2049)), 'LIMIT_EXCEEDED', 'nameLength');
    });

    for (const name of ['p/..', 'p/../b', 'p/a/./b', 'p/a\\..\\b', 'q/../b']) {
      it(`refuses the dot segment in ${name}`, () => {
        const definitions = definitionsOf(declare('p/**'), declare('REGEXP:q/.*'));
        fails(() => definitions.find(name), 'PATH_REFUSED', name);
        expect(definitions.findSpecific(name)).to.equal(undefined);
      });
    }
  });

  describe('patterns', () => {
    it('tries them in the order of first declaration, the default locale first', () => {
      const catalogue = catalogueOf({
        fr: [declare('l/a*'), declare('e/*'), declare('m/*', undefined, {}, { preparer: 'fr' })],
        '': [declare('l/*'), declare('e/x'), declare('m/*'), declare('m/a*')],
      });
      const french = catalogue.forLocale('fr');
      expect(['l/ab', 'e/x', 'm/ab'].map((name) => french.find(name).pattern)).to.eql(['l/*', undefined, 'm/*']);
      expect(french.find('m/ab').preparer).to.equal('fr');
    });

    it('prefers the most specific route', () => {
      const routes = ['PATH:/u/**', 'PATH:/u/{name}', 'PATH:/u/{id:\\d+}', 'PATH:/u/7', 'PATH:/u'];
      const definitions = definitionsOf(...routes.map((route) => declare(route)));
      expect(['/u/a/b', '/u/a', '/u/8', '/u/7', '/u'].map((name) => definitions.find(name).pattern)).to.eql(routes);
    });

    it('passes over a catch-all when asked for a specific match', () => {
      const definitions = definitionsOf(declare('*'), declare('a.*'));
      expect([definitions.find('a.b').pattern, definitions.findSpecific('a.b').pattern]).to.eql(['*', 'a.*']);
      expect([definitions.findSpecific('b'), definitions.exact('*')]).to.eql([undefined, undefined]);
    });

    it('keeps recent matches only', () => {
      const definitions = definitionsOf(declare('*'));
      const first = definitions.find('a');
      expect(definitions.find('a')).to.equal(first);
      for (let n = 0; n < 3000; n++) definitions.find(`${n}`);
      expect(definitions.find('a')).not.to.equal(first);
    });

    it("takes the user's languages, which may replace ours", () => {
      const starts = (source) => ({
        match: (name) => (name.startsWith(source) ? { rest: name.slice(source.length) } : undefined),
      });
      const declared = [declare('STARTS:a'), declare('REGEXP:(')];
      const definitions = catalogueOf({ '': declared }, { patterns: { STARTS: starts, REGEXP: starts } }).forLocale('');
      expect(definitions.findSpecific('ab').captures).to.eql({ 0: 'ab', rest: 'b' });
      expect(definitions.find('(c').captures.rest).to.equal('c');
    });
  });

  it('maps a locale to one that exists', () => {
    const catalogue = catalogueOf({ fr_CA: [], fr: [], iw: [] });
    expect(catalogue.locales).to.eql(['', 'fr', 'fr-CA', 'he']);
    expect(['fr_ca', 'fr-BE', 'he-IL', 'de', '../x', undefined].map((each) => catalogue.forLocale(each).locale)).to.eql(
      ['fr-CA', 'fr', 'he', '', '', ''],
    );
    expect(catalogue.forLocale('fr-BE')).to.equal(catalogue.forLocale('fr'));
    fails(() => catalogueOf({ french: [] }), 'INVALID_OPTION', 'french');
  });
});
