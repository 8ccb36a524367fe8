import {
  call,
  constant,
  didYouMean,
  list,
  locate,
  TileworkError,
  variable,
  type CodeBuilder,
  type Frame,
  type Node,
  type Position,
  type Syntax,
} from '../../../engine/plugin.js';
import { deferred, readingOf } from '../parse/link.js';
import { flagOf } from '../parse/parameters.js';
import {
  fail,
  snakeCase,
  unsupported,
  type File,
  type Namespace,
  type Part,
  type Template,
  type Variant,
} from '../parse/parts.js';
import { bestLocale, DEFAULT_LOCALE } from '../parse/variants.js';
import { exchangeAt, include, newExchange } from '../runtime/include.js';
import { runBody } from '../runtime/macros.js';
import { equals } from '../runtime/operators.js';
import { settingsOf, type Formats } from './formats.js';
import { bodyNamed } from './macros.js';
import { formatNamed } from './output.js';
import {
  field,
  FORMATS,
  hashOfLibrary,
  HERE,
  raising,
  step,
  variableIn,
  variablesOf,
  WRITES,
  type Directive,
  type Scope,
  type Unit,
} from './scope.js';
import { dataOf } from './terms.js';

const OPTIONS = ['parse', 'encoding', 'ignore_missing'];

/** Where a template runs. `outer` is the scope of the `<#include>`, if there is one. */
interface Surroundings {
  readonly unit: Unit;
  readonly namespace: Namespace;
  readonly at: Position;
  readonly outer?: Scope;
}

/** The code of each of a template's variants, and the choice between them by the `locale` setting. */
export function compileTemplate({ path, variants }: Template, around: Surroundings): Syntax[] {
  const { at, unit } = around;
  const locales = [...variants.keys()];
  const compile = ([locale, variant]: [string, Variant]): Syntax[] => {
    if (variant === 'absent') return step(at, (code) => [code.run(call(noVariant, FORMATS, HERE, constant(path)))]);
    if (variant instanceof TileworkError) return raising(variant, at);
    try {
      return compileFile(variant, variants.size > 1 ? path : variant.path, around);
    } catch (error) {
      if (locale === bestLocale(locales)) throw error;
      return raising(deferred(locate(error, at)), at);
    }
  };
  const bodies = Array.from(variants, compile);
  if (bodies.length === 1) return bodies.flat();
  const chosen = unit.hidden();
  const choose = (code: CodeBuilder, ...nodes: Node[][]): Node[] => [
    code.set(chosen, call(variantIndex, FORMATS, constant(locales))),
    code.cases(
      nodes.slice(0, -1).map((body, index) => ({ test: call(equals, variable(chosen), constant(index)), body })),
      nodes.at(-1),
    ),
  ];
  return step(at, choose, ...bodies);
}

export function variantIndex({ settings }: Formats, locales: readonly string[]): number {
  return locales.indexOf(bestLocale(locales, settings.locale));
}

export function noVariant({ settings }: Formats, frame: Frame, path: string): void {
  // A bundle has code for a path that has only variants, so `ignore_missing` cannot tell beforehand.
  if (exchangeAt(frame)?.optional === path) return;
  throw new TileworkError(
    'TEMPLATE_NOT_FOUND',
    `No template ${path} for the locale "${settings.locale ?? DEFAULT_LOCALE}"`,
  );
}

/** An included file sees the variables around it, but has its own escaping, and no jump leaves it. */
function compileFile({ path, parts, header }: File, name: string, { unit, namespace, outer }: Surroundings): Syntax[] {
  const byExtension = /\.ftlh$/i.test(path) ? 'HTML' : /\.ftlx$/i.test(path) ? 'XML' : 'undefined';
  const at = { file: path, line: 1, column: 1 };
  const format = formatNamed(header.outputFormat ?? { kind: 'string', text: byExtension, at });
  const escaping = header.escapes ? format.escaping : 'off';
  const bound = new Map(outer?.bound);
  for (const [name, local] of outer?.macro?.locals ?? [])
    if (!bound.has(name)) bound.set(name, { value: variable(local) });
  const scope: Scope = {
    unit,
    namespace,
    templateName: name.slice(1),
    hoisted: [],
    bound,
    jumps: {},
    escapes: [],
    ...format,
    escaping,
  };
  const body = unit.compile(parts, scope);
  return scope.hoisted.concat(body);
}

function including(part: Part, scope: Scope): Syntax[] {
  const { terms, bindings, template, fault, at } = part;
  const options = new Map(bindings.map(({ name, value }) => [snakeCase(name), value!]));
  for (const [name, value] of options) {
    if (!OPTIONS.includes(name)) fail(`<#include> has no option "${name}"`, at, didYouMean(name, OPTIONS));
    if (name === 'encoding' ? value.kind !== 'string' : flagOf(value) === undefined)
      throw unsupported(`<#include> with a computed "${name}"`, value.at);
  }
  if (fault) return raising(fault, at);
  if (template) return compileTemplate(template, { unit: scope.unit, namespace: scope.namespace, at, outer: scope });
  const { asText, isOptional } = readingOf(part);
  if (asText) throw unsupported('<#include parse=false> with a computed path', at);
  const exchange = scope.unit.hidden();
  const args = [dataOf(terms[0]!, scope), constant(isOptional), variable(exchange)];
  return step(at, (code) => [
    code.set(exchange, call(newExchange, call(settingsOf, FORMATS), ...variablesOf(scope))),
    code.action(include, args, WRITES),
    ...(scope.namespace.id === 0
      ? [{ kind: 'assignAll', value: field(variable(exchange), 'changed'), at } as const]
      : []),
  ]);
}

/** A library runs at its first import, and what it writes is dropped. */
function importing({ text: alias, library, fault, at }: Part, { unit, namespace }: Scope): Syntax[] {
  if (fault) return raising(fault, at);
  if (!library?.template)
    throw unsupported('<#import> with a computed path', at, 'Import each library, and choose with <#if>.');
  const body = variable(
    unit.libraries.get(library) ?? compileLibrary(library.template, { unit, namespace: library, at }),
  );
  const args = [body, list([]), constant(library.template.path)];
  return step(at, (code) => [
    code.when(body, code.silent([code.action(runBody, args, WRITES)])),
    ...(namespace.rebound.has(alias) ? [code.set(variableIn(namespace, alias), hashOfLibrary(library))] : []),
  ]);
}

/** Gives the variable that holds the library's body until it has run. */
function compileLibrary(template: Template, around: Surroundings): string {
  const { unit, namespace, at } = around;
  const name = unit.hidden(true);
  // It is noted first, since libraries may import each other.
  unit.libraries.set(namespace, name);
  try {
    const once = step(at, (code) => [code.set(name, constant(undefined))]);
    unit.preamble.push(...bodyNamed(name, at, [...once, ...compileTemplate(template, around)]));
  } catch (error) {
    unit.libraries.delete(namespace);
    throw error;
  }
  return name;
}

export const FILES: Readonly<Record<string, Directive>> = { include: including, import: importing };
