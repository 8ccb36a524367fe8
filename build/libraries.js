// Builds dist/libraries/, which takes the place of lib/languages/tile/libraries.ts. Each library is a CommonJS file that
// a plain `require` loads on first use. An application's bundler can follow that, as it cannot a `createRequire`.

import fs from 'node:fs';
import { build } from 'esbuild';

const FOLDER = 'dist/libraries';
const SOURCE = /languages[\\/]tile[\\/]libraries\.ts$/;
/** As a module in dist/chunks/ names it. */
const INDEX = '../libraries/index.cjs';

/** By package: its file, and what is used of it. */
const LIBRARIES = {
  '@formatjs/icu-messageformat-parser': ['messages', '*'],
  '@sveltejs/acorn-typescript': ['typescript', '{ tsPlugin }'],
  acorn: ['acorn', '*'],
  'entities/decode': ['entities', '*'],
  'eslint-scope': ['scopes', '{ analyze }'],
  htmlparser2: ['html', '{ Tokenizer }'],
};

export const librariesPlugin = {
  name: 'libraries',
  setup(plugin) {
    plugin.onLoad({ filter: SOURCE }, () => ({ contents: `export { loadLibrary } from '${INDEX}';` }));
    plugin.onResolve({ filter: /\/index\.cjs$/ }, ({ path }) => (path === INDEX ? { external: true } : undefined));
  },
};

/** Returns esbuild's metafile for each library. */
export async function buildLibraries() {
  const metafiles = [];
  for (const name of Object.keys(LIBRARIES)) metafiles.push(await buildLibrary(name));
  const cases = Object.entries(LIBRARIES).map(
    ([name, [file]]) => `  if (name === '${name}') return require('./${file}.cjs');`,
  );
  fs.writeFileSync(`${FOLDER}/index.cjs`, `exports.loadLibrary = (name) => {\n${cases.join('\n')}\n};\n`);
  return metafiles;
}

async function buildLibrary(name) {
  const [file, names] = LIBRARIES[name];
  const { metafile } = await build({
    stdin: { contents: `export ${names} from '${name}';`, resolveDir: '.' },
    outfile: `${FOLDER}/${file}.cjs`,
    bundle: true,
    format: 'cjs',
    platform: 'node',
    target: 'node20.19',
    minify: true,
    metafile: true,
    plugins: [sharing(name)],
  });
  return metafile;
}

/** A library that imports another of them uses that one's file. */
function sharing(ownName) {
  const resolve = ({ path }) =>
    path !== ownName && path in LIBRARIES ? { path: `./${LIBRARIES[path][0]}.cjs`, external: true } : undefined;
  return { name: 'sharing', setup: (plugin) => plugin.onResolve({ filter: /^[^.]/ }, resolve) };
}
