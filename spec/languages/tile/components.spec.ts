import { expect } from 'chai';
import { createContainer, html, memoryLoader } from '../../../lib/index.js';
import { app, failureOf } from '../../support/app.js';
import { scratchFolder, writeFiles } from '../../support/disk.js';
import { components, mistakes, pages, setup, site } from './support.js';

const model = { name: 'A&B', on: true, off: false, items: [1, 2], title: 'of the page' };

const files = components({
  show: `${setup('const { value = "default" } = props;')}\${typeof value}:\${JSON.stringify(value)?.replaceAll('"', '')}`,
  print: `${setup('const { value } = props;')}\${value}`,
  box: '[<t:slot name="top">-</t:slot>|<t:slot>empty</t:slot>|${slots.top}]',
  button: `${setup('const { label, ...rest } = props;')}<button class="btn" t:attrs="rest"><t:slot name="icon"/>\${label}</button>`,
  'big-button': `${setup('const { ...rest } = props;')}<x-button class="big" label="Big" t:attrs="rest"/>`,
});

describe('.tile: props', () => {
  pages(
    [
      [
        'one expression keeps its value',
        '<x-show value="${items}"/> <x-show value=${0}/> <x-show value="${null}"/>',
        'object:[1,2] number:0 object:null',
      ],
      [
        'a bare one is true, and any other text',
        '<x-show value/> <x-show value="1"/> <x-show value=""/> <x-show value="${1}${2}"/>',
        'boolean:true string:1 string: string:12',
      ],
      ['entities are decoded', '<x-print value="&lt;&amp;${name}&copy=1"/>', '&lt;&amp;A&amp;B&amp;copy=1'],
      ['undefined takes the default', '<x-show value="${undefined}"/>', 'string:default'],
      [
        'markup stays markup',
        '<x-print value="${raw(\'<b>\')}"/><x-print value="${bold}"/>',
        '<b><b>&amp;</b>',
        { model: { bold: html`<b>${'&'}</b>` } },
      ],
      [
        'a message too',
        '<x-print value="${t(\'hi\', { name })}"/>',
        '<b>A&amp;B</b>',
        { files: { '/messages.json': '{ "hi": "<b>{name}</b>" }' } },
      ],
      [
        'a function',
        '<x-list t:for="n of items" format="${(i) => i * n}"/>',
        '1020',
        { files: components({ list: `${setup('const { format } = props;')}\${format(10)}` }) },
      ],
      [
        'props as a whole',
        '<x-all a="1" b="${2}"/>',
        'a,b 1',
        { files: components({ all: `${setup('const keys = Object.keys(props), a = props.a;')}\${keys} \${a}` }) },
      ],
      [
        'a pattern within',
        '<x-deep user="${{ tags: [1] }}" data-id="2"/>',
        '1 2 1',
        {
          files: components({
            deep: `${setup("const { user: { tags: [tag] }, 'data-id': id, copy = tag } = props;")}\${tag} \${id} \${copy}`,
          }),
        },
      ],
      [
        'the rest',
        '<x-button label="a" icon="b" x-cloak disabled="${off}" class="${{ c: on }}" title="a &amp; ${name}" href="javascript:f(${name})">d</x-button>',
        '<button class="btn c" x-cloak title="a &amp; A&amp;B" href="javascript:f(&#034;A\\u0026B&#034;)">ba</button>',
      ],
      [
        'the rest through two components',
        '<x-big-button class="c" label="L" @click="go(${items})"/>',
        '<button class="btn big c" @click="go([1,2])">L</button>',
      ],
      [
        'props from an object',
        '<x-button t:attrs="{ label: name, id: 1 }" id="2"/>',
        '<button class="btn" id="1">A&amp;B</button>',
      ],
    ],
    { model, files },
  );

  const handler = { model: { data: { onclick: 'f()' } } };
  mistakes(
    [
      ['<x-button t:attrs="data"/>', '"onclick", which can run a script', handler],
      [
        '<x-merge onclick="g()"/>',
        '"onclick", which can run a script',
        {
          ...handler,
          files: components({ merge: `${setup('const { ...rest } = props;')}<a t:attrs="{ ...rest, ...data }"></a>` }),
        },
      ],
      ['<x-box top="${{ a: 1 }}"/>', ['Cannot print an object', '/components/box.tile:1:2']],
      ['a\n§<x-buton/>', ['No component "buton"', 'Did you mean "button"?']],
      ['§<x-theirs></x-theirs>', 't:raw'],
      ['<x-loop/>', 'tileDepth', { files: components({ loop: '<x-box><x-loop/></x-box>' }) }],
    ],
    { files },
  );
});

describe('.tile: slots', () => {
  pages(
    [
      [
        'white space and comments are no body',
        '<x-box> <!-- a -->\n<b t:slot="top"></b> </x-box>',
        '[<b></b>|empty|true]',
      ],
      [
        'a slot is filled if it is shown',
        '<x-box t:for="n of items"><b t:slot="top" t:if="n === 1">${n}</b></x-box>',
        '[<b>1</b>|empty|true][-|empty|]',
      ],
      [
        'several children fill one',
        '<x-box><b t:slot="top" t:for="n of items">${n}</b>a<t:group t:slot="top">c</t:group></x-box>',
        '[<b>1</b><b>2</b>c|a|true]',
      ],
      [
        'a function keeps the item that it was made for',
        '<x-box><b t:slot="top" t:for="n of items" t:let="get = () => n">${get()}</b></x-box>',
        '[<b>1</b><b>2</b>|empty|true]',
      ],
      ['a chain across slots', '<x-box><b t:slot="top" t:if="off"></b><i t:else></i></x-box>', '[-|<i></i>|]'],
      ['a prop fills a slot, as text', '<x-box top="<${name}>" body="${off}"/>', '[&lt;A&amp;B&gt;|empty|true]'],
      ['a prop prints there as an expression would', '<x-box top="${items}"/>', '[1,2|empty|true]'],
      ['content that is not inserted does not run', '<x-print>${absent.name}</x-print>', ''],
      [
        'content may be inserted twice',
        '<x-twice t:for="n of items"><b t:let="m = n * 2">${m}</b></x-twice>',
        '<b>2</b><b>2</b><b>4</b><b>4</b>',
        { files: components({ twice: '<t:slot t:for="n of [7, 8]"/>' }) },
      ],
      [
        'a component within itself',
        '<x-box t:let="a = 1"><x-box t:let="b = 2"><x-box><x-box>${a}${b}</x-box></x-box></x-box></x-box>',
        '[-|[-|[-|[-|12|]|]|]|]',
      ],
      [
        'a layout hands its slots on',
        '<x-inner>a</x-inner><x-inner top="t">b</x-inner>',
        '[-|(a)|][t|(b)|true]',
        { files: components({ inner: '<x-box><t:slot name="top" t:slot="top"/>(<t:slot/>)</x-box>' }) },
      ],
      [
        'content is escaped where it is inserted',
        '<x-places>${name}</x-places>',
        '<title>A&amp;B</title><script>f("A\\u0026B")</script>',
        { files: components({ places: '<title><t:slot/></title><script>f(<t:slot/>)</script>' }) },
      ],
      [
        'content as a value',
        '<x-length><b>${name}</b></x-length>',
        '<b>A&amp;B</b> 10',
        { files: components({ length: `${setup('const { body } = props;')}\${body} \${String(body).length}` }) },
      ],
      [
        'a computed name',
        '<x-tabs a="1" b="2"/>',
        '12?',
        { files: components({ tabs: "<t:slot t:for=\"n of ['a', 'b', 'c']\" name=\"${n}\">?</t:slot>" }) },
      ],
      ['in svg', '<svg><x-box><title>${name}</title></x-box></svg>', '<svg>[-|<title>A&amp;B</title>|]</svg>'],
    ],
    { model, files },
  );

  it('gives an error in the children its own place, and the way there', async () => {
    for (const inline of [true, false]) {
      const error = await failureOf(() => site('<x-box>\n${a.b}</x-box>', { files, inline }).render('page'));
      expect([error.file, error.line, error.chain]).to.eql([
        '/page.tile',
        2,
        ['page', '/page.tile', 'box', '/components/box.tile', '/page.tile'],
      ]);
    }
  });
});

describe('.tile: components and definitions', () => {
  const box = (more) => ({ definitions: { box: more } });
  const preparers = {
    user: { load: () => ({ name: 'loaded' }) },
    top: ({ attributes }) => attributes.put('top', `${attributes.get('body')}!`),
  };
  pages(
    [
      [
        'a definition with no template adds to the file',
        '<x-box/><x-box top="${undefined}"/><x-box top="${1}"/>',
        '[T|empty|true][T|empty|true][1|empty|true]',
        box({ attributes: { top: 'T' } }),
      ],
      [
        'a slot that is not shown leaves that of the definition',
        '<x-box><b t:slot="top" t:if="off"></b></x-box>',
        '[T|empty|true]',
        box({ attributes: { top: 'T' } }),
      ],
      [
        'a role hides a slot and a prop',
        '<x-box/><x-show/>',
        '[-|empty|]string:default',
        {
          definitions: {
            box: { attributes: { top: { value: 'T', role: 'admin' } } },
            show: { attributes: { value: { value: 'V', role: 'admin' } } },
          },
        },
      ],
      [
        'a list is inserted item by item',
        '<x-box/>',
        '[<b>A&amp;B|empty|true]',
        { ...box({ attributes: { top: ['<b>', '/name.tile'] } }), files: { '/name.tile': '${name}' } },
      ],
      [
        'a list and its beans are plain values',
        '<x-show/>',
        'object:[a,{b:c}]',
        { definitions: { show: { attributes: { value: ['a', { value: { b: 'c' } }] } } } },
      ],
      [
        "a definition's attributes are not in the rest",
        '<x-button/>',
        '<button class="btn">L</button>',
        { definitions: { button: { attributes: { label: 'L', other: 'o' } } } },
      ],
      [
        'inheritance and patterns',
        '<x-box.red>a</x-box.red>',
        '[red|a|true]',
        {
          definitions: {
            frame: { template: '/components/box.tile' },
            'box.*': { extends: 'frame', attributes: { top: '{1}' } },
          },
        },
      ],
      [
        "a load's data is not the children's",
        '<x-greet>${name}</x-greet>',
        'loaded A&amp;B',
        { definitions: { greet: { preparer: 'user' } }, files: components({ greet: '${name} <t:slot/>' }) },
      ],
      [
        'a preparer reads the children',
        '<x-box t:preparer="top">${name}</x-box>',
        '[A&amp;B!|A&amp;B|true]',
        { compat: false },
      ],
      [
        'a preparer on a slot',
        '<x-frame/>',
        'loaded',
        {
          definitions: { frame: { attributes: { body: '/name.tile' } } },
          files: { '/name.tile': '${name}', ...components({ frame: '<t:slot t:preparer="user"/>' }) },
        },
      ],
      ['a definition gives a page its data', '${name}', 'loaded', { definitions: { page: { preparer: 'user' } } }],
    ],
    { model, files, preparers },
  );

  pages(
    [
      ['a fallback that is text', '<x-fail t:fallback="Not &amp; now"/>', 'Not &amp; now'],
      ['a fallback that is a file', '<x-fail t:fallback="/components/box.tile"/>', '[-|empty|]'],
      ['a fallback that is a component', '<x-fail t:fallback="box"/>', '[-|empty|]'],
      ['a fallback that is JavaScript', '<x-fail t:for="n of [1]" t:fallback="`<${n}>`"/>', '&lt;1&gt;'],
      ['a fallback for the children', '<x-box t:fallback="no">${a.b}</x-box>', 'no'],
      ['a time limit', '<x-box t:preparer="never" t:timeout="1ms" t:fallback="late"/>', 'late'],
    ],
    {
      files: { ...files, ...components({ fail: '${a.b}' }) },
      preparers: { never: { load: () => new Promise(() => {}) } },
      onError: () => {},
    },
  );

  it('lets no catch-all pattern claim a component', () => {
    const tiles = site('<x-box/>', { files, definitions: { '**': { template: '/{1}.tile' } } });
    expect(tiles.renderSync('page')).to.equal('[-|empty|]');
  });

  it('takes a component from the first root that has it', () => {
    const theme = writeFiles(scratchFolder(), { 'components/box.tile': 'themed' });
    const base = writeFiles(scratchFolder(), {
      'page.tile': '<x-box/><x-other/>',
      'components/box.tile': 'plain',
      'components/other.tile': '!',
    });
    expect(createContainer({ root: [theme, base] }).renderSync('page')).to.equal('themed!');
  });
});

describe('.tile: with other languages', () => {
  const mixed = {
    '/layout.html': '<h1><tiles:getAsString name="title"/></h1><tiles:insertAttribute name="body"/>${name}',
    '/import.html': '<tiles:importAttribute/><c:out value="${title}"/>${body}',
    '/layout.ejs': '<%- insertAttribute("title") %>|<%- insertAttribute("body") %>',
    '/layout.ftl': '<@tiles.insertAttribute name="title"/>|<@tiles.insertAttribute name="body"/>',
    '/caller.html':
      '<tiles:insertTemplate template="/components/button.tile"><tiles:putAttribute name="label" value="${name}"/><tiles:putAttribute name="onclick" value="f(${name})"/><tiles:putAttribute name="icon"><i></i></tiles:putAttribute></tiles:insertTemplate>',
  };
  const definitions = Object.fromEntries(Object.keys(mixed).map((path) => [path.slice(1), { template: path }]));
  const around = (layout) => `<x-${layout} title="<\${name}>"><b>\${name}</b></x-${layout}>`;

  pages(
    [
      ['a JSP layout that imports', around('import.html'), '&lt;A&amp;B&gt;<b>A&amp;B</b>'],
      ['an EJS layout', around('layout.ejs'), '&lt;A&amp;B&gt;|<b>A&amp;B</b>'],
      ['a FreeMarker layout', around('layout.ftl'), '&lt;A&amp;B&gt;|<b>A&amp;B</b>'],
      [
        'a JSP caller',
        '<x-caller.html/>',
        '<button class="btn" onclick="f(&#034;A\\u0026B&#034;)"><i></i>A&amp;B</button>',
      ],
    ],
    { model, files: { ...files, ...mixed }, definitions },
  );

  for (const policy of ['', 't:cache="1m"', 't:fallback="no"']) {
    it(`under compat, escapes what is its own and nothing of a JSP's: ${policy}`, () => {
      for (const inline of [true, false]) {
        const source = `<x-layout.html ${policy} title="\${name}">\${name}</x-layout.html>`;
        const all = {
          ...definitions,
          old: { template: '/layout.html', attributes: { title: 'T', body: '/page.tile' } },
        };
        const tiles = site(source, { files: mixed, definitions: all, compat: true, inline });
        expect(tiles.renderSync('old', model)).to.equal('<h1>T</h1><h1>A&amp;B</h1>A&amp;BA&BA&B');
      }
    });
  }

  for (const options of [
    { extensions: ['tile'] },
    { renderers: { own: { extensions: ['.tile'], render: () => '' } } },
  ]) {
    it(`keeps the meaning that the option ${Object.keys(options)} gives .tile`, () => {
      const loader = memoryLoader({ '/a.tile': '<c:if test="${empty a}"><x-b/></c:if>' });
      const tiles = createContainer({ loader, ...options });
      expect(tiles.renderTemplateSync('/a.tile')).to.equal(options.extensions ? '<x-b/>' : '');
      expect(tiles.has('a')).to.equal(false);
    });
  }
});

describe('.tile: pages by file', () => {
  const tiles = app(
    { '/a/b.tile': 'file', '/c.tile': 'file', '/p/d.tile': 'file', '/.e.tile': '', '/own.html': 'defined', ...files },
    { c: { template: '/own.html' }, 'p/*': { template: '/own.html' } },
  );

  it('come after definitions and patterns', () => {
    expect(['a/b', 'c', 'p/d'].map((name) => tiles.renderSync(name))).to.eql(['file', 'defined', 'defined']);
    expect(tiles.list().map(({ name, template }) => [name, template])).to.eql([
      ['c', '/own.html'],
      ['p/*', '/own.html'],
      ['a/b', '/a/b.tile'],
    ]);
  });

  for (const name of [
    'components/box',
    'a/../components/box',
    './components/box',
    '/components/box',
    'Components/box',
    'a//b',
    'a\\b',
    '.e',
    '',
  ]) {
    it(`are not found as "${name}"`, async () => {
      expect(tiles.has(name)).to.equal(false);
      expect((await failureOf(() => tiles.render(name))).code).to.equal('DEFINITION_NOT_FOUND');
    });
  }

  it('are suggested', async () => {
    expect((await failureOf(() => tiles.render('a/b.tile'))).hint).to.equal('Did you mean "a/b"?');
    expect((await failureOf(() => tiles.render('components/box'))).hint).to.include('A component is never a page');
  });
});
