// `<#include>` and `<#import>`. A file with a fixed path is compiled into the template that names it.

import {
  call,
  constant,
  list,
  TileworkError,
  variable,
  type CodeBuilder,
  type Node,
  type Position,
  type Syntax,
} from '../../../engine/plugin.js';
import { emit, emitBody, emitError, emitSet, field, FORMATS, FRAME, WRITES } from '../lower/code.js';
import { dataOf } from '../lower/operands.js';
import type { Directives, Scope } from '../lower/scope.js';
import { hashOfLibrary, isMain, variableIn, visibleVariables } from '../lower/variables.js';
import { recoverable, throwError, unsupported } from '../parse/errors.js';
import type { File, Part, Template, Variant } from '../parse/parts.js';
import { bestLocale } from '../parse/variants.js';
import { settingsOf } from '../runtime/formats.js';
import { include, newExchange } from '../runtime/include.js';
import { failWithoutVariant, variantIndex } from '../runtime/locale-variants.js';
import { runBody } from '../runtime/macros.js';
import { equals } from '../runtime/operators.js';
import { outputFormatOfFile } from './output.js';

/** Where a template runs. */
interface Surroundings extends Pick<Scope, 'unit' | 'namespace' | 'report'> {
  readonly at: Position;
  /** The scope of the `<#include>`, if there is one. */
  readonly outer?: Scope;
}

/** The code of each of a template's variants, and the choice between them by the `locale` setting. */
export function lowerTemplate({ path, variants }: Template, around: Surroundings): Syntax[] {
  const { at, unit } = around;
  const locales = [...variants.keys()];
  const lowerVariant = ([locale, variant]: [string, Variant]): Syntax[] => {
    if (variant === 'absent')
      return emit(at, (code) => [code.run(call(failWithoutVariant, FORMATS, FRAME, constant(path)))]);
    if (variant instanceof TileworkError) return emitError(at, variant);
    const name = variants.size > 1 ? path : variant.path;
    if (locale === bestLocale(locales)) return lowerFile(variant, name, around);
    // An error in the file of another locale waits until a page sets that locale.
    try {
      return lowerFile(variant, name, { ...around, report: throwError });
    } catch (error) {
      return emitError(at, recoverable(error, at));
    }
  };
  const bodies = Array.from(variants, lowerVariant);
  if (bodies.length === 1) return bodies.flat();
  const chosen = unit.temporary();
  const choose = (code: CodeBuilder, ...nodes: Node[][]): Node[] => {
    const localised = nodes
      .slice(0, -1)
      .map((body, index) => ({ test: call(equals, variable(chosen), constant(index)), body }));
    return [code.set(chosen, call(variantIndex, FORMATS, constant(locales))), code.cases(localised, nodes.at(-1))];
  };
  return emit(at, choose, ...bodies);
}

/** An included file sees the variables around it, but has its own escaping, and no jump leaves it. */
function lowerFile(file: File, name: string, { unit, namespace, report, outer }: Surroundings): Syntax[] {
  const bound = new Map(outer?.bound);
  for (const [local, hidden] of outer?.macro?.locals ?? [])
    if (!bound.has(local)) bound.set(local, { value: variable(hidden) });
  const scope: Scope = {
    unit,
    namespace,
    report,
    templateName: name.slice(1),
    hoisted: [],
    bound,
    jumps: {},
    escapes: [],
    isInBrokenTag: outer?.isInBrokenTag,
    ...outputFormatOfFile(file, report),
  };
  const body = unit.lowerParts(file.parts, scope);
  return scope.hoisted.concat(body);
}

function lowerInclude(part: Part<'include'>, scope: Scope): Syntax[] {
  const { options, template, error, at } = part;
  const { unit, namespace, report } = scope;
  if (options.error) throw options.error;
  if (error) return emitError(at, error);
  return template
    ? lowerTemplate(template, { unit, namespace, report, at, outer: scope })
    : includeAtRunTime(part, scope);
}

/** For a computed path, and for a file that includes itself. */
function includeAtRunTime({ path, options, at }: Part<'include'>, scope: Scope): Syntax[] {
  if (options.asText) throw unsupported('<#include parse=false> with a computed path', at);
  const exchange = scope.unit.temporary();
  const args = [dataOf(path, scope), constant(options.isOptional), variable(exchange)];
  const takeChanges: Node = { kind: 'assignAll', value: field(variable(exchange), 'changed'), at };
  return emit(at, (code) => [
    code.set(exchange, call(newExchange, call(settingsOf, FORMATS), ...visibleVariables(scope))),
    code.action(include, args, WRITES),
    ...(isMain(scope.namespace) ? [takeChanges] : []),
  ]);
}

/** A library runs at its first import, and what it writes is dropped. */
function lowerImport({ alias, library, error, at }: Part<'import'>, { unit, namespace, report }: Scope): Syntax[] {
  if (error) return emitError(at, error);
  if (!library?.template)
    throw unsupported('<#import> with a computed path', at, 'Import each library, and choose with <#if>.');
  const name = unit.libraries.get(library) ?? lowerLibrary(library.template, { unit, namespace: library, report, at });
  const args = [variable(name), list([]), constant(library.template.path)];
  return emit(at, (code) => [
    code.when(variable(name), code.silent([code.action(runBody, args, WRITES)])),
    ...(namespace.rebound.has(alias) ? [code.set(variableIn(namespace, alias), hashOfLibrary(library))] : []),
  ]);
}

/** Gives the variable that holds the library's body until it has run. */
function lowerLibrary(template: Template, around: Surroundings): string {
  const { unit, namespace, at } = around;
  const name = unit.sharedTemporary();
  // It is noted first, since libraries may import each other.
  unit.libraries.set(namespace, name);
  try {
    const runOnlyOnce = emitSet(at, name, constant(undefined));
    unit.preamble.push(...emitBody(at, name, [...runOnlyOnce, ...lowerTemplate(template, around)]));
  } catch (error) {
    unit.libraries.delete(namespace);
    throw error;
  }
  return name;
}

export const INCLUDES: Directives<'include' | 'import'> = { include: lowerInclude, import: lowerImport };
