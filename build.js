import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { build } from 'esbuild';

const { bin, exports, dependencies, peerDependencies } = JSON.parse(fs.readFileSync('package.json', 'utf8'));
const entries = Object.values(exports).flatMap((entry) => entry.import ?? []);
const built = [...Object.values(bin), ...entries];
const outdir = 'dist';

/** The modules whose functions compiled code may call. The parsers are left out. */
const HELPERS = /^(core|expressions|runtime|tags)\/|^templates\/contexts\/place\.ts$/;
const PARSERS = /^expressions\/(cursor|dialect|emit|parse)/;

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

/** Loading all of htmlparser2 would take a quarter of a command's time. The compiler needs its tokenizer alone. */
const tokenizer = {
  name: 'tokenizer',
  setup(plugin) {
    plugin.onResolve({ filter: /^htmlparser2$/ }, ({ importer }) =>
      /contexts.tokens\.ts$/.test(importer) ? { path: 'tokenizer', namespace: 'tokenizer' } : undefined,
    );
    plugin.onLoad({ filter: /./, namespace: 'tokenizer' }, () => ({
      contents: "export { default as Tokenizer } from './node_modules/htmlparser2/dist/Tokenizer.js';",
      resolveDir: '.',
    }));
  },
};

/**
 * esbuild makes a chunk for each set of entries that share code, and Node pays for each file. So every tool that a
 * command loads on demand is given all that the command line has loaded already.
 */
const fewChunks = {
  name: 'few chunks',
  setup(plugin) {
    const onDemand = new Set();
    plugin.onResolve({ filter: /\/tools\// }, ({ kind, path, resolveDir }) => {
      if (kind === 'dynamic-import') onDemand.add(resolve(resolveDir, path.replace(/js$/, 'ts')));
    });
    plugin.onLoad({ filter: /\.ts$/ }, ({ path }) => {
      if (!onDemand.has(path)) return undefined;
      const contents = `${fs.readFileSync(path, 'utf8')}import ${JSON.stringify(resolve('lib/cli/program.ts'))};`;
      return { contents, loader: 'ts' };
    });
  },
};

/** The licences of the packages whose code is copied into a file. */
function licencesOf({ outputs }) {
  const used = Object.values(outputs).flatMap(({ inputs }) => Object.keys(inputs));
  const folders = new Set(used.flatMap((file) => /^.*node_modules\/[^/]+/.exec(file) ?? []));
  const notice = (folder) => {
    const licence = fs.readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    const text = fs.readFileSync(`${folder}/${licence}`, 'utf8').replaceAll('*/', '* /');
    return `/*! ${folder.split('/').at(-1)}\n\n${text}*/\n`;
  };
  return [...folders].map(notice).join('');
}

fs.rmSync(outdir, { recursive: true, force: true });
// Node takes longer to load two hundred small modules than to render a page, so they are joined into a few.
const main = await build({
  entryPoints: built.map((file) => file.replace(/^(\.\/)?dist/, 'lib').replace(/\.js$/, '.ts')),
  outbase: 'lib',
  outdir,
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
  external: Object.keys({ ...dependencies, ...peerDependencies }),
  metafile: true,
  format: 'esm',
  // The `main` of jsonc-parser is UMD, whose calls of `require` no bundler can follow.
  mainFields: ['module', 'main'],
  platform: 'node',
  target: 'node20.19',
  plugins: [helpers, tokenizer, fewChunks],
});
fs.writeFileSync(`${outdir}/licences.txt`, licencesOf(main.metafile));

// Node can require an ES module, but TypeScript's older settings and some tools do not know that. There is still one copy of the code.
for (const entry of entries) {
  const beside = `./${entry.split('/').at(-1)}`;
  const names = main.metafile.outputs[entry.slice('./'.length)].exports;
  const lines = names.map((name) => `exports.${name} = entry.${name};\n`);
  fs.writeFileSync(entry.replace(/js$/, 'cjs'), `const entry = require('${beside}');\n${lines.join('')}`);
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
