import type { Position } from '../../engine/model/position.js';
import type { Expression } from '../../engine/tree/expression.js';
import { toBoolean } from '../../engine/values/conversions.js';
import { ifTag, when } from '../../taglibs/core/flow.js';
import type { Fault } from './findings.js';
import { GAP, mayBe, partsOf } from './known.js';
import { textIn, type Usage } from './usage.js';

const code = 'TEXT_AS_CONDITION';

/** Text where a boolean belongs. EL reads all text but "true" as false, and does not complain. */
export function* textConditions(usage: Usage): Generator<Fault> {
  for (const { value, at } of usage.outputs) yield* textOperands(value, at);
  for (const { attributes, at } of usage.elements)
    for (const value of attributes.values()) yield* textOperands(value, at);
  for (const { attributes, written, at } of usage.of(ifTag, when)) {
    const test = attributes.get('test');
    if (!test || !isNeverTrue(test)) continue;
    const text = textIn(test);
    const hint =
      text === undefined
        ? 'Put the whole condition in one ${…}, with nothing around it, not even a space.'
        : `Write test="\${${text.trim() || '…'}}".`;
    yield { code, reason: `The test of <${written}> is text, and so is never true`, hint, ...at };
  }
}

/** `a || 'b'` and `a && 'b'`, which are parsed as conditionals with one constant branch. */
export function* textOperands(expression: Expression, at: Position | undefined): Generator<Fault> {
  for (const part of partsOf(expression)) {
    if (part.kind !== 'conditional') continue;
    const isOr = part.yes.kind === 'constant' && part.yes.value === true;
    const isAnd = part.no.kind === 'constant' && part.no.value === false;
    if (!(isOr || isAnd) || ![part.test, part.yes, part.no].some(isTextOperand)) continue;
    const reason = `"${isOr ? '||' : '&&'}" gives true or false, and never the text beside it`;
    const hint = isOr
      ? `For a default, write "empty a ? 'text' : a". To compare with two texts, write "a == 'x' || a == 'y'".`
      : `Write "a ? 'text' : ''".`;
    yield { code, reason, hint, ...at };
  }
}

function isTextOperand(operand: Expression): boolean {
  return operand.kind === 'call' && operand.callee === toBoolean && isNeverTrue(operand.args[0]!);
}

/** "false" is taken to be meant. */
function isNeverTrue(value: Expression): boolean {
  const parts = value.kind === 'join' ? value.parts : [value];
  const text = parts.map((part) => textIn(part)?.toLowerCase() ?? GAP).join('');
  return text !== 'false' && !mayBe(text, 'true');
}
