import type { PatternLanguage } from '../definitions/patterns/language.js';
import type { DefinitionsInput } from '../definitions/read/input-types.js';
import type { CacheOptions } from '../features/cache/store.js';
import type { MessageOptions } from '../features/messages/options.js';
import type { ResourceLoader } from '../files/loader.js';
import { TileworkError } from '../model/errors.js';
import { DEFAULT_LIMITS, type Limits, type PublicLimits } from '../model/limits.js';
import type { AssetUrl, Preparer, RenderFunction, TileContext } from '../render/api.js';
import type { RenderOptions } from '../render/options.js';
import type { TagLibrary } from '../render/rendered-tag.js';
import type { Helper } from '../tree/expression.js';
import type { Container } from './types.js';

/** With `extensions`, it also renders the templates that have one of them, and is given their path. */
export type Renderer = RenderFunction | { readonly extensions?: readonly string[]; readonly render: RenderFunction };

/** Compiles an expression, less its prefix, once. In `context.model`, the page's variables hide the model's. */
export type Evaluator = (source: string) => (context: TileContext) => unknown;

export interface DefinitionSet {
  readonly definitions: DefinitionsInput;
  readonly locale?: string | undefined;
}

/** Definitions from elsewhere, such as a database. It is called at the start and at each reload. */
export type DefinitionSource = () =>
  DefinitionSet | readonly DefinitionSet[] | PromiseLike<DefinitionSet | readonly DefinitionSet[]>;

export interface EngineSettings {
  /** The package, or an instance of the engine with the application's helpers and filters. */
  readonly engine?: object | undefined;
  /** The engine's own options. */
  readonly options?: Readonly<Record<string, unknown>> | undefined;
  /** The file extensions of its templates, in place of its usual ones. */
  readonly extensions?: readonly string[] | undefined;
  /** Where else, under the root, includes and partials are looked for. */
  readonly folders?: readonly string[] | undefined;
}

/** Its keys are the types of the engines that the plugins host. The package's entry point declares them. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface EngineTypes {}

/** By type: the package, an instance, or settings. */
export type EngineOptions = { readonly [Type in keyof EngineTypes]?: EngineSettings | object | undefined };

/** The options that a running page uses. A bundle takes these. */
export interface RuntimeOptions {
  readonly contextPath?: string | undefined;
  readonly timeZone?: string | undefined;
  readonly limits?: Partial<PublicLimits> | undefined;
  /** More schemes that a URL from data may have, such as `myapp`. */
  readonly urlSchemes?: readonly string[] | undefined;
  /** Maps the path of a `script`, `module` or `style` asset to its URL. */
  readonly assetUrl?: AssetUrl | undefined;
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
  /** Gets the errors that are not thrown: one that a fallback hides, a blocked value, a failed cache store or reload. */
  readonly onError?: ((error: TileworkError) => void) | undefined;
}

export interface ContainerOptions extends RuntimeOptions {
  /** The folder of the definitions and templates, or several, of which the first that has a file wins. */
  readonly root?: string | URL | readonly (string | URL)[] | undefined;
  /** In place of `root`. */
  readonly loader?: ResourceLoader | undefined;
  /** Paths or globs under the root. Later files win. */
  readonly definitions?: string | readonly string[] | undefined;
  /** Their definitions come after those of the files, and so win over them. */
  readonly sources?: readonly DefinitionSource[] | undefined;
  /** Names of packages, or paths of folders. A later one overrides an earlier one. */
  readonly modules?: readonly (string | URL)[] | undefined;
  /** Also loads the modules among the application's dependencies. */
  readonly discoverModules?: boolean | undefined;
  readonly compat?: boolean | undefined;
  readonly watch?: boolean | undefined;
  readonly onReload?: (() => void) | undefined;
  /** The encoding of the templates that declare none and are not UTF-8. */
  readonly encoding?: string | undefined;
  /** More extensions that templates may have. */
  readonly extensions?: readonly string[] | undefined;
  /** Other template engines, in place of the packages that would be found in the application. */
  readonly engines?: EngineOptions | undefined;
  readonly tagLibraries?: readonly TagLibrary[] | undefined;
  /** EL functions, by `name` or `prefix:name`. */
  readonly functions?: Readonly<Record<string, Helper>> | undefined;
  /** False turns off the inlining of tiles into their pages, which stay the same but render more slowly. */
  readonly inline?: boolean | undefined;
}

export function limitsOf(options: RuntimeOptions): Limits {
  return { ...DEFAULT_LIMITS, ...options.limits };
}
