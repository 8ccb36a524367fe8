import { asMap, Authored, isMap, locate, Markup, TileworkError, toText, type Position } from '../../engine/plugin.js';
import { toItems } from '../../java/expressions/coercions.js';
import type { NamedValues } from '../hosted/engine.js';
import type { Host } from '../hosted/host.js';
import { Block, Composed, Evaluator } from './evaluator.js';
import { TilesDirectives } from './tiles-directives.js';
import {
  Literal,
  type Call,
  type Foreach,
  type MacroDefinition,
  type Node,
  type Statement,
  type Term,
} from './tree.js';

const TILES_PREFIX = 'tiles_';

/** The parsed forms of files and strings, which are kept from run to run. */
export interface Sources {
  file(path: string): readonly Node[];
  /** `origin` is the term or the directive that the text came from. */
  string(origin: object, text: string, at: Position): readonly Node[];
  sourceOf(term: Term): string;
}

/** One run of a template, with the files that it parses. Its output is a list of the author's text and of values. */
export class Interpreter {
  readonly #evaluator: Evaluator;
  readonly #tiles: TilesDirectives;
  readonly #macros = new Map<string, Statement<MacroDefinition>>();
  #output: unknown[] = [];
  #jump: 'break' | 'stop' | undefined;
  /** That of the statement which is running. */
  #at: Position;

  constructor(
    private readonly host: Host,
    private readonly sources: Sources,
    private readonly variables: NamedValues,
  ) {
    this.#at = { file: host.file, line: 1, column: 1 };
    this.#evaluator = new Evaluator(variables, {
      interpolate: (term) => this.capture(sources.string(term, term.value, this.#at)),
      sourceOf: sources.sourceOf,
      readUnlisted: (name) => host.tile.model[name],
    });
    this.#tiles = new TilesDirectives(host.tile, variables);
  }

  /** A macro may be used above its definition. */
  declareMacros(nodes: readonly Node[]): void {
    for (const node of nodes) if (!(node instanceof Literal) && node.type === 'macro') this.#macros.set(node.id, node);
  }

  capture(nodes: readonly Node[]): Composed {
    const outer = this.#output;
    const output: unknown[] = [];
    this.#output = output;
    this.#run(nodes);
    this.#output = outer;
    return new Composed(output);
  }

  #run(nodes: readonly Node[]): void {
    for (const node of nodes) {
      if (this.#jump) return;
      if (node instanceof Literal) {
        this.#output.push(node);
        continue;
      }
      try {
        this.#at = node.at;
        this.#statement(node);
      } catch (error) {
        throw locate(error, node.at);
      }
    }
  }

  #statement(node: Statement): void {
    const evaluator = this.#evaluator;
    switch (node.type) {
      case 'references': {
        const value = evaluator.value(node) ?? (node.leader === '$!' ? '' : new Literal(node.text));
        // A list is printed as it is now, since the template may go on to change it.
        this.#output.push(value instanceof Markup ? value : toText(value));
        break;
      }
      case 'set':
        evaluator.assign(node.equal[0], evaluator.value(node.equal[1]));
        break;
      case 'if':
        this.#if(node.condition, node.body);
        break;
      case 'foreach':
        this.#foreach(node);
        break;
      case 'break':
      case 'stop':
        this.#jump = node.type;
        break;
      case 'macro':
        this.#macros.set(node.id, node);
        break;
      case 'define':
        this.variables[node.id] = new Block(() => this.capture(node.body));
        break;
      case 'noescape':
        this.#printAsWritten(toText(this.capture(node.body)));
        break;
      case 'else':
      case 'elseif':
        throw new TileworkError('TEMPLATE_SYNTAX', `Velocity: #${node.type} is not inside #if`);
      default:
        this.#call(node);
    }
  }

  #printAsWritten(text: string): void {
    this.#output.push(new Literal(text));
  }

  /** Each `#elseif` and the `#else` are nodes of the body, which they divide. */
  #if(condition: Term, body: readonly Node[]): void {
    let isTaken = this.#evaluator.isTrue(condition);
    let start = 0;
    for (const [index, node] of body.entries()) {
      if (node instanceof Literal || (node.type !== 'else' && node.type !== 'elseif')) continue;
      if (isTaken) return this.#run(body.slice(start, index));
      isTaken = node.type !== 'elseif' || this.#evaluator.isTrue(node.condition);
      start = index + 1;
    }
    if (isTaken) this.#run(body.slice(start));
  }

  #foreach({ from, to, body }: Statement<Foreach>): void {
    const source = this.#evaluator.value(from);
    const items = isMap(source) ? [...asMap(source).values()] : [...(toItems(source) ?? [])];
    const parent = this.variables.foreach;
    for (const [index, item] of items.entries()) {
      const count = index + 1;
      const hasNext = count < items.length;
      const foreach = { index, count, hasNext, first: index === 0, last: !hasNext, parent };
      this.#runWith({ [to]: item, foreach, velocityCount: count, velocityHasNext: hasNext }, body);
      if (this.#jump) break;
    }
    this.#endBreak();
  }

  #runWith(locals: NamedValues, body: readonly Node[]): void {
    const { variables } = this;
    const names = Object.keys(locals);
    const shadowed = names.map((name) => variables[name]);
    for (const name of names) variables[name] = locals[name];
    this.#run(body);
    for (const [index, name] of names.entries()) variables[name] = shadowed[index];
  }

  /** A `#break` leaves the nearest loop, macro, `#parse` or `#evaluate`. */
  #endBreak(): void {
    if (this.#jump === 'break') this.#jump = undefined;
  }

  #call(node: Statement<Call>): void {
    const name = node.type.startsWith(TILES_PREFIX) ? node.type : node.id;
    const macro = this.#macros.get(name);
    const values = this.#evaluator.values(node.args);
    if (!macro && name.startsWith(TILES_PREFIX)) {
      const body = (): readonly unknown[] => this.capture(node.body).mixedParts;
      const printed = this.#tiles.run(name.slice(TILES_PREFIX.length), node.at, values[0], body);
      this.#output.push(...printed.filter((part) => part !== undefined));
      return;
    }
    if (macro) this.#callMacro(macro, node, values);
    else this.#callBuiltIn(node, values);
    this.#endBreak();
  }

  #callMacro(macro: Statement<MacroDefinition>, call: Statement<Call>, values: readonly unknown[]): void {
    this.host.fileRun.countInclude();
    const locals: NamedValues = Object.fromEntries((macro.args || []).map(({ id }, index) => [id, values[index]]));
    if (call.type === 'macro_body') locals.bodyContent = new Block(() => this.capture(call.body));
    this.#runWith(locals, macro.body);
  }

  /** velocityjs parses these directives as calls of macros. One that is unknown is printed. */
  #callBuiltIn(node: Statement<Call>, values: readonly unknown[]): void {
    const { host, sources } = this;
    const [first] = values;
    if (node.id === 'parse') {
      const path = host.find(toText(first));
      const nodes = sources.file(path);
      this.declareMacros(nodes);
      host.runAsInclude(path, () => this.#run(nodes));
    } else if (node.id === 'include') {
      for (const value of values) this.#printAsWritten(host.tile.read(host.find(toText(value))));
    } else if (node.id === 'evaluate') {
      if (!(first instanceof Authored))
        throw new TileworkError('UNSUPPORTED', '#evaluate takes only text that an author wrote, with no data in it');
      const nodes = sources.string(node, toText(first), node.at);
      this.declareMacros(nodes);
      this.#run(nodes);
    } else if (node.id === 'stop') this.#jump = 'stop';
    else this.#printAsWritten(node.text);
  }
}
