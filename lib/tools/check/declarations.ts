import { AttributeScope } from '../../engine/compose/attribute-scope.js';
import type { Definition } from '../../engine/model/definition.js';
import { TileworkError } from '../../engine/model/errors.js';
import { formatPosition } from '../../engine/model/position.js';
import { attributesIn, type App } from './app.js';
import type { Blame, Fault, Findings } from './findings.js';
import { guessAttributes } from './follow.js';
import { softened } from './step.js';
import type { Survey } from './survey.js';
import { Trace } from './trace.js';

/** Checks what is written in the definitions that are in force, whether or not a page comes to use it. */
export function checkDeclarations(survey: Survey, findings: Findings, blame: Blame): void {
  for (const { locale, module, definitions: group } of survey.app.groups) {
    const definitions = survey.app.catalogue.forLocale(locale);
    for (const declaration of module === undefined ? group : []) {
      if (definitions.declared.get(declaration.name!) !== declaration) continue;
      const trace = new Trace(survey, definitions, declaration.name!);
      for (const [name = '', attribute] of attributesIn(survey.generalized(declaration))) {
        const values = survey.valuesOf(attribute);
        if (values instanceof TileworkError) findings.add(values, 'error');
        if (!name || attribute.definition || survey.read.has(attribute.position)) continue;
        guessAttributes(trace, softened(Trace.start(new AttributeScope(new Map([[name, attribute]])))));
      }
      for (const { fault } of trace.hits) if (!fault.lack) findings.add(blame(fault), 'warning');
    }
  }
}

export function* duplicateNames({ groups }: App): Generator<Fault> {
  const seen = new Map<string, Definition>();
  for (const { locale, module, definitions } of groups) {
    for (const top of module === undefined ? definitions : []) {
      const nested = [...attributesIn(top)].flatMap(([, { definition }]) => definition ?? []);
      for (const definition of [...nested, top]) {
        const { name, position } = definition;
        if (name === undefined) continue;
        const earlier = seen.get(`${locale}\0${name}`);
        seen.set(`${locale}\0${name}`, definition);
        if (!earlier?.position) continue;
        const reason = `"${name}" is defined again, which replaces the definition at ${formatPosition(earlier.position)}`;
        yield { code: 'DUPLICATE_NAME', reason, hint: 'Rename one of them, or remove the earlier.', ...position };
      }
    }
  }
}
