import { normalizeLocale } from '../definitions/locales.js';
import { definitionsFrom } from '../definitions/read/input.js';
import { invalidOption, messageOf, TileworkError } from '../model/errors.js';
import type { Limits } from '../model/limits.js';
import { settle, type Task } from '../render/task.js';
import type { LoadedGroup } from './groups.js';
import type { DefinitionSet, DefinitionSource } from './options.js';

/** Calls each function of the option `sources`, in order. */
export function* readSources(sources: readonly DefinitionSource[], limits: Limits): Task<LoadedGroup[]> {
  const groups: LoadedGroup[] = [];
  for (const [index, source] of sources.entries()) {
    const name = source.name || `sources[${index}]`;
    try {
      const sets = [yield* settle(source())].flat();
      if (!sets.every((set) => set?.definitions))
        throw new Error('it must return { definitions, locale? }, or a list of them');
      for (const set of sets) groups.push(groupOf(set, name, limits));
    } catch (cause) {
      if (cause instanceof TileworkError) throw cause;
      throw new TileworkError('SOURCE_FAILED', `The definition source ${name} failed: ${messageOf(cause)}`, { cause });
    }
  }
  return groups;
}

/** Reads definitions that are given as objects. Errors name `sourceName` as their file. */
export function groupOf({ definitions, locale }: DefinitionSet, sourceName: string, limits: Limits): LoadedGroup {
  if (locale && !normalizeLocale(locale)) throw invalidOption(`"${locale}" in ${sourceName} is not a locale`);
  return { locale: normalizeLocale(locale), definitions: definitionsFrom(definitions, sourceName, { limits }) };
}
