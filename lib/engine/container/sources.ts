import { normalizeLocale } from '../definitions/locales.js';
import { definitionsFrom } from '../definitions/read/input.js';
import { messageOf, TileworkError } from '../model/errors.js';
import type { Limits } from '../model/limits.js';
import { isPromise, settle, type Steps } from '../render/steps.js';
import type { Group } from './loaded-files.js';
import { invalidOption, type DefinitionSet, type DefinitionSource } from './options.js';

export function* readSources(sources: readonly DefinitionSource[], limits: Limits): Steps<Group[]> {
  const groups: Group[] = [];
  for (const [index, source] of sources.entries()) {
    const name = source.name || `sources[${index}]`;
    try {
      const result = source();
      const sets = [isPromise(result) ? yield* settle(result) : result].flat();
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

export function groupOf({ definitions, locale }: DefinitionSet, origin: string, limits: Limits): Group {
  if (locale && !normalizeLocale(locale)) throw invalidOption(`"${locale}" in ${origin} is not a locale`);
  return { locale: normalizeLocale(locale), definitions: definitionsFrom(definitions, origin, { limits }) };
}
