import { AttributeValue, Authored, definitionFrom, type CompiledTag, type Definition } from '../../engine/plugin.js';
import { collectPuts, definition as namedDefinition, DEFINITION_ARGUMENTS } from '../tiles/definition.js';

/** With an `id`, a definition is a variable, which `<tiles:insert beanName>` takes. Without one, it is Tiles 3's tag. */
export const definition: CompiledTag = {
  optional: [...DEFINITION_ARGUMENTS, 'id', 'page', 'scope'],
  compile(tag, code) {
    const id = tag.literal('id');
    if (id === undefined) {
      if (tag.has('page') || tag.has('scope')) tag.fail('takes "page" and "scope" only with an "id"', 'Use template.');
      return namedDefinition.compile(tag, code);
    }
    if (tag.has('name')) tag.fail('takes "id" or "name", and not both');
    const args = Object.fromEntries(DEFINITION_ARGUMENTS.map((name) => [name, tag.value(name)]));
    const record = code.record({ ...args, template: args.template ?? tag.value('page') });
    const declared = code.call(definitionFrom, record, code.variable(tag.variable));
    return [
      ...collectPuts(tag, code),
      code.set(id, code.call(definitionBean, declared, code.constant(id)), tag.literal('scope')),
    ];
  },
};

export function definitionBean(declared: Definition, id: string): AttributeValue {
  return new AttributeValue({ definition: declared }, new Authored(id));
}
