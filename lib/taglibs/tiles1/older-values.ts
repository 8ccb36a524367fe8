import {
  AttributeValue,
  Authored,
  definitionFrom,
  newScope,
  toText,
  type Code,
  type CodeBuilder,
  type CompiledTag,
  type Definition,
  type TagUse,
  type Value,
} from '../../engine/plugin.js';
import { beanNamed, propertyOf } from '../struts/beans.js';
import { definition } from '../tiles/definition.js';
import { addInto, describeList, describeValue, INSERTS, putInto } from '../tiles/put.js';

export const BEAN = ['beanName', 'beanProperty', 'beanScope'];
const VALUE = ['value', 'content', 'direct', 'type', 'role', ...BEAN];
const LISTS = ['putList', 'addList', 'putListAttribute', 'addListAttribute'];

type Described = ReturnType<typeof describeValue>;

/** What a tag's `beanName`, `beanProperty` and `beanScope` select. The scope `tile` holds the tile's attributes. */
export function beanOf(tag: TagUse, code: CodeBuilder): { before: Code[]; value: Value } {
  const [name, scope, ignore] = [tag.data('beanName')!, tag.literal('beanScope'), tag.flag('ignore')];
  const imported = ['tile', 'component', 'template'].includes(scope ?? '') ? code.temporary() : undefined;
  const bean = imported ? code.variable(imported) : beanNamed(code, name, scope);
  return {
    before: imported ? [code.set(imported, code.constant(undefined)), code.import(name, imported, ignore)] : [],
    value: code.call(propertyOf, bean, name, tag.data('beanProperty'), ignore),
  };
}

/** The renderer that a `type` of Tiles 1, or else `direct`, stands for. */
export function rendererOf(type: unknown, direct: unknown): string | undefined {
  const name = toText(type).toLowerCase();
  if (name === '') return direct == null ? undefined : toText(direct).toLowerCase() === 'true' ? 'string' : 'template';
  if (name === 'page' || name === 'template') return 'template';
  if (name === 'instance' || name === 'definition') return 'definition';
  return name === 'object' || name === 'string' ? 'string' : toText(type);
}

function describeOlder(tag: TagUse, code: CodeBuilder): Described {
  if (tag.children.some((child) => tag.nameOfRelative(child) === 'definition')) return describeValue(tag, code);
  const given = [tag.data('type'), tag.data('direct')];
  // A type that is known now lets the tile be inlined.
  const known = given.every((value) => !value || value.kind === 'constant');
  const name = known ? rendererOf(tag.literal('type'), tag.literal('direct')) : undefined;
  const type = known ? (name === undefined ? undefined : code.constant(name)) : code.call(rendererOf, ...given);
  const { before, value } = contentOf(tag, code);
  return { before, args: { value, type, role: tag.value('role') } };
}

/** Tiles 1 does not trim a body. */
function contentOf(tag: TagUse, code: CodeBuilder): { before: Code[]; value: Value } {
  const value = tag.value('value') ?? tag.value('content');
  if (value) return { before: [], value };
  if (tag.has('beanName')) return beanOf(tag, code);
  return { before: code.capture(tag.variable, tag.body(), false), value: code.variable(tag.variable) };
}

/** Directly in a list, whatever is put is added. */
function storing(describe: (tag: TagUse, code: CodeBuilder) => Described): CompiledTag['compile'] {
  return (tag, code) => {
    const inList = LISTS.includes(tag.closest(...LISTS, ...INSERTS, 'definition')?.name ?? '');
    if (!inList && !tag.has('name'))
      tag.fail(tag.name.startsWith('add') ? 'must be inside putList' : 'needs the attribute "name"');
    const { before, args } = describe(tag, code);
    return [...before, (inList ? addInto : putInto)(tag, code, args)];
  };
}

export const put: CompiledTag = { optional: ['name', ...VALUE], compile: storing(describeOlder) };
export const add: CompiledTag = { optional: VALUE, compile: storing(describeOlder) };
export const putList: CompiledTag = { optional: ['name', 'role'], compile: storing(describeList) };
export const addList: CompiledTag = { optional: ['role'], compile: storing(describeList) };

/** With an `id`, a definition is a variable, which `<tiles:insert beanName>` takes. */
export const anyDefinition: CompiledTag = {
  optional: [...definition.optional!, 'id', 'page', 'scope'],
  compile(tag, code) {
    const id = tag.literal('id');
    if (id === undefined) {
      if (tag.has('page') || tag.has('scope')) tag.fail('takes "page" and "scope" only with an "id"', 'Use template.');
      return definition.compile(tag, code);
    }
    if (tag.has('name')) tag.fail('takes "id" or "name", and not both');
    const args = Object.fromEntries(definition.optional!.map((name) => [name, tag.value(name)]));
    const record = code.record({ ...args, template: args.template ?? tag.value('page') });
    const declared = code.call(definitionFrom, record, code.variable(tag.variable));
    return [
      code.set(tag.variable, code.call(newScope)),
      ...code.silent(tag.body()),
      code.set(id, code.call(definitionBean, declared, code.constant(id)), tag.literal('scope')),
    ];
  },
};

export function definitionBean(declared: Definition, id: string): AttributeValue {
  return new AttributeValue({ definition: declared }, new Authored(id));
}
