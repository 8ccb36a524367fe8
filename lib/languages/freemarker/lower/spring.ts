import { call, constant, fail, locate, write, type Expression, type Syntax } from '../../../engine/plugin.js';
import type { Part } from '../parse/parts.js';
import { FORM_MACROS, SPRING_MACROS } from '../parse/spring.js';
import { Macro, missingParameter, type Body } from '../runtime/macros.js';
import { isSequence, mistyped } from '../runtime/values.js';
import type { Formats } from './formats.js';
import { formsUnsupported, type RequestContext } from './request-context.js';
import { FORMATS, raising, REQUEST_CONTEXT, step, variableIn, type Directive } from './scope.js';

// The macros of Spring's spring.ftl. They are not written in FreeMarker, so an error is placed where one is called.

type Name = keyof typeof SPRING_MACROS;

const writesText = (name: string): name is Name => Object.hasOwn(SPRING_MACROS, name);

export function springMacro({ render }: Formats, context: RequestContext, name: string): Macro {
  const params = writesText(name) ? SPRING_MACROS[name] : [];
  const body: Body = (frame, _call, ...args) => {
    if (!writesText(name)) throw formsUnsupported(`form macro "${name}"`);
    for (const [index, param] of params.entries()) if (args[index] == null) fail(missingParameter(name, param));
    write(render, frame, textOf(context, name, args));
    return undefined;
  };
  return new Macro({ name, params, open: name === 'url' || !writesText(name), isFunction: false }, body);
}

function textOf(context: RequestContext, name: Name, [first, ...others]: unknown[]): unknown {
  if (name === 'url') return context.getContextUrl(first, others[0]);
  const rest = others.slice(0, SPRING_MACROS[name].length - 1);
  if (name.includes('Args') && !isSequence(rest[0])) mistyped('a sequence of arguments', rest[0]);
  return name.startsWith('theme') ? context.getThemeMessage(first, ...rest) : context.getMessage(first, ...rest);
}

export function springMacroNamed(name: string): Expression {
  return call(springMacro, FORMATS, REQUEST_CONTEXT, constant(name));
}

export const springDefinition: Directive = ({ text: name, at }, { namespace }) =>
  step(at, (code) => [code.set(variableIn(namespace, name), springMacroNamed(name))]);

/** The code for a call of a form macro, which `tilework check` can report. Undefined for any other name. */
export function formMacroCall(name: string, { at }: Part): Syntax[] | undefined {
  return FORM_MACROS.includes(name) ? raising(locate(formsUnsupported(`form macro "${name}"`), at), at) : undefined;
}
