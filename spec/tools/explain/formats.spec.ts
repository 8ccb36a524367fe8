import { expect } from 'chai';
import { memoryLoader } from '../../../lib/index.js';
import { explainAs } from '../../../lib/tools/explain/index.js';
import { failureOf } from '../../support/app.js';
import { tilework } from '../../support/cli.js';
import { scratchFolder, writeFiles } from '../../support/disk.js';

const FILES = {
  '/layout.html': '',
  '/shop/rakes.html': '',
  '/tiles.xml': `<tiles-definitions>
    <definition name="base" template="/layout.html" preparer="menu">
      <put-attribute name="title" value="Shop" cascade="true"/>
      <put-attribute name="body" value=""/>
      <put-list-attribute name="styles"><add-attribute value="site.css"/></put-list-attribute>
    </definition>
    <definition name="shop/*" extends="base">
      <put-attribute name="body" value="/shop/{1}.html"/>
      <put-attribute name="user" expression="\${user.name}" role="member"/>
      <put-list-attribute name="styles" inherit="true"><add-attribute value="shop.css"/></put-list-attribute>
      <put-attribute name="side" value="side"/>
    </definition>
    <definition name="side" template="/side.html"/>
  </tiles-definitions>`,
  '/tiles_fr.xml': `<tiles-definitions>
    <definition name="side" template="/layout.html" cache="1s">
      <put-attribute name="title" value="Aide" cascade="true"/>
      <put-attribute name="more" value="side"/>
    </definition>
  </tiles-definitions>`,
};

const filesOf = (definitions) => ({ '/tiles.json': JSON.stringify({ definitions }, null, 1) });
const explain = async (format, name, locale = undefined, files: Record<string, string> = FILES) =>
  (await explainAs(format, { loader: memoryLoader(files) }, name, locale)).text;

describe('explain', () => {
  it('prints the tree, with where each part comes from', async () => {
    expect((await explain('text', 'shop/rakes', 'fr_CA')).replace(/(?<=\w|["})]) {3,}/g, ' @ ').split('\n')).to.eql([
      'shop/rakes @ /tiles.xml:7',
      '│  locale fr-CA, served by fr',
      '│  matches the pattern shop/*, {1} = "rakes"',
      '│  extends base @ /tiles.xml:2',
      '├─ template /layout.html @ /tiles.xml:2 in base',
      '├─ preparer menu @ /tiles.xml:2 in base',
      '├─ body: template /shop/rakes.html @ /tiles.xml:8 in shop/*',
      '│     overrides string "" @ /tiles.xml:4 in base',
      '├─ styles: list of 2 @ /tiles.xml:10 in shop/*',
      '│  ├─ string "site.css" @ /tiles.xml:5 in base',
      '│  └─ string "shop.css" @ /tiles.xml:10 in shop/*',
      '├─ user: expression ${user.name} (role member) @ /tiles.xml:9 in shop/*',
      '├─ side: definition side @ /tiles.xml:11 in shop/*',
      '│  │  defined at @ /tiles_fr.xml:2 [fr]',
      '│  │  replaces the definition at @ /tiles.xml:13',
      '│  │  cache 1000ms',
      '│  ├─ template /layout.html @ /tiles_fr.xml:2 [fr] in side',
      '│  ├─ more: definition side (see above) @ /tiles_fr.xml:4 [fr] in side',
      '│  └─ title: string "Shop" (cascades) @ /tiles.xml:3 in base',
      '│        overrides string "Aide" @ /tiles_fr.xml:3 [fr] in side',
      '└─ title: string "Shop" (cascades) @ /tiles.xml:3 in base',
      '',
    ]);
  });

  it('gives the same as JSON, and marks what is missing', async () => {
    const page = JSON.parse(await explain('json', 'shop/hoes'));
    expect(page).to.deep.include({ pattern: 'shop/*', captures: { 0: 'shop/hoes', 1: 'hoes' }, matchedLocale: '' });
    expect(page.attributes[0]).to.include({
      name: 'body',
      kind: 'template',
      file: '/tiles.xml',
      line: 8,
      missing: true,
    });
    expect(page.attributes[0].overrides[0]).to.include({ value: '', from: 'base', line: 4 });
  });

  it('draws a page', async () => {
    const chart = await explain('mermaid', 'shop/rakes');
    expect(chart).to.match(/^flowchart LR\n {2}n0\["shop\/rakes, matching shop\/\*"]\n {2}n1\["base"]\n/);
    expect(chart).to.contain('n0 -.->|"extends"| n1').and.contain('-->|"side"|');
  });

  it('draws the inheritance of the application, whatever its names', async () => {
    const names = ['end', 'a"]; b', '<b>`x`</b>', '%%{init}%%', 'a/*/b/*', 'two\nlines', '#35;', 'é|😀', 'my_page'];
    const files = filesOf({ root: {}, ...Object.fromEntries(names.map((name) => [name, { extends: 'root' }])) });
    const lines = (await explain('mermaid', undefined, undefined, files)).trimEnd().split('\n');
    const labels = lines.flatMap((line) => /^ {2}n\d+\["([^"<>`%|]+)"]$/.exec(line)?.[1] ?? []);
    const decoded = labels.map((label) => label.replace(/#(\d+);/g, (_, code) => String.fromCodePoint(code)));
    expect(decoded).to.eql(['root', ...names]);
    expect(lines.slice(labels.length + 1)).to.eql(names.map((_, index) => `  n${index + 1} --> n0`));
  });

  it('ends on a definition that holds itself ever more often', async () => {
    const pair = (n) => [`d${n}`, { attributes: { a: `d${n + 1}`, b: `d${n + 1}` } }];
    const files = filesOf(Object.fromEntries(Array.from({ length: 40 }, (_, n) => pair(n))));
    expect(await explain('text', 'd0', undefined, files)).to.contain('(see above)');
  });

  it('says what a name may have meant', async () => {
    expect((await failureOf(() => explain('text', 'bsae'))).hint).to.equal('Did you mean "base"?');
  });

  it('works beside an error in another definition, and returns it', async () => {
    const loader = memoryLoader(filesOf({ good: {}, bad: { extends: 'no' } }));
    const { text, errors } = await explainAs('text', { loader }, 'good');
    expect([text.split(' ')[0], errors.map(({ code }) => code)]).to.eql(['good', ['PARENT_NOT_FOUND']]);
  });

  it('tells a wrong name from a wrong call', async () => {
    const folder = writeFiles(scratchFolder(), FILES);
    const calls = [['base'], ['--format', 'mermaid'], ['nothing'], [], ['base', '--format', 'svg']];
    const results = await Promise.all(calls.map((args) => tilework(folder, ['explain', ...args])));
    expect(results.map(({ status }) => status)).to.eql([0, 0, 1, 2, 2]);
    expect(results.map(({ stdout }) => stdout !== '')).to.eql([true, true, false, false, false]);
  }).timeout(30_000);
});
