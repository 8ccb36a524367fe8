import { expect } from 'chai';
import { app } from '../../../support/app.js';

/** A page whose cached tile prints the model's `who`, which no key or input accounts for. */
function site({ layout = '<tiles:insertDefinition name="tile"/>', file = '/page.html', ...tile }, more = {}) {
  const errors = [];
  const tiles = app(
    { [file]: layout, '/who.html': '${who}', '/wrap.html': '<tiles:insertAttribute name="a"/>' },
    { tile: { template: '/who.html', ...tile }, ...more },
    { onError: (error) => errors.push(error) },
  );
  const show = (who, model = {}, options = {}) => tiles.renderTemplateSync(file, { who, ...model }, options);
  return { tiles, errors, show };
}

describe('a cacheKey that is incomplete', () => {
  const onTag = (key) => ({ layout: `<tiles:insertDefinition name="tile" cache="1m" cacheKey="${key}"/>` });
  const onDefinition = (cacheKey) => ({ cache: '1m', cacheKey });
  const EL = [
    '${a.id}',
    'u${a.id}',
    '${n}-${a.id}',
    "${'u' += a.id}",
    '${[n, a.id]}',
    "${{'k': a.id}}",
    '${fn:trim(a.id)}',
  ];
  const CASES = [
    ...EL.flatMap((key) => [onDefinition(key), onTag(key)]),
    ...['MVEL:a.?id', "MVEL:'u' + a.?id", "OGNL:'u' + a.id"].map(onDefinition),
    { cache: '1m', layout: '<tiles:insertDefinition name="tile" cacheKey="${a.id}"/>' },
    { cache: '1m', layout: '<tiles:insertAttribute value="tile" cacheKey="${a.id}"/>' },
    { cacheKey: '${a.id}', layout: '<tiles:insertDefinition name="tile" cache="1m"/>' },
    { file: '/page.ejs', layout: "<%= insertDefinition('tile', { cache: '1m', cacheKey: a.id }) %>" },
    { file: '/page.ejs', layout: "<%= insertDefinition('tile', { cache: '1m', cacheKey: 'u' + a.id }) %>" },
    { file: '/page.ejs', layout: "<%= insertDefinition('tile', { cache: '1m', cacheKey: { id: a.id } }) %>" },
    { file: '/page.ejs', layout: "<%= insertDefinition('tile', { cache: '1m', cacheKey: 'u' + (a.id ?? null) }) %>" },
    { file: '/page.vm', layout: '#tiles_insertDefinition({"name":"tile","cache":"1m","cacheKey":"u$a.id"})#end' },
    { file: '/page.ftl', layout: '<@tiles.insertDefinition name="tile" cache="1m" cacheKey=a.id!/>' },
  ];
  for (const settings of CASES) {
    it(`is not cached, and reported once: ${JSON.stringify(settings)}`, () => {
      const { show, errors } = site(settings);
      const withId = (who, id) => show(who, { n: 1, a: { id } });
      expect([withId('Ann'), withId('Bob'), withId('Cy')]).to.eql(['Ann', 'Bob', 'Cy']);
      expect(errors.map(({ code }) => code)).to.eql(['CACHE_SKIPPED']);
      expect(errors[0].message).to.match(/is not cached: its cacheKey.* is empty.*\(\/(tiles|page)\.\w+/);
      expect([withId('Ann', 7), withId('Bob', 8), withId('Cy', 7)]).to.eql(['Ann', 'Bob', 'Ann']);
    });
  }

  it('is not one that is 0, false, or a record with a null field', () => {
    for (const key of [0, false, { a: null }, []]) {
      const { show, errors } = site({ cache: '1m', cacheKey: '${key}' });
      expect([show('Ann', { key }), show('Bob', { key }), errors]).to.eql(['Ann', 'Ann', []]);
    }
  });

  it('is reported for each definition, but once for a pattern', () => {
    const { tiles, errors } = site({});
    const tile = { template: '/who.html', cache: '1m', cacheKey: '${user.id}' };
    tiles.define({ a: tile, b: tile, 'c*': tile });
    for (const name of ['a', 'b', 'c1', 'c2', 'a']) tiles.renderSync(name);
    expect(errors.map(({ message }) => /"(\w+)"/.exec(message)[1])).to.eql(['a', 'b', 'c1']);
  });

  it('is mended by the hint', () => {
    const broken = site({ cache: '1m', cacheKey: '${user.id}' });
    broken.show('Ann');
    const { show, errors } = site({ cache: '1m', cacheKey: /\$\{.*\}/.exec(broken.errors[0].hint)[0] });
    expect([show('Ann'), show('Bob'), show('Cy', {}, { user: { id: 1 } }), errors]).to.eql(['Ann', 'Ann', 'Cy', []]);
  });

  it('keeps the tiles around it out of the cache too', () => {
    const outer = { template: '/wrap.html', attributes: { a: 'tile' }, cache: '1m' };
    const { show, errors } = site(
      { cache: '1m', cacheKey: '${a.id}', layout: '<tiles:insertDefinition name="outer"/>' },
      { outer },
    );
    expect([show('Ann'), show('Bob'), errors.length]).to.eql(['Ann', 'Bob', 1]);
  });
});

describe('a cacheKey', () => {
  const VISITORS = {
    '${user.id}': (id) => ({ user: { id } }),
    '${user}': (id) => ({ user: id }),
    '${pageContext.request.userPrincipal.id}': (id) => ({ user: { id } }),
    '${session.id}': (id) => ({ session: { id } }),
    '${pageContext.session.id}': (sessionId) => ({ session: { sessionId } }),
    '${pageContext.request.requestedSessionId}': (externalKey) => ({ session: { externalKey } }),
  };
  for (const [key, visitor] of Object.entries(VISITORS)) {
    it(`tells visitors apart by ${key}`, async () => {
      for (const settings of [
        { cache: '1m', cacheKey: key },
        { layout: `<tiles:insertDefinition name="tile" cache="1m" cacheKey="${key}"/>` },
      ]) {
        const { tiles, show, errors } = site(settings);
        const visit = (who, id) => show(who, {}, visitor(id));
        expect([visit('Ann', 'a'), visit('Bob', 'b'), visit('Cy', 'a'), errors]).to.eql(['Ann', 'Bob', 'Ann', []]);
        await tiles.invalidate('tile', 'a');
        expect([visit('Cy', 'a'), visit('Cy', 'b')]).to.eql(['Cy', 'Bob']);
      }
    });
  }

  it("prefers the page's own user, and leaves the name alone elsewhere", () => {
    const { show } = site({
      cache: '1m',
      cacheKey: '${user.id}',
      layout: '<tiles:insertDefinition name="tile"/>${user.id}',
    });
    const signedIn = { user: { id: 9 } };
    expect([show('Ann', { user: { id: 1 } }, signedIn), show('Bob', {}, signedIn)]).to.eql(['Ann1', 'Bob']);
  });

  it('keeps its parts apart', () => {
    const { show } = site({ cache: '1m', cacheKey: '${a}${b}' });
    expect([show('Ann', { a: 1, b: 23 }), show('Bob', { a: 12, b: 3 })]).to.eql(['Ann', 'Bob']);
  });

  it('is invalidated by what it prints, and whatever the order of its fields', async () => {
    class ObjectId {
      toString = () => 'abc';
      toJSON = () => 'abc';
    }
    for (const [key, spelling] of [
      [new ObjectId(), 'abc'],
      ['abc', new ObjectId()],
      [
        { x: 1, y: 2 },
        { y: 2, x: 1 },
      ],
    ]) {
      const { tiles, show } = site({ cache: '1m', cacheKey: '${key}' });
      expect([show('Ann', { key }), show('Bob', { key })]).to.eql(['Ann', 'Ann']);
      await tiles.invalidate('tile', spelling);
      expect(show('Bob', { key })).to.equal('Bob');
    }
  });

  for (const policy of ['fallback="none"', 'timeout="1s"']) {
    it(`is kept under a tag with ${policy}`, () => {
      const { show } = site(
        { cache: '1m', layout: `<tiles:insertDefinition name="outer" ${policy}/>` },
        { outer: { template: '/wrap.html', attributes: { a: 'tile' }, cacheKey: '${id}' } },
      );
      expect([show('Ann', { id: 1 }), show('Bob', { id: 2 }), show('Cy', { id: 1 })]).to.eql(['Ann', 'Bob', 'Ann']);
    });
  }

  const keyed = (key) => `<tiles:insertTemplate template="/who.html" cache="1m" cacheKey="${key}"/>`;
  const INDIRECT = [
    ['.html', `<c:set var="id" value="\${a.id}"/>${keyed('${id}')}`],
    ['.html', `<c:set var="id" value="\${a.id}" scope="request"/>${keyed('${id}')}`],
    ['.html', `<c:forEach var="b" items="\${[a]}">${keyed('${lang}-${b.id}')}</c:forEach>`],
    ['.html', '<c:set var="id" value="${a.id}"/><tiles:insertDefinition name="tile"/>'],
    ['.html', '<tiles:insertDefinition name="tile"/>', 'id'],
    ['.ftl', '<#list [a] as b><@tiles.insertTemplate template="/who.html" cache="1m" cacheKey=b.id/></#list>'],
    ['.ejs', "<%= insertTemplate('/who.html', { cache: '1m', cacheKey: a.id }) %>"],
    ['.hbs', '{{insertTemplate "/who.html" cache="1m" cacheKey=a.id}}'],
  ];
  for (const [extension, source, preparer] of INDIRECT) {
    it(`counts for the cached tiles around it, however it is made: ${source}`, () => {
      let runs = 0;
      const tiles = app(
        { [`/outer${extension}`]: source, '/who.html': '${who}' },
        {
          outer: { template: `/outer${extension}`, cache: '1m', preparer: 'outer' },
          tile: { template: '/who.html', cache: '1m', cacheKey: '${id}' },
        },
        { preparers: { outer: { load: ({ model }) => (runs++, preparer ? { id: model.a.id } : {}) } } },
      );
      const show = (who, id) => tiles.renderSync('outer', { who, a: { id }, lang: 'en', helper() {} });
      expect([show('Ann', 1), show('Bob', 2), show('Ann', 1), runs]).to.eql(['Ann', 'Bob', 'Ann', 2]);
    });
  }

  it("stands for the variables that a loop's keys inside it are made from", () => {
    const tiles = app(
      { '/outer.html': `<c:forEach var="b" items="\${list}">${keyed('${b}')}</c:forEach>`, '/who.html': '${who}' },
      { outer: { template: '/outer.html', cache: '1m', cacheKey: '${1}' } },
    );
    expect([[1], [1, 2]].map((list) => tiles.renderSync('outer', { who: 'Ann', list }))).to.eql(['Ann', 'Ann']);
  });

  for (const inner of [
    '<tiles:insertDefinition name="tile"/>',
    '<tiles:insertTemplate template="/who.html" cache="1m" cacheKey="${a.id}"/>',
  ]) {
    it(`counts for the cached tiles around it: ${inner}`, () => {
      const tiles = app(
        { '/outer.html': `${inner}\${n}`, '/who.html': '${who}' },
        {
          outer: { template: '/outer.html', cache: '1m' },
          tile: { template: '/who.html', cache: '1m', cacheKey: '${a.id}' },
        },
      );
      const show = (who, id, n) => tiles.renderSync('outer', { who, a: { id }, n });
      expect([show('Ann', 1, 1), show('Bob', 2, 2), show('Cy', 1, 3)]).to.eql(['Ann1', 'Bob2', 'Ann1']);
    });
  }
});
