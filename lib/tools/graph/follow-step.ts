// Follows the steps of composition, as render/execute.ts executes them.

import { findComponent } from '../../engine/compose/by-file.js';
import { mayChooseType } from '../../engine/compose/lookup.js';
import { attributeStep, contentStep, type Step } from '../../engine/compose/step.js';
import { isFoundByName, type Definition, type Policy } from '../../engine/model/definition.js';
import { resultOrNothing, TileworkError } from '../../engine/model/errors.js';
import { toText } from '../../engine/values/text.js';
import { enterDefinition, markOpen } from './choices.js';
import { isComputed } from './computed.js';
import { conditional, doubtful, type Cursor } from './cursor.js';
import { followRenderer, followTarget } from './follow-target.js';
import { guessInserts } from './guess-inserts.js';
import { followDefinitionPreparer } from './preparers.js';
import type { Inserted, Walk } from './walk.js';

/** A step that leads to no other. */
type FinalStep = Exclude<Step, { kind: 'skip' | 'list' | 'roles' | 'policy' | 'unknown' }>;

export function followStep(walk: Walk, cursor: Cursor, step: Step, inserted: Inserted): void {
  const atValue = { ...cursor, at: inserted.position ?? cursor.at };
  switch (step.kind) {
    case 'skip':
      return;
    case 'list':
      return step.steps.forEach((each, index) =>
        followStep(walk, cursor, each, { ...inserted.items?.[index], name: inserted.name }),
      );
    case 'roles':
      return followStep(walk, walk.forRoles(cursor, step.roles), step.next(), inserted);
    case 'policy': {
      const isAttributesOwn = step.policy.fallback === inserted.policy?.fallback;
      return followStep(
        walk,
        enterPolicy(walk, isAttributesOwn ? atValue : cursor, step.policy),
        step.next(),
        inserted,
      );
    }
    case 'unknown': {
      // A list is written as text, and so is the name of a nested definition.
      if (step.attribute.items || step.attribute.definition) return;
      const values = walk.facts.valuesOf(step.attribute);
      if (values instanceof TileworkError) return walk.report(values, atValue);
      const branch = conditional(cursor, values.length > 1);
      for (const value of values) followStep(walk, branch, step.next(value), { ...inserted, value });
      return;
    }
    default:
      return followFinalStep(walk, atValue, step, inserted);
  }
}

/** The rules of composition take a computed part for text, and do not know what templates declare. This corrects them. */
function followFinalStep(walk: Walk, cursor: Cursor, step: FinalStep, inserted: Inserted): void {
  const { definition: nested, type, value, section } = inserted;
  if (step.kind === 'definition' && step.definition.wrapsSlot) {
    return followDefinition(walk, cursor, step.definition, inserted);
  }
  if (section) return walk.sections.note(section, cursor);
  if (inserted.isComponent) return followComponent(walk, cursor, step, inserted);
  if (nested) {
    if (isFoundByName(nested)) return followByName(walk, cursor, step, { ...inserted, value: nested.name });
    return followDeclaration(walk, cursor, nested);
  }
  if (isComputed(type)) {
    const untyped = { ...inserted, type: undefined };
    return followStep(walk, doubtful(cursor), attributeStep(walk.context, untyped, cursor.captures), untyped);
  }
  if (step.kind === 'renderer') return followRenderer(walk, cursor, step.type, toText(value));
  if (type === 'definition') return followByName(walk, cursor, step, inserted);

  const text = toText(value);
  if (type === undefined && mayChooseType(walk.context.environment.compat, value)) {
    if (isComputed(text)) {
      walk.noteDynamicInsert(text, cursor.scope);
      if (text.startsWith('/')) followTarget(walk, cursor, text);
      return;
    }
    const isName = step.kind === 'definition' || step.kind === 'error' || walk.facts.mayBeDeclaredInTemplate(text);
    if (isName) return followByName(walk, cursor, step, inserted);
  }

  switch (step.kind) {
    case 'text':
      if (type === undefined) walk.facts.insertedTexts.set(cursor.at, { name: inserted.name ?? '', text });
      return;
    case 'template':
      return followTarget(walk, cursor, step.target, inserted.isIncluded);
    case 'definition':
      return followDefinition(walk, cursor, step.definition, inserted);
    case 'error':
      walk.readAll(cursor.scope);
      return walk.report(step.error, cursor);
  }
}

/** Follows a value that is a definition's name. `step` is what the catalogue makes of it. */
function followByName(walk: Walk, caller: Cursor, step: FinalStep, inserted: Inserted): void {
  const name = toText(inserted.value);
  if (isComputed(name)) return walk.noteDynamicInsert(name, caller.scope);
  const definition = step.kind === 'definition' ? step.definition : undefined;
  if (inserted.isGuess && definition && walk.hasSameLayout(definition)) return;
  walk.noteUse(definition?.pattern ?? name, inserted);

  const mayBeReplaced = walk.facts.mayBeDeclaredInTemplate(name);
  const cursor = doubtful(caller, mayBeReplaced);
  if (mayBeReplaced || !definition) walk.readAll(cursor.scope);
  if (definition) return followDefinition(walk, cursor, definition, inserted);
  if (step.kind !== 'error' || (mayBeReplaced && step.error.code === 'DEFINITION_NOT_FOUND')) return;
  walk.report(step.error, cursor);
}

/** A definition that a template declares may take the place of a component too. */
function followComponent(walk: Walk, cursor: Cursor, step: FinalStep, inserted: Inserted): void {
  const name = toText(inserted.value);
  const isFileAlone = step.kind === 'definition' && !resultOrNothing(() => findComponent(walk.context, name));
  const isDeclared = walk.facts.mayBeDeclaredInTemplate(name);
  if (isFileAlone && !isDeclared) followDefinition(walk, cursor, step.definition, inserted);
  else followByName(walk, cursor, step, inserted);
}

/** Follows a definition whose parent is not yet applied. If that parent is not known, it goes as far as it can. */
export function followDeclaration(walk: Walk, cursor: Cursor, declaration: Definition): void {
  const parent = declaration.extends;
  const isDynamic = parent !== undefined && (isComputed(parent) || walk.facts.mayBeDeclaredInTemplate(parent));
  if (isDynamic) {
    walk.noteDynamicInsert(parent, markOpen(cursor.scope.enter(declaration), { cascade: true }));
  } else {
    const resolved = walk.reportingErrors(cursor, () => walk.localeDefinitions.resolve(declaration));
    if (resolved) return followDefinition(walk, cursor, resolved);
  }

  // The parent may give any attribute, and roles.
  const scope = markOpen(cursor.scope.copy(), { cascade: true });
  const withoutParent = walk.forRoles({ ...cursor, scope }, []);
  if (declaration.template) followDefinition(walk, withoutParent, declaration);
  else guessInserts(walk, { ...withoutParent, scope: scope.enter(declaration) });
}

function followDefinition(walk: Walk, caller: Cursor, definition: Definition, inserted: Inserted = {}): void {
  const { preparerAt, fallbackAt } = inserted;
  const { name, template, templateType = 'template', roles, policy } = definition;
  const { captures = caller.captures, position: at = caller.at } = definition;
  if (name !== undefined) walk.noteDefinition(name, caller);
  let cursor: Cursor = { ...caller, scope: enterDefinition(caller.scope, definition), captures, at: preparerAt ?? at };
  if (policy) cursor = { ...enterPolicy(walk, { ...cursor, at: fallbackAt ?? cursor.at }, policy), at: cursor.at };
  cursor = followDefinitionPreparer(walk, cursor, definition, preparerAt);
  if (roles) cursor = walk.forRoles(cursor, roles);
  const type = definition.wrapsSlot ? template?.type : templateType;
  const content = template ? Object.assign({}, template, { type }) : { position: at };
  walk.follow(cursor, contentStep(walk.context, definition), content);
}

/** Follows a policy's fallback, and returns the cursor for the tile under that policy. */
function enterPolicy(walk: Walk, cursor: Cursor, { fallback, timeout, cache }: Policy): Cursor {
  if (fallback) {
    const inner = conditional({ ...cursor, scope: cursor.scope.child() });
    walk.follow(inner, attributeStep(walk.context, fallback, cursor.captures), fallback);
  }
  const isCaptured = (fallback ?? timeout ?? cache) !== undefined;
  return isCaptured ? doubtful({ ...cursor, outputContext: undefined }, fallback !== undefined) : cursor;
}
