import { asMap, Authored, isMap, locate, Markup, TileworkError, toText, type Position } from '../../engine/plugin.js';
import { toItems } from '../../java/expressions/coercions.js';
import type { Host } from '../hosted/host.js';
import type { Variables } from '../hosted/language.js';
import { Directives } from './directives.js';
import { Block, Composed, Terms } from './terms.js';
import { Literal, type Node, type Statement, type Term } from './tree.js';

/** The parsed forms of files and strings, which are kept from run to run. */
export interface Sources {
  file(path: string): readonly Node[];
  /** The text of a string, by the term that it came from. */
  string(term: Term, text: string, at: Position): readonly Node[];
  textOf(term: Term): string;
}

/** One run of a template, with the files that it parses. Its output is a list of the author's text and of values. */
export class Run {
  readonly #terms: Terms;
  readonly #directives: Directives;
  readonly #macros = new Map<unknown, Statement>();
  #output: unknown[] = [];
  #jump: 'break' | 'stop' | undefined;
  #at!: Position;

  constructor(
    private readonly host: Host,
    private readonly sources: Sources,
    private readonly variables: Variables,
  ) {
    const interpolate = (term: Term): Composed => this.capture(sources.string(term, term.value as string, this.#at));
    this.#terms = new Terms(variables, interpolate, sources.textOf, (name) => host.tile.model[name]);
    this.#directives = new Directives(host.tile, variables);
  }

  /** A macro may be used above the place where it is declared. */
  declare(nodes: readonly Node[]): readonly Node[] {
    for (const node of nodes) if (!(node instanceof Literal) && node.type === 'macro') this.#macros.set(node.id, node);
    return nodes;
  }

  capture(nodes: readonly Node[]): Composed {
    const outer = this.#output;
    const output = (this.#output = []);
    this.#run(nodes);
    this.#output = outer;
    return new Composed(output);
  }

  #run(nodes: readonly Node[]): void {
    for (const node of nodes) {
      if (this.#jump) return;
      if (node instanceof Literal) this.#output.push(node);
      else {
        try {
          this.#at = node.at;
          this.#statement(node);
        } catch (error) {
          throw locate(error, node.at);
        }
      }
    }
  }

  #statement(node: Statement): unknown {
    const { type, id, body } = node;
    const terms = this.#terms;
    switch (type) {
      case 'references': {
        const value = terms.value(node) ?? (node.leader === '$!' ? '' : new Literal(node.text));
        // A list is printed as it is now, since the template may go on to change it.
        return this.#output.push(value instanceof Markup ? value : toText(value));
      }
      case 'set':
        return terms.assign(node.equal![0], terms.value(node.equal![1]));
      case 'if':
        return this.#if(node);
      case 'foreach':
        return this.#foreach(node);
      case 'break':
      case 'stop':
        return (this.#jump = type);
      case 'macro':
        return this.#macros.set(id, node);
      case 'define':
        return (this.variables[id as string] = new Block(() => this.capture(body)));
      case 'noescape':
        return this.#output.push(new Literal(toText(this.capture(body))));
      case 'else':
      case 'elseif':
        throw new TileworkError('TEMPLATE_SYNTAX', `Velocity: #${type} is not inside #if`);
      default:
        return this.#call(node, type.startsWith('tiles_') ? type : (id as string));
    }
  }

  #if({ condition, body }: Statement): void {
    let [holds, start] = [this.#terms.holds(condition!), 0];
    for (const [index, node] of body.entries()) {
      if (node instanceof Literal || (node.type !== 'else' && node.type !== 'elseif')) continue;
      if (holds) return this.#run(body.slice(start, index));
      [holds, start] = [!node.condition || this.#terms.holds(node.condition), index + 1];
    }
    if (holds) this.#run(body.slice(start));
  }

  #foreach({ from, to, body }: Statement): void {
    const source = this.#terms.value(from!);
    const items = isMap(source) ? [...asMap(source).values()] : [...(toItems(source) ?? [])];
    const parent = this.variables.foreach;
    for (const [index, item] of items.entries()) {
      const [count, hasNext] = [index + 1, index + 1 < items.length];
      const foreach = { index, count, hasNext, first: index === 0, last: !hasNext, parent };
      this.#with({ [to!]: item, foreach, velocityCount: count, velocityHasNext: hasNext }, body);
      if (this.#jump) break;
    }
    this.#endBreak();
  }

  #with(locals: Variables, body: readonly Node[]): void {
    const { variables } = this;
    const names = Object.keys(locals);
    const hidden = names.map((name) => variables[name]);
    for (const name of names) variables[name] = locals[name];
    this.#run(body);
    for (const [index, name] of names.entries()) variables[name] = hidden[index];
  }

  #endBreak(): void {
    if (this.#jump === 'break') this.#jump = undefined;
  }

  #call(node: Statement, name: string): void {
    const { host, sources } = this;
    const macro = this.#macros.get(name);
    const values = (node.args || []).map((term) => this.#terms.value(term));
    if (macro) {
      host.fileRun.countInclude();
      const locals = Object.fromEntries((macro.args || []).map(({ id }, index) => [id, values[index]]));
      const bodyContent = node.type === 'macro_body' ? new Block(() => this.capture(node.body)) : undefined;
      this.#with({ ...locals, ...(bodyContent && { bodyContent }) }, macro.body);
    } else if (name.startsWith('tiles_')) {
      const body = (): readonly unknown[] => this.capture(node.body).mixedParts;
      const printed = this.#directives.run(name.slice('tiles_'.length), node, values[0], body);
      this.#output.push(...printed.filter((part) => part !== undefined));
      return;
    } else if (name === 'parse') {
      const path = host.find(toText(values[0]));
      const nodes = this.declare(sources.file(path));
      host.within(path, () => this.#run(nodes));
    } else if (name === 'include') {
      for (const value of values) this.#output.push(new Literal(host.tile.read(host.find(toText(value)))));
    } else if (name === 'evaluate') {
      if (!(values[0] instanceof Authored))
        throw new TileworkError('UNSUPPORTED', '#evaluate takes only text that an author wrote, with no data in it');
      this.#run(this.declare(sources.string(node, toText(values[0]), node.at)));
    } else if (name === 'stop') this.#jump = 'stop';
    else this.#output.push(new Literal(node.text));
    this.#endBreak();
  }
}
