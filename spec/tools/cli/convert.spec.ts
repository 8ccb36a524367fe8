import { expect } from 'chai';
import fs from 'node:fs';
import path from 'node:path';
import { convert } from '../../../lib/tools/convert.js';
import { meaningOf, read } from '../../engine/definitions/read/support.js';
import { tilework } from '../../support/cli.js';
import { PROJECT, scratchFolder, writeFiles } from '../../support/disk.js';

const OLD = `<tiles-definitions>
  <definition name="home" extends="elsewhere" path="/a.jsp"><put name="title" content="Café" direct="true"/></definition>
</tiles-definitions>`;
const NEW = {
  definitions: {
    home: { extends: 'elsewhere', template: '/a.jsp', attributes: { title: { value: 'Café', type: 'string' } } },
  },
};

const folderWith = (files) => writeFiles(scratchFolder(), { 'tiles.xml': OLD, ...files });
const textOf = (...parts) => fs.readFileSync(path.join(...parts), 'utf8');

describe('tilework convert', () => {
  it('prints XML as JSON, and nothing else', async () => {
    const { status, stdout, stderr } = await tilework(folderWith(), ['convert', 'tiles.xml']);
    expect([status, JSON.parse(stdout), stderr]).to.deep.equal([0, NEW, '']);
  });

  it('prints JSON as XML, and old XML as Tiles 3', async () => {
    const folder = folderWith({ 'tiles.json': JSON.stringify(NEW) });
    const { stdout } = await tilework(folder, ['convert', 'tiles.json']);
    expect(stdout).to.include('<put-attribute name="title" value="Café" type="string"/>');
    expect(await tilework(folder, ['convert', 'tiles.xml', '--to', 'xml'])).to.include({ status: 0, stdout });
  });

  it('writes --out in the format of its extension', async () => {
    const folder = folderWith();
    for (const out of ['new/a.json', 'new/a.xml']) {
      expect(await tilework(folder, ['convert', 'tiles.xml', '--out', out])).to.include({ status: 0, stdout: '' });
    }
    expect(JSON.parse(textOf(folder, 'new/a.json'))).to.deep.equal(NEW);
    expect(textOf(folder, 'new/a.xml')).to.include('<put-attribute');
  });

  it('never overwrites the input, by any name', async () => {
    const folder = folderWith();
    fs.symlinkSync('tiles.xml', path.join(folder, 'link.json'));
    for (const out of ['./tiles.xml', 'link.json', 'absent/../tiles.xml']) {
      const { status, stderr } = await tilework(folder, ['convert', 'tiles.xml', '--out', out]);
      expect([status, textOf(folder, 'tiles.xml')]).to.deep.equal([2, OLD]);
      expect(stderr).to.include('overwrite');
    }
  });

  it('shows an error, and leaves --out as it was', async () => {
    const folder = folderWith({ 'tiles.xml': OLD.replace('path', 'paht'), 'out.json': 'earlier' });
    const { status, stderr } = await tilework(folder, ['convert', 'tiles.xml', '--out', 'out.json']);
    expect([status, textOf(folder, 'out.json')]).to.deep.equal([1, 'earlier']);
    expect(stderr).to.include('tiles.xml:2:3').and.include('2 |').and.include('Did you mean "path"?');
  });

  it('tells a missing file from a wrong call', async () => {
    expect(await tilework(folderWith(), ['convert', 'absent.xml'])).to.include({ status: 1, stdout: '' });
    expect(await tilework(folderWith(), ['convert', 'tiles.xml', '--to', 'yaml'])).to.include({
      status: 2,
      stdout: '',
    });
  });

  it('says what it left out', async () => {
    const text = `<tiles-definitions> <!-- one -->
      <definition name="a" id="a1"><display-name>A</display-name></definition>
      <definition name="a"> <!-- two -->
        <put name="x" value="1"/>
        <put name="x" value="2"/>
      </definition></tiles-definitions>`;
    const folder = folderWith({ 'tiles.xml': text, 'tiles.json': '{\n// None yet\n"definitions": {} }' });
    const { status, stdout, stderr } = await tilework(folder, ['convert', 'tiles.xml']);
    expect([status, JSON.parse(stdout)]).to.deep.equal([0, { definitions: { a: { attributes: { x: '2' } } } }]);
    expect(stderr.trimEnd().split('\n')).to.deep.equal([
      'note: Comments were left out (lines 1, 3).',
      'note: The "id" attributes were left out (line 2).',
      'note: The <display-name> elements were left out (line 2).',
      'note: Attributes that a later put replaces were left out (line 4).',
      'note: Definitions that a later one replaces were left out (line 2).',
    ]);
    expect((await tilework(folder, ['convert', 'tiles.json'])).stderr).to.include('Comments were left out (line 2)');
  });

  it('keeps the meaning of the conformance suites, there and back', () => {
    const suites = path.join(PROJECT, 'fixtures/conformance');
    const files = fs.readdirSync(suites, { recursive: true }).filter((file) => /tiles[^/\\]*\.xml$/.test(file));
    const byName = (content) => meaningOf(new Map(read('xml', content).map((each) => [each.name, each])));
    expect(files).not.to.be.empty;
    for (const file of files.map((name) => path.join(suites, name))) {
      const folder = folderWith({ 'tiles.json': convert(file).text });
      expect(byName(convert(path.join(folder, 'tiles.json')).text), file).to.deep.equal(byName(fs.readFileSync(file)));
    }
  });
});
