import {
  call,
  callWith,
  conditional,
  constant,
  isHidden,
  lazy,
  list,
  mapChildren,
  variable,
  type Expression,
} from '../../engine/plugin.js';
import { toNumeric } from '../../java/expressions/coercions.js';
import { both, either, isBoolean } from '../../java/expressions/conditions.js';
import { calling, levels, negative, spellings } from '../../java/expressions/dialect.js';
import { javaLexicon, javaPlus } from '../../java/expressions/java-like.js';
import { looselyEquals, project, select } from '../../java/expressions/loose.js';
import type { BuildBinary, Dialect, Parser } from '../../java/expressions/parser.js';
import { javaMember } from '../../java/methods/members.js';
import * as op from '../../java/expressions/operators.js';
import * as mvel from './operators.js';

/** The literal `empty`, which the equality operators know by its identity. */
const EMPTY = constant('');

/** A class by its full name, or one of `java.lang`, where a member follows. */
const JAVA_CLASS =
  /(?:javax?\.(?:[a-z]+\.){1,9}[A-Z]\w*|System|Runtime|Class|Thread|Math|String|Integer|Long|Double)(?=\.\w)/y;

const equality: BuildBinary = (left, right) => {
  if (left === EMPTY) return call(mvel.isBlank, right);
  return right === EMPTY ? call(mvel.isBlank, left) : call(looselyEquals, left, right);
};

/** After a test, `or` is `||`. After any other value, it gives a default. */
const or: BuildBinary = (left, right) =>
  left.kind !== 'constant' && isBoolean(left)
    ? either(mvel.isTrue)(left, right)
    : call(mvel.firstNotEmpty, left, lazy(right));

/** The expressions of MVEL 2. */
export const MVEL: Dialect = {
  lexicon: javaLexicon(/[=!<>~+*/-]=|&&|\|\||\.\?|\*\*|\+\+|--|<<|>>>?/y),
  literals: spellings({ true: true, false: false, 'null,nil': null }),
  binary: levels(
    { '||': either(mvel.isTrue), or },
    { '&&,and': both(mvel.isTrue) },
    { '==': equality, '!=': (left, right) => call(op.not, equality(left, right)) },
    {
      '<': calling(op.less),
      '<=': calling(op.atMost),
      '>': calling(op.greater),
      '>=': calling(op.atLeast),
      '~=': calling(mvel.matchesPattern),
      contains: calling(mvel.contains),
    },
    { '+': javaPlus, '-': calling(op.subtract), '#': (left, right) => javaPlus(javaPlus(EMPTY, left), right) },
    { '*': calling(op.multiply), '/': calling(op.divide), '%': calling(op.remainder) },
    { '**': calling(mvel.power) },
  ),
  unary: spellings({
    '-': negative,
    '+': calling(toNumeric),
    '!': calling(mvel.isFalse),
    isdef: (name) => call(op.not, call(op.isNothing, name)),
  }),
  truth: mvel.isTrue,
  refused: spellings({
    '=,+=,-=,*=,/=,++,--': 'assignment',
    ';,for,foreach,while,until,do,with,def,function,return,var,import,assert': 'statements',
    'new,instanceof,is,convertable_to': 'Java classes',
    '&,|,^,~,<<,>>,>>>': 'bitwise operators',
    'soundslike,strsim': 'phonetic operators',
  }),

  primary(parser) {
    const { cursor } = parser;
    const { start } = cursor.peek();
    if (cursor.sees('if')) parser.refuse('statements');
    if (cursor.match(JAVA_CLASS, start)) parser.refuse('Java classes');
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
  const isEmptyMap = cursor.tryRead(() => (cursor.accept(':') && cursor.accept(']') ? true : undefined));
  if (isEmptyMap) return callWith({ makesMap: true }, op.makeMap, list([]));
  const { items, isMap } = parser.itemsOrEntries(']');
  return isMap ? callWith({ makesMap: true }, op.makeMap, items) : items;
}

/** Reads the rest of `(name in people if age > 18)`. */
function projection(parser: Parser, result: Expression, item: string): Expression {
  const forEachItem = (body: Expression): Expression => ({
    kind: 'lambda',
    params: [item],
    body: bindToItem(body, item),
  });
  let source = parser.expression();
  if (parser.cursor.accept('if')) source = call(select, source, forEachItem(call(mvel.isTrue, parser.expression())));
  return call(project, source, forEachItem(result));
}

/** In a projection `$` is the item, and a name is the item's property before it is a variable. */
function bindToItem(node: Expression, item: string): Expression {
  if (node.kind !== 'variable') return mapChildren(node, (child) => bindToItem(child, item));
  if (isHidden(node.name)) return node;
  if (node.name === '$' || node.name === 'this') return variable(item);
  const property = javaMember(variable(item), constant(node.name));
  return conditional(call(op.isNothing, property), node, property);
}
