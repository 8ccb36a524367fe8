import { TileworkError } from '../model/errors.js';
import { DEFAULT_LIMITS, type Limits } from '../model/limits.js';
import { didYouMean } from '../model/suggest.js';
import type { PatternLanguage } from '../definitions/patterns/language.js';
import type { DefinitionsInput } from '../definitions/read/input.js';
import type { Helper } from '../tree/expression.js';
import { charsetOf } from '../files/charsets.js';
import type { ResourceLoader } from '../files/loader.js';
import type { CacheOptions } from '../features/cache/store.js';
import type { TileContext } from '../render/context.js';
import { mayRunCode } from '../escape/writers/schemes.js';
import type { Preparer } from '../render/preparers.js';
import type { MessageOptions, RenderOptions } from '../render/state.js';
import type { RenderFunction } from '../render/renderer.js';
import type { TagLibrary } from '../render/rendered-tag.js';
import { checkMessageOptions } from '../features/messages/options.js';
import type { Container } from './container.js';
import type { EngineOptions } from '../../languages/hosted/settings.js';

/** With `extensions`, it also renders the templates that have one of them, and is given their path. */
export type Renderer = RenderFunction | { readonly extensions?: readonly string[]; readonly render: RenderFunction };

/** Compiles the text after its prefix, once. In `context.model`, the page's variables come first. */
export type Evaluator = (source: string) => (context: TileContext) => unknown;

export interface DefinitionSet {
  readonly definitions: DefinitionsInput;
  readonly locale?: string | undefined;
}

/** Definitions from elsewhere, such as a database. It is called at the start and at each reload. */
export type DefinitionSource = () =>
  DefinitionSet | readonly DefinitionSet[] | PromiseLike<DefinitionSet | readonly DefinitionSet[]>;

/** The options that a running page uses. A bundle takes these. */
export interface RuntimeOptions {
  readonly contextPath?: string | undefined;
  readonly timeZone?: string | undefined;
  readonly limits?: Partial<Limits> | undefined;
  /** More schemes that a URL from data may have, such as `myapp`. */
  readonly urlSchemes?: readonly string[] | undefined;
  /** Variables that every page sees: `applicationScope`. */
  readonly globals?: object | undefined;
  readonly messages?: MessageOptions | undefined;
  readonly cache?: CacheOptions | undefined;
  readonly localeResolver?: ((options: RenderOptions) => string | undefined) | undefined;
  readonly preparers?: Readonly<Record<string, Preparer>> | undefined;
  /** Asked once for each name that `preparers` lacks. */
  readonly preparerFactory?: ((name: string) => Preparer | undefined | PromiseLike<Preparer | undefined>) | undefined;
  readonly evaluators?: Readonly<Record<string, Evaluator>> | undefined;
  readonly patterns?: Readonly<Record<string, PatternLanguage>> | undefined;
  readonly renderers?: Readonly<Record<string, Renderer>> | undefined;
  readonly untypedRenderer?: RenderFunction | undefined;
  /** For `tiles:setCurrentContainer`. */
  readonly containers?: Readonly<Record<string, Container>> | undefined;
  /** Gets the errors that no caller does: behind a fallback, of a blocked value, from the cache's store, from a reload. */
  readonly onError?: ((error: TileworkError) => void) | undefined;
}

export interface ContainerOptions extends RuntimeOptions {
  /** The folder of the definitions and templates, or several, of which the first that has a file wins. */
  readonly root?: string | URL | readonly (string | URL)[] | undefined;
  /** In place of `root`. */
  readonly loader?: ResourceLoader | undefined;
  /** Paths or globs under the root. Later files win. */
  readonly definitions?: string | readonly string[] | undefined;
  /** These come after the files, and so win over them. */
  readonly sources?: readonly DefinitionSource[] | undefined;
  /** Names of packages, or paths of folders. A later one overrides an earlier one. */
  readonly modules?: readonly (string | URL)[] | undefined;
  /** Also loads the modules among the application's dependencies. */
  readonly discoverModules?: boolean | undefined;
  readonly compat?: boolean | undefined;
  readonly watch?: boolean | undefined;
  readonly onReload?: (() => void) | undefined;
  /** Of the templates that declare none and are not UTF-8. */
  readonly encoding?: string | undefined;
  /** More extensions that templates may have. */
  readonly extensions?: readonly string[] | undefined;
  /** Other template engines, in place of the packages that would be found in the application. */
  readonly engines?: EngineOptions | undefined;
  readonly tagLibraries?: readonly TagLibrary[] | undefined;
  /** EL functions, by `name` or `prefix:name`. */
  readonly functions?: Readonly<Record<string, Helper>> | undefined;
  /** False makes every tile a call. Pages are the same, and slower. */
  readonly inline?: boolean | undefined;
}

type Kind = 'string' | 'boolean' | 'function' | 'object' | 'array';

const KINDS: Readonly<Record<keyof ContainerOptions, readonly Kind[]>> = {
  cache: ['object'],
  compat: ['boolean'],
  containers: ['object'],
  contextPath: ['string'],
  definitions: ['array', 'string'],
  discoverModules: ['boolean'],
  encoding: ['string'],
  engines: ['object'],
  evaluators: ['object'],
  extensions: ['array'],
  functions: ['object'],
  globals: ['object'],
  inline: ['boolean'],
  limits: ['object'],
  loader: ['object'],
  localeResolver: ['function'],
  messages: ['object'],
  modules: ['array'],
  onError: ['function'],
  onReload: ['function'],
  patterns: ['object'],
  preparerFactory: ['function'],
  preparers: ['object'],
  renderers: ['object'],
  root: ['string', 'array', 'object'],
  sources: ['array'],
  tagLibraries: ['array'],
  timeZone: ['string'],
  untypedRenderer: ['function'],
  urlSchemes: ['array'],
  watch: ['boolean'],
};

export const OPTION_NAMES = Object.keys(KINDS);

export function invalidOption(reason: string, hint?: string): TileworkError {
  return new TileworkError('INVALID_OPTION', reason, { hint });
}

/** A misspelled option would otherwise do nothing, silently. */
export function checkOptions(options: ContainerOptions): void {
  if (typeof options !== 'object' || options === null)
    throw invalidOption('The options must be an object', "Write createContainer({ root: 'views' }).");
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(KINDS, name))
      throw invalidOption(
        `Unknown option "${name}"`,
        didYouMean(name, OPTION_NAMES) ?? `The options are ${OPTION_NAMES.join(', ')}.`,
      );
    const kinds: readonly string[] = KINDS[name as keyof ContainerOptions];
    const kind = Array.isArray(value) ? 'array' : typeof value;
    if (value != null && !kinds.includes(kind))
      throw invalidOption(`The option ${name} must be of type ${kinds.join(' or ')}, not ${kind}`);
  }
  if (options.root && options.loader) throw invalidOption('Give the option root or the option loader, not both');
  for (const [name, value] of Object.entries(options.limits ?? {})) {
    if (!Object.hasOwn(DEFAULT_LIMITS, name))
      throw invalidOption(`Unknown limit "${name}"`, didYouMean(name, Object.keys(DEFAULT_LIMITS)));
    if (!(value > 0)) throw invalidOption(`The limit ${name} must be a number above 0`);
  }
  for (const [name, preparer] of Object.entries(options.preparers ?? {})) {
    const parts = typeof preparer === 'function' ? [preparer] : [preparer?.prepare, preparer?.load];
    if (!parts.some((part) => typeof part === 'function'))
      throw invalidOption(`The preparer "${name}" must be a function, or have prepare() or load()`);
  }
  if (options.encoding && !charsetOf(options.encoding)) throw invalidOption(`Unknown encoding "${options.encoding}"`);
  for (const scheme of options.urlSchemes ?? []) checkScheme(scheme);
  checkMessageOptions(options.messages ?? {});
  if (options.timeZone && options.timeZone !== 'UTC') checkTimeZone(options.timeZone);
}

function checkScheme(scheme: unknown): void {
  if (typeof scheme !== 'string' || !/^[a-z][a-z\d+.-]*$/i.test(scheme)) {
    const shown = typeof scheme === 'string' ? JSON.stringify(scheme) : `a value of type ${typeof scheme}`;
    throw invalidOption(
      `The option urlSchemes has ${shown}, which is no scheme`,
      "Write each without its colon, as in ['myapp'].",
    );
  }
  if (mayRunCode(scheme.toLowerCase())) {
    throw invalidOption(
      `The option urlSchemes cannot allow "${scheme}", with which data could run a script`,
      'Write such a URL in the template, or use raw() for one that you trust.',
    );
  }
}

function checkTimeZone(timeZone: string): void {
  try {
    new Intl.DateTimeFormat('en', { timeZone });
  } catch {
    throw invalidOption(`Unknown timeZone "${timeZone}"`, 'Use a name such as Europe/Paris.');
  }
}

export function limitsOf(options: RuntimeOptions): Limits {
  return { ...DEFAULT_LIMITS, ...options.limits };
}
