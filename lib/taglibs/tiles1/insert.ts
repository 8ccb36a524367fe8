import {
  lookUpDefinition,
  toText,
  type Code,
  type CodeBuilder,
  type CompiledTag,
  type Fields,
  type Insert,
  type RenderState,
  type TagUse,
  type Value,
} from '../../engine/plugin.js';
import { preparerCode } from '../tiles/insert.js';
import { BEAN_ARGUMENTS, rendererOf, selectedBean } from './arguments.js';

const TEMPLATE_SYNONYMS = ['page', 'template', 'component'];
const PREPARER_SYNONYMS = ['controllerClass', 'controllerUrl', 'controller', 'preparer'];

const PAGE_PATH = /^\/|\.(jspf?|html?)(\?|$)/;

/** The one tag with which Tiles 1 inserts a definition, a template, an attribute or a bean. */
export const insert: CompiledTag = {
  optional: [
    ...TEMPLATE_SYNONYMS,
    'definition',
    'attribute',
    'name',
    'type',
    ...BEAN_ARGUMENTS,
    ...PREPARER_SYNONYMS,
    'role',
    'ignore',
    'flush',
  ],
  compile(tag, code) {
    const template = firstGiven(tag, TEMPLATE_SYNONYMS);
    const preparer = firstGiven(tag, PREPARER_SYNONYMS);
    const role = tag.value('role');
    // In Tiles 2.0, `type` says what `name` is the name of.
    const type = rendererOf(tag.literal('type'), undefined);
    const definitionName = tag.value('definition') ?? (type === 'definition' ? tag.value('name') : undefined);
    if (definitionName) {
      const inserted = insertCode(tag, code, 'definition', { name: definitionName, template, role, preparer });
      if (!tag.has('ignore')) return [inserted];
      return [code.when(code.call(shouldInsert, code.context, definitionName, tag.flag('ignore')), [inserted])];
    }

    const namedTemplate = type === 'template' ? tag.value('name') : undefined;
    if (!namedTemplate && ['attribute', 'beanName', 'name'].some((attribute) => tag.has(attribute))) {
      if (template) tag.fail('can replace the page of a definition only if it is named with "definition"');
      return [...preparerCode(code, preparer), ...insertValue(tag, code, type)];
    }
    const page = namedTemplate ?? template;
    if (!page) tag.fail('needs one of page, template, definition, attribute, name and beanName');
    return [insertCode(tag, code, 'template', { template: page, role, preparer })];
  },
};

/** Unlike `insert`, it skips an absent attribute unless told not to. */
export const get: CompiledTag = {
  required: ['name'],
  optional: ['ignore', 'role', 'flush'],
  empty: true,
  compile(tag, code) {
    const args = { name: tag.value('name'), role: tag.value('role'), ignore: tag.flag('ignore', true) };
    return [code.insert('attribute', withoutAbsent(args))];
  },
};

function insertValue(tag: TagUse, code: CodeBuilder, type: string | undefined): Code[] {
  const common = { role: tag.value('role'), ignore: tag.flag('ignore') };
  const insertAttribute = (args: Fields): Code => insertCode(tag, code, 'attribute', { ...args, ...common });
  const name = tag.value('attribute') ?? tag.value('name');
  if (tag.has('attribute') || type === 'attribute') return [insertAttribute({ name })];
  const bean = selectedBean(tag, code);
  if (bean) return [...bean.before, insertAttribute({ value: bean.value })];

  // A name that no attribute has is that of a definition, or else of a page.
  const defaultValueType = code.variable(tag.variable);
  const defaultValue = name && code.choose(defaultValueType, name, code.constant(undefined));
  return [
    code.set(tag.variable, type ? code.constant(type) : code.call(typeOfName, code.context, name)),
    insertAttribute({ name, defaultValue, defaultValueType }),
  ];
}

/** In Tiles 1, the body of an insert still reads the attributes of the enclosing tile. */
function insertCode(tag: TagUse, code: CodeBuilder, what: Insert['what'], args: Fields): Code {
  return code.insert(what, withoutAbsent(args), tag.body(), true);
}

function firstGiven(tag: TagUse, attributes: readonly string[]): Value | undefined {
  return attributes.map((attribute) => tag.value(attribute)).find(Boolean);
}

function withoutAbsent(fields: Fields): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));
}

/** A pattern gets a name only if that does not look like the path of a page. */
export function typeOfName(render: RenderState, value: unknown): 'definition' | 'template' | undefined {
  const name = toText(value);
  if (render.defined?.has(name) || render.definitions.declared.has(name)) return 'definition';
  if (PAGE_PATH.test(name)) return 'template';
  return render.definitions.find(name) ? 'definition' : undefined;
}

export function shouldInsert(render: RenderState, name: unknown, ignore: boolean): boolean {
  return !ignore || Boolean(lookUpDefinition(render, toText(name)));
}
