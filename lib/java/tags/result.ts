import type { Code, CodeBuilder, TagUse, Value } from '../../engine/plugin.js';

/** Sets the tag's `var` to its result, or writes the result if the tag has no `var`. */
export function setOrWrite(tag: TagUse, code: CodeBuilder, result: Value): Code[] {
  const name = tag.literal('var');
  return name === undefined ? code.write(result) : [code.set(name, result, tag.literal('scope'))];
}
