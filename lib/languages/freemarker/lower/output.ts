import { call, conditional, constant, join, variable, type Expression, type Syntax } from '../../../engine/plugin.js';
import { fail, unsupported, type Part } from '../parse/parts.js';
import type { Term } from '../parse/terms.js';
import { isChoice } from './built-in-terms.js';
import { compressed } from './compress.js';
import { autoEscaped, notEscaped } from './escapes.js';
import { printed } from './formats.js';
import { FORMATS, step, type Directive, type Scope } from './scope.js';
import { testOf, valueOf } from './terms.js';

/** The entity for an apostrophe in each output format that escapes. */
const APOSTROPHES = new Map([
  ['HTML', '&#39;'],
  ['XHTML', '&#39;'],
  ['XML', '&apos;'],
]);
const UNESCAPED_FORMATS = ['undefined', 'plainText', 'JavaScript', 'JSON', 'CSS'];

/** An output format never turns off the escaping of data for its place. */
export function formatNamed({
  kind,
  text,
  at,
}: Pick<Term, 'kind' | 'text' | 'at'>): Pick<Scope, 'escaping' | 'outputFormat' | 'apostrophe'> {
  if (kind !== 'string') fail('An output format must be named in quotes', at);
  if (!APOSTROPHES.has(text) && !UNESCAPED_FORMATS.includes(text)) throw unsupported(`output format "${text}"`, at);
  return {
    escaping: APOSTROPHES.has(text) ? 'auto' : 'default',
    outputFormat: text,
    apostrophe: APOSTROPHES.get(text) ?? '&#39;',
  };
}

/** Literals stay plain constants, which the compiler makes text of. So `${on?then('class="on"', '')}` works in a tag. */
function written(term: Term, scope: Scope): Expression {
  const [test, yes, no] = term.args as [Term, Term, Term];
  if (term.kind === 'string') return constant(term.text);
  if (term.kind === 'group') return written(test, scope);
  if (term.kind === 'join') return join(term.args.map((part) => written(part, scope)));
  if (isChoice(term)) return conditional(testOf(test, scope), written(yes, scope), written(no, scope));
  return call(printed, FORMATS, valueOf(term, scope));
}

/** Puts a term in the place of the name in an `<#escape name as …>`. */
function substituted(term: Term, { text: name, terms: [pattern], at }: Part): Term {
  let size = 0;
  const sizeOf = ({ args }: Term): number => args.reduce((sum, arg) => sum + sizeOf(arg), 1);
  const replace = (each: Term): Term => {
    if (each.kind !== 'name' || each.text !== name) return { ...each, args: each.args.map(replace) };
    if ((size += sizeOf(term)) > 500) fail('The <#escape>s around an interpolation make it too long', at);
    return term;
  };
  return replace(pattern!);
}

function interpolation({ terms, at }: Part, scope: Scope): Syntax[] {
  const given = terms[0]!;
  // <#escape> applies to ${…} alone.
  const term = given.kind === 'numeral' ? given : scope.escapes.reduceRight(substituted, given);
  if (scope.escaping === 'off') return [{ kind: 'output', value: call(notEscaped, FORMATS, valueOf(term, scope)), at }];
  if (scope.escaping !== 'auto') return [{ kind: 'output', value: written(term, scope), at }];
  const text = call(printed, FORMATS, valueOf(term, scope));
  return [{ kind: 'output', value: call(autoEscaped, FORMATS, text, constant(scope.apostrophe)), at }];
}

export function compress({ children, at }: Part, scope: Scope, singleLine = constant(false)): Syntax[] {
  const name = scope.unit.hidden();
  return step(
    at,
    (code, body) => [...code.capture(name, body, false), ...code.write(call(compressed, variable(name), singleLine))],
    scope.unit.compile(children, scope),
  );
}

const within =
  (change: (part: Part, scope: Scope) => Partial<Scope>): Directive =>
  (part, scope) =>
    scope.unit.compile(part.children, { ...scope, ...change(part, scope) });

export const OUTPUT: Readonly<Record<string, Directive>> = {
  text: ({ text }) => [{ kind: 'text', text }],
  $: interpolation,
  comment: () => [],
  flush: () => [],
  compress: (part, scope) => compress(part, scope),
  escape: within((part, { escapes, escaping }) => ({
    escapes: [...escapes, part],
    escaping: escaping === 'off' ? 'default' : escaping,
  })),
  noescape: within(({ at }, { escapes, escaping }) => {
    if (escapes.length === 0) fail('<#noescape> must be inside <#escape>', at);
    return { escapes: escapes.slice(0, -1), escaping: escapes.length === 1 && escaping !== 'auto' ? 'off' : escaping };
  }),
  autoesc: within(() => ({ escaping: 'auto' })),
  noautoesc: within(() => ({ escaping: 'off' })),
  outputformat: within(({ terms }) => formatNamed(terms[0]!)),
};
