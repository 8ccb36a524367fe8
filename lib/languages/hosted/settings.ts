// Checks the option `engines`, and loads the package of an engine that the application has not passed.

import {
  didYouMean,
  invalidOption,
  isPlainObject,
  limitsOf,
  messageOf,
  RendererApi,
  TileworkError,
  type EngineSettings,
  type LoadPackage,
  type RendererContext,
  type StartEngine,
} from '../../engine/plugin.js';
import type { Template } from './engine.js';
import { Host, type EngineAdapter, type Setup } from './host.js';

const SETTINGS = ['engine', 'options', 'extensions', 'folders'];

/** For a plugin: a language that another package implements. That package is loaded for its first template. */
export function hostedEngine<Compiled extends Template>(
  type: string,
  adapter: EngineAdapter<never, Compiled>,
): StartEngine {
  return (given, options, loadPackage) => {
    const setup = setupOf(type, adapter, given);
    const start = (file: string, tile: RendererContext): Host<Compiled> => {
      const engine = setup.engine ?? loadEngine(type, adapter, loadPackage, file);
      return new Host(adapter, { ...setup, engine }, RendererApi.filesOf(tile), limitsOf(options));
    };
    return {
      isEngine: true,
      extensions: setup.extensions,
      render: (path, tile) => tile.memo(`tilework:${type}`, () => start(path, tile)).render(path, tile),
    };
  };
}

function setupOf(type: string, adapter: EngineAdapter, given: unknown): Setup {
  const fail = (reason: string, hint?: string): never => {
    throw invalidOption(`The option engines.${type} ${reason}`, hint);
  };
  const settings = engineIn(adapter, given) ? { engine: given } : (given ?? {});
  const expected = `Give the package ${adapter.package}, or { ${SETTINGS.join(', ')} }.`;
  if (!isPlainObject(settings)) return fail(`is not ${adapter.title}`, expected);
  const stray = Object.keys(settings).find((key) => !SETTINGS.includes(key));
  if (stray !== undefined) fail(`has no setting "${stray}"`, didYouMean(stray, SETTINGS) ?? expected);

  const { engine, options = {}, extensions = adapter.extensions, folders = [] } = settings as EngineSettings;
  if (engine != null && !engineIn(adapter, engine)) fail(`has an engine that is not ${adapter.title}`, expected);
  if (!isPlainObject(options)) fail('must have an object as its options');
  for (const [name, list] of Object.entries({ extensions, folders }))
    if (!Array.isArray(list) || list.some((item) => typeof item !== 'string')) fail(`must have strings as its ${name}`);
  if (extensions.length === 0) fail('needs an extension');
  const reserved = adapter.reserved.find((name) => options[name] != null);
  if (reserved !== undefined)
    fail(`cannot have the option "${reserved}"`, 'Tilework finds, caches and runs the templates itself.');
  const dotted = extensions.map((extension) => extension.replace(/^\.?/, '.'));
  return { engine: engineIn(adapter, engine), options, extensions: dotted, folders };
}

/** A package may come as itself or as the default export of its namespace. */
function engineIn(adapter: EngineAdapter, given: unknown): unknown {
  const candidates = [(given as { default?: unknown } | undefined)?.default, given];
  return candidates.find((each) => typeof each === 'object' && each !== null && adapter.accepts(each as never));
}

function loadEngine(type: string, adapter: EngineAdapter, loadPackage: LoadPackage, file: string): unknown {
  const name = adapter.package;
  const passing =
    `If the application is bundled or traced, write import * as ${type} from '${name}', ` +
    `and pass the option engines: { ${type} }.`;
  const fail = (reason: string, hint: string, cause?: unknown): never => {
    throw new TileworkError('RENDERER_NOT_FOUND', `${adapter.title} templates need the package ${name}, ${reason}`, {
      at: { file },
      hint: `${hint}. ${passing}`,
      cause,
    });
  };
  let loaded: ReturnType<LoadPackage>;
  try {
    loaded = loadPackage(name);
  } catch (cause) {
    fail(`which failed to load: ${messageOf(cause).split('\n')[0]}`, 'Install it again', cause);
  }
  if (!loaded) return fail('which is not installed', `Run "npm install ${name}"`);
  const engine = engineIn(adapter, loaded.exports);
  return engine ?? fail(`but ${loaded.file} is not a release that Tilework knows`, 'Update it');
}
