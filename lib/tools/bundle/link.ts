// Joins the pieces of Tilework's code that one bundle uses. build/pieces.js has cut and minified them.

import { packageFile } from '../package.js';

/** A top-level declaration or statement. */
interface Piece {
  readonly code: string;
  /** Its minified variables. */
  readonly declares: readonly string[];
  /** The indexes of the pieces that it needs. */
  readonly uses: readonly number[];
  /** Absent from Tilework's own code. */
  readonly package?: string;
}

interface PiecesFile {
  /** In the order in which they must run. */
  readonly pieces: readonly Piece[];
  /** The minified variable of each export of `tilework:helpers`. */
  readonly variables: Readonly<Record<string, string>>;
  /** A comment for each package. */
  readonly licences: Readonly<Record<string, string>>;
}

/** Each name is that of an export of `tilework:helpers`. */
export interface LinkRequest {
  /** The result is an array of these. */
  readonly names: readonly string[];
  /** Makes the container. What it alone refers to among `optional` is left out. */
  readonly core: string;
  /** By name, the part that each belongs to. */
  readonly optional: ReadonlyMap<string, string>;
  /** Those among `optional` that are kept in any case. */
  readonly needed: readonly string[];
  /** Those among `optional` that are left out in any case. */
  readonly excluded: readonly string[];
  /** The function that is called with a part, and returns what stands for one of its exports. */
  readonly makeStandIn: string;
}

/** The code of an expression. */
export function link({ names, core, optional, needed, excluded, makeStandIn }: LinkRequest): string {
  const { pieces, variables, licences } = JSON.parse(packageFile('dist/bundle-pieces.json')) as PiecesFile;
  const variableOf = (name: string): string => variables[name] ?? failToFind(name);
  const piecesByVariable = new Map(pieces.flatMap((piece) => piece.declares.map((variable) => [variable, piece])));
  const pieceOf = (name: string): Piece => piecesByVariable.get(variableOf(name)) ?? failToFind(name);

  const kept = new Set<Piece>();
  const keepAllFrom = (roots: readonly string[], except: readonly Piece[]): void => {
    const pending = roots.map(pieceOf);
    for (let piece = pending.pop(); piece; piece = pending.pop()) {
      if (kept.has(piece) || except.includes(piece)) continue;
      kept.add(piece);
      pending.push(...piece.uses.flatMap((index) => pieces[index] ?? []));
    }
  };
  keepAllFrom([core], [...optional.keys()].map(pieceOf));
  keepAllFrom([...names, ...needed, makeStandIn], excluded.map(pieceOf));

  // The stand-ins must exist before any other code runs. Their maker is a function, and so can come first.
  const maker = pieceOf(makeStandIn);
  const standInsByPart = new Map<string, string>();
  const standIns = [...optional]
    .filter(([name]) => !kept.has(pieceOf(name)))
    .map(([name, part]) => {
      const value = standInsByPart.get(part) ?? `${variableOf(makeStandIn)}(${JSON.stringify(part)})`;
      standInsByPart.set(part, variableOf(name));
      return `var ${variableOf(name)}=${value};`;
    });
  const others = pieces.filter((piece) => kept.has(piece) && piece !== maker);
  const code = joinStatements([maker.code, ...standIns, ...others.map((piece) => piece.code)]);
  const packages = new Set(others.flatMap((piece) => piece.package ?? []));
  const notices = [...packages].map((name) => licences[name]).join('');
  return `(() => {\n${notices}${code}\nreturn [${names.map(variableOf).join()}];\n})()`;
}

function failToFind(name: string): never {
  throw new Error(`dist/bundle-pieces.json lacks ${name}: build Tilework again`);
}

/** Declarations of variables that follow one another share one `var`. */
function joinStatements(statements: readonly string[]): string {
  const isVar = (index: number): boolean => statements[index]?.startsWith('var ') ?? false;
  const shortened = statements.map((statement, index) => {
    if (!isVar(index)) return statement;
    const start = isVar(index - 1) ? '' : 'var ';
    return start + statement.slice('var '.length, -';'.length) + (isVar(index + 1) ? ',' : ';');
  });
  return shortened.join('');
}
