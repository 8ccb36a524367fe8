import type { Attribute, Definition } from '../../engine/model/definition.js';
import { TileworkError } from '../../engine/model/errors.js';
import { formatPosition } from '../../engine/model/position.js';
import { attributesIn, nestedIn, type App } from '../graph/app.js';
import type { AppFacts } from '../graph/facts.js';
import { graphOfGuesses } from '../graph/index.js';
import type { Finding, Findings } from './findings.js';
import type { GraphFindings } from './graph-findings.js';

/** Checks the attributes of the definitions that are in force, whether or not a page comes to use them. */
export function checkDeclarations(facts: AppFacts, graphFindings: GraphFindings, findings: Findings): void {
  for (const { locale, module, definitions: declarations } of facts.app.groups) {
    if (module !== undefined) continue;
    const definitions = facts.app.catalogue.forLocale(locale);
    for (const declaration of declarations) {
      const { name: owner } = declaration;
      if (owner === undefined || definitions.declared.get(owner) !== declaration) continue;
      const unread: [string, Attribute][] = [];
      for (const [name, attribute] of attributesIn(facts.generalized(declaration))) {
        const values = facts.valuesOf(attribute);
        if (values instanceof TileworkError) findings.add(values, 'error');
        if (name && !attribute.definition && !facts.read.has(attribute.position)) unread.push([name, attribute]);
      }
      for (const { finding } of graphFindings.of(graphOfGuesses(facts, definitions, owner, unread))) {
        if (finding.detail?.kind !== 'missingAttribute') findings.add(finding, 'warning');
      }
    }
  }
}

export function* duplicateNames({ groups }: App): Generator<Finding> {
  const latest = new Map<string, Definition>();
  for (const { locale, module, definitions } of groups) {
    if (module !== undefined) continue;
    for (const definition of definitions.flatMap(withNested)) {
      const { name, position } = definition;
      if (name === undefined) continue;
      const key = `${locale}\0${name}`;
      const earlier = latest.get(key);
      latest.set(key, definition);
      if (!earlier?.position) continue;
      const reason = `"${name}" is defined again, which replaces the definition at ${formatPosition(earlier.position)}`;
      yield { code: 'DUPLICATE_NAME', reason, hint: 'Rename one of them, or remove the earlier.', ...position };
    }
  }
}

/** In the order in which they are declared: a definition comes after those nested in it. */
function withNested(declaration: Definition): Definition[] {
  return [...nestedIn(declaration), declaration];
}
