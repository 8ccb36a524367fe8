import type { CompiledProgram, Compiler } from '../../engine/compile/programs.js';
import { contentStep } from '../../engine/compose/step.js';
import { isPlainPath } from '../../engine/compose/targets.js';
import type { Application } from '../../engine/container/application.js';
import { compilerOf } from '../../engine/container/loaded-files.js';
import { createServices, type Services } from '../../engine/container/services.js';
import type { Definitions } from '../../engine/definitions/catalogue.js';
import { extensionOf, resolvePath } from '../../engine/files/paths.js';
import type { TemplateFiles } from '../../engine/files/template-files.js';
import { locate, TileworkError } from '../../engine/model/errors.js';
import { Markup } from '../../engine/model/markup.js';
import { TOP_FRAME } from '../../engine/render/frames.js';
import { otherEngineError } from './definition-errors.js';
import type { PackedTemplate } from './precompiled.js';
import type { Serializer } from './serialize.js';
import { outputContextsIn, type Usage } from './usage.js';
import type { Code } from './value-writer.js';

/** Pages beyond this many characters of inlined code share the plain templates, since hosts limit a script's size. */
const MAX_INLINED_SIZE = 1024 * 1024;

/** By convention, a file with one of these extensions is only ever included. */
const PARTIAL_FILE = /\.(?:jspf|inc)$/;

/** Compiles templates ahead, and notes in `usage` what they use. */
export class TemplatePacker {
  /** An error stands for a template that failed to compile. */
  readonly templates = new Map<string, PackedTemplate<Code> | TileworkError>();
  /** The text of each template that one of the application's own renderers reads. */
  readonly texts = new Map<string, string>();
  readonly #services: Services;
  readonly #ownRenderers: Services['fileRenderers'];
  readonly #compiler: Compiler;
  /** The files that another template includes when it is compiled. */
  readonly #included = new Set<string>();
  #currentPath = '';
  #inlinedSize = 0;

  constructor(
    { options, services }: Application,
    private readonly files: TemplateFiles,
    private readonly serializer: Serializer,
    private readonly usage: Usage,
  ) {
    this.#services = services;
    this.#ownRenderers = createServices({ renderers: options.renderers }, []).fileRenderers;
    this.#compiler = compilerOf(files, services, (path) => {
      if (path !== this.#currentPath) this.#included.add(path);
    });
  }

  addTemplate(path: string): void {
    this.#currentPath = path;
    const extension = extensionOf(path);
    try {
      if (this.#ownRenderers.has(extension)) this.#addText(path);
      else if (this.#services.fileRenderers.has(extension)) throw otherEngineError(extension);
      else this.templates.set(path, this.#compile(path));
    } catch (error) {
      this.templates.set(path, locate(error, { file: path }));
    }
  }

  /** Adds to each template the code that looks ahead for loads. */
  addScouts(): void {
    for (const [path, packed] of this.templates) {
      if (packed instanceof TileworkError) continue;
      try {
        const scout = this.#codeOf(this.#compiler.template(path, undefined).scout());
        this.templates.set(path, { ...packed, scout });
      } catch (error) {
        this.templates.set(path, locate(error, { file: path }));
      }
    }
  }

  /** A file that others include need not make sense alone, and a refused one is no template. */
  errors(): TileworkError[] {
    return [...this.templates].flatMap(([path, packed]) => {
      if (this.#included.has(path) || PARTIAL_FILE.test(path)) return [];
      const outcome = packed instanceof TileworkError ? packed : packed.direct;
      return outcome instanceof TileworkError && outcome.code !== 'PATH_REFUSED' ? [outcome] : [];
    });
  }

  /** Adds the code of a definition's template with its tiles inlined, if that is possible. */
  addPage(definitions: Definitions, name: string): void {
    try {
      if (this.#inlinedSize <= MAX_INLINED_SIZE) this.#inline(definitions, name);
    } catch (error) {
      // The page fails in the same way without inlining.
      if (!(error instanceof TileworkError)) throw error;
    }
  }

  #addText(path: string): void {
    const text = this.files.read(path);
    this.texts.set(path, text);
    this.usage.texts.add(text);
  }

  #compile(path: string): PackedTemplate<Code> {
    const outputContext = this.#services.rootContextOf(path);
    const captured = this.#compiler.template(path, undefined);
    this.usage.addTree(captured.nodes);
    const common = {
      outputContext,
      captured: this.#codeOf(captured),
      outline: this.#compiler.outline(path),
      pages: [],
    };
    try {
      const direct = this.#compiler.template(path, outputContext);
      return { ...common, direct: this.#codeOf(direct), unclosed: direct.unclosed };
    } catch (error) {
      return { ...common, direct: locate(error, { file: path }), unclosed: undefined };
    }
  }

  #inline(definitions: Definitions, name: string): void {
    const definition = definitions.exact(name);
    if (!definition) return;
    const step = contentStep({ definitions, environment: { ...this.#services, files: this.files } }, definition);
    if (step.kind !== 'template' || !(step.value instanceof Markup) || !isPlainPath(step.target)) return;
    const path = resolvePath(step.target);
    const packed = this.templates.get(path);
    if (!packed || packed instanceof TileworkError) return;

    const attributes = TOP_FRAME.attributes.enter(definition);
    const program = this.#compiler.inlined(path, packed.outputContext, attributes, definitions);
    if (!program) return;
    this.#inlinedSize += program.generated.source.length;
    packed.pages.push({
      locale: definitions.locale,
      name,
      run: this.#codeOf(program),
      scout: packed.scout && this.#codeOf(program.scout()),
      depth: program.depth,
    });
  }

  #codeOf({ generated, nodes }: CompiledProgram): Code {
    for (const outputContext of outputContextsIn(nodes)) this.serializer.addWriterFor(outputContext);
    return this.serializer.codeOf(generated);
  }
}
