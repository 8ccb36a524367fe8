import { expect } from 'chai';
import { createContainer, html } from '../../../../lib/index.js';
import { app, gate, turn } from '../../../support/app.js';
import { readSuites, renderCase } from '../../../support/suites.js';

// A hit must equal a miss. Each case is rendered for several visitors, with the cache and without it.

class Account {
  #id;
  constructor(id) {
    this.#id = id;
  }
  get id() {
    return this.#id;
  }
}

class Opaque {
  #text;
  constructor(text) {
    this.#text = text;
  }
  get text() {
    return this.#text;
  }
}

class Member {
  constructor(name) {
    this.name = name;
  }
  toJSON() {
    return { role: 'member' };
  }
}

const visitor = (who) => ({
  user: { name: who },
  session: { id: `s-${who}`, who, cookie: { originalMaxAge: 1, expires: Math.random() } },
  params: { who, lang: who === 'Ann' ? 'fr' : 'de', utm: String(Math.random()) },
  request: {
    method: who === 'Ann' ? 'GET' : 'POST',
    url: `/${who}?q=a%20${who}`,
    headers: { 'x-who': who, cookie: `who=${who}; seen=${Math.random()}`, 'x-trace': String(Math.random()) },
  },
});

const TILE = '<tiles:insertDefinition name="tile" CACHE/>';
const put = (value) =>
  `<tiles:insertDefinition name="tile" CACHE><tiles:putAttribute name="a" value="${value}"/></tiles:insertDefinition>`;
const IMPORT = '<tiles:importAttribute name="a"/>';
const set = (name, value, scope = 'request') => `<c:set var="${name}" value="${value}" scope="${scope}"/>`;
const SEC = '<%@ taglib prefix="sec" uri="http://www.springframework.org/security/tags" %>';
const loading = (read) => ({ tile: '${v}', preparer: { load: (context) => ({ v: read(context) }) } });

function site({ layout = TILE, tile = '', extension = '.html', preparer, files, definitions, options }, cache) {
  const state = { runs: 0, errors: [] };
  const parts = typeof preparer === 'function' ? { prepare: preparer } : preparer;
  const counting = { ...parts, load: (context) => (state.runs++, parts?.load?.(context)) };
  const all = { '/page.html': layout, [`/tile${extension}`]: tile, ...files };
  const tiles = app(
    {
      ...Object.fromEntries(Object.entries(all).map(([path, text]) => [path, text.replaceAll('CACHE', cache)])),
      '/messages.json': '{ "hi": "Hello" }',
      '/messages_fr.json': '{ "hi": "Bonjour" }',
      '/Ann.properties': 'hi=A',
      '/Bob.properties': 'hi=B',
    },
    { tile: { template: `/tile${extension}`, preparer: 'counting' }, ...definitions },
    { ...options, preparers: { counting, ...options?.preparers }, onError: (error) => state.errors.push(error) },
  );
  return { tiles, state };
}

async function compare(settings, cache = 'cache="1m"') {
  const [cached, plain] = [site(settings, cache), site(settings, '')];
  const pages = [];
  for (const who of ['Ann', 'Bob', 'Ann', 'Bob']) {
    const [actual, expected] = await Promise.all(
      [cached, plain].map(({ tiles }) =>
        tiles.renderTemplate('/page.html', settings.model?.(who), { ...visitor(who), ...settings.visitor?.(who) }),
      ),
    );
    expect(actual).to.equal(expected);
    pages.push(expected);
  }
  return { pages, ...cached.state };
}

describe('a cached tile has an entry for each value of', () => {
  const PRINTS_WHO = {
    '.ejs': '<%= who %>',
    '.eta': '<%= it.who %>',
    '.hbs': '{{who}}',
    '.liquid': '{{ who }}',
    '.mustache': '{{who}}',
    '.njk': '{{ who }}',
    '.pug': '= who',
    '.vm': '$who',
  };
  const READS = {
    'a parameter': { tile: '${param.who}' },
    "a parameter's values": { tile: '${paramValues.who[0]}' },
    'all parameters': {
      tile: '<c:forEach items="${param}" var="p">${p.key}</c:forEach>',
      visitor: (who) => ({ params: { [who]: '' } }),
      // Bob's visit adds a name to those that the tile is known to read, so Ann's is rendered again.
      runs: 3,
    },
    'a header': { tile: "${header['X-Who']}" },
    'all headers': { tile: '${header}', visitor: (who) => ({ request: { headers: { a: who } } }) },
    'a cookie': { tile: '${cookie.who.value}' },
    'the path': { tile: '${pageContext.request.requestURI}' },
    'the query': {
      layout: `<c:set var="q">${TILE}</c:set><a href="/?\${q}">`,
      tile: '${pageContext.request.queryString}',
    },
    'the method': { tile: '${pageContext.request.method}' },
    "the session's id": { tile: '${pageContext.session.id}' },
    'a variable of the session': { tile: '${sessionScope.who}' },
    'a name that the session supplies': { tile: '${who}' },
    'a name that only some sessions have': {
      tile: '${note}',
      visitor: (who) => ({ session: who === 'Bob' ? { note: 'x' } : undefined }),
    },
    'the user': { tile: `${SEC}<sec:authentication property="name"/>` },
    'the remote user': { tile: '${pageContext.request.remoteUser}' },
    'a user with private fields': {
      tile: '${pageContext.request.userPrincipal.id}',
      visitor: (who) => ({ user: new Account(who) }),
    },
    "a field that the user's JSON leaves out": {
      tile: '${pageContext.request.userPrincipal.name}',
      visitor: (who) => ({ user: new Member(who) }),
    },
    'a field of the user that is not enumerable': {
      tile: '${pageContext.request.userPrincipal.name}',
      visitor: (value) => ({ user: Object.defineProperty({}, 'name', { value }) }),
    },
    'a user made of closures': {
      tile: '${pageContext.request.userPrincipal.getName()}',
      visitor: (who) => ({ user: { getName: () => who } }),
      runs: 4,
    },
    'the session as a value in a script': { tile: '<script>f(${pageContext.session})</script>' },
    'being signed in': {
      tile: `${SEC}<sec:authorize access="isAuthenticated()">in</sec:authorize>`,
      visitor: (who) => ({ user: who === 'Ann' ? { name: Math.random() } : null }),
    },
    'the locale that the page set': {
      layout: `<fmt:setLocale value="\${param.lang}" scope="request"/>${TILE}`,
      tile: '<fmt:message key="hi"/>',
    },
    'the bundle that the page set': {
      layout: `<fmt:setBundle basename="\${param.who}" scope="session"/>${TILE}`,
      tile: '<fmt:message key="hi"/>',
    },
    'the zone that the page set': {
      layout: `<fmt:setTimeZone value="\${param.lang == 'fr' ? 'Asia/Tokyo' : 'UTC'}" scope="application"/>${TILE}`,
      tile: '<fmt:formatDate value="${0}" pattern="HH"/>',
    },
    'a variable that the page set': { layout: set('v', '${param.who}') + TILE, tile: '${v}' },
    'a variable that only some pages set': {
      layout: `<c:if test="\${param.who == 'Bob'}">${set('v', 'x')}</c:if>${TILE}`,
      tile: '${v}',
      model: () => ({ v: 'default' }),
    },
    'the load of a tile around it': {
      layout: '<tiles:insertTemplate template="/around.html" preparer="who"/>',
      files: { '/around.html': TILE },
      tile: '${v}',
      options: { preparers: { who: { load: ({ params }) => ({ v: params.who }) } } },
    },
    'a parameter of an include': {
      layout: '<jsp:include page="/around.html"><jsp:param name="p" value="${param.who}"/></jsp:include>',
      files: { '/around.html': TILE },
      tile: '${param.p}',
    },
    "a load's user": loading(({ user }) => user.name),
    "a load's session": loading(({ session }) => session.who),
    "a load's parameters": loading(({ params }) => params.who),
    "a load's headers": loading(({ request }) => request.headers['x-who']),
    "a load's URL": loading(({ request }) => request.url),
    'what a load reads after waiting': {
      tile: '${v}',
      preparer: { load: (context) => turn().then(() => ({ v: context.user.name })) },
    },
    "a session's method": {
      ...loading(({ session }) => session.get()),
      visitor: (id) => ({
        session: new (class extends Account {
          get() {
            return this.id;
          }
        })(id),
      }),
    },
    ...Object.fromEntries(
      Object.entries(PRINTS_WHO).map(([extension, tile]) => [
        `a variable of the session and no other, in ${extension}`,
        { extension, tile, visitor: (who) => ({ session: { who, views: Math.random() } }) },
      ]),
    ),
    'a session that only some have, in another engine': {
      extension: '.hbs',
      tile: '{{who}}',
      visitor: (who) => ({ session: who === 'Bob' ? { who } : undefined }),
      runs: 3,
    },
    'a parameter, in FreeMarker': { extension: '.ftl', tile: '${RequestParameters.who}' },
    'what a cached tile inside it reads': {
      tile: '<tiles:insertTemplate template="/inner.html" CACHE/>',
      files: { '/inner.html': '${param.who}' },
    },
    'what a hit inside it had read': {
      layout: `<tiles:insertTemplate template="/inner.html" CACHE/>${TILE}`,
      tile: '<tiles:insertTemplate template="/inner.html" CACHE/>',
      files: { '/inner.html': '${param.who}' },
    },
    'a nested definition that a tag made': {
      layout:
        '<tiles:insertDefinition name="tile" CACHE><tiles:putAttribute name="a"><tiles:definition template="/b.html">' +
        '<tiles:putAttribute name="b" value="${param.who}"/></tiles:definition></tiles:putAttribute></tiles:insertDefinition>',
      tile: '<tiles:insertAttribute name="a"/>',
      files: { '/b.html': '<tiles:insertAttribute name="b"/>' },
    },
    'the role that a tag gives it': {
      layout: '<tiles:insertDefinition name="tile" role="${param.who}" CACHE/>',
      tile: 'secret',
      visitor: () => ({ roles: ['Ann'] }),
      runs: 1,
    },
    'the folder that its path starts from': {
      layout: '<jsp:include page="/${param.who}/around.html"/>',
      files: Object.fromEntries(
        ['Ann', 'Bob'].flatMap((who) => [
          [`/${who}/around.html`, '<tiles:insertTemplate template="part.html" preparer="counting" CACHE/>'],
          [`/${who}/part.html`, who],
        ]),
      ),
    },
    "a page variable that an attribute's expression reads": {
      layout: '<tiles:insertDefinition name="around"/>',
      files: { '/around.html': '<c:set var="v" value="${param.who}"/><tiles:insertAttribute name="a" CACHE/>' },
      definitions: { around: { template: '/around.html', attributes: { a: { expression: '${v}' } } } },
      runs: 0,
    },
  };
  for (const [what, settings] of Object.entries(READS)) {
    it(what, async () => {
      for (const cache of ['cache="1m"', 'cache="1m" cacheKey="${1}"']) {
        const { pages, runs, errors } = await compare(settings, cache);
        expect(pages[0]).not.to.equal(pages[1]);
        expect([runs, errors]).to.eql([settings.runs ?? 2, []]);
      }
    });
  }

  const OBJECTS = {
    'an object that is put': { layout: put('${p}'), tile: `${IMPORT}\${a.who}` },
    'an object that the page set': { layout: set('a', '${p}') + TILE, tile: '${a.who}' },
  };
  for (const [what, settings] of Object.entries(OBJECTS)) {
    it(`${what}, unless a key stands for it`, async () => {
      const { pages, runs } = await compare({ ...settings, model: (who) => ({ p: { who } }) });
      expect([pages[1], runs]).to.eql(['Bob', 2]);
      const { tiles } = site(settings, 'cache="1m" cacheKey="${p.id}"');
      const show = (who) => tiles.renderTemplateSync('/page.html', { p: { id: 1, who } });
      expect([show('Ann'), show('Bob')]).to.eql(['Ann', 'Ann']);
    });
  }
});

describe('a hit', () => {
  const EFFECTS = {
    'sets the variables that the tile set': {
      tile: set('v', '<b>${1}</b>') + set('w', '${[1, 2]}', 'session'),
      after: '${v}${w}',
      page: '<b>1</b>[1, 2]',
    },
    'sets a variable to a body': {
      tile: '<c:set var="v" scope="request"> <b>${1}</b> </c:set>',
      after: '${v}',
      page: '<b>1</b>',
    },
    'removes those that it removed': {
      tile: '<c:remove var="v"/>',
      model: () => ({ v: 'x' }),
      after: '(${v})',
      page: '()',
    },
    'sets what its preparer set': {
      preparer: ({ model }) => void Object.assign(model, { title: html`<i>${'&'}</i>`, rows: [{ at: new Date(0) }] }),
      after: '${title}${rows[0].at.time}',
      page: '<i>&amp;</i>0',
    },
    'sets the locale that it set': {
      tile: '<fmt:setLocale value="fr" scope="request"/>',
      after: '<fmt:message key="hi"/>',
      page: 'Bonjour',
    },
    'declares the definitions that it declared': {
      tile: '<tiles:definition name="late" template="/b.html"><tiles:putAttribute name="b" value="<b>"/></tiles:definition>',
      files: { '/b.html': '<tiles:insertAttribute name="b"/>' },
      after: '<tiles:insertDefinition name="late"/>',
      page: '<b>',
    },
    'does not depend on a variable that the tile sets before reading it': {
      layout: set('v', '${param.utm}') + TILE,
      tile: `${set('v', 'own')}\${v}`,
      page: 'own',
    },
    'does not depend on what a load after it reads': {
      preparer: { load: turn },
      after: '<tiles:insertTemplate template="/tile.html" preparer="later"/>',
      options: { preparers: { later: { load: ({ user }) => ({ user }) } } },
      page: '',
    },
  };
  for (const [what, { after, page, ...settings }] of Object.entries(EFFECTS)) {
    it(what, async () => {
      const { pages, runs, errors } = await compare({ layout: TILE + after, ...settings });
      expect([pages[3], runs, errors]).to.eql([page, 1, []]);
    });
  }

  it("confines an author's text as a miss does, also inside another cached tile", async () => {
    const { pages } = await compare({
      tile: '<tiles:insertTemplate template="/inner.html" CACHE/>',
      files: { '/inner.html': `<c:set var="t" value='a"b'/><p title="\${t}">` },
    });
    expect(pages[3]).to.equal('<p title="a&#034;b">');
  });

  it('tells getAsString from insertAttribute', () => {
    const tiles = app(
      { '/page.html': '<tiles:getAsString name="a"/> <tiles:insertAttribute name="a"/>', '/a.html': 'A' },
      { page: { template: '/page.html', attributes: { a: { value: '/a.html', cache: '1m' } } } },
    );
    expect(tiles.renderSync('page')).to.equal('/a.html A');
  });
});

describe('a tile is not cached, and that is reported, if it', () => {
  const REFUSALS = {
    'reads a user who cannot be compared': [
      'reads the user',
      { tile: '${pageContext.request.userPrincipal.text}', visitor: (who) => ({ user: new Opaque(who) }) },
    ],
    'is given an object that cannot be compared': [
      'one of its attributes',
      { layout: put('${p}'), tile: `${IMPORT}\${a.text}`, model: (who) => ({ p: new Opaque(who) }) },
    ],
    'leaves an instance for the page': [
      'it sets "v"',
      { layout: `${TILE}\${v.text}`, preparer: ({ model }) => void (model.v = new Opaque('x')) },
    ],
    'takes messages out of the session': [
      'changes "flash" of the session',
      { ...loading(({ session }) => session.flash.splice(0)), visitor: (who) => ({ session: { flash: [who] } }) },
    ],
    'fills a map of the page': [
      'changes a map',
      {
        layout: `<jsp:useBean id="m" class="java.util.HashMap" scope="request"/>${TILE}\${m}`,
        tile: '<c:set target="${m}" property="a" value="1"/>',
      },
    ],
    'switches the container': ['another container', { tile: '<tiles:setCurrentContainer/>' }],
  };
  for (const [what, [words, settings]] of Object.entries(REFUSALS)) {
    it(what, async () => {
      const { runs, errors } = await compare(settings);
      expect([runs, errors.map(({ code }) => code)]).to.eql([4, ['CACHE_SKIPPED']]);
      expect(errors[0].message).to.include(words);
    });
  }
});

describe('output is not stored', () => {
  it('of a tile that redirects', async () => {
    const { tiles } = site({ tile: '<c:redirect url="/in"/>' }, 'cache="1m"');
    const urls = [];
    for (let round = 0; round < 2; round++)
      await tiles.renderTemplate('/page.html', {}, { redirect: (url) => urls.push(url) });
    expect(urls).to.eql(['/in', '/in']);
  });

  for (const [extension, tile] of [
    ['.html', '<c:catch>${n + 1}</c:catch>'],
    ['.ftl', '<#attempt>${n * 2}<#recover></#attempt>'],
  ]) {
    it(`in which a failure was caught: ${tile}`, () => {
      const { tiles } = site({ extension, tile }, 'cache="1m"');
      expect(['x', 1].map((n) => tiles.renderTemplateSync('/page.html', { n }))).to.eql(['', '2']);
    });
  }

  it('in which ignore hid a failure', () => {
    const settings = {
      tile: '<tiles:insertAttribute value="/inner.html" ignore="true"/>',
      files: { '/inner.html': '${n + 1}' },
      options: { compat: true },
    };
    const { tiles } = site(settings, 'cache="1m"');
    expect(['x', 1].map((n) => tiles.renderTemplateSync('/page.html', { n }))).to.eql(['', '2']);
  });
});

describe('concurrent misses', () => {
  it('share a render only with visitors for whom it read the same', async () => {
    const held = gate();
    const preparer = { load: (context) => held.promise.then(() => ({ v: context.user.name })) };
    const { tiles, state } = site({ tile: '${v}', preparer }, 'cache="1m"');
    const names = ['Ann', 'Bob', 'Ann', 'Cy', 'Bob'];
    const all = () => Promise.all(names.map((who) => tiles.renderTemplate('/page.html', {}, visitor(who))));
    const pages = all();
    await turn();
    held.open();
    expect([await pages, await all(), state.runs]).to.eql([names, names, 3]);
  });

  it('do not wait for a render that has read what differs', async () => {
    const held = gate();
    const preparer = { load: ({ user }) => held.promise.then(() => ({ v: user.name })) };
    const { tiles, state } = site({ tile: '${v}', preparer }, 'cache="1m"');
    const names = ['Ann', 'Bob', 'Ann', 'Cy'];
    const pages = Promise.all(names.map((who) => tiles.renderTemplate('/page.html', {}, visitor(who))));
    await turn();
    expect(state.runs).to.equal(3);
    held.open();
    expect(await pages).to.eql(names);
  });

  it('all try at once after a failure, and not one by one', async () => {
    const gates = [gate(), gate()];
    const preparer = { load: () => gates[state.runs === 1 ? 0 : 1].promise };
    const { tiles, state } = site({ preparer }, 'cache="1m"');
    const pages = Promise.allSettled([1, 2, 3, 4].map(() => tiles.renderTemplate('/page.html')));
    await turn();
    gates[0].fail(new Error('down'));
    await turn();
    expect(state.runs).to.equal(4);
    gates[1].open();
    await pages;
  });

  it('see what a load reads, even if a like one outside the tile was started early', async () => {
    const preparer = { load: ({ user }) => turn().then(() => ({ v: user.name })) };
    const tile = '<tiles:insertTemplate template="/empty.html" preparer="wait"/><tiles:insertDefinition name="tile"/>';
    await compare({
      layout: '<tiles:insertTemplate template="/around.html" CACHE/><tiles:insertDefinition name="tile"/>',
      files: { '/around.html': tile, '/empty.html': '' },
      tile: '${v}',
      preparer,
      options: { preparers: { wait: { load: turn } } },
    });
  });
});

describe('the pages of the conformance suites are the same as cached tiles', () => {
  for (const { name, cases, options } of readSuites().filter((suite) => suite.cases.some(({ template }) => template))) {
    it(name, async () => {
      const { loader } = options;
      const wrapper = (cache) => {
        const inner = `<tiles:insertTemplate template="\${param.tile}" ${cache}/>`;
        return { '/inner.html': inner, '/outer.html': `<tiles:insertTemplate template="/inner.html" ${cache}/>` };
      };
      const [cached, plain] = ['cache="1m" cacheKey="${param.case}"', ''].map(wrapper).map((files) =>
        createContainer({
          ...options,
          loader: { ...loader, read: (path) => files[path] ?? loader.read(path) },
          onError() {},
        }),
      );
      for (const [index, spec] of cases.entries()) {
        if (!spec.template) continue;
        const params = { ...spec.params, tile: spec.template, case: String(index) };
        const show = (tiles) =>
          renderCase(tiles, { ...spec, template: '/outer.html', params }).catch(({ code }) => code);
        const expected = await show(plain);
        expect([await show(cached), await show(cached)], spec.name).to.eql([expected, expected]);
      }
    });
  }
});
