import { expect } from 'chai';
import fc from 'fast-check';
import { createContainer, memoryLoader } from '../../lib/index.js';
import { launchBrowser } from './browser.js';
import { objectRoutes, renderTile, tileRoutesTo, wholeValueRoutes } from './tile-routes.js';

const AWKWARD = [
  `O'Neil said "hi" & left <b>\\ 100% é 日本 😀`,
  '"><img src=data: onerror=ran()>',
  "' onfocus=ran() autofocus '",
  '</script><script>ran()</script>',
  '</title></textarea></style></noscript></xmp></svg><script>ran()</script>',
  '<!--<script>',
  '--><script>ran()</script>--',
  ']]><script>ran()</script>',
  "');ran();//",
  '");ran();//',
  '`+ran()+`${ran()}',
  '*/ran()/*',
  'a\nran()\u2028ran()\tb',
  '&#39;);ran();//&quot;&lt;%27%22',
  'a\\',
];

const text = (selector) => `document.querySelector('${selector}').textContent`;
const attribute = (name) => `document.querySelector('#t').getAttribute('${name}')`;
const CLICK = "document.querySelector('#t').click(), window.got";

/** Each § is the value, and `\${` is JavaScript's own. The second column reads it back, where that is possible. */
const PLACES = [
  ['<p>§</p>', text('p')],
  ['<title>§</title>', text('title')],
  ['<textarea>§</textarea>', text('textarea')],
  ['<p id=t title="§">', attribute('title')],
  ["<p id=t title='§'>", attribute('title')],
  ['<p title=§ id=t>', attribute('title')],
  ['<a id=t href="/a/§">', `${attribute('href')}.slice(3)`],
  ['<a id=t href="/a?q=§&b">', `new URLSearchParams(${attribute('href')}.slice(2)).get('q')`],
  ['<a id=t href="#§">', `decodeURIComponent(${attribute('href')}.slice(1))`],
  ['<script>got = §;</script>', 'got'],
  ['<SCRIPT><!--\n/"/.test(1 / 2); got = "§";\n//--></SCRIPT>', 'got'],
  ["<script>got = '§';</script>", 'got'],
  ['<script>got = `§`;</script>', 'got'],
  ['<script>got = `\\${§}`;</script>', 'got'],
  ['<script type="application/ld+json">{"a": §}</script>', `JSON.parse(${text('script')}).a`],
  ['<script type="application/json">"§"</script>', `JSON.parse(${text('script')})`],
  ['<p id=t onclick="got = §">', CLICK],
  ['<p id=t onclick="got = \'§\'">', CLICK],
  ['<p id=t onclick="got = &quot;§&quot;">', CLICK],
  ['<p onclick=got=§ id=t>', CLICK],
  ['<a id=t href="javascript:void(got = \'§\')">', `eval(decodeURIComponent(${attribute('href')})), got`],
  ['<svg><script>got = "§";</script></svg>', 'got'],
  ['<svg><title>§</title></svg>', text('title')],
  ['<iframe srcdoc="<p>§</p>"></iframe>', 'frames[0].document.body.textContent'],
  ['<script type="text/template"><p>§</p></script>', `document.body.innerHTML = ${text('script')}, ${text('p')}`],
  ['<style>@counter-style a { system: cyclic; symbols: "§" }</style>'],
  ['<style>p { color: §; background: url(#§) } /* § */</style>'],
  ['<p style="color: §">'],
  ['<script>/* § */ // §\n/§/; /[§]/</script>'],
  ['<p style="§">'],
  ['<style>p { § }</style>'],
  ['<!-- § -->'],
  ['<!--[if mso]>§><a title=§><style>p { a: "§>" }</style><script>"§>"</script><![endif]-->'],
  ['<noscript><p title="§">§</noscript>'],
  ['<xmp>§</xmp>'],
];

/** The ways in which a value reaches its place: what stands for § there, and the page around that template. */
const insertPlace = (puts) => `<tiles:insertTemplate template="/place.html">${puts}</tiles:insertTemplate>`;
const GET = '<tiles:getAsString name="a"/>';
const INSERT = '<tiles:insertAttribute name="a"/>';
const ROUTES = {
  directly: ['${v}', insertPlace('')],
  'through a put value': [GET, insertPlace('<tiles:putAttribute name="a" value="${v}"/>')],
  'through a put body': [INSERT, insertPlace('<tiles:putAttribute name="a">${v}</tiles:putAttribute>')],
  'through a tile': [INSERT, insertPlace('<tiles:putAttribute name="a" value="/value.html"/>')],
};

function containerFor(place, [standIn, page]) {
  const files = { '/page.html': page, '/place.html': place.replaceAll('§', () => standIn), '/value.html': '${v}' };
  return createContainer({ loader: memoryLoader(files), onError() {} });
}

describe('escaping in Chromium', function () {
  this.timeout(120_000);
  let browser;
  let page;

  before(async () => {
    browser = await launchBrowser();
    page = await browser.newPage();
    await page.route('**/*', (route) => route.abort());
  });
  after(() => browser?.close());

  /** Loads each document in a frame of its own, and reports what it read, and any script that ran or failed. */
  function observe(documents, read) {
    return page.evaluate(
      `Promise.all(${JSON.stringify(documents)}.map(async (html) => {
        const frame = document.body.appendChild(document.createElement('iframe'));
        const inside = frame.contentWindow;
        const events = [];
        inside.document.open();
        inside.ran = () => void events.push('ran');
        inside.onerror = (message) => void events.push(message);
        const loaded = new Promise((resolve) => inside.addEventListener('load', resolve));
        inside.document.write(html + '<hr id=end>');
        inside.document.close();
        await loaded;
        const value = inside.eval(${JSON.stringify(read)});
        frame.remove();
        return { value, events };
      }))`,
    );
  }

  for (const [place, read] of PLACES) {
    it(`${read ? 'reads text back from' : 'keeps text inert in'} ${JSON.stringify(place)}`, async () => {
      const documents = new Map();
      for (const route of Object.values(ROUTES)) {
        const tiles = containerFor(place, route);
        for (const v of AWKWARD) documents.set(await tiles.renderTemplate('/page.html', { v }), v);
      }
      // Only directly, since an empty body puts null.
      documents.set(await containerFor(place, ROUTES.directly).renderTemplate('/page.html', { v: '' }), '');
      const seen = await observe([...documents.keys()], read ?? "document.querySelectorAll('#end, img').length");
      expect(seen).to.eql([...documents.values()].map((v) => ({ value: read ? v : 1, events: [] })));
    });
  }

  for (const [place, read] of PLACES) {
    it(`does so in .tile, by every route to ${JSON.stringify(place)}`, async () => {
      const documents = new Map();
      for (const files of tileRoutesTo(place)) {
        for (const [html, v] of await renderTile(files, AWKWARD)) documents.set(html, v);
      }
      const seen = await observe([...documents.keys()], read ?? "document.querySelectorAll('#end, img').length");
      expect(seen).to.eql([...documents.values()].map((v) => ({ value: read ? v : 1, events: [] })));
    });
  }

  for (const [element, name, read] of [
    ['p', 'title', attribute('title')],
    ['p', 'data-a', attribute('data-a')],
    ['input', 'value', attribute('value')],
  ]) {
    it(`reads back all of a ${name} in .tile, from a prop, ...rest and t:attrs`, async () => {
      const rendered = await Promise.all(wholeValueRoutes(element, name).map((files) => renderTile(files, AWKWARD)));
      const documents = new Map(rendered.flat());
      const seen = await observe([...documents.keys()], read);
      expect(seen).to.eql([...documents.values()].map((v) => ({ value: v, events: [] })));
    });
  }

  /** The documents of some routes of .tile. A value that a route refuses gives none. */
  async function acceptedBy(routes, values) {
    const documents = [];
    for (const files of routes) {
      for (const v of values) {
        const rendered = await renderTile(files, [v]).catch((error) => {
          expect(error.code, error.stack).to.equal('EXPRESSION_FAILED');
          return [];
        });
        documents.push(...rendered.map(([html]) => html));
      }
    }
    return [...new Set(documents)];
  }

  it('keeps the names and the values of class and style objects in their attribute', async () => {
    const classes = [...AWKWARD, ...AWKWARD.map((v) => [v]), ...AWKWARD.map((v) => ({ [v]: true }))];
    const named = await acceptedBy(wholeValueRoutes('p', 'class'), classes);
    const tidied = AWKWARD.map((v) => JSON.stringify({ value: v.replace(/[\t\n ]+/g, ' '), events: [] }));
    const seen = await observe(named, attribute('class'));
    expect([...new Set(seen.map((each) => JSON.stringify(each)))]).to.have.members(tidied);

    const texts = [...AWKWARD, 'red', 'red;top:0', 'url(javascript:ran())', 'red/*', 'top:0;color'];
    const styles = texts.flatMap((v) => [{ color: v }, { '--a': v }, { [v]: 'red' }]).map((v) => ({ ...v, zIndex: 7 }));
    const styled = await acceptedBy(wholeValueRoutes('p', 'style'), styles);
    const read = '((p) => [p.style.zIndex, p.style.top, p.attributes.length])(document.querySelector("#t"))';
    expect(styled.length).to.be.above(3);
    expect(await observe(styled, read)).to.eql(styled.map(() => ({ value: ['7', '', 2], events: [] })));
  });

  it('lets data name no attribute that runs a script, nor more than one', async () => {
    const names = [
      ...AWKWARD,
      'onclick',
      'ONCLICK',
      'onerror',
      'srcdoc',
      'a onclick',
      'a/onclick',
      'a\fonclick',
      'src',
      'a',
    ];
    const objects = names.flatMap((name) =>
      ['ran()', 'javascript:parent.ran()', 'data:,ran()', '<script>parent.ran()</script>'].map((v) => ({ [name]: v })),
    );
    const routes = ['p', 'iframe', 'script'].flatMap((element) => objectRoutes(element));
    const documents = await acceptedBy(routes, objects);
    const read = "document.querySelector('#t').click(), document.querySelector('#t').attributes.length";
    expect(documents.length).to.be.above(3);
    expect(await observe(documents, read)).to.eql(documents.map(() => ({ value: 2, events: [] })));
  });

  it("keeps an author's text inside the string or attribute where it lands", async () => {
    const written = 'It\'s "a\\b" `c`\n</script></title>';
    const route = [INSERT, insertPlace(`<tiles:putAttribute name="a">${written}\${v}</tiles:putAttribute>`)];
    const delimited = PLACES.filter(([place]) => /got = ["'`]§|title=["']?§|^<title>/.test(place));
    for (const [place, read] of delimited.filter(([, read]) => read)) {
      const html = await containerFor(place, route).renderTemplate('/page.html', { v: AWKWARD[0] });
      expect(await observe([html], read), place).to.eql([{ value: written + AWKWARD[0], events: [] }]);
    }
  });

  it('reads back a line break that comes first in a textarea or a pre', async () => {
    const documents = [];
    for (const name of ['textarea', 'pre', 'listing']) {
      for (const before of ['', '${none}<c:if test="${none}">a</c:if>']) {
        // A put's body is trimmed, so that route is left out.
        for (const route of [ROUTES.directly, ROUTES['through a put value'], ROUTES['through a tile']]) {
          const tiles = containerFor(`<${name} id=t>${before}§</${name}>`, route);
          for (const v of ['\na', '\ra', '\r\na']) documents.push(await tiles.renderTemplate('/page.html', { v }));
        }
      }
    }
    const seen = await observe([...new Set(documents)], text('#t'));
    expect([...new Set(seen.map(({ value }) => value))]).to.eql(['\na']);
  });

  it('knows every event handler that the browser has', async () => {
    const names = await page.evaluate(`Object.getOwnPropertyNames(window)
      .filter((name) => /^[A-Z].*Element$|^Element$/.test(name))
      .flatMap((name) => Object.keys(window[name].prototype))
      .filter((name) => name.startsWith('on'))`);
    expect(names.length).to.be.above(100);
    const isScript = (name) =>
      containerFor(`<p ${name}="§">`, ROUTES.directly).renderTemplateSync('/page.html', { v: 'a' }).includes('&#034;');
    expect([...new Set(names)].filter((name) => !isScript(name))).to.eql([]);
  });

  it("keeps any declarations from touching the author's, or from loading a script's URL", async () => {
    const pieces = [
      ...'color:red|background:|--a:|url(|URL("|image-set(|rgb(|javascript:a|/*|*/|\\5FAE|\\29 |a|</style>'.split('|'),
      ...';;;:()"\'\\/*#{}[] \n',
    ];
    const styles = fc.array(fc.constantFrom(...pieces), { maxLength: 9 }).map((list) => list.join(''));
    const values = fc.sample(styles, { seed: 1, numRuns: Number(process.env.RUNS ?? 3000) });
    const inAttribute = containerFor('<p style="§;z-index:7">', ROUTES.directly);
    const inElement = containerFor('<style>p{§;z-index:7}b{}</style>', ROUTES.directly);
    const markup = values.map((v) =>
      [inAttribute, inElement].map((tiles) => tiles.renderTemplateSync('/page.html', { v })).join(''),
    );
    const read = `(() => {
      const sheets = [...document.styleSheets].map(({ cssRules }) => cssRules.length === 2 && cssRules[0].style);
      const styles = [...sheets, ...[...document.querySelectorAll('p')].map(({ style }) => style)];
      return styles.filter((style) => style?.zIndex === '7' && !/url\\("javascript:/.test(style.backgroundImage)).length;
    })()`;
    expect(await observe([markup.join('')], read)).to.eql([{ value: values.length * 2, events: [] }]);
  });

  it('shows an SVG image from data without running it', async () => {
    const svg = '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7" onload="parent.ran()"/>';
    const v = `data:image/svg+xml,${encodeURIComponent(svg)}`;
    const html = await containerFor('<img src="§"><img srcset="§ 1x">', ROUTES.directly).renderTemplate('/page.html', {
      v,
    });
    const read = '[...document.images].map((image) => image.naturalWidth)';
    expect(await observe([html], read)).to.eql([{ value: [7, 7], events: [] }]);
  });

  it('lets no link become a script', async () => {
    const links = ['<a href="§">', '<a href=§>', '<a href="java§">', '<a href="§§">', '<a href="§:ran()">'];
    const values = ['javascript:ran()', ' \x01JaVa\tScript:ran()', 'script:ran()', 'javascript', 'data:text/html,a'];
    const documents = [];
    for (const route of Object.values(ROUTES)) {
      for (const link of links) {
        const tiles = containerFor(link, route);
        for (const v of values) documents.push(await tiles.renderTemplate('/page.html', { v }));
      }
    }
    for (const files of [...links.flatMap(tileRoutesTo), ...wholeValueRoutes('a', 'href')]) {
      for (const [html] of await renderTile(files, values)) documents.push(html);
    }
    const read = "new URL(document.querySelector('a').getAttribute('href'), 'https://tilework.invalid').protocol";
    const seen = await observe([...new Set(documents)], read);
    expect([...new Set(seen.map(({ value }) => value))]).to.have.members(['about:', 'https:']);
  });
});
