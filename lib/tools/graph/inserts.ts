// Follows an insert once for each combination of values that its arguments may have.

import type { InsertArguments } from '../../engine/compose/arguments.js';
import type { AttributeScope } from '../../engine/compose/attribute-scope.js';
import { ignoreHidesFailure, insertStep } from '../../engine/compose/step.js';
import { AttributeValue } from '../../engine/model/attribute-value.js';
import type { Attribute } from '../../engine/model/definition.js';
import { Authored } from '../../engine/model/markup.js';
import type { Insert } from '../../engine/tree/node.js';
import { toText } from '../../engine/values/text.js';
import { choicesOf, isOpen } from './choices.js';
import { argumentText, COMPUTED, isComputed, mayBeTrue, possibleValues } from './computed.js';
import { conditional, doubtful, type Cursor } from './cursor.js';
import { guessInserts } from './guess-inserts.js';
import { followAttributeInsert, type AttributeInsert } from './insert-attribute.js';
import { expressionArgument, possiblePolicies, type TrackedVariables } from './variables.js';
import type { Walk } from './walk.js';

/** An insert, as a walk meets it. */
export interface InsertUse {
  readonly walk: Walk;
  readonly node: Insert;
  /** At the tag, with the scope of the inserting template. */
  readonly cursor: Cursor;
  /** The scope of the new tile, with what the tag's body has put. */
  readonly inner: AttributeScope;
  readonly variables: TrackedVariables;
  /** True if a condition in its own template decides whether it runs. That one most likely tests for its attribute. */
  readonly isConditional: boolean;
}

/** What an open scope may have under any name. */
const ANY_TILE: Attribute = { value: new Authored(COMPUTED) };
const ANY_TEXT: Attribute = { value: COMPUTED, type: 'string' };

export function followInsert(use: InsertUse): void {
  const { what, args } = use.node;
  // An argument such as `${panels[0]}` picks an item that is not known.
  for (const argument of [args.name, args.value]) if (argument) use.walk.noteMayInsert(use.variables.itemsIn(argument));
  if (what === 'include') followInclude(use);
  else if (what === 'definition' || what === 'template') followTile(use, what);
  else if (what === 'component') followComponent(use);
  else if (what !== 'fragment') followAttribute(use, what);
}

function followInclude({ walk, node: { args }, cursor }: InsertUse): void {
  const branch = conditional(cursor, args.template?.kind !== 'constant');
  for (const template of possibleValues(args.template)) {
    const step = insertStep(walk.context, { attributes: cursor.scope }, 'include', { template });
    walk.follow(branch, step, { value: template, type: 'template', isIncluded: true });
  }
}

function followTile({ walk, node: { args, at }, cursor, inner, variables }: InsertUse, kind: Insert['what']): void {
  const names = variables.valuesOf(args.name);
  const templates = variables.valuesOf(args.template);
  const written = {
    templateExpression: expressionArgument(args.templateExpression),
    templateType: argumentText(args.templateType),
    role: argumentText(args.role),
    preparer: args.preparer && (argumentText(args.preparer) ?? ''),
  };
  const overrides = templates.flatMap((template) =>
    possiblePolicies(args).map((policy) => Object.assign({ template }, written, policy)),
  );
  const branch = conditional(cursor, names.length > 1 || templates.length > 1);
  const preparerAt = written.preparer ? at : undefined;

  for (const name of names) {
    const inserted = kind === 'definition' ? { value: name, type: 'definition', preparerAt } : { preparerAt };
    for (const override of overrides) {
      const step = insertStep(walk.context, { attributes: cursor.scope, at }, kind, Object.assign({ name }, override));
      // Each tile has a scope of its own, which its preparer and its template may change.
      walk.follow({ ...branch, scope: inner.copy() }, step, inserted);
    }
  }
}

function followComponent({ walk, node: { args, at }, cursor, inner }: InsertUse): void {
  const name = argumentText(args.name);
  const written = { name, file: argumentText(args.file), preparer: argumentText(args.preparer) };
  const inserted = {
    value: name,
    type: 'definition',
    isComponent: true,
    preparerAt: written.preparer ? at : undefined,
    fallbackAt: args.fallback && at,
  };
  for (const policy of possiblePolicies(args)) {
    const step = insertStep(
      walk.context,
      { attributes: cursor.scope, at },
      'component',
      Object.assign(policy, written),
    );
    walk.follow({ ...cursor, scope: inner.copy() }, step, inserted);
  }
}

function followAttribute(use: InsertUse, kind: AttributeInsert['kind']): void {
  const { walk, node, cursor, inner, variables } = use;
  const { args, at } = node;
  const ignore = mayBeTrue(args.ignore);
  const inside = doubtful(cursor, ignoreHidesFailure(walk.context, ignore));
  const role = argumentText(args.role);
  const preparer = argumentText(args.preparer);
  const policies = possiblePolicies(args);
  const follow = (isOneOfSeveral: boolean, name: string, attribute?: Attribute, more?: InsertArguments): void => {
    for (const policy of policies) {
      const branch = conditional({ ...inside, scope: inner.copy() }, isOneOfSeveral);
      followAttributeInsert(walk, branch, {
        kind,
        name,
        attribute,
        args: Object.assign({ role, preparer }, policy, more),
      });
    }
  };

  if (args.value) {
    const values = choicesOf(variables.attributeOf({ value: args.value }, at));
    for (const each of values)
      follow(values.length > 1, '', undefined, { value: new AttributeValue(each, each.value) });
  }
  if (args.value?.kind === 'constant' || !args.name) return;

  const names = possibleValues(args.name).map(toText);
  const mayInsertOther = names.length > 1 || args.value !== undefined;
  const mayBeAbsent = ignore || mayInsertOther || args.defaultValue !== undefined || use.isConditional;
  for (const name of names) {
    if (isComputed(name)) {
      // Whichever attribute it is, the tag's fallback applies.
      follow(true, name, ANY_TEXT);
      guessInserts(walk, doubtful(cursor));
      continue;
    }
    const found = walk.readAttribute(cursor, name);
    if (!found && kind === 'slot') {
      // The tag's preparer and fallback are checked even where nothing fills it.
      follow(true, name, ANY_TEXT);
    } else if (!found && !mayBeAbsent && name !== '') {
      const step = insertStep(walk.context, { attributes: cursor.scope }, kind, { name });
      if (step.kind === 'error') walk.reportMissingAttribute(step.error, cursor);
    }
    for (const each of found ? choicesOf(found) : []) follow(mayInsertOther || Boolean(found?.choices), name, each);
    if (isOpen(cursor.scope)) follow(true, name, ANY_TILE);
    if (!args.defaultValue || (found && !found.choices)) continue;

    const defaults = variables.valuesOf(args.defaultValue);
    const isOneOfSeveral = mayInsertOther || defaults.length > 1 || found !== undefined || isOpen(cursor.scope);
    const defaultValueType = argumentText(args.defaultValueType);
    const defaultValueRole = argumentText(args.defaultValueRole);
    for (const defaultValue of defaults) {
      follow(isOneOfSeveral, name, undefined, { defaultValue, defaultValueType, defaultValueRole });
    }
  }
}
