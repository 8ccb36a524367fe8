// Lowers the attributes of a component to puts.

import {
  asPart,
  Authored,
  call,
  constant,
  join,
  mixed,
  toScriptValue,
  variable,
  type Expression,
  type Fields,
  type Node,
  type Position,
} from '../../../engine/plugin.js';
import { toBeConverted } from '../javascript/translate.js';
import { decodeAttribute } from '../parse/entities.js';
import { onlyInterpolation, plainText, type Attribute, type Element, type Part } from '../parse/syntax.js';
import { styleValue, tidyClassNames } from '../runtime/attributes.js';
import { spreadEntries, withOwnClass } from '../runtime/spread.js';
import { printable, propText } from '../runtime/values.js';
import { classCode } from './classes.js';
import { lowerInterpolation, lowerScript, printed } from './expressions.js';
import { assign, code } from './nodes.js';
import type { Scope } from './scope.js';

/** What must run first, and the fields of a put. */
interface Prop {
  readonly before: readonly Node[];
  readonly args: Fields;
}

/** The type keeps a value from ever being taken for the name of a template or a definition. */
export function putOf(name: Expression, args: Fields, at: Position): Node {
  return { kind: 'put', name, args: { ...args, type: constant('string') }, cascade: constant(false), at };
}

/** Nodes for the body of the component's insert. */
export function lowerProps({ attributes, directives, start }: Element, scope: Scope): Node[] {
  const { source, lowering } = scope;
  let ownClass = constant(undefined);
  const puts = attributes.flatMap((attribute) => {
    const { name, nameParts } = attribute;
    const at = source.at(attribute.start);
    if (plainText(nameParts) === undefined)
      source.fail(
        'The name of a prop cannot be an expression',
        attribute.start,
        'Pass an object of props with t:attrs.',
      );
    const { before, args } = propOf(attribute, scope);
    if (name !== 'class' || !directives.attrs || !args.value) return [...before, putOf(constant(name), args, at)];
    const kept = lowering.newVariable();
    ownClass = variable(kept);
    return [...before, assign(kept, args.value, at), putOf(constant(name), { ...args, value: ownClass }, at)];
  });
  if (!directives.attrs) return puts;

  const at = source.at(start);
  const entry = lowering.newVariable();
  const field = (name: string): Expression => code`${variable(entry)}[${constant(name)}]`;
  const put = putOf(
    field('name'),
    { value: field('value'), written: field('written'), isOptional: constant(true) },
    at,
  );
  const items = call(withOwnClass, call(spreadEntries, lowerScript(directives.attrs, scope)), ownClass);
  return [...puts, { kind: 'each', items, item: entry, body: [put], at }];
}

function propOf({ name, value: parts }: Attribute, scope: Scope): Prop {
  if (!parts) return { before: [], args: { value: constant(true), written: constant('name') } };
  const text = plainText(parts);
  if (text !== undefined)
    return { before: [], args: { value: constant(decodeAttribute(text)), written: constant(new Authored(text)) } };

  const whole = onlyInterpolation(parts);
  const written = constant('expression');
  if (whole)
    return { before: [], args: { value: lowerInterpolation(whole, scope), written, isOptional: constant(true) } };
  if (name !== 'class') return textProp(name, parts, scope);
  return { before: [], args: { value: call(tidyClassNames, classCode(parts, scope, decodeAttribute)), written } };
}

/** A prop such as `href="/s?q=${query}"` is text. If it is passed on to an element, each value is escaped for its place. */
function textProp(name: string, parts: readonly Part[], scope: Scope): Prop {
  const before: Node[] = [];
  const asText: Expression[] = [];
  const asWritten: Expression[] = [];
  for (const part of parts) {
    if (part.kind === 'text') {
      asText.push(constant(decodeAttribute(part.text)));
      asWritten.push(constant(new Authored(part.text)));
      continue;
    }
    const kept = scope.lowering.newVariable();
    const value = printed(
      part,
      toBeConverted(lowerInterpolation(part, scope)),
      name === 'style' ? styleValue : printable,
    );
    before.push(assign(kept, value, scope.source.at(part.start)));
    asText.push(call(part.place === 'code' ? toScriptValue : propText, variable(kept)));
    asWritten.push(call(asPart, variable(kept)));
  }
  return { before, args: { value: join(asText), written: call(mixed, ...asWritten) } };
}
