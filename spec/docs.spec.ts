import { expect } from 'chai';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { OPTION_NAMES } from '../lib/engine/container/check-options.js';
import { inFolder, PROJECT, scratchFolder, writeFiles } from './support/disk.js';
import { examplesIn } from './support/manual.js';

const read = (file) => fs.readFileSync(path.join(PROJECT, file), 'utf8');
const docs = fs.readdirSync(path.join(PROJECT, 'docs'), { recursive: true }).filter((file) => file.endsWith('.md'));
const PAGES = ['README.md', ...docs.map((file) => `docs/${file}`)];

async function printedBy(script, folder, index) {
  const file = path.join(folder, `example-${index}.mjs`);
  const resolve = (name) =>
    name === 'tilework'
      ? pathToFileURL(path.join(PROJECT, 'lib/index.ts')).href
      : pathToFileURL(createRequire(import.meta.url).resolve(name)).href;
  fs.writeFileSync(
    file,
    script.replace(/from '((?!node:)[^.'][^']*)'/g, (_, name) => `from '${resolve(name)}'`),
  );
  const [log, printed] = [console.log, []];
  console.log = (value) => printed.push(...String(value).trimEnd().split('\n'));
  try {
    await inFolder(folder, () => import(pathToFileURL(file).href));
  } finally {
    console.log = log;
  }
  return printed;
}

const anchorsOf = (text) =>
  [...text.matchAll(/^#+ (.*)$/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

describe('the manual', () => {
  for (const page of PAGES) {
    const { files, scripts } = examplesIn(read(page));
    scripts.forEach((script, index) => {
      it(`${page}: example ${index + 1} prints what it says`, async () => {
        const folder = writeFiles(scratchFolder(), files);
        expect(await printedBy(script, folder, index)).to.deep.equal(
          [...script.matchAll(/\/\/ → (.*)/g)].map((match) => match[1]),
        );
      });
    });
  }

  it('has no broken link', () => {
    for (const page of PAGES) {
      for (const [, target, anchor] of read(page)
        .replace(/```[^]*?```|`[^`\n]*`/g, '')
        .matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)) {
        const file = target ? path.join(path.dirname(page), target) : page;
        expect(fs.existsSync(path.join(PROJECT, file)), `${page} links to ${target}`).to.equal(true);
        if (anchor) expect(anchorsOf(read(file)), `${page} links to ${target}#${anchor}`).to.include(anchor);
      }
    }
  });

  it('is all listed in the README', () => {
    for (const page of PAGES.slice(1)) expect(read('README.md')).to.include(`(${page})`);
  });

  it('names only files that exist in the architecture page', () => {
    const paths = read('docs/architecture.md').match(/(?<=`)[\w-]+\/[\w./-]*(?=`)/g);
    const exists = (file) => ['.', 'lib', 'lib/engine'].some((from) => fs.existsSync(path.join(PROJECT, from, file)));
    expect(paths).to.have.length.above(40);
    expect(paths.filter((file) => !exists(file))).to.deep.equal([]);
  });

  it('lists every option', () => {
    const renderOptions = /interface RenderOptions \{([^]*?)\n\}/
      .exec(read('lib/engine/render/options.ts'))[1]
      .match(/(?<=readonly )\w+(?=\?)/g);
    for (const name of [...OPTION_NAMES, ...renderOptions]) expect(read('docs/api.md')).to.include(`\`${name}\``);
  });

  it('lists every error code', () => {
    const codes = read('lib/engine/model/errors.ts').match(/(?<=\| ')[A-Z_]+/g);
    expect(read('docs/errors.md').match(/(?<=^\| `)[A-Z_]+(?=`)/gm)).to.have.members(codes);
  });
});
