// The licences of the packages whose code is copied into dist/.

import fs from 'node:fs';

const PACKAGE_FOLDER = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;

/** The folder of the package that a source file belongs to. Tilework's own files have none. */
export function packageFolderOf(file) {
  return PACKAGE_FOLDER.exec(file)?.[0];
}

/** A comment with a package's name and licence, of the kind that minifiers keep. */
export function licenceNotice(folder) {
  const name = folder.split('node_modules/').at(-1);
  return `/*! ${name}\n\n${licenceIn(folder).replaceAll('*/', '* /')}*/\n`;
}

/** A package's licence file, or else what its manifest says. */
function licenceIn(folder) {
  const file = fs.readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  if (file) return fs.readFileSync(`${folder}/${file}`, 'utf8');
  const { author, license } = JSON.parse(fs.readFileSync(`${folder}/package.json`, 'utf8'));
  return `By ${author.name ?? author}, under the ${license} licence: https://spdx.org/licenses/${license}.html\n`;
}
