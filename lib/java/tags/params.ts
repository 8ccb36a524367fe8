// Tags such as `c:param` add an item to a list, which the tag around them keeps in its variable.

import type { Code, CodeBuilder, CompiledTag, TagUse, Value } from '../../engine/plugin.js';
import { firstPresent, valueOrBody } from './value-or-body.js';

/** What the tags of `paramTag` collect. */
export type ParamList = readonly (readonly [name: unknown, value: unknown])[];

/** The list that the tags in the body fill, if there is a body. `before` must run before the list is read. */
export function collectParams(tag: TagUse, code: CodeBuilder): { before: Code[]; params: Value | undefined } {
  if (!tag.hasBody) return { before: [], params: undefined };
  const before = [code.set(tag.variable, code.list([])), ...code.silent(tag.body())];
  return { before, params: code.variable(tag.variable) };
}

function listOfOwner(tag: TagUse, code: CodeBuilder, owners: readonly string[]): Value {
  const owner = tag.closest(...owners) ?? tag.fail(`must be inside ${owners.join(' or ')}`);
  return code.variable(owner.variable);
}

/** A tag that gives a name and a value to the nearest of `owners`. */
export function paramTag(...owners: string[]): CompiledTag {
  return {
    required: ['name'],
    optional: ['value'],
    inside: owners,
    compile(tag, code) {
      const { before, value } = valueOrBody(tag, code);
      const given = value && code.call(firstPresent, value, code.constant(''));
      return [...before, code.run(code.call(addParam, listOfOwner(tag, code, owners), tag.data('name'), given))];
    },
  };
}

export function addParam(params: unknown[], name: unknown, value: unknown): void {
  params.push([name, value]);
}

/** `fmt:param` and `spring:argument`, which give an argument to a message. */
export const argumentTag: CompiledTag = {
  optional: ['value'],
  inside: ['message'],
  compile(tag, code) {
    const { before, value } = valueOrBody(tag, code);
    const args = listOfOwner(tag, code, ['message']);
    return [...before, code.run(code.call(addArgument, args, value, code.constant(tag.has('value'))))];
  },
};

/** A `value` attribute can be null, but a body that writes nothing is the empty text. */
export function addArgument(args: unknown[], value: unknown, isFromAttribute: boolean): void {
  args.push(isFromAttribute ? value : (value ?? ''));
}
