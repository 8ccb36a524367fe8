// What an application's preparers, renderers and tags are given, and what they return.

import type { InsertArguments, PolicyArguments } from '../compose/arguments.js';
import type { Captures } from '../model/definition.js';
import type { Markup } from '../model/markup.js';
import type { Position } from '../model/position.js';
import type { Params, RequestInfo } from './options.js';

/** What preparers, renderers and tags know of the render that they are part of. */
export interface RenderContext {
  /** A BCP 47 tag, or `''`. */
  readonly locale: string;
  readonly roles: readonly string[];
  readonly user: unknown;
  readonly contextPath: string;
  readonly timeZone: string;
  /** The render option. Only print it: in a cached tile it is a stand-in, which each request's nonce replaces. */
  readonly nonce: string | undefined;
}

/** Gives the URL of a script, a module or a style. It may be called more than once for one asset. */
export type AssetUrl = (path: string, context: Pick<RenderContext, 'locale' | 'contextPath'>) => string;

export interface PutOptions {
  readonly cascade?: boolean | undefined;
  /** The renderer. Without one, the value is text. */
  readonly type?: string | undefined;
  readonly role?: string | undefined;
}

/** The attributes of a tile. */
export interface TileAttributes {
  has(name: string): boolean;
  /** Its value: a string, an array for a list, or whatever was put. */
  get(name: string): unknown;
  put(name: string, value: unknown, options?: PutOptions): void;
  names(): string[];
}

/** What application code is given when a page calls it. */
export interface TileContext extends RenderContext {
  /** This render's view of the model. What is assigned here, the rest of the page sees. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- its shape is the application's
  readonly model: Record<string, any>;
  readonly attributes: TileAttributes;
  /** What the nearest pattern captured from its name. */
  readonly captures: Captures;
  readonly params: Params;
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- its shape is the application's
  readonly session: Record<string, any>;
  readonly request: RequestInfo | undefined;
  /** Aborts when the result is no longer wanted: the client left, the time is up, or the page failed. */
  readonly signal: AbortSignal;
}

/** Runs before its tile, in page order. It may change the model and put attributes, and may be async. */
export type PrepareFunction = (context: TileContext) => unknown;

export interface PreparerObject {
  readonly prepare?: PrepareFunction;
  /** Returns variables for its own tile alone, so it may start together with the page's other loads. */
  load?(context: TileContext): object | void | PromiseLike<object | void>;
}

export type Preparer = PrepareFunction | PreparerObject;

/** An attribute that a renderer describes: a value, a list or a definition. */
export interface PutValue extends PolicyArguments {
  readonly value?: unknown;
  readonly expression?: unknown;
  readonly items?: readonly PutValue[] | undefined;
  readonly inherit?: boolean | undefined;
  readonly definition?: DefinitionPut | undefined;
  readonly type?: string | undefined;
  readonly role?: string | undefined;
}

export interface Put extends PutValue {
  readonly name: string;
  readonly cascade?: boolean | undefined;
}

export interface DefinitionPut {
  readonly template?: unknown;
  readonly extends?: string | undefined;
  readonly role?: string | undefined;
  readonly preparer?: string | undefined;
  readonly puts?: readonly Put[] | undefined;
}

/** A string that a renderer returns is finished markup: the renderer escapes its own data. */
export type Rendered = string | Markup | null | undefined;

/** Turns an attribute's value, or the path of a file of its language, into output. */
export type RenderFunction = (value: string, tile: RendererContext) => Rendered | PromiseLike<Rendered>;

export interface InsertOptions extends Omit<InsertArguments, 'name' | 'params'> {
  /** Attributes to put in the inserted tile. They are data, unless they are Markup or `{ value, type, … }` in `puts`. */
  readonly attributes?: Readonly<Record<string, unknown>>;
  readonly puts?: readonly Put[];
  /** The position that an error names. */
  readonly at?: Partial<Position> | undefined;
}

/**
 * The `insert…` methods and `include` render nothing at once. They return Markup for the renderer to return or to
 * print, and the tile is rendered where that ends up. So async tiles work under a synchronous engine.
 */
export interface RendererContext extends TileContext {
  /** The attribute's value before it was made a string. */
  readonly value: unknown;
  /** A copy of the variables that a template sees here, with each Markup among them passed through `present`. */
  variables(present?: (markup: Markup) => unknown): Record<string, unknown>;
  insertAttribute(name: string | undefined, options?: InsertOptions): Markup;
  insertDefinition(name: string, options?: InsertOptions): Markup;
  insertTemplate(path: string, options?: InsertOptions): Markup;
  /** A template that sees this tile's attributes. Its extension picks the language, unless `engine` does. */
  include(path: string, engine?: RenderFunction): Markup;
  /** A definition whose attributes complete this tile's. */
  includeDefinition(name: string): Markup;
  /** Declares a definition for the rest of the render, from where the result is printed. */
  define(definition: DefinitionPut & { readonly name: string }): Markup;
  /** Passes the value to the renderer of another type. */
  renderAs(type: string): Markup;
  /** The type that Tilework gives the value when it has none. */
  inferType(): 'definition' | 'template' | 'string';
  getAsString(name: string, options?: InsertOptions): Markup;
  importAttribute(name: string, options?: { readonly ignore?: boolean }): unknown;
  /** Data escaped for HTML, or Markup as HTML. */
  toHtml(value: unknown): string;
  /** The text of a template file. A relative path starts from the current template. */
  read(path: string): string;
  exists(path: string): boolean;
  /** Keeps what `make` returns, such as a compiled template, until the files are reloaded. */
  memo<T>(key: string, make: () => T): T;
}
