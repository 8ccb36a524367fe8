import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, relative } from 'node:path/posix';
import { build } from 'esbuild';
import { tsImport } from 'tsx/esm/api';

const { bin, exports, dependencies, peerDependencies } = JSON.parse(fs.readFileSync('package.json', 'utf8'));
const entries = Object.values(exports).flatMap((entry) => entry.import ?? []);
const outdir = 'dist';

/** Any other package that lib/ imports is a dev dependency, and its code is copied into dist/. */
const external = Object.keys({ ...dependencies, ...peerDependencies });
const forNode = { bundle: true, external, platform: 'node', target: 'node20.19' };

/** The modules whose functions compiled code may call. The parsers are left out. */
const HELPERS =
  /^(engine\/(model|values|render|features|escape|compose|tree\/expression)|java|taglibs|languages\/(freemarker\/(lower|runtime|built-ins)|el|mvel|ognl))[/.]/;
const PARSERS = /^java\/expressions\/(cursor|dialect|parser)/;

/** Supplies the table by which `tilework bundle` names those functions, and by which a bundle finds them. */
const helpers = {
  name: 'helpers',
  setup(plugin) {
    plugin.onResolve({ filter: /^tilework:helpers$/ }, ({ path }) => ({ path, namespace: 'helpers' }));
    plugin.onLoad({ filter: /./, namespace: 'helpers' }, () => {
      const files = fs
        .readdirSync('lib', { recursive: true })
        .map((file) => file.replaceAll('\\', '/'))
        .filter((file) => file.endsWith('.ts') && HELPERS.test(file) && !PARSERS.test(file))
        .sort();
      const imports = files.map((file, index) => `import * as m${index} from './${file}';`);
      const fields = files.map((file, index) => `'${file.slice(0, -3)}': m${index}`);
      return { contents: `${imports.join('\n')}\nexport default { ${fields.join(', ')} };`, resolveDir: 'lib' };
    });
  },
};

/** Puts the files of the ready-made layouts in the code. */
const layouts = {
  name: 'layouts',
  setup(plugin) {
    plugin.onLoad({ filter: /container.ready-made\.ts$/ }, async () => {
      const { default: files } = await tsImport('./lib/engine/container/ready-made.ts', import.meta.url);
      return { contents: `export default ${JSON.stringify(files)};` };
    });
  },
};

/** A package's licence file, or else what its manifest says. */
function licenceIn(folder) {
  const file = fs.readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  if (file) return fs.readFileSync(`${folder}/${file}`, 'utf8');
  const { author, license } = JSON.parse(fs.readFileSync(`${folder}/package.json`, 'utf8'));
  return `By ${author.name ?? author}, under the ${license} licence: https://spdx.org/licenses/${license}.html\n`;
}

/** The licences of the packages whose code is copied into a build. */
function licencesOf({ outputs }) {
  const used = Object.values(outputs).flatMap(({ inputs }) => Object.keys(inputs));
  const folders = new Set(used.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []));
  const notice = (folder) =>
    `/*! ${folder.split('node_modules/').at(-1)}\n\n${licenceIn(folder).replaceAll('*/', '* /')}*/\n`;
  return [...folders].map(notice).join('');
}

fs.rmSync(outdir, { recursive: true, force: true });
// Node takes longer to load two hundred small modules than to render a page, so they are joined into a few.
const main = await build({
  ...forNode,
  entryPoints: [
    { in: 'lib/tools/cli/main.ts', out: relative(outdir, bin.tilework).replace(/\.js$/, '') },
    ...entries.map((file) => file.replace('./dist', 'lib').replace(/\.js$/, '.ts')),
  ],
  outbase: 'lib',
  outdir,
  chunkNames: 'chunks/[name]-[hash]',
  splitting: true,
  metafile: true,
  format: 'esm',
  // The `main` of jsonc-parser is UMD, whose calls of `require` no bundler can follow.
  mainFields: ['module', 'main'],
  plugins: [helpers, layouts],
});
fs.writeFileSync(`${outdir}/licences.txt`, licencesOf(main.metafile));

// Jest cannot require an ES module, so it gets all the entries again as one CommonJS file, in which they share their code.
const nameOf = (entry) => basename(entry, '.js');
await build({
  ...forNode,
  stdin: {
    contents: entries.map((entry) => `export * as ${nameOf(entry)} from '${entry}';`).join('\n'),
    resolveDir: '.',
  },
  outfile: `${outdir}/commonjs.cjs`,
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

// What the condition `require` leads to. It is the ES module, so that an application has one copy of the code, except
// under a loader such as Jest's, whose modules are files (unlike a bundler's) and yet are not Node's.
for (const entry of entries) {
  const beside = `./${basename(entry)}`;
  const commonjs = `${relative(dirname(entry), outdir) || '.'}/commonjs.cjs`;
  const names = main.metafile.outputs[entry.slice('./'.length)].exports;
  const lines = [
    "const isOtherLoader = module.filename && !(module instanceof require('node:module'));",
    `const entry = isOtherLoader ? require('${commonjs}').${nameOf(entry)} : require('${beside}');`,
    ...names.map((name) => `exports.${name} = entry.${name};`),
  ];
  fs.writeFileSync(entry.replace(/js$/, 'cjs'), `${lines.join('\n')}\n`);
  fs.writeFileSync(entry.replace(/js$/, 'd.cts'), `// @ts-ignore\nexport * from '${beside}';\n`);
}

await build({ entryPoints: ['lib/tools/serve/client/main.ts'], outfile: `${outdir}/serve-client.js` });

// What `tilework bundle` puts at the top of each bundle. A browser's platform has none of Node's modules.
const outfile = `${outdir}/bundle-runtime.js`;
const { metafile } = await build({
  entryPoints: ['lib/tools/bundle/runtime.ts'],
  outfile,
  bundle: true,
  minify: true,
  keepNames: true,
  metafile: true,
  format: 'iife',
  globalName: 'runtime',
  platform: 'browser',
  target: 'es2023',
  plugins: [helpers],
});
fs.appendFileSync(outfile, licencesOf(metafile));

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
execFileSync(process.execPath, [tsc, '--emitDeclarationOnly', '--noCheck'], { stdio: 'inherit' });
