// A term is a FreeMarker expression as it is written. What a name in it means depends on the directives around it, and
// is settled when the term is lowered.

import type { Position } from '../../../engine/plugin.js';

type None = readonly [];
type One = readonly [Term];
type Two = readonly [Term, Term];
type OneOrMore = readonly [Term, ...Term[]];

/** The operands of each kind of term. */
interface Operands {
  string: None;
  number: None;
  boolean: None;
  name: None;
  /** `.now` */
  special: None;
  /** Stands for an expression whose error has been reported. */
  broken: None;
  /** `"a ${b}"` */
  join: readonly Term[];
  /** `#{a}`. Its text is the pattern that it formats by. */
  numeral: One;
  list: readonly Term[];
  /** Keys and values, in turn. */
  hash: readonly Term[];
  /** `(a)` */
  group: One;
  /** `a -> b`. Its text is the parameter. */
  lambda: One;
  /** `a.b` and `a[b]` */
  index: Two;
  call: OneOrMore;
  /** `a?name(b)` */
  builtIn: OneOrMore;
  /** `a!` and `a!b` */
  default: OneOrMore;
  /** `a??` */
  exists: One;
  unary: One;
  binary: Two;
  range: OneOrMore;
}

export type TermKind = keyof Operands;

/** A term without what is known of its source. `text` is the literal, the name or the operator. */
export type BareTerm<Kind extends TermKind = TermKind> = {
  [Each in Kind]: { readonly kind: Each; readonly text: string; readonly args: Operands[Each] };
}[Kind];

export type Term<Kind extends TermKind = TermKind> = BareTerm<Kind> & {
  /** The start of its source, for messages. */
  readonly written: string;
  readonly depth: number;
  readonly at: Position;
};

export function brokenTerm(at: Position): Term {
  return { kind: 'broken', text: '', args: [], written: '', depth: 1, at };
}

/** The two halves of `owner.key` or `owner["key"]`. Undefined for any other term. */
export function fixedMemberOf(term: Term | undefined): { owner: Term; key: string } | undefined {
  if (term?.kind !== 'index') return undefined;
  const [owner, key] = term.args;
  return key.kind === 'string' ? { owner, key: key.text } : undefined;
}

/** The URI in `JspTaglibs["…"]`. */
export function taglibUriOf(term: Term | undefined): string | undefined {
  const member = fixedMemberOf(term);
  return member?.owner.kind === 'name' && member.owner.text === 'JspTaglibs' ? member.key : undefined;
}

export function mapOperands(term: Term, change: (operand: Term) => Term): Term {
  // `map` keeps the number of operands, which its type does not say.
  return { ...term, args: term.args.map(change) } as Term;
}

/** `upper_case` for `upperCase`. FreeMarker takes its own names in both spellings. */
export function snakeCase(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}
