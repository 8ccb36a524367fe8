import { expect } from 'chai';
import { compareWithUncached, countingApp, IMPORT, loading, put, TILE } from './support.js';

class Opaque {
  #text;
  constructor(text) {
    this.#text = text;
  }
  get text() {
    return this.#text;
  }
}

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
      const { runs, errors } = await compareWithUncached(settings);
      expect([runs, errors.map(({ code }) => code)]).to.eql([4, ['CACHE_SKIPPED']]);
      expect(errors[0].message).to.include(words);
    });
  }
});

describe('output is not stored', () => {
  it('of a tile that redirects', async () => {
    const { tiles } = countingApp({ tile: '<c:redirect url="/in"/>' }, 'cache="1m"');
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
      const { tiles } = countingApp({ extension, tile }, 'cache="1m"');
      expect(['x', 1].map((n) => tiles.renderTemplateSync('/page.html', { n }))).to.eql(['', '2']);
    });
  }

  it('in which ignore hid a failure', () => {
    const settings = {
      tile: '<tiles:insertAttribute value="/inner.html" ignore="true"/>',
      files: { '/inner.html': '${n + 1}' },
      options: { compat: true },
    };
    const { tiles } = countingApp(settings, 'cache="1m"');
    expect(['x', 1].map((n) => tiles.renderTemplateSync('/page.html', { n }))).to.eql(['', '2']);
  });
});
