// Where FreeMarker's variables are kept, and the order in which a name is looked for.

import {
  ambient,
  call,
  conditional,
  constant,
  isPresent,
  list,
  record,
  variable,
  type Expression,
} from '../../../engine/plugin.js';
import { isImplicit } from '../../../java/servlet/implicit.js';
import type { Namespace } from '../parse/parts.js';
import { fixedMemberOf, type Term } from '../parse/terms.js';
import { requestContextOf } from '../runtime/request-context.js';
import { hashOf } from '../runtime/values.js';
import { FORMATS, SHARED } from './code.js';
import type { Scope, Unit } from './scope.js';

export const REQUEST_CONTEXT = call(requestContextOf, FORMATS, variable('pageContext'));

/** The names that FreeMarker's servlet and Spring's view add to the model. */
const SERVLET_VARIABLES = new Map([
  ['Request', variable('requestScope')],
  ['Session', variable('sessionScope')],
  ['Application', variable('applicationScope')],
  ['RequestParameters', variable('param')],
  ['springMacroRequestContext', REQUEST_CONTEXT],
]);

export function isMain({ id }: Namespace): boolean {
  return id === 0;
}

/** Where a namespace keeps a variable. The main one's are page variables, so tags and attributes see them. */
export function variableIn(namespace: Namespace, name: string): string {
  if (!isMain(namespace)) return `${SHARED}${namespace.id}:${name}`;
  // A name in quotes may begin as the compiler's hidden variables do.
  return name.startsWith('#') ? ` ${name}` : name;
}

export function globalVariable(name: string): string {
  return `${SHARED}global:${name}`;
}

export function readIn(namespace: Namespace, name: string): Expression {
  return variable(variableIn(namespace, name), 'page');
}

/** The library that a term names, such as `layout` or `layout.forms`. `.main` and `.namespace` count too. */
export function libraryOf(term: Term, scope: Scope): Namespace | undefined {
  const member = fixedMemberOf(term);
  if (member) return libraryOf(member.owner, scope)?.imports.get(member.key);
  const { kind, text } = term;
  if (kind === 'special' && text === 'main') return scope.unit.main;
  if (kind === 'special' && text === 'namespace') return scope.namespace;
  return kind === 'name' ? importNamed(text, scope) : undefined;
}

function importNamed(name: string, scope: Scope): Namespace | undefined {
  if (isLocal(name, scope)) return undefined;
  const { namespace, unit } = scope;
  return namespace.imports.get(name) ?? (namespace.names.has(name) ? undefined : unit.main.imports.get(name));
}

function isLocal(name: string, { bound, macro }: Scope): boolean {
  return bound.has(name) || macro?.locals.has(name) === true;
}

/** Whether a term is a name to which the template has given no meaning of its own. */
export function isFreeName(term: Term, scope: Scope): boolean {
  const { kind, text } = term;
  if (kind !== 'name' || isLocal(text, scope) || libraryOf(term, scope)) return false;
  return !scope.namespace.names.has(text) && !scope.unit.globals.has(text);
}

/** A library's variables as they are now. */
export function hashOfLibrary(library: Namespace): Expression {
  return call(hashOf, list([...library.names].flatMap((name) => [constant(name), readIn(library, name)])));
}

/** A variable that is null gives way to the next of its name: a loop's, a macro's, the namespace's, a global, the model's. */
export function readVariable(name: string, scope: Scope): Expression {
  const { unit, namespace, bound, macro } = scope;
  const library = importNamed(name, scope);
  if (library) return hashOfLibrary(library);
  const local = macro?.locals.get(name);
  const isGlobal = unit.globals.has(name);
  // The compiler's own way to read a name is the quickest, but it knows EL's implicit objects and the hidden variables.
  const compilerKnowsIt = isImplicit(name) || name === 'pageScope' || name.startsWith('#');
  const readsDirectly = isMain(namespace) && !isGlobal && !compilerKnowsIt;
  const candidates = [
    bound.get(name)?.value,
    local && variable(local),
    !readsDirectly && readIn(namespace, name),
    !isMain(namespace) && namespace.hasTagVariables && readIn(unit.main, name),
    isGlobal && variable(globalVariable(name)),
    variable(name, readsDirectly ? undefined : 'scopes'),
    SERVLET_VARIABLES.get(name),
  ].filter((candidate) => typeof candidate === 'object');
  return candidates.reduceRight((rest, first) => conditional(call(isPresent, first), first, rest));
}

export function globalsOf(unit: Unit): Expression {
  return record(Object.fromEntries([...unit.globals].map((name) => [name, variable(globalVariable(name))])));
}

/** Records of all the variables in sight, outermost first. */
export function visibleVariables(scope: Scope): Expression[] {
  const { namespace, macro, bound, unit } = scope;
  const names = [
    ...(isMain(namespace) ? [] : namespace.names),
    ...unit.main.imports.keys(),
    ...namespace.imports.keys(),
    ...(macro?.locals.keys() ?? []),
    ...bound.keys(),
  ];
  const own = record(Object.fromEntries(names.map((name) => [name, readVariable(name, scope)])));
  return isMain(namespace) ? [globalsOf(unit), ambient('page'), own] : [globalsOf(unit), own];
}
