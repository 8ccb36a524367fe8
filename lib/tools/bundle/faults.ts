import type { Group } from '../../engine/container/loaded-files.js';
import { resolvePath } from '../../engine/files/paths.js';
import type { TemplateFiles } from '../../engine/files/template-files.js';
import type { Attribute, Definition } from '../../engine/model/definition.js';
import { locate, TileworkError } from '../../engine/model/errors.js';
import type { Position } from '../../engine/model/position.js';
import { toText } from '../../engine/values/text.js';
import { defaultVariantOf } from '../../languages/freemarker/parse/variants.js';

export function foreignFault(what: string, at?: Partial<Position>): TileworkError {
  return new TileworkError('UNSUPPORTED', `A ${what} template cannot be bundled`, {
    at,
    hint: 'Its engine compiles code at run time. Only HTML, JSP and FreeMarker are compiled ahead.',
  });
}

/** What definitions name that no bundle can have: a template that is missing, or another engine's type. */
export function faultsOfDefinitions(
  groups: readonly Group[],
  files: TemplateFiles,
  engines: readonly string[],
): TileworkError[] {
  const faults: TileworkError[] = [];
  const ofAttribute = ({ type, items = [], definition, position }: Attribute): void => {
    if (type !== undefined && engines.includes(type)) faults.push(foreignFault(type, position));
    if (definition) ofDefinition(definition);
    items.forEach(ofAttribute);
  };
  const ofDefinition = ({ template, templateType, attributes, cascaded, position }: Definition): void => {
    [{ type: templateType, position }, ...attributes.values(), ...cascaded.values()].forEach(ofAttribute);
    const path = toText(template?.value);
    try {
      if (templateType === undefined && /^\/[^{?]*$/.test(path))
        files.check(defaultVariantOf(resolvePath(path), files));
    } catch (error) {
      faults.push(locate(error, position));
    }
  };
  for (const { definitions } of groups) definitions.forEach(ofDefinition);
  return faults;
}
