import type { Definition } from '../model/definition.js';
import type { LoadedGroup } from './groups.js';

/** The definitions that an application has added with `define()`. They last through reloads. */
export interface Defined {
  readonly groups: readonly LoadedGroup[];
  /**
   * How often a name has been defined again. It is part of the cache's fingerprint, which cannot otherwise tell apart
   * two closures that have the same source text.
   */
  readonly replacements: number;
}

export const NOTHING_DEFINED: Defined = { groups: [], replacements: 0 };

/** A definition that is replaced is dropped, so that defining one name again and again takes no more memory. */
export function withDefined({ groups, replacements }: Defined, added: LoadedGroup): Defined {
  const addedNames = new Set(added.definitions.map(({ name }) => name));
  const isReplaced = ({ locale }: LoadedGroup, { name }: Definition): boolean =>
    locale === added.locale && addedNames.has(name);
  const replacesAny = groups.some((group) => group.definitions.some((each) => isReplaced(group, each)));
  const kept = groups
    .map((group) => ({ ...group, definitions: group.definitions.filter((each) => !isReplaced(group, each)) }))
    .filter((group) => group.definitions.length > 0);
  return { groups: [...kept, added], replacements: replacesAny ? replacements + 1 : replacements };
}
