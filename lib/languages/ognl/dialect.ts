import {
  call,
  callWith,
  conditional,
  constant,
  list,
  variable,
  type Expression,
  type Helper,
} from '../../engine/plugin.js';
import { toNumeric } from '../../java/expressions/coercions.js';
import {
  calling,
  levels,
  negative,
  spellings,
  truthOf,
  type Build,
  type Dialect,
} from '../../java/expressions/dialect.js';
import { javaEscape, javaLexicon, javaPlus } from '../../java/expressions/java-like.js';
import type { Parser } from '../../java/expressions/parser.js';
import * as loose from '../../java/expressions/loose.js';
import * as op from '../../java/expressions/operators.js';

const THIS = '#this';

const PSEUDO_PROPERTIES = spellings({ size: 'size', isEmpty: 'isEmpty', 'keys,keySet': 'keySet', values: 'values' });

/** Whether reading a value twice costs next to nothing. */
function isPath(node: Expression): boolean {
  return node.kind === 'member' ? node.key.kind === 'constant' && isPath(node.object) : node.kind === 'variable';
}

/** `and` and `or`, whose value is the operand that decides. */
function deciding(stopAt: boolean): Build {
  return (left, right) => {
    const test = truthOf(loose.ognlTruth, left);
    if (test !== left && !isPath(left))
      return call(loose.decide, constant(stopAt), left, { kind: 'lambda', params: [], body: right });
    const decided = test === left ? constant(stopAt) : left;
    return stopAt ? conditional(test, decided, right) : conditional(test, right, decided);
  };
}

function ordering(test: Helper): Build {
  return (left, right) => call(test, call(loose.ognlCompare, left, right), constant(0));
}

/** `7.0 / 2` is not Java's whole division, though to JavaScript `7.0` is a whole number. */
const FRACTIONAL = new WeakSet<Expression>();

function arithmetic(whole: Build, fractional: Build = whole): Build {
  return (left, right) => {
    if (!FRACTIONAL.has(left) && !FRACTIONAL.has(right)) return whole(left, right);
    const result = fractional(left, right);
    FRACTIONAL.add(result);
    return result;
  };
}

/** The expressions of OGNL 3. */
export const OGNL: Dialect = {
  lexicon: javaLexicon(/[=!<>]=|&&|\|\||<<|>>>?|not\s+in(?![\w$])/y),
  literals: spellings({ true: true, false: false, null: null }),
  binary: levels(
    { '||,or': deciding(true) },
    { '&&,and': deciding(false) },
    { '==,eq': calling(loose.alike), '!=,neq': calling(loose.unlike) },
    {
      '<,lt': ordering(op.less),
      '<=,lte': ordering(op.atMost),
      '>,gt': ordering(op.greater),
      '>=,gte': ordering(op.atLeast),
      in: calling(loose.isIn),
      'not in': (item, collection) => call(op.not, call(loose.isIn, item, collection)),
    },
    { '+': arithmetic(javaPlus), '-': arithmetic(calling(op.subtract)) },
    {
      '*': arithmetic(calling(op.multiply)),
      '/': arithmetic(calling(loose.quotient), calling(op.divide)),
      '%': arithmetic(calling(op.remainder)),
    },
  ),
  unary: spellings({
    '-': (operand) => arithmetic(negative)(operand, operand),
    '+': calling(toNumeric),
    '!,not': calling(loose.ognlNot),
  }),
  truth: loose.ognlTruth,
  refused: spellings({
    '=': 'assignment',
    ';': 'statements',
    '@,new,instanceof': 'Java classes',
    '&,|,^,~,<<,>>,>>>,band,bor,xor,shl,shr,ushr': 'bitwise operators',
  }),
  escape: javaEscape,

  number(node, written) {
    if (/^(?!0x).*[.edfb]/i.test(written)) FRACTIONAL.add(node);
  },

  primary(parser) {
    const { cursor } = parser;
    const inner = parser.bound.length > 0;
    if (cursor.accept('{')) return list(parser.items('}'));
    if (inner && cursor.peek().kind === 'name') return parser.selection(variable(THIS));
    const { start } = cursor.peek();
    if (!cursor.accept('#')) return undefined;
    if (cursor.accept('{'))
      return callWith({ makesMap: true }, op.makeMap, list(parser.items('}', () => parser.entry())));
    if (cursor.accept('this')) return variable(inner ? THIS : 'requestScope');
    if (cursor.accept('root')) return variable('requestScope');
    cursor.moveTo(start);
    return parser.refuse('variables other than #this and #root');
  },

  suffix(parser, object) {
    const { cursor } = parser;
    return cursor.attempt(() => {
      if (cursor.accept('[')) {
        const which = ['^', '|', '$'].find((text) => cursor.accept(text));
        return which && cursor.accept(']') ? call(loose.pick, object, constant(which)) : undefined;
      }
      return cursor.accept('.') && !parser.seesPlaceholder() && cursor.accept('{')
        ? projection(parser, object)
        : undefined;
    });
  },

  property(object, key) {
    const method = key.kind === 'constant' && PSEUDO_PROPERTIES.get(key.value as string);
    return method ? call(loose.pseudoProperty, object, key, constant(method)) : undefined;
  },
};

/** Reads the rest of `.{name}`, or of `.{? test}` and its kin. */
function projection(parser: Parser, source: Expression): Expression {
  const which = ['?', '^', '$'].find((text) => parser.cursor.accept(text));
  const each = parser.lambda([THIS], (body) => (which ? truthOf(loose.ognlTruth, body) : body));
  parser.cursor.expect('}');
  return which ? call(loose.select, source, each, constant(which)) : call(loose.project, source, each);
}
