import fs from 'node:fs';
import path from 'node:path';
import { pathOf } from '../files/disk.js';
import { decode } from '../files/encoding.js';
import { parseJsonFile } from '../files/json.js';
import { messageOf, TileworkError } from '../model/errors.js';
import { didYouMean } from '../model/suggest.js';
import { invalidOption, type ContainerOptions } from './options.js';

/** A package or a folder with a `tilework` key in its package.json. Paths are absolute. */
export interface Module {
  readonly name: string;
  readonly folder: string;
  readonly root: string | undefined;
  readonly definitions: readonly string[] | undefined;
  readonly initializer: string | undefined;
}

interface Manifest {
  readonly name?: string;
  readonly dependencies?: Readonly<Record<string, string>>;
  readonly optionalDependencies?: Readonly<Record<string, string>>;
  readonly peerDependencies?: object;
  readonly tilework?: { root?: string; definitions?: string | string[]; initializer?: string };
}

type Report = (error: TileworkError) => void;

const KEYS = ['root', 'definitions', 'initializer'];
const DEPLOY_HINT = "If the application is bundled or traced, deploy the module's folder with it.";

/** In the order in which they start: each module after those it depends on. `onError` hears of any that may be missing. */
export function findModules(options: ContainerOptions, onError: Report = () => {}): Module[] {
  const { modules = [], discoverModules, root } = options;
  const found = new Map<string, Module | undefined>();
  const add = (folder: string, manifest: Manifest): void => {
    if (found.has(folder)) return;
    found.set(folder, undefined);
    for (const dependency of dependenciesOf(folder, manifest, onError)) add(...dependency);
    found.delete(folder);
    found.set(folder, moduleOf(folder, manifest));
  };

  const starts = [pathOf([root ?? '.'].flat()[0] ?? '.'), process.cwd()];
  const listed = (modules ?? []).map((name) => {
    const folder = folderOf(name, starts);
    const manifest = manifestIn(folder);
    if (!manifest.tilework) throw failed(folder, `${name} is not a module: its package.json has no "tilework" key`);
    return [folder, manifest] as const;
  });
  if (discoverModules) {
    const app = starts.flatMap(foldersUp).find(hasManifest);
    if (!app) throw invalidOption('The option discoverModules found no package.json above the root');
    for (const [folder, manifest] of dependenciesOf(app, manifestIn(app), onError))
      if (!listed.some(([each]) => each === folder)) add(folder, manifest);
  }
  for (const [folder, manifest] of listed) add(folder, manifest);
  return [...found.values()] as Module[];
}

/** The modules among a package's dependencies. */
function dependenciesOf(from: string, manifest: Manifest, onError: Report): [folder: string, manifest: Manifest][] {
  const { dependencies, optionalDependencies, peerDependencies } = manifest;
  const names = Object.keys({ ...dependencies, ...optionalDependencies, ...peerDependencies });
  const modules: [string, Manifest][] = [];
  const absent: string[] = [];
  for (const name of names.filter((each) => each !== 'tilework')) {
    const folder = installed(name, from);
    if (folder) {
      const dependency = manifestIn(folder);
      if (dependency.tilework) modules.push([folder, dependency]);
    } else if (dependencies?.[name] !== undefined && optionalDependencies?.[name] === undefined) absent.push(name);
  }
  if (absent.length > 0) {
    const reason = `These dependencies are not installed, so any module among them is left out: ${absent.join(', ')}`;
    const hint = 'Install or deploy them. In place of discoverModules, the option modules can name those that matter.';
    onError(failed(from, reason, hint));
  }
  return modules;
}

function folderOf(name: string | URL, starts: readonly string[]): string {
  if (typeof name !== 'string' && typeof name?.href !== 'string')
    throw invalidOption('The option modules takes names of packages, and paths of folders');
  if (isPath(name)) {
    const folder = pathOf(name);
    if (hasManifest(folder)) return fs.realpathSync(folder);
    throw new TileworkError('MODULE_FAILED', `The module ${name} has no package.json in ${folder}`, {
      hint: DEPLOY_HINT,
    });
  }
  const folder = starts.map((start) => installed(String(name), start)).find(Boolean);
  if (folder) return folder;
  throw new TileworkError('MODULE_FAILED', `The module ${name} is not installed`, {
    hint: `Run npm install ${name}. For a folder, write ./${name}. ${DEPLOY_HINT}`,
  });
}

export function isPath(name: string | URL): boolean {
  return typeof name !== 'string' || /^(\.|file:)/.test(name) || path.isAbsolute(name);
}

/** Not through `require.resolve`: a module need have no code, and its `exports` may hide its package.json. */
function installed(name: string, from: string): string | undefined {
  const folder = foldersUp(from)
    .map((above) => path.join(above, 'node_modules', name))
    .find(hasManifest);
  return folder && fs.realpathSync(folder);
}

function foldersUp(folder: string): string[] {
  return path.dirname(folder) === folder ? [folder] : [folder, ...foldersUp(path.dirname(folder))];
}

function hasManifest(folder: string): boolean {
  return fs.existsSync(path.join(folder, 'package.json'));
}

function manifestIn(folder: string): Manifest {
  const file = path.join(folder, 'package.json');
  let bytes: Uint8Array;
  try {
    bytes = fs.readFileSync(file);
  } catch (cause) {
    throw failed(folder, `A package.json cannot be read: ${messageOf(cause)}`, undefined, cause);
  }
  return { ...(parseJsonFile(decode(bytes, file), file, 'MODULE_FAILED') as Manifest) };
}

function moduleOf(folder: string, { name = path.basename(folder), tilework = {} }: Manifest): Module {
  const invalid = (reason: string, hint?: string): TileworkError =>
    failed(folder, `The module ${name} is invalid: ${reason}`, hint);
  if (typeof tilework !== 'object') throw invalid('"tilework" must be an object');
  for (const [key, value] of Object.entries(tilework)) {
    if (!KEYS.includes(key)) throw invalid(`unknown key "${key}"`, didYouMean(key, KEYS) ?? `Use ${KEYS.join(', ')}.`);
    if ((key === 'definitions' ? [value].flat() : [value]).some((each) => typeof each !== 'string'))
      throw invalid(`"${key}" must be a path`);
  }
  const { definitions, initializer, root = initializer && !definitions ? undefined : '.' } = tilework;
  return {
    name,
    folder,
    root: root === undefined ? undefined : path.join(folder, root),
    definitions: definitions === undefined ? undefined : [definitions].flat(),
    initializer: initializer && path.join(folder, initializer),
  };
}

function failed(folder: string, reason: string, hint?: string, cause?: unknown): TileworkError {
  return new TileworkError('MODULE_FAILED', reason, { at: { file: path.join(folder, 'package.json') }, hint, cause });
}
