// Which definition extends which, in the whole application.

import { isNamed, type Definition } from '../../engine/model/definition.js';
import { TileworkError } from '../../engine/model/errors.js';
import { attributesIn, ownDefinitions, resultOrError, type App } from '../graph/app.js';

export interface Inheritance {
  readonly name: string;
  readonly parent: string | undefined;
  /** The pattern that the parent's name matches. */
  readonly parentPattern: string | undefined;
}

/** The application's definitions, and those of its modules that they extend. */
export function inheritanceOf(app: App, locale: string | undefined): Inheritance[] {
  const definitions = app.catalogue.forLocale(locale);
  const named = ownDefinitions(app).flatMap(withNested).filter(isNamed);
  const names = new Set(named.map(({ name }) => name));
  const rows: Inheritance[] = [];
  // The loop also visits the names that it adds.
  for (const name of names) {
    const declaration = definitions.declared.get(name);
    if (!declaration) continue;
    const parent = declaration.extends;
    const found = parent === undefined ? undefined : resultOrError(() => definitions.find(parent));
    const parentPattern = found instanceof TileworkError ? undefined : found?.pattern;
    rows.push({ name, parent, parentPattern });
    if (parent !== undefined) names.add(parentPattern ?? parent);
  }
  return rows;
}

function withNested(top: Definition): Definition[] {
  return [top, ...[...attributesIn(top)].flatMap(([, { definition }]) => definition ?? [])];
}
