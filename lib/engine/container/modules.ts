// Finds the modules that an application names, or has among its dependencies, and reads their package.json files.

import fs from 'node:fs';
import path from 'node:path';
import { absolutePathOf } from '../files/disk.js';
import { decodeFile } from '../files/encodings/decode.js';
import { parseJsonFile } from '../files/json.js';
import { invalidOption, messageOf, TileworkError } from '../model/errors.js';
import { didYouMean } from '../model/suggest.js';
import type { ContainerOptions } from './options.js';

/** A package or a folder with a `tilework` key in its package.json. Paths are absolute. */
export interface Module {
  readonly name: string;
  readonly folder: string;
  /** Undefined if it has only an initializer, and no files. */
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

interface Package {
  readonly folder: string;
  readonly manifest: Manifest;
}

type OnError = (error: TileworkError) => void;

/** The keys of `tilework` in a package.json. */
const KEYS = ['root', 'definitions', 'initializer'];
const DEPLOY_HINT = "If the application is bundled or traced, deploy the module's folder with it.";

/**
 * The modules in the order in which they start: each after those that it depends on. `onError` is told of dependencies
 * that are not installed, since one of them may be a module.
 */
export function findModules(options: ContainerOptions, onError: OnError = () => {}): Module[] {
  const [firstRoot] = [options.root ?? '.'].flat();
  const searchFolders = [absolutePathOf(firstRoot ?? '.'), process.cwd()];
  const listed = (options.modules ?? []).map((name) => listedPackage(name, searchFolders));
  const discovered = options.discoverModules
    ? modulesAmongDependencies(applicationPackage(searchFolders), onError)
    : [];
  const unlisted = discovered.filter(({ folder }) => !listed.some((each) => each.folder === folder));

  const modules: Module[] = [];
  const visited = new Set<string>();
  function addAfterDependencies(found: Package): void {
    if (visited.has(found.folder)) return;
    visited.add(found.folder);
    modulesAmongDependencies(found, onError).forEach(addAfterDependencies);
    modules.push(moduleOf(found));
  }
  [...unlisted, ...listed].forEach(addAfterDependencies);
  return modules;
}

/** Whether an entry of the option `modules` is the path of a folder, and not the name of a package. */
export function isModulePath(name: string | URL): boolean {
  return typeof name !== 'string' || /^(\.|file:)/.test(name) || path.isAbsolute(name);
}

function listedPackage(name: string | URL, searchFolders: readonly string[]): Package {
  const found = packageIn(folderOf(name, searchFolders));
  if (found.manifest.tilework) return found;
  throw manifestError(found.folder, `${name} is not a module: its package.json has no "tilework" key`);
}

function applicationPackage(searchFolders: readonly string[]): Package {
  const folder = searchFolders.flatMap(folderAndAncestors).find(hasManifest);
  if (!folder) throw invalidOption('The option discoverModules found no package.json above the root');
  return packageIn(folder);
}

function modulesAmongDependencies({ folder, manifest }: Package, onError: OnError): Package[] {
  const { dependencies, optionalDependencies, peerDependencies } = manifest;
  const names = Object.keys({ ...dependencies, ...optionalDependencies, ...peerDependencies });
  const modules: Package[] = [];
  const missing: string[] = [];
  for (const name of names.filter((each) => each !== 'tilework')) {
    const installedIn = findInstalled(name, folder);
    const dependency = installedIn === undefined ? undefined : packageIn(installedIn);
    const isRequired = dependencies?.[name] !== undefined && optionalDependencies?.[name] === undefined;
    if (dependency?.manifest.tilework) modules.push(dependency);
    if (!dependency && isRequired) missing.push(name);
  }
  if (missing.length > 0) {
    const reason = `These dependencies are not installed, so any module among them is left out: ${missing.join(', ')}`;
    const hint = 'Install or deploy them. In place of discoverModules, the option modules can name those that matter.';
    onError(manifestError(folder, reason, hint));
  }
  return modules;
}

function folderOf(name: string | URL, searchFolders: readonly string[]): string {
  if (typeof name !== 'string' && typeof name?.href !== 'string')
    throw invalidOption('The option modules takes names of packages, and paths of folders');
  if (isModulePath(name)) {
    const folder = absolutePathOf(name);
    if (hasManifest(folder)) return fs.realpathSync(folder);
    throw new TileworkError('MODULE_FAILED', `The module ${name} has no package.json in ${folder}`, {
      hint: DEPLOY_HINT,
    });
  }
  const folder = searchFolders.map((from) => findInstalled(String(name), from)).find(Boolean);
  if (folder) return folder;
  throw new TileworkError('MODULE_FAILED', `The module ${name} is not installed`, {
    hint: `Run npm install ${name}. For a folder, write ./${name}. ${DEPLOY_HINT}`,
  });
}

/** `require.resolve` would not do: a module need have no code, and its `exports` may hide its package.json. */
function findInstalled(name: string, from: string): string | undefined {
  const folder = folderAndAncestors(from)
    .map((above) => path.join(above, 'node_modules', name))
    .find(hasManifest);
  return folder && fs.realpathSync(folder);
}

function folderAndAncestors(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...folderAndAncestors(parent)];
}

function hasManifest(folder: string): boolean {
  return fs.existsSync(path.join(folder, 'package.json'));
}

function packageIn(folder: string): Package {
  const file = path.join(folder, 'package.json');
  let bytes: Uint8Array;
  try {
    bytes = fs.readFileSync(file);
  } catch (cause) {
    throw manifestError(folder, `A package.json cannot be read: ${messageOf(cause)}`, undefined, cause);
  }
  // The spread makes an object of any JSON, even of `null`.
  return { folder, manifest: { ...(parseJsonFile(decodeFile(bytes, file), file, 'MODULE_FAILED') as Manifest) } };
}

function moduleOf({ folder, manifest }: Package): Module {
  const { name = path.basename(folder), tilework = {} } = manifest;
  const invalid = (reason: string, hint?: string): TileworkError =>
    manifestError(folder, `The module ${name} is invalid: ${reason}`, hint);
  if (typeof tilework !== 'object') throw invalid('"tilework" must be an object');
  for (const [key, value] of Object.entries(tilework)) {
    if (!KEYS.includes(key)) throw invalid(`unknown key "${key}"`, didYouMean(key, KEYS) ?? `Use ${KEYS.join(', ')}.`);
    const paths = key === 'definitions' ? [value].flat() : [value];
    if (paths.some((each) => typeof each !== 'string')) throw invalid(`"${key}" must be a path`);
  }
  const { definitions, initializer } = tilework;
  const isOnlyCode = initializer && !definitions;
  const root = tilework.root ?? (isOnlyCode ? undefined : '.');
  return {
    name,
    folder,
    root: root === undefined ? undefined : path.join(folder, root),
    definitions: definitions === undefined ? undefined : [definitions].flat(),
    initializer: initializer && path.join(folder, initializer),
  };
}

function manifestError(folder: string, reason: string, hint?: string, cause?: unknown): TileworkError {
  return new TileworkError('MODULE_FAILED', reason, { at: { file: path.join(folder, 'package.json') }, hint, cause });
}
