import {
  call,
  callWith,
  conditional,
  constant,
  list,
  mapChildren,
  variable,
  type Expression,
} from '../../engine/plugin.js';
import { toNumeric } from '../../java/expressions/coercions.js';
import {
  both,
  calling,
  either,
  levels,
  negative,
  spellings,
  truthOf,
  type Build,
  type Dialect,
} from '../../java/expressions/dialect.js';
import { javaEscape, javaLexicon, javaPlus } from '../../java/expressions/java-like.js';
import type { Parser } from '../../java/expressions/parser.js';
import { javaMember } from '../../java/methods/calls.js';
import * as loose from '../../java/expressions/loose.js';
import * as op from '../../java/expressions/operators.js';

/** The literal `empty`, which the equality operators know by its identity. */
const EMPTY = constant('');

const JAVA_CLASS =
  /(?:javax?\.(?:[a-z]+\.){1,9}[A-Z]\w*|System|Runtime|Class|Thread|Math|String|Integer|Long|Double)(?=\.\w)/y;

const equality: Build = (left, right) =>
  left === EMPTY || right === EMPTY
    ? call(loose.isBlank, left === EMPTY ? right : left)
    : call(loose.alike, left, right);

const or: Build = (left, right) =>
  left.kind !== 'constant' && truthOf(loose.mvelTruth, left) === left
    ? either(loose.mvelTruth)(left, right)
    : call(loose.firstFilled, left, { kind: 'lambda', params: [], body: right });

/** The expressions of MVEL 2. */
export const MVEL: Dialect = {
  lexicon: javaLexicon(/[=!<>~+*/-]=|&&|\|\||\.\?|\*\*|\+\+|--|<<|>>>?/y),
  literals: spellings({ true: true, false: false, 'null,nil': null }),
  binary: levels(
    { '||': either(loose.mvelTruth), or },
    { '&&,and': both(loose.mvelTruth) },
    { '==': equality, '!=': (left, right) => call(op.not, equality(left, right)) },
    {
      '<': calling(op.less),
      '<=': calling(op.atMost),
      '>': calling(op.greater),
      '>=': calling(op.atLeast),
      '~=': calling(loose.matchesPattern),
      contains: calling(loose.holds),
    },
    { '+': javaPlus, '-': calling(op.subtract), '#': (left, right) => javaPlus(javaPlus(EMPTY, left), right) },
    { '*': calling(op.multiply), '/': calling(op.divide), '%': calling(op.remainder) },
    { '**': calling(loose.power) },
  ),
  unary: spellings({
    '-': negative,
    '+': calling(toNumeric),
    '!': calling(loose.mvelNot),
    isdef: (name) => call(op.not, call(op.isNothing, name)),
  }),
  truth: loose.mvelTruth,
  refused: spellings({
    '=,+=,-=,*=,/=,++,--': 'assignment',
    ';,for,foreach,while,until,do,with,def,function,return,var,import,assert': 'statements',
    'new,instanceof,is,convertable_to': 'Java classes',
    '&,|,^,~,<<,>>,>>>': 'bitwise operators',
    'soundslike,strsim': 'phonetic operators',
  }),
  escape: javaEscape,

  primary(parser) {
    const { cursor } = parser;
    const { start } = cursor.peek();
    const what = cursor.sees('if') ? 'statements' : cursor.match(JAVA_CLASS, start) && 'Java classes';
    if (what) parser.refuse(what);
    if (cursor.accept('empty')) return EMPTY;
    if (cursor.accept('{')) return list(parser.items('}'));
    if (cursor.accept('[')) return listOrMap(parser);
    if (cursor.accept('?'))
      return cursor.peek().kind === 'name' ? variable(cursor.next().text) : cursor.unexpected('a name');
    if (!cursor.accept('(')) return undefined;
    const inner = parser.expression();
    const whole = cursor.accept('in') ? projection(parser, inner, `#item${start}`) : inner;
    cursor.expect(')');
    return whole;
  },

  suffix: (parser, object) => (parser.cursor.accept('.?') ? parser.selection(object) : undefined),
};

function listOrMap(parser: Parser): Expression {
  const { cursor } = parser;
  if (cursor.attempt(() => (cursor.accept(':') && cursor.accept(']')) || undefined))
    return callWith({ makesMap: true }, op.makeMap, list([]));
  const { items, isMap } = parser.itemsOrEntries(']');
  return isMap ? callWith({ makesMap: true }, op.makeMap, items) : items;
}

/** Reads the rest of `(name in people if age > 18)`. */
function projection(parser: Parser, result: Expression, item: string): Expression {
  const each = (body: Expression): Expression => ({ kind: 'lambda', params: [item], body: ofItem(body, item) });
  let source = parser.expression();
  if (parser.cursor.accept('if'))
    source = call(loose.select, source, each(call(loose.mvelTruth, parser.expression())), constant('?'));
  return call(loose.project, source, each(result));
}

/** In a projection `$` is the item, and a name is the item's property before it is a variable. */
function ofItem(node: Expression, item: string): Expression {
  if (node.kind !== 'variable') return mapChildren(node, (child) => ofItem(child, item));
  if (node.name.startsWith('#')) return node;
  if (node.name === '$' || node.name === 'this') return variable(item);
  const property = javaMember(variable(item), constant(node.name));
  return conditional(call(op.isNothing, property), node, property);
}
