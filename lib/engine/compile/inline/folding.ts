import { TileworkError } from '../../model/errors.js';
import { asPart, Authored, leavesOf, Markup, mixed } from '../../model/markup.js';
import type { Position } from '../../model/position.js';
import { call, constant, host, variable, type Expression, type Fields } from '../../tree/expression.js';
import { attributeFrom } from '../../render/attributes.js';
import { planMarkup, writerFor } from '../../escape/writers/writer.js';
import { permits } from '../../render/state.js';
import { isInName, type OutputContext } from '../../escape/contexts/output-context.js';
import { walk, type Insert, type Node } from '../../tree/node.js';
import { knownText } from '../../compose/outline.js';
import type { Known, StaticScope } from './static-scope.js';

// The inliner's small steps. Each gives its result, or declines.

/** Thrown to leave an insert as a call. Whatever is wrong with it, the runtime reports if the page gets there. */
export const DECLINE = new TileworkError('UNSUPPORTED', 'Not known at compile time');

export function decline(): never {
  throw DECLINE;
}

export function attempt<T>(run: () => T): T | undefined {
  try {
    return run();
  } catch (error) {
    if (error instanceof TileworkError) return undefined;
    throw error;
  }
}

export function text(expression: Expression | undefined): string {
  return knownText(expression) ?? decline();
}

export function flag(expression: Expression = constant(false)): boolean {
  return expression.kind === 'constant' ? expression.value === true : decline();
}

/** The attribute that an insert's `defaultValue` makes, if it has one. */
export function defaultOf({
  defaultValue: value,
  defaultValueType: type,
  defaultValueRole: role,
}: Fields): Known | undefined {
  if (!value) return undefined;
  if (value.kind !== 'constant' || value.value == null) throw DECLINE;
  return attributeFrom({ value: value.value, type: type && text(type), role: role && text(role) });
}

export function when(test: Expression, body: readonly Node[], otherwise: readonly Node[], at: Position): Node {
  return { kind: 'if', branches: [{ test, body, at }], otherwise };
}

export function forRoles(roles: readonly string[] | undefined, body: Node[], at: Position): Node[] {
  return roles ? [when(call(permits, host('render'), constant(roles)), body, [], at)] : body;
}

export function within(tile: StaticScope, labels: string[], file: string | undefined, body: Node[]): Node {
  return { kind: 'within', tile: tile.code, labels, file, body };
}

/** Collects what `body` writes in the variable `name`, and then lands it at the insert's place. */
export function captured(body: Node[], name: string, { outputContext, at }: Insert): Node[] {
  return [
    { kind: 'capture', name, body, at },
    { kind: 'output', value: variable(name), outputContext, at },
  ];
}

/** If `body` fails, nothing of it is written. */
export function wholeOrNothing(body: Node[], name: string, insert: Insert): Node[] {
  let fallible = false;
  walk(body, ({ kind }) => (fallible ||= kind !== 'text' && kind !== 'within'));
  if (!fallible) return body;
  const atomic = body.length === 1 && body[0]!.kind === 'output';
  return [{ kind: 'try', name, body: atomic ? body : captured(body, name, insert), at: insert.at }];
}

/** Writes a value, with all that its author wrote escaped in advance. */
export function writeValue(value: Expression, outputContext: OutputContext | undefined, at: Position): Node[] {
  if (outputContext && value.kind === 'constant' && holdsNoData(value.value))
    return [{ kind: 'text', text: writerFor(outputContext)(value.value) }];
  return (outputContext && planParts(value, outputContext, at)) ?? [{ kind: 'output', value, outputContext, at }];
}

/** Data is left to run time, where it can be reported if it is blocked. */
function holdsNoData(value: unknown): boolean {
  return leavesOf(value).every((leaf) => leaf instanceof Markup);
}

function planParts(value: Expression, outputContext: OutputContext, at: Position): Node[] | undefined {
  if (value.kind !== 'call' || value.callee !== mixed) return undefined;
  const authored = (part: Expression): Authored | undefined =>
    part.kind === 'constant' && part.value instanceof Authored ? part.value : undefined;
  const values = value.args.filter((part) => !authored(part));
  if (!values.every((part) => part.kind === 'call' && part.callee === asPart)) return undefined;
  const plan = planMarkup(outputContext, value.args.map(authored));
  // The places after a name depend on what it turns out to be.
  if (plan?.some((step) => typeof step !== 'string' && isInName(step))) return undefined;
  let next = 0;
  return plan?.map((step) =>
    typeof step === 'string'
      ? { kind: 'text', text: step }
      : { kind: 'output', value: values[next++]!, outputContext: step, at },
  );
}
