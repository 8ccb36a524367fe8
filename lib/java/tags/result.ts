import { Authored, type Code, type CodeBuilder, type TagUse, type Value } from '../../engine/plugin.js';

/** Sets the tag's `var` to a value, or else writes it. */
export function setOrWrite(tag: TagUse, code: CodeBuilder, value: Value): Code[] {
  const name = tag.literal('var');
  return name === undefined ? code.write(value) : [code.set(name, value, tag.literal('scope'))];
}

/** The tag's attributes of these names, as a record of plain data. */
export function dataOf(tag: TagUse, code: CodeBuilder, names: readonly string[]): Value {
  return code.record(Object.fromEntries(names.filter((name) => tag.has(name)).map((name) => [name, tag.data(name)])));
}

/** Runs the tag's body for the parameters that it adds to the list in the tag's variable. */
export function collect(tag: TagUse, code: CodeBuilder): { before: Code[]; items: Value | undefined } {
  if (!tag.hasBody) return { before: [], items: undefined };
  const before = [code.set(tag.variable, code.list([])), ...code.silent(tag.body())];
  return { before, items: code.variable(tag.variable) };
}

export function holdsMarkup(text: string): boolean {
  return /[<>&'"]/.test(text);
}

/** Text that was made from an author's at run time. Data is quicker to write, and the same unless it holds markup. */
export function authoredIfMarkup(text: string): Authored | string {
  return holdsMarkup(text) ? new Authored(text) : text;
}
