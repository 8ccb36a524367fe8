// The three things that nearly every function of the runtime works with. They refer to one another, so they are
// declared together.
//
//   Environment   what the container provides: the same for every render, until a reload
//   RenderState   what one render has done so far: `render`
//   Frame         where in the page that render is: `frame`

import type { AttributeScope } from '../compose/attribute-scope.js';
import type { ComposeSettings, RendererTraits } from '../compose/lookup.js';
import type { Outline } from '../compose/reach.js';
import type { TileSource } from '../compose/step.js';
import type { Catalogue, Definitions } from '../definitions/catalogue.js';
import { normalizeLocale } from '../definitions/locales.js';
import type { OutputContext } from '../escape/contexts/output-context.js';
import type { OutputFormats } from '../escape/contexts/root-context.js';
import type { Assets } from '../features/assets/assets.js';
import type { Recording } from '../features/cache/recording.js';
import type { Fragments } from '../features/fragments/fragments.js';
import type { Scouting } from '../features/loads/scouting.js';
import type { MessageOptions } from '../features/messages/options.js';
import type { ParseMessage } from '../features/messages/syntax.js';
import type { Files } from '../files/files.js';
import type { Attribute, Captures, Definition, ExpressionSource } from '../model/definition.js';
import type { TileworkError } from '../model/errors.js';
import { limitExceeded, type Limits } from '../model/limits.js';
import type { Markup } from '../model/markup.js';
import type { Position } from '../model/position.js';
import type { ScopeName } from '../model/scopes.js';
import { isMapObject } from '../values/realms.js';
import type { AssetUrl, Preparer, RenderContext } from './api.js';
import type { Params, RenderOptions } from './options.js';
import { PageBuffer } from './page-buffer.js';
import { reportOnce } from './reports.js';
import type { Task } from './task.js';

export const NOTHING: Readonly<Record<string, never>> = Object.freeze({});

const NO_ROLES: readonly string[] = [];

/** Identifies the state that a feature or a plugin keeps for the length of a render. */
export interface StateKey<State> {
  create(render: RenderState): State;
}

/** One is made for every page, so it extends no class: in V8 that would cost a small page 5% of its time. */
export class RenderState implements RenderContext {
  readonly buffer: PageBuffer = new PageBuffer(this);
  /** Where compiled code looks for a variable first. It is the model, until something may hide one of its names. */
  directModel: object;
  /** What the page has assigned in each scope. The model, the session and the globals are never changed. */
  assigned: Partial<Record<ScopeName, Map<string, unknown>>> | undefined = undefined;
  definitions: Definitions;
  /** The definitions of this render alone. */
  defined: Map<string, Definition> | undefined = undefined;
  /** True once a name may no longer mean what the inliner took it to mean. */
  namesChanged = false;
  /** How many more tiles it may render. Inlined code counts down too. */
  tilesLeft: number;

  // The features that most of the runtime has to ask about. Each is undefined until a page uses it.
  assets: Assets | undefined = undefined;
  fragments: Fragments | undefined = undefined;
  scouting: Scouting | undefined = undefined;
  /** That of the cached tile which is being rendered. Code that may run out of page order uses its frame's. */
  recording: Recording | undefined = undefined;
  isReadingCacheKey = false;
  /** What cached tiles write for the nonce: see features/nonce.ts. */
  nonceStandIn: string | undefined = undefined;
  tagHasNonce = false;

  #states: Map<StateKey<unknown>, unknown> | undefined = undefined;

  constructor(
    public environment: Environment,
    readonly model: object,
    readonly options: RenderOptions,
    readonly sync: boolean,
  ) {
    this.directModel = isMapObject(model) ? NOTHING : model;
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

  get nonce(): string | undefined {
    return this.nonceIn(this.recording);
  }

  /** What to write for the nonce. In a cached tile that is being rendered, it is a stand-in. */
  nonceIn(recording: Recording | undefined): string | undefined {
    return recording ? this.nonceStandIn : (this.options.nonce ?? undefined);
  }

  /** The end of the page so far. */
  get recent(): string {
    return this.buffer.recent;
  }

  /** The state under a key, which is created on first use. */
  stateOf<State>(key: StateKey<State>): State {
    this.#states ??= new Map();
    if (!this.#states.has(key)) this.#states.set(key, key.create(this));
    return this.#states.get(key) as State;
  }

  existingState<State>(key: StateKey<State>): State | undefined {
    return this.#states?.get(key) as State | undefined;
  }

  copyAssigned(): RenderState['assigned'] {
    if (!this.assigned) return undefined;
    return Object.fromEntries(Object.entries(this.assigned).map(([scope, values]) => [scope, new Map(values)]));
  }

  /** Registers a resolved definition for the rest of this render. */
  define(name: string, definition: Definition): void {
    (this.defined ??= new Map()).set(name, definition);
    this.namesChanged = true;
    this.recording?.define(name, definition);
  }

  /** Reports an error that does not fail the page, once for each key. A scout leaves that to its page. */
  reportOnce(key: string, makeError: () => TileworkError): void {
    if (!this.scouting) reportOnce(this.environment, key, makeError);
  }

  countTiles(count = 1): void {
    this.tilesLeft -= count;
    if (this.tilesLeft < 0) this.failTooManyTiles();
  }

  /** A tile that waits, fails or fills the cache costs time in each open template, so it counts once for each. */
  countCostlyTile({ depth }: Frame): void {
    this.countTiles(depth);
  }

  failTooManyTiles(): never {
    throw limitExceeded(this.environment.limits, 'tileCount', 'The number of tiles in the page');
  }
}

/** Where a render is. A call, a definition and a template each push a frame, and no frame is ever changed. */
export interface Frame {
  readonly parent: Frame | undefined;
  /** The definitions and templates that this frame adds to an error's chain. */
  readonly labels: readonly string[];
  /** How many templates are open. */
  readonly depth: number;
  readonly attributes: AttributeScope;
  readonly at: Position | undefined;
  /** The template against which a relative path is resolved. */
  readonly file: string | undefined;
  /** What output is escaped for. At the top of a page it is undefined, until the first template's extension says. */
  readonly outputContext: OutputContext | undefined;
  /** Set in a capture. Output is collected here, and escaped when the capture is written. */
  readonly parts: unknown[] | undefined;
  /** The page variables of the calling template, which an attribute's expression or a section may read. */
  readonly page: Readonly<Record<string, unknown>> | undefined;
  /** What the loads of this tile and those around it returned. */
  readonly data: Readonly<Record<string, unknown>> | undefined;
  /** The request's parameters, where an include has added to them. */
  readonly params: Params | undefined;
  /** What the nearest pattern captured from its name. */
  readonly captures: Captures | undefined;
  /** True outside the fragments that were asked for. */
  readonly muted: boolean;
  /** Set inside a cached tile that is being rendered. */
  readonly recording: Recording | undefined;
  /** Set on a frame that compiled code pushed for a call. */
  readonly callSite: CallSite | undefined;
  /** The code of the template that is running. */
  readonly program: Program | undefined;
}

/** What the compiler knows of one statement of a program. */
export interface CallSite {
  readonly at: Position;
  readonly outputContext?: OutputContext | undefined;
  /** The definitions and templates that were inlined on the way here. */
  readonly labels: readonly string[];
  /** How many of those are templates. */
  readonly depth: number;
  readonly file: string;
}

/** All that a render needs from its container. A reload makes a new one, so a render sees one state throughout. */
export interface Environment extends ComposeSettings {
  readonly contextPath: string;
  readonly timeZone: string;
  readonly limits: Limits;
  /** The schemes that data may give a URL besides the built-in ones, in lower case. */
  readonly urlSchemes: readonly string[];
  readonly assetUrl: AssetUrl | undefined;
  /** The variables of the application scope. */
  readonly globals: object | undefined;
  readonly messages: MessageOptions;
  /** That of a plugin's `messageSyntax`. In a bundle, it looks up what was parsed when the bundle was made. */
  readonly parseMessage: ParseMessage | undefined;
  readonly catalogue: Catalogue;
  readonly files: Files;
  readonly programs: Programs;
  readonly cache: TileCache;
  /** Counts the changes since the container started. */
  readonly revision: number;
  /** Identifies the templates, definitions and messages among the processes that share a cache store. */
  fingerprint(): string;
  readonly renderers: ReadonlyMap<string, WrappedRenderer>;
  readonly untypedRenderer: WrappedRenderer | undefined;
  /** The renderers that take the place of the compiler for some templates, by file extension. */
  readonly fileRenderers: ReadonlyMap<string, WrappedRenderer>;
  /** False if the application has turned inlining off, or has replaced a built-in type. */
  readonly inlines: boolean;
  readonly preparerNames: readonly string[];
  findPreparer(name: string): Preparer | undefined | PromiseLike<Preparer | undefined>;
  /** What the extension of a template says of its output, whatever `compat` is. */
  readonly outputFormats: OutputFormats;
  /** The output context in which a page that starts with this template begins. */
  rootContextOf(path: string): OutputContext;
  /** The one for a template whose extension says nothing of its output. */
  readonly defaultContext: OutputContext;
  /** The environment of the container that has this name in the option `containers`. */
  otherContainer(name: string): Environment;
  /** Keeps what `make` returns until the next reload. */
  memo<T>(key: string, make: () => T): T;
  /** For each page that has been rendered, its shortcut, or null if it can have none. */
  readonly shortcuts: WeakMap<Definition, Shortcut | null>;
  onError(error: TileworkError): void;
  /** Wraps the task of each template that is not inlined. The preview marks tiles with it. */
  aroundTemplate?(render: RenderState, frame: Frame, path: string, task: Task): Task;
}

/** A compiled template. */
export interface Program {
  /** It is a generator only if it calls something that may wait. */
  readonly run: (render: RenderState, frame: Frame) => Task | undefined;
  /** How many templates deep its inlined code goes. */
  readonly depth: number;
  /** What is still open at its end, if it does not end in the context in which it began. */
  readonly unclosed?: string | undefined;
  /** The same program without output, which looks ahead for loads. */
  readonly scout: () => Program;
}

/** A compiled expression of an attribute. */
export type Evaluate = (render: RenderState, frame: Frame, captures: Captures | undefined) => unknown;

/**
 * Compiled code, by what it was compiled from. With no output context, a program writes into a capture.
 * With a `section`, it is only that section of the template.
 */
export interface Programs {
  template(path: string, outputContext: OutputContext | undefined, section?: number): Program;
  /** The template with the tiles that `attributes` name inlined, if that is possible and worth it. */
  inlined(
    path: string,
    outputContext: OutputContext | undefined,
    attributes: AttributeScope,
    definitions: Definitions,
    section?: number,
  ): Program | undefined;
  expression(expression: ExpressionSource, at: Position | undefined): Evaluate;
  outline(path: string): Outline;
}

/** All that is needed to render a page that has no preparer, policy or assets. */
export interface Shortcut {
  readonly roles: readonly string[] | undefined;
  readonly program: Program;
  readonly frame: Frame;
}

/** A render function in the form in which the runtime calls it. */
export interface WrappedRenderer extends RendererTraits {
  /** With `mayInline`, a template that it includes may have its tiles inlined. */
  run(render: RenderState, frame: Frame, value: unknown, mayInline: boolean): Task;
}

export interface TileCache {
  /** Whether other processes may use the same store. */
  readonly isShared: boolean;
  /** A tile's output: from the cache if it is there, and otherwise rendered and stored. */
  outputOf(render: RenderState, frame: Frame, tile: CachedTile): Task<Markup>;
  invalidate(name?: string, key?: unknown): Promise<void>;
}

export interface CachedTile {
  readonly name: string;
  readonly source: TileSource;
  readonly lifetime: number;
  readonly key: Attribute | undefined;
  readonly run: (frame: Frame) => Task;
}
