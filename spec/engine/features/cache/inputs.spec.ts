import { expect } from 'chai';
import { turn } from '../../../support/app.js';
import { compareWithUncached, countingApp, IMPORT, loading, put, set, TILE } from './support.js';

class Account {
  #id;
  constructor(id) {
    this.#id = id;
  }
  get id() {
    return this.#id;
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

const SEC = '<%@ taglib prefix="sec" uri="http://www.springframework.org/security/tags" %>';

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
        const { pages, runs, errors } = await compareWithUncached(settings, cache);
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
      const { pages, runs } = await compareWithUncached({ ...settings, model: (who) => ({ p: { who } }) });
      expect([pages[1], runs]).to.eql(['Bob', 2]);
      const { tiles } = countingApp(settings, 'cache="1m" cacheKey="${p.id}"');
      const show = (who) => tiles.renderTemplateSync('/page.html', { p: { id: 1, who } });
      expect([show('Ann'), show('Bob')]).to.eql(['Ann', 'Ann']);
    });
  }
});
