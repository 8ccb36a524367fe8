import {
  attributeFrom,
  POLICY,
  toText,
  type Attribute,
  type AttributeScope,
  type Code,
  type CodeBuilder,
  type CompiledTag,
  type TagUse,
  type Value,
} from '../../engine/plugin.js';
import { argumentsOf, valueOrBody } from './arguments.js';

type Arguments = Record<string, Value | undefined>;

const VALUE = ['expression', 'role', 'type', ...POLICY];
const PUTS = ['putAttribute', 'addAttribute', 'put', 'add'];
const LISTS = ['putListAttribute', 'addListAttribute', 'putList', 'addList'];
export const INSERTS = ['insertAttribute', 'getAsString', 'insertDefinition', 'insertTemplate', 'insert'];
const OWNERS = [...PUTS, ...LISTS, ...INSERTS, 'definition'];

/** The attribute that a tag describes by its value, its body, or a definition in its body. */
export function describeValue(tag: TagUse, code: CodeBuilder): { before: Code[]; args: Arguments } {
  const args = argumentsOf(tag, VALUE);
  const definition = code.variable(tag.variable);
  if (tag.children.some((child) => tag.nameOfRelative(child) === 'definition'))
    return { before: code.silent(tag.body()), args: { ...args, definition } };
  const { before, value } = valueOrBody(tag, code);
  if (!holdsDefinition(tag)) return { before, args: { ...args, value } };
  return {
    before: [code.set(tag.variable, code.constant(undefined)), ...before],
    args: { ...args, value, definition },
  };
}

/** The put whose value a `definition` tag gives: its parent, or one around the conditions that it is in. */
export function putAround(tag: TagUse): TagUse | undefined {
  if (PUTS.includes(tag.nameOfRelative(tag.parent) ?? '')) return tag.parent;
  const owner = tag.closest(...OWNERS);
  return owner?.name === 'putAttribute' || owner?.name === 'addAttribute' ? owner : undefined;
}

function holdsDefinition(put: TagUse, within = put): boolean {
  return within.children.some((child) => {
    const name = put.nameOfRelative(child) ?? '';
    return name === 'definition' || (!OWNERS.includes(name) && holdsDefinition(put, child));
  });
}

export function describeList(tag: TagUse, code: CodeBuilder): { before: Code[]; args: Arguments } {
  const before = [code.set(tag.variable, code.list([])), ...code.silent(tag.body())];
  return {
    before,
    args: { items: code.variable(tag.variable), inherit: tag.flag('inherit'), role: tag.value('role') },
  };
}

/** Puts in the definition that is being declared around the tag, or else in the tile. */
export function putInto(tag: TagUse, code: CodeBuilder, args: Arguments): Code {
  const [name, cascade] = [tag.data('name')!, tag.flag('cascade')];
  const owner = tag.closest(...OWNERS);
  if (owner?.name !== 'definition') return code.put(name, args, cascade);
  return code.run(
    code.call(
      putInDefinition,
      code.variable(owner.variable),
      name,
      code.call(attributeFrom, code.record(args)),
      cascade,
    ),
  );
}

export function addInto(tag: TagUse, code: CodeBuilder, args: Arguments): Code {
  const list = tag.closest(...LISTS) ?? tag.fail('must be inside putListAttribute');
  return code.run(code.call(addItem, code.variable(list.variable), code.call(attributeFrom, code.record(args))));
}

export function putInDefinition(
  attributes: AttributeScope,
  name: unknown,
  attribute: Attribute,
  cascade: boolean,
): void {
  attributes.put(toText(name), attribute, cascade);
}

export function addItem(items: Attribute[], item: Attribute): void {
  items.push(item);
}

function compileWith(describe: typeof describeValue, store: typeof putInto): CompiledTag['compile'] {
  return (tag, code) => {
    const { before, args } = describe(tag, code);
    return [...before, store(tag, code, args)];
  };
}

export const putAttribute: CompiledTag = {
  required: ['name'],
  optional: ['value', 'cascade', ...VALUE],
  compile: compileWith(describeValue, putInto),
};
export const addAttribute: CompiledTag = {
  optional: ['value', ...VALUE],
  compile: compileWith(describeValue, addInto),
};
export const putListAttribute: CompiledTag = {
  required: ['name'],
  optional: ['role', 'inherit', 'cascade'],
  compile: compileWith(describeList, putInto),
};
export const addListAttribute: CompiledTag = { optional: ['role'], compile: compileWith(describeList, addInto) };
