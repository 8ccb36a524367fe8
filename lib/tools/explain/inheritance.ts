// Which definition extends which, in the whole application.

import { isNamed } from '../../engine/model/definition.js';
import { findQuietly, nestedIn, ownDefinitions, type App } from '../graph/app.js';

export interface Inheritance {
  readonly name: string;
  readonly parent: string | undefined;
  /** The pattern that the parent's name matches. */
  readonly parentPattern: string | undefined;
}

/** The application's definitions, and those of its modules that they extend. */
export function inheritanceOf(app: App, locale: string | undefined): Inheritance[] {
  const definitions = app.catalogue.forLocale(locale);
  const named = ownDefinitions(app)
    .flatMap((top) => [top, ...nestedIn(top)])
    .filter(isNamed);
  const names = new Set(named.map(({ name }) => name));
  const rows: Inheritance[] = [];
  // The loop also visits the names that it adds.
  for (const name of names) {
    const declaration = definitions.declared.get(name);
    if (!declaration) continue;
    const parent = declaration.extends;
    const parentPattern = parent === undefined ? undefined : findQuietly(definitions, parent)?.pattern;
    rows.push({ name, parent, parentPattern });
    if (parent !== undefined) names.add(parentPattern ?? parent);
  }
  return rows;
}
