import { TileworkError } from '../model/errors.js';
import { Markup, Mixed } from '../model/markup.js';
import type { Definition } from '../model/definition.js';
import type { Position } from '../model/position.js';
import { didYouMean } from '../model/suggest.js';
import { toText } from '../values/text.js';
import type { Definitions } from '../definitions/catalogue.js';
import { resolvePath } from '../files/paths.js';
import type { Insert } from '../tree/node.js';
import { evaluate, mayChoose } from './attributes.js';
import { define, findDefinition, renderDefinition } from './definitions.js';
import { TileApi, type TileContext } from './context.js';
import type { Files } from './environment.js';
import { writerFor } from '../escape/writers/writer.js';
import { chooseAttribute, importAttribute, insert, type InsertArguments } from './insert.js';
import { DeferredTiles, type DefinitionPut, type Put } from './deferred-tiles.js';
import { noteCaptures } from './missing.js';
import { permits, type RenderState } from './state.js';
import { UNSETTLED } from './scopes.js';
import { withChanges, locateError, positionOf, type Frame } from './frame.js';
import { isPromise, type Steps } from './steps.js';
import { includeTemplate, isRootContext, resolveAt } from './templates.js';
import { variablesOf } from './variables.js';

/** A string that a renderer returns is finished markup: the renderer escapes its own data. */
export type Rendered = string | Markup | null | undefined;

/** Turns an attribute's value, or the path of a file of its language, into output. */
export type RenderFunction = (value: string, tile: RendererContext) => Rendered | PromiseLike<Rendered>;

export interface InsertOptions extends Omit<InsertArguments, 'name' | 'params'> {
  /** Attributes to put in the inserted tile. They are data, unless they are Markup or `{ value, type, … }` in `puts`. */
  readonly attributes?: Readonly<Record<string, unknown>>;
  readonly puts?: readonly Put[];
  /** The place that an error names. */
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
  /** Hands the value on to the renderer of another type. */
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

export class RendererApi extends TileApi implements RendererContext {
  readonly #render: RenderState;
  readonly #frame: Frame;
  readonly #inline: boolean;
  readonly #deferred = new DeferredTiles();

  constructor(
    render: RenderState,
    frame: Frame,
    readonly value: unknown,
    inline: boolean,
  ) {
    super(render, frame);
    this.#render = render;
    this.#frame = frame;
    this.#inline = inline;
  }

  variables(present: (markup: Markup) => unknown = (markup) => markup): Record<string, unknown> {
    return variablesOf(this.#render, this.#frame, present);
  }

  insertAttribute(name: string | undefined, options: InsertOptions = {}): Markup {
    return this.#insert('attribute', { ...options, name });
  }

  insertDefinition(name: string, options?: InsertOptions): Markup {
    return this.#insert('definition', { ...options, name });
  }

  insertTemplate(template: string, options: InsertOptions = {}): Markup {
    return this.#insert('template', { ...options, template });
  }

  include(path: string, engine?: RenderFunction): Markup {
    return this.#deferred.add((render, frame) => includeTemplate(render, frame, path, this.#inline, engine));
  }

  includeDefinition(name: string): Markup {
    return this.#deferred.add((render, frame) => renderDefinition(render, frame, findDefinition(render, name)));
  }

  define(definition: DefinitionPut & { readonly name: string }): Markup {
    const insertions = this.#deferred;
    return insertions.add(function* (render, frame) {
      define(render, definition.name, yield* insertions.definition(render, frame, definition));
    });
  }

  renderAs(type: string): Markup {
    return this.#deferred.add((render, frame) => callRenderer(render, frame, type, this.value, this.#inline));
  }

  inferType(): 'definition' | 'template' | 'string' {
    const { definitions, defined, environment } = this.#render;
    if (!mayChoose(environment.compat, this.value)) return 'string';
    const text = toText(this.value);
    const type = inferType(text, definitions, environment.files, defined);
    const matched = this.#frame.captures?.[0];
    if (type !== 'definition' || matched === undefined || !text.startsWith('/') || defined?.has(text)) return type;
    // A pattern such as `/p/*` may match the path of its own missing file, and would then insert itself for ever.
    const pattern = definitions.exact(text) ? undefined : definitions.findSpecific(text)?.pattern;
    return pattern !== undefined && pattern === definitions.findSpecific(matched)?.pattern ? 'template' : type;
  }

  getAsString(name: string, options: InsertOptions = {}): Markup {
    const attribute = chooseAttribute(this.#frame.attributes, name, options);
    if (!attribute || !permits(this.#render, attribute.roles)) return new Mixed([]);
    try {
      return new Mixed([evaluate(this.#render, this.#frame, attribute)]);
    } catch (error) {
      if (attribute.policy?.fallback === undefined) throw error;
      // A fallback may be a tile, so it is left to an insert, which tries the attribute once more.
      return this.#insert('string', { ...options, name });
    }
  }

  importAttribute(name: string, { ignore = false } = {}): unknown {
    return importAttribute(this.#render, this.#frame, name, ignore);
  }

  toHtml(value: unknown): string {
    const { outputContext } = this.#frame;
    const write = writerFor(
      outputContext && isRootContext(outputContext) ? outputContext : this.#render.environment.rootContextOf(''),
    );
    return write(value, this.#render, positionOf(this.#frame));
  }

  read(path: string): string {
    return this.#render.environment.files.read(resolveAt(this.#frame, path));
  }

  exists(path: string): boolean {
    return this.#render.environment.files.exists(resolveAt(this.#frame, path));
  }

  memo<T>(key: string, make: () => T): T {
    return this.#render.environment.memo(key, make);
  }

  #insert(what: Insert['what'], { attributes = {}, puts = [], at, ...args }: InsertOptions & InsertArguments): Markup {
    const all = [...Object.entries(attributes).map(([name, value]) => ({ name, value })), ...puts];
    return this.#deferred.add((render, frame) =>
      this.#runInsert(render, at ? withChanges(frame, { at: at as Position }) : frame, what, all, args),
    );
  }

  /** A method, since V8 makes a new prototype for each generator function that is a closure. */
  *#runInsert(
    render: RenderState,
    frame: Frame,
    what: Insert['what'],
    puts: readonly Put[],
    args: InsertArguments,
  ): Steps {
    try {
      const inner = yield* this.#deferred.fill(render, frame, frame.attributes.child(), puts);
      yield* insert(render, frame, what, inner, yield* this.#deferred.settleAll(render, frame, args));
    } catch (error) {
      throw locateError(error, frame);
    }
  }

  /** The files behind a renderer's context, for a renderer that keeps them beyond one call. */
  static filesOf(context: RendererContext): Files {
    return (context as RendererApi).#render.environment.files;
  }

  /**
   * The variables, for an engine that reads those which are not enumerable too. In a cached tile the session's are of
   * that kind, so that the tile depends only on those that it reads.
   */
  static variablesOf(context: RendererContext, present: (markup: Markup) => unknown): Record<string, unknown> {
    const frame = (context as RendererApi).#frame;
    return variablesOf((context as RendererApi).#render, frame, present, frame.recording !== undefined);
  }

  /** Counts an include that a renderer's engine runs by itself. */
  static countTile(context: RendererContext): void {
    (context as RendererApi).#render.countTiles();
  }

  static deliver(context: RendererApi, result: Rendered): Steps {
    return context.#deferred.deliver(context.#render, context.#frame, result);
  }
}

/** Tiles' guess at an untyped value, made safe from catch-all patterns. */
export function inferType(
  text: string,
  definitions: Definitions,
  files: Files,
  defined?: ReadonlyMap<string, Definition>,
): 'definition' | 'template' | 'string' {
  if (defined?.has(text) || definitions.exact(text)) return 'definition';
  const isPath = text.startsWith('/');
  if (isPath && files.exists(resolvePath(text.split('?', 1)[0]!))) return 'template';
  if (definitions.findSpecific(text)) return 'definition';
  return isPath ? 'template' : 'string';
}

export function callRenderer(
  render: RenderState,
  frame: Frame,
  type: string | undefined,
  value: unknown,
  inline: boolean,
): Steps {
  const { renderers, untyped } = render.environment;
  const renderer = type === undefined ? untyped : renderers.get(type);
  // The built-in renderers hand on to a template, which is counted then.
  if (renderer && !PURE.has(renderer)) render.countTiles();
  if (renderer) return runRenderer(render, frame, renderer, value, inline);
  throw new TileworkError('RENDERER_NOT_FOUND', `No renderer for the type "${type}"`, {
    hint: didYouMean(type!, renderers.keys()) ?? 'Register it in the option renderers.',
  });
}

export function* runRenderer(
  render: RenderState,
  frame: Frame,
  renderer: RenderFunction,
  value: unknown,
  inline: boolean,
): Steps {
  // A scout calls no application code but loads.
  if (render.scouting && (value === UNSETTLED || !PURE.has(renderer))) return;
  try {
    const context = new RendererApi(render, frame, value, inline);
    const result = renderer(toText(value), context);
    yield* RendererApi.deliver(context, isPromise(result) ? yield* TileApi.outcome(context, result) : result);
  } catch (error) {
    throw locateError(noteCaptures(error, frame, value), frame);
  }
}

/** Renderers that do nothing but hand on, which a scout may therefore call. */
export const PURE = new WeakSet<RenderFunction>();
