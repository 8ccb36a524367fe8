import {
  POLICY,
  prepare,
  TileworkError,
  toText,
  type Code,
  type CodeBuilder,
  type CompiledTag,
  type Fields,
  type Frame,
  type Insert,
  type RenderState,
  type TagUse,
  type Task,
  type Value,
} from '../../engine/plugin.js';
import { firstPresent } from '../../java/tags/value-or-body.js';
import { argumentsOf } from './arguments.js';

const ATTRIBUTE_ARGUMENTS = [
  'name',
  'value',
  'role',
  'defaultValue',
  'defaultValueRole',
  'defaultValueType',
  ...POLICY,
];
const TILE_ARGUMENTS = ['template', 'templateType', 'templateExpression', 'role', 'preparer', ...POLICY];

/** The kinds of expression that stay as they are, so that the inliner and the tools can still read them. */
const NOT_COERCED = ['constant', 'join', 'conditional'];

/** A JSP that fails loses its buffer, so a page that catches the error shows nothing of the tile. */
function insertCode(tag: TagUse, code: CodeBuilder, what: Insert['what'], args: Fields): Code[] {
  const insert = code.insert(what, args, tag.body());
  if (what === 'string' || !tag.isCaught) return [insert];
  return [...code.capture(tag.variable, [insert], false), ...code.write(code.variable(tag.variable))];
}

/** JSP turns a null into the empty string, which still replaces what the definition says. */
function tileArguments(tag: TagUse, code: CodeBuilder): Fields {
  const args = argumentsOf(tag, ['name', ...TILE_ARGUMENTS]);
  for (const key of ['template', 'preparer']) {
    const given = tag.data(key);
    if (!given || NOT_COERCED.includes(given.kind)) continue;
    args[key] = code.call(firstPresent, args[key], code.constant(''));
  }
  return args;
}

function attributeTag(what: 'attribute' | 'string'): CompiledTag {
  return {
    optional: [...ATTRIBUTE_ARGUMENTS, 'ignore', 'preparer', 'flush'],
    compile(tag, code) {
      if (!tag.has('name') && !tag.has('value')) tag.fail('needs the attribute "name" or "value"');
      const insert = insertCode(tag, code, what, {
        ...argumentsOf(tag, ATTRIBUTE_ARGUMENTS),
        ignore: tag.flag('ignore'),
      });
      return [...preparerCode(code, tag.data('preparer')), ...insert];
    },
  };
}

/** The preparer of an attribute's tag works on the current tile, before the attribute is looked for. */
export function preparerCode(code: CodeBuilder, preparer: Value | undefined): Code[] {
  if (!preparer) return [];
  return [code.action(prepareHere, [preparer], { writes: false, alters: true, effect: { kind: 'prepare', preparer } })];
}

export function* prepareHere(render: RenderState, frame: Frame, preparer: unknown): Task {
  const name = toText(preparer);
  if (name === '') return;
  const load = yield* prepare(render, frame, name, false);
  if (!load) return;
  throw new TileworkError('TAG_INVALID', `The preparer "${name}" has a load, which needs a tile of its own`, {
    hint: 'Name it on a definition, or on insertDefinition or insertTemplate.',
  });
}

export const insertAttribute = attributeTag('attribute');
export const getAsString = attributeTag('string');

export const insertDefinition: CompiledTag = {
  required: ['name'],
  optional: [...TILE_ARGUMENTS, 'flush'],
  compile: (tag, code) => insertCode(tag, code, 'definition', tileArguments(tag, code)),
};

export const insertTemplate: CompiledTag = {
  optional: [...TILE_ARGUMENTS, 'flush'],
  compile(tag, code) {
    if (!tag.has('template') && !tag.has('templateExpression')) tag.fail('needs the attribute "template"');
    return insertCode(tag, code, 'template', tileArguments(tag, code));
  },
};
