// The macros of Spring's spring.ftl. They are not written in FreeMarker, so an error has the position of the call.

import { failExpression, write } from '../../../engine/plugin.js';
import type { Formats } from './formats.js';
import { Macro, missingParameter, type Body } from './macros.js';
import { formsUnsupported, type RequestContext } from './request-context.js';
import { failType, isSequence } from './values.js';

/** The macros that write a message or a URL, with their parameters. */
export const TEXT_MACROS = {
  message: ['code'],
  messageText: ['code', 'text'],
  messageArgs: ['code', 'args'],
  messageArgsText: ['code', 'args', 'text'],
  theme: ['code'],
  themeText: ['code', 'text'],
  themeArgs: ['code', 'args'],
  themeArgsText: ['code', 'args', 'text'],
  url: ['relativeUrl'],
} as const;

type TextMacro = keyof typeof TEXT_MACROS;

function isTextMacro(name: string): name is TextMacro {
  return Object.hasOwn(TEXT_MACROS, name);
}

export function springMacro({ render }: Formats, context: RequestContext, name: string): Macro {
  const params = isTextMacro(name) ? TEXT_MACROS[name] : [];
  const body: Body = (frame, _call, ...args) => {
    if (!isTextMacro(name)) throw formsUnsupported(`form macro "${name}"`);
    for (const [index, param] of params.entries())
      if (args[index] == null) failExpression(missingParameter(name, param));
    write(render, frame, textOf(context, name, args));
    return undefined;
  };
  return new Macro({ name, params, hasRest: name === 'url' || !isTextMacro(name), isFunction: false }, body);
}

function textOf(context: RequestContext, name: TextMacro, [first, ...others]: unknown[]): unknown {
  if (name === 'url') return context.getContextUrl(first, others[0]);
  const rest = others.slice(0, TEXT_MACROS[name].length - 1);
  if (name.includes('Args') && !isSequence(rest[0])) failType('a sequence of arguments', rest[0]);
  return name.startsWith('theme') ? context.getThemeMessage(first, ...rest) : context.getMessage(first, ...rest);
}
