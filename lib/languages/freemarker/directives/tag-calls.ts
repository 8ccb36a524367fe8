// A `<@…>` that calls a tag of a library, such as `<@tiles.insertAttribute>`.

import {
  call,
  constant,
  isPresent,
  syntaxError,
  variable,
  type Element,
  type Expression,
  type Syntax,
} from '../../../engine/plugin.js';
import { emit, emitSet } from '../lower/code.js';
import { forApplication, optionalValueOf } from '../lower/operands.js';
import { lowerBody, type Scope } from '../lower/scope.js';
import { isFreeName } from '../lower/variables.js';
import type { Part } from '../parse/parts.js';
import { fixedMemberOf, type Term } from '../parse/terms.js';

/** Undefined if the call names no tag library. */
export function lowerTagCall(part: Part<'call'>, scope: Scope): Syntax[] | undefined {
  const { callee, named, positional, loopVariables, at } = part;
  const { unit } = scope;
  const member = fixedMemberOf(callee);
  if (!member || !isFreeName(member.owner, scope) || !unit.prefixes.has(member.owner.text)) return undefined;
  const prefix = member.owner.text;
  const name = member.key;
  const written = `@${part.name}`;
  if (positional.length > 0 || loopVariables.length > 0)
    throw syntaxError(`<${written}> takes only named parameters`, at);
  const tag = unit.prefixes.tag(prefix, name, written, at);
  const lowerAttribute = (term: Term): Expression => {
    if (term.kind === 'string') return constant(term.text);
    const value = optionalValueOf(term, scope);
    return 'render' in tag ? forApplication(value) : value;
  };
  const attributes = new Map(named.map((argument) => [argument.name, lowerAttribute(argument.value)]));
  const element: Element = { kind: 'element', written, name, tag, attributes, children: lowerBody(part, scope), at };
  const isImport = prefix === 'tiles' && name === 'importAttribute' && !unit.taglibs.has(prefix);
  return isImport && !attributes.has('scope') ? importToRequest(element, scope) : [element];
}

/** Tiles' own directive, unlike its JSP tag, imports to the request, where the tiles that follow see the value. */
function importToRequest(element: Element, { unit }: Scope): Syntax[] {
  const { attributes, at } = element;
  const withAttribute = (name: string, value: string): Element => {
    return { ...element, attributes: new Map(attributes).set(name, constant(value)) };
  };
  const target = attributes.get('toName') ?? attributes.get('name');
  if (target?.kind !== 'constant' || !attributes.has('name')) return [withAttribute('scope', 'request')];
  // By way of a page variable, it stays an import that the inliner and `tilework check` can follow.
  const name = unit.temporary();
  const copyToRequest = emit(at, (code) => [
    code.when(call(isPresent, variable(name)), [code.set(String(target.value), variable(name), 'request')]),
  ]);
  return [...emitSet(at, name, constant(undefined)), withAttribute('toName', name), ...copyToRequest];
}
