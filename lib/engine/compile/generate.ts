import { attributeFrom } from '../compose/arguments.js';
import { dropsLineBreak, type OutputContext } from '../escape/contexts/output-context.js';
import { writerFor } from '../escape/writers/writer.js';
import { asPart, Authored, Mixed } from '../model/markup.js';
import type { Position } from '../model/position.js';
import { importAttribute, importAttributes } from '../render/attributes.js';
import { catchError, locateError } from '../render/errors.js';
import { insert } from '../render/execute.js';
import { pushCall } from '../render/frames.js';
import { CHUNK_LENGTH } from '../render/page-buffer.js';
import type { CallSite } from '../render/state.js';
import { assignedIn } from '../tree/assigned.js';
import { call, host, record, type Expression, type HostName } from '../tree/expression.js';
import type { Action, Each, Import, Insert, Macro, Node, Output, Within } from '../tree/node.js';
import { toText } from '../values/text.js';
import { topBlock, type Block } from './block.js';
import { leastText } from './size.js';
import { Unit, type Generated, type ImplicitVariables } from './unit.js';
import { PageVariables } from './variables.js';

type Call = Pick<Action, 'at' | 'outputContext' | 'readsPage'>;

/** Turns a template's tree into the code of a `Program`. If `captured`, it writes to its frame's capture. */
export function generate(
  nodes: readonly Node[],
  file: string,
  captured: boolean,
  implicitVariables: ImplicitVariables,
): Generated {
  const unit = new Unit(implicitVariables);
  const block = topBlock(new PageVariables(unit, assignedIn(nodes)), file, captured);
  return unit.finish(new FunctionWriter(unit, []).write('r, s', nodes, block));
}

/**
 * Writes one function. Before each statement that can throw, it stores an index of the position table in `at`,
 * which costs nothing in optimised code. The function becomes a generator only if it has a call that may wait.
 */
class FunctionWriter {
  readonly #lines: string[] = [];
  readonly #declared = new Set<string>(['at']);
  readonly #pages = new Map<PageVariables, string>();
  #text = '';
  #textBlock: Block | undefined;
  #yields = false;
  #level = 0;

  constructor(
    private readonly unit: Unit,
    private readonly callSites: CallSite[],
  ) {}

  write(params: string, nodes: readonly Node[], block: Block, bound: readonly string[] = []): string {
    const { unit } = this;
    for (const local of block.variables.declared) if (!bound.includes(local)) this.#declared.add(local);
    this.#nodes(nodes, block);
    // The final text is a piece of its own, which lets `RenderState.take` make a flat string.
    this.#flush('end');
    const pages = [...this.#pages].map(([variables, name]) => `const ${name} = () => (${variables.asObject()});\n`);
    return `function${this.#yields ? '*' : ''} (${params}) {
let ${[...this.#declared].join(', ')}, o = '', end = '';
${pages.join('')}try {
${this.#lines.join('\n')}
} catch (e) { throw ${unit.constant(locateError)}(e, s, ${unit.constant(this.callSites)}[at], 'EXPRESSION_FAILED'); }
${block.parts ? '' : 'finally { r.append(o); r.append(end); }'}
}`;
  }

  #nodes(nodes: readonly Node[], block: Block): void {
    this.#level++;
    for (const node of nodes) this.#node(node, block);
    this.#level--;
  }

  #node(node: Node, block: Block): void {
    const { unit } = this;
    const code = (expression: Expression): string => this.#expression(expression, block);
    const mark = (at: Position): string => `at = ${this.#callSite(at, block)}`;
    // An inlined tile may begin with text, which is joined to what is waiting.
    if (node.kind !== 'text' && node.kind !== 'within')
      this.#flush('o', node.kind === 'if' ? node.branches[0]?.at : node.at);
    switch (node.kind) {
      case 'text':
        this.#text += node.text;
        this.#textBlock = block;
        return;
      case 'output':
        if (block.parts) return this.#line(`${mark(node.at)}; ${block.parts}.push(${code(call(asPart, node.value))});`);
        return this.#line(`${mark(node.at)}; o += ${this.#written(node, block)};`);
      case 'assign':
        return this.#line(`${mark(node.at)}; ${block.variables.localOf(node.name)} = ${code(node.value)};`);
      case 'assignAll':
        return this.#line(`${mark(node.at)}; ${block.variables.assignAll(code(node.value))}`);
      case 'run':
        return this.#line(`${mark(node.at)}; ${code(node.value)};`);
      case 'if': {
        // A labelled block keeps a long chain of branches flat, where `else if` would nest.
        const label = unit.name('b');
        this.#line(`${label}: {`);
        for (const { test, body, at } of node.branches) {
          this.#block(`${mark(at)}; if (${code(test)}) {`, body, block, `break ${label}; }`);
        }
        return this.#block('', node.otherwise, block, '}');
      }
      case 'each':
        return this.#each(node, block);
      case 'capture': {
        const parts = this.#local('p');
        const result = `${block.variables.localOf(node.name)} = new ${unit.constant(Mixed)}(${parts});`;
        return this.#block(`${parts} = [];`, node.body, { ...block, parts }, result);
      }
      case 'try': {
        const name = block.variables.localOf(node.name);
        return this.#block(
          `${name} = undefined; try {`,
          node.body,
          block,
          `} catch (e) { ${name} = ${unit.constant(catchError)}(e, r); }`,
        );
      }
      case 'jump':
        return this.#line(node.to === 'return' || !block.loop ? 'return;' : `${node.to} ${block.loop};`);
      case 'macro':
        return this.#macro(node, block);
      case 'action': {
        const args = node.args.length > 0 ? `, ...${code({ kind: 'list', items: node.args })}` : '';
        return this.#call(node.helper, node, block, args);
      }
      case 'insert':
        return this.#insert(node, block);
      case 'put': {
        const args = code({
          kind: 'list',
          items: [call(toText, node.name), call(attributeFrom, record(node.args)), node.cascade],
        });
        return this.#line(`${mark(node.at)}; ${block.target()}.put(...${args});`);
      }
      case 'import':
        return this.#import(node, block);
      case 'within':
        return this.#within(node, block);
    }
  }

  /** The code of a call of a `Writer`. */
  #written({ value, outputContext, at }: Output, block: Block): string {
    const args = [this.#expression(value, block), 'r', this.unit.constant(at)];
    if (dropsLineBreak(outputContext!) === 'sometimes') args.push('o');
    return `${this.unit.constant(writerFor(outputContext!))}(${args.join(', ')})`;
  }

  #each({ items, item, index, body, at }: Each, block: Block): void {
    const { variables, parts } = block;
    const [label, all, i] = [this.unit.name('b'), this.unit.name('a'), this.unit.name('i')];
    const callSite = this.#callSite(at, block);
    const rest = `r.requireRoom((${all}.length - ${i}) * ${leastText(body)});`;
    const guard = parts
      ? `if (${parts}.length * 16 > r.environment.limits.pageSize) r.failTooLarge();`
      : `if (o.length > ${CHUNK_LENGTH}) { at = ${callSite}; const text = o; o = ''; r.append(text); ${rest} }`;
    const head = `at = ${callSite}; ${label}: for (let ${all} = ${this.#expression(items, block)}, ${i} = 0; ${i} < ${all}.length; ${i}++) {
${guard} ${variables.localOf(item)} = ${all}.at(${i}); ${index === undefined ? '' : `${variables.localOf(index)} = ${i};`}`;
    this.#block(head, body, { ...block, loop: label }, '}');
  }

  #macro({ name, params, locals, body }: Macro, block: Block): void {
    const own = { names: new Set([...params, ...locals]), hasComputedNames: false };
    const variables = new PageVariables(this.unit, own, block.variables);
    const bound = [...new Set(params)].map((param) => variables.localOf(param)!);
    const attributes = (): string => 's.attributes';
    const inner: Block = { ...block, variables, attributes, target: attributes, parts: 's.parts', loop: undefined };
    const code = new FunctionWriter(this.unit, this.callSites).write(['s', ...bound].join(', '), body, inner, bound);
    this.#line(`${block.variables.localOf(name)} = ${code};`);
  }

  #insert(node: Insert, block: Block): void {
    const [args, inner] = [this.#local('a'), this.#local('c')];
    // As in JSP, a tag's attributes are evaluated before its body.
    this.#line(`at = ${this.#callSite(node.at, block)}; ${args} = ${this.#expression(record(node.args), block)};`);
    this.#line(`${inner} = ${block.attributes()}.child();`);
    const target = (): string => inner;
    this.#nodes(node.body, { ...block, target, attributes: node.readsOuter ? block.attributes : target });
    this.#call(insert, node, block, `, '${node.what}', ${inner}, ${args}`);
  }

  #import({ name, to, ignore, at }: Import, block: Block): void {
    const { unit } = this;
    const { variables } = block;
    const args = this.#expression(
      { kind: 'list', items: [name ?? { kind: 'constant', value: undefined }, ignore] },
      block,
    );
    const callSite = this.#callSite(at, block);
    const value = `${unit.constant(to === undefined ? importAttributes : importAttribute)}(r, ${this.#frame(callSite, block)}, ...${args})`;
    if (to !== undefined)
      return this.#line(`at = ${callSite}; ${variables.localOf(to)} = ${value} ?? ${variables.localOf(to)};`);
    this.#line(`at = ${callSite}; ${variables.assignAll(value)}`);
  }

  #within({ attributes: built, labels, file, body }: Within, block: Block): void {
    const variables =
      file === undefined ? block.variables : new PageVariables(this.unit, assignedIn(body), block.variables, true);
    if (variables !== block.variables) {
      for (const local of variables.declared) this.#declared.add(local);
      if (block.loop && variables.declared.length > 0) this.#line(`${variables.declared.join(' = ')} = undefined;`);
    }
    // Not through #line, so that the text before and after is still written as one.
    if (file !== undefined) this.#lines.push('if (--r.tilesLeft < 0) r.failTooManyTiles();');
    // The expression starts from the function's own tile, whatever has been inlined since.
    const attributes = (): string => this.#expression(built, { ...block, attributes: () => 's.attributes' });
    const depth = block.depth + Number(file !== undefined);
    this.#nodes(body, {
      ...block,
      variables,
      attributes,
      labels: [...block.labels, ...labels],
      depth,
      file: file ?? block.file,
    });
  }

  #call(helper: unknown, { at, outputContext, readsPage }: Call, block: Block, args: string): void {
    const callSite = this.#callSite(at, block, outputContext);
    this.#yields = true;
    this.#line(`at = ${callSite}; { const text = o; o = ''; r.append(text); }`);
    this.#line(`yield* ${this.unit.constant(helper)}(r, ${this.#frame(callSite, block, readsPage)}${args});`);
  }

  #frame(callSite: number, block: Block, readsPage = true): string {
    const { unit } = this;
    const page = readsPage ? this.#expression(host('page'), block) : 'undefined';
    return `${unit.constant(pushCall)}(s, ${unit.constant(this.callSites)}[${callSite}], ${block.attributes()}, ${block.parts}, ${page})`;
  }

  #callSite(at: Position, { labels, depth, file }: Block, outputContext?: OutputContext): number {
    return this.callSites.push({ at, outputContext, labels, depth, file }) - 1;
  }

  #expression(expression: Expression, block: Block): string {
    const { variables } = block;
    const hosts: Record<HostName, () => string> = {
      render: () => 'r',
      frame: () => 's',
      attributes: block.attributes,
      captures: () => 's.captures',
      page: () => {
        // Spelling out many variables at each call would make the code quadratic.
        if (!this.#pages.has(variables) && variables.visible.length <= 8) return `(${variables.asObject()})`;
        if (!this.#pages.has(variables)) this.#pages.set(variables, this.unit.name('g'));
        return `${this.#pages.get(variables)}()`;
      },
    };
    return this.unit.expression(
      expression,
      { local: (name, from) => variables.read(name, from), host: (name) => hosts[name]() },
      this.#declared,
    );
  }

  /** A local for one construct. Those at the same level of nesting never overlap, so they share it. */
  #local(prefix: string): string {
    const name = `${prefix}_${this.#level}`;
    this.#declared.add(name);
    return name;
  }

  #block(open: string, body: readonly Node[], block: Block, close: string): void {
    this.#line(open);
    this.#nodes(body, block);
    this.#line(close);
  }

  #line(code: string): void {
    this.#flush();
    this.#lines.push(code);
  }

  /** Text waits here until a statement comes, so that neighbouring pieces are written as one. */
  #flush(into = 'o', nextAt?: Position): void {
    if (!this.#text) return;
    const { parts } = this.#textBlock!;
    this.#lines.push(
      parts
        ? `${parts}.push(${this.unit.constant(new Authored(this.#text, nextAt))});`
        : `${into} += ${JSON.stringify(this.#text)};`,
    );
    this.#text = '';
  }
}
