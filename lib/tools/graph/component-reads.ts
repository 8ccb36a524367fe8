// Finds which attributes a component reads, by walking it with one attribute that no template can ask for by name.

import { AttributeScope } from '../../engine/compose/attribute-scope.js';
import { insertStep } from '../../engine/compose/step.js';
import type { Definitions } from '../../engine/definitions/catalogue.js';
import type { Attribute } from '../../engine/model/definition.js';
import { toText } from '../../engine/values/text.js';
import type { PossibleAttribute } from './choices.js';
import { startOfPage, type Cursor } from './cursor.js';
import type { AppFacts } from './facts.js';
import { followDeclaration, followStep } from './follow-step.js';
import { Walk } from './walk.js';

export interface ComponentReads {
  /** The path of its template, unless more than that template sees its attributes, as a preparer does. */
  readonly template: string | undefined;
  /** Undefined if it may read any. */
  readonly names: ReadonlySet<string> | undefined;
}

/** It is a Unicode noncharacter. */
const PROBE_NAME = '\ufdd1';
const PROBE: Attribute = { value: '', type: 'string' };

class ProbingWalk extends Walk {
  readonly askedFor = new Set<string>();
  mayReadAny = false;

  override readAttribute(cursor: Cursor, name: string): PossibleAttribute | undefined {
    if (cursor.scope.local.has(PROBE_NAME)) this.askedFor.add(name);
    return super.readAttribute(cursor, name);
  }

  override noteRead(attribute: PossibleAttribute): void {
    if (attribute === PROBE) this.mayReadAny = true;
  }
}

/** Undefined if there is no such component. */
export function readsOfComponent(
  facts: AppFacts,
  definitions: Definitions,
  name: string,
  file: string,
): ComponentReads | undefined {
  const walk = new ProbingWalk(facts, definitions, name, 'template', { followStep, followDeclaration });
  const cursor = startOfPage(new AttributeScope(new Map([[PROBE_NAME, PROBE]])));
  const step = insertStep(walk.context, { attributes: cursor.scope }, 'component', { name, file });
  if (step.kind !== 'definition') return undefined;
  walk.follow(cursor, step, {});

  const { preparer, template } = step.definition;
  // Which file a path with options or an expression means may depend on what the component is given.
  const path = [...walk.templates.keys()].find((each) => each === toText(template?.value));
  const isKnown = path !== undefined && preparer === undefined && !facts.mayBeDeclaredInTemplate(name);
  if (!isKnown) return { template: undefined, names: undefined };
  return { template: path, names: walk.mayReadAny ? undefined : walk.askedFor };
}
