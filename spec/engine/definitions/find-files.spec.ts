import { expect } from 'chai';
import { findDefinitionFiles } from '../../../lib/engine/definitions/find-files.js';
import { memoryLoader } from '../../../lib/engine/files/memory.js';
import { TileworkError } from '../../../lib/engine/model/errors.js';

function find(files, patterns) {
  const loader = memoryLoader(Object.fromEntries(files.split(' ').map((file) => [`/${file}`, ''])));
  return findDefinitionFiles(loader, patterns)
    .map(({ file, locale }) => file.slice(1) + (locale && `=${locale}`))
    .join(' ');
}

describe('findDefinitionFiles', () => {
  for (const [title, files, patterns, expected] of [
    [
      'defaults to tiles files outside node_modules',
      'tiles.xml a/tiles-b.json other.xml node_modules/x/tiles.xml tiles_fr.xml',
      undefined,
      'a/tiles-b.json tiles.xml tiles_fr.xml=fr',
    ],
    [
      'finds variants beside a named file',
      'a/t.xml a/t_fr.json a/t_fr_CA.xml a/t_admin.xml a/t_de.bak a/u_fr.xml t_de.xml',
      ['a/t.xml'],
      'a/t.xml a/t_fr.json=fr a/t_fr_CA.xml=fr-CA',
    ],
    [
      'reads scripts, variants and old codes',
      't.xml t_iw.xml t_no_NO_NY.xml t_zh_Hant_TW.xml',
      ['/t.xml'],
      't.xml t_iw.xml=he t_no_NO_NY.xml=no-NO-x-ny t_zh_Hant_TW.xml=zh-Hant-TW',
    ],
    [
      'takes no word for a language',
      't.xml t_app.xml t_new.xml t_old.xml t_ui.xml t_ui_fr.xml',
      ['*.xml'],
      't.xml t_app.xml t_new.xml t_old.xml t_ui.xml t_ui_fr.xml=fr',
    ],
    ['keeps a variant with no base out of the defaults', 't_fr.xml', ['*.xml'], 't_fr.xml=fr'],
    [
      'keeps a variant named with its base out of the defaults',
      't.xml t_fr.xml',
      ['t.xml', 't_fr.xml'],
      't.xml t_fr.xml=fr',
    ],
    [
      'takes a suffixed file named alone as a default',
      't.xml t_hr.xml t_hr_fr.xml',
      ['t_hr.xml'],
      't_hr.xml t_hr_fr.xml=fr',
    ],
    [
      'orders variants as their bases',
      'a.xml a_fr.xml b.xml b_fr.xml',
      ['*.xml', 'a.xml'],
      'b.xml a.xml b_fr.xml=fr a_fr.xml=fr',
    ],
    [
      'reads brackets in a path that exists',
      '[a](b)/t.xml [a](b)/t_fr.xml',
      ['[a](b)/t.xml'],
      '[a](b)/t.xml [a](b)/t_fr.xml=fr',
    ],
    [
      'finds the variants of a named file in a package',
      'node_modules/x/t.xml node_modules/x/t_fr.xml',
      ['node_modules/x/t.xml'],
      'node_modules/x/t.xml node_modules/x/t_fr.xml=fr',
    ],
    ['lets a glob match nothing', 'a.html', ['**/*.xml', '{a,b}.xml'], ''],
  ]) {
    it(title, () => expect(find(files, patterns)).to.equal(expected));
  }

  it('fails for a path that does not exist', () => {
    expect(() => find('tiles.xml', ['tlies.xml']))
      .to.throw(TileworkError, 'Did you mean "/tiles.xml"')
      .with.property('code', 'FILE_UNREADABLE');
  });
});
