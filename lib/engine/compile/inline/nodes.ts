// The nodes that inlined code is made of.

import { isInName, type OutputContext } from '../../escape/contexts/output-context.js';
import { segmentsAtCompileTime } from '../../escape/writers/segments.js';
import { writerFor } from '../../escape/writers/writer.js';
import { asPart, Authored, leavesOf, mixed } from '../../model/markup.js';
import type { Position } from '../../model/position.js';
import { permits } from '../../render/roles.js';
import { ambient, call, constant, variable, type Expression } from '../../tree/expression.js';
import { someNode, type Insert, type Node } from '../../tree/node.js';
import type { StaticScope } from './static-scope.js';

export function when(test: Expression, body: readonly Node[], otherwise: readonly Node[], at: Position): Node {
  return { kind: 'if', branches: [{ test, body, at }], otherwise };
}

export function forRoles(roles: readonly string[] | undefined, body: Node[], at: Position): Node[] {
  return roles ? [when(call(permits, ambient('render'), constant(roles)), body, [], at)] : body;
}

/** Runs `body` with the attributes of `scope`. */
export function withAttributes(scope: StaticScope, body: Node[]): Node {
  return { kind: 'within', attributes: scope.code, labels: [], body };
}

/** Captures what `body` writes in the variable `name`, and then writes that where the insert stands. */
export function throughCapture(body: Node[], name: string, { outputContext, at }: Insert): Node[] {
  return [
    { kind: 'capture', name, body, at },
    { kind: 'output', value: variable(name), outputContext, at },
  ];
}

/** If `body` fails, nothing of it is written, and the page goes on. */
export function hidingFailure(body: Node[], name: string, insert: Insert): Node[] {
  const mayFail = someNode(body, ({ kind }) => kind !== 'text' && kind !== 'within');
  if (!mayFail) return body;
  const writesOnce = body.length === 1 && body[0]?.kind === 'output';
  return [{ kind: 'try', name, body: writesOnce ? body : throughCapture(body, name, insert), at: insert.at }];
}

/** Writes a value. All that its author wrote is escaped now, and data at run time, where a blocked value is reported. */
export function writeValue(value: Expression, outputContext: OutputContext | undefined, at: Position): Node[] {
  const atRunTime: Node[] = [{ kind: 'output', value, outputContext, at }];
  if (!outputContext) return atRunTime;
  if (value.kind === 'constant' && leavesOf(value.value).every((leaf) => leaf instanceof Authored)) {
    return [{ kind: 'text', text: writerFor(outputContext)(value.value) }];
  }
  return writeParts(value, outputContext, at) ?? atRunTime;
}

/** For a value such as `Hi ${name}!`: its text, and an output for each piece of data. */
function writeParts(value: Expression, outputContext: OutputContext, at: Position): Node[] | undefined {
  if (value.kind !== 'call' || value.callee !== mixed) return undefined;
  const parts = value.args;
  const isData = (part: Expression): boolean => part.kind === 'call' && part.callee === asPart;
  if (!parts.every((part) => authoredIn(part) || isData(part))) return undefined;
  const plan = segmentsAtCompileTime(outputContext, parts.map(authoredIn));
  // The contexts after a name depend on what that name turns out to be.
  if (!plan || plan.some((piece) => typeof piece !== 'string' && isInName(piece))) return undefined;
  const data = parts.filter(isData);
  return plan.map((piece): Node => {
    if (typeof piece === 'string') return { kind: 'text', text: piece };
    return { kind: 'output', value: data.shift() ?? constant(undefined), outputContext: piece, at };
  });
}

function authoredIn(part: Expression): Authored | undefined {
  return part.kind === 'constant' && part.value instanceof Authored ? part.value : undefined;
}
