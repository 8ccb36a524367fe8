// Builds dist/.

import fs from 'node:fs';
import { basename, dirname, relative } from 'node:path/posix';
import { build } from 'esbuild';
import { tsImport } from 'tsx/esm/api';
import { writeDeclarations } from './build/declarations.js';
import { helpersPlugin } from './build/helpers.js';
import { buildLibraries, librariesPlugin } from './build/libraries.js';
import { licenceNotice, packageFolderOf } from './build/licences.js';
import { makePieces } from './build/pieces.js';

const { exports, dependencies, peerDependencies } = JSON.parse(fs.readFileSync('package.json', 'utf8'));

/** The modules that the package exports, such as `./dist/index.js`. */
const entries = Object.values(exports).flatMap((conditions) => conditions.import ?? []);
const sources = entries.map((entry) => entry.replace('./dist', 'lib').replace(/\.js$/, '.ts'));

/** Any other package that lib/ imports is a dev dependency, and its code is copied into dist/. */
const external = Object.keys({ ...dependencies, ...peerDependencies });
const forNode = { bundle: true, external, platform: 'node', target: 'node20.19' };

fs.rmSync('dist', { recursive: true, force: true });
const helpers = await helpersPlugin();
const { metafile } = await buildModules();
writeLicences([metafile, ...(await buildLibraries())]);
await buildCommonJs();
for (const entry of entries) writeEntryForRequire(entry, metafile.outputs[relative('.', entry)].exports);
await build({ entryPoints: ['lib/tools/serve/client/main.ts'], outfile: 'dist/serve-client.js' });
fs.writeFileSync('dist/bundle-pieces.json', JSON.stringify(await makePieces(helpers)));
writeDeclarations(sources);

/** Node takes longer to load hundreds of small modules than to render a page, so they are joined into a few. */
async function buildModules() {
  return build({
    ...forNode,
    entryPoints: [{ in: 'lib/tools/cli/main.ts', out: 'cli/main' }, ...sources],
    outbase: 'lib',
    outdir: 'dist',
    chunkNames: 'chunks/[name]-[hash]',
    splitting: true,
    metafile: true,
    format: 'esm',
    // The `main` of jsonc-parser is UMD, whose calls of `require` no bundler can follow.
    mainFields: ['module', 'main'],
    plugins: [helpers, librariesPlugin, await valuePlugin('lib/engine/container/ready-made.ts')],
  });
}

/** Puts the value of a module's default export in the place of its code. */
async function valuePlugin(file) {
  const { default: value } = await tsImport(`./${file}`, import.meta.url);
  const contents = `export default ${JSON.stringify(value)};`;
  const realPath = fs.realpathSync(file);
  return {
    name: 'value',
    setup: (plugin) => plugin.onLoad({ filter: /\.ts$/ }, ({ path }) => (path === realPath ? { contents } : undefined)),
  };
}

function writeLicences(metafiles) {
  const files = metafiles.flatMap(({ outputs }) => Object.values(outputs)).flatMap(({ inputs }) => Object.keys(inputs));
  const folders = new Set(files.flatMap((file) => packageFolderOf(file) ?? []));
  fs.writeFileSync('dist/licences.txt', [...folders].map(licenceNotice).join(''));
}

/** Jest cannot require an ES module, so it gets all the entries again as one file, in which they share their code. */
async function buildCommonJs() {
  await build({
    ...forNode,
    stdin: {
      contents: entries.map((entry) => `export * as ${basename(entry, '.js')} from '${entry}';`).join('\n'),
      resolveDir: '.',
    },
    outfile: 'dist/commonjs.cjs',
    format: 'cjs',
    // Its only use is as the place from which `createRequire` looks for packages, and that may be a path.
    define: { 'import.meta.url': '__filename' },
    // Jest's jsdom environment hides these globals.
    banner: {
      js: `'use strict';
const { TextDecoder, TextEncoder } = require('node:util');
const { ReadableStream } = require('node:stream/web');`,
    },
  });
}

/**
 * What the condition `require` leads to. It loads the ES module, so that an application has one copy of the code, except
 * under a loader such as Jest's, whose modules are files (unlike a bundler's) and yet are not Node's.
 */
function writeEntryForRequire(entry, names) {
  const esModule = `./${basename(entry)}`;
  const commonJs = `${relative(dirname(entry), 'dist') || '.'}/commonjs.cjs`;
  const lines = [
    "const isOtherLoader = module.filename && !(module instanceof require('node:module'));",
    `const entry = isOtherLoader ? require('${commonJs}').${basename(entry, '.js')} : require('${esModule}');`,
    ...names.map((name) => `exports.${name} = entry.${name};`),
  ];
  fs.writeFileSync(entry.replace(/js$/, 'cjs'), `${lines.join('\n')}\n`);
  fs.writeFileSync(entry.replace(/js$/, 'd.cts'), `// @ts-ignore\nexport * from '${esModule}';\n`);
}
