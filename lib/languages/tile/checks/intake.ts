// What a component does with what it is given, whichever language its template is in.

import type { CheckedApp, CheckedComponent } from '../../../engine/plugin.js';
import { factsOf, type Facts } from '../facts.js';
import { fileOfComponent } from '../source.js';

/** What any of a component's variants, in any locale, takes. */
export interface Intake {
  /** The names that it reads, inserts or asks about. */
  readonly props: ReadonlySet<string>;
  /** Those under which it can show children. */
  readonly slots: ReadonlySet<string>;
  /** True if it passes on the props that it does not name. */
  readonly takesRest: boolean;
  /** Its templates, with their facts if they are .tile files. */
  readonly templates: readonly { readonly path: string | undefined; readonly facts: Facts | undefined }[];
}

/** Undefined if the component may take anything, or does not exist. */
export function intakeOf(name: string, app: CheckedApp): Intake | undefined {
  const variants = app.component(name, fileOfComponent(name)).map(intakeOfVariant);
  if (variants.length === 0 || !variants.every((each) => each !== undefined)) return undefined;
  return {
    props: new Set(variants.flatMap(({ props }) => [...props])),
    slots: new Set(variants.flatMap(({ slots }) => [...slots])),
    takesRest: variants.some(({ takesRest }) => takesRest),
    templates: variants.flatMap(({ templates }) => templates),
  };
}

function intakeOfVariant({ template, reads }: CheckedComponent): Intake | undefined {
  const facts = template && factsOf(template);
  const templates = [{ path: template?.path, facts }];
  if (!facts) return reads && { props: reads, slots: reads, takesRest: false, templates };
  if (facts.takesAny || template.errors.length > 0) return undefined;
  // Children can be read as a prop, too.
  const slots = new Set([...facts.slots, ...facts.props]);
  return { props: new Set([...slots, ...facts.testedSlots]), slots, takesRest: facts.takesRest, templates };
}
