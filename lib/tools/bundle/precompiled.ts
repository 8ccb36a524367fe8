// What a bundle holds, and how the runtime reads it.

import { Shapes } from '../../engine/compile/inline/shapes.js';
import type { AttributeScope } from '../../engine/compose/attribute-scope.js';
import { BLANK_DEFINITION } from '../../engine/compose/lookup.js';
import type { Outline } from '../../engine/compose/reach.js';
import type { ContainerOptions } from '../../engine/container/options.js';
import type { Plugin } from '../../engine/container/plugins.js';
import type { DefinitionGroup, Definitions } from '../../engine/definitions/catalogue.js';
import { HTML, XML, type OutputContext } from '../../engine/escape/contexts/output-context.js';
import { isBundleFormat } from '../../engine/features/messages/read.js';
import type { Files } from '../../engine/files/files.js';
import type { ExpressionSource } from '../../engine/model/definition.js';
import { TileworkError } from '../../engine/model/errors.js';
import { didYouMean } from '../../engine/model/suggest.js';
import { TOP_FRAME } from '../../engine/render/frames.js';
import { capture, write } from '../../engine/render/output.js';
import type { Evaluate, Frame, Program, Programs, RenderState } from '../../engine/render/state.js';
import { emptyTask, type Task } from '../../engine/render/task.js';
import { HOOKS, leftOutError } from './left-out.js';

/**
 * All that a bundle knows of its application. An error stands for what failed to compile. While the bundle is being
 * made, the type parameters are the code of those functions.
 */
export interface Packed<Run = Program['run'], Evaluator = Evaluate> {
  readonly options: ContainerOptions;
  readonly plugin: Plugin;
  readonly hasCache: boolean;
  readonly groups: readonly DefinitionGroup[];
  readonly templates: ReadonlyMap<string, PackedTemplate<Run> | TileworkError>;
  /** By `packedKey`. */
  readonly expressions: ReadonlyMap<string, Evaluator | TileworkError>;
  /** Files of messages, and the templates of the application's own renderers. */
  readonly contents: ReadonlyMap<string, string | Uint8Array>;
  /** What a plugin's `messageSyntax` made of each message, by its text. */
  readonly parsedMessages: ReadonlyMap<string, unknown>;
}

/** The code of a template, or of one of its sections. */
export interface PackedCode<Run = Program['run']> {
  /** Writes straight to the page, in the template's output context. */
  readonly direct: Run | TileworkError;
  readonly unclosed: string | undefined;
  /** Writes into a capture. */
  readonly captured: Run;
  /** Absent from a bundle that was made without preparers. */
  readonly scout?: Run;
}

export interface PackedTemplate<Run = Program['run']> extends PackedCode<Run> {
  /** That of a page which starts with this template. */
  readonly outputContext: OutputContext;
  /** By id. */
  readonly sections?: ReadonlyMap<number, PackedCode<Run>> | undefined;
  readonly outline: Outline;
  readonly pages: PackedPage<Run>[];
}

/** A template with the tiles of one definition inlined. */
interface PackedPage<Run> {
  readonly locale: string;
  readonly name: string;
  readonly run: Run;
  readonly scout: Run | undefined;
  readonly depth: number;
}

/** Which captures a pattern has is not known before it matches, so only those that the source names count. */
export function packedKey(source: string, keys: readonly string[] = []): string {
  return [source, ...keys.filter((key) => source.includes(`{${key}}`)).sort()].join('\0');
}

/** Takes the place of a container's files and of its compiler. */
export class Precompiled implements Files, Programs {
  readonly #packed: Packed;
  readonly #customEvaluator: (source: string) => Evaluate | undefined;
  readonly #shapes = new Shapes(this);
  /** By locale and path, and then by the shape of the attributes. */
  readonly #pages = new Map<string, Map<string, Program>>();

  constructor(packed: Packed, customEvaluator: (source: string) => Evaluate | undefined) {
    this.#packed = packed;
    this.#customEvaluator = customEvaluator;
  }

  exists(path: string): boolean {
    return this.#packed.templates.has(path) || this.#packed.contents.has(path);
  }

  list(): string[] {
    return [...this.#packed.templates.keys(), ...this.#packed.contents.keys()];
  }

  content(path: string): Uint8Array | string | undefined {
    return this.#packed.contents.get(path);
  }

  check(path: string): void {
    const { templates, contents } = this.#packed;
    if (contents.has(path) && !isBundleFormat(path)) return;
    const known = templates.get(path);
    if (known instanceof TileworkError && known.code === 'PATH_REFUSED') throw known;
    if (known) return;
    throw new TileworkError('TEMPLATE_NOT_FOUND', `No template ${path} in the bundle`, {
      hint: didYouMean(path, templates.keys()),
      missing: { name: path },
    });
  }

  read(path: string): string {
    this.check(path);
    const content = this.content(path);
    if (typeof content === 'string') return content;
    throw new TileworkError('UNSUPPORTED', `A bundle holds the code of ${path}, and not its text`);
  }

  template(path: string, outputContext: OutputContext | undefined, section?: number): Program {
    const packed = this.#template(path);
    const code = section === undefined ? packed : packed.sections?.get(section);
    if (!code) throw new TypeError(`${path} has no section ${section}`);
    const { direct, captured, scout, unclosed } = code;
    if (outputContext === packed.outputContext) return programOf(orThrow(direct), scout, 0, unclosed);
    if (!outputContext) return programOf(captured, scout, 0);
    // A template is seldom used in another kind of page than its own, so there is no code for that.
    const captureAndWrite = function* (render: RenderState, frame: Frame): Task {
      write(render, frame, yield* capture(frame, (here) => captured(render, here) ?? emptyTask()));
    };
    return programOf(captureAndWrite, scout, 0, [HTML, XML].includes(outputContext) ? unclosed : undefined);
  }

  inlined(
    path: string,
    outputContext: OutputContext | undefined,
    attributes: AttributeScope,
    definitions: Definitions,
    section?: number,
  ): Program | undefined {
    const packed = this.#template(path);
    if (section !== undefined || outputContext !== packed.outputContext || packed.pages.length === 0) return undefined;
    const key = `${definitions.locale}\0${path}`;
    let byShape = this.#pages.get(key);
    if (!byShape) {
      byShape = this.#pagesByShape(packed, definitions);
      this.#pages.set(key, byShape);
    }
    return byShape.get(this.#shapes.of(attributes).key);
  }

  expression({ source, captures }: ExpressionSource): Evaluate {
    const key = packedKey(source, captures && Object.keys(captures));
    const known = this.#packed.expressions.get(key) ?? this.#customEvaluator(source);
    if (known) return orThrow(known);
    throw new TileworkError('UNSUPPORTED', `The expression ${source} is not in the bundle, which cannot compile it`, {
      hint: 'Put it in a definitions file, or pass its evaluator to createContainer().',
    });
  }

  outline(path: string): Outline {
    return this.#template(path).outline;
  }

  #template(path: string): PackedTemplate {
    this.check(path);
    const known = this.#packed.templates.get(path);
    if (known) return orThrow(known);
    throw new TileworkError('RENDERER_NOT_FOUND', `No renderer for ${path}`, {
      hint: 'Pass it in the option renderers.',
    });
  }

  #pagesByShape({ pages, unclosed }: PackedTemplate, definitions: Definitions): Map<string, Program> {
    const byShape = new Map<string, Program>();
    for (const { locale, name, run, scout, depth } of pages) {
      const definition = locale === definitions.locale ? (definitions.exact(name) ?? BLANK_DEFINITION) : undefined;
      if (!definition) continue;
      byShape.set(this.#shapes.of(TOP_FRAME.attributes.enter(definition)).key, programOf(run, scout, depth, unclosed));
    }
    return byShape;
  }
}

function orThrow<Value>(value: Value | TileworkError): Value {
  if (value instanceof TileworkError) throw value;
  return value;
}

function programOf(run: Program['run'], scout: Program['run'] | undefined, depth: number, unclosed?: string): Program {
  const scoutProgram = (): Program => {
    if (!scout) throw leftOutError(HOOKS);
    return programOf(scout, scout, depth);
  };
  return { run, depth, unclosed, scout: scoutProgram };
}
