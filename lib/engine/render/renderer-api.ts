import type { InsertArguments, InsertKind } from '../compose/arguments.js';
import { inferType, requireDefinition, type BuiltInType } from '../compose/lookup.js';
import { ignoreHidesFailure, insertStep, valueStep, type Step } from '../compose/step.js';
import { writerFor } from '../escape/writers/writer.js';
import type { Files } from '../files/files.js';
import { Mixed, type Markup } from '../model/markup.js';
import type { Position } from '../model/position.js';
import { toText } from '../values/text.js';
import type { DefinitionPut, InsertOptions, Put, RendererContext, RenderFunction } from './api.js';
import { evaluate, importAttribute } from './attributes.js';
import { DeferredTiles } from './deferred-tiles.js';
import { define } from './defined.js';
import { locateError } from './errors.js';
import { execute, insert, renderDefinition } from './execute.js';
import { positionOf, withChanges } from './frames.js';
import { noteCaptures } from './missing-captures.js';
import { nearestRootContext } from './output.js';
import { definitionOf, putAll, renderArguments } from './renderer-puts.js';
import { permits } from './roles.js';
import type { Frame, RenderState, WrappedRenderer } from './state.js';
import { isAwaitable, type Task } from './task.js';
import { includeTemplate, resolveAt } from './templates.js';
import { TileApi } from './tile-api.js';
import { variablesOf } from './variables.js';

export function wrapRenderer(renderFunction: RenderFunction): WrappedRenderer {
  return { run: (render, frame, value, mayInline) => RendererApi.run(renderFunction, render, frame, value, mayInline) };
}

/** What a render function is given. The static methods are not for applications, and so are out of their sight. */
export class RendererApi extends TileApi implements RendererContext {
  readonly #render: RenderState;
  readonly #frame: Frame;
  readonly #mayInline: boolean;
  readonly #deferred = new DeferredTiles();

  private constructor(
    render: RenderState,
    frame: Frame,
    readonly value: unknown,
    mayInline: boolean,
  ) {
    super(render, frame);
    this.#render = render;
    this.#frame = frame;
    this.#mayInline = mayInline;
  }

  static *run(renderer: RenderFunction, render: RenderState, frame: Frame, value: unknown, mayInline: boolean): Task {
    // Of the application's code, a scout calls only loads.
    if (render.scouting) return;
    try {
      const context = new RendererApi(render, frame, value, mayInline);
      const returned = renderer(toText(value), context);
      const result = isAwaitable(returned) ? yield* TileApi.resultOf(context, returned) : returned;
      yield* context.#deferred.write(render, frame, result);
    } catch (error) {
      throw locateError(noteCaptures(error, frame, value), frame);
    }
  }

  /** The files, for a renderer that keeps them beyond one call. */
  static filesOf(context: RendererContext): Files {
    return (context as RendererApi).#render.environment.files;
  }

  /**
   * The variables, for an engine that also reads those which are not enumerable. In a cached tile the session's are of
   * that kind, so that the tile depends only on those that it reads.
   */
  static variablesOf(context: RendererContext, present: (markup: Markup) => unknown): Record<string, unknown> {
    const api = context as RendererApi;
    return variablesOf(api.#render, api.#frame, present, api.#frame.recording !== undefined);
  }

  /** Counts an include that a renderer's engine runs by itself. */
  static countTile(context: RendererContext): void {
    (context as RendererApi).#render.countTiles();
  }

  variables(present: (markup: Markup) => unknown = (markup) => markup): Record<string, unknown> {
    return variablesOf(this.#render, this.#frame, present);
  }

  insertAttribute(name: string | undefined, options: InsertOptions = {}): Markup {
    return this.#deferInsert('attribute', { ...options, name });
  }

  insertDefinition(name: string, options?: InsertOptions): Markup {
    return this.#deferInsert('definition', { ...options, name });
  }

  insertTemplate(template: string, options: InsertOptions = {}): Markup {
    return this.#deferInsert('template', { ...options, template });
  }

  include(path: string, engine?: RenderFunction): Markup {
    const renderer = engine && wrapRenderer(engine);
    return this.#deferred.add((render, frame) => includeTemplate(render, frame, path, this.#mayInline, renderer));
  }

  includeDefinition(name: string): Markup {
    return this.#deferred.add((render, frame) => renderDefinition(render, frame, requireDefinition(render, name)));
  }

  define(definition: DefinitionPut & { readonly name: string }): Markup {
    return this.#deferred.add((render, frame) => this.#define(render, frame, definition));
  }

  renderAs(type: string): Markup {
    return this.#deferred.add((render, frame) =>
      execute(render, frame, valueStep(render, type, this.value, frame.captures), this.#mayInline),
    );
  }

  inferType(): BuiltInType {
    return inferType(this.#render, this.value, this.#frame.captures);
  }

  /** The value is given at once, so that a template can also compute with it. */
  getAsString(name: string, options: InsertOptions = {}): Markup {
    const args = { ...options, name };
    const step = insertStep(this.#render, this.#frame, 'string', args);
    try {
      return new Mixed(this.#textOf(step));
    } catch (error) {
      if (!hasFallback(step) && !ignoreHidesFailure(this.#render, options.ignore)) throw error;
      // A fallback may be a tile. So the failure is left to an insert, which tries the attribute once more.
      return this.#deferInsert('string', args);
    }
  }

  importAttribute(name: string, { ignore = false } = {}): unknown {
    return importAttribute(this.#render, this.#frame, name, ignore);
  }

  toHtml(value: unknown): string {
    const writer = writerFor(nearestRootContext(this.#render, this.#frame));
    return writer(value, this.#render, positionOf(this.#frame));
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

  /** What the step of a `string` insert writes, without its policy. */
  #textOf(step: Step): unknown[] {
    switch (step.kind) {
      case 'text':
        return [step.value];
      case 'unknown':
        return this.#textOf(step.next(evaluate(this.#render, this.#frame, step.attribute)));
      case 'roles':
        return permits(this.#render, step.roles) ? this.#textOf(step.next()) : [];
      case 'policy':
        return this.#textOf(step.next());
      case 'error':
        throw step.error;
      default:
        return [];
    }
  }

  #deferInsert(kind: InsertKind, { attributes = {}, puts = [], at, ...args }: InsertOptions & InsertArguments): Markup {
    const allPuts = [...Object.entries(attributes).map(([name, value]) => ({ name, value })), ...puts];
    return this.#deferred.add((render, frame) =>
      this.#insert(render, at ? withChanges(frame, { at: at as Position }) : frame, kind, allPuts, args),
    );
  }

  // These two are methods, because V8 makes a new prototype for each generator function that is a closure.

  *#insert(render: RenderState, frame: Frame, kind: InsertKind, puts: readonly Put[], args: InsertArguments): Task {
    const deferred = this.#deferred;
    try {
      const inner = yield* putAll(render, frame, deferred, frame.attributes.child(), puts);
      yield* insert(render, frame, kind, inner, yield* renderArguments(render, frame, deferred, args));
    } catch (error) {
      throw locateError(error, frame);
    }
  }

  *#define(render: RenderState, frame: Frame, given: DefinitionPut & { readonly name: string }): Task {
    define(render, given.name, yield* definitionOf(render, frame, this.#deferred, given));
  }
}

function hasFallback(step: Step): boolean {
  if (step.kind === 'roles') return hasFallback(step.next());
  return step.kind === 'policy' && step.policy.fallback !== undefined;
}
