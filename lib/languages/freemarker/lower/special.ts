import {
  call,
  constant,
  didYouMean,
  list,
  lookUp,
  member,
  ownValue,
  toText,
  variable,
  type Expression,
  type Frame,
  type RenderState,
} from '../../../engine/plugin.js';
import { formatLocale } from '../../../java/formats/locale.js';
import { Locale } from '../../../java/servlet/servlet.js';
import { fail, unsupported } from '../parse/parts.js';
import type { Term } from '../parse/terms.js';
import { asString, hashOf } from '../runtime/values.js';
import { TypedDate, type Formats } from './formats.js';
import { field, FORMATS, globalsOf, hashOfLibrary, HERE, read, RENDER, variablesOf, type Scope } from './scope.js';

/** The release of FreeMarker whose pages these are. */
const VERSION = '2.3.31';

const VARIABLES: Readonly<Record<string, (term: Term, scope: Scope) => Expression>> = {
  now: () => call(now),
  locale: () => call(toText, call(localeObject, FORMATS)),
  lang: () => field(call(localeObject, FORMATS), 'language'),
  locale_object: () => call(localeObject, FORMATS),
  data_model: () => variable('requestScope'),
  time_zone: () => call(zoneName, FORMATS),
  output_encoding: () => call(settingNamed, FORMATS, constant('output_encoding')),
  url_escaping_charset: () => call(settingNamed, FORMATS, constant('url_escaping_charset')),
  output_format: (_, { outputFormat }) => constant(outputFormat),
  auto_esc: (_, { escaping }) => constant(escaping === 'auto'),
  version: () => constant(VERSION),
  incompatible_improvements: () => constant('2.3.0'),
  main: (_, { unit }) => hashOfLibrary(unit.main),
  namespace: (_, { namespace }) => hashOfLibrary(namespace),
  locals: (_, { macro }) => (macro ? localsOf(macro.locals) : constant(undefined)),
  args({ at }, { macro, unit }) {
    if (!macro) fail('.args must be inside <#macro> or <#function>', at);
    return variable((macro.args ??= unit.hidden(true)));
  },
  current_template_name: (_, { templateName }) => constant(templateName),
  main_template_name: (_, { unit }) => constant(unit.main.template!.path.slice(1)),
  template_name: (_, { unit }) => constant(unit.main.template!.path.slice(1)),
  error: (_, { error }) => (error ? member(variable(error), constant('reason')) : constant(undefined)),
};

/** `.now` and its kin. */
export function special(term: Term, scope: Scope): Expression {
  const { text, at } = term;
  if (Object.hasOwn(VARIABLES, text)) return VARIABLES[text]!(term, scope);
  throw unsupported(
    `.${text}${/^(vars|globals)$/.test(text) ? ' without a name' : ''}`,
    at,
    didYouMean(text, Object.keys(VARIABLES)),
  );
}

/** `.vars[key]` and `.globals[key]`. */
export function specialEntry({ text }: Term, key: Expression, scope: Scope): Expression {
  if (text === 'vars' && key.kind === 'constant') return read(String(key.value), scope);
  return call(variableNamed, RENDER, HERE, key, ...(text === 'vars' ? variablesOf(scope) : [globalsOf(scope.unit)]));
}

export function variableNamed(render: RenderState, frame: Frame, key: unknown, ...scopes: object[]): unknown {
  const name = asString(key);
  return scopes.map((scope) => ownValue(scope, name)).findLast((value) => value != null) ?? lookUp(render, frame, name);
}

function localsOf(locals: ReadonlyMap<string, string>): Expression {
  return call(hashOfPresent, list(Array.from(locals, ([name, local]) => list([constant(name), variable(local)]))));
}

export function hashOfPresent(entries: readonly (readonly unknown[])[]): Map<string, unknown> {
  return hashOf(entries.filter(([, value]) => value != null).flat());
}

export function zoneName(formats: Formats): string {
  return formats.zoneName;
}

export function settingNamed({ settings }: Formats, name: keyof Formats['settings']): string | undefined {
  return settings[name];
}

export function now(): Date {
  return new TypedDate(Date.now(), 'datetime');
}

export function localeObject({ settings, render }: Formats): Locale {
  return new Locale(formatLocale(settings.locale ?? render.locale));
}
