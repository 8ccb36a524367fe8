import { generateExpression, parseAttributeExpression } from '../../engine/compile/expressions.js';
import type { CompiledProgram, Compiler } from '../../engine/compile/programs.js';
import { isPlainPath } from '../../engine/compose/targets.js';
import type { Application } from '../../engine/container/assemble.js';
import { compilerOf, withOverrides, type Group } from '../../engine/container/loaded-files.js';
import { createServices } from '../../engine/container/services.js';
import { Catalogue } from '../../engine/definitions/catalogue.js';
import type { OutputContext } from '../../engine/escape/contexts/output-context.js';
import { extensionOf, resolvePath } from '../../engine/files/paths.js';
import type { TemplateFiles } from '../../engine/files/template-files.js';
import { locate, TileworkError } from '../../engine/model/errors.js';
import { Markup } from '../../engine/model/markup.js';
import { TOP_FRAME } from '../../engine/render/frames.js';
import { PLACEHOLDER } from '../../engine/tree/placeholders.js';
import { impliedTemplates } from '../../languages/freemarker/parse/variants.js';
import { faultsOfDefinitions, foreignFault } from './faults.js';
import { messageFiles } from './messages.js';
import { packedKey } from './precompiled.js';
import { contextsOfOutputs, Needs } from './search.js';
import { Code, type Serializer } from './serialize.js';

/** Pages beyond this many characters of inlined code share the plain templates, since hosts limit a script's size. */
const INLINED_SIZE = 1024 * 1024;

/** Compiles all of an application into a `Packed`, with a `Code` in the place of each function. */
export class Packer {
  readonly faults: TileworkError[] = [];
  readonly catalogue: Catalogue;
  readonly templates = new Map<string, { outputContext: OutputContext; pages: object[] } | TileworkError>();
  readonly expressions = new Map<string, Code | TileworkError>();
  readonly contents = new Map<string, string | Uint8Array>();
  readonly #files: TemplateFiles;
  readonly #compiler: Compiler;
  readonly #needs = new Needs();
  readonly #included = new Set<string>();
  #current = '';

  constructor(
    private readonly application: Application,
    private readonly serializer: Serializer,
    readonly groups: readonly Group[],
    files: TemplateFiles,
  ) {
    const { services } = application;
    this.groups = withOverrides(groups);
    this.catalogue = new Catalogue(this.groups, {
      limits: services.limits,
      patterns: services.extensions.patternLanguages,
      onFault: (fault) => this.faults.push(fault),
    });
    this.#files = files;
    this.#compiler = compilerOf(files, services, (path) => path === this.#current || this.#included.add(path));
  }

  pack(): void {
    const paths = [...this.#files.list(), ...impliedTemplates(this.#files)];
    this.#packTemplates(paths.filter((path) => this.#files.extensions.has(extensionOf(path))));
    for (const { definitions } of this.groups)
      for (const definition of definitions) this.#needs.addDefinition(definition);
    const { options } = this.application;
    const engines = this.application.services.extensions.engineTypes;
    this.faults.push(...faultsOfDefinitions(this.groups, this.#files, engines));
    this.#packExpressions();
    const named = [...(options.messages?.basenames ?? []), ...this.#needs.basenames];
    for (const [path, content] of messageFiles(this.#files, named)) this.contents.set(path, content);
    if (this.application.services.inlines) this.#packPages();
  }

  #packTemplates(paths: readonly string[]): void {
    const { options, services } = this.application;
    const own = createServices({ renderers: options.renderers }, []).fileRenderers;
    const foreign = services.fileRenderers;
    for (const path of paths) {
      this.#current = path;
      const extension = extensionOf(path);
      try {
        if (own.has(extension)) this.contents.set(path, this.#files.read(path));
        else if (!foreign.has(extension))
          this.templates.set(path, this.#packTemplate(path, services.rootContextOf(path)));
        else throw foreignFault(extension);
      } catch (error) {
        this.templates.set(path, locate(error, { file: path }));
      }
    }
    for (const [path, packed] of this.templates) {
      // A file that others include need not make sense alone, and a refused one is no template.
      const matters = !this.#included.has(path) && !/\.(jspf|inc)$/.test(path);
      const fault = packed instanceof TileworkError ? packed : (packed as { placed?: unknown }).placed;
      if (fault instanceof TileworkError && fault.code !== 'PATH_REFUSED' && matters) this.faults.push(fault);
    }
  }

  #packTemplate(path: string, outputContext: OutputContext): { outputContext: OutputContext; pages: object[] } {
    const compiler = this.#compiler;
    const captured = compiler.template(path, undefined);
    this.#needs.addTree(captured.nodes);
    const packed = {
      outputContext,
      captured: this.#code(captured),
      scout: this.#code(captured.scout()),
      outline: compiler.outline(path),
      pages: [],
    };
    try {
      const placed = compiler.template(path, outputContext);
      return Object.assign(packed, { placed: this.#code(placed), unclosed: placed.unclosed });
    } catch (error) {
      return Object.assign(packed, { placed: locate(error, { file: path }) });
    }
  }

  #packPages(): void {
    let size = 0;
    const modules = this.application.roots.flatMap(({ module }) => module ?? []);
    for (const locale of this.catalogue.locales) {
      const definitions = this.catalogue.forLocale(locale);
      for (const [name, { position }] of definitions.declared) {
        // A module's definitions are mostly there to be extended.
        if (modules.some((module) => position?.file.startsWith(`${module}:/`))) continue;
        try {
          const definition = definitions.exact(name);
          const target = definition?.template?.value instanceof Markup ? String(definition.template.value) : '';
          const path = target && isPlainPath(target) ? resolvePath(target) : '';
          const packed = this.templates.get(path);
          if (!packed || packed instanceof TileworkError || size > INLINED_SIZE) continue;
          const program = this.#compiler.inlined(
            path,
            packed.outputContext,
            TOP_FRAME.attributes.enter(definition!),
            definitions,
          );
          if (!program) continue;
          size += program.generated.source.length;
          const [run, scout] = [this.#code(program), this.#code(program.scout())];
          packed.pages.push({ locale, name, run, scout, depth: program.depth });
        } catch (error) {
          // The page fails in the same way without inlining.
          if (!(error instanceof TileworkError)) throw error;
        }
      }
    }
  }

  #packExpressions(): void {
    const { services } = this.application;
    const settings = { ...services.extensions, limits: services.limits };
    for (const { source, at, owner } of this.#needs.expressions) {
      if (services.customEvaluator(source)) continue;
      const results = captureSets(source, this.catalogue.forLocale('').isPattern(owner) ? owner : undefined).map(
        (keys) => {
          const key = packedKey(source, keys);
          try {
            const captures = Object.fromEntries(keys.map((each) => [each, '']));
            const code = new Code(
              generateExpression(
                parseAttributeExpression({ source, captures }, at, settings),
                settings.implicitVariables,
              ),
            );
            this.serializer.write(code);
            this.expressions.set(key, code);
          } catch (error) {
            this.expressions.set(key, locate(error, at));
          }
          return this.expressions.get(key);
        },
      );
      if (results.every((result) => result instanceof TileworkError)) this.faults.push(results.at(-1)!);
    }
  }

  /** Written at once, so that what cannot be written is the fault of the template in hand. */
  #code({ generated, nodes }: CompiledProgram): Code {
    for (const outputContext of contextsOfOutputs(nodes)) this.serializer.addContext(outputContext);
    const code = new Code(generated);
    this.serializer.write(code);
    return code;
  }
}

/** Each set of the placeholders in an expression that its pattern may turn out to capture. */
function captureSets(source: string, pattern: string | undefined): string[][] {
  if (pattern === undefined) return [[]];
  const written = new Set(source.match(new RegExp(PLACEHOLDER, 'gu'))?.map((each) => each.slice(1, -1)));
  const numbers = [...written].filter((key) => /^\d+$/.test(key)).sort((a, b) => Number(a) - Number(b));
  const names = [...written].filter((key) => !numbers.includes(key) && pattern.includes(key));
  // A pattern that captures a number captures all below it.
  let sets = [...numbers.keys(), numbers.length].map((count) => numbers.slice(0, count));
  for (const name of names) sets = [...(names.length > 6 ? [] : sets), ...sets.map((set) => [...set, name])];
  return sets;
}
