import type { InsertArguments } from '../../engine/compose/arguments.js';
import { AttributeScope } from '../../engine/compose/attribute-scope.js';
import { chooseAttribute } from '../../engine/compose/overrides.js';
import { insertStep } from '../../engine/compose/step.js';
import type { Attribute } from '../../engine/model/definition.js';
import type { Cursor } from './cursor.js';
import type { Walk } from './walk.js';

/** One way in which the insert of an attribute may turn out. */
export interface AttributeInsert {
  readonly kind: 'attribute' | 'string' | 'slot';
  readonly name: string;
  /** What the inserting template has under that name. */
  readonly attribute: Attribute | undefined;
  readonly args?: InsertArguments;
  readonly isGuess?: boolean;
}

/** Follows an insert, unless it finds nothing to insert. The cursor has the scope of the new tile. */
export function followAttributeInsert(walk: Walk, cursor: Cursor, insert: AttributeInsert): void {
  const { kind, name, attribute, isGuess } = insert;
  // A spread that adds keys is several times as slow in V8.
  const args = Object.assign({ name }, insert.args);
  const attributes = new AttributeScope(attribute && new Map([[name, attribute]]));
  const chosen = chooseAttribute(attributes, name, args);
  if (!chosen) return;
  const step = insertStep(walk.context, { attributes, captures: cursor.captures, at: cursor.at }, kind, args);
  const type = kind === 'string' ? 'string' : chosen.type;
  const preparerAt = args.preparer === undefined ? undefined : cursor.at;
  walk.follow(cursor, step, Object.assign({}, chosen, { type, name, isGuess, preparerAt }));
}
