// Finds what a component is given and does not take. A render drops that without a word.

import { didYouMean, type CheckedApp, type Warning } from '../../../engine/plugin.js';
import type { ComponentUse, Facts, Named } from '../facts.js';
import type { SlotLookalike } from '../parse/syntax.js';
import { componentOf } from '../source.js';
import { intakeOf, type Intake } from './intake.js';

/** How Vue and Alpine bind an attribute to an expression. */
const BINDING = /^(?:[vx]-bind)?:(?<name>.+)/;

export function* componentWarnings({ components, slotLookalikes }: Facts, app: CheckedApp): Generator<Warning> {
  for (const lookalike of slotLookalikes)
    if (intakeOf(componentOf(lookalike.parent), app)?.slots.has(lookalike.name)) yield unfilledSlot(lookalike);
  for (const use of components) {
    const intake = use.hasPreparer ? undefined : intakeOf(use.name, app);
    if (!intake) continue;
    for (const prop of use.props) if (!intake.props.has(prop.name)) yield* untakenProp(prop, use, intake);
    for (const slot of use.slots) if (!intake.slots.has(slot.name)) yield untakenChildren(slot, use, intake);
  }
}

function unfilledSlot({ spelling, name, at }: SlotLookalike & Named): Warning {
  const code = 'FOREIGN_SYNTAX';
  if (spelling === 'attribute') {
    const reason = `slot="${name}" is the browser's, and does not fill the slot of a component`;
    return { code, reason, hint: `Write t:slot="${name}".`, ...at };
  }
  const reason = `<t:slot name="${name}"> shows a slot of this file, and does not fill the component's`;
  const hint = `To fill it, write <t:group t:slot="${name}">. If it is meant for the body, add t:slot="body".`;
  return { code, reason, hint, ...at };
}

function* untakenProp({ name, at }: Named, use: ComponentUse, intake: Intake): Generator<Warning> {
  const readsFromModel = intake.templates.flatMap(({ facts }) => facts?.freeNames.get(name) ?? []);
  for (const readAt of readsFromModel) {
    const reason = `"${name}" is the model's here, and not the prop that <x-${use.name}> is given`;
    yield { code: 'PROP_UNDECLARED', reason, hint: howToName(name), ...readAt };
  }
  if (readsFromModel.length > 0 || intake.takesRest) return;
  yield {
    code: 'PROP_UNKNOWN',
    reason: `<x-${use.name}> has no prop "${name}"`,
    hint: hintForProp(name, intake),
    ...at,
  };
}

function hintForProp(name: string, intake: Intake): string {
  const bound = BINDING.exec(name)?.groups?.name;
  if (bound !== undefined) {
    const meant = sameWords(bound, intake.props) ?? bound;
    return `${name} is Vue's spelling. Write ${meant}="\${…}". To hand it on to the browser, the component needs ...rest.`;
  }
  const respelt = sameWords(name, intake.props);
  if (respelt !== undefined) return `Write ${respelt}: a prop's name is passed exactly as it is written.`;
  const similar = didYouMean(name, intake.props);
  if (similar !== undefined) return similar;

  const known = [...intake.props].filter((each) => each !== 'body');
  const takes = known.length > 0 ? `It takes ${known.join(', ')}. ` : '';
  const remedy = isTile(intake)
    ? `name it in the <script t:setup> of ${pathOf(intake)}, or hand ...rest to an element there with t:attrs`
    : `insert or import that attribute in ${pathOf(intake)}`;
  return `${takes}Remove it, or ${remedy}.`;
}

function untakenChildren({ name, at }: Named, use: ComponentUse, intake: Intake): Warning {
  const code = 'CHILDREN_UNUSED';
  const slot = name === 'body' ? '<t:slot/>' : `<t:slot name="${name}"/>`;
  const add = isTile(intake)
    ? `Add ${slot} to ${pathOf(intake)}`
    : `Insert the attribute "${name}" in ${pathOf(intake)}`;
  const inserted = [...new Set(intake.templates.flatMap(({ facts }) => [...(facts?.slots ?? intake.slots)]))];
  const others = inserted.filter((each) => each !== 'body');
  const hint = others.length > 0 ? `${add}, or use t:slot with one of: ${others.join(', ')}.` : `${add}.`;
  if (name === 'body') return { code, reason: `<x-${use.name}> has no slot for its children`, hint, ...at };
  return { code, reason: `<x-${use.name}> has no slot "${name}"`, hint: didYouMean(name, inserted) ?? hint, ...at };
}

function howToName(name: string): string {
  return `Name it in <script t:setup>: const { ${name} } = props. If the model's is meant, write const { ${name} } = model, and do not pass it.`;
}

/** The name that differs from this one only in its case, hyphens and underscores, or not at all. */
function sameWords(name: string, names: Iterable<string>): string | undefined {
  const lettersOf = (text: string): string => text.replace(/[-_]/g, '').toLowerCase();
  return [...names].find((each) => lettersOf(each) === lettersOf(name));
}

function isTile({ templates }: Intake): boolean {
  return templates.some(({ facts }) => facts);
}

function pathOf({ templates }: Intake): string {
  return templates[0]?.path ?? 'its template';
}
