import { Shapes } from '../../engine/compile/inline/shapes.js';
import type { AttributeScope } from '../../engine/compose/attribute-scope.js';
import type { Outline } from '../../engine/compose/reach.js';
import type { Plugin } from '../../engine/container/plugins.js';
import type { DefinitionGroup, Definitions } from '../../engine/definitions/catalogue.js';
import { HTML, XML, type OutputContext } from '../../engine/escape/contexts/output-context.js';
import { isBundleFormat } from '../../engine/features/messages/read.js';
import { decode } from '../../engine/files/encoding.js';
import type { Files } from '../../engine/files/files.js';
import type { ExpressionSource } from '../../engine/model/definition.js';
import { TileworkError } from '../../engine/model/errors.js';
import { didYouMean } from '../../engine/model/suggest.js';
import { TOP_FRAME } from '../../engine/render/frames.js';
import { capture, write } from '../../engine/render/output.js';
import type { Evaluate, Frame, Program, Programs, RenderState } from '../../engine/render/state.js';
import { noSteps, type Steps } from '../../engine/render/steps.js';

type Run = Program['run'];

export interface PackedTemplate {
  /** Where a page that starts with it writes, and its code for there. */
  readonly outputContext: OutputContext;
  readonly placed: Run | TileworkError;
  readonly unclosed: string | undefined;
  readonly captured: Run;
  readonly scout: Run;
  readonly outline: Outline;
  /** Its code with the tiles of one definition in place. */
  readonly pages: PackedPage[];
}

export interface PackedPage {
  readonly locale: string;
  readonly name: string;
  readonly run: Run;
  readonly scout: Run;
  readonly depth: number;
}

/** All that a bundle knows of its application. An error stands for what failed to compile. */
export interface Packed {
  readonly options: object;
  readonly plugin: Plugin;
  readonly groups: readonly DefinitionGroup[];
  readonly templates: ReadonlyMap<string, PackedTemplate | TileworkError>;
  readonly expressions: ReadonlyMap<string, Evaluate | TileworkError>;
  /** Message bundles, and the templates of the application's own renderers. */
  readonly contents: ReadonlyMap<string, string | Uint8Array>;
}

/** Which captures a pattern has is not known before it matches, so only those that the source names count. */
export function packedKey(source: string, keys: readonly string[] = []): string {
  return [source, ...keys.filter((key) => source.includes(`{${key}}`)).sort()].join('\0');
}

function orThrow<Thing>(thing: Thing | TileworkError): Thing {
  if (thing instanceof TileworkError) throw thing;
  return thing;
}

/** A bundle's files and its compiler. */
export class Precompiled implements Files, Programs {
  readonly #shapes = new Shapes(this);
  readonly #pages = new Map<string, Map<string, Program>>();

  constructor(
    private readonly packed: Packed,
    private readonly custom: (source: string) => Evaluate | undefined,
  ) {}

  exists(path: string): boolean {
    return this.packed.templates.has(path) || this.packed.contents.has(path);
  }

  list(): string[] {
    return [...this.packed.templates.keys(), ...this.packed.contents.keys()];
  }

  content(path: string): Uint8Array | string | undefined {
    return this.packed.contents.get(path);
  }

  check(path: string): void {
    if (this.packed.contents.has(path) && !isBundleFormat(path)) return;
    const known = this.packed.templates.get(path);
    if (known instanceof TileworkError && known.code === 'PATH_REFUSED') throw known;
    if (known) return;
    const hint = didYouMean(path, this.packed.templates.keys());
    throw new TileworkError('TEMPLATE_NOT_FOUND', `No template ${path} in the bundle`, {
      hint,
      missing: { name: path },
    });
  }

  read(path: string): string {
    this.check(path);
    const content = this.content(path);
    if (content !== undefined) return decode(content, path);
    throw new TileworkError('UNSUPPORTED', `A bundle holds the code of ${path}, and not its text`);
  }

  template(path: string, outputContext: OutputContext | undefined): Program {
    const packed = this.#template(path);
    if (outputContext === packed.outputContext)
      return programOf(orThrow(packed.placed), packed.scout, 0, packed.unclosed);
    if (!outputContext) return programOf(packed.captured, packed.scout, 0);
    // A template is seldom used in another kind of page than its own, so there is no code for that.
    const landing = function* (render: RenderState, frame: Frame): Steps {
      write(render, frame, yield* capture(frame, (here) => packed.captured(render, here) ?? noSteps()));
    };
    return programOf(landing, packed.scout, 0, [HTML, XML].includes(outputContext) ? packed.unclosed : undefined);
  }

  inlined(
    path: string,
    outputContext: OutputContext | undefined,
    tile: AttributeScope,
    definitions: Definitions,
  ): Program | undefined {
    const packed = this.#template(path);
    if (outputContext !== packed.outputContext || packed.pages.length === 0) return undefined;
    const key = `${definitions.locale}\0${path}`;
    if (!this.#pages.has(key)) {
      const pages = packed.pages.filter(({ locale }) => locale === definitions.locale);
      const shapeOf = (name: string): string =>
        this.#shapes.of(TOP_FRAME.attributes.enter(definitions.exact(name)!)).key;
      this.#pages.set(
        key,
        new Map(
          pages.map(({ name, run, scout, depth }) => [shapeOf(name), programOf(run, scout, depth, packed.unclosed)]),
        ),
      );
    }
    return this.#pages.get(key)!.get(this.#shapes.of(tile).key);
  }

  expression({ source, captures }: ExpressionSource): Evaluate {
    const known =
      this.packed.expressions.get(packedKey(source, captures && Object.keys(captures))) ?? this.custom(source);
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
    const known = this.packed.templates.get(path);
    if (known) return orThrow(known);
    throw new TileworkError('RENDERER_NOT_FOUND', `No renderer for ${path}`, {
      hint: 'Pass it in the option renderers.',
    });
  }
}

function programOf(run: Run, scout: Run, depth: number, unclosed?: string): Program {
  return { run, depth, unclosed, scout: () => programOf(scout, scout, depth) };
}
