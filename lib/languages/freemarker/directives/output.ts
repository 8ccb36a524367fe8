// Text, interpolations, and the directives that change how they are written.

import {
  call,
  conditional,
  constant,
  join,
  syntaxError,
  variable,
  type Expression,
  type Syntax,
} from '../../../engine/plugin.js';
import { choiceOf } from '../lower/built-in-calls.js';
import { emit, FORMATS } from '../lower/code.js';
import { testOf, valueOf } from '../lower/operands.js';
import { lowerBody, type Directives, type OutputFormat, type Scope } from '../lower/scope.js';
import { isFreeName } from '../lower/variables.js';
import { misplaced, unsupported, type Report } from '../parse/errors.js';
import type { File, Part } from '../parse/parts.js';
import { mapOperands, type Term } from '../parse/terms.js';
import { compressed } from '../runtime/compress.js';
import { autoEscaped, notEscaped } from '../runtime/escapes.js';
import { printed } from '../runtime/formats.js';

/** The entity for an apostrophe in each output format that escapes. */
const APOSTROPHES = new Map([
  ['HTML', '&#39;'],
  ['XHTML', '&#39;'],
  ['XML', '&apos;'],
]);
const UNESCAPED_FORMATS = ['undefined', 'plainText', 'JavaScript', 'JSON', 'CSS'];

/** The most terms that one `<#escape>` may put in the place of its name. Nested ones could multiply them. */
const MOST_SUBSTITUTED_TERMS = 500;

/** No output format turns off the escaping of data for its output context. */
function outputFormatNamed(outputFormat: string): OutputFormat {
  const apostrophe = APOSTROPHES.get(outputFormat);
  return { outputFormat, escaping: apostrophe ? 'auto' : 'default', apostrophe: apostrophe ?? '&#39;' };
}

function outputFormatOf({ kind, text, at }: Term, report: Report): OutputFormat {
  if (kind !== 'string') report(syntaxError('An output format must be named in quotes', at));
  else if (!APOSTROPHES.has(text) && !UNESCAPED_FORMATS.includes(text))
    report(unsupported(`output format "${text}"`, at));
  return outputFormatNamed(text);
}

function outputFormatOfExtension(path: string): OutputFormat {
  if (/\.ftlh$/i.test(path)) return outputFormatNamed('HTML');
  return outputFormatNamed(/\.ftlx$/i.test(path) ? 'XML' : 'undefined');
}

export function outputFormatOfFile({ path, header }: File, report: Report): OutputFormat {
  const format = header.outputFormat ? outputFormatOf(header.outputFormat, report) : outputFormatOfExtension(path);
  return header.escapes ? format : { ...format, escaping: 'off' };
}

/** Literals stay plain constants, which the compiler makes text of. So `${on?then('class="on"', '')}` works in a tag. */
function outputKeepingLiterals(term: Term, scope: Scope): Expression {
  const outputOf = (operand: Term): Expression => outputKeepingLiterals(operand, scope);
  if (term.kind === 'string') return constant(term.text);
  if (term.kind === 'group') return outputOf(term.args[0]);
  if (term.kind === 'join') return join(term.args.map(outputOf));
  const choice = choiceOf(term);
  if (choice) return conditional(testOf(choice.test, scope), outputOf(choice.yes), outputOf(choice.no));
  return call(printed, FORMATS, valueOf(term, scope));
}

function sizeOf({ args }: Term): number {
  let size = 1;
  for (const operand of args) size += sizeOf(operand);
  return size;
}

/** The pattern of an `<#escape name as pattern>`, with `term` in the place of the name. */
function applyEscape(term: Term, { placeholder, pattern, at }: Part<'escape'>): Term {
  let substituted = 0;
  const substitute = (each: Term): Term => {
    if (each.kind !== 'name' || each.text !== placeholder) return mapOperands(each, substitute);
    substituted += sizeOf(term);
    if (substituted > MOST_SUBSTITUTED_TERMS)
      throw syntaxError('The <#escape>s around an interpolation make it too long', at);
    return term;
  };
  return substitute(pattern);
}

function interpolatedValueOf(written: Term, scope: Scope): Expression {
  // <#escape> applies to ${…} alone.
  const term = written.kind === 'numeral' ? written : scope.escapes.reduceRight(applyEscape, written);
  if (scope.escaping === 'default') return outputKeepingLiterals(term, scope);
  const value = valueOf(term, scope);
  if (scope.escaping === 'off') return call(notEscaped, FORMATS, value);
  return call(autoEscaped, FORMATS, call(printed, FORMATS, value), constant(scope.apostrophe));
}

function lowerCompress(part: Part, scope: Scope, isSingleLine = constant(false)): Syntax[] {
  const output = scope.unit.temporary();
  return emit(
    part.at,
    (code, body) => [
      ...code.capture(output, body, false),
      ...code.write(call(compressed, variable(output), isSingleLine)),
    ],
    lowerBody(part, scope),
  );
}

/** `<@compress>`. Undefined for any other call. */
export function lowerCompressCall(part: Part<'call'>, scope: Scope): Syntax[] | undefined {
  const { name, callee, named, positional, at } = part;
  if (name !== 'compress' || !isFreeName(callee, scope)) return undefined;
  const [option, ...others] = named;
  const isUnknown = option && option.name !== 'single_line' && option.name !== 'singleLine';
  if (isUnknown || others.length > 0 || positional.length > 0)
    throw syntaxError('<@compress> takes only single_line', at);
  return lowerCompress(part, scope, option && testOf(option.value, scope));
}

function lowerEscape(part: Part<'escape'>, scope: Scope): Syntax[] {
  const escaping = scope.escaping === 'off' ? 'default' : scope.escaping;
  return lowerBody(part, { ...scope, escapes: [...scope.escapes, part], escaping });
}

function lowerNoEscape(part: Part<'noescape'>, scope: Scope): Syntax[] {
  if (scope.escapes.length === 0) throw misplaced('<#noescape> must be inside <#escape>', part.at);
  const escapes = scope.escapes.slice(0, -1);
  const escaping = escapes.length === 0 && scope.escaping !== 'auto' ? 'off' : scope.escaping;
  return lowerBody(part, { ...scope, escapes, escaping });
}

type Silent = 'comment' | 'flush' | 'trim';
type Escaping = 'escape' | 'noescape' | 'autoesc' | 'noautoesc' | 'outputformat';

export const OUTPUT: Directives<'text' | 'interpolation' | 'compress' | Silent | Escaping> = {
  text: ({ text }) => [{ kind: 'text', text }],
  interpolation: ({ value, at }, scope) => [
    { kind: 'output', value: interpolatedValueOf(value, { ...scope, isInInterpolation: true }), at },
  ],
  compress: (part, scope) => lowerCompress(part, scope),
  comment: () => [],
  flush: () => [],
  trim: () => [],
  escape: lowerEscape,
  noescape: lowerNoEscape,
  autoesc: (part, scope) => lowerBody(part, { ...scope, escaping: 'auto' }),
  noautoesc: (part, scope) => lowerBody(part, { ...scope, escaping: 'off' }),
  outputformat: (part, scope) => lowerBody(part, { ...scope, ...outputFormatOf(part.format, scope.report) }),
};
