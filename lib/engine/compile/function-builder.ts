import type { OutputContext } from '../escape/contexts/output-context.js';
import { Authored } from '../model/markup.js';
import type { Position } from '../model/position.js';
import { locateError } from '../render/errors.js';
import type { AmbientName, Expression } from '../tree/expression.js';
import type { Block } from './block.js';
import type { Unit } from './unit.js';
import type { PageVariables } from './variables.js';

/** More page variables than this are collected by a function. Spelling them out at each call would be quadratic. */
const MOST_SPELLED_OUT = 8;

/**
 * Collects the lines of one generated function. Before each statement that can throw, the function stores an index of
 * the table of call sites in `at`. That costs nothing in optimised code, and one `catch` reads it.
 */
export class FunctionBuilder {
  readonly #lines: string[] = [];
  readonly #declared = new Set<string>(['at']);
  /** The names of the functions that collect page variables. */
  readonly #collectors = new Map<PageVariables, string>();
  /** Text waits here until a statement comes, so that neighbouring pieces are written as one. */
  #pending: { readonly text: string; readonly parts: string | undefined } | undefined;
  #isGenerator = false;
  #nesting = 0;

  constructor(private readonly unit: Unit) {}

  declare(locals: readonly string[]): void {
    for (const local of locals) this.#declared.add(local);
  }

  /** A local for one construct. Constructs at the same level of nesting never overlap, so they share it. */
  local(prefix: string): string {
    const name = `${prefix}_${this.#nesting}`;
    this.#declared.add(name);
    return name;
  }

  nested(write: () => void): void {
    this.#nesting++;
    write();
    this.#nesting--;
  }

  text(text: string, { parts }: Block): void {
    this.#pending = { text: (this.#pending?.text ?? '') + text, parts };
  }

  /** `nextAt` is the position of what follows the text. */
  flushText(nextAt?: Position, into = 'o'): void {
    const { text, parts } = this.#pending ?? {};
    this.#pending = undefined;
    if (!text) return;
    if (parts) this.#lines.push(`${parts}.push(${this.unit.constant(new Authored(text, nextAt))});`);
    else this.#lines.push(`${into} += ${JSON.stringify(text)};`);
  }

  line(code: string): void {
    this.flushText();
    this.#lines.push(code);
  }

  /** A line that writes nothing, so that the text before and after it can still be written as one. */
  lineBeforeText(code: string): void {
    this.#lines.push(code);
  }

  /** A line that can throw. */
  statement(at: Position, block: Block, code: string): void {
    this.line(`at = ${this.callSite(at, block)}; ${code}`);
  }

  /** Runs a task. Only a function that does so is a generator. */
  yieldTo(task: string): void {
    this.#isGenerator = true;
    this.line(`yield* ${task};`);
  }

  /** Adds a call site to the table, and returns its index. */
  callSite(at: Position, { labels, depth, file }: Block, outputContext?: OutputContext): number {
    return this.unit.callSites.push({ at, outputContext, labels, depth, file }) - 1;
  }

  /** The code of an expression. */
  of(expression: Expression, block: Block): string {
    const { variables } = block;
    const ambientCode: Record<AmbientName, () => string> = {
      render: () => 'r',
      frame: () => 's',
      attributes: block.attributes,
      captures: () => 's.captures',
      page: () => this.#pageObject(variables),
    };
    return this.unit.expression(
      expression,
      { local: (name, from) => variables.read(name, from), ambient: (name) => ambientCode[name]() },
      this.#declared,
    );
  }

  finish(params: readonly string[], { parts }: Block): string {
    // The final text is a piece of its own, which lets `PageBuffer.take` make a flat string.
    this.flushText(undefined, 'end');
    const { unit } = this;
    const collectors = [...this.#collectors].map(
      ([variables, name]) => `const ${name} = () => (${variables.asObject()});\n`,
    );
    return `function${this.#isGenerator ? '*' : ''} (${params.join(', ')}) {
let ${[...this.#declared].join(', ')}, o = '', end = '';
${collectors.join('')}try {
${this.#lines.join('\n')}
} catch (e) { throw ${unit.constant(locateError)}(e, s, ${unit.constant(unit.callSites)}[at], 'EXPRESSION_FAILED'); }
${parts ? '' : 'finally { r.buffer.append(o); r.buffer.append(end); }'}
}`;
  }

  #pageObject(variables: PageVariables): string {
    let collector = this.#collectors.get(variables);
    if (collector === undefined) {
      if (variables.visible.length <= MOST_SPELLED_OUT) return `(${variables.asObject()})`;
      collector = this.unit.name('g');
      this.#collectors.set(variables, collector);
    }
    return `${collector}()`;
  }
}
