import type { Code, CodeBuilder, CompiledTag, TagUse, Value } from '../../engine/plugin.js';
import {
  addInto,
  describeList,
  describeValue,
  hasDefinitionChild,
  INSERTS,
  LISTS,
  putInto,
  type DescribedAttribute,
} from '../tiles/put.js';
import { BEAN_ARGUMENTS, rendererOf, selectedBean } from './arguments.js';

const VALUE_ARGUMENTS = ['value', 'content', 'direct', 'type', 'role', ...BEAN_ARGUMENTS];

export const put: CompiledTag = { optional: ['name', ...VALUE_ARGUMENTS], compile: putOrAdd(describeContent) };
export const add: CompiledTag = { optional: VALUE_ARGUMENTS, compile: putOrAdd(describeContent) };
export const putList: CompiledTag = { optional: ['name', 'role'], compile: putOrAdd(describeList) };
export const addList: CompiledTag = { optional: ['role'], compile: putOrAdd(describeList) };

/** Directly in a list, each of these tags adds an item. Anywhere else, each puts an attribute. */
function putOrAdd(describe: (tag: TagUse, code: CodeBuilder) => DescribedAttribute): CompiledTag['compile'] {
  return (tag, code) => {
    const isInList = LISTS.includes(tag.closest(...LISTS, ...INSERTS, 'definition')?.name ?? '');
    if (!isInList && !tag.has('name')) {
      if (tag.name.startsWith('add')) tag.failMisplaced('must be inside putList');
      tag.fail('needs the attribute "name"');
    }
    const { before, args } = describe(tag, code);
    return [...before, isInList ? addInto(tag, code, args) : putInto(tag, code, args)];
  };
}

function describeContent(tag: TagUse, code: CodeBuilder): DescribedAttribute {
  if (hasDefinitionChild(tag)) return describeValue(tag, code);
  const type = typeOf(tag, code);
  const { before, value } = contentOf(tag, code);
  return { before, args: { value, type, role: tag.value('role') } };
}

/** Where it can be, the type is worked out now, which lets the tile be inlined. */
function typeOf(tag: TagUse, code: CodeBuilder): Value | undefined {
  const given = [tag.data('type'), tag.data('direct')];
  if (given.some((value) => value && value.kind !== 'constant')) return code.call(rendererOf, ...given);
  const type = rendererOf(tag.literal('type'), tag.literal('direct'));
  return type === undefined ? undefined : code.constant(type);
}

function contentOf(tag: TagUse, code: CodeBuilder): { before: Code[]; value: Value } {
  const value = tag.value('value') ?? tag.value('content');
  if (value) return { before: [], value };
  const bean = selectedBean(tag, code);
  if (bean) return bean;
  // Tiles 1 does not trim a body.
  return { before: code.capture(tag.variable, tag.body(), false), value: code.variable(tag.variable) };
}
