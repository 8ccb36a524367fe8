import { expect } from 'chai';
import { memoryLoader } from '../../../lib/index.js';
import { check } from '../../../lib/tools/check/index.js';

const json = (definitions) => JSON.stringify({ definitions }, null, 1);
const setup = (code) => `<script t:setup>${code}</script>\n`;

const COMPONENTS = {
  '/components/card.tile': `${setup('const { title, userName } = props;')}\${title}\${userName}<t:slot/><t:slot name="footer"/>`,
  '/components/icon.tile': '<i></i>',
  '/components/button.tile': `${setup('const { ...rest } = props;')}<button t:attrs="rest"></button>`,
};

/** The report on an application whose page `home` is `source`. */
function reportOf(source, { definitions, options, ...files } = {}) {
  const all = { ...COMPONENTS, '/home.tile': source, ...files };
  if (definitions) all['/tiles.json'] = json(definitions);
  return check({ loader: memoryLoader(all), ...options });
}

const briefly = ({ severity, code, file, line, column }) => `${severity} ${code} ${file}:${line}:${column}`;

const box = (source) => ({ '/components/box.tile': source });
const jspBox = (source) => ({ definitions: { box: { template: '/box.jsp' } }, '/box.jsp': source });
const PREPARERS = { options: { preparers: { load: { load: () => ({}) } } } };
const TITLE = '<tiles:getAsString name="title"/>';

describe('check, of .tile templates,', () => {
  it('says only that the pages are ready, of an application with no definitions', async () => {
    const layout = `${setup('const { title } = props;')}<html><head><title>\${title}</title></head>
      <nav t:if="slots.menu"><t:slot name="menu"/></nav><t:slot>Nothing</t:slot></html>`;
    const { findings, summary } = await reportOf(
      `<x-layout title="Home"><a t:slot="menu" t:if="user" href="/a.tile">A</a>
        <x-card t:for="p of products" title="/logo.svg" t:cache="1m" t:cache-key="p.id" t:fallback="icon">
          <input checked="\${p.on}"><x-button t:slot="footer" hx-get="/p/\${p.id}" disabled="\${!p.stock}" />
        </x-card>
        <div t:fragment="cart"><x-form.field/></div><script t:asset="end">const a = \`\${b}\`, c = \${c};</script>
      </x-layout>`,
      {
        '/components/layout.tile': layout,
        '/components/form/field.tile': '<link t:asset rel="stylesheet" href="/a.css"><input required="${a}">',
        '/components/unused.tile': '<x-card><t:slot/></x-card>',
        '/mail/welcome.txt.tile': 'Hello ${name}',
      },
    );
    expect(findings).to.eql([]);
    expect(summary).to.deep.include({ ready: ['home', 'mail/welcome.txt'], blocked: [], atRisk: [] });
  });

  // Each row: the only finding, words of its reason or hint, and the arguments of `reportOf`.
  // prettier-ignore
  const FINDINGS = [
    ['error DEFINITION_NOT_FOUND /home.tile:2:3', 'Did you mean "card"?', '<x-card>\n  <x-crad/></x-card>'],
    ['error DEFINITION_NOT_FOUND /components/box.tile:1:1', '/components/nope.tile', '', box('<x-nope/>')],
    ['error DEFINITION_NOT_FOUND /components/box.tile:1:9', 'nope', '<x-box>a</x-box>', box('<t:slot><x-nope/></t:slot>')],
    ['error DEFINITION_NOT_FOUND /home.tile:1:1', 'only for the locale fr', '<x-avis/>', { '/tiles_fr.json': json({ avis: { template: '/components/icon.tile' } }), definitions: {} }],
    ['error DEFINITION_NOT_FOUND /fr.tile:1:1', 'for the locale fr', '<x-icon/>', { '/tiles_fr.json': json({ icon: { template: '/fr.tile' } }), '/fr.tile': '<x-nope/>', definitions: {} }],
    ['error PREPARER_NOT_FOUND /home.tile:1:2', 'Did you mean "load"?', ' <x-icon t:preparer="laod"/>', PREPARERS],
    ['error PREPARER_NOT_FOUND /home.tile:1:2', 'laod', ' <t:slot t:preparer="laod"/>', { definitions: { home: { attributes: { body: ['a'] } } } }],
    ['error TEMPLATE_NOT_FOUND /home.tile:1:2', '/sorry.tile', ' <x-icon t:fallback="/sorry.tile"/>', { definitions: { icon: { cache: '1m' } } }],
    ['error TEMPLATE_NOT_FOUND /tiles.json:7:6', '/b.html', '<t:slot name="all"/>', { definitions: { home: { attributes: { all: ['a', '/b.html'] } } } }],
    ['error ATTRIBUTE_NOT_FOUND /box.jsp:1:1', 'title', '<x-card><x-box/></x-card>', jspBox(TITLE)],
    ['error CONTEXT_UNDECIDED /home.tile:2:1', 'Cannot tell', '<x-card><script><t:group t:if="a">/*</t:group>\n${b}</script></x-card>'],
    ['error CONTEXT_UNDECIDED /home.tile:1:1', 'ends inside a <textarea>', '<x-card><textarea>a</x-card>'],
    ['error LIMIT_EXCEEDED /components/box.tile:1:9', 'cycle', '<x-box/>', box('<x-card><x-box/></x-card>')],

    ['warning PROP_UNKNOWN /home.tile:2:2', 'Did you mean "title"?', '<x-card\n titel="a"/>'],
    ['warning PROP_UNKNOWN /home.tile:1:9', 'It takes footer, title, userName. Remove it', '<x-card size="a"/>'],
    ['warning PROP_UNKNOWN /home.tile:1:9', 'Write title="${…}"', '<x-card :title="a"/>'],
    ['warning PROP_UNKNOWN /home.tile:1:9', 'Write userName:', '<x-card user-name="a"/>'],
    ['warning PROP_UNKNOWN /home.tile:1:18', 'insert or import that attribute in /box.jsp', '<x-box title="a" size="b"/>', jspBox(TITLE)],
    ['warning PROP_UNDECLARED /components/box.tile:1:7', 'const { title } = props', '<x-box title="a"/><x-box title="b"/>', box('<h1>${title}</h1>')],
    ['warning CHILDREN_UNUSED /home.tile:1:1', 'Add <t:slot/> to /components/icon.tile', '<x-icon>a</x-icon>'],
    ['warning CHILDREN_UNUSED /home.tile:1:1', 'no slot for its children', '<x-button>a</x-button>'],
    ['warning CHILDREN_UNUSED /home.tile:1:9', 'Did you mean "footer"?', '<x-card><p t:slot="foter">a</p></x-card>'],
    ['warning CHILDREN_UNUSED /home.tile:1:1', 'Insert the attribute "body" in /box.jsp', '<x-box>a</x-box>', jspBox('')],

    ['warning FOREIGN_SYNTAX /home.tile:1:12', 'Write t:slot="footer"', '<x-card><p slot="footer">a</p></x-card>'],
    ['warning FOREIGN_SYNTAX /home.tile:1:9', 'Write ${user.name}', '<p>\\${a}{{ user.name }}</p>'],
    ['warning FOREIGN_SYNTAX /home.tile:1:16', 'Write ${name}', '<x-card title="{{name}}"/>'],
    ['warning FOREIGN_SYNTAX /home.tile:1:8', 'Write ${title}', '<title>{{ title | upper }}</title>'],
    ['warning FOREIGN_SYNTAX /home.tile:1:1', 't:if', '{% if a %}b{% endif %}'],
    ['warning FOREIGN_SYNTAX /home.tile:1:1', 'Svelte', '{#if a}b{/if}'],
    ['warning FOREIGN_SYNTAX /home.tile:1:1', 'Handlebars', '{{#if a}}b{{else}}c{{/if}}'],
    ['warning FOREIGN_SYNTAX /home.tile:1:1', 'Edge', '@if(a)\nb\n@end'],
    ['warning FOREIGN_SYNTAX /home.tile:2:2', 't:for="item of items"', '<ul>\n {items.map((i) => <li>a</li>)}</ul>'],
    ['warning FOREIGN_SYNTAX /home.tile:1:17', 'write <t:group t:slot="footer">', '<x-card><t:slot name="footer">a</t:slot></x-card>'],
    ['warning FOREIGN_SYNTAX /home.tile:1:7', 'upper(value)', '${a | upper}'],
    ['warning FOREIGN_SYNTAX /home.tile:1:1', 'Use a component', '@!card({ a })'],
    ['warning FOREIGN_SYNTAX /home.tile:1:1', 'Write <!--', '{{-- a --}}'],
    ['warning FOREIGN_SYNTAX /home.tile:1:33', 'Write ${a}', '<p x-data @click="b" :class="c">{{ a }}</p>'],
    ['warning FOREIGN_SYNTAX /home.tile:1:33', 'Write ${a}', '<script src="/htmx.js"></script>{{ a }}'],
    ['warning FOREIGN_SYNTAX /home.tile:1:13', 'Nunjucks', '<p id="app">{% if a %}</p>'],
    ['warning JSON_IN_SCRIPT /home.tile:1:15', 'Leave out', '<script>a = ${JSON.stringify(a)}</script>'],
    ['warning SLOT_UNKNOWN /home.tile:1:14', 'Did you mean "head"?', '<head></head><link t:asset="haed">'],
    ['warning SLOT_UNKNOWN /home.tile:1:1', '<t:assets name="scripts"/>', '<link t:asset="scripts">'],
    ['warning ATTRIBUTE_UNUSED /tiles.json:5:5', '"size"', '<x-icon/>', { definitions: { home: { attributes: { size: 'a' } } } }],
  ];
  for (const [expected, words, ...args] of FINDINGS) {
    it(`gives ${expected} for ${JSON.stringify(args)}`, async () => {
      const { findings } = await reportOf(...args);
      expect(findings.map(briefly)).to.eql([expected]);
      expect(`${findings[0].reason} ${findings[0].hint}`).to.include(words);
    });
  }

  // prettier-ignore
  const CORRECT = [
    ['<x-button size="a" :class="b" @click="c"/>'],
    ['<x-card footer="a" body="b"/><x-icon>\n</x-icon>'],
    ['<x-box a="1">b</x-box>', box(`${setup('const all = props;')}\${all.a}`)],
    ['<x-box a="1">b</x-box>', box('<t:slot name="${which}"/>')],
    ['<x-box wide>b</x-box>', box(`${setup('const { body } = props;')}<p t:if="slots.wide" title="\${body}"></p>`)],
    ['<x-box title="a"/>', box(`${setup('const { title: own } = props;')}\${own ?? title}`)],
    ['<x-icon a="1" t:preparer="load">b</x-icon>', PREPARERS],
    ['<x-icon a="1">b</x-icon>', { ...PREPARERS, definitions: { icon: { preparer: 'load' } } }],
    ['<x-icon title="a"/>', { definitions: {}, '/tiles_fr.json': json({ icon: { template: '/components/card.tile' } }) }],
    ['<x-box title="a" b="${b}">c</x-box>', jspBox(`${TITLE}<tiles:importAttribute name="b"/><tiles:insertAttribute name="body"/>`)],
    ['<x-box t:attrs="all"/><x-box title="${a}"/>', jspBox(TITLE)],
    ['<x-box a="1">b</x-box>', jspBox('<tiles:importAttribute/>')],
    ['<x-box title="a"/>', { ...jspBox('<jsp:include page="/title.jsp"/>'), '/title.jsp': TITLE }],
    ['<x-box a="1">b</x-box>', { definitions: { box: { template: '/box.ejs' } }, '/box.ejs': '' }],
    ['<x-box><x-box>a</x-box></x-box>', box('<x-card><t:slot/></x-card>')],
    ['<x-box/>', box('<x-box t:for="each of children"/>')],
    ['<x-box>a</x-box>', box('<t:slot><x-box>b</x-box></t:slot>')],
    ['<x-card/>', { definitions: { card: { cache: '1m', attributes: { title: 'home', footer: '/a.html' } } }, '/a.html': '' }],
    [`${setup('const all = props;')}\${all.a}`, { definitions: { home: { attributes: { a: 'b' } } } }],
    ['<head></head>', { definitions: { home: { assets: [{ script: '/a.js' }, { script: '/b.js', slot: 'end' }] } } }],
    ['', { definitions: { old: { template: '/old.jsp' } }, '/old.jsp': '<tiles:insertTemplate template="/components/card.tile"><tiles:putAttribute name="title" value="a"/></tiles:insertTemplate>' }],
    ['<x-card><p slot="icon">a</p><my-tabs><p slot="footer">b</p></my-tabs></x-card>'],
    ['<x-card><t:slot name="footer"/><t:slot name="footer" t:slot="body">a</t:slot></x-card>'],
    ['${a | 0} ${a | MASK} ${a || b}'],
    ['<div ng-app>@if (a) { b }</div>'],
    ['<div id="app">{{ a }}</div>'],
    ['<div ng-app>{{ a }}</div>'],
    ['<pre>{{ a }}</pre><code>{% if a %}</code><p t:raw>{#if a}</p><!-- @if(a) --><style>@if(a){}</style>'],
    ['<a onclick="if (a) {items.map(f)}" data-a="() => {items.map(f)}">me@if(a) ${"{{ a }}"}</a>'],
  ];
  for (const args of CORRECT) {
    it(`is silent about ${JSON.stringify(args)}`, async () => {
      const { findings, summary } = await reportOf(...args);
      expect(findings).to.eql([]);
      expect(summary.ready).to.include('home');
    });
  }

  it('offers no type for a fallback that is nearly a path', async () => {
    const { findings } = await reportOf('<x-icon t:fallback="sorry.tile"/>', { '/sorry.tile': '' });
    expect(findings.map(({ hint }) => hint)).to.eql(['Did you mean "/sorry.tile"?']);
  });

  it('reports every syntax error of a component that no page uses', async () => {
    const { findings } = await reportOf('', box('${a +}\n<x-icon t:else/>\n<p t:iff="a"></p>\n${b = 1}'));
    expect(findings.map(({ severity, line }) => `${severity} ${line}`)).to.eql([
      'error 1',
      'error 2',
      'error 3',
      'error 4',
    ]);
  });

  it('blocks a page for children that are surely shown, and not for those that may be', async () => {
    const { summary } = await reportOf('<x-card><x-nope/></x-card>', {
      ...box('<t:slot t:if="isOpen"/>'),
      '/maybe.tile': '<x-box><x-nope/></x-box>',
      '/caught.tile': '<x-card t:fallback="Sorry"><x-nope/></x-card>',
    });
    expect(summary).to.deep.include({ blocked: ['home'], atRisk: ['maybe'], ready: ['caught'] });
  });
});
