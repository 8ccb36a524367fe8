import {
  call,
  conditional,
  constant,
  host,
  isPresent,
  list,
  member,
  record,
  variable,
  type CodeBuilder,
  type Element,
  type Expression,
  type Jump,
  type Node,
  type Position,
  type Prefixes,
  type Syntax,
  type TileworkError,
} from '../../../engine/plugin.js';
import { isImplicit } from '../../../java/servlet/implicit.js';
import type { Linked, Namespace, Part } from '../parse/parts.js';
import type { Term } from '../parse/terms.js';
import { raise } from '../runtime/include.js';
import { hashOf } from '../runtime/values.js';
import { requestContextOf } from './request-context.js';

/** What the whole of one template shares, with its includes and imports. */
export interface Unit extends Linked {
  readonly prefixes: Prefixes;
  /** The code that makes the macros and the libraries. It runs first. */
  readonly preamble: Syntax[];
  /** The variable that holds the body of each library. */
  readonly libraries: Map<Namespace, string>;
  /** A new variable, of which each call of a macro has its own unless it is `shared`. */
  hidden(shared?: boolean): string;
  compile(parts: readonly Part[], scope: Scope): Syntax[];
}

/** The variables of a `<#list>`. */
export interface Loop {
  readonly items: string;
  readonly index: string;
}

/** What the directives around a part make of it. */
export interface Scope {
  readonly unit: Unit;
  readonly namespace: Namespace;
  /** The path by which the file was asked for, without its first slash. */
  readonly templateName: string;
  /** Names the macros of the file, before anything else in it runs. */
  readonly hoisted: Syntax[];
  /** Loop variables, and the parameters of lambdas. */
  readonly bound: ReadonlyMap<string, { readonly value: Expression; readonly loop?: Loop }>;
  readonly macro?: {
    readonly call: string;
    readonly locals: ReadonlyMap<string, string>;
    readonly isFunction: boolean;
    /** The variable for `.args`, once the body has asked for that. */
    args?: string;
  };
  /** The nearest list, if its items are being visited or are yet to be. */
  readonly loop?: Loop | undefined;
  readonly listing?: Loop | undefined;
  /** The jumps that can be made from here. */
  readonly jumps: Partial<Record<Jump['to'], boolean | undefined>>;
  /** The `<#escape>`s, outermost first. */
  readonly escapes: readonly Part[];
  /** `auto` under an output format, and `off` where the author has turned escaping off. */
  readonly escaping: 'auto' | 'off' | 'default';
  readonly outputFormat: string;
  readonly apostrophe: string;
  /** The variable with the error of the `<#attempt>` that is being recovered from. */
  readonly error?: string | undefined;
}

export type Directive = (part: Part, scope: Scope) => Syntax[];

export const WRITES = { writes: true, readsPage: false };
export const RENDER = host('render');
export const HERE = host('frame');

/** Starts the name of a hidden variable that macros share with their template. Any other hidden one is each call's own. */
export const SHARED = '#:';
export const FORMATS_NAME = `${SHARED}formats`;
export const FORMATS = variable(FORMATS_NAME);

export const REQUEST_CONTEXT = call(requestContextOf, FORMATS, variable('pageContext'));

/** The names that FreeMarker's servlet and Spring's view add to the model. */
const ADDED = new Map([
  ['Request', variable('requestScope')],
  ['Session', variable('sessionScope')],
  ['Application', variable('applicationScope')],
  ['RequestParameters', variable('param')],
  ['springMacroRequestContext', REQUEST_CONTEXT],
]);

/** Code for a directive. Library tags in its `bodies` can still find the tags around it. */
export function step(
  at: Position,
  build: (code: CodeBuilder, ...bodies: Node[][]) => readonly Node[],
  ...bodies: Syntax[][]
): Syntax[] {
  const element = (tag: Element['tag'], children: Syntax[]): Element => {
    return { kind: 'element', written: '#', name: '#', tag, attributes: new Map(), children, at };
  };
  const sections = bodies.map((body) => element({ compile: () => [] }, body));
  return [element({ compile: (tag, code) => build(code, ...tag.children.map((child) => child.body())) }, sections)];
}

/** Fails the page if it gets here. `tilework check` reports it. */
export function raising(fault: TileworkError, at: Position): Syntax[] {
  return step(at, (code) => [code.run(call(raise, constant(fault)))]);
}

/** Where a namespace keeps a variable. The main one's are page variables, so tags and attributes see them. */
export function variableIn({ id }: Namespace, name: string): string {
  if (id > 0) return `${SHARED}${id}:${name}`;
  return name.startsWith('#') ? ` ${name}` : name;
}

export const globalVariable = (name: string): string => `${SHARED}global:${name}`;

export function readIn(namespace: Namespace, name: string): Expression {
  return variable(variableIn(namespace, name), 'page');
}

/** The library that a term names, such as `layout` or `layout.forms`. `.main` and `.namespace` count too. */
export function libraryOf(term: Term, scope: Scope): Namespace | undefined {
  const { kind, text, args } = term;
  if (kind === 'index' && args[1]!.kind === 'string') return libraryOf(args[0]!, scope)?.imports.get(args[1]!.text);
  if (kind === 'special' && text === 'main') return scope.unit.main;
  if (kind === 'special' && text === 'namespace') return scope.namespace;
  return kind === 'name' ? importNamed(text, scope) : undefined;
}

function importNamed(name: string, scope: Scope): Namespace | undefined {
  if (isLocal(name, scope)) return undefined;
  const { namespace, unit } = scope;
  return namespace.imports.get(name) ?? (namespace.names.has(name) ? undefined : unit.main.imports.get(name));
}

export function isLocal(name: string, { bound, macro }: Scope): boolean {
  return bound.has(name) || macro?.locals.has(name) === true;
}

/** A library's variables as they are now. */
export function hashOfLibrary(library: Namespace): Expression {
  return call(hashOf, list([...library.names].flatMap((name) => [constant(name), readIn(library, name)])));
}

/** A variable that is null gives way to the next of its name: a loop's, a macro's, the namespace's, a global, the model's. */
export function read(name: string, scope: Scope): Expression {
  const { unit, namespace, bound, macro } = scope;
  const library = importNamed(name, scope);
  if (library) return hashOfLibrary(library);
  const local = macro?.locals.get(name);
  const isGlobal = unit.globals.has(name);
  // The compiler's own way to read a name is the quickest, but it knows EL's implicit objects.
  const isOrdinary = !(namespace.id > 0 || isGlobal || isImplicit(name) || /^(#|pageScope$)/.test(name));
  const candidates = [
    bound.get(name)?.value,
    local && variable(local),
    !isOrdinary && readIn(namespace, name),
    namespace.id > 0 && namespace.hasTagVariables && readIn(unit.main, name),
    isGlobal && variable(globalVariable(name)),
    variable(name, isOrdinary ? undefined : 'scopes'),
    ADDED.get(name),
  ].filter((candidate) => typeof candidate === 'object');
  return candidates.reduceRight((rest, first) => conditional(call(isPresent, first), first, rest));
}

export function globalsOf(unit: Unit): Expression {
  return record(Object.fromEntries([...unit.globals].map((name) => [name, variable(globalVariable(name))])));
}

/** Records of all variables in sight, outermost first. */
export function variablesOf(scope: Scope): Expression[] {
  const { namespace, macro, bound, unit } = scope;
  const names = [
    ...(namespace.id > 0 ? namespace.names : []),
    ...[unit.main, namespace].flatMap(({ imports }) => [...imports.keys()]),
    ...(macro?.locals.keys() ?? []),
    ...bound.keys(),
  ];
  const own = record(Object.fromEntries(names.map((name) => [name, read(name, scope)])));
  return [globalsOf(unit), ...(namespace.id > 0 ? [] : [host('page')]), own];
}

export const field = (object: Expression, key: string | number): Expression => member(object, constant(key));
