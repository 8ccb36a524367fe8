import {
  call,
  conditional,
  constant,
  didYouMean,
  fail as failNow,
  list,
  variable,
  type Expression,
} from '../../../engine/plugin.js';
import { fail, unsupported } from '../parse/parts.js';
import type { Term } from '../parse/terms.js';
import { apply, equals, hasNext } from '../runtime/operators.js';
import { EMPTY, exists, hasContent, orElse } from '../runtime/values.js';
import type { BuiltIns } from './built-in.js';
import { SCALARS } from './scalars.js';
import { FORMATS, HERE, RENDER, type Scope } from './scope.js';
import { SEARCHES } from './search.js';
import { SEQUENCES, WITH_LAMBDA } from './sequences.js';
import { STRINGS } from './strings.js';
import { guarded, maybe, numberIn, testOf, thunk, valueOf } from './terms.js';

const TABLE: BuiltIns = { ...STRINGS, ...SEARCHES, ...SEQUENCES, ...WITH_LAMBDA, ...SCALARS };

/** The built-ins of a loop variable. */
export const OF_LOOPS: Readonly<
  Record<string, (items: { length: number }, index: number, args: unknown[]) => unknown>
> = {
  index: (_, index) => index,
  counter: (_, index) => index + 1,
  has_next: hasNext,
  is_first: (_, index) => index === 0,
  is_last: (items, index) => !hasNext(items, index),
  is_odd_item: (_, index) => index % 2 === 0,
  is_even_item: (_, index) => index % 2 === 1,
  item_parity: (_, index) => (index % 2 ? 'even' : 'odd'),
  item_parity_cap: (_, index) => (index % 2 ? 'Even' : 'Odd'),
  item_cycle: (_, index, values) => values[index % values.length],
};

type Form = readonly [least: number, most: number, compile: (scope: Scope, value: Term, ...args: Term[]) => Expression];

/** Those that do not evaluate all their operands, or allow a missing one. */
const FORMS: Readonly<Record<string, Form>> = {
  has_content: [0, 0, (scope, value) => call(hasContent, guarded(value, scope))],
  exists: [0, 0, (scope, value) => call(exists, guarded(value, scope))],
  if_exists: [0, 0, (scope, value) => call(orElse, guarded(value, scope), thunk(constant(EMPTY)))],
  default: [
    1,
    20,
    (scope, value, ...args) =>
      args.reduce((sofar, arg) => call(orElse, sofar, thunk(maybe(arg, scope))), guarded(value, scope)),
  ],
  then: [2, 2, (scope, test, yes, no) => conditional(testOf(test, scope), valueOf(yes, scope), valueOf(no, scope))],
  switch: [
    2,
    1000,
    (scope, value, ...args) => call(choose, valueOf(value, scope), list(args.map((arg) => thunk(valueOf(arg, scope))))),
  ],
};

export function choose(value: unknown, args: readonly (() => unknown)[]): unknown {
  for (let index = 0; index < args.length; index += 2) {
    if (index === args.length - 1) return args[index]!();
    if (equals(value, args[index]!())) return args[index + 1]!();
  }
  return failNow('No case of ?switch matches, and it has no default');
}

export function isChoice({ kind, text, args }: Term): boolean {
  return kind === 'builtIn' && (text === 'then' || text === 'string') && args.length === 3;
}

export function builtIn(term: Term, scope: Scope): Expression {
  const name = isChoice(term) ? 'then' : term.text;
  const [value, ...args] = term.args as [Term, ...Term[]];
  const check = (least: number, most: number): void => {
    const range = most === least ? least : most === Infinity ? `at least ${least}` : `${least} to ${most}`;
    if (args.length < least || args.length > most)
      fail(`?${name} takes ${range} arguments, and not ${args.length}`, term.at);
  };
  const values = (): Expression[] => args.map((arg) => valueOf(arg, scope));
  if (Object.hasOwn(FORMS, name)) {
    const [least, most, compile] = FORMS[name]!;
    check(least, most);
    return compile(scope, value, ...args);
  }
  if (Object.hasOwn(OF_LOOPS, name)) {
    const loop = value.kind === 'name' ? scope.bound.get(value.text)?.loop : undefined;
    if (!loop) fail(`?${name} needs the variable of a <#list> around it, and ${value.written} is not one`, term.at);
    check(Number(name === 'item_cycle'), name === 'item_cycle' ? Infinity : 0);
    return call(OF_LOOPS[name]!, variable(loop.items), variable(loop.index), list(values()));
  }
  if (!Object.hasOwn(TABLE, name))
    throw unsupported(`?${name}`, term.at, didYouMean(name, Object.keys({ ...TABLE, ...FORMS, ...OF_LOOPS })));
  check(TABLE[name]!.least, TABLE[name]!.most);
  const operands = Object.hasOwn(WITH_LAMBDA, name) ? [lambdaOf(args[0]!, scope)] : values();
  const operand = name === 'string' && args.length > 0 ? numberIn(value, scope) : valueOf(value, scope);
  return call(TABLE[name]!.apply, FORMATS, operand, ...operands);
}

function lambdaOf(term: Term, scope: Scope): Expression {
  const param = scope.unit.hidden();
  const value = variable(param);
  const body =
    term.kind === 'lambda'
      ? valueOf(term.args[0]!, { ...scope, bound: new Map(scope.bound).set(term.text, { value }) })
      : call(apply, RENDER, HERE, valueOf(term, scope), constant(term.written), list([value]));
  return { kind: 'lambda', params: [param], body };
}
