import {
  call,
  callWith,
  conditional,
  constant,
  lazy,
  list,
  variable,
  type Expression,
  type Helper,
} from '../../engine/plugin.js';
import { toNumeric } from '../../java/expressions/coercions.js';
import { isBoolean, truthOf } from '../../java/expressions/conditions.js';
import { calling, levels, negative, spellings } from '../../java/expressions/dialect.js';
import { javaLexicon, javaPlus } from '../../java/expressions/java-like.js';
import { looselyEquals, project, quotient, select } from '../../java/expressions/loose.js';
import type { BuildBinary, Dialect, Parser } from '../../java/expressions/parser.js';
import { seesPlaceholder } from '../../java/expressions/placeholders.js';
import * as op from '../../java/expressions/operators.js';
import * as ognl from './operators.js';

/** The item of a projection or a selection. */
const THIS = '#this';

const PSEUDO_PROPERTIES = spellings({ size: 'size', isEmpty: 'isEmpty', 'keys,keySet': 'keySet', values: 'values' });

/** By the symbol that follows `.{`. */
const SELECTIONS = { '?': select, '^': ognl.selectFirst, $: ognl.selectLast };

/** Whether reading a value twice costs next to nothing. */
function isPath(node: Expression): boolean {
  return node.kind === 'member' ? node.key.kind === 'constant' && isPath(node.object) : node.kind === 'variable';
}

/** `and` and `or`. Where the left operand need not be kept in a variable, they are a conditional. */
function shortCircuit(stopAt: boolean): BuildBinary {
  return (left, right) => {
    if (!isBoolean(left) && !isPath(left)) return call(ognl.shortCircuit, constant(stopAt), left, lazy(right));
    const test = truthOf(ognl.isTrue, left);
    const ifStopped = isBoolean(left) ? constant(stopAt) : left;
    return stopAt ? conditional(test, ifStopped, right) : conditional(test, right, ifStopped);
  };
}

function ordering(test: Helper): BuildBinary {
  return (left, right) => call(test, call(ognl.order, left, right), constant(0));
}

/**
 * The expressions whose type in Java is not a whole number. To JavaScript `7.0` is one, but `7.0 / 2` must not be
 * Java's division of whole numbers.
 */
const FRACTIONAL = new WeakSet<Expression>();
const FRACTIONAL_LITERAL = /^(?!0x).*[.edfb]/i;

function arithmetic(whole: BuildBinary, fractional: BuildBinary = whole): BuildBinary {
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
    { '||,or': shortCircuit(true) },
    { '&&,and': shortCircuit(false) },
    { '==,eq': calling(looselyEquals), '!=,neq': calling(ognl.unlike) },
    {
      '<,lt': ordering(op.less),
      '<=,lte': ordering(op.atMost),
      '>,gt': ordering(op.greater),
      '>=,gte': ordering(op.atLeast),
      in: calling(ognl.isIn),
      'not in': (item, collection) => call(op.not, call(ognl.isIn, item, collection)),
    },
    { '+': arithmetic(javaPlus), '-': arithmetic(calling(op.subtract)) },
    {
      '*': arithmetic(calling(op.multiply)),
      '/': arithmetic(calling(quotient), calling(op.divide)),
      '%': arithmetic(calling(op.remainder)),
    },
  ),
  unary: spellings({
    '-': (operand) => arithmetic(negative)(operand, operand),
    '+': calling(toNumeric),
    '!,not': calling(ognl.isFalse),
  }),
  truth: ognl.isTrue,
  refused: spellings({
    '=': 'assignment',
    ';': 'statements',
    '@,new,instanceof': 'Java classes',
    '&,|,^,~,<<,>>,>>>,band,bor,xor,shl,shr,ushr': 'bitwise operators',
  }),

  number(node, written) {
    if (FRACTIONAL_LITERAL.test(written)) FRACTIONAL.add(node);
  },

  primary(parser) {
    const { cursor } = parser;
    const isInProjection = parser.lambdaParameters.length > 0;
    if (cursor.accept('{')) return list(parser.items('}'));
    if (isInProjection && cursor.peek().kind === 'name') return parser.selection(variable(THIS));
    const { start } = cursor.peek();
    if (!cursor.accept('#')) return undefined;
    if (cursor.accept('{'))
      return callWith({ makesMap: true }, op.makeMap, list(parser.items('}', () => parser.entry())));
    if (cursor.accept('this')) return variable(isInProjection ? THIS : 'requestScope');
    if (cursor.accept('root')) return variable('requestScope');
    cursor.moveTo(start);
    return parser.refuse('variables other than #this and #root');
  },

  suffix(parser, object) {
    const { cursor } = parser;
    return cursor.tryRead(() => {
      if (cursor.accept('[')) {
        const symbol = ['^', '|', '$'].find((text) => cursor.accept(text));
        return symbol && cursor.accept(']') ? call(ognl.pick, object, constant(symbol)) : undefined;
      }
      const opensProjection = cursor.accept('.') && !seesPlaceholder(cursor, parser.options) && cursor.accept('{');
      return opensProjection ? projection(parser, object) : undefined;
    });
  },

  property(object, key) {
    const method = key.kind === 'constant' && PSEUDO_PROPERTIES.get(String(key.value));
    return method ? call(ognl.pseudoProperty, object, key, constant(method)) : undefined;
  },
};

/** Reads the rest of a projection, `.{name}`, or of a selection, such as `.{? test}`. */
function projection(parser: Parser, source: Expression): Expression {
  const [, selection] = Object.entries(SELECTIONS).find(([symbol]) => parser.cursor.accept(symbol)) ?? [];
  const lambda = parser.lambda([THIS], (body) => (selection ? truthOf(ognl.isTrue, body) : body));
  parser.cursor.expect('}');
  return call(selection ?? project, source, lambda);
}
