import { exceeded } from '../model/limits.js';
import type { Definition } from '../model/definition.js';
import { isMapObject } from '../values/realms.js';
import type { Definitions } from '../definitions/catalogue.js';
import { normalizeLocale } from '../definitions/locales.js';
import type { DefinitionsInput } from '../definitions/read/input.js';
import type { Assets } from '../features/assets.js';
import type { Recording } from '../features/cache/recording.js';
import type { Environment } from './environment.js';
import type { Fragments } from '../features/fragments.js';
import type { Loads, Scouting } from '../features/loads/loads.js';

export type Params = Readonly<Record<string, string | readonly string[] | undefined>>;

/** The HTTP request, as far as expressions can see it. */
export interface RequestInfo {
  readonly method?: string | undefined;
  /** The path and the query, or a whole URL. */
  readonly url?: string | undefined;
  /** By lower-case name. Cookies are read from here. */
  readonly headers?: Params | undefined;
}

export interface RenderOptions {
  readonly locale?: string | undefined;
  readonly roles?: readonly string[] | undefined;
  /** Who is signed in. */
  readonly user?: unknown;
  readonly params?: Params | undefined;
  readonly session?: object | undefined;
  readonly request?: RequestInfo | undefined;
  readonly contextPath?: string | undefined;
  /** Renders only the attributes of these names. */
  readonly fragments?: readonly string[] | undefined;
  /** Definitions for this render alone. */
  readonly definitions?: DefinitionsInput | undefined;
  readonly signal?: AbortSignal | undefined;
  /** Lets a page use `c:redirect`. */
  readonly redirect?: ((url: string) => void) | undefined;
  /** Given each write to the cache's store. Without it, the page waits for those before it ends. */
  readonly waitUntil?: ((work: Promise<unknown>) => void) | undefined;
}

export interface MessageOptions {
  /** The bundles of `spring:message`, `bean:message`, and `fmt:message` where none is set. */
  readonly basenames?: readonly string[] | undefined;
  /** Where bundles are looked for. */
  readonly folders?: readonly string[] | undefined;
  /** Of the `.properties` files that are not Unicode: one for all, or by locale, where `''` is a file that names none. */
  readonly encoding?: string | Readonly<Record<string, string>> | undefined;
  /** Asked before the bundles. What it returns is data, unless it is `raw`. */
  readonly translate?:
    ((key: string, context: { locale: string; args: unknown[]; basename?: string }) => unknown) | undefined;
}

/** What preparers, renderers and tags know of the render that they are part of. */
export interface RenderContext {
  /** A BCP 47 tag, or `''`. */
  readonly locale: string;
  readonly roles: readonly string[];
  readonly user: unknown;
  readonly contextPath: string;
  readonly timeZone: string;
}

export const NOTHING: Readonly<Record<string, never>> = Object.freeze({});
const NO_ROLES: readonly string[] = [];

/** Text is set aside in flat chunks of this size, since a rope of tiny strings takes many times its length. */
export const CHUNK = 1 << 16;
const WIDE = /[^\0-\xff]/;

/** The state of one render. */
export class RenderState implements RenderContext {
  /** Where compiled code looks for a name first: the model, until something may hide one of its names. */
  direct: object;
  /** What was written to the request, session and application scopes, whose own objects stay untouched. */
  written: Partial<Record<string, Map<string, unknown>>> | undefined = undefined;
  definitions: Definitions;
  /** Definitions of this render alone. */
  defined: Map<string, Definition> | undefined = undefined;
  /** True once a name may no longer mean what the inliner took it to mean. */
  altered = false;
  assets: Assets | undefined = undefined;
  fragments: Fragments | undefined = undefined;
  loads: Loads | undefined = undefined;
  scouting: Scouting | undefined = undefined;
  /** That of the cached tile which the page is rendering. Code that may run out of page order uses its frame's. */
  recording: Recording | undefined = undefined;
  /** True while a `cacheKey` is evaluated. */
  readingKey = false;
  /** The writes to the cache's store that the page waits for before it ends. */
  storing: Promise<void>[] | undefined = undefined;
  /** Where the outermost tile began that may yet give way to its fallback. */
  tentative: { readonly assets: number; readonly depth: number } | undefined = undefined;
  /** For tags to keep things in, such as the current bundle. */
  state: Map<unknown, unknown> | undefined = undefined;
  /** How many more tiles it may render. Inlined code counts down too. */
  tilesLeft: number;
  #last = '';
  #text = '';
  #chunks = '';
  #size = 0;
  /** The last piece that `take` gave out. */
  #taken = '';

  constructor(
    public environment: Environment,
    readonly model: object,
    readonly options: RenderOptions,
    readonly sync: boolean,
  ) {
    this.direct = isMapObject(model) ? NOTHING : model;
    this.tilesLeft = environment.limits.tileCount;
    this.definitions = environment.catalogue.forLocale(options.locale);
  }

  get locale(): string {
    return normalizeLocale(this.options.locale);
  }

  get roles(): readonly string[] {
    return this.options.roles ?? NO_ROLES;
  }

  get user(): unknown {
    this.recording?.read('user');
    return this.options.user;
  }

  /** Undefined if the application has not said. A cached tile that asks only this is shared among users. */
  get isSignedIn(): boolean | undefined {
    this.recording?.read('signedIn');
    return this.options.user === undefined ? undefined : Boolean(this.options.user);
  }

  get contextPath(): string {
    return this.options.contextPath ?? this.environment.contextPath;
  }

  get timeZone(): string {
    return this.environment.timeZone;
  }

  /** The end of the page so far. */
  get recent(): string {
    return this.#text + this.#last || this.#taken;
  }

  copyWritten(): RenderState['written'] {
    const { written } = this;
    return written && Object.fromEntries(Object.entries(written).map(([scope, values]) => [scope, new Map(values)]));
  }

  /** Registers a resolved definition for the rest of this render. */
  define(name: string, definition: Definition): void {
    (this.defined ??= new Map()).set(name, definition);
    this.altered = true;
    this.recording?.define(name, definition);
  }

  append(text: string): void {
    if (text.length === 0) return;
    if ((this.#size += text.length) > this.environment.limits.pageSize) this.overflow();
    this.#text += this.#last;
    this.#last = text;
    if (this.#text.length < CHUNK) return;
    // The test also makes V8 flatten the rope. Text beyond Latin-1 takes two bytes a character.
    if (WIDE.test(this.#text)) this.#size += this.#text.length;
    this.#chunks += this.#text;
    this.#text = '';
  }

  /** Fails at once if this many more characters are sure not to fit. */
  expect(characters: number): void {
    if (this.#size + characters > this.environment.limits.pageSize) this.overflow();
  }

  countTiles(count = 1): void {
    if ((this.tilesLeft -= count) < 0) this.tooManyTiles();
  }

  /** Waiting, failing and filling the cache each cost something in every template that is open around a tile. */
  countCostlyTile({ depth }: { readonly depth: number }): void {
    this.countTiles(depth);
  }

  tooManyTiles(): never {
    throw exceeded(this.environment.limits, 'tileCount', 'The number of tiles in the page');
  }

  overflow(): never {
    throw exceeded(this.environment.limits, 'pageSize', 'The page');
  }

  /** What was written since the last call. */
  take(): string {
    // Unlike `+`, a join of two pieces gives a flat string, which Node measures and encodes on a faster path.
    const text = [this.#chunks + this.#text, this.#last].join('');
    this.#taken = this.#last || this.#taken;
    this.#chunks = this.#text = this.#last = '';
    return text;
  }
}

export function permits(render: RenderState, roles: readonly string[] | undefined): boolean {
  if (roles === undefined) return true;
  const held = render.roles;
  for (const role of roles) if (held.includes(role)) return true;
  return false;
}

export function isAltered(render: RenderState): boolean {
  return render.altered;
}
