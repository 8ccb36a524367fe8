import {
  didYouMean,
  invalidOption,
  isPlain,
  limitsOf,
  messageOf,
  TileworkError,
  type EngineSettings,
  type LoadPackage,
  type StartEngine,
} from '../../engine/plugin.js';
import { Host, type Setup } from './host.js';
import type { Language } from './language.js';

const SETTINGS = ['engine', 'options', 'extensions', 'folders'];

/** For a plugin: a language that another package implements. That package is loaded for its first template. */
export function hostedEngine(type: string, language: Language): StartEngine {
  return (given, options, loadPackage) => {
    const setup = setupOf(type, language, given);
    const start = (file: string): Host =>
      new Host(
        language,
        { ...setup, engine: setup.engine ?? load(type, language, loadPackage, file) },
        limitsOf(options),
      );
    return {
      isEngine: true,
      extensions: setup.extensions,
      render: (path, tile) => tile.memo(`tilework:${type}`, () => start(path)).render(path, tile),
    };
  };
}

function setupOf(type: string, language: Language, given: unknown): Setup {
  const fail = (reason: string, hint?: string): never => {
    throw invalidOption(`The option engines.${type} ${reason}`, hint);
  };
  const settings = given == null ? {} : engineIn(language, given) ? { engine: given } : given;
  const expected = `Give the package ${language.package}, or { ${SETTINGS.join(', ')} }.`;
  if (!isPlain(settings)) return fail(`is not ${language.title}`, expected);
  const stray = Object.keys(settings).find((key) => !SETTINGS.includes(key));
  if (stray !== undefined) fail(`has no setting "${stray}"`, didYouMean(stray, SETTINGS) ?? expected);

  const { engine, options = {}, extensions = language.extensions, folders = [] } = settings as EngineSettings;
  if (engine != null && !engineIn(language, engine)) fail(`has an engine that is not ${language.title}`, expected);
  if (!isPlain(options)) fail('must have an object as its options');
  for (const [name, list] of Object.entries({ extensions, folders }))
    if (!Array.isArray(list) || list.some((item) => typeof item !== 'string')) fail(`must have strings as its ${name}`);
  if (extensions.length === 0) fail('needs an extension');
  const reserved = language.reserved.find((name) => options[name] != null);
  if (reserved !== undefined)
    fail(`cannot have the option "${reserved}"`, 'Tilework finds, caches and runs the templates itself.');
  const dotted = extensions.map((extension) => extension.replace(/^\.?/, '.'));
  return { engine: engineIn(language, engine), options, extensions: dotted, folders };
}

/** A package may come as itself or as the default export of its namespace. */
function engineIn(language: Language, given: unknown): unknown {
  const candidates = [(given as { default?: unknown } | undefined)?.default, given];
  return candidates.find((each) => typeof each === 'object' && each !== null && language.accepts(each as never));
}

function load(type: string, language: Language, loadPackage: LoadPackage, file: string): unknown {
  const name = language.package;
  const passing =
    `If the application is bundled or traced, write import * as ${type} from '${name}', ` +
    `and pass the option engines: { ${type} }.`;
  const fail = (reason: string, hint: string, cause?: unknown): never => {
    throw new TileworkError('RENDERER_NOT_FOUND', `${language.title} templates need the package ${name}, ${reason}`, {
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
  return (
    engineIn(language, loaded.exports) ?? fail(`but ${loaded.file} is not a release that Tilework knows`, 'Update it')
  );
}
