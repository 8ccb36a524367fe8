import type { AttributeScope } from '../compose/attribute-scope.js';
import type { Outline } from '../compose/reach.js';
import type { Definitions } from '../definitions/catalogue.js';
import type { OutputContext } from '../escape/contexts/output-context.js';
import type { ExpressionSource } from '../model/definition.js';
import { TileworkError } from '../model/errors.js';
import type { Position } from '../model/position.js';
import type { Evaluate, Program, Programs } from '../render/state.js';
import type { Node } from '../tree/node.js';
import { outlineOf } from '../tree/outline.js';
import { expressionKey, generateExpression, parseAttributeExpression, type ExpressionSettings } from './expressions.js';
import { generate } from './generate.js';
import { inline, type InlinerContext } from './inline/inliner.js';
import { Shapes } from './inline/shapes.js';
import { StaticScope } from './inline/static-scope.js';
import { scoutTree } from './scout.js';
import { Trees, type TreeOptions } from './trees.js';
import type { Generated, ImplicitVariables } from './unit.js';

export interface CompilerOptions extends TreeOptions, ExpressionSettings {
  readonly environment: InlinerContext['environment'];
  readonly implicitVariables: ImplicitVariables;
  /** The application's own evaluator for an expression, if its prefix names one. */
  customEvaluator(source: string): Evaluate | undefined;
}

/** A program with what it was made from, for a bundle. */
export interface CompiledProgram extends Program {
  readonly generated: Generated;
  readonly nodes: readonly Node[];
  readonly scout: () => CompiledProgram;
}

/** Once inlined code fills this many characters, further pages share the plain templates. Nothing is evicted. */
const INLINED_SIZE = 48 * 1024 * 1024;
/** How many sets of attribute names, beyond those that authors wrote, one template is inlined for. */
const NAME_SETS = 32;

/** Compiles on first use, and keeps what compiled. A failure is never kept. */
export class Compiler implements Programs {
  readonly trees: Trees;
  readonly #shapes: Shapes;
  readonly #templates = new Map<string, Map<OutputContext | undefined, CompiledProgram>>();
  readonly #inlined = new Map<string, CompiledProgram | undefined>();
  readonly #nameSets = new Map<string, Set<string>>();
  readonly #expressions = new Map<string, Evaluate>();
  readonly #outlines = new Map<string, Outline>();
  #inlinedSize = 0;

  constructor(private readonly options: CompilerOptions) {
    this.trees = new Trees(options);
    this.#shapes = new Shapes(options.files);
  }

  template(path: string, outputContext: OutputContext | undefined): CompiledProgram {
    const known = this.#templates.get(path)?.get(outputContext);
    if (known) return known;
    const { nodes, unclosed } = this.trees.get(path, outputContext);
    const program = this.#programOf(
      generate(nodes, path, !outputContext, this.options.implicitVariables),
      nodes,
      path,
      0,
      unclosed,
    );
    this.#templates.set(path, (this.#templates.get(path) ?? new Map()).set(outputContext, program));
    return program;
  }

  inlined(
    path: string,
    outputContext: OutputContext | undefined,
    tile: AttributeScope,
    definitions: Definitions,
  ): CompiledProgram | undefined {
    const shape = this.#shapes.of(tile);
    const key = `${path}\0${outputContext?.key}\0${definitions.locale}\0${shape.key}`;
    const known = this.#inlined.get(key);
    if (known || this.#inlined.has(key) || this.#inlinedSize > INLINED_SIZE) return known;
    const { unclosed } = this.trees.get(path, outputContext);
    const nameSets = this.#nameSets.get(path) ?? new Set();
    if (!nameSets.has(shape.variablePart) && nameSets.size >= NAME_SETS) return undefined;
    this.#nameSets.set(path, nameSets.add(shape.variablePart));

    const { options } = this;
    const result = inline(path, outputContext, StaticScope.of(tile, this.#shapes), {
      environment: options.environment,
      definitions,
      trees: this.trees,
      parse: (expression, at) =>
        options.customEvaluator(expression.source) ? undefined : parseAttributeExpression(expression, at, options),
    });
    const generated = result && generate(result.nodes, path, !outputContext, options.implicitVariables);
    const program = generated && this.#programOf(generated, result.nodes, path, result.depth, unclosed);
    this.#inlinedSize += key.length + (generated?.source.length ?? 0);
    this.#inlined.set(key, program);
    return program;
  }

  expression(expression: ExpressionSource, at: Position | undefined): Evaluate {
    const key = expressionKey(expression);
    let evaluate = this.#expressions.get(key);
    if (evaluate) return evaluate;
    evaluate =
      this.options.customEvaluator(expression.source) ??
      instantiate<Evaluate>(
        generateExpression(parseAttributeExpression(expression, at, this.options), this.options.implicitVariables),
        at?.file,
      );
    // Definitions given for one render may bring ever new expressions.
    if (this.#expressions.size >= 100_000) this.#expressions.clear();
    this.#expressions.set(key, evaluate);
    return evaluate;
  }

  outline(path: string): Outline {
    if (!this.#outlines.has(path)) this.#outlines.set(path, outlineOf(this.trees.get(path).nodes));
    return this.#outlines.get(path)!;
  }

  #programOf(
    generated: Generated,
    nodes: readonly Node[],
    path: string,
    depth: number,
    unclosed?: string,
  ): CompiledProgram {
    let scout: CompiledProgram | undefined;
    const compileScout = (): CompiledProgram =>
      this.#programOf(generate(scoutTree(nodes), path, true, this.options.implicitVariables), [], path, depth);
    return {
      run: instantiate(generated, path),
      depth,
      unclosed,
      scout: () => (scout ??= compileScout()),
      generated,
      nodes,
    };
  }
}

/** The one place where text becomes code. */
function instantiate<T>({ source, constants }: Generated, file: string | undefined): T {
  try {
    return new Function('k', source)(constants) as T;
  } catch (cause) {
    if (!(cause instanceof EvalError)) throw cause;
    throw new TileworkError('UNSUPPORTED', 'This host does not allow code to be compiled', {
      at: { file },
      cause,
      hint: 'Use tilework bundle.',
    });
  }
}
