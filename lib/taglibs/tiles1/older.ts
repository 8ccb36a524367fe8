import {
  lookUpDefinition,
  toText,
  type Code,
  type CodeBuilder,
  type CompiledTag,
  type RenderState,
  type TagLibrary,
  type TagUse,
} from '../../engine/plugin.js';
import { tiles } from '../tiles/index.js';
import { prepareHere } from '../tiles/insert.js';
import { add, addList, anyDefinition, BEAN, beanOf, put, putList, rendererOf } from './older-values.js';

const PAGE = ['page', 'template', 'component'];
const CONTROLLER = ['controllerClass', 'controllerUrl', 'controller', 'preparer'];

const insert: CompiledTag = {
  optional: [...PAGE, 'definition', 'attribute', 'name', 'type', ...BEAN, ...CONTROLLER, 'role', 'ignore', 'flush'],
  compile(tag, code) {
    const [template, preparer] = [PAGE, CONTROLLER].map((names) => names.map((name) => tag.value(name)).find(Boolean));
    const [role, type] = [tag.value('role'), rendererOf(tag.literal('type'), undefined)];
    // Tiles 2.0 says with `type` what `name` is the name of.
    const named = (kind: string): ReturnType<TagUse['value']> => (type === kind ? tag.value('name') : undefined);
    const name = tag.value('definition') ?? named('definition');
    if (name) {
      const inserted = code.insert('definition', present({ name, template, role, preparer }), tag.body(), true);
      if (!tag.has('ignore')) return [inserted];
      return [code.when(code.call(isWanted, code.context, name, tag.flag('ignore')), [inserted])];
    }
    const page = named('template') ?? template;
    if (!named('template') && ['attribute', 'beanName', 'name'].some((attribute) => tag.has(attribute))) {
      if (template) tag.fail('can replace the page of a definition only if it is named with "definition"');
      const prepared = preparer ? [code.action(prepareHere, [preparer], { writes: false, alters: true })] : [];
      return [...prepared, ...insertValue(tag, code, type)];
    }
    if (!page) tag.fail('needs one of page, template, definition, attribute, name and beanName');
    return [code.insert('template', present({ template: page, role, preparer }), tag.body(), true)];
  },
};

function insertValue(tag: TagUse, code: CodeBuilder, type: string | undefined): Code[] {
  const ignore = tag.flag('ignore');
  const inserted = (args: Parameters<typeof present>[0]): Code =>
    code.insert('attribute', present({ ...args, role: tag.value('role'), ignore }), tag.body(), true);
  if (tag.has('attribute') || type === 'attribute')
    return [inserted({ name: tag.value('attribute') ?? tag.value('name') })];
  if (tag.has('beanName')) {
    const { before, value } = beanOf(tag, code);
    return [...before, inserted({ value })];
  }
  // A name that no attribute has is that of a definition, or else of a page.
  const [name, kind] = [tag.value('name')!, code.variable(tag.variable)];
  return [
    code.set(tag.variable, type ? code.constant(type) : code.call(kindOf, code.context, name)),
    inserted({ name, defaultValue: code.choose(kind, name, code.constant(undefined)), defaultValueType: kind }),
  ];
}

function present<Value>(fields: Record<string, Value | undefined>): Record<string, Value> {
  return Object.fromEntries(Object.entries(fields).filter((entry): entry is [string, Value] => entry[1] !== undefined));
}

export function kindOf(render: RenderState, value: unknown): string | undefined {
  const name = toText(value);
  const isDeclared = render.defined?.has(name) || render.definitions.declared.has(name);
  if (!isDeclared && /^\/|\.(jspf?|html?)(\?|$)/.test(name)) return 'template';
  return isDeclared || render.definitions.find(name) ? 'definition' : undefined;
}

export function isWanted(render: RenderState, name: unknown, ignore: boolean): boolean {
  return !ignore || Boolean(lookUpDefinition(render, toText(name)));
}

/** Unlike `insert`, it passes over an absent attribute unless told not to. */
const get: CompiledTag = {
  required: ['name'],
  optional: ['ignore', 'role', 'flush'],
  empty: true,
  compile: (tag, code) => [
    code.insert(
      'attribute',
      present({ name: tag.value('name'), role: tag.value('role'), ignore: tag.flag('ignore', true) }),
    ),
  ],
};

/** The container has read its definitions before any page runs. */
const initComponentDefinitions: CompiledTag = { optional: ['file', 'classname'], empty: true, compile: () => [] };

/** The tags of Tiles 1 and 2.0. */
export const tiles1: TagLibrary = {
  family: 'tiles',
  prefix: tiles.prefix,
  uris: tiles.uris,
  tags: { add, addList, definition: anyDefinition, get, initComponentDefinitions, insert, put, putList },
};

/** The library of Struts 1.0 that Tiles grew out of. */
export const strutsTemplate: TagLibrary = {
  family: 'tiles',
  uris: [/(tags|struts)-template(\.tld)?$/],
  tags: { get, insert, put },
};
