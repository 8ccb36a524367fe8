// Lowers `.now`, `.locale` and the other special variables.

import { call, constant, didYouMean, list, toText, variable, type Expression } from '../../../engine/plugin.js';
import { misplaced, unsupported } from '../parse/errors.js';
import type { Term } from '../parse/terms.js';
import {
  hashOfPresent,
  localeObject,
  now,
  settingNamed,
  variableNamed,
  zoneName,
} from '../runtime/special-variables.js';
import { field, FORMATS, FRAME, RENDER } from './code.js';
import type { MacroScope, Scope } from './scope.js';
import { globalsOf, hashOfLibrary, readVariable, visibleVariables } from './variables.js';

/** The release of FreeMarker whose behaviour this follows. */
const VERSION = '2.3.31';

const SPECIAL_VARIABLES: Readonly<Record<string, (scope: Scope, term: Term) => Expression>> = {
  now: () => call(now),
  locale: () => call(toText, call(localeObject, FORMATS)),
  lang: () => field(call(localeObject, FORMATS), 'language'),
  locale_object: () => call(localeObject, FORMATS),
  data_model: () => variable('requestScope'),
  time_zone: () => call(zoneName, FORMATS),
  output_encoding: () => call(settingNamed, FORMATS, constant('output_encoding')),
  url_escaping_charset: () => call(settingNamed, FORMATS, constant('url_escaping_charset')),
  output_format: ({ outputFormat }) => constant(outputFormat),
  auto_esc: ({ escaping }) => constant(escaping === 'auto'),
  version: () => constant(VERSION),
  incompatible_improvements: () => constant('2.3.0'),
  main: ({ unit }) => hashOfLibrary(unit.main),
  namespace: ({ namespace }) => hashOfLibrary(namespace),
  locals: ({ macro }) => (macro ? localsOf(macro) : constant(undefined)),
  args({ macro, unit }, { at }) {
    if (!macro) throw misplaced('.args must be inside <#macro> or <#function>', at);
    macro.args ??= unit.sharedTemporary();
    return variable(macro.args);
  },
  current_template_name: ({ templateName }) => constant(templateName),
  main_template_name: ({ unit }) => constant(unit.template.path.slice(1)),
  template_name: ({ unit }) => constant(unit.template.path.slice(1)),
  error: ({ error }) => (error ? field(variable(error), 'reason') : constant(undefined)),
};

export function lowerSpecialVariable(term: Term, scope: Scope): Expression {
  const { text, at } = term;
  const lower = Object.hasOwn(SPECIAL_VARIABLES, text) && SPECIAL_VARIABLES[text];
  if (lower) return lower(scope, term);
  const what = isVariableHash(term) ? `.${text} without a name` : `.${text}`;
  throw unsupported(what, at, didYouMean(text, Object.keys(SPECIAL_VARIABLES)));
}

/** `.vars` and `.globals`, which can only be indexed. */
export function isVariableHash({ kind, text }: Term): boolean {
  return kind === 'special' && (text === 'vars' || text === 'globals');
}

export function lowerVariableHashEntry({ text }: Term, key: Expression, scope: Scope): Expression {
  if (text === 'globals') return call(variableNamed, RENDER, FRAME, key, globalsOf(scope.unit));
  if (key.kind === 'constant') return readVariable(String(key.value), scope);
  return call(variableNamed, RENDER, FRAME, key, ...visibleVariables(scope));
}

function localsOf({ locals }: MacroScope): Expression {
  return call(hashOfPresent, list(Array.from(locals, ([name, local]) => list([constant(name), variable(local)]))));
}
