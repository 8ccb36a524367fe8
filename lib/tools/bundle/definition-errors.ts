import type { ComposeContext } from '../../engine/compose/lookup.js';
import { contentStep } from '../../engine/compose/step.js';
import { isPlainPath } from '../../engine/compose/targets.js';
import type { Services } from '../../engine/container/services.js';
import type { Definitions } from '../../engine/definitions/catalogue.js';
import { resolvePath } from '../../engine/files/paths.js';
import type { TemplateFiles } from '../../engine/files/template-files.js';
import type { Attribute, Definition } from '../../engine/model/definition.js';
import { locate, TileworkError } from '../../engine/model/errors.js';
import type { Position } from '../../engine/model/position.js';
import { languageOf } from '../../engine/tree/language.js';

export function otherEngineError(engine: string, at?: Partial<Position>): TileworkError {
  return new TileworkError('UNSUPPORTED', `A ${engine} template cannot be bundled`, {
    at,
    hint: 'Its engine compiles code at run time. Only .tile, HTML, JSP and FreeMarker are compiled ahead.',
  });
}

/** Finds what definitions name that no bundle can have: a template that is missing, or another engine's type. */
export function errorsInDefinitions(
  declared: readonly Definition[],
  definitions: Definitions,
  files: TemplateFiles,
  services: Services,
): TileworkError[] {
  const { engineTypes, templateLanguages } = services.contributions;
  const context: ComposeContext = { definitions, environment: { ...services, files } };
  const errors: TileworkError[] = [];

  function checkAttribute({ type, items = [], definition, position }: Attribute): void {
    if (type !== undefined && engineTypes.includes(type)) errors.push(otherEngineError(type, position));
    if (definition) checkDefinition(definition);
    items.forEach(checkAttribute);
  }

  function checkDefinition(definition: Definition): void {
    const { templateType, attributes, cascaded, position } = definition;
    [{ type: templateType, position }, ...attributes.values(), ...cascaded.values()].forEach(checkAttribute);
    const step = contentStep(context, definition);
    if (step.kind !== 'template' || !isFixedPath(step.target)) return;
    try {
      const path = resolvePath(step.target);
      files.check(languageOf(path, templateLanguages)?.fileFor?.(path, files) ?? path);
    } catch (error) {
      errors.push(locate(error, position));
    }
  }

  for (const definition of declared) checkDefinition(definition);
  return errors;
}

/** A relative path depends on the inserting template, and a placeholder on the name that a pattern matches. */
function isFixedPath(target: string): boolean {
  return target.startsWith('/') && isPlainPath(target) && !target.includes('{');
}
