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
import { NoncePass } from './add-nonces.js';
import { expressionKey, generateExpression, parseAttributeExpression, type ExpressionSettings } from './expressions.js';
import { generate } from './generate.js';
import type { InlinerContext } from './inline/context.js';
import { inline } from './inline/inliner.js';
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
const MAX_INLINED_SIZE = 48 * 1024 * 1024;

/** For how many shapes with attributes that no author has fixed one template is inlined. */
const MAX_VARIABLE_SHAPES = 32;

/** Definitions that are given for one render may bring ever new expressions. */
const MAX_EXPRESSIONS = 100_000;

/** Compiles on first use, and keeps what compiled. An error is never kept. */
export class Compiler implements Programs {
  readonly trees: Trees;
  readonly #shapes: Shapes;
  readonly #noncePass: NoncePass;
  readonly #templates = new Map<string, Map<OutputContext | undefined, CompiledProgram>>();
  /** An entry is undefined where the inliner declined. */
  readonly #inlined = new Map<string, CompiledProgram | undefined>();
  readonly #variableShapesByPath = new Map<string, Set<string>>();
  readonly #expressions = new Map<string, Evaluate>();
  readonly #outlines = new Map<string, Outline>();
  #inlinedSize = 0;

  constructor(private readonly options: CompilerOptions) {
    this.trees = new Trees(options);
    this.#noncePass = new NoncePass(options.compat);
    this.#shapes = new Shapes(options.files);
  }

  template(path: string, outputContext: OutputContext | undefined, section?: number): CompiledProgram {
    const key = codeKey(path, section);
    const known = this.#templates.get(key)?.get(outputContext);
    if (known) return known;
    const { nodes, unclosed } = this.trees.get(path, outputContext, section);
    const program = this.#compile(path, outputContext, { nodes, unclosed, depth: 0 });
    const byContext = this.#templates.get(key) ?? new Map();
    this.#templates.set(key, byContext.set(outputContext, program));
    return program;
  }

  inlined(
    path: string,
    outputContext: OutputContext | undefined,
    attributes: AttributeScope,
    definitions: Definitions,
    section?: number,
  ): CompiledProgram | undefined {
    const shape = this.#shapes.of(attributes);
    const key = `${codeKey(path, section)}\0${outputContext?.key}\0${definitions.locale}\0${shape.key}`;
    const known = this.#inlined.get(key);
    if (known || this.#inlined.has(key) || this.#inlinedSize > MAX_INLINED_SIZE) return known;
    const plain = this.trees.get(path, outputContext, section);
    const variableShapes = this.#variableShapesByPath.get(path) ?? new Set();
    if (!variableShapes.has(shape.variablePart) && variableShapes.size >= MAX_VARIABLE_SHAPES) return undefined;
    this.#variableShapesByPath.set(path, variableShapes.add(shape.variablePart));

    const { options, trees } = this;
    const tree = inline(path, plain, StaticScope.of(attributes, this.#shapes), {
      environment: options.environment,
      definitions,
      trees,
      parse: (expression, at) =>
        options.customEvaluator(expression.source) ? undefined : parseAttributeExpression(expression, at, options),
    });
    const program = tree && this.#compile(path, outputContext, { ...tree, unclosed: plain.unclosed });
    this.#inlinedSize += key.length + (program?.generated.source.length ?? 0);
    this.#inlined.set(key, program);
    return program;
  }

  expression(expression: ExpressionSource, at: Position | undefined): Evaluate {
    const key = expressionKey(expression);
    const known = this.#expressions.get(key);
    if (known) return known;
    const evaluate = this.options.customEvaluator(expression.source) ?? this.#compileExpression(expression, at);
    if (this.#expressions.size >= MAX_EXPRESSIONS) this.#expressions.clear();
    this.#expressions.set(key, evaluate);
    return evaluate;
  }

  outline(path: string): Outline {
    const outline = this.#outlines.get(path) ?? outlineOf(this.trees.get(path).nodes);
    this.#outlines.set(path, outline);
    return outline;
  }

  #compile(
    path: string,
    outputContext: OutputContext | undefined,
    tree: Pick<CompiledProgram, 'nodes' | 'depth' | 'unclosed'>,
  ): CompiledProgram {
    const { depth, unclosed } = tree;
    const nodes = outputContext ? this.#noncePass.addNonces(tree.nodes, outputContext, path) : tree.nodes;
    const generated = generate(nodes, path, !outputContext, this.options.implicitVariables);
    let compiledScout: CompiledProgram | undefined;
    const scout = (): CompiledProgram =>
      (compiledScout ??= this.#compile(path, undefined, { nodes: scoutTree(tree.nodes), depth }));
    return { run: instantiate(generated, path), depth, unclosed, scout, generated, nodes };
  }

  #compileExpression(expression: ExpressionSource, at: Position | undefined): Evaluate {
    const parsed = parseAttributeExpression(expression, at, this.options);
    return instantiate(generateExpression(parsed, this.options.implicitVariables), at?.file);
  }
}

function codeKey(path: string, section: number | undefined): string {
  return section === undefined ? path : `${path}\0${section}`;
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
