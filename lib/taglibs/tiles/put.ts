import {
  attributeFrom,
  POLICY,
  toText,
  type Attribute,
  type AttributeScope,
  type Code,
  type CodeBuilder,
  type CompiledTag,
  type Fields,
  type TagUse,
} from '../../engine/plugin.js';
import { valueOrBody } from '../../java/tags/value-or-body.js';
import { argumentsOf } from './arguments.js';

/** The attribute that a tag describes. */
export interface DescribedAttribute {
  /** Must run before `args` are read. */
  readonly before: Code[];
  /** The fields of `AttributeArguments`. */
  readonly args: Fields;
}

const VALUE_ARGUMENTS = ['expression', 'role', 'type', ...POLICY];

// The names of tags, with those of Tiles 1, which may be mixed with these.
const PUTS = ['putAttribute', 'addAttribute', 'put', 'add'];
export const LISTS = ['putListAttribute', 'addListAttribute', 'putList', 'addList'];
export const INSERTS = ['insertAttribute', 'getAsString', 'insertDefinition', 'insertTemplate', 'insert'];
/** The tags that a put inside them may be meant for. */
const OWNERS = [...PUTS, ...LISTS, ...INSERTS, 'definition'];

/** The attribute that a tag describes by its value, its body, or a definition in its body. */
export function describeValue(tag: TagUse, code: CodeBuilder): DescribedAttribute {
  const args = argumentsOf(tag, VALUE_ARGUMENTS);
  const definition = code.variable(tag.variable);
  if (hasDefinitionChild(tag)) return { before: code.silent(tag.body()), args: { ...args, definition } };
  const { before, value } = valueOrBody(tag, code);
  if (!holdsDefinition(tag)) return { before, args: { ...args, value } };
  return {
    before: [code.set(tag.variable, code.constant(undefined)), ...before],
    args: { ...args, value, definition },
  };
}

export function hasDefinitionChild(tag: TagUse): boolean {
  return tag.children.some((child) => tag.nameOfRelative(child) === 'definition');
}

/** The put whose value a `definition` tag gives: its parent, or one around the conditions that it is in. */
export function putAround(tag: TagUse): TagUse | undefined {
  if (PUTS.includes(tag.nameOfRelative(tag.parent) ?? '')) return tag.parent;
  const owner = tag.closest(...OWNERS);
  return owner?.name === 'putAttribute' || owner?.name === 'addAttribute' ? owner : undefined;
}

/** Whether a `definition` tag at any depth, such as under a condition, gives this put its value. */
function holdsDefinition(put: TagUse, within = put): boolean {
  return within.children.some((child) => {
    const name = put.nameOfRelative(child) ?? '';
    return name === 'definition' || (!OWNERS.includes(name) && holdsDefinition(put, child));
  });
}

export function describeList(tag: TagUse, code: CodeBuilder): DescribedAttribute {
  const before = [code.set(tag.variable, code.list([])), ...code.silent(tag.body())];
  return {
    before,
    args: { items: code.variable(tag.variable), inherit: tag.flag('inherit'), role: tag.value('role') },
  };
}

/** Puts in the definition that is being declared around the tag, or else in the tile. */
export function putInto(tag: TagUse, code: CodeBuilder, args: Fields): Code {
  const name = tag.data('name') ?? tag.fail('needs the attribute "name"');
  const cascade = tag.flag('cascade');
  const owner = tag.closest(...OWNERS);
  if (owner?.name !== 'definition') return code.put(name, args, cascade);
  const attribute = code.call(attributeFrom, code.record(args));
  const put = code.call(putInDefinition, code.variable(owner.variable), name, attribute, cascade);
  return code.perform({ kind: 'putInDeclared', args }, put);
}

export function addInto(tag: TagUse, code: CodeBuilder, args: Fields): Code {
  const list = tag.closest(...LISTS) ?? tag.failMisplaced('must be inside putListAttribute');
  const add = code.call(addItem, code.variable(list.variable), code.call(attributeFrom, code.record(args)));
  return code.perform({ kind: 'addItem', list: list.variable, args }, add);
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
  optional: ['value', 'cascade', ...VALUE_ARGUMENTS],
  compile: compileWith(describeValue, putInto),
};
export const addAttribute: CompiledTag = {
  optional: ['value', ...VALUE_ARGUMENTS],
  compile: compileWith(describeValue, addInto),
};
export const putListAttribute: CompiledTag = {
  required: ['name'],
  optional: ['role', 'inherit', 'cascade'],
  compile: compileWith(describeList, putInto),
};
export const addListAttribute: CompiledTag = { optional: ['role'], compile: compileWith(describeList, addInto) };
