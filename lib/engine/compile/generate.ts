// Turns a tree into JavaScript. The generated code has these fixed names:
//
//   r     the RenderState                 o     text that is not yet appended to the page
//   s     the Frame                       end   the text after the last statement
//   k     the constants (see unit.ts)     at    the index of the running statement's CallSite

import { attributeFrom } from '../compose/arguments.js';
import { dropsLineBreak } from '../escape/contexts/output-context.js';
import { writerFor } from '../escape/writers/writer.js';
import { asPart, Mixed } from '../model/markup.js';
import { importAttribute, importAttributes, importPresence, importProp } from '../render/attributes.js';
import { catchError } from '../render/errors.js';
import { insert } from '../render/execute.js';
import { pushCall } from '../render/frames.js';
import { CHUNK_LENGTH } from '../render/page-buffer.js';
import { assignedIn } from '../tree/assigned.js';
import { ambient, call, constant, list, record, variable, type Helper } from '../tree/expression.js';
import type { Action, Each, If, Import, Insert, Macro, Node, Output, Put, Within } from '../tree/node.js';
import { toText } from '../values/text.js';
import { ownAttributes, topBlock, type Block } from './block.js';
import { FunctionBuilder } from './function-builder.js';
import { sectionCode } from './sections.js';
import { leastTextIn } from './size.js';
import { Unit, type Generated, type ImplicitVariables } from './unit.js';
import { PageVariables } from './variables.js';

/** Against the limit `pageSize`, each part of a capture counts as this many characters. */
const SIZE_OF_PART = 16;

/** Moves `o` to the page. It is emptied first, or the function's `finally` would append it again after a failure. */
const APPEND = "const text = o; o = ''; r.buffer.append(text);";

type RuntimeCall = Pick<Action, 'at' | 'outputContext' | 'readsPage'>;

/** The code of a `Program`. If it `isCaptured`, it writes to its frame's capture, and needs no output contexts. */
export function generate(
  nodes: readonly Node[],
  file: string,
  isCaptured: boolean,
  implicitVariables: ImplicitVariables,
): Generated {
  const unit = new Unit(implicitVariables);
  const block = topBlock(new PageVariables(unit, assignedIn(nodes)), file, isCaptured);
  return unit.finish(new StatementWriter(unit).function(['r', 's'], nodes, block));
}

function importerFor({ as, to }: Import): Helper {
  if (as) return as === 'prop' ? importProp : importPresence;
  return to === undefined ? importAttributes : importAttribute;
}

/** Writes the statements of one function. */
class StatementWriter {
  readonly #code: FunctionBuilder;

  constructor(private readonly unit: Unit) {
    this.#code = new FunctionBuilder(unit);
  }

  function(params: readonly string[], nodes: readonly Node[], block: Block): string {
    this.#code.declare(block.variables.declared.filter((local) => !params.includes(local)));
    this.#nodes(nodes, block);
    return this.#code.finish(params, block);
  }

  #nodes(nodes: readonly Node[], block: Block): void {
    this.#code.nested(() => {
      for (const node of nodes) this.#node(node, block);
    });
  }

  #node(node: Node, block: Block): void {
    const code = this.#code;
    const { variables } = block;
    if (node.kind === 'text') return code.text(node.text, block);
    // An inlined tile may begin with text, which is joined to the text before it.
    if (node.kind === 'within') return this.#within(node, block);
    code.flushText(node.kind === 'if' ? node.branches[0]?.at : node.at);

    switch (node.kind) {
      case 'output':
        return this.#output(node, block);
      case 'assign':
        return code.statement(node.at, block, `${variables.localOf(node.name)} = ${code.of(node.value, block)};`);
      case 'assignAll':
        return code.statement(node.at, block, variables.assignAll(code.of(node.value, block)));
      case 'run':
        return code.statement(node.at, block, `${code.of(node.value, block)};`);
      case 'if':
        return this.#if(node, block);
      case 'each':
        return this.#each(node, block);
      case 'capture': {
        const parts = code.local('p');
        code.line(`${parts} = [];`);
        this.#nodes(node.body, { ...block, parts });
        return code.line(`${variables.localOf(node.name)} = new ${this.unit.constant(Mixed)}(${parts});`);
      }
      case 'section': {
        const value = sectionCode(node, block.file, ambient('attributes'), variable);
        return code.statement(node.at, block, `${variables.localOf(node.name)} = ${code.of(value, block)};`);
      }
      case 'try': {
        const error = variables.localOf(node.name);
        code.line(`${error} = undefined; try {`);
        this.#nodes(node.body, block);
        return code.line(`} catch (e) { ${error} = ${this.unit.constant(catchError)}(e, r); }`);
      }
      case 'jump':
        return code.line(node.to === 'return' || !block.loop ? 'return;' : `${node.to} ${block.loop};`);
      case 'macro':
        return this.#macro(node, block);
      case 'action': {
        const args = node.args.length > 0 ? [`...${code.of(list(node.args), block)}`] : [];
        return this.#callRuntime(node.helper, node, block, args);
      }
      case 'insert':
        return this.#insert(node, block);
      case 'put':
        return this.#put(node, block);
      case 'import':
        return this.#import(node, block);
    }
  }

  #output({ value, outputContext, at }: Output, block: Block): void {
    const code = this.#code;
    if (block.parts) return code.statement(at, block, `${block.parts}.push(${code.of(call(asPart, value), block)});`);
    if (!outputContext) throw new TypeError('An output outside a capture has no output context');
    const args = [code.of(value, block), 'r', this.unit.constant(at)];
    if (dropsLineBreak(outputContext) === 'sometimes') args.push('o');
    code.statement(at, block, `o += ${this.unit.constant(writerFor(outputContext))}(${args.join(', ')});`);
  }

  /** A labelled block keeps a long chain of branches flat, where `else if` would nest. */
  #if({ branches, otherwise }: If, block: Block): void {
    const code = this.#code;
    const label = this.unit.name('b');
    code.line(`${label}: {`);
    for (const { test, body, at } of branches) {
      code.statement(at, block, `if (${code.of(test, block)}) {`);
      this.#nodes(body, block);
      code.line(`break ${label}; }`);
    }
    this.#nodes(otherwise, block);
    code.line('}');
  }

  #each({ items, item, index, body, at }: Each, block: Block): void {
    const code = this.#code;
    const { variables, parts } = block;
    const label = this.unit.name('b');
    const all = this.unit.name('a');
    const i = this.unit.name('i');
    const head = `for (let ${all} = ${code.of(items, block)}, ${i} = 0; ${i} < ${all}.length; ${i}++)`;
    const callSite = code.callSite(at, block);
    code.line(`at = ${callSite}; ${label}: ${head} {`);

    // A loop that would make too large a page is refused as soon as that is certain.
    if (parts) {
      code.line(`if (${parts}.length * ${SIZE_OF_PART} > r.environment.limits.pageSize) r.buffer.failTooLarge();`);
    } else {
      const requireRoom = `r.buffer.requireRoom((${all}.length - ${i}) * ${leastTextIn(body)});`;
      code.line(`if (o.length > ${CHUNK_LENGTH}) { at = ${callSite}; ${APPEND} ${requireRoom} }`);
    }
    code.line(`${variables.localOf(item)} = ${all}.at(${i});`);
    if (index !== undefined) code.line(`${variables.localOf(index)} = ${i};`);
    this.#nodes(body, { ...block, loop: label });
    code.line('}');
  }

  #macro({ name, params, locals, body }: Macro, block: Block): void {
    const own = { names: new Set([...params, ...locals]), hasComputedNames: false };
    const variables = new PageVariables(this.unit, own, block.variables);
    const paramLocals = [...new Set(params)].flatMap((param) => variables.localOf(param) ?? []);
    const inner = {
      ...block,
      variables,
      attributes: ownAttributes,
      target: ownAttributes,
      parts: 's.parts',
      loop: undefined,
    };
    const source = new StatementWriter(this.unit).function(['s', ...paramLocals], body, inner);
    this.#code.line(`${block.variables.localOf(name)} = ${source};`);
  }

  #insert(node: Insert, block: Block): void {
    const code = this.#code;
    const args = code.local('a');
    const inner = code.local('c');
    // A tag's attributes are evaluated before its body.
    code.statement(node.at, block, `${args} = ${code.of(record(node.args), block)};`);
    code.line(`${inner} = ${block.attributes()}.child();`);
    const target = (): string => inner;
    this.#nodes(node.body, { ...block, target, attributes: node.readsOuter ? block.attributes : target });
    this.#callRuntime(insert, node, block, [`'${node.what}'`, inner, args]);
  }

  #put({ name, args, cascade, at }: Put, block: Block): void {
    const all = this.#code.of(list([call(toText, name), call(attributeFrom, record(args)), cascade]), block);
    this.#code.statement(at, block, `${block.target()}.put(...${all});`);
  }

  #import(node: Import, block: Block): void {
    const { name = constant(undefined), to, ignore, as, at } = node;
    const { variables } = block;
    const helper = this.unit.constant(importerFor(node));
    const callSite = this.#code.callSite(at, block);
    const value = `${helper}(r, ${this.#frameFor(callSite, block)}, ...${this.#code.of(list([name, ignore]), block)})`;
    const local = to === undefined ? undefined : variables.localOf(to);
    // In Tiles, an attribute that is absent leaves the variable as it was.
    const otherwise = as ? '' : ` ?? ${local}`;
    const assignment = local === undefined ? variables.assignAll(value) : `${local} = ${value}${otherwise};`;
    this.#code.line(`at = ${callSite}; ${assignment}`);
  }

  #within(node: Within, block: Block): void {
    const code = this.#code;
    // The expression starts from the function's own scope, whatever has been inlined since.
    const attributes = (): string => code.of(node.attributes, { ...block, attributes: ownAttributes });
    const inner = { ...block, attributes, labels: [...block.labels, ...node.labels] };
    if (node.file === undefined) return this.#nodes(node.body, inner);

    const variables = new PageVariables(this.unit, assignedIn(node.body), block.variables, true);
    code.declare(variables.declared);
    // Each round of a loop runs the template afresh.
    if (block.loop && variables.declared.length > 0) code.line(`${variables.declared.join(' = ')} = undefined;`);
    code.lineBeforeText('if (--r.tilesLeft < 0) r.failTooManyTiles();');
    this.#nodes(node.body, { ...inner, variables, depth: block.depth + 1, file: node.file });
  }

  /** Calls `helper(r, frame, ...args)`, which may write and may wait. */
  #callRuntime(helper: unknown, node: RuntimeCall, block: Block, args: readonly string[]): void {
    const callSite = this.#code.callSite(node.at, block, node.outputContext);
    const frame = this.#frameFor(callSite, block, node.readsPage);
    this.#code.line(`at = ${callSite}; { ${APPEND} }`);
    this.#code.yieldTo(`${this.unit.constant(helper)}(${['r', frame, ...args].join(', ')})`);
  }

  #frameFor(callSite: number, block: Block, readsPage = true): string {
    const callSites = this.unit.constant(this.unit.callSites);
    const page = readsPage ? this.#code.of(ambient('page'), block) : 'undefined';
    return `${this.unit.constant(pushCall)}(s, ${callSites}[${callSite}], ${block.attributes()}, ${block.parts}, ${page})`;
  }
}
