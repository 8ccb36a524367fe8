// Lowers a template's JavaScript, in the scope where it stands.

import type { AnyNode, CallExpression, Pattern } from 'acorn';
import {
  ambient,
  call,
  constant,
  didYouMean,
  list,
  record,
  SKIPPED_VALUE,
  TileworkError,
  variable,
  type Expression,
  type Node,
} from '../../../engine/plugin.js';
import type { Named } from '../facts.js';
import { namesIn, stringOf, type Script } from '../javascript/nodes.js';
import { translate, translatePattern, type FreeName, type ResolveName } from '../javascript/translate.js';
import type { Interpolation } from '../parse/syntax.js';
import { allSlots } from '../runtime/props.js';
import { printable, scriptValue } from '../runtime/values.js';
import { noteDoubtsAbout } from './doubts.js';
import { freeName, ownOr, SUGGESTED_FUNCTIONS, usedAs } from './free-names.js';
import { assign, code, output } from './nodes.js';
import type { Scope } from './scope.js';

/** Makes of a value what is written for it. */
export type Print = (value: unknown) => unknown;

const HINTS = new Map([
  ['props', 'Name the props in <script t:setup>: const { title } = props.'],
  ['model', 'Write the name alone, as in ${title}.'],
  ['children', "Write <t:slot/> for a component's children."],
  ['param', "That is JSP's. Write request.params."],
  ['html', 'Write the tags in the template itself, with t:if and t:for.'],
]);

/** The value of a directive. */
export function lowerScript(script: Script, scope: Scope): Expression {
  return translate(script, (free) => resolveName(free, scope));
}

/** The value of a `t:let`. A function in it may outlive its round of a loop, so it gets its own copy of each local. */
export function lowerConstant(script: Script, scope: Scope): Expression {
  const copies = new Map<string, Expression>();
  const value = translate(script, (free) => {
    const local = free.isDeferred ? scope.find(free.name) : undefined;
    if (local === undefined) return resolveName(free, scope);
    const copy = `${free.name}$0`;
    copies.set(copy, variable(local));
    return usedAs(free.use, { kind: 'code', pieces: [copy], args: [] }, free.name);
  });
  if (copies.size === 0) return value;
  const pieces = [`(([${[...copies.keys()].join(', ')}]) => `, ')(', ')'];
  return { kind: 'code', pieces, args: [value, list([...copies.values()])] };
}

/** The value of a `${…}`. `isPrinted` is true if it goes to the page as it is. */
export function lowerInterpolation({ script, place }: Interpolation, scope: Scope, isPrinted = false): Expression {
  if (script instanceof TileworkError) return SKIPPED_VALUE;
  noteDoubtsAbout(script, place, scope);
  return translate(script, (free) => {
    if (script.node.type === 'Identifier') return resolveName({ ...free, use: { kind: 'alone' } }, scope);
    const isWholeCall = free.use.kind === 'callee' && free.use.call === script.node;
    return resolveName(free, scope, isPrinted && place === 'text' && isWholeCall);
  });
}

/** What is written for a `${…}`: JSON in a script's code, and otherwise what `print` makes of it. */
export function printed({ place }: Interpolation, value: Expression, print: Print = printable): Expression {
  return call(place === 'code' ? scriptValue : print, value);
}

export function lowerOutput(part: Interpolation, scope: Scope, print?: Print): Node {
  return output(printed(part, lowerInterpolation(part, scope, true), print), scope.source.at(part.start));
}

/** Declares the variables of a pattern in `scope`, and takes them out of `value`. */
export function bindPattern(
  pattern: Script<Pattern>,
  value: Expression,
  scope: Scope,
  resolve: ResolveName = (free) => resolveName(free, scope),
): Node[] {
  const { node, offset } = pattern;
  const at = scope.source.at(offset + node.start);
  if (node.type === 'Identifier') return [assign(scope.declare(node.name), value, at)];
  const values = scope.lowering.newVariable();
  const taken = assign(values, translatePattern(pattern, value, resolve), at);
  const each = (name: string, index: number): Node =>
    assign(scope.declare(name), code`${variable(values)}[${constant(index)}]`, at);
  return [taken, ...namesIn(node).map(each)];
}

export function resolveName(free: FreeName, scope: Scope, isPrintedCall = false): Expression {
  const { name, use } = free;
  const local = scope.find(name);
  if (local !== undefined) return usedAs(use, variable(local), name);
  if (name === 'slots') return usedAs(use, ownOr(name, slotsFor(free, scope)), name);
  const { freeNames } = scope.lowering.facts;
  if (!freeNames.has(name)) freeNames.set(name, scope.source.at(free.offset));
  if (name === 't' && use.kind === 'callee' && use.call)
    scope.lowering.facts.messageKeys.push(...messageKeysOf(use.call, free, scope));

  const hint = (): string | undefined =>
    HINTS.get(name) ?? didYouMean(name, [...scope.names(), ...(use.kind === 'callee' ? SUGGESTED_FUNCTIONS : [])]);
  return freeName(free, { libraries: scope.source.context.libraries, isPrintedCall, hint });
}

/** Where only one slot is asked about, only that one is worked out. */
function slotsFor({ use, offset }: FreeName, { lowering, source }: Scope): Expression {
  if (use.kind !== 'object' || use.key === undefined) {
    lowering.facts.takesAny = true;
    return call(allSlots, ambient('render'), ambient('attributes'));
  }
  lowering.facts.testedSlots.add(use.key);
  return record({ [use.key]: lowering.attribute('presence', use.key, source.at(offset)) });
}

function messageKeysOf(
  { arguments: [first], start }: CallExpression,
  { offset }: FreeName,
  { source }: Scope,
): Named[] {
  const keysIn = (node: AnyNode | undefined): Named[] => {
    if (node?.type === 'ConditionalExpression') return [...keysIn(node.consequent), ...keysIn(node.alternate)];
    const name = node && stringOf(node);
    return node && name !== undefined ? [{ name, at: source.at(offset - start + node.start) }] : [];
  };
  return keysIn(first);
}
