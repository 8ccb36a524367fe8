import { expect } from 'chai';
import { memoryLoader } from '../../../lib/index.js';
import { explainAs } from '../../../lib/tools/explain/index.js';
import { failureOf } from '../../support/app.js';

const FILES = {
  '/home.tile': '<x-layout>\n<x-card/><x-card/>\n<x-tree/><x-nope/></x-layout>',
  '/components/layout.tile': '<x-icon/><t:slot/>',
  '/components/icon.tile': '',
  '/components/card.tile': '<x-card t:if="more"/>',
  '/components/tree.tile': '<x-tree t:if="more"/><x-icon/>',
  '/side.tile': '<x-icon/>',
  '/tiles.xml': `<tiles-definitions>
    <definition name="card" cache="1s"><put-attribute name="side" value="/side.tile"/></definition>
    <definition name="admin/*" role="admin"/>
  </tiles-definitions>`,
  '/admin/users.tile': '',
};

const explained = async (format, name, files = FILES) =>
  (await explainAs(format, { loader: memoryLoader(files) }, name)).text;

describe('explain, of .tile templates,', () => {
  it('shows a page that is found by file, with the components of each template', async () => {
    expect(await explained('text', 'home')).to.equal(`\
home                                                         /home.tile
└─ template /home.tile (found by name)
   ├─ component layout: /components/layout.tile              /home.tile:1
   │  └─ component icon: /components/icon.tile               /components/layout.tile:1
   ├─ component card                                         /home.tile:2
   │  │  defined at                                          /tiles.xml:2
   │  │  cache 1000ms
   │  ├─ template /components/card.tile (found by name)
   │  │  └─ component card (see above)                       /components/card.tile:1
   │  └─ side: template /side.tile                           /tiles.xml:2 in card
   │     └─ component icon: /components/icon.tile            /side.tile:1
   ├─ component tree: /components/tree.tile                  /home.tile:3
   │  ├─ component tree: /components/tree.tile (see above)   /components/tree.tile:1
   │  └─ component icon: /components/icon.tile               /components/tree.tile:1
   └─ component nope (not found)                             /home.tile:3
`);
  });

  it('shows the settings that a pattern adds to a file', async () => {
    const page = JSON.parse(await explained('json', 'admin/users'));
    expect(page).to.include({ pattern: 'admin/*', file: '/tiles.xml' });
    expect(page.role.value).to.equal('admin');
    expect(page.template).to.eql({ value: '/admin/users.tile', locale: '', overrides: [], byFile: true });
  });

  it('gives each component the position of its first tag in JSON', async () => {
    const [layout, card, , nope] = JSON.parse(await explained('json', 'home')).template.components;
    expect(layout).to.include({ name: 'layout', template: '/components/layout.tile' });
    expect(card).to.include({ file: '/home.tile', line: 2, column: 1 });
    expect(card.definition.template.components[0]).to.include({ name: 'card', repeated: true });
    expect(nope).to.include({ missing: true });
  });

  it('draws a file once, however many templates use it', async () => {
    const chart = await explained('mermaid', 'home');
    const icons = [...chart.matchAll(/(n\d+)\("component icon: /g)];
    expect(icons).to.have.length(1);
    expect(chart.match(new RegExp(`"uses"\\| ${icons[0][1]}$`, 'gm'))).to.have.length(3);
  });

  it('cuts short components that multiply', async () => {
    const level = (n) =>
      [`/components/a${n}.tile`, `/components/b${n}.tile`].map((path) => [path, `<x-a${n + 1}/><x-b${n + 1}/>`]);
    const files = Object.fromEntries([
      ['/home.tile', '<x-a0/>'],
      ...Array.from({ length: 30 }, (_, n) => level(n)).flat(),
    ]);
    expect((await explained('text', 'home', files)).split('\n').length).to.be.within(200, 1000);
  });

  it('suggests a page for a misspelt name, and refuses a component', async () => {
    expect((await failureOf(() => explained('text', 'hoem'))).hint).to.equal('Did you mean "home"?');
    expect((await failureOf(() => explained('text', 'components/icon'))).hint).to.include('never a page');
  });
});
