// Lowers `<t:slot>`, which inserts an attribute, and `t:fragment`, which makes content into one.

import { call, constant, join, variable, type Expression, type Node, type Position } from '../../../engine/plugin.js';
import { toBeConverted } from '../javascript/translate.js';
import { plainText, type Element, type Part } from '../parse/syntax.js';
import { printable, propText } from '../runtime/values.js';
import { lowerInterpolation } from './expressions.js';
import { assign, when } from './nodes.js';
import { lowerPolicy } from './policy.js';
import { putOf } from './props.js';
import { importOf, type Scope } from './scope.js';

/** The code for a name, and what must run before it is read. */
interface NameCode {
  readonly before: Node[];
  readonly name: Expression;
}

/** `content` is shown if there is nothing to insert. */
export function lowerSlot(element: Element, scope: Scope, content: readonly Node[]): Node[] {
  const at = scope.source.at(element.start);
  const { before, name, isFilled } = slotNamedBy(element, scope);
  const policy = lowerPolicy(element, scope);
  const insert: Node = {
    kind: 'insert',
    what: 'slot',
    args: { name, print: constant(printable), ...policy.args },
    body: [],
    at,
  };
  return [...before, when(isFilled, [...policy.before, insert], at, content)];
}

export function lowerFragment(parts: readonly Part[], content: readonly Node[], scope: Scope, at: Position): Node[] {
  const section = scope.lowering.newSection(content, at);
  const { before, name } = nameCode(parts, scope, at);
  const body = [section, putOf(name, { value: variable(section.name) }, at)];
  return [...before, { kind: 'insert', what: 'fragment', args: { name }, body, readsOuter: true, at }];
}

export function slotNamedBy({ attributes, start }: Element, scope: Scope): NameCode & { isFilled: Expression } {
  const { lowering, source } = scope;
  const at = source.at(start);
  const parts = attributes.find(({ name }) => name === 'name')?.value ?? [{ kind: 'text', text: 'body' }];
  const text = plainText(parts);
  if (text !== undefined) {
    lowering.facts.slots.add(text);
    return { before: [], name: constant(text), isFilled: lowering.attribute('presence', text, at) };
  }
  lowering.facts.takesAny = true;
  const { before, name } = nameCode(parts, scope, at);
  const isFilled = lowering.newVariable();
  return { before: [...before, importOf('presence', name, isFilled, at)], name, isFilled: variable(isFilled) };
}

function nameCode(parts: readonly Part[], scope: Scope, at: Position): NameCode {
  const text = plainText(parts);
  if (text !== undefined) return { before: [], name: constant(text.trim()) };
  const name = scope.lowering.newVariable();
  const pieces = parts.map((part) =>
    part.kind === 'text' ? constant(part.text) : call(propText, toBeConverted(lowerInterpolation(part, scope))),
  );
  return { before: [assign(name, join(pieces), at)], name: variable(name) };
}
