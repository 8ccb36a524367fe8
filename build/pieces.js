// Cuts the code that a bundle may use into pieces, which lib/tools/bundle/link.ts joins again. That file has the type
// of the result. The parsing and the minifying are done here, so that an installed Tilework needs no bundler.

import { SourceMap } from 'node:module';
import { parse } from 'acorn';
import { build } from 'esbuild';
import { analyze } from 'eslint-scope';
import { withoutDynamicImports } from './helpers.js';
import { licenceNotice, packageFolderOf } from './licences.js';

/** The folders whose classes neither a template nor an application ever meets, unless they extend another. */
const INTERNAL = /^lib\/(?:tools|engine\/(?:compile|compose|definitions|escape|features))\//;

export async function makePieces(helpersPlugin) {
  const { code, sourceMap } = await minifiedHelpers(helpersPlugin);
  const program = parse(code, { ecmaVersion: 'latest', sourceType: 'module', ranges: true, locations: true });
  const statements = program.body.filter(({ type }) => type !== 'ExportNamedDeclaration');
  const exported = program.body.flatMap(({ specifiers = [] }) => specifiers);

  // Functions come first, as if hoisted, and `var a = 1, b = 2` is two pieces.
  const nodes = [
    ...statements.filter(isFunction),
    ...statements.filter((statement) => !isFunction(statement)).flatMap((each) => each.declarations ?? each),
  ];
  const pieces = nodes.map((node) => {
    const { originalSource: file = '', name } = sourceMap.findEntry(node.loc.start.line - 1, node.loc.start.column);
    return { code: codeOf(node, code, file, name), file, declares: [], uses: new Set() };
  });
  addReferences(program, nodes, pieces);
  addEffects(pieces);

  const folders = new Set(pieces.flatMap(({ file }) => packageFolderOf(file) ?? []));
  return {
    pieces: pieces.map(({ code, file, declares, uses }) => ({
      code,
      declares,
      uses: [...uses],
      package: packageFolderOf(file),
    })),
    variables: Object.fromEntries(exported.map((specifier) => [specifier.exported.name, specifier.local.name])),
    licences: Object.fromEntries([...folders].map((folder) => [folder, licenceNotice(folder)])),
  };
}

async function minifiedHelpers(helpersPlugin) {
  const { outputFiles } = await build({
    entryPoints: ['tilework:helpers'],
    plugins: [helpersPlugin, withoutDynamicImports],
    outfile: 'helpers.js',
    write: false,
    bundle: true,
    minify: true,
    sourcemap: 'external',
    sourcesContent: false,
    legalComments: 'none',
    format: 'esm',
    // This platform has none of Node's modules.
    platform: 'browser',
    target: 'es2023',
  });
  const textOf = (extension) => outputFiles.find(({ path }) => path.endsWith(extension)).text;
  return { code: textOf('.js'), sourceMap: new SourceMap(JSON.parse(textOf('.map'))) };
}

function isFunction({ type }) {
  return type === 'FunctionDeclaration';
}

function codeOf(node, code, file, originalName) {
  if (node.type === 'VariableDeclarator') return variableCode(node, code, file, originalName);
  return isFunction(node) && file.startsWith('lib/') ? functionCode(node, code) : code.slice(node.start, node.end);
}

/** A class keeps its name, which errors show and by which the cache tells kinds of markup apart. */
function variableCode({ start, end, init }, code, file, originalName) {
  const isNamed = init?.type === 'ClassExpression' && originalName && (init.superClass || !INTERNAL.test(file));
  if (!isNamed) return `var ${code.slice(start, end)};`;
  const members = init.body.start + '{'.length;
  return `var ${code.slice(start, members)}static name="${originalName}";${code.slice(members, end)};`;
}

/** An arrow function is shorter, by 4% of a bundle in all. Tilework never calls a function with `new`. */
function functionCode({ start, end, id, params, body, generator, async }, code) {
  const text = code.slice(start, end);
  if (generator || async || /\b(?:this|arguments)\b/.test(text)) return text;
  const hasOneName = params.length === 1 && params[0].type === 'Identifier';
  const head = hasOneName ? params[0].name : code.slice(id.end, body.start);
  const [first] = body.body;
  const result = body.body.length === 1 && first.type === 'ReturnStatement' ? first.argument : undefined;
  if (!result) return `var ${id.name}=${head}=>${code.slice(body.start, body.end)};`;
  const value = code.slice(first.start + 'return'.length, first.end).trim();
  const needsBrackets = value.startsWith('{') || result.type === 'SequenceExpression';
  return `var ${id.name}=${head}=>${needsBrackets ? `(${value})` : value};`;
}

/** Notes the top-level variables that each piece declares, and the pieces that declare those which it mentions. */
function addReferences(program, nodes, pieces) {
  const indexAt = (node) => nodes.findIndex(({ start, end }) => start <= node.start && node.end <= end);
  const scopes = analyze(program, { ecmaVersion: 2023, sourceType: 'module' });
  for (const { name, identifiers, references } of scopes.acquire(program, true).variables) {
    const declaring = identifiers.map(indexAt);
    for (const index of declaring) pieces[index].declares.push(name);
    for (const { identifier } of references) {
      // The list of exports is in no piece.
      const user = pieces[indexAt(identifier)];
      for (const index of declaring) user?.uses.add(index);
    }
  }
}

/** A statement that declares nothing is there for its effect, so it goes with any other piece of its file. */
function addEffects(pieces) {
  for (const [index, effect] of pieces.entries()) {
    if (effect.declares.length > 0) continue;
    for (const piece of pieces) if (piece.file === effect.file) piece.uses.add(index);
  }
}
