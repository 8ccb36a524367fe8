// Notes, for `tilework check`, an expression that is good JavaScript but was probably not meant.

import type { AnyNode } from 'acorn';
import { withoutParentheses, type Script } from '../javascript/nodes.js';
import type { Interpolation } from '../parse/syntax.js';
import type { Scope } from './scope.js';

export function noteDoubtsAbout(script: Script, place: Interpolation['place'], scope: Scope): void {
  const value = withoutParentheses(script.node);
  if (place === 'code') noteDoubleJson(value, script, scope);
  else noteFilter(value, script, scope);
}

function noteDoubleJson(value: AnyNode, { text, offset }: Script, { lowering, source }: Scope): void {
  const isStringify =
    value.type === 'CallExpression' && text.slice(value.callee.start, value.callee.end) === 'JSON.stringify';
  const isParsed = /JSON\.parse\(\s*\$\{$/.test(source.text.slice(Math.max(0, offset - 40), offset));
  if (!isStringify || isParsed) return;
  lowering.facts.warnings.push({
    code: 'JSON_IN_SCRIPT',
    reason: 'A value in a script is written as JSON already, so this gives the script a string',
    hint: 'Leave out JSON.stringify.',
    ...source.at(offset + value.start),
  });
}

/** `${name | upper}` prints a number. A mask such as `flags | READ` is told apart by its capitals. */
function noteFilter(value: AnyNode, { offset }: Script, { lowering, source }: Scope): void {
  if (value.type !== 'BinaryExpression' || value.operator !== '|') return;
  const filter = value.right.type === 'CallExpression' ? value.right.callee : value.right;
  if (filter.type !== 'Identifier' || !/^[a-z]/.test(filter.name)) return;
  lowering.facts.warnings.push({
    code: 'FOREIGN_SYNTAX',
    reason: `"| ${filter.name}" is no filter in JavaScript, but a bitwise or`,
    hint: `Call a function or a method, as in ${filter.name}(value). For a default, write value ?? other.`,
    ...source.at(offset + filter.start),
  });
}
