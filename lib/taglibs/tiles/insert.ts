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
  type Steps,
  type TagUse,
} from '../../engine/plugin.js';
import { argumentsOf, firstPresent } from './arguments.js';

const ATTRIBUTE = ['name', 'value', 'role', 'defaultValue', 'defaultValueRole', 'defaultValueType', ...POLICY];
const TILE = ['template', 'templateType', 'templateExpression', 'role', 'preparer', ...POLICY];

/** A JSP that fails loses its buffer, so a page that catches the failure shows nothing of the tile. */
function insertion(tag: TagUse, code: CodeBuilder, what: Insert['what'], args: Fields): Code[] {
  const insert = code.insert(what, args, tag.body());
  if (what === 'string' || !tag.isCaught) return [insert];
  return [...code.capture(tag.variable, [insert], false), ...code.write(code.variable(tag.variable))];
}

/** JSP turns a null into the empty string, which still replaces what the definition says. */
function tileArguments(tag: TagUse, code: CodeBuilder): Fields {
  const args = argumentsOf(tag, ['name', ...TILE]);
  for (const key of ['template', 'preparer']) {
    if (!args[key] || ['constant', 'join', 'conditional'].includes(tag.data(key)!.kind)) continue;
    args[key] = code.call(firstPresent, args[key], code.constant(''));
  }
  return args;
}

function attributeTag(what: 'attribute' | 'string'): CompiledTag {
  return {
    optional: [...ATTRIBUTE, 'ignore', 'preparer', 'flush'],
    compile(tag, code) {
      if (!tag.has('name') && !tag.has('value')) tag.fail('needs the attribute "name" or "value"');
      const insert = insertion(tag, code, what, { ...argumentsOf(tag, ATTRIBUTE), ignore: tag.flag('ignore') });
      if (!tag.has('preparer')) return insert;
      return [code.action(prepareHere, [tag.data('preparer')], { writes: false, alters: true }), ...insert];
    },
  };
}

/** The preparer of an attribute's tag works on the current tile, before the attribute is looked for. */
export function* prepareHere(render: RenderState, frame: Frame, name: unknown): Steps {
  const load = toText(name) ? yield* prepare(render, frame, toText(name), false) : undefined;
  if (!load) return;
  throw new TileworkError('TAG_INVALID', `The preparer "${toText(name)}" has a load, which needs a tile of its own`, {
    hint: 'Name it on a definition, or on insertDefinition or insertTemplate.',
  });
}

export const insertAttribute = attributeTag('attribute');
export const getAsString = attributeTag('string');

export const insertDefinition: CompiledTag = {
  required: ['name'],
  optional: [...TILE, 'flush'],
  compile: (tag, code) => insertion(tag, code, 'definition', tileArguments(tag, code)),
};

export const insertTemplate: CompiledTag = {
  optional: [...TILE, 'flush'],
  compile(tag, code) {
    if (!tag.has('template') && !tag.has('templateExpression')) tag.fail('needs the attribute "template"');
    return insertion(tag, code, 'template', tileArguments(tag, code));
  },
};
