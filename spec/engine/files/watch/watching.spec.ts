import { expect } from 'chai';
import fs from 'node:fs';
import path from 'node:path';
import { createContainer, diskLoader, memoryLoader } from '../../../../lib/index.js';
import { scratchFolder, until, writeFiles } from '../../../support/disk.js';

describe('watching files', () => {
  let folder, tiles, errors;

  beforeEach(() => {
    folder = scratchFolder();
    errors = [];
  });
  afterEach(() => tiles.close());

  const at = (name) => path.join(folder, name);
  const write = (files) => writeFiles(folder, files);
  const remove = (name) => fs.rmSync(at(name), { recursive: true });
  const rename = (from, to) => fs.renameSync(at(from), at(to));
  /** Makes or replaces a link in one step, as deployments do. */
  const link = (name, target) => {
    fs.symlinkSync(target, at(`${name}_tmp`));
    rename(`${name}_tmp`, name);
  };
  const start = (options) => {
    tiles = createContainer({ watch: true, onError: (error) => errors.push(error), ...options });
    return tiles.ready();
  };
  const shows = (page, file = '/p.html') =>
    until(() => tiles.hasTemplate(file) && tiles.renderTemplateSync(file) === page);

  it('takes in a whole save, though only one of its files has been reported yet', async () => {
    write({ 'p.html': '1<jsp:include page="/q.html"/>', 'q.html': '1' });
    let report;
    await start({ loader: { ...diskLoader(folder), watch: (onChange) => ((report = onChange), { close() {} }) } });
    write({ 'p.html': '22<jsp:include page="/q.html"/>', 'q.html': '22' });
    report(['/q.html']);
    await until(() => tiles.renderTemplateSync('/p.html') !== '11');
    expect(tiles.renderTemplateSync('/p.html')).to.equal('2222');
  });

  it('does not serve a file that it read halfway through a save', async () => {
    write({ 'p.html': 'old' });
    const disk = diskLoader(folder);
    let report;
    const read = (file) => {
      const content = disk.read(file);
      if (content?.length === 0) write({ 'p.html': 'new' });
      return content;
    };
    await start({ loader: { ...disk, read, watch: (onChange) => ((report = onChange), { close() {} }) } });
    write({ 'p.html': '' });
    report(['/p.html']);
    await until(() => tiles.renderTemplateSync('/p.html') !== 'old');
    expect(tiles.renderTemplateSync('/p.html')).to.equal('new');
  });

  describe('reads only what changed', () => {
    let calls;

    beforeEach(async () => {
      write({ 'p.html': 'P', 'q.html': 'Q', 'sub/r.html': 'R', 'app.log': '', 'tiles.json': '{"definitions":{}}' });
      const disk = diskLoader(folder);
      calls = [];
      const spy =
        (name) =>
        (...args) => {
          calls.push(args[0] ?? name);
          return disk[name](...args);
        };
      const watch = (onChange, onError) =>
        disk.watch((paths) => {
          calls.push('event');
          onChange(paths);
        }, onError);
      await start({ loader: { ...disk, read: spy('read'), list: spy('list'), watch } });
      calls.length = 0;
    });
    const work = () => [...new Set(calls)].filter((call) => call !== 'event');

    it('which is nothing for a log', async () => {
      fs.appendFileSync(at('app.log'), 'line\n');
      await until(() => calls.includes('event'));
      expect(work()).to.deep.equal([]);
    });

    it('which is one file for a template', async () => {
      write({ 'p.html': 'edited' });
      await shows('edited');
      expect(work()).to.deep.equal(['/p.html']);
    });

    it('which is the files of a folder that was renamed', async () => {
      rename('sub', 'moved');
      await shows('R', '/moved/r.html');
      await until(() => !tiles.hasTemplate('/sub/r.html'));
      expect(work()).to.include('/moved/r.html').and.not.include('/q.html');
    });
  });

  const SWAPS = {
    'a link that is replaced': ['current/views', () => link('current', 'two')],
    'a folder that is renamed': [
      'one/views',
      () => {
        rename('one/views', 'old');
        rename('two/views', 'one/views');
      },
    ],
    'a folder above it that is renamed': [
      'one/views',
      () => {
        rename('one', 'old');
        rename('two', 'one');
      },
    ],
    'a folder that is deleted and made again': [
      'one/views',
      () => {
        remove('one/views');
        write({ 'one/views/p.html': '2' });
      },
    ],
  };
  for (const [title, [root, swap]] of Object.entries(SWAPS)) {
    for (const reloads of [false, true]) {
      it(`follows a root through ${title}, ${reloads ? 'with' : 'without'} reload()`, async () => {
        write({ 'one/views/p.html': '1', 'two/views/p.html': '2' });
        link('current', 'one');
        await start({ root: at(root) });
        swap();
        if (reloads) await tiles.reload();
        await shows('2');
        for (const page of ['edited', 'edited again']) {
          write({ [`${root}/p.html`]: page, [`${root}/new/q.html`]: page });
          await shows(page);
          await shows(page, '/new/q.html');
        }
        expect(errors).to.deep.equal([]);
      });
    }
  }

  it('follows a root that another container of the process watches too', async () => {
    write({ 'one/views/p.html': '1', 'two/views/p.html': '2' });
    const other = createContainer({ root: at('one/views'), watch: true });
    try {
      await Promise.all([other.ready(), start({ root: at('one/views') })]);
      rename('one', 'old');
      rename('two', 'one');
      const bothShow = (page) =>
        until(() => [tiles, other].every((each) => each.renderTemplateSync('/p.html') === page));
      await bothShow('2');
      write({ 'one/views/p.html': 'edited' });
      await bothShow('edited');
    } finally {
      await other.close();
    }
  });

  it('serves the last files while the root is gone, says so, and takes up the next', async () => {
    write({ 'views/p.html': '1' });
    await start({ root: at('views') });
    remove('views');
    await until(() => errors.length > 0);
    expect([errors[0].code, tiles.renderTemplateSync('/p.html')]).to.deep.equal(['FILE_UNREADABLE', '1']);
    write({ 'views/p.html': '2' });
    await shows('2');
    expect(errors).to.have.length(1);
  });

  for (const root of ['.', '..data']) {
    it(`follows the updates of a Kubernetes ConfigMap, with the root ${root}`, async () => {
      const publish = (version) => {
        write({ [`..${version}/p.html`]: `p${version}`, [`..${version}/sub/q.html`]: `q${version}` });
        link('..data', `..${version}`);
      };
      publish(1);
      for (const name of ['p.html', 'sub']) link(name, `..data/${name}`);
      await start({ root: at(root) });
      for (const version of [2, 3]) {
        publish(version);
        remove(`..${version - 1}`);
        await shows(`p${version}`);
        await shows(`q${version}`, '/sub/q.html');
      }
      expect(errors).to.deep.equal([]);
    });
  }

  for (const target of ['views/parts', 'views/.hidden', 'common/parts']) {
    it(`sees an edit in ${target} through links to it and to its file`, async () => {
      write({ 'views/p.html': '', 'common/c.html': '', [`${target}/a.html`]: '1' });
      link('views/folder', `../${target}`);
      await start({ root: [at('views'), at('common')] });
      link('views/file.html', `../${target}/a.html`);
      await shows('1', '/file.html');
      write({ [`${target}/a.html`]: '2', [`${target}/b.html`]: 'new' });
      await shows('2', '/file.html');
      await shows('2', '/folder/a.html');
      await shows('new', '/folder/b.html');
    });
  }

  it('sees an edit to a definitions file of any extension', async () => {
    const definitions = (name) =>
      `<tiles-definitions><definition name="${name}" template="/p.html"/></tiles-definitions>`;
    write({ 'layouts.conf': definitions('one') });
    await start({ root: folder, definitions: 'layouts.conf' });
    write({ 'layouts.conf': definitions('two') });
    await until(() => tiles.has('two'));
  });

  for (const report of [['/p.html'], ['/'], [], undefined, ['p.html'], ['/var/app/p.html'], [7], 'change']) {
    it(`follows a custom loader that reports ${JSON.stringify(report)}`, async () => {
      let files = memoryLoader({ '/p.html': '1' });
      let notify;
      const watch = (onChange) => {
        notify = onChange;
        return { close() {} };
      };
      await start({ loader: { read: (file) => files.read(file), list: () => files.list(), watch } });
      files = memoryLoader({ '/p.html': '2' });
      notify(report);
      await shows('2');
    });
  }
});
