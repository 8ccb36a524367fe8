import {
  define,
  definitionFrom,
  emptyTask,
  newScope,
  POLICY,
  type Code,
  type CodeBuilder,
  type CompiledTag,
  type Definition,
  type Frame,
  type RenderState,
  type TagUse,
  type Task,
} from '../../engine/plugin.js';
import { argumentsOf } from './arguments.js';
import { putAround } from './put.js';

export const DEFINITION_ARGUMENTS = ['name', 'template', 'extends', 'role', 'preparer', ...POLICY];

/** Declares a definition for the rest of the render, or as the value of the put around it. */
export const definition: CompiledTag = {
  optional: DEFINITION_ARGUMENTS,
  compile(tag, code) {
    const put = putAround(tag);
    if (!put && !tag.has('name')) tag.failMisplaced('needs a name, unless it is the value of a put');
    const declared = put?.variable ?? code.temporary();
    const args = argumentsOf(tag, DEFINITION_ARGUMENTS);
    const value = code.call(definitionFrom, code.record(args), code.variable(tag.variable));
    const built = [...collectPuts(tag, code), code.perform({ kind: 'declare', args }, value, declared)];
    if (!tag.has('name')) return built;
    return [...built, code.action(register, [code.variable(declared)], { writes: false, alters: true })];
  },
};

/** Runs the body of a `definition` tag, whose puts go to an attribute scope in the tag's variable. */
export function collectPuts(tag: TagUse, code: CodeBuilder): Code[] {
  return [code.set(tag.variable, code.call(newScope)), ...code.silent(tag.body())];
}

export function register(render: RenderState, _frame: Frame, declared: Definition): Task {
  if (declared.name !== undefined) define(render, declared.name, declared);
  return emptyTask();
}
