// Lowers `value?name(args)`. Most built-ins are functions in ../built-ins/, which the page calls.

import {
  call,
  conditional,
  constant,
  didYouMean,
  lazy,
  list,
  syntaxError,
  variable,
  type Expression,
} from '../../../engine/plugin.js';
import type { BuiltIn } from '../built-ins/built-in.js';
import { CONVERSIONS } from '../built-ins/conversions.js';
import { DATES } from '../built-ins/dates.js';
import { ESCAPES } from '../built-ins/escapes.js';
import { EVALS } from '../built-ins/eval.js';
import { LOOP_BUILT_INS } from '../built-ins/loops.js';
import { MACRO_BUILT_INS } from '../built-ins/macros.js';
import { NUMBERS } from '../built-ins/numbers.js';
import { SEARCHES } from '../built-ins/search.js';
import { SEQUENCES, WITH_LAMBDA } from '../built-ins/sequences.js';
import { STRINGS } from '../built-ins/strings.js';
import { TRUNCATIONS } from '../built-ins/truncate.js';
import { TYPE_TESTS } from '../built-ins/type-tests.js';
import { misplaced, unsupported } from '../parse/errors.js';
import type { Term } from '../parse/terms.js';
import { invokeFunction } from '../runtime/calls.js';
import { chooseCase } from '../runtime/operators.js';
import { EMPTY, exists, hasContent, orElse } from '../runtime/values.js';
import { FORMATS, FRAME, RENDER } from './code.js';
import { guardedValueOf, optionalValueOf, testOf, valueOf, valueToRound } from './operands.js';
import type { Scope } from './scope.js';

type Arity = Pick<BuiltIn, 'least' | 'most'>;

/** The tables are joined only here, at compile time, so that a bundle carries just those that its pages use. */
const FUNCTIONS = new Map(
  Object.entries({
    ...STRINGS,
    ...TRUNCATIONS,
    ...ESCAPES,
    ...EVALS,
    ...SEARCHES,
    ...SEQUENCES,
    ...WITH_LAMBDA,
    ...DATES,
    ...CONVERSIONS,
    ...NUMBERS,
    ...MACRO_BUILT_INS,
    ...TYPE_TESTS,
  }),
);
const OF_LOOP_VARIABLES = new Map(Object.entries(LOOP_BUILT_INS));

/** A built-in that does not evaluate all its operands, or allows a missing one. */
interface SpecialForm extends Arity {
  lower(scope: Scope, value: Term, ...args: Term[]): Expression;
}

function form(least: number, most: number, lower: SpecialForm['lower']): SpecialForm {
  return { least, most, lower };
}

const SPECIAL_FORMS = new Map(
  Object.entries({
    has_content: form(0, 0, (scope, value) => call(hasContent, guardedValueOf(value, scope))),
    exists: form(0, 0, (scope, value) => call(exists, guardedValueOf(value, scope))),
    if_exists: form(0, 0, (scope, value) => call(orElse, guardedValueOf(value, scope), lazy(constant(EMPTY)))),
    default: form(1, 20, (scope, value, ...fallbacks) => {
      let result = guardedValueOf(value, scope);
      for (const fallback of fallbacks) result = call(orElse, result, lazy(optionalValueOf(fallback, scope)));
      return result;
    }),
    then: form(2, 2, (scope, test, yes, no) =>
      conditional(testOf(test, scope), valueOf(yes, scope), valueOf(no, scope)),
    ),
    switch: form(2, 1000, (scope, value, ...cases) =>
      call(chooseCase, valueOf(value, scope), list(cases.map((each) => lazy(valueOf(each, scope))))),
    ),
  }),
);

/** The operands of `test?then(yes, no)`, or of `test?string(yes, no)`, which means the same. */
export function choiceOf({ kind, text, args }: Term): { test: Term; yes: Term; no: Term } | undefined {
  if (kind !== 'builtIn' || (text !== 'then' && text !== 'string')) return undefined;
  const [test, yes, no, extra] = args;
  return yes && no && !extra ? { test, yes, no } : undefined;
}

export function lowerBuiltIn(term: Term<'builtIn'>, scope: Scope): Expression {
  const name = choiceOf(term) ? 'then' : term.text;
  const [value, ...args] = term.args;

  const specialForm = SPECIAL_FORMS.get(name);
  if (specialForm) {
    checkArity(term, specialForm);
    return specialForm.lower(scope, value, ...args);
  }

  const ofLoopVariable = OF_LOOP_VARIABLES.get(name);
  if (ofLoopVariable) {
    const loop = value.kind === 'name' ? scope.bound.get(value.text)?.loop : undefined;
    if (!loop)
      throw misplaced(`?${name} needs the variable of a <#list> around it, and ${value.written} is not one`, term.at);
    checkArity(term, name === 'item_cycle' ? { least: 1, most: Infinity } : { least: 0, most: 0 });
    return call(
      ofLoopVariable,
      variable(loop.items),
      variable(loop.index),
      list(args.map((arg) => valueOf(arg, scope))),
    );
  }

  const builtIn = FUNCTIONS.get(name);
  if (!builtIn) {
    const known = [...FUNCTIONS.keys(), ...SPECIAL_FORMS.keys(), ...OF_LOOP_VARIABLES.keys()];
    throw unsupported(`?${name}`, term.at, didYouMean(name, known));
  }
  checkArity(term, builtIn);
  const lowerArgument = Object.hasOwn(WITH_LAMBDA, name) ? lambdaOf : valueOf;
  const operands = args.map((arg) => lowerArgument(arg, scope));
  const subject = name === 'string' && args.length > 0 ? valueToRound(value, scope) : valueOf(value, scope);
  return call(builtIn.apply, FORMATS, subject, ...operands);
}

function checkArity({ text, args, at }: Term, { least, most }: Arity): void {
  const count = args.length - 1;
  if (count >= least && count <= most) return;
  const range = most === Infinity ? `at least ${least}` : `${least} to ${most}`;
  throw syntaxError(`?${text} takes ${least === most ? least : range} arguments, and not ${count}`, at);
}

/** The argument of `?filter` and its kin: a lambda, or a term whose value is a function. */
function lambdaOf(term: Term, scope: Scope): Expression {
  const param = scope.unit.temporary();
  const value = variable(param);
  const body =
    term.kind === 'lambda'
      ? valueOf(term.args[0], { ...scope, bound: new Map(scope.bound).set(term.text, { value }) })
      : call(invokeFunction, RENDER, FRAME, valueOf(term, scope), constant(term.written), list([value]));
  return { kind: 'lambda', params: [param], body };
}
