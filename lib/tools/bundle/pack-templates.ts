import type { CompiledProgram, Compiler } from '../../engine/compile/programs.js';
import { findPage } from '../../engine/compose/by-file.js';
import { contentStep } from '../../engine/compose/step.js';
import { isPlainPath } from '../../engine/compose/targets.js';
import type { Application } from '../../engine/container/application.js';
import { compilerOf } from '../../engine/container/loaded-files.js';
import { createServices, type Services } from '../../engine/container/services.js';
import type { Definitions } from '../../engine/definitions/catalogue.js';
import type { OutputContext } from '../../engine/escape/contexts/output-context.js';
import { extensionOf, resolvePath } from '../../engine/files/paths.js';
import type { TemplateFiles } from '../../engine/files/template-files.js';
import { locate, TileworkError } from '../../engine/model/errors.js';
import { Markup } from '../../engine/model/markup.js';
import { TOP_FRAME } from '../../engine/render/frames.js';
import { sectionsIn } from '../../engine/tree/sections.js';
import { otherEngineError } from './definition-errors.js';
import type { PackedCode, PackedTemplate } from './precompiled.js';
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
    this.usage.paths.add(path);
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
        this.templates.set(path, this.#compile(path, true));
      } catch (error) {
        this.templates.set(path, locate(error, { file: path }));
      }
    }
  }

  /** A file that others include need not make sense alone, and a refused one is no template. */
  errors(): TileworkError[] {
    return [...this.templates].flatMap(([path, packed]) => {
      if (this.#included.has(path) || PARTIAL_FILE.test(path)) return [];
      if (packed instanceof TileworkError) return packed.code === 'PATH_REFUSED' ? [] : [packed];
      const outcomes = [packed, ...(packed.sections?.values() ?? [])].map(({ direct }) => direct);
      return outcomes.filter((outcome) => outcome instanceof TileworkError).slice(0, 1);
    });
  }

  /** Adds the code of a page's template with its tiles inlined, if that is possible. */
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

  #compile(path: string, withScouts = false): PackedTemplate<Code> {
    const outputContext = this.#services.rootContextOf(path);
    const { nodes } = this.#compiler.template(path, undefined);
    if (!withScouts) this.usage.addTree(nodes);
    const pack = (section?: number): PackedCode<Code> => this.#pack(path, outputContext, section, withScouts);
    const sections = new Map(sectionsIn(nodes).map(({ id }) => [id, pack(id)]));
    const outline = this.#compiler.outline(path);
    return { ...pack(), outputContext, sections: sections.size > 0 ? sections : undefined, outline, pages: [] };
  }

  #pack(path: string, outputContext: OutputContext, section: number | undefined, withScout: boolean): PackedCode<Code> {
    const captured = this.#compiler.template(path, undefined, section);
    const common = { captured: this.#codeOf(captured), ...(withScout && { scout: this.#codeOf(captured.scout()) }) };
    try {
      const direct = this.#compiler.template(path, outputContext, section);
      return { ...common, direct: this.#codeOf(direct), unclosed: direct.unclosed };
    } catch (error) {
      return { ...common, direct: locate(error, { file: path }), unclosed: undefined };
    }
  }

  #inline(definitions: Definitions, name: string): void {
    const context = { definitions, environment: { ...this.#services, files: this.files } };
    const definition = definitions.isPattern(name) ? undefined : findPage(context, name);
    if (!definition || definition.pattern !== undefined) return;
    const step = contentStep(context, definition);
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
