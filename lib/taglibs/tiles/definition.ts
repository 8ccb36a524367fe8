import {
  define,
  definitionFrom,
  newScope,
  noSteps,
  POLICY,
  type CompiledTag,
  type Definition,
  type Frame,
  type RenderState,
  type Steps,
} from '../../engine/plugin.js';
import { argumentsOf } from './arguments.js';
import { putAround } from './put.js';

const ATTRIBUTES = ['name', 'template', 'extends', 'role', 'preparer', ...POLICY];

/** Declares a definition for the rest of the render, or as the value of the put around it. */
export const definition: CompiledTag = {
  optional: ATTRIBUTES,
  compile(tag, code) {
    const put = putAround(tag);
    if (!put && !tag.has('name')) tag.fail('needs a name, unless it is the value of a put');
    const declared = put?.variable ?? code.temporary();
    const value = code.call(definitionFrom, code.record(argumentsOf(tag, ATTRIBUTES)), code.variable(tag.variable));
    const built = [code.set(tag.variable, code.call(newScope)), ...code.silent(tag.body()), code.set(declared, value)];
    return tag.has('name')
      ? [...built, code.action(register, [code.variable(declared)], { writes: false, alters: true })]
      : built;
  },
};

export function register(render: RenderState, _site: Frame, declared: Definition): Steps {
  if (declared.name !== undefined) define(render, declared.name, declared);
  return noSteps();
}
