import type { Definition } from '../../engine/model/definition.js';
import { resultOrError, TileworkError } from '../../engine/model/errors.js';
import type { Position } from '../../engine/model/position.js';
import { didYouMean } from '../../engine/model/suggest.js';
import type { App } from './app.js';
import { markOpen } from './choices.js';
import { isComputed } from './computed.js';
import { conditional, doubtful, type Cursor } from './cursor.js';
import type { Walk } from './walk.js';

/** Follows the preparer of an attribute's tag. */
export function followTagPreparer(walk: Walk, cursor: Cursor, name: string): void {
  const error = missingPreparer(walk.facts.app, name);
  if (error) walk.report(error, cursor);
  assumeAnyUse(walk, cursor, name);
}

/** Returns the cursor after a definition's preparer. `tagAt` is the tag that names it, if the definition does not. */
export function followDefinitionPreparer(walk: Walk, cursor: Cursor, definition: Definition, tagAt?: Position): Cursor {
  const { app } = walk.facts;
  const { preparer: name } = definition;
  if (name === undefined) return cursor;
  const error = missingPreparer(app, name);
  if (error) {
    const at = tagAt ?? positionOfPreparer(walk, definition) ?? cursor.at;
    // With `compat`, a render skips the unknown preparer of a definition.
    walk.report(error, doubtful({ ...cursor, at }, app.services.compat));
  }
  assumeAnyUse(walk, cursor, name);
  return conditional(cursor);
}

/** A preparer is never called, so it is taken to read every attribute, and to put any. A `load` cannot put. */
function assumeAnyUse(walk: Walk, { scope }: Cursor, name: string): void {
  const { options, services } = walk.facts.app;
  const preparer = services.preparerNames.includes(name) ? options.preparers?.[name] : undefined;
  const onlyLoads = typeof preparer === 'object' && !preparer.prepare;
  walk.readAll(scope);
  if (!onlyLoads) markOpen(scope, { cascade: true });
}

/** A factory is never asked: it is the application's code, and may know any name. */
function missingPreparer({ options, services }: App, name: string): TileworkError | undefined {
  if (isComputed(name) || options.preparerFactory || services.preparerNames.includes(name)) return undefined;
  const hint =
    didYouMean(name, services.preparerNames) ?? 'Register it in the option preparers, in tilework.config.js.';
  return new TileworkError('PREPARER_NOT_FOUND', `No preparer "${name}"`, { hint });
}

/** Where a definition's preparer is written, which may be in an ancestor. */
function positionOfPreparer(walk: Walk, { preparer, position, extends: parent }: Definition): Position | undefined {
  if (parent === undefined) return position;
  const ancestors = resultOrError(() => walk.localeDefinitions.lineage(parent));
  if (ancestors instanceof TileworkError) return position;
  const owner = ancestors.find((each) => each.preparer !== undefined);
  return owner && owner.preparer === preparer ? owner.position : position;
}
