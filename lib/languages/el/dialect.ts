// The grammar of EL, as a dialect of the parser that the Java expression languages share.

import {
  call,
  callWith,
  constant,
  join,
  list,
  throwUnsettled,
  toBoolean,
  variable,
  type Expression,
} from '../../engine/plugin.js';
import { equals, isEmpty } from '../../java/expressions/coercions.js';
import { both, either } from '../../java/expressions/conditions.js';
import { JAVA_NAME, type Cursor } from '../../java/expressions/cursor.js';
import { calling, levels, negative, spellings } from '../../java/expressions/dialect.js';
import { JAVASCRIPT_GLOBAL } from '../../java/expressions/javascript-hints.js';
import { MAX_ARGUMENTS, type Dialect, type Parser } from '../../java/expressions/parser.js';
import { callFunction, notAClass } from '../../java/methods/functions.js';
import * as op from '../../java/expressions/operators.js';

/** The classes of `java.lang` whose static members pages use, as in `${Integer.MAX_VALUE}`. */
const JAVA_CLASS =
  /(?:Boolean|Byte|Character|Class|Double|Float|Integer|Long|Math|Runtime|Short|String|System|Thread)(?=\.)/y;

/** What pages reach for but cannot have, each with its name in the error. */
const UNAVAILABLE_CLASSES = [
  [JAVA_CLASS, 'Java classes'],
  [JAVASCRIPT_GLOBAL, "JavaScript's globals"],
] as const;

/** Unified EL 3.0. */
export const EL: Dialect = {
  lexicon: { symbol: /[=!<>+]=|&&|\|\||->/y, number: /(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?/y, name: JAVA_NAME },
  literals: spellings({ true: true, false: false, null: null }),
  binary: levels(
    { '||,or': either(toBoolean) },
    { '&&,and': both(toBoolean) },
    { '==,eq': calling(equals), '!=,ne': calling(op.differs, { opposite: equals }) },
    {
      '<,lt': calling(op.less),
      '<=,le': calling(op.atMost),
      '>,gt': calling(op.greater),
      '>=,ge': calling(op.atLeast),
    },
    { '+=': (left, right) => join([left, right]) },
    { '+': calling(op.add), '-': calling(op.subtract) },
    { '*': calling(op.multiply), '/,div': calling(op.divide), '%,mod': calling(op.remainder) },
  ),
  unary: spellings({ '-': negative, '!,not': calling(op.not, { opposite: toBoolean }), empty: calling(isEmpty) }),
  truth: toBoolean,
  refused: spellings({ '=': 'assignment', ';': 'statements', instanceof: 'Java classes' }),

  primary(parser) {
    const { cursor } = parser;
    if (cursor.accept('[')) return list(parser.items(']'));
    if (cursor.accept('{')) return setOrMap(parser);
    for (const [pattern, kind] of UNAVAILABLE_CLASSES) {
      const name = cursor.match(pattern, cursor.peek().start);
      if (name) return call(notAClass, variable(cursor.next().text), constant(name), constant(kind));
    }
    const params = cursor.tryRead(() => lambdaParameters(cursor));
    return params ? parser.lambda(params) : prefixedCall(parser);
  },

  suffix(parser, callee) {
    const mayBeFunction = callee.kind === 'lambda' || callee.kind === 'call';
    if (!mayBeFunction || !parser.cursor.accept('(')) return undefined;
    return callWith({ inScout: throwUnsettled }, callFunction, callee, constant('lambda'), list(parser.items(')')));
  },
};

function setOrMap(parser: Parser): Expression {
  const { items, isMap } = parser.itemsOrEntries('}');
  return isMap ? callWith({ makesMap: true }, op.makeMap, items) : call(op.makeSet, items);
}

/** Reads `x ->` or `(x, y) ->`. */
function lambdaParameters(cursor: Cursor): string[] | undefined {
  const names: string[] = [];
  const bracketed = cursor.accept('(');
  while (cursor.peek().kind === 'name' && names.length < MAX_ARGUMENTS) {
    names.push(cursor.next().text);
    if (!bracketed || !cursor.accept(',')) break;
  }
  const isComplete = bracketed ? cursor.accept(')') : names.length > 0;
  return isComplete && cursor.accept('->') ? names : undefined;
}

/** Reads `fn:trim(x)`. In `a ? b:c(x)` the colon is the conditional's, unless `b` is the prefix of some function. */
function prefixedCall(parser: Parser): Expression | undefined {
  const { cursor, options } = parser;
  const { kind, text: prefix, start } = cursor.peek();
  if (kind !== 'name') return undefined;
  const isPrefix = (): boolean => [...(options.functionNames?.() ?? [])].some((name) => name.startsWith(`${prefix}:`));
  return cursor.tryRead(() => {
    cursor.next();
    if (!cursor.accept(':')) return undefined;
    const name = cursor.next();
    if (name.kind !== 'name' || !cursor.accept('(')) return undefined;
    const isCall = parser.pendingColons === 0 || options.functions?.(prefix, name.text) || isPrefix();
    return isCall ? parser.functionCall(prefix, name.text, start) : undefined;
  });
}
