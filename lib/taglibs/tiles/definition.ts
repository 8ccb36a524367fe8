import { parseRoles } from '../../engine/model/attributes.js';
import type { Definition } from '../../engine/model/definition.js';
import { optionalText, policyFrom, type PolicyArguments } from '../../engine/render/attributes.js';
import { define } from '../../engine/render/definitions.js';
import type { RenderState } from '../../engine/render/state.js';
import type { Frame } from '../../engine/render/frame.js';
import { nothing, type Steps } from '../../engine/render/steps.js';
import { AttributeScope } from '../../engine/compose/attribute-scope.js';
import type { CompiledTag } from '../../engine/tree/tag.js';
import { argumentsOf, POLICY } from './arguments.js';
import { putAround } from './put.js';

const ATTRIBUTES = ['name', 'template', 'extends', 'role', 'preparer', ...POLICY];

type DefinitionArguments = PolicyArguments &
  Partial<Record<'name' | 'template' | 'extends' | 'role' | 'preparer', unknown>>;

/** Declares a definition for the rest of the render, or as the value of the put around it. */
export const definition: CompiledTag = {
  optional: ATTRIBUTES,
  compile(tag, code) {
    const put = putAround(tag);
    if (!put && !tag.has('name')) tag.fail('needs a name, unless it is the value of a put');
    const declared = put?.variable ?? code.temporary();
    const value = code.call(definitionFrom, code.record(argumentsOf(tag, ATTRIBUTES)), code.variable(tag.variable));
    const built = [code.set(tag.variable, code.call(newTile)), ...code.silent(tag.body()), code.set(declared, value)];
    return tag.has('name')
      ? [...built, code.action(register, [code.variable(declared)], { writes: false, alters: true })]
      : built;
  },
};

export function newTile(): AttributeScope {
  return new AttributeScope();
}

export function definitionFrom(args: DefinitionArguments, { local, cascaded }: AttributeScope): Definition {
  const hasTemplate = optionalText(args.template) !== undefined;
  return {
    name: optionalText(args.name),
    extends: optionalText(args.extends),
    template: hasTemplate ? { value: args.template } : undefined,
    // The tag cannot name a type, so its template must not take the parent's.
    templateType: hasTemplate ? 'template' : undefined,
    roles: parseRoles(optionalText(args.role)),
    preparer: optionalText(args.preparer),
    policy: policyFrom(args),
    attributes: local,
    cascaded,
  };
}

export function register(render: RenderState, _site: Frame, declared: Definition): Steps {
  if (declared.name !== undefined) define(render, declared.name, declared);
  return nothing();
}
