import type { DefinitionGroup } from '../definitions/catalogue.js';
import { localeChain } from '../definitions/locales.js';
import type { Definition } from '../model/definition.js';

/** The definitions of one file or source, and the module that they come from. */
export interface LoadedGroup extends DefinitionGroup {
  /** Absent from the application's own. */
  readonly module?: string | undefined;
}

/**
 * The groups as a catalogue takes them. The application's go first, because of two patterns the first wins. But of two
 * definitions of one name the later wins, so each module loses the names that the application or an earlier module has.
 * It loses its translations of those names too, which would otherwise undo the override.
 */
export function withOverrides(groups: readonly LoadedGroup[]): LoadedGroup[] {
  const result = groups.filter(({ module }) => module === undefined);
  const moduleGroups = groups.filter(({ module }) => module !== undefined);
  const namesInModules = new Set(moduleGroups.flatMap(({ definitions }) => definitions.map(({ name }) => name)));
  const taken = new Set<string>();
  const markTaken = ({ locale, definitions }: LoadedGroup): void => {
    for (const { name } of definitions) if (namesInModules.has(name)) taken.add(keyOf(locale, name));
  };

  result.forEach(markTaken);
  for (const module of new Set(moduleGroups.map((group) => group.module))) {
    const ownGroups = moduleGroups.filter((group) => group.module === module);
    for (const group of ownGroups) {
      const locales = localeChain(group.locale);
      const isFree = ({ name }: Definition): boolean => !locales.some((locale) => taken.has(keyOf(locale, name)));
      result.push({ ...group, definitions: group.definitions.filter(isFree) });
    }
    ownGroups.forEach(markTaken);
  }
  return result;
}

function keyOf(locale: string, name: string | undefined): string {
  return `${locale}\0${name}`;
}
