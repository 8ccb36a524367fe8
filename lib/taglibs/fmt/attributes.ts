import type { CodeBuilder, TagUse, Value } from '../../engine/plugin.js';

/** Those of the named attributes that the tag has, as a record of plain data. */
export function recordOfAttributes(tag: TagUse, code: CodeBuilder, names: readonly string[]): Value {
  return code.record(Object.fromEntries(names.filter((name) => tag.has(name)).map((name) => [name, tag.data(name)])));
}
