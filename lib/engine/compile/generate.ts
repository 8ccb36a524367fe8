import { asPart, Authored, Mixed } from '../model/markup.js';
import type { Position } from '../model/position.js';
import { toText } from '../values/text.js';
import { call, host, record, type Expression, type HostName } from '../tree/expression.js';
import { attributeFrom } from '../render/attributes.js';
import { writerFor } from '../escape/writers/writer.js';
import { importAttribute, importAttributes, insert } from '../render/insert.js';
import { CHUNK } from '../render/state.js';
import { callSite, caught, failure, type Spot } from '../render/frame.js';
import { dropsLineBreak, type Place } from '../escape/contexts/output-context.js';
import {
  EVERY,
  type Action,
  type Each,
  type Import,
  type Insert,
  type Macro,
  type Node,
  type Output,
  type Within,
} from '../tree/node.js';
import { frameOf, pageObject, type Frame } from './block.js';
import { leastText } from './size.js';
import { Unit, type Generated } from './unit.js';
import { assignedIn, isTemporary, Variables } from './variables.js';

type Call = Pick<Action, 'at' | 'place' | 'readsPage'>;

/** Turns a template's tree into the code of a `Program`. If `captured`, it writes to its site's capture. */
export function generate(nodes: readonly Node[], file: string, captured: boolean): Generated {
  const unit = new Unit();
  const frame = frameOf(new Variables(unit, assignedIn(nodes)), file, captured);
  return unit.finish(new FunctionWriter(unit, []).write('r, s', nodes, frame));
}

/**
 * Writes one function. Before each statement that can throw, it stores an index of the position table in `at`,
 * which costs nothing in optimised code. The function becomes a generator only if it has a call that may wait.
 */
class FunctionWriter {
  readonly #lines: string[] = [];
  readonly #declared = new Set<string>(['at']);
  readonly #pages = new Map<Variables, string>();
  #text = '';
  #textFrame: Frame | undefined;
  #yields = false;
  #level = 0;

  constructor(
    private readonly unit: Unit,
    private readonly spots: Spot[],
  ) {}

  write(params: string, nodes: readonly Node[], frame: Frame, bound: readonly string[] = []): string {
    const { unit } = this;
    for (const local of frame.variables.declared) if (!bound.includes(local)) this.#declared.add(local);
    this.#nodes(nodes, frame);
    // The final text is a piece of its own, which lets `Render.take` make a flat string.
    this.#flush('end');
    const pages = [...this.#pages].map(([variables, name]) => `const ${name} = () => (${pageObject(variables)});\n`);
    return `function${this.#yields ? '*' : ''} (${params}) {
let ${[...this.#declared].join(', ')}, o = '', end = '';
${pages.join('')}try {
${this.#lines.join('\n')}
} catch (e) { throw ${unit.constant(failure)}(e, s, ${unit.constant(this.spots)}[at], 'EXPRESSION_FAILED'); }
${frame.parts ? '' : 'finally { r.append(o); r.append(end); }'}
}`;
  }

  #nodes(nodes: readonly Node[], frame: Frame): void {
    this.#level++;
    for (const node of nodes) this.#node(node, frame);
    this.#level--;
  }

  #node(node: Node, frame: Frame): void {
    const { unit } = this;
    const code = (expression: Expression): string => this.#expression(expression, frame);
    const mark = (at: Position): string => `at = ${this.#spot(at, frame)}`;
    // An inlined tile may begin with text, which is joined to what is waiting.
    if (node.kind !== 'text' && node.kind !== 'within')
      this.#flush('o', node.kind === 'if' ? node.branches[0]?.at : node.at);
    switch (node.kind) {
      case 'text':
        this.#text += node.text;
        this.#textFrame = frame;
        return;
      case 'output':
        if (frame.parts) return this.#line(`${mark(node.at)}; ${frame.parts}.push(${code(call(asPart, node.value))});`);
        return this.#line(`${mark(node.at)}; o += ${this.#written(node, frame)};`);
      case 'assign':
        if (node.name === EVERY) return this.#line(`${mark(node.at)}; ${frame.variables.assignAll(code(node.value))}`);
        return this.#line(`${mark(node.at)}; ${frame.variables.target(node.name)} = ${code(node.value)};`);
      case 'run':
        return this.#line(`${mark(node.at)}; ${code(node.value)};`);
      case 'if': {
        // A labelled block keeps a long chain of branches flat, where `else if` would nest.
        const label = unit.name('b');
        this.#line(`${label}: {`);
        for (const { test, body, at } of node.branches) {
          this.#block(`${mark(at)}; if (${code(test)}) {`, body, frame, `break ${label}; }`);
        }
        return this.#block('', node.otherwise, frame, '}');
      }
      case 'each':
        return this.#each(node, frame);
      case 'capture': {
        const parts = this.#local('p');
        const result = `${frame.variables.target(node.name)} = new ${unit.constant(Mixed)}(${parts});`;
        return this.#block(`${parts} = [];`, node.body, { ...frame, parts }, result);
      }
      case 'try': {
        const name = frame.variables.target(node.name);
        return this.#block(
          `${name} = undefined; try {`,
          node.body,
          frame,
          `} catch (e) { ${name} = ${unit.constant(caught)}(e, r); }`,
        );
      }
      case 'jump':
        return this.#line(node.to === 'return' || !frame.loop ? 'return;' : `${node.to} ${frame.loop};`);
      case 'macro':
        return this.#macro(node, frame);
      case 'action': {
        const args = node.args.length > 0 ? `, ...${code({ kind: 'list', items: node.args })}` : '';
        return this.#call(node.helper, node, frame, args);
      }
      case 'insert':
        return this.#insert(node, frame);
      case 'put': {
        const args = code({
          kind: 'list',
          items: [call(toText, node.name), call(attributeFrom, record(node.args)), node.cascade],
        });
        return this.#line(`${mark(node.at)}; ${frame.target()}.put(...${args});`);
      }
      case 'import':
        return this.#import(node, frame);
      case 'within':
        return this.#within(node, frame);
    }
  }

  /** The code of a call of a `Writer`. */
  #written({ value, place, at }: Output, frame: Frame): string {
    const args = [this.#expression(value, frame), 'r', this.unit.constant(at)];
    if (dropsLineBreak(place!) === 'sometimes') args.push('o');
    return `${this.unit.constant(writerFor(place!))}(${args.join(', ')})`;
  }

  #each({ items, item, index, body, at }: Each, frame: Frame): void {
    const { variables, parts } = frame;
    const [label, all, i] = [this.unit.name('b'), this.unit.name('a'), this.unit.name('i')];
    const spot = this.#spot(at, frame);
    const rest = `r.expect((${all}.length - ${i}) * ${leastText(body)});`;
    const guard = parts
      ? `if (${parts}.length * 16 > r.environment.limits.pageSize) r.overflow();`
      : `if (o.length > ${CHUNK}) { at = ${spot}; const text = o; o = ''; r.append(text); ${rest} }`;
    const head = `at = ${spot}; ${label}: for (let ${all} = ${this.#expression(items, frame)}, ${i} = 0; ${i} < ${all}.length; ${i}++) {
${guard} ${variables.target(item)} = ${all}.at(${i}); ${index === undefined ? '' : `${variables.target(index)} = ${i};`}`;
    this.#block(head, body, { ...frame, loop: label }, '}');
  }

  #macro({ name, params, locals, body }: Macro, frame: Frame): void {
    const temporaries = assignedIn(body).filter(isTemporary);
    const variables = new Variables(this.unit, [...params, ...locals, ...temporaries], frame.variables);
    const bound = [...new Set(params)].map((param) => variables.target(param)!);
    const tile = (): string => 's.tile';
    const inner: Frame = { ...frame, variables, tile, target: tile, parts: 's.parts', loop: undefined };
    const code = new FunctionWriter(this.unit, this.spots).write(['s', ...bound].join(', '), body, inner, bound);
    this.#line(`${frame.variables.target(name)} = ${code};`);
  }

  #insert(node: Insert, frame: Frame): void {
    const [args, inner] = [this.#local('a'), this.#local('c')];
    // As in JSP, a tag's attributes are evaluated before its body.
    this.#line(`at = ${this.#spot(node.at, frame)}; ${args} = ${this.#expression(record(node.args), frame)};`);
    this.#line(`${inner} = ${frame.tile()}.child();`);
    const target = (): string => inner;
    this.#nodes(node.body, { ...frame, target, tile: node.readsOuter ? frame.tile : target });
    this.#call(insert, node, frame, `, '${node.what}', ${inner}, ${args}`);
  }

  #import({ name, to, ignore, at }: Import, frame: Frame): void {
    const { unit } = this;
    const { variables } = frame;
    const args = this.#expression(
      { kind: 'list', items: [name ?? { kind: 'constant', value: undefined }, ignore] },
      frame,
    );
    const spot = this.#spot(at, frame);
    const value = `${unit.constant(to === undefined ? importAttributes : importAttribute)}(r, ${this.#site(spot, frame)}, ...${args})`;
    if (to !== undefined)
      return this.#line(`at = ${spot}; ${variables.target(to)} = ${value} ?? ${variables.target(to)};`);
    this.#line(`at = ${spot}; ${variables.assignAll(value)}`);
  }

  #within({ tile: built, labels, file, body }: Within, frame: Frame): void {
    const variables =
      file === undefined ? frame.variables : new Variables(this.unit, assignedIn(body), frame.variables, true);
    if (variables !== frame.variables) {
      for (const local of variables.declared) this.#declared.add(local);
      if (frame.loop && variables.declared.length > 0) this.#line(`${variables.declared.join(' = ')} = undefined;`);
    }
    // Not through #line, so that the text before and after is still written as one.
    if (file !== undefined) this.#lines.push('if (--r.tilesLeft < 0) r.tooManyTiles();');
    // The expression starts from the function's own tile, whatever has been inlined since.
    const tile = (): string => this.#expression(built, { ...frame, tile: () => 's.tile' });
    const depth = frame.depth + Number(file !== undefined);
    this.#nodes(body, {
      ...frame,
      variables,
      tile,
      labels: [...frame.labels, ...labels],
      depth,
      file: file ?? frame.file,
    });
  }

  #call(helper: unknown, { at, place, readsPage }: Call, frame: Frame, args: string): void {
    const spot = this.#spot(at, frame, place);
    this.#yields = true;
    this.#line(`at = ${spot}; { const text = o; o = ''; r.append(text); }`);
    this.#line(`yield* ${this.unit.constant(helper)}(r, ${this.#site(spot, frame, readsPage)}${args});`);
  }

  #site(spot: number, frame: Frame, readsPage = true): string {
    const { unit } = this;
    const page = readsPage ? this.#expression(host('page'), frame) : 'undefined';
    return `${unit.constant(callSite)}(s, ${unit.constant(this.spots)}[${spot}], ${frame.tile()}, ${frame.parts}, ${page})`;
  }

  #spot(at: Position, { labels, depth, file }: Frame, place?: Place): number {
    return this.spots.push({ at, place, labels, depth, file }) - 1;
  }

  #expression(expression: Expression, frame: Frame): string {
    const { variables } = frame;
    const hosts: Record<HostName, () => string> = {
      render: () => 'r',
      tile: frame.tile,
      captures: () => 's.captures',
      page: () => {
        // Spelling out many variables at each call would make the code quadratic.
        if (!this.#pages.has(variables) && variables.visible.length <= 8) return `(${pageObject(variables)})`;
        if (!this.#pages.has(variables)) this.#pages.set(variables, this.unit.name('g'));
        return `${this.#pages.get(variables)}()`;
      },
    };
    return this.unit.expression(
      expression,
      { local: (name) => variables.read(name), host: (name) => hosts[name]() },
      this.#declared,
    );
  }

  /** A local for one construct. Those at the same level of nesting never overlap, so they share it. */
  #local(prefix: string): string {
    const name = `${prefix}_${this.#level}`;
    this.#declared.add(name);
    return name;
  }

  #block(open: string, body: readonly Node[], frame: Frame, close: string): void {
    this.#line(open);
    this.#nodes(body, frame);
    this.#line(close);
  }

  #line(code: string): void {
    this.#flush();
    this.#lines.push(code);
  }

  /** Text waits here until a statement comes, so that neighbouring pieces are written as one. */
  #flush(into = 'o', nextAt?: Position): void {
    if (!this.#text) return;
    const { parts } = this.#textFrame!;
    this.#lines.push(
      parts
        ? `${parts}.push(${this.unit.constant(new Authored(this.#text, nextAt))});`
        : `${into} += ${JSON.stringify(this.#text)};`,
    );
    this.#text = '';
  }
}
