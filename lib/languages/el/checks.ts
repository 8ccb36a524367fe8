import {
  childrenOf,
  toBoolean,
  type CheckedApp,
  type Checks,
  type Expression,
  type Position,
  type Warning,
} from '../../engine/plugin.js';
import { isTextThatIsNeverTrue } from '../../java/checks/conditions.js';

export const checks: Checks = {
  warnings: (app) => app.expressions.flatMap(({ value, at }) => [...textOperands(value, at, app)]),
};

const OR_HINT = `For a default, write "empty a ? 'text' : a". To compare with two texts, write "a == 'x' || a == 'y'".`;
const AND_HINT = `Write "a ? 'text' : ''".`;

/** Finds `a || 'b'` and `a && 'b'`, which give the text in JavaScript and a boolean in EL. */
export function* textOperands(expression: Expression, at: Position | undefined, app: CheckedApp): Generator<Warning> {
  const operator = logicalOperatorOf(expression);
  const children = childrenOf(expression);
  if (operator && children.some((operand) => isTextAsBoolean(operand, app))) {
    const reason = `"${operator}" gives true or false, and never the text beside it`;
    yield { code: 'TEXT_AS_CONDITION', reason, hint: operator === '||' ? OR_HINT : AND_HINT, ...at };
  }
  for (const child of children) yield* textOperands(child, at, app);
}

/** Both operators are parsed as a conditional with one constant branch. */
function logicalOperatorOf(expression: Expression): '||' | '&&' | undefined {
  if (expression.kind !== 'conditional') return undefined;
  const { yes, no } = expression;
  if (yes.kind === 'constant' && yes.value === true) return '||';
  return no.kind === 'constant' && no.value === false ? '&&' : undefined;
}

function isTextAsBoolean(operand: Expression, app: CheckedApp): boolean {
  if (operand.kind !== 'call' || operand.callee !== toBoolean) return false;
  return operand.args.some((value) => isTextThatIsNeverTrue(value, app));
}
