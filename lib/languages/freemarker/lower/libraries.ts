import {
  call,
  constant,
  isPresent,
  variable,
  type Element,
  type Expression,
  type Syntax,
} from '../../../engine/plugin.js';
import { fail, type Part } from '../parse/parts.js';
import { isSpringMacro } from '../parse/spring.js';
import type { Term } from '../parse/terms.js';
import { orElse } from '../runtime/values.js';
import { compress } from './output.js';
import { isLocal, libraryOf, step, type Scope } from './scope.js';
import { formMacroCall, springMacroNamed } from './spring.js';
import { forApplication, maybe, testOf, thunk, valueOf } from './terms.js';

/** The code of a `<@…>` that calls no macro: `<@compress>`, or a tag such as `<@tiles.insertAttribute>`. */
export function builtInCall(part: Part, scope: Scope): Syntax[] | undefined {
  const callee = part.terms[0]!;
  if (part.text === 'compress' && isFree(callee, scope)) return compression(part, scope);
  const [prefix, key] = callee.kind === 'index' ? callee.args : [];
  const refused =
    prefix && key?.kind === 'string' && libraryOf(prefix, scope)?.isSpring && formMacroCall(key.text, part);
  if (refused) return refused;
  const isTag = prefix && key!.kind === 'string' && isFree(prefix, scope) && scope.unit.prefixes.has(prefix.text);
  return isTag ? libraryTag(part, prefix.text, key!.text, scope) : undefined;
}

/** What `<@…>` calls. Many applications have spring.ftl imported for them, so a `spring` that is missing is that. */
export function calleeOf(callee: Term, scope: Scope): Expression {
  const [prefix, key] = callee.kind === 'index' ? callee.args : [];
  const isSpring =
    prefix?.text === 'spring' && isFree(prefix, scope) && key?.kind === 'string' && isSpringMacro(key.text);
  return isSpring
    ? call(orElse, maybe(callee, scope, true), thunk(springMacroNamed(key.text)))
    : valueOf(callee, scope);
}

/** Whether it is a name to which the template has given no meaning of its own. */
function isFree(term: Term, scope: Scope): boolean {
  const { kind, text } = term;
  if (kind !== 'name' || isLocal(text, scope) || libraryOf(term, scope)) return false;
  return !scope.namespace.names.has(text) && !scope.unit.globals.has(text);
}

function compression(part: Part, scope: Scope): Syntax[] {
  const [option, ...others] = part.bindings;
  if (others[0] || part.terms[1] || (option && !/^single(_l|L)ine$/.test(option.name)))
    fail('<@compress> takes only single_line', part.at);
  return compress(part, scope, option && testOf(option.value!, scope));
}

function libraryTag(part: Part, prefix: string, name: string, scope: Scope): Syntax[] {
  const { terms, bindings, names, children, at } = part;
  const { unit } = scope;
  const written = `@${part.text}`;
  if (terms.length > 1 || names.length > 0) fail(`<${written}> takes only named parameters`, at);
  const tag = unit.prefixes.tag(prefix, name, written, at);
  const valueFor = (term: Term): Expression => {
    if (term.kind === 'string') return constant(term.text);
    return 'render' in tag ? forApplication(maybe(term, scope)) : maybe(term, scope);
  };
  const element: Element = {
    kind: 'element',
    written,
    name,
    tag,
    attributes: new Map(bindings.map((binding) => [binding.name, valueFor(binding.value!)])),
    children: unit.compile(children, scope),
    at,
  };
  const isImport = prefix === 'tiles' && name === 'importAttribute' && !unit.taglibs.has(prefix);
  return isImport && !element.attributes.has('scope') ? importToRequest(element, scope) : [element];
}

/** Tiles' own directive, unlike its JSP tag, imports to the request, where the tiles that follow see the value. */
function importToRequest(element: Element, { unit }: Scope): Syntax[] {
  const withAttribute = (name: string, value: string): Element => {
    return { ...element, attributes: new Map(element.attributes).set(name, constant(value)) };
  };
  const target = element.attributes.get('toName') ?? element.attributes.get('name');
  if (target?.kind !== 'constant' || !element.attributes.has('name')) return [withAttribute('scope', 'request')];
  // By way of a variable it stays an import that the inliner and the checker can follow.
  const name = unit.hidden();
  return [
    ...step(element.at, (code) => [code.set(name, constant(undefined))]),
    withAttribute('toName', name),
    ...step(element.at, (code) => [
      code.when(call(isPresent, variable(name)), [code.set(String(target.value), variable(name), 'request')]),
    ]),
  ];
}
